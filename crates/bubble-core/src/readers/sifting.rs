//! Striking the tails of one prefix that a reader refuses, whether or not it has rules for that.

use fearless_simd::Level;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::endings::{Endings, limbs_of};
use super::prefix::{Prefix, Spelt};
use super::sieve::{Rules, TailSieve};
use super::states::States;
use crate::words::Key;

const ENTRY_BYTES: usize = 128;
/// Fewer tails are read again sooner than their key is looked up.
const FEWEST_COPIED: usize = 16;

/// What one thread keeps from one prefix to the next.
#[derive(Default)]
pub(crate) struct SiftingMemory {
    rules: Rules,
    /// The tails of a reader with keys. They are found once a key comes again, as many never do.
    keyed: FxHashMap<Name, Option<Vec<u64>>>,
    keyed_bytes: usize,
}

/// Which side of each combination leads to a reader.
type Sides = SmallVec<[u8; 16]>;
type Name = (Sides, Key);

/// One prefix, with the table of its endings.
pub(crate) struct Sifting<'a> {
    spelt: &'a mut Spelt,
    endings: &'a Endings,
    /// The letter of each rank.
    letters: &'a [u8],
    memory: &'a mut SiftingMemory,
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

    /// Strikes from `kept` the tails that `states` refuses, in the quickest way that it allows.
    pub(crate) fn strike(&mut self, states: &mut dyn States, kept: &mut [u64]) {
        if kept.iter().all(|&limb| limb == 0) {
            return;
        }
        if states.sifts(self.prefix()) {
            return states.sift(self, kept);
        }
        let root = self.endings.nodes.len() - 1;
        let Some(name) = self.name(states) else { return self.read(states, root, 0, kept, None) };
        let mut keep_only =
            |own: &[u64]| kept.iter_mut().zip(own).for_each(|(kept, own)| *kept &= own);
        match self.memory.keyed.get(&name) {
            Some(Some(own)) => keep_only(own),
            Some(None) => {
                let mut own = Vec::new();
                self.endings.fill(&mut own);
                self.read(states, root, 0, &mut own, Some(&mut FxHashMap::default()));
                keep_only(&own);
                self.memory.keyed_bytes += size_of_val(&own[..]);
                self.memory.keyed.insert(name, Some(own));
            }
            None => {
                self.memory.keyed_bytes += ENTRY_BYTES + size_of_val(name.1.numbers());
                self.memory.keyed.insert(name, None);
                self.read(states, root, 0, kept, None);
            }
        }
    }

    /// Whether [`strike`](Self::strike) would take a stored set, whatever tails are kept.
    pub(super) fn has_set_for(&self, states: &mut dyn States) -> bool {
        self.name(states).is_some_and(|name| self.memory.keyed.contains_key(&name))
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

    fn key(&self, states: &mut dyn States) -> Option<Key> {
        let mut key = states.key(self.prefix())?;
        self.prefix().add_endings(&mut key);
        Some(key)
    }

    fn name(&self, states: &mut dyn States) -> Option<Name> {
        Some((self.sides.clone(), self.key(states)?))
    }

    /// Reads those tails of a node that are kept, from its first `row` on. If all are kept, `first_rows` may
    /// remember where each key was met, so that its verdicts are copied.
    fn read(
        &mut self,
        states: &mut dyn States,
        node: usize,
        mut row: usize,
        kept: &mut [u64],
        mut first_rows: Option<&mut FxHashMap<Key, usize>>,
    ) {
        let nodes = &self.endings.nodes;
        if let Some(first_rows) = first_rows.as_mut().filter(|_| nodes[node].rows >= FEWEST_COPIED)
            && let Some(key) = self.key(states)
            && let first = *first_rows.entry(key).or_insert(row)
            && first != row
        {
            for (from, to) in (first..).zip(row..row + nodes[node].rows) {
                kept[to / 64] &= !((!kept[from / 64] >> (from % 64) & 1) << (to % 64));
            }
            return;
        }
        for &(rank, child) in &nodes[node].children {
            let rows = row..row + nodes[child].rows;
            row = rows.end;
            if limbs_of(rows.clone()).all(|(limb, bits)| kept[limb] & bits == 0) {
                continue;
            }
            self.spelt.push(self.letters[usize::from(rank)]);
            let prefix = self.spelt.prefix();
            if states.read(prefix) && (prefix.left() > 0 || states.accepts(prefix)) {
                self.read(states, child, rows.start, kept, first_rows.as_deref_mut());
            } else {
                limbs_of(rows).for_each(|(limb, bits)| kept[limb] &= !bits);
            }
            self.spelt.pop();
        }
    }
}
