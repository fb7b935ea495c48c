//! Batches, and the sink that fills them.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::blocks::Breadth;
use crate::listings::{Flow, Widener};
use crate::oracles::Picked;
use crate::threads::{BatchLimits, Numbers};
use crate::traversal::Sink;
use crate::words::{Block, InstructionSet, WideBlock, Word};

/// A buffer that [`Listing::visit_batches`](crate::Listing::visit_batches) fills with words, in any form.
///
/// ```
/// use bubble_core::{Batch, Batching, Block, Oracle, from_membership};
///
/// #[derive(Default)]
/// struct Text(String);
///
/// impl Batch for Text {
///     fn push(&mut self, block: Block<'_>) {
///         self.0.extend(block.words().map(|word| format!("{word} ")));
///     }
///     fn clear(&mut self) {
///         self.0.clear();
///     }
/// }
///
/// let (listing, mut text) = (from_membership(|_| true).words(2)?, String::new());
/// listing.visit_batches(Batching::default(), Text::default, |batch| text += &batch.0)?;
/// assert_eq!(text, "00 01 10 11 ");
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub trait Batch: Send {
    /// Appends the block's words.
    fn push(&mut self, block: Block<'_>);

    /// Empties the batch for its next use.
    fn clear(&mut self);

    /// `Some(self)` for a batch that would rather have its words in wide blocks. Every word then
    /// comes that way.
    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        None
    }

    /// `Some` for a batch that only wraps [`Numbers`], which are then filled directly.
    #[doc(hidden)]
    fn as_numbers(&mut self) -> Option<&mut Numbers> {
        None
    }
}

/// A [`Batch`] that takes [`WideBlock`]s, and so is fast at every weight and in every order.
pub trait WideBatch {
    /// Appends the block's words.
    fn push_wide(&mut self, block: WideBlock<'_>);
}

impl Batch for Vec<Word> {
    fn push(&mut self, block: Block<'_>) {
        self.extend(block.words());
    }

    fn clear(&mut self) {
        Vec::clear(self);
    }

    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }
}

impl WideBatch for Vec<Word> {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        self.extend(block.words());
    }
}

/// A batch with the number of words in it.
pub(super) struct Filled<B> {
    pub(super) batch: B,
    pub(super) words: usize,
}

impl<B: Batch> Filled<B> {
    pub(super) fn breadth(&mut self) -> Breadth {
        if self.batch.as_wide().is_some() { Breadth::Runs } else { Breadth::Narrow }
    }

    pub(super) fn empty_into<R: Flow>(
        &mut self,
        consume: &mut impl FnMut(&B) -> R,
    ) -> ControlFlow<R> {
        if std::mem::take(&mut self.words) > 0 {
            consume(&self.batch).into_control()?;
            self.batch.clear();
        }
        Continue(())
    }
}

/// Fills a batch, and calls `empty` whenever it is full. It breaks with `None` when no more words
/// are allowed.
pub(super) struct Filler<'a, B> {
    pub(super) filled: Filled<B>,
    capacity: usize,
    is_loose: bool,
    pub(super) allowed: u64,
    pub(super) empty: &'a mut dyn FnMut(&mut Filled<B>) -> ControlFlow<()>,
    widener: Option<Widener>,
}

impl<'a, B: Batch> Filler<'a, B> {
    pub(super) fn new(
        filled: Filled<B>,
        BatchLimits { words: capacity, is_loose, allowed, .. }: BatchLimits,
        instruction_set: InstructionSet,
        empty: &'a mut dyn FnMut(&mut Filled<B>) -> ControlFlow<()>,
    ) -> Self {
        Self {
            filled,
            capacity,
            is_loose,
            allowed,
            empty,
            widener: Some(Widener::new(instruction_set)),
        }
    }

    #[inline]
    fn room(&self) -> usize {
        self.allowed.min((self.capacity - self.filled.words) as u64) as usize
    }

    #[inline]
    fn note(&mut self, words: usize) -> ControlFlow<Option<()>> {
        (self.filled.words, self.allowed) =
            (self.filled.words + words, self.allowed - words as u64);
        if self.filled.words == self.capacity {
            (self.empty)(&mut self.filled).map_break(Some)?;
        }
        if self.allowed == 0 { Break(None) } else { Continue(()) }
    }
}

impl<B: Batch> Sink for Filler<'_, B> {
    type Break = Option<()>;

    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<Option<()>> {
        let batch = &mut self.filled.batch;
        if let Some(numbers) = batch.as_numbers() {
            numbers.push_word(word);
        } else if let Some(batch) = batch.as_wide() {
            WideBlock::of_word(word, |block| batch.push_wide(block));
        } else {
            Block::with_single(word, |block| batch.push(block));
        }
        self.note(1)
    }

    #[inline]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<Option<()>> {
        let batch = &mut self.filled.batch;
        if batch.as_numbers().is_none()
            && batch.as_wide().is_some()
            && let Some(mut widener) = self.widener.take()
        {
            let flow = self.wide(widener.widen(block));
            self.widener = Some(widener);
            return flow;
        }
        let mut heads = block.heads();
        while !heads.is_empty() {
            let fitting;
            (fitting, heads) = heads.split_at(heads.len().min(self.room()));
            let (batch, fitting_block) =
                (&mut self.filled.batch, Block::new(block.template(), fitting));
            match batch.as_numbers() {
                Some(numbers) => numbers.push(fitting_block),
                None => batch.push(fitting_block),
            }
            self.note(fitting.len())?;
        }
        Continue(())
    }

    fn wide(&mut self, mut block: WideBlock<'_>) -> ControlFlow<Option<()>> {
        while !block.is_empty() {
            let fitting;
            (fitting, block) = block.split(self.room());
            match self.filled.batch.as_wide() {
                Some(batch) => batch.push_wide(fitting),
                None => fitting
                    .words()
                    .for_each(|word| Block::with_single(&word, |one| self.filled.batch.push(one))),
            }
            self.note(fitting.len())?;
        }
        Continue(())
    }

    fn picked(&mut self, picked: Picked<'_>) -> ControlFlow<Option<()>> {
        if self.is_loose && self.filled.words + picked.len() > self.capacity {
            (self.empty)(&mut self.filled).map_break(Some)?;
        }
        let (words, room) = (picked.len(), self.room());
        match self.filled.batch.as_numbers().filter(|_| words <= room) {
            Some(numbers) => numbers.push_picked(picked),
            None => return self.wide(picked.spread()),
        }
        self.note(words)
    }
}
