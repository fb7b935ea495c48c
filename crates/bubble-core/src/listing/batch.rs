//! The buffers that take binary words in bulk.

use std::ops::ControlFlow::Continue;
use std::ops::Range;

use super::numbers::Numbers;
use super::options::Listing;
use crate::forms::{BitBlock, Buffer, Reading, Words};
use crate::oracles::Oracle;
use crate::verbs::{self, Batching, Flow};
use crate::words::{Block, Result, WideBlock, Word};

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

impl Batch for Numbers {
    #[inline]
    fn push(&mut self, block: Block<'_>) {
        self.push_narrow(block);
    }

    #[inline]
    fn clear(&mut self) {
        self.truncate_all();
    }

    #[inline]
    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }

    #[inline]
    fn as_numbers(&mut self) -> Option<&mut Numbers> {
        Some(self)
    }
}

impl WideBatch for Numbers {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        self.push_block(&BitBlock::of_limbs(block));
    }
}

/// Gives a batch its words in the quickest form that it takes.
pub(super) struct BatchBuffer<B>(pub(super) B);

impl<B: Batch> Buffer<Word> for BatchBuffer<B> {
    #[inline]
    fn push_word(&mut self, word: &Word) {
        if let Some(numbers) = self.0.as_numbers() {
            numbers.push_word(word);
        } else if let Some(batch) = self.0.as_wide() {
            WideBlock::of_word(word, |block| batch.push_wide(block));
        } else {
            Block::with_single(word, |block| self.0.push(block));
        }
    }

    #[inline]
    fn push_block(&mut self, block: &mut BitBlock<'_>, rows: Range<usize>) {
        if let Some(numbers) = self.0.as_numbers().filter(|_| rows.len() == block.len()) {
            numbers.push_block(block);
        } else if let Some(batch) = self.0.as_wide() {
            batch.push_wide(block.widened().rows(rows));
        } else {
            let _ = block.for_each_narrow(rows, |narrow| {
                self.0.push(narrow);
                Continue(())
            });
        }
    }

    fn reading(&mut self) -> Reading {
        if self.0.as_wide().is_some() { Reading::Blocks } else { Reading::Narrow }
    }
}

impl<O: Oracle<State: Send> + Sync> Listing<O> {
    /// Fills batches with the words on several threads, and shows them to `consume` one at a
    /// time, in the listing's order. At most 64 batches exist, however slow `consume` is.
    ///
    /// ```
    /// use bubble_core::{Batching, Oracle, Word, from_membership};
    ///
    /// let listing = from_membership(|_| true).words(12)?;
    /// let mut words = Vec::new();
    /// let batching = Batching::default().threads(4).batch_size(100);
    /// listing.visit_batches(batching, Vec::new, |batch: &Vec<Word>| words.extend_from_slice(batch))?;
    /// assert!(words.into_iter().eq(listing));
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn visit_batches<B: Batch, R: Flow + Send>(
        &self,
        batching: Batching,
        new_batch: impl Fn() -> B + Sync,
        mut consume: impl FnMut(&B) -> R + Send,
    ) -> Result<R> {
        verbs::visit_batches(
            self,
            batching,
            || BatchBuffer(new_batch()),
            |BatchBuffer(batch)| {
                let flow = consume(batch);
                batch.clear();
                flow
            },
        )
    }
}
