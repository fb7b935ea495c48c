//! A listing cut into parts that can be counted apart.

use std::fmt;
use std::ops::ControlFlow::{self, Break};
use std::sync::Mutex;

use super::members::translate;
use super::method::Attempt;
use super::passing::Passing;
use super::passing_limit::check_passing;
use super::seam::{Measure, Pause, Source, Walk};
use crate::forms::{Form, Sink, Words};
use crate::words::{Error, Order, Result, lock};

/// The [parts](Walk::parts) of a source, which each method takes again.
pub struct Parts<S: Source> {
    walks: Vec<S::Walk>,
    /// One part is too short to pay for its tables, so they pass from part to part.
    spare_blocks: Mutex<Vec<<S::Walk as Walk<S>>::Blocks>>,
}

impl<S: Source> Parts<S> {
    /// Cuts a listing, unless it has more words than its [limit](super::Options::walk_limit).
    ///
    /// # Errors
    /// [`Error::BadParameter`] in lexicographic order, which keeps no subtree together.
    pub fn new(source: &S) -> Attempt<Self> {
        let options = source.options();
        if options.order == Order::Lex || options.walks_prefixes {
            return Err(Error::BadParameter(
                "a listing that is found in lexicographic order has no parts".into(),
            ));
        }
        if let Err(refusal) = check_passing(source, options.walk_limit)? {
            return Ok(Err(refusal));
        }
        let whole = S::Walk::start(source, options.after.as_ref(), options.reversed)?;
        Ok(Ok(Self { walks: whole.parts(source)?, spare_blocks: Mutex::default() }))
    }

    /// The walk of each part, in the listing's order.
    pub fn walks(&self) -> &[S::Walk] {
        &self.walks
    }

    /// The measure of a part's words, found by passing them.
    ///
    /// # Errors
    /// [`Error::BadParameter`] past the last part, or a faulty oracle's.
    pub fn measure(&self, source: &S, part: usize, measure: Measure) -> Result<u128> {
        let mut sum = 0;
        self.with_part(part, |walk, blocks| {
            let mut sink = Passing::all(measure);
            let pause = walk.run(source, blocks, &mut sink)?;
            sum += sink.sum;
            Ok(pause == Pause::End)
        })?;
        Ok(sum)
    }

    /// The first word of a part, as it comes out.
    ///
    /// # Errors
    /// As for [`measure`](Self::measure).
    pub fn first_word(&self, source: &S, part: usize) -> Result<Option<S::Word>> {
        let mut first = First(None);
        self.with_part(part, |walk, blocks| {
            Ok(walk.run(source, blocks, &mut first)? != Pause::Stretch)
        })?;
        Ok(first.0.map(|own| translate(source, &own)))
    }

    /// Repeats `step` until it says that it is done.
    fn with_part(
        &self,
        part: usize,
        mut step: impl FnMut(&mut S::Walk, &mut <S::Walk as Walk<S>>::Blocks) -> Result<bool>,
    ) -> Result<()> {
        let mut walk = self.walks.get(part).cloned().ok_or_else(|| {
            let parts = self.walks.len();
            Error::BadParameter(format!("there is no part {part} among {parts}, numbered from 0"))
        })?;
        let mut blocks = lock(&self.spare_blocks).pop().unwrap_or_default();
        while !step(&mut walk, &mut blocks)? {}
        lock(&self.spare_blocks).push(blocks);
        Ok(())
    }
}

struct First<F>(Option<F>);

impl<F: Form> Sink<F> for First<F> {
    fn word(&mut self, word: &F) -> ControlFlow<()> {
        self.0 = Some(word.clone());
        Break(())
    }

    fn block(&mut self, block: &mut F::Block<'_>) -> ControlFlow<()> {
        self.word(&block.word(0))
    }
}

impl<S: Source> fmt::Debug for Parts<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts").field("len", &self.walks.len()).finish_non_exhaustive()
    }
}
