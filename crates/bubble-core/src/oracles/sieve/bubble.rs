//! Sifting by a test of single words that form a bubble language.

use fearless_simd::dispatch;

use super::table::Entry;
use super::{MAX_HEAD_LETTERS, Memo, Sieve};
use crate::forms::Planes;
use crate::words::leading_ones_128;

/// Following the tree pays where fewer candidates than one in this many pass.
const RARE: u32 = 16;

impl Sieve<'_> {
    /// Keeps the heads of a bubble language whose first limbs pass, in loops that can become vector
    /// code. The test also sees heads that are no candidates.
    #[inline]
    pub(crate) fn retain_bubble(&mut self, passes: impl Fn(u64) -> bool) {
        let (table, children) = (self.table, self.letters - self.table.ones);
        let count = |sieve: &Self| dispatch!(sieve.level, _ => sieve.keep.as_flattened().iter().map(|bits| bits.count_ones()).sum::<u32>());
        let before = count(self);
        if self.memo.is_sparse {
            let spare = &mut self.memo.spare;
            spare.clear();
            spare.resize(table.len().div_ceil(512), [0; 8]);
            let past_child =
                |end: usize, _| end + table.tree.get(end).map_or(0, |own| usize::from(own.size));
            let tree = &table.tree[..(0..children).fold(0, past_child)];
            let passes = |index: usize| passes((table.heads[index] >> 64) as u64);
            follow(tree, &passes, spare.as_flattened_mut());
            let passing = spare[self.first_set..].as_flattened();
            self.keep
                .as_flattened_mut()
                .iter_mut()
                .zip(passing)
                .for_each(|(keep, passing)| *keep &= passing);
        } else {
            self.test_groups(passes);
        }
        self.memo.is_sparse = count(self) * RARE < before;
    }

    #[inline]
    fn test_groups(&mut self, passes: impl Fn(u64) -> bool) {
        let Self { table, memo: Memo { guards, .. }, keep, first_set, .. } = self;
        if guards.is_empty() {
            guards.extend(table.heads.chunks(64).map(common_ancestor));
        }
        dispatch!(self.level, _ => {
            for (group, keep) in (8 * *first_set..).zip(keep.as_flattened_mut()).filter(|(_, keep)| **keep != 0) {
                if !passes(guards[group]) {
                    *keep = 0;
                    continue;
                }
                let passing = match &table.planes {
                    Planes::Short(groups) => passing(&groups[group].0, |head| passes(u64::from(head) << 32)),
                    Planes::Long([groups, _]) => passing(&groups[group].0, &passes),
                };
                *keep &= passing;
            }
        });
    }
}

/// Marks the first siblings of `tree` for as long as they pass, and so on below them.
fn follow(mut tree: &[Entry], passes: &impl Fn(usize) -> bool, marks: &mut [u64]) {
    let may_pass = |entry: &&Entry| entry.index.is_none_or(|index| passes(index.into()));
    while let Some(&Entry { index, size }) = tree.first().filter(may_pass) {
        index.into_iter().for_each(|index| marks[usize::from(index / 64)] |= 1 << (index % 64));
        let (subtree, later) = tree.split_at(size.into());
        if size > 1 {
            follow(&subtree[1..], passes, marks);
        }
        tree = later;
    }
}

#[inline(always)]
fn passing<T: Copy>(heads: &[T; 64], passes: impl Fn(T) -> bool) -> u64 {
    let mut bits = 0;
    for (bit, &head) in heads.iter().enumerate() {
        bits |= u64::from(passes(head)) << bit;
    }
    bits
}

/// The first limb of the head that ends as all of these do, and has its other 1s in front.
fn common_ancestor(heads: &[u128]) -> u64 {
    let differences = heads.iter().fold(0, |all, head| all | head ^ heads[0]);
    let front = leading_ones_128(MAX_HEAD_LETTERS - differences.trailing_zeros() as usize);
    ((heads[0] & !front | leading_ones_128((heads[0] & front).count_ones() as usize)) >> 64) as u64
}
