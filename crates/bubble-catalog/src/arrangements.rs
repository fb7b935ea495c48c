//! Lexicographic ranks among all words, over any alphabet.

use std::ops::Range;

use bubble_core::{BigUint, Prefix, Ranking, Result, SteppedBinomial, binomial, binomials};

/// The words of a listing, each prefix's from those of the prefix before.
pub(crate) struct Arrangements {
    length: usize,
    weights: Range<usize>,
    letters: Letters,
    /// For a range of weights: the endings that a 0 gains at its top, and loses at its bottom.
    edges: [SteppedBinomial; 2],
}

enum Letters {
    Any(usize),
    Content(Vec<usize>),
    Weights,
}

impl Arrangements {
    pub(crate) fn new(empty: Prefix<'_>) -> Self {
        let letters = match (empty.is_free(), empty.is_fixed()) {
            (true, _) => Letters::Any(empty.alphabet().len()),
            (_, true) => Letters::Content(empty.alphabet().map(|own| empty.most(own)).collect()),
            _ => Letters::Weights,
        };
        let (length, weights) = (empty.left(), empty.fewest(1)..empty.most(1) + 1);
        Self { length, weights, letters, edges: Default::default() }
    }
}

/// The number of words in which each letter occurs so often.
pub(crate) fn multinomial(counts: impl Iterator<Item = usize>) -> Result<BigUint> {
    let mut length = 0;
    let places = |count| {
        length += count;
        binomial::<BigUint>(length, count)
    };
    counts.map(places).product()
}

impl Ranking for Arrangements {
    fn rank_steps(&self) -> f64 {
        self.length as f64 * (50.0 + self.length as f64 / 8.0)
    }

    fn total(&mut self) -> Result<BigUint> {
        match &self.letters {
            Letters::Any(alphabet) => Ok(BigUint::from(*alphabet).pow(self.length as u32)),
            Letters::Content(counts) => multinomial(counts.iter().copied()),
            Letters::Weights => {
                Ok(binomials(self.length, self.weights.start..=self.weights.end - 1)?.sum())
            }
        }
    }

    fn before(
        &mut self,
        prefix: Prefix<'_>,
        letter: u8,
        ranks: &Range<BigUint>,
    ) -> Result<BigUint> {
        let (words, left) = (&ranks.end - &ranks.start, prefix.left());
        let less = match self.letters {
            Letters::Any(alphabet) => words * letter / alphabet,
            Letters::Content(_) => {
                words * (0..letter).map(|own| prefix.most(own)).sum::<usize>() / left
            }
            // The endings after a 0 and after a 1 are the same, but for one weight at either end.
            Letters::Weights => {
                let edges = [Some(prefix.most(1)), prefix.fewest(1).checked_sub(1)];
                let [gained, lost] =
                    [0, 1].map(|edge| match edges[edge].filter(|&ones| ones < left) {
                        Some(ones) => self.edges[edge].at(ones, left - 1 - ones).clone(),
                        None => BigUint::ZERO,
                    });
                (words + gained - lost) >> 1
            }
        };
        Ok(less + &ranks.start)
    }
}
