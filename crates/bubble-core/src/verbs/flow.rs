//! What a visitor may return.

use std::ops::ControlFlow::{self, Break, Continue};

/// What a visitor may return: `()` to see every word, a [`ControlFlow`] to stop early, or a
/// [`Result`] to fail. The visit returns the value that stopped it, else the one that goes on.
pub trait Flow: sealed::Sealed {}

mod sealed {
    pub trait Sealed: Sized {
        fn proceed() -> Self;

        fn stops(&self) -> bool;
    }
}

/// The value with which a visitor stopped its visit, if it has.
#[derive(Debug)]
pub struct Outcome<R>(Option<R>);

impl<R: Flow> Outcome<R> {
    /// A visit that has not stopped.
    #[inline]
    pub fn new() -> Self {
        Self(None)
    }

    /// Takes what the visitor returned, and says whether to go on.
    #[inline(always)]
    pub fn note(&mut self, flow: R) -> ControlFlow<()> {
        if flow.stops() {
            self.0 = Some(flow);
            return Break(());
        }
        Continue(())
    }

    /// The value that the visit returns.
    #[inline]
    pub fn finish(self) -> R {
        self.0.unwrap_or_else(R::proceed)
    }
}

impl<R: Flow> Default for Outcome<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl Flow for () {}
impl<B> Flow for ControlFlow<B> {}
impl<E> Flow for Result<(), E> {}

impl sealed::Sealed for () {
    #[inline(always)]
    fn proceed() {}

    #[inline(always)]
    fn stops(&self) -> bool {
        false
    }
}

impl<B> sealed::Sealed for ControlFlow<B> {
    #[inline(always)]
    fn proceed() -> Self {
        Continue(())
    }

    #[inline(always)]
    fn stops(&self) -> bool {
        self.is_break()
    }
}

impl<E> sealed::Sealed for Result<(), E> {
    #[inline(always)]
    fn proceed() -> Self {
        Ok(())
    }

    #[inline(always)]
    fn stops(&self) -> bool {
        self.is_err()
    }
}
