//! Palindromes as their first halves: their numbers, their reader and their lexicographic ranks.

use std::ops::{Range, RangeInclusive};

use bubble_core::{BigUint, Prefix, Ranking, Reader, Result, binomials};

use crate::arrangements::multinomial;

/// The reader. Each letter of the first half takes its mirror image with it.
pub(crate) struct Mirrored;

/// How often `letter` may stand between a prefix of at most half the word and its mirror image.
fn in_middle(prefix: Prefix<'_>, letter: u8) -> Option<RangeInclusive<usize>> {
    let mirrored = prefix.count(letter);
    Some(
        prefix.fewest(letter).saturating_sub(mirrored)
            ..=prefix.most(letter).checked_sub(mirrored)?,
    )
}

impl Reader for Mirrored {
    type State = ();

    fn start(&self, _: Prefix<'_>) {}

    fn step(&self, (): &(), letter: u8, prefix: Prefix<'_>) -> Option<()> {
        let Some(middle) = prefix.left().checked_sub(prefix.letters().len()) else {
            return (letter == prefix.letters()[prefix.left()]).then_some(());
        };
        let is_odd =
            |counts: RangeInclusive<usize>| counts.start() == counts.end() && counts.end() % 2 == 1;
        let odd: Option<usize> = prefix
            .alphabet()
            .map(|letter| in_middle(prefix, letter).map(is_odd).map(usize::from))
            .sum();
        (odd? <= middle % 2).then_some(())
    }
}

/// The ranks: the words with a prefix are the palindromes that fit between it and its mirror image.
pub(crate) struct Halves {
    length: usize,
    /// How often each letter may occur.
    counts: Vec<RangeInclusive<usize>>,
    is_free: bool,
}

impl Halves {
    pub(crate) fn new(empty: Prefix<'_>) -> Self {
        let counts = empty.alphabet().map(|own| empty.fewest(own)..=empty.most(own)).collect();
        Self { length: empty.left(), counts, is_free: empty.is_free() }
    }

    fn words(&self, length: usize, counts: &[RangeInclusive<usize>]) -> Result<BigUint> {
        match counts {
            _ if self.is_free => Ok(BigUint::from(counts.len()).pow(length.div_ceil(2) as u32)),
            [_, ones] => Ok(by_weight(length, *ones.start()..=length.min(*ones.end()))?.sum()),
            _ if counts.iter().filter(|own| own.end() % 2 == 1).count() > 1 => Ok(BigUint::ZERO),
            _ => multinomial(counts.iter().map(|own| own.end() / 2)),
        }
    }
}

impl Ranking for Halves {
    fn rank_steps(&self) -> f64 {
        let weights = self.counts[0].clone().count().min(if self.is_free { 1 } else { usize::MAX });
        (self.length as f64).powi(2) * (weights + self.counts.len().pow(2)) as f64
    }

    fn total(&mut self) -> Result<BigUint> {
        self.words(self.length, &self.counts)
    }

    fn before(
        &mut self,
        prefix: Prefix<'_>,
        letter: u8,
        ranks: &Range<BigUint>,
    ) -> Result<BigUint> {
        let (letters, mut before) = (prefix.letters(), ranks.start.clone());
        if let Some(&mirrored) = letters.get(prefix.left() - 1) {
            return Ok(if mirrored < letter { ranks.end.clone() } else { before });
        }
        let middle = prefix.left() - letters.len();
        for next in 0..letter {
            let without = |own| {
                let (counts, taken) =
                    (in_middle(prefix, own)?, usize::from(own == next) * middle.min(2));
                Some(counts.start().saturating_sub(taken)..=counts.end().checked_sub(taken)?)
            };
            if let Some(counts) = prefix.alphabet().map(without).collect::<Option<Vec<_>>>() {
                before += self.words(middle.saturating_sub(2), &counts)?;
            }
        }
        Ok(before)
    }
}

/// The palindromes of each weight: a choice of the first half, and of the middle letter if any.
pub(crate) fn by_weight(
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<impl Iterator<Item = BigUint>> {
    let mut halves = binomials(length / 2, weights.start() / 2..=length)?;
    let mut half = halves.next().unwrap_or_default();
    Ok(weights.map(move |weight| {
        let words = if weight % 2 <= length % 2 { half.clone() } else { BigUint::ZERO };
        if weight % 2 == 1 {
            half = halves.next().unwrap_or_default();
        }
        words
    }))
}
