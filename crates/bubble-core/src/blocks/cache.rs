//! The cache of blocks for oracles with a key.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::words::{Key, TableStore};

/// A generous allowance for one entry of a map.
const ENTRY_BYTES: usize = 128;

/// A node's leading 1s, its 0s and its key.
type Shape = (usize, usize, Key);

#[derive(Clone, Debug, Default)]
pub(super) struct Cache {
    by_shape: FxHashMap<Shape, usize>,
    /// `None` where the oracle is faulty.
    blocks: Vec<Option<Arc<[u16]>>>,
    /// Many shapes have equal blocks; one copy of each keeps them in the processor's cache.
    distinct: FxHashSet<Arc<[u16]>>,
}

impl Cache {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.by_shape.is_empty()
    }

    pub(super) fn clear(&mut self) {
        *self = Self::default();
    }

    #[inline]
    pub(super) fn get_or_fill<'a>(
        &mut self,
        shape: Shape,
        store: &TableStore,
        fill: impl FnOnce() -> Option<&'a [u16]>,
    ) -> Option<&[u16]> {
        let index = match self.by_shape.get(&shape) {
            Some(&index) => index,
            None => self.insert(shape, store, fill),
        };
        self.blocks[index].as_deref()
    }

    #[cold]
    fn insert<'a>(
        &mut self,
        shape: Shape,
        store: &TableStore,
        fill: impl FnOnce() -> Option<&'a [u16]>,
    ) -> usize {
        let Self { by_shape, blocks, distinct } = self;
        let mut one_copy = |heads: &[u16]| {
            distinct.get(heads).cloned().unwrap_or_else(|| {
                let block = Arc::<[u16]>::from(heads);
                store.add_bytes(ENTRY_BYTES + size_of_val(heads));
                distinct.insert(Arc::clone(&block));
                block
            })
        };
        let shared = store.get(shape.clone(), || (fill().map(&mut one_copy), ENTRY_BYTES));
        by_shape.insert(shape, blocks.len());
        blocks.push(Option::clone(&shared));
        blocks.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::SharedTables;

    #[test]
    fn stays_bounded_and_right_when_keys_never_repeat() {
        const MAX_BYTES: usize = 8 << 20;
        let (mut cache, mut store) = (Cache::default(), SharedTables::default().open());
        for key in 0..5000_u16 {
            if store.renew_past(MAX_BYTES) {
                cache.clear();
            }
            let heads = vec![key; 4000];
            let found = cache.get_or_fill((3, 20, Key::new(key.into())), &store, || Some(&heads));
            assert_eq!(found, Some(&heads[..]));
            let held: usize = cache.distinct.iter().map(|block| size_of_val(&**block)).sum();
            assert!(held <= MAX_BYTES + 8000);
        }
    }
}
