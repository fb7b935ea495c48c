//! One prefix whose tails are being sifted, and what a thread remembers from one such prefix to the next.

use fearless_simd::Level;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::endings::Endings;
use super::prefix::{Prefix, Spelt};
use super::sieve::{Rules, TailSieve};
use crate::words::Key;

/// What one thread keeps from one prefix to the next.
#[derive(Default)]
pub(crate) struct SiftingMemory {
    rules: Rules,
    /// The tails of a reader with keys. They are found once a key comes again, as many never do.
    pub(super) keyed: FxHashMap<Name, Option<Vec<u64>>>,
    pub(super) keyed_bytes: usize,
}

/// Which side of each combination leads to a reader.
type Sides = SmallVec<[u8; 16]>;
pub(super) type Name = (Sides, Key);

/// One prefix, with the table of its endings.
pub(crate) struct Sifting<'a> {
    pub(super) spelt: &'a mut Spelt,
    pub(super) endings: &'a Endings,
    /// The letter of each rank.
    pub(super) letters: &'a [u8],
    pub(super) memory: &'a mut SiftingMemory,
    level: Level,
    pub(super) sides: Sides,
}

impl SiftingMemory {
    pub(crate) fn forget_past(&mut self, bytes: usize) {
        if self.keyed_bytes > bytes {
            self.keyed.clear();
            self.keyed_bytes = 0;
        }
    }
}

impl<'a> Sifting<'a> {
    pub(crate) fn new(
        spelt: &'a mut Spelt,
        endings: &'a Endings,
        letters: &'a [u8],
        memory: &'a mut SiftingMemory,
        level: Level,
    ) -> Self {
        Self { spelt, endings, letters, memory, level, sides: Sides::new() }
    }

    pub(super) fn prefix(&self) -> Prefix<'_> {
        self.spelt.prefix()
    }

    /// Strikes from `kept` by the rules that `state_rules` states.
    pub(super) fn by_rules(
        &mut self,
        kept: &mut [u64],
        state_rules: &mut dyn FnMut(Prefix<'_>, &mut TailSieve<'_>),
    ) {
        let prefix = self.spelt.prefix();
        let rank = |letter| self.letters.partition_point(|&own| own < letter) as u16;
        let mut ranks = SmallVec::<[u16; 32]>::from_iter(prefix.alphabet().map(rank));
        ranks.push(self.letters.len() as u16);
        let start = prefix.letters().len();
        let rules = &mut self.memory.rules;
        let mut sieve = TailSieve::new(self.endings, &ranks, start, kept, rules, self.level);
        state_rules(prefix, &mut sieve);
        sieve.apply();
    }
}
