//! De Bruijn sequences and universal cycles.

use bubble_core::rotations::LeastCycle;
use bubble_core::{Error, Result};

use crate::contents::check_alphabet;
use crate::languages::period;
use crate::{Necklaces, Oracle};

/// The letters of a cycle with one window of `n − 1` letters for each word of this content, of `n`
/// letters. A word's last letter is left out, as the others settle it. It holds one block at a time.
///
/// ```
/// let cycle = Vec::from_iter(bubble_multiset::universal_cycle(&[1, 1, 1])?);
/// assert_eq!(cycle, [2, 1, 0, 2, 0, 1]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
///
/// It joins the necklaces' aperiodic prefixes in reverse cool-lex order.
///
/// Source: Sawada and Williams, *Constructing the first (and coolest) fixed-content universal cycle*
/// (2023).
///
/// # Errors
/// [`Error::BadParameter`] for a content with no letter, and those of [`Oracle::words`].
pub fn universal_cycle(content: &[usize]) -> Result<impl Iterator<Item = u8> + use<>> {
    let necklaces = Necklaces.words(content)?.reversed();
    if necklaces.word_length() == 0 {
        return Err(Error::BadParameter("a universal cycle needs at least one letter".into()));
    }
    Ok(necklaces.into_iter().flat_map(|mut necklace| {
        necklace.truncate(period(&necklace).unwrap_or(0));
        necklace
    }))
}

/// The letters of the lexicographically least cycle that holds each word of `order` letters below
/// `alphabet` once. It keeps `order` letters.
///
/// ```
/// let cycle = Vec::from_iter(bubble_multiset::least_de_bruijn(3, 2)?);
/// assert_eq!(cycle, [0, 0, 1, 0, 2, 1, 1, 2, 2]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
///
/// # Errors
/// [`Error::BadParameter`] for order 0, and those of [`Contents::over`](crate::Contents::over).
pub fn least_de_bruijn(alphabet: usize, order: usize) -> Result<impl Iterator<Item = u8>> {
    check_alphabet(alphabet)?;
    LeastCycle::new((alphabet - 1) as u8, order)
}
