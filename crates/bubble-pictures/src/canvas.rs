//! What the pictures share: colours, the ground, and labels.

use bubble_core::{Error, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

pub(crate) type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(crate) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub(crate) const INK: RGBColor = RGBColor(20, 20, 20);
pub(crate) const MUTED: RGBColor = RGBColor(105, 105, 105);
pub(crate) const FAINT: RGBColor = RGBColor(190, 190, 190);
pub(crate) const GRID: RGBColor = RGBColor(232, 232, 232);
pub(crate) const ACCENT: RGBColor = RGBColor(0, 92, 175);
pub(crate) const TINT: RGBColor = RGBColor(222, 236, 250);

pub(crate) const MARGIN: i32 = 16;
/// Past this many pixels, a picture fitted to a screen has no legible label.
pub(crate) const MAX_WIDTH: i32 = 4000;

pub(crate) fn draw(
    width: i32,
    height: i32,
    paint: impl FnOnce(&Canvas<'_>) -> Drawn,
) -> Result<String> {
    let mut svg = String::new();
    let canvas =
        SVGBackend::with_string(&mut svg, (width as u32, height as u32)).into_drawing_area();
    let drawn = canvas.fill(&WHITE).and_then(|()| paint(&canvas)).and_then(|()| canvas.present());
    drop(canvas);
    drawn.map_err(|error| Error::BadParameter(format!("cannot draw the picture: {error}")))?;
    Ok(svg)
}

/// The room that [`label`] needs for `text`.
pub(crate) fn label_width(text: &str) -> i32 {
    (text.width() as f64 * 8.5).ceil() as i32
}

/// Monospaced text, centred on the height of `at`.
pub(crate) fn label(
    canvas: &Canvas<'_>,
    text: &str,
    at: (i32, i32),
    side: HPos,
    is_bold: bool,
    colour: RGBColor,
) -> Drawn {
    let font =
        ("monospace", 17, if is_bold { FontStyle::Bold } else { FontStyle::Normal }).into_font();
    // SVG would drop a letter that is a plain space.
    canvas.draw_text(
        &text.replace(' ', "\u{a0}"),
        &font.color(&colour).pos(Pos::new(side, VPos::Center)),
        at,
    )
}

pub(crate) fn axis_font() -> TextStyle<'static> {
    ("sans-serif", 17).into_font().color(&INK)
}
