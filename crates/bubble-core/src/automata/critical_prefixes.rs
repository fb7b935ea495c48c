//! The sum of the lengths of the words' critical prefixes, which are their longest non-increasing ones.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::numbers::{Numbers, to_big};

impl Graph {
    /// That sum is the number of pairs of a word and one of its non-increasing prefixes that is not empty.
    pub(crate) fn sum_of_critical_prefixes(&self) -> BigUint {
        // For each length, the non-increasing prefixes that reach each node, by their last letter.
        let start = (self.nodes() > 0).then(|| ((0, u8::MAX), BigUint::from(1_u8)));
        let mut layers = vec![FxHashMap::from_iter(start)];
        for read in 0..self.length() {
            let mut longer = FxHashMap::<_, BigUint>::default();
            for (&(node, last), prefixes) in &layers[read] {
                for (letter, next) in self.edges(node).take_while(|&(letter, _)| letter <= last) {
                    *longer.entry((next, letter)).or_default() += prefixes;
                }
            }
            layers.push(longer);
        }
        let mut endings = Numbers::ones(self, self.length());
        let mut sum = BigUint::ZERO;
        for read in (1..=self.length()).rev() {
            sum += layers[read]
                .iter()
                .map(|(&(node, _), prefixes)| prefixes * to_big(endings.of(node)))
                .sum::<BigUint>();
            endings = endings.endings_before(self, read - 1);
        }
        sum
    }
}
