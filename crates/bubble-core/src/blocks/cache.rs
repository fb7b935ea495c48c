//! The cache of blocks for oracles with a key.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::words::Key;

/// The cache starts afresh when it passes this size.
const MAX_BYTES: usize = 8 << 20;
/// A generous allowance for one entry of either table.
const ENTRY_BYTES: usize = 128;

/// A node's leading 1s, its 0s and its key.
type Shape = (usize, usize, Key);

#[derive(Clone, Debug, Default)]
pub(super) struct Cache {
    by_shape: FxHashMap<Shape, usize>,
    blocks: Vec<Arc<[u16]>>,
    /// Many shapes have equal blocks; one copy of each keeps them in the processor's cache.
    distinct: FxHashSet<Arc<[u16]>>,
    bytes: usize,
}

impl Cache {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    #[inline]
    pub(super) fn get_or_fill<'a>(
        &mut self,
        shape: Shape,
        fill: impl FnOnce() -> Option<&'a [u16]>,
    ) -> Option<&[u16]> {
        let index = match self.by_shape.get(&shape) {
            Some(&index) => index,
            None => self.insert(shape, fill()?),
        };
        Some(&self.blocks[index])
    }

    fn insert(&mut self, shape: Shape, heads: &[u16]) -> usize {
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
        let block = self.distinct.get(heads).cloned().unwrap_or_else(|| {
            let block = Arc::<[u16]>::from(heads);
            self.bytes += ENTRY_BYTES + size_of_val(heads);
            self.distinct.insert(Arc::clone(&block));
            block
        });
        self.bytes += ENTRY_BYTES;
        self.by_shape.insert(shape, self.blocks.len());
        self.blocks.push(block);
        self.blocks.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_bounded_and_right_when_keys_never_repeat() {
        let mut cache = Cache::default();
        for key in 0..5000_u16 {
            let heads = vec![key; 4000];
            let found = cache.get_or_fill((3, 20, Key::new(key.into())), || Some(&heads));
            assert_eq!(found, Some(&heads[..]));
            let held: usize = cache.distinct.iter().map(|block| size_of_val(&**block)).sum();
            assert!(held <= MAX_BYTES + 8000);
        }
    }
}
