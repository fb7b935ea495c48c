//! An oracle with a reader put beside it.

use std::fmt;

use crate::oracles::{Erased, Oracle};
use crate::readers::AnyReader;

/// A language that streams in lexicographic order, from [`Oracle::with_reader`].
#[derive(Clone, Copy)]
pub struct WithReader<O, F>(pub(crate) O, pub(crate) F);

impl<O: Oracle, F: Fn(usize) -> Option<AnyReader>> Oracle for WithReader<O, F> {
    type State = O::State;

    crate::forward_oracle!(@typed but_reader |this| this.0);

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.1(length)
    }

    #[inline(always)]
    fn erased<'a>(&'a self, state: &'a Self::State) -> Option<Erased<'a>> {
        self.0.erased(state)
    }
}

impl<O: fmt::Debug, F> fmt::Debug for WithReader<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("WithReader").field(&self.0).finish_non_exhaustive()
    }
}
