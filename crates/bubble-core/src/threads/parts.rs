//! A listing cut into independent parts.

use std::fmt;
use std::ops::ControlFlow::Continue;
use std::sync::Mutex;

use super::turns::lock;
use crate::blocks::BlockSource;
use crate::combinators::walk;
use crate::counting::{Measure, Tally, check_whole_walk};
use crate::oracles::{Listing, Oracle};
use crate::traversal::{Path, Plan};
use crate::words::{Error, Order, Result, Shard};

/// A listing cut into runs of whole subtrees, hundreds or more for each large weight, which can
/// be counted apart: on threads, or between checkpoints.
///
/// The cuts are where the [`Shard`] rule stops reading, so they are the same on every machine.
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let listing = from_membership(|_| true).words(20)?.weight(4);
/// let parts = listing.parts()?;
/// let total: u128 = (0..parts.len()).map(|part| parts.count(part)).sum::<Result<_, _>>()?;
/// assert_eq!(total, 4845);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub struct Parts<'a, O: Oracle> {
    listing: &'a Listing<O>,
    paths: Vec<Path<O::State>>,
    /// One part is too short to earn its tables, so they pass from part to part.
    spare_blocks: Mutex<Vec<BlockSource>>,
}

impl<O: Oracle> Listing<O> {
    /// Cuts the listing into [`Parts`], in its order.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the [`walk_limit`](Self::walk_limit), and [`Error::BadParameter`]
    /// in lexicographic order, which keeps no subtree together.
    pub fn parts(&self) -> Result<Parts<'_, O>> {
        if self.settings.order == Order::Lex {
            return Err(Error::BadParameter("a sorted listing has no parts".into()));
        }
        check_whole_walk(&self.oracle, &self.settings)?;
        let mut plan = Plan::new(&self.settings);
        plan.shard.get_or_insert(Shard::WHOLE);
        let paths = std::iter::from_fn(|| plan.next(&self.oracle).transpose());
        Ok(Parts {
            listing: self,
            paths: paths.collect::<Result<_>>()?,
            spare_blocks: Mutex::default(),
        })
    }
}

impl<O: Oracle> Parts<'_, O> {
    /// The number of parts.
    pub fn len(&self) -> usize {
        self.paths.len()
    }

    /// Whether there is no part, and so no word.
    pub fn is_empty(&self) -> bool {
        self.paths.is_empty()
    }

    /// The weight that all words of a part have, or `None` past the last part.
    pub fn weight(&self, part: usize) -> Option<usize> {
        self.paths.get(part).map(|path| self.listing.settings.translate(&path.word).weight())
    }

    /// The number of words in a part, found block by block.
    ///
    /// # Errors
    /// [`Error::BadParameter`] past the last part, or a faulty oracle's [`Error::TooManyChildren`].
    pub fn count(&self, part: usize) -> Result<u128> {
        self.measure(part, Measure::Words)
    }

    /// [`Listing::sum_critical_prefixes`] for one part.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn sum_critical_prefixes(&self, part: usize) -> Result<u128> {
        self.measure(part, Measure::CriticalPrefixes)
    }

    fn measure(&self, part: usize, measure: Measure) -> Result<u128> {
        let Listing { oracle, settings } = self.listing;
        let mut tally = Tally::new(measure);
        let past_the_last = || {
            Error::BadParameter(format!(
                "there is no part {part} among {}, numbered from 0",
                self.len()
            ))
        };
        let mut path = self.paths.get(part).cloned().ok_or_else(past_the_last)?;
        let mut blocks =
            lock(&self.spare_blocks).pop().unwrap_or_else(|| BlockSource::new(settings));
        let Continue(()) = walk(oracle, &mut path, 0, &mut blocks, &mut tally)?;
        lock(&self.spare_blocks).push(blocks);
        Ok(tally.total())
    }
}

impl<O: Oracle> fmt::Debug for Parts<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts").field("len", &self.len()).finish_non_exhaustive()
    }
}

#[cfg(feature = "rayon")]
impl<O: Oracle<State: Send> + Sync> Listing<O> {
    /// [`fold`](Self::fold) on rayon's threads. Each stretch of the listing is folded from
    /// `identity()`, and `reduce` joins neighbouring results in the listing's order.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let all = from_membership(|_| true).words(18)?;
    /// let ones = all.par_fold(|| 0, |ones, word| ones + word.weight(), |a, b| a + b)?;
    /// assert_eq!(ones, 18 << 17);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parts`](Self::parts).
    pub fn par_fold<A: Send>(
        &self,
        identity: impl Fn() -> A + Sync,
        step: impl Fn(A, &crate::words::Word) -> A + Sync,
        reduce: impl Fn(A, A) -> A + Sync,
    ) -> Result<A> {
        use rayon::prelude::*;

        let Self { oracle, settings } = self;
        if settings.order == Order::Lex {
            return self.fold(identity(), step);
        }
        let start = || (self.cursor().taking(crate::blocks::Breadth::Wide).blocks, identity());
        let fold_part = |(mut blocks, value), mut path| {
            let step = |value, word: &crate::words::Word| {
                Continue::<std::convert::Infallible, A>(step(value, word))
            };
            let mut sink = crate::listings::Fold::new(settings.instruction_set, value, step);
            let Continue(()) = crate::listings::show_inlined(
                oracle,
                &mut path,
                &mut blocks,
                settings.dual,
                &mut sink,
            )?;
            Ok((blocks, sink.finish()))
        };
        let paths = self.parts()?.paths;
        // Parts differ widely in size, so no thread may keep a long run of them to itself.
        let run_length = paths.len().div_ceil(16 * rayon::current_num_threads()).max(1);
        let folded = paths.into_par_iter().with_max_len(run_length).try_fold(start, fold_part);
        folded.map(|run| run.map(|(_, value)| value)).try_reduce(&identity, |a, b| Ok(reduce(a, b)))
    }
}
