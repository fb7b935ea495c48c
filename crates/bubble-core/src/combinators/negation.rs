//! The words outside a language, as a filter on the tree of all words.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::CheckedSub;

use super::side::Side;
use crate::oracles::{Oracle, Sieve};
use crate::readers::AnyReader;
use crate::words::{Count, Error, Key, Node, Result, Word, binomials, check_length};

/// The words that are not in a language, from [`Oracle::negation`](crate::Oracle::negation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Negation<O>(pub(crate) O);

impl<O: Oracle> Oracle for Negation<O> {
    type State = Side<O::State>;

    fn root(&self, root: Node<'_>) -> Option<Self::State> {
        Some(Side::new(&self.0, root, self.0.root(root)))
    }

    fn children(&self, node: Node<'_>, side: &Self::State) -> usize {
        // An impossible claim goes on to the traversal, which reports it.
        node.zeros().max(side.children())
    }

    fn descend(&self, child: Node<'_>, side: &Self::State) -> Self::State {
        side.descend(&self.0, child)
    }

    fn key(&self, node: Node<'_>, side: &Self::State) -> Option<Key> {
        match side.live() {
            Some(state) => Some(Key::empty().joined(&self.0.key(node, state)?)),
            None => Some(Key::empty()),
        }
    }

    fn sift(&self, node: Node<'_>, side: &Self::State, sieve: &mut Sieve<'_>) -> bool {
        sieve.divide(false, |sieve| sieve.apply_apart(&self.0, node, side.live()), |_| true)
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, node: Node<'_>, side: &Self::State) -> bool {
        !side.holds(&self.0, node)
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let inside = self.0.formula(length, weights.clone())?;
        Some(inside.and_then(|inside| outside(binomials(length, weights)?.sum(), inside)))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        let inside = self.0.formula_by_weight(length, weights.clone())?;
        Some(inside.and_then(|inside| {
            binomials(length, weights)?.zip(inside).map(|(all, own)| outside(all, own)).collect()
        }))
    }

    fn formula_steps(&self, length: usize, weights: RangeInclusive<usize>) -> Option<f64> {
        self.0.formula_steps(length, weights)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.0.reader(length).map(AnyReader::negation)
    }

    fn check_root(&self, root: Node<'_>) -> Result<()> {
        self.0.check_root(root)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        check_length(word.len()).and_then(|()| self.check_length(word.len()))?;
        Ok(!self.0.contains(word)?)
    }
}

fn outside<C: Count>(all: BigUint, inside: BigUint) -> Result<C> {
    let too_many = || Error::BadParameter(format!("`formula` counts {inside} of {all} words"));
    all.checked_sub(&inside).ok_or_else(too_many)?.convert()
}
