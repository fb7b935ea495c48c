//! Counting many contents together, where only their counts matter, and not which letter has which.

use bubble_core::{BigUint, Result};

use crate::contents::multinomial;
use crate::{Contents, Oracle};

/// Longer words have too many partitions.
const MAX_LENGTH: usize = 20;

/// [`Oracle::words_with_root`] for such a language, by its formula.
pub(super) fn words_with_root(
    oracle: &impl Oracle,
    start: &[u8],
    length: usize,
) -> Option<Result<BigUint>> {
    let smaller = usize::from(*start.last().filter(|_| length <= MAX_LENGTH)?);
    let (mut counts, left) =
        (Vec::from_iter(start.chunk_by(u8::eq).map(<[u8]>::len)), length - start.len());
    let (fixed, mut total) = (counts.len(), BigUint::ZERO);
    for more in 0..=left {
        partitions(&mut counts, left - more, length, smaller, &mut |counts| {
            let (own, letters) = (&counts[fixed..], counts.len() - fixed);
            let ways =
                multinomial(own.chunk_by(usize::eq).map(<[_]>::len).chain([smaller - letters]));
            total += ways * oracle.formula(&Contents::of(counts).ok()?)?;
            Some(())
        })?;
        counts[fixed - 1] += 1;
    }
    Some(Ok(total))
}

/// Shows `visit` the counts followed by each way to make `sum` of at most so many falling `parts`.
fn partitions(
    counts: &mut Vec<usize>,
    sum: usize,
    largest: usize,
    parts: usize,
    visit: &mut dyn FnMut(&[usize]) -> Option<()>,
) -> Option<()> {
    if sum == 0 {
        return visit(counts);
    }
    for part in (1..=largest.min(sum)).filter(|part| part * parts >= sum) {
        counts.push(part);
        partitions(counts, sum - part, part, parts - 1, visit)?;
        counts.pop();
    }
    Some(())
}
