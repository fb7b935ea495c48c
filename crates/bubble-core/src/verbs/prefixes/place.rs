//! One prefix, with a reader's states for it.

use std::ops::Range;

use crate::readers::{AnyReader, Prefix, Spelt, States};
use crate::words::Key;

/// Letters still to be tried. There may be 256.
pub(super) type Untried = Range<u16>;

/// Takes the first of them, in the direction of a walk.
#[inline]
pub(super) fn next_letter(letters: &mut Untried, backwards: bool) -> Option<u8> {
    if backwards { letters.next_back() } else { letters.next() }.map(|letter| letter as u8)
}

#[derive(Clone)]
pub(in crate::verbs) struct Place {
    pub(super) spelt: Spelt,
    pub(super) states: Box<dyn States>,
    may_sift: bool,
}

impl Place {
    /// The empty prefix, unless no word can follow it.
    pub(super) fn start(reader: &AnyReader, length: usize, limits: Vec<usize>) -> Option<Self> {
        let (spelt, mut states) = (Spelt::new(length, limits)?, reader.states.clone());
        states.read(spelt.prefix()).then(|| Self { may_sift: states.may_sift(), spelt, states })
    }

    #[inline]
    pub(super) fn prefix(&self) -> Prefix<'_> {
        self.spelt.prefix()
    }

    #[inline]
    pub(super) fn all_letters(&self) -> Untried {
        0..self.prefix().alphabet().len() as u16
    }

    /// Adds `letter`, unless none is left or the reader refuses it.
    #[inline]
    pub(super) fn enter(&mut self, letter: u8) -> bool {
        if self.prefix().most(letter) == 0 {
            return false;
        }
        self.spelt.push(letter);
        let is_read = self.states.read(self.spelt.prefix());
        if !is_read {
            self.spelt.pop();
        }
        is_read
    }

    #[inline]
    pub(super) fn leave(&mut self) {
        self.spelt.pop();
    }

    /// Whether the prefix, which is a whole word, is in the language.
    pub(super) fn is_accepted(&mut self) -> bool {
        self.states.accepts(self.spelt.prefix())
    }

    /// Whether every ending is known to make a word.
    pub(super) fn accepts_all(&mut self) -> bool {
        self.states.accepts_all(self.spelt.prefix())
    }

    /// Prefixes with equal keys, of any lengths, have the same tails.
    #[inline]
    pub(super) fn key(&mut self) -> Option<Key> {
        let mut key = self.states.key(self.spelt.prefix())?;
        self.prefix().add_endings(&mut key);
        Some(key)
    }

    /// Whether the reader can strike this prefix's tails from a table of all its endings.
    #[inline]
    pub(super) fn sifts(&self) -> bool {
        self.may_sift && self.states.sifts(self.prefix())
    }

    /// About how many endings there are after one more letter.
    pub(super) fn endings_after(&mut self, letter: u8) -> f64 {
        if self.prefix().most(letter) == 0 {
            return 0.0;
        }
        self.spelt.push(letter);
        let endings = self.prefix().endings();
        self.spelt.pop();
        endings
    }
}
