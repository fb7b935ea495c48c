//! SVG pictures. Each has a white ground of its own, so that it reads on a dark page.

mod columns;
mod forms;
mod growth;
mod tree;

use std::path::PathBuf;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

pub(crate) use self::columns::columns;
pub(crate) use self::forms::forms;
pub(crate) use self::growth::growth;
pub(crate) use self::tree::{TreeNode, tree};
use crate::failure::{Failure, Result};

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

const INK: RGBColor = RGBColor(20, 20, 20);
const MUTED: RGBColor = RGBColor(105, 105, 105);
const FAINT: RGBColor = RGBColor(190, 190, 190);
const GRID: RGBColor = RGBColor(232, 232, 232);
const ACCENT: RGBColor = RGBColor(0, 92, 175);
const TINT: RGBColor = RGBColor(222, 236, 250);

const MARGIN: i32 = 16;
/// Past this many pixels, a picture fitted to a screen has no legible label.
const MAX_WIDTH: i32 = 4000;

/// Refuses a name that promises another format, and standard output, which has the result.
pub(crate) fn svg_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    let is_other =
        |ending: &&str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    match ["png", "pdf", "jpg", "jpeg", "eps"].into_iter().find(is_other) {
        Some(_) => {
            Err("pictures are SVG; name the file .svg, and convert it with rsvg-convert".to_owned())
        }
        None if text == "-" => Err("a plot needs a file of its own, such as plot.svg".to_owned()),
        None => Ok(path),
    }
}

fn draw(width: i32, height: i32, paint: impl FnOnce(&Canvas<'_>) -> Drawn) -> Result<String> {
    let mut svg = String::new();
    let canvas =
        SVGBackend::with_string(&mut svg, (width as u32, height as u32)).into_drawing_area();
    let drawn = canvas.fill(&WHITE).and_then(|()| paint(&canvas)).and_then(|()| canvas.present());
    drop(canvas);
    drawn.map_err(|error| Failure::Message(format!("cannot draw the picture: {error}")))?;
    Ok(svg)
}

/// The room that [`label`] needs for `text`.
fn label_width(text: &str) -> i32 {
    (text.width() as f64 * 8.5).ceil() as i32
}

/// Monospaced text, centred on the height of `at`.
fn label(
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

fn axis_font() -> TextStyle<'static> {
    ("sans-serif", 17).into_font().color(&INK)
}
