//! Words that are far apart.

use bubble_words::{Apart, Distance, Draw, EarlierWords, draw_apart};
use pyo3::prelude::*;

use crate::calls::{Result, run};
use crate::choice::Choice;
use crate::listing::named;
use crate::reports::{Listings, run_on_all};

/// The least distance, the name of the distance, and whether reverse complements count.
type Rule = (usize, String, bool);
/// Any earlier word's position, the distance, and whether that is from a reverse complement.
type TooNear = (Option<usize>, usize, bool);

fn apart_of((least, distance, has_both_strands): Rule) -> Result<Apart> {
    let distances = [("hamming", Distance::Hamming), ("edit", Distance::Edit)];
    let apart = Apart::new(least).distance(named("distance", &distance, &distances)?);
    Ok(if has_both_strands { apart.both_strands() } else { apart })
}

/// So many words of all these listings together, each far from the others.
#[pyfunction]
pub(crate) fn sample_apart(
    py: Python<'_>,
    listings: Listings<'_>,
    count: usize,
    seed: u64,
    by_rank: bool,
    rule: Rule,
) -> Result<Vec<String>> {
    let apart = apart_of(rule)?;
    let draw = if by_rank { Draw::new(count, seed).by_rank() } else { Draw::new(count, seed) };
    run_on_all(py, &listings, move |listings, letters, progress| {
        let limited =
            listings.iter().cloned().map(|own| if by_rank { own.for_jumps() } else { own });
        let limited = Vec::from_iter(limited);
        let words = draw_apart(&Vec::from_iter(&limited), letters, draw, apart, progress)?;
        Ok(words.iter().map(|word| letters.spell(word)).collect())
    })
}

/// For each word, why it is too near an earlier one, if it is.
#[pyfunction]
pub(crate) fn check_apart(
    py: Python<'_>,
    choice: &Choice,
    words: Vec<Vec<u8>>,
    rule: Rule,
) -> Result<Vec<Option<TooNear>>> {
    let mut earlier = EarlierWords::new(apart_of(rule)?, choice.inner.letters())?;
    run(py, false, move |progress| {
        let verdict = |word: &Vec<u8>| {
            progress.advance(1)?;
            let too_near = earlier.check_and_push(word);
            Ok(too_near.map(|own| (own.earlier(), own.distance(), own.is_reverse_complement())))
        };
        words.iter().map(verdict).collect()
    })
}
