//! Pascal's rule run backwards, on the prefixes of one length that lie between the boundary and
//! the path. A letter costs one subtraction for each of them.

use std::collections::VecDeque;

use bubble_core::{BigUint, SteppedBinomial};

pub(super) struct Diagonal {
    arity: usize,
    length: usize,
    /// By their 1s, from the fewest that this length allows.
    counts: VecDeque<BigUint>,
    binomial: SteppedBinomial,
}

impl Diagonal {
    /// It starts at the whole words with this many 1s.
    pub(super) fn new(arity: usize, ones: usize) -> Self {
        let (counts, binomial) = Default::default();
        let mut diagonal = Self { arity, length: arity * ones, counts, binomial };
        diagonal.add_whole_words();
        diagonal
    }

    fn fewest_ones(&self) -> usize {
        self.length.div_ceil(self.arity)
    }

    /// On the boundary stands a Fuss–Catalan number.
    fn add_whole_words(&mut self) {
        let (ones, zeros) = (self.fewest_ones(), self.length - self.fewest_ones());
        self.counts.push_front(self.binomial.at(ones, zeros) / (zeros + 1));
    }

    pub(super) fn reaches(&self, ones: usize, zeros: usize) -> bool {
        ones + zeros <= self.length && ones < self.fewest_ones() + self.counts.len()
    }

    pub(super) fn count(&mut self, ones: usize, zeros: usize) -> BigUint {
        while self.length > ones + zeros {
            self.length -= 1;
            if self.length.is_multiple_of(self.arity) {
                self.add_whole_words();
            }
            self.counts.truncate((ones + 1).saturating_sub(self.fewest_ones()));
            // Less those that ended in a 1, the longer prefixes are the shorter ones and a 0.
            let mut counts = self.counts.iter_mut();
            let Some(mut fewer) = counts.next() else { continue };
            for count in counts {
                *count -= &*fewer;
                fewer = count;
            }
        }
        self.counts[ones - self.fewest_ones()].clone()
    }
}
