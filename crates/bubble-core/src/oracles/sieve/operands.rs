//! Sifting by any oracle: by its own method, else by its key; and by the parts of a combination.

use rustc_hash::FxHashMap;

use super::table::Entry;
use super::{Memo, Sieve};
use crate::oracles::head_set::intersect;
use crate::oracles::{Frame, HeadSet, Oracle, swap};
use crate::words::{Key, Node, Word};

/// A generous allowance for one entry of a map.
const ENTRY_BYTES: usize = 128;

impl Sieve<'_> {
    /// Keeps the words of `oracle`, or says that it cannot tell them.
    #[inline]
    pub(crate) fn apply<O: Oracle>(
        &mut self,
        oracle: &O,
        node: Node<'_>,
        state: &O::State,
    ) -> bool {
        if oracle.sift(node, state, self) {
            return true;
        }
        let Some(key) = oracle.key(node, state) else { return false };
        // Under the empty key, a child's subtree does not depend on how many siblings it has.
        let zeros = if key.is_empty() {
            oracle.children(node, state).min(self.table.reach())
        } else {
            node.zeros()
        };
        let table = self.table;
        let known = self.memo.by_shape.len();
        let has_sifted = self.retain_shape((zeros, key), || {
            let mut kept = vec![[0; 8]; table.len().div_ceil(HeadSet::CAPACITY)];
            let frame = Frame::new(oracle, node, state.clone()).ok()?;
            mark(oracle, &frame, &mut node.word().clone(), &table.tree, kept.as_flattened_mut())?;
            Some(kept.into_iter().map(HeadSet).collect())
        });
        self.memo.followed += self.memo.by_shape.len() - known;
        has_sifted
    }

    /// Keeps the heads of a shape, which `find` is asked for once, and says whether it gave them.
    #[inline]
    fn retain_shape(
        &mut self,
        shape: (usize, Key),
        find: impl FnOnce() -> Option<Vec<HeadSet>>,
    ) -> bool {
        let Memo { by_shape, scope, .. } = self.memo;
        let kept = by_shape.entry(shape).or_insert_with_key(|shape| {
            self.store.get((scope.clone(), shape.clone()), || {
                let kept = find().unwrap_or_default();
                let bytes = ENTRY_BYTES + size_of_val(&kept[..]);
                (kept, bytes)
            })
        });
        kept.get(self.first_set..)
            .filter(|kept| kept.len() >= self.keep.len())
            .map(|kept| intersect(self.keep, kept))
            .is_some()
    }

    /// Keeps the heads that pass a test which tells apart only their classes, and depends only on `shape`.
    pub(crate) fn retain_classes(
        &mut self,
        shape: (usize, Key),
        class_of: impl Fn(u128) -> Option<u32>,
        passes: impl Fn(u128) -> bool,
    ) {
        let Memo { classes: known, scope, .. } = self.memo;
        let heads = &self.table.heads;
        let classify = || {
            let (mut numbers, mut firsts) = (FxHashMap::default(), Vec::new());
            let classes = Vec::from_iter(heads.iter().map(|&head| {
                *numbers.entry(class_of(head)).or_insert_with(|| {
                    firsts.push(head);
                    firsts.len() as u16 - 1
                })
            }));
            ((classes, firsts), 2 * heads.len())
        };
        let both = known.take().unwrap_or_else(|| self.store.get(scope.clone(), classify));
        let (classes, firsts) = &*both;
        self.retain_shape(shape, || {
            let verdicts = Vec::from_iter(firsts.iter().map(|&head| u64::from(passes(head))));
            let mut kept = vec![HeadSet::default(); classes.len().div_ceil(HeadSet::CAPACITY)];
            for (limb, classes) in
                kept.iter_mut().flat_map(|set| &mut set.0).zip(classes.chunks(64))
            {
                *limb = classes
                    .iter()
                    .rfold(0, |limb, &class| limb << 1 | verdicts[usize::from(class)]);
            }
            Some(kept)
        });
        self.memo.classes = Some(both);
    }

    /// The same candidates, with the stored sets of one part of a combination.
    #[inline]
    pub(crate) fn operand(&mut self, number: usize) -> Sieve<'_> {
        let Self { table, first_set, letters, level, store, .. } = *self;
        let Memo { operands, scope, .. } = self.memo;
        let new =
            |side| Memo { scope: scope.iter().copied().chain([side]).collect(), ..Memo::default() };
        let memo = &mut operands.get_or_insert_with(|| Box::new([0, 1].map(new)))[number];
        Sieve { table, memo, keep: self.keep, first_set, letters, level, store }
    }

    /// [`apply`](Self::apply) for a part that the candidates were not chosen for. Without a state,
    /// it has no word below the node.
    pub(crate) fn apply_apart<O: Oracle>(
        &mut self,
        oracle: &O,
        node: Node<'_>,
        state: Option<&O::State>,
    ) -> bool {
        let Some(state) = state else {
            self.keep.fill([0; 8]);
            return true;
        };
        let Memo { possible, scope, .. } = self.memo;
        let find = || {
            let mut possible =
                vec![HeadSet::default(); self.table.len().div_ceil(HeadSet::CAPACITY)];
            for (place, _) in
                self.table.heads.iter().enumerate().filter(|(_, head)| oracle.may_begin(**head))
            {
                possible[place / HeadSet::CAPACITY].insert(place);
            }
            (possible, self.table.len() / 8)
        };
        let possible = possible.get_or_insert_with(|| self.store.get(scope.clone(), find));
        intersect(self.keep, &possible[self.first_set..]);
        self.apply(oracle, node, state)
    }

    /// Keeps what `first` keeps, and what `second` keeps of the others; or only the latter.
    pub(crate) fn divide(
        &mut self,
        keeps_first: bool,
        first: impl FnOnce(&mut Sieve<'_>) -> bool,
        second: impl FnOnce(&mut Sieve<'_>) -> bool,
    ) -> bool {
        let mut taken = std::mem::take(&mut self.memo.spare);
        taken.clear();
        taken.extend_from_slice(self.keep);
        let mut has_sifted = first(&mut Sieve { keep: &mut taken, ..self.operand(0) });
        self.keep
            .as_flattened_mut()
            .iter_mut()
            .zip(taken.as_flattened())
            .for_each(|(keep, taken)| *keep &= !taken);
        has_sifted = has_sifted && second(&mut self.operand(1));
        if keeps_first {
            self.keep
                .as_flattened_mut()
                .iter_mut()
                .zip(taken.as_flattened())
                .for_each(|(keep, taken)| *keep |= taken);
        }
        self.memo.spare = taken;
        has_sifted
    }
}

/// Follows the oracle through `tree`, the candidates below `frame`. `None` if it is faulty.
fn mark<O: Oracle>(
    oracle: &O,
    frame: &Frame<O::State>,
    word: &mut Word,
    mut tree: &[Entry],
    kept: &mut [u64],
) -> Option<()> {
    for number in 1..=frame.children {
        let Some(&Entry { index, size }) = tree.first() else { break };
        let (subtree, child) = (&tree[1..size.into()], frame.child(oracle, word, number).ok()?);
        if let Some(index) = index {
            kept[usize::from(index / 64)] |= u64::from(child.is_kept) << (index % 64);
        }
        if !subtree.is_empty() {
            mark(oracle, &child, word, subtree, kept)?;
        }
        swap(word, frame.ones, number);
        tree = &tree[size.into()..];
    }
    Some(())
}
