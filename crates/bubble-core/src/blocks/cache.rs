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
    /// `None` where the oracle is faulty.
    by_shape: FxHashMap<Shape, Option<Arc<[u16]>>>,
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
        let Self { by_shape, distinct } = self;
        let mut one_copy = |heads: &[u16]| {
            distinct.get(heads).cloned().unwrap_or_else(|| {
                let block = Arc::<[u16]>::from(heads);
                store.add_bytes(ENTRY_BYTES + size_of_val(heads));
                distinct.insert(Arc::clone(&block));
                block
            })
        };
        let shared =
            |shape: &Shape| store.get(shape.clone(), || (fill().map(&mut one_copy), ENTRY_BYTES));
        by_shape.entry(shape).or_insert_with_key(|shape| Option::clone(&shared(shape))).as_deref()
    }
}
