//! Listings as columns of cells, from white to black.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result, Row};
use bubble_multiset::Alphabet;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use crate::canvas::{FAINT, INK, MARGIN, MAX_WIDTH, MUTED, draw, label, label_width};

const MAX_ROWS: usize = 300;
const CELL: i32 = 15;
const GAP: i32 = 28;

/// Draws the rows of a [comparison](bubble_languages::compare), whose listings have these `names` and
/// words of `length` letters.
///
/// ```
/// use bubble_languages::{Choice, compare};
///
/// let (choice, progress) = (Choice::default(), Default::default());
/// let listings = [choice.listing(&"all".parse()?, 4)?, choice.listing(&"reversible".parse()?, 4)?];
/// let svg = bubble_pictures::columns(&["all", "reversible"], compare(&listings, &progress)?, 4, choice.letters())?;
/// assert!(svg.contains("reversible"));
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] past 300 rows or 4000 pixels across, and those of the rows.
pub fn columns(
    names: &[impl AsRef<str>],
    rows: impl Iterator<Item = Result<Row<Vec<u8>>>>,
    length: usize,
    letters: &Alphabet,
) -> Result<String> {
    let rows = rows.take(MAX_ROWS + 1).collect::<Result<Vec<_>, _>>()?;
    let top_letter = (letters.size() - 1) as u8;
    let shade = |letter: u8| {
        let grey = 255
            - u32::from(255 - INK.0) * u32::from(letter.min(top_letter))
                / u32::from(top_letter.max(1));
        RGBColor(grey as u8, grey as u8, grey as u8)
    };
    let words: Vec<_> = rows.iter().map(|row| letters.spell(row.word())).collect();
    let key = format!("black: {}", letters.spell(&[top_letter]));
    let names: Vec<_> = names.iter().map(|name| excerpt(name.as_ref())).collect();
    let mut left =
        MARGIN + words.iter().chain([&key]).map(|text| label_width(text)).max().unwrap_or(0);
    let cells_width = length.min(MAX_WIDTH as usize) as i32 * CELL;
    let mut centre = |name: &String| {
        let width = label_width(name).max(cells_width);
        left += GAP + width;
        left - width / 2
    };
    let centres: Vec<_> = names.iter().map(&mut centre).collect();
    if rows.len() > MAX_ROWS || left + MARGIN > MAX_WIDTH {
        return Err(Error::TooLarge(format!(
            "the picture is too large to read: the limit is {MAX_ROWS} words and {MAX_WIDTH} \
             pixels across"
        )));
    }
    let top = |row: usize| MARGIN + GAP + row as i32 * CELL;
    draw(left + MARGIN, top(rows.len()) + MARGIN, |canvas| {
        label(canvas, &key, (MARGIN, MARGIN + 8), HPos::Left, false, MUTED)?;
        for (index, word) in words.iter().enumerate() {
            label(canvas, word, (MARGIN, top(index) + CELL / 2), HPos::Left, false, INK)?;
        }
        for (listing, (name, centre)) in names.iter().zip(centres).enumerate() {
            label(canvas, name, (centre, MARGIN + 8), HPos::Center, true, INK)?;
            for (index, row) in rows.iter().enumerate().filter(|(_, row)| row.is_in(listing)) {
                for (&letter, x) in
                    row.word().iter().zip((centre - cells_width / 2..).step_by(CELL as usize))
                {
                    let corners = [(x, top(index)), (x + CELL, top(index + 1))];
                    if letter > 0 {
                        canvas.draw(&Rectangle::new(corners, shade(letter).filled()))?;
                    }
                    canvas.draw(&Rectangle::new(corners, FAINT))?;
                }
            }
        }
        Ok(())
    })
}
