//! A reader's states along one prefix, behind a trait that hides their type.

use std::mem::needs_drop;
use std::sync::Arc;

use super::prefix::Prefix;
use super::reader::Reader;
use super::sifting::Sifting;
use crate::words::Key;

/// A state that owns memory may be as large as the word. So in a long word only the last few are
/// kept, and one in each stretch; the others are worked out again.
const RECENT: usize = 64;
const STRETCH: usize = 1024;

/// Each method takes a prefix that was read up to its last letter, and not refused.
pub(crate) trait States: Send + Sync {
    /// Reads the last letter, or starts if there is none. `false` refuses it.
    fn read(&mut self, prefix: Prefix<'_>) -> bool;
    fn accepts(&mut self, word: Prefix<'_>) -> bool;
    fn key(&mut self, prefix: Prefix<'_>) -> Option<Key>;
    fn boxed(&self) -> Box<dyn States>;

    /// Whether every ending is known to make a word.
    fn accepts_all(&mut self, _prefix: Prefix<'_>) -> bool {
        false
    }

    /// Whether it may sift any prefix of the listing that it was started on, so that other walks need not ask at each.
    fn may_sift(&self) -> bool {
        false
    }

    /// Whether [`sift`](Self::sift) serves this prefix.
    fn sifts(&self, _prefix: Prefix<'_>) -> bool {
        false
    }

    /// Strikes from `kept` the tails that make no word.
    fn sift(&mut self, _sifting: &mut Sifting<'_>, _kept: &mut [u64]) {}
}

impl Clone for Box<dyn States> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}

pub(super) struct Stack<R: Reader> {
    reader: Arc<R>,
    /// By the length of the prefix.
    states: Vec<Option<R::State>>,
    /// Whether the reader sifts the listing that it was started on.
    sifts: bool,
}

impl<R: Reader> Stack<R> {
    pub(super) fn new(reader: R) -> Self {
        Self { reader: Arc::new(reader), states: Vec::new(), sifts: false }
    }

    /// The state after the first `len` letters.
    #[inline]
    fn state(&mut self, len: usize, prefix: Prefix<'_>) -> Option<(&R, &R::State)> {
        if self.states[len].is_none() {
            self.restore(len, prefix);
        }
        Some((&self.reader, self.states[len].as_ref()?))
    }

    #[cold]
    fn restore(&mut self, len: usize, prefix: Prefix<'_>) {
        let (mut spelt, kept) = (prefix.to_spelt(), len / STRETCH * STRETCH);
        spelt.truncate(kept);
        for &letter in &prefix.letters()[kept..len] {
            spelt.push(letter);
            self.read(spelt.prefix());
        }
    }
}

impl<R: Reader> States for Stack<R> {
    fn read(&mut self, prefix: Prefix<'_>) -> bool {
        let len = prefix.letters().len();
        let state = match prefix.letters().last() {
            None => {
                self.sifts = self.reader.sifts(prefix);
                Some(self.reader.start(prefix))
            }
            Some(&letter) => {
                self.state(len - 1, prefix).and_then(|(own, last)| own.step(last, letter, prefix))
            }
        };
        self.states.truncate(len);
        self.states.push(state);
        if needs_drop::<R::State>()
            && prefix.word_length() > STRETCH
            && let Some(old) = len.checked_sub(RECENT).filter(|old| old % STRETCH > 0)
        {
            self.states[old] = None;
        }
        self.states[len].is_some()
    }

    fn accepts(&mut self, word: Prefix<'_>) -> bool {
        let state = self.state(word.letters().len(), word);
        state.is_some_and(|(reader, state)| reader.accepts(state, word.letters()))
    }

    fn key(&mut self, prefix: Prefix<'_>) -> Option<Key> {
        let (reader, state) = self.state(prefix.letters().len(), prefix)?;
        reader.key(state, prefix)
    }

    fn boxed(&self) -> Box<dyn States> {
        Box::new(Self {
            reader: Arc::clone(&self.reader),
            states: self.states.clone(),
            sifts: self.sifts,
        })
    }

    fn accepts_all(&mut self, prefix: Prefix<'_>) -> bool {
        let state = self.state(prefix.letters().len(), prefix);
        state.is_some_and(|(reader, state)| reader.accepts_all(state, prefix))
    }

    fn may_sift(&self) -> bool {
        self.sifts
    }

    fn sifts(&self, _: Prefix<'_>) -> bool {
        self.sifts
    }

    fn sift(&mut self, sifting: &mut Sifting<'_>, kept: &mut [u64]) {
        sifting.by_rules(kept, &mut |prefix, sieve| {
            if let Some((reader, state)) = self.state(prefix.letters().len(), prefix) {
                reader.sift(state, prefix, sieve);
            }
        });
    }
}
