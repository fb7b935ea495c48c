//! The visitors of a listing.

use std::ops::ControlFlow::Continue;

use crate::blocks::Breadth;
use crate::listings::{Cursor, EachBlock, Flow, Fold, Visit};
use crate::oracles::{Listing, Oracle};
use crate::traversal::Path;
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
        let step = move |(), word: &Word| visitor(word).into_control();
        let mut sink = Visit(Fold::new(self.settings.instruction_set, (), step));
        Ok(R::from_control(
            self.cursor().taking(Breadth::Wide).run_inlined(&self.oracle, &mut sink)?,
        ))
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
        self.cursor().fold(&self.oracle, initial, step)
    }

    /// Like [`visit`](Self::visit), with many words at a time; see [`Block`].
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn visit_blocks<R: Flow>(&self, mut visitor: impl FnMut(Block<'_>) -> R) -> Result<R> {
        let mut sink = EachBlock(|block: Block<'_>| match block.heads() {
            [] => Continue(()),
            _ => visitor(block).into_control(),
        });
        Ok(R::from_control(self.cursor().taking(Breadth::Narrow).run(&self.oracle, &mut sink)?))
    }

    /// The chosen weights at which the language has a tree, rising. Only under a filter can such a
    /// weight lack words.
    ///
    /// # Errors
    /// [`Error::TooManyChildren`](crate::Error::TooManyChildren), from a faulty oracle only.
    pub fn tree_weights(&self) -> Result<Vec<usize>> {
        let (length, is_dual) = (self.settings.length, self.settings.dual);
        let rooted = |weight| {
            let root =
                Path::root(&self.oracle, length, if is_dual { length - weight } else { weight });
            root.map(|root| (!root.is_empty()).then_some(weight)).transpose()
        };
        self.weight_range().filter_map(rooted).collect()
    }

    pub(crate) fn cursor(&self) -> Cursor<O::State> {
        Cursor::new(&self.settings)
    }
}
