//! The paper's functions `P` and `F`, and the prefix normal forms that they define.

use std::iter;

use bubble_core::{Error, InstructionSet, Result, Word};

use crate::windows;

/// The longest text whose normal forms, or jumbled index, this crate computes.
pub const MAX_TEXT_LENGTH: usize = 20_000_000;

/// The number of 1s in the first `k` letters, for each `k` from 0 to the length: the paper's `P`.
///
/// ```
/// assert_eq!(bubble_pnw::prefix_ones(&"01101".parse()?), [0, 0, 1, 2, 2, 3]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn prefix_ones(word: &Word) -> Vec<usize> {
    let mut ones = 0;
    let count = |letter| {
        ones += usize::from(letter);
        ones
    };
    iter::once(0).chain(word.letters().map(count)).collect()
}

/// The most 1s in any `k` consecutive letters, for each `k` from 0 to the length: the paper's `F`.
///
/// ```
/// assert_eq!(bubble_pnw::most_ones(&"01101".parse()?)?, [0, 1, 2, 2, 3, 3]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// As for [`normal_form`].
pub fn most_ones(word: &Word) -> Result<Vec<usize>> {
    Ok(prefix_ones(&normal_form(word)?))
}

/// The prefix normal form with respect to 1: the word whose prefix of each length has as many 1s as
/// the richest substring of that length in `word`.
///
/// The time is close to linear for random and for periodic texts, and quadratic at worst. With the
/// `rayon` feature a long text uses the threads of the current pool, to the same result.
///
/// ```
/// let form = bubble_pnw::normal_form(&"10011011001001".parse()?)?;
/// assert_eq!(form.to_string(), "11011001001001");
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] past [`MAX_TEXT_LENGTH`] letters, and the error of
/// [`InstructionSet::active`] if `BUBBLE_SIMD` is set wrongly.
pub fn normal_form(word: &Word) -> Result<Word> {
    check_length(word.len(), MAX_TEXT_LENGTH)?;
    Ok(windows::normal_form(word, InstructionSet::active()?))
}

/// The prefix normal form with respect to 0: the word whose prefix of each length has as many 0s as
/// any substring of that length in `word` reaches.
///
/// ```
/// let form = bubble_pnw::dual_normal_form(&"10011011001001".parse()?)?;
/// assert_eq!(form.to_string(), "00100110110011");
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// As for [`normal_form`].
pub fn dual_normal_form(word: &Word) -> Result<Word> {
    check_length(word.len(), MAX_TEXT_LENGTH)?;
    Ok(normal_form(&word.complement())?.complement())
}

/// Refuses a length past `limit`.
pub(crate) fn check_length(length: usize, limit: usize) -> Result<()> {
    if length > limit { Err(Error::TooLong { length, limit }) } else { Ok(()) }
}
