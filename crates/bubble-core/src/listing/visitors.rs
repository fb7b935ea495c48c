//! The visitors of a listing.

use std::ops::ControlFlow::{self, Continue};

use fearless_simd::{Level, dispatch};

use super::options::Listing;
use super::source::Blocks;
use crate::blocks::BlockSource;
use crate::forms::{BitBlock, Form, Reading, Sink, Words};
use crate::oracles::Oracle;
use crate::traversal::{Path, TreeWalk};
use crate::verbs::{self, Cursor, Flow, Outcome, Pause, Tables, Walk};
use crate::words::{Block, Result, Word};

impl<O: Oracle> Listing<O> {
    /// Shows each word to `visitor`, without allocating for it. The visitor may return `()`, a
    /// `ControlFlow` or a `Result`; see [`Flow`].
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let palindrome = from_membership(|_| true).words(6)?.weight(4).visit(|word| {
    ///     if *word == word.reversed() { ControlFlow::Break(word.clone()) } else { ControlFlow::Continue(()) }
    /// })?;
    /// assert_eq!(palindrome, ControlFlow::Break("011110".parse()?));
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    #[inline]
    pub fn visit<R: Flow>(&self, mut visitor: impl FnMut(&Word) -> R) -> Result<R> {
        let mut outcome = Outcome::new();
        let mut sink = Visit(self.folding((), |(), word: &Word| outcome.note(visitor(word))));
        self.send_inlined(&mut Cursor::new(self)?, &mut sink)?;
        Ok(outcome.finish())
    }

    /// Folds the words into one value, without allocating for each. A simple `step` is compiled
    /// to vector instructions.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let ones = from_membership(|_| true).words(5)?.fold(0, |ones, word| ones + word.weight())?;
    /// assert_eq!(ones, 5 * 16);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    #[inline]
    pub fn fold<A>(&self, initial: A, step: impl FnMut(A, &Word) -> A) -> Result<A> {
        self.fold_rest(&mut Cursor::new(self)?, initial, step)
    }

    /// Like [`visit`](Self::visit), with many words at a time; see [`Block`].
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn visit_blocks<R: Flow>(&self, mut visitor: impl FnMut(Block<'_>) -> R) -> Result<R> {
        let mut outcome = Outcome::new();
        let mut sink = EachNarrow(|block: Block<'_>| outcome.note(visitor(block)));
        let _ = verbs::send(self, &mut Cursor::new(self)?, &mut Tables::<_>::default(), &mut sink)?;
        Ok(outcome.finish())
    }

    /// The chosen weights at which the language has a tree, rising. Only under a filter can such a
    /// weight lack words.
    ///
    /// # Errors
    /// [`Error::TooManyChildren`](crate::Error::TooManyChildren), from a faulty oracle only.
    pub fn tree_weights(&self) -> Result<Vec<usize>> {
        let (length, is_dual) = (self.settings.length, self.is_dual());
        let rooted = |weight| {
            let root =
                Path::root(&self.oracle, length, if is_dual { length - weight } else { weight });
            root.map(|root| (!root.is_empty()).then_some(weight)).transpose()
        };
        self.weight_range().filter_map(rooted).collect()
    }

    fn folding<A, F: FnMut(A, &Word) -> ControlFlow<(), A>>(
        &self,
        initial: A,
        step: F,
    ) -> Fold<A, F> {
        let level = self.settings.options.instruction_set.level();
        Fold { accumulator: Some(initial), step, level, scratch: Word::default() }
    }

    /// Folds the words that `cursor` has left.
    #[inline]
    pub(super) fn fold_rest<A>(
        &self,
        cursor: &mut Cursor<Self>,
        initial: A,
        mut step: impl FnMut(A, &Word) -> A,
    ) -> Result<A> {
        let mut sink = self.folding(initial, move |value, word: &Word| Continue(step(value, word)));
        self.send_inlined(cursor, &mut sink).map(|()| sink.finish())
    }

    /// The same for one part.
    #[cfg(feature = "rayon")]
    pub(super) fn fold_walk<A>(
        &self,
        walk: &mut TreeWalk<O::State>,
        blocks: &mut Blocks,
        initial: A,
        step: impl Fn(A, &Word) -> A,
    ) -> Result<A> {
        let mut sink = self.folding(initial, |value, word: &Word| Continue(step(value, word)));
        self.walk_inlined(walk, blocks, &mut sink).map(|()| sink.finish())
    }

    /// The same for one piece of a listing in lexicographic order.
    #[cfg(feature = "rayon")]
    pub(super) fn fold_piece<A>(
        &self,
        piece: &mut Cursor<Self>,
        tables: &mut Tables<Blocks>,
        initial: A,
        step: impl Fn(A, &Word) -> A,
    ) -> Result<A> {
        let mut sink = self.folding(initial, |value, word: &Word| Continue(step(value, word)));
        verbs::send(self, piece, tables, &mut sink).map(|_| sink.finish())
    }

    /// [`verbs::send`], with a copy of the paper's walk that has the sink compiled into it.
    #[inline]
    fn send_inlined(&self, cursor: &mut Cursor<Self>, sink: &mut impl Sink<Word>) -> Result<()> {
        let mut tables = Tables::<_>::default();
        match cursor.own(&mut tables) {
            Some((walk, blocks)) => self.walk_inlined(walk, blocks, sink),
            None => verbs::send(self, cursor, &mut tables, sink).map(drop),
        }
    }

    #[inline]
    fn walk_inlined(
        &self,
        walk: &mut TreeWalk<O::State>,
        blocks: &mut Blocks,
        sink: &mut impl Sink<Word>,
    ) -> Result<()> {
        let Self { oracle, settings } = self;
        let mut goes_on = true;
        while goes_on && walk.refill(oracle)? {
            let is_erased =
                walk.path.frames.iter().take(1).any(|root| oracle.erased(&root.state).is_some());
            goes_on = match self.is_dual() {
                true => {
                    Word::with_opposites(2, sink, |sink| walk.run(self, blocks, sink))?
                        != Pause::Sink
                }
                false if is_erased => walk.run(self, blocks, sink)? != Pause::Sink,
                false => {
                    let blocks = BlockSource::fitted(blocks, settings, walk, sink.reading());
                    walk.path.walk(oracle, blocks, sink)?.is_continue()
                }
            };
        }
        Ok(())
    }
}

struct EachNarrow<F>(F);

impl<F: FnMut(Block<'_>) -> ControlFlow<()>> Sink<Word> for EachNarrow<F> {
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        Block::with_single(word, &mut self.0)
    }

    fn block(&mut self, block: &mut BitBlock<'_>) -> ControlFlow<()> {
        block.for_each_narrow(0..block.len(), &mut self.0)
    }

    fn reading(&self) -> Reading {
        Reading::Narrow
    }
}

/// Folds word by word. The loop over a block is compiled for each instruction set.
struct Fold<A, F> {
    /// Absent only while `step` has it, and after a `Break`.
    accumulator: Option<A>,
    step: F,
    level: Level,
    scratch: Word,
}

impl<A, F> Fold<A, F> {
    /// The result of a fold that never broke.
    fn finish(self) -> A {
        self.accumulator.expect("only a break takes the accumulator for good")
    }
}

impl<A, F: FnMut(A, &Word) -> ControlFlow<(), A>> Sink<Word> for Fold<A, F> {
    #[inline(always)]
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        if let Some(accumulator) = self.accumulator.take() {
            self.accumulator = Some((self.step)(accumulator, word)?);
        }
        Continue(())
    }

    #[inline]
    fn block(&mut self, block: &mut BitBlock<'_>) -> ControlFlow<()> {
        let Self { step, scratch, .. } = self;
        let block = block.widened();
        if let Some(accumulator) = self.accumulator.take() {
            self.accumulator = Some(match block.template().len() {
                ..=64 => dispatch!(self.level, _ => block.try_fold_short(accumulator, step))?,
                _ => block.try_fold(scratch, accumulator, step)?,
            });
        }
        Continue(())
    }

    fn reading(&self) -> Reading {
        Reading::EachWord
    }
}

/// A [`Fold`] with nothing to carry, so that a lone word costs no bookkeeping.
struct Visit<F>(Fold<(), F>);

impl<F: FnMut((), &Word) -> ControlFlow<()>> Sink<Word> for Visit<F> {
    #[inline(always)]
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        (self.0.step)((), word)
    }

    #[inline(always)]
    fn block(&mut self, block: &mut BitBlock<'_>) -> ControlFlow<()> {
        self.0.block(block)
    }

    fn reading(&self) -> Reading {
        Reading::EachWord
    }
}
