//! One stream of uniform words from several listings.

use std::collections::BTreeMap;

use bubble_core::{BigUint, Error, Result};
use bubble_languages::AnyWords;

use crate::draws::LengthDraws;

/// Uniform words without end from so many listings, given each one's number of words and its samples for a seed.
pub(crate) fn endless_samples<'a>(
    listings: usize,
    seed: u64,
    count_of: impl Fn(usize) -> Result<BigUint>,
    samples_of: impl Fn(usize, u64) -> Result<AnyWords<'a>> + 'a,
) -> Result<AnyWords<'a>> {
    if listings == 1 {
        return samples_of(0, seed);
    }
    // The last is usually the longest, and so the first to be refused.
    let counts = (0..listings).rev().map(count_of).collect::<Result<Vec<_>>>()?;
    let draws = LengthDraws::new(counts.into_iter().rev(), &seed.into())?;
    let seeds = draws.seeds().to_vec();
    let mut streams = BTreeMap::new();
    Ok(Box::new(draws.map(move |number| {
        match streams.entry(number).or_insert_with(|| samples_of(number, seeds[number])) {
            Ok(words) => words.next().unwrap_or(Err(Error::Empty)),
            Err(error) => Err(error.clone()),
        }
    })))
}
