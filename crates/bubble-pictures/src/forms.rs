//! A word's path between its two normal forms.

use bubble_core::{Error, Letters, Result, Word};
use bubble_pnw::{JumbledIndex, prefix_ones};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use crate::canvas::{ACCENT, GRID, INK, MARGIN, MUTED, TINT, axis_font, draw, label};

const MAX_LENGTH: usize = 1000;
/// Up to this length there is room to spell the words and to dot each Parikh vector.
const DETAILED_LENGTH: usize = 40;
const KEY_ROW: i32 = 22;

/// Each 1 is a step up, and each 0 a step down.
fn path(word: &Word) -> Vec<(i32, i32)> {
    (0..)
        .zip(prefix_ones(word))
        .map(|(letters, ones)| (letters, 2 * ones as i32 - letters))
        .collect()
}

/// Draws a word as a path, with its two prefix normal forms and the Parikh set between them.
///
/// ```
/// let svg = bubble_pictures::forms(&"10011011001001".parse()?, Default::default())?;
/// assert!(svg.contains("11011001001001"));
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] past 1000 letters.
pub fn forms(word: &Word, letters: Letters) -> Result<String> {
    if word.len() > MAX_LENGTH {
        return Err(Error::TooLarge(format!(
            "a path of {} letters is too large to read: the limit is {MAX_LENGTH}",
            word.len()
        )));
    }
    let index = JumbledIndex::new(word)?;
    let (upper, lower) = (path(index.normal_form()), path(index.dual_normal_form()));
    let highest = upper.iter().map(|point| point.1).max().unwrap_or(0);
    let lowest = lower.iter().map(|point| point.1).min().unwrap_or(0);
    let (zero, one, is_detailed) =
        (letters.of(false), letters.of(true), word.len() <= DETAILED_LENGTH);
    let lines = [
        (format!("form for {one}"), index.normal_form(), MUTED.stroke_width(3)),
        (
            format!("form for {zero}"),
            index.dual_normal_form(),
            RGBColor(214, 122, 0).stroke_width(3),
        ),
        (format!("{:10}", "word"), word, ACCENT.stroke_width(2)),
    ];
    draw(860, 520, |canvas| {
        let (key, plot) = canvas.split_vertically(MARGIN + 4 * KEY_ROW);
        let mut chart = ChartBuilder::on(&plot)
            .margin(MARGIN)
            .margin_right(2 * MARGIN)
            .x_label_area_size(44)
            .y_label_area_size(60)
            .build_cartesian_2d(0..word.len().max(1) as i32, lowest - 1..highest + 1)?;
        let mut mesh = chart.configure_mesh();
        // On an axis of integers, plotters overflows if it may draw no light line at all.
        mesh.max_light_lines(1).light_line_style(TRANSPARENT);
        mesh.bold_line_style(GRID).label_style(axis_font()).x_labels(15);
        mesh.x_desc("length").y_desc(format!("{one}s minus {zero}s")).draw()?;
        let outline: Vec<_> = upper.iter().chain(lower.iter().rev()).copied().collect();
        chart.draw_series([Polygon::new(outline, TINT.filled())])?;
        let key_y = |row: i32| MARGIN + row * KEY_ROW + KEY_ROW / 2;
        for (row, (name, shown, style)) in (0..).zip(lines) {
            chart.draw_series(LineSeries::new(path(shown), style))?;
            key.draw(&PathElement::new([(76, key_y(row)), (106, key_y(row))], style))?;
            let spelt = if is_detailed { letters.spell(shown) } else { String::new() };
            label(&key, &format!("{name}  {spelt}"), (116, key_y(row)), HPos::Left, false, INK)?;
        }
        key.draw(&Rectangle::new([(76, key_y(3) - 7), (106, key_y(3) + 7)], TINT.filled()))?;
        label(&key, "Parikh set", (116, key_y(3)), HPos::Left, false, INK)?;
        if is_detailed {
            let vectors = upper
                .iter()
                .zip(&lower)
                .flat_map(|(&(x, high), &(_, low))| (low..=high).step_by(2).map(move |y| (x, y)));
            chart.draw_series(vectors.map(|point| Circle::new(point, 3, INK.filled())))?;
            key.draw(&Circle::new((91, key_y(3)), 3, INK.filled()))?;
        }
        Ok(())
    })
}
