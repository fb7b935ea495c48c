//! Words that the walk has passed and their reader has not.

use std::ops::Range;

use crate::forms::{BitBlock, Buffer, Reading};
use crate::words::{WideBlock, Word};

/// What is left of a block, before any complement. Words of one limb may come from several.
#[derive(Clone, Debug, Default)]
pub(super) struct Unread {
    template: Word,
    letters: Range<usize>,
    planes: [Vec<u64>; 2],
    used: usize,
}

impl Unread {
    /// Adds a block. Unless its words have one limb, it must be the only one.
    #[inline]
    fn append(&mut self, block: WideBlock<'_>) {
        if self.len() == 0 {
            let len = block.template().len();
            self.template.clone_from(block.template());
            (self.letters, self.used) = (if len <= 64 { 0..len } else { block.letters() }, 0);
            self.planes.iter_mut().for_each(Vec::clear);
        }
        match block.planes() {
            [&[limb], []] => self.planes[0].push(limb),
            planes => self.planes.iter_mut().zip(planes).for_each(|(own, plane)| own.extend(plane)),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.planes[0].len() - self.used
    }

    /// Takes up to `count` words.
    #[inline]
    pub(super) fn take(&mut self, count: usize) -> WideBlock<'_> {
        let all = WideBlock::new(
            &self.template,
            self.letters.clone(),
            [&self.planes[0], &self.planes[1]],
        );
        let taken = all.rows(self.used..all.len().min(self.used.saturating_add(count)));
        self.used += taken.len();
        taken
    }

    /// Exchanges the words of one limb, and the number of them that are used, for these.
    #[inline]
    pub(super) fn exchange(&mut self, limbs: Vec<u64>, used: usize) -> (Vec<u64>, usize) {
        (std::mem::replace(&mut self.planes[0], limbs), std::mem::replace(&mut self.used, used))
    }
}

impl Buffer<Word> for Unread {
    #[inline]
    fn push_word(&mut self, word: &Word) {
        WideBlock::of_word(word, |block| self.append(block));
    }

    fn push_block(&mut self, block: &mut BitBlock<'_>, rows: Range<usize>) {
        self.append(block.widened().rows(rows));
    }

    fn reading(&mut self) -> Reading {
        Reading::Pausing
    }
}
