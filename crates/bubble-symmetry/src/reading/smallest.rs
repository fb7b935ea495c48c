//! The reader of the smallest word of each class, which takes the method that suits a listing.

use std::sync::Arc;

use bubble_core::{Key, Prefix, Reader, TailSieve};

use super::sparse::{Rare, Sparse};
use super::ties::{Comparer, Ties};
use crate::elements::Elements;

pub(super) struct Smallest {
    elements: Arc<Elements>,
    comparer: Comparer,
    sparse: Sparse,
}

#[derive(Clone)]
pub(super) enum State {
    Ties(Ties),
    Rare(Arc<Rare>),
    /// The words have another length or alphabet than the group's.
    Misfit,
}

impl Smallest {
    pub(super) fn new(elements: &Arc<Elements>, is_dual: bool) -> Self {
        Self {
            elements: Arc::clone(elements),
            comparer: Comparer::new(Arc::clone(elements), is_dual),
            sparse: Sparse::new(Arc::clone(elements), is_dual),
        }
    }

    fn fits(&self, prefix: Prefix<'_>) -> bool {
        prefix.word_length() == self.elements.length
            && prefix.alphabet().len() == self.elements.alphabet
    }
}

impl Reader for Smallest {
    type State = State;

    fn start(&self, empty: Prefix<'_>) -> State {
        if !self.fits(empty) {
            return State::Misfit;
        }
        match self.sparse.common_letter(empty) {
            Some(common) => State::Rare(self.sparse.start(common, empty)),
            None => State::Ties(self.comparer.start()),
        }
    }

    fn step(&self, state: &State, letter: u8, prefix: Prefix<'_>) -> Option<State> {
        match state {
            State::Ties(ties) => {
                self.comparer.step(ties, letter, prefix.letters()).map(State::Ties)
            }
            State::Rare(rare) => self.sparse.step(rare, letter, prefix).map(State::Rare),
            State::Misfit => None,
        }
    }

    fn accepts(&self, state: &State, _: &[u8]) -> bool {
        match state {
            State::Ties(_) => true,
            State::Rare(rare) => rare.is_word(),
            State::Misfit => false,
        }
    }

    fn accepts_all(&self, state: &State, prefix: Prefix<'_>) -> bool {
        match state {
            State::Ties(ties) => self.comparer.accepts_only_ending(ties, prefix),
            State::Rare(rare) => rare.is_word() && rare.is_complete(),
            State::Misfit => false,
        }
    }

    fn key(&self, state: &State, prefix: Prefix<'_>) -> Option<Key> {
        match state {
            State::Ties(ties) => ties.labels_if_settled().map(|labels| Key::new(labels as u64)),
            // A key for the empty prefix would promise one for all.
            _ if prefix.letters().is_empty() => None,
            _ => self.accepts_all(state, prefix).then(|| Key::new(0)),
        }
    }

    fn sifts(&self, empty: Prefix<'_>) -> bool {
        self.fits(empty) && self.comparer.sifts() && self.sparse.common_letter(empty).is_none()
    }

    fn sift(&self, state: &State, prefix: Prefix<'_>, sieve: &mut TailSieve<'_>) {
        if let State::Ties(ties) = state {
            self.comparer.sift(ties, prefix.letters(), sieve);
        }
    }
}
