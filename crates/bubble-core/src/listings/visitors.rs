//! The visitors of a listing.

use std::ops::ControlFlow::Continue;

use crate::listings::{Cursor, EachBlock, Flow, Fold, Visit};
use crate::oracles::{Listing, Oracle};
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
    /// [`Error::TooManyChildren`], from a faulty oracle only.
    #[inline]
    pub fn visit<R: Flow>(&self, mut visitor: impl FnMut(&Word) -> R) -> Result<R> {
        let step = move |(), word: &Word| visitor(word).into_control();
        let mut sink = Visit(Fold::new(self.settings.instruction_set, (), step));
        Ok(R::from_control(self.cursor().run(&self.oracle, &mut sink)?))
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
    /// [`Error::TooManyChildren`], from a faulty oracle only.
    #[inline]
    pub fn fold<A>(&self, initial: A, step: impl FnMut(A, &Word) -> A) -> Result<A> {
        self.cursor().fold(&self.oracle, initial, step)
    }

    /// Like [`visit`](Self::visit), with many words at a time; see [`Block`].
    ///
    /// # Errors
    /// [`Error::TooManyChildren`], from a faulty oracle only.
    pub fn visit_blocks<R: Flow>(&self, mut visitor: impl FnMut(Block<'_>) -> R) -> Result<R> {
        let mut sink = EachBlock(|block: Block<'_>| match block.heads() {
            [] => Continue(()),
            _ => visitor(block).into_control(),
        });
        Ok(R::from_control(self.cursor().run(&self.oracle, &mut sink)?))
    }

    pub(crate) fn cursor(&self) -> Cursor<O::State> {
        Cursor::new(&self.settings)
    }
}
