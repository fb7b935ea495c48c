//! Striking the tails of one prefix that a reader refuses, whether or not it has rules for that.

use rustc_hash::FxHashMap;

use super::endings::limbs_of;
use super::sifting::{Name, Sifting};
use super::states::States;
use crate::words::Key;

const ENTRY_BYTES: usize = 128;
/// Fewer tails are read again sooner than their key is looked up.
const FEWEST_COPIED: usize = 16;

impl Sifting<'_> {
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
