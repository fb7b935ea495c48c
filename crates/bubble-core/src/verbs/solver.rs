//! Counts and samples that come from outside the walks, such as Burnside's lemma or Euler paths.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use num_bigint::BigUint;

use super::method::Method;
#[cfg(feature = "rand")]
use super::random::Random;
use crate::words::{Result, Statistic, Watch};

/// Exact counts and uniform samples of a language's words of one length; see
/// [`Options::set_solver`](super::Options::set_solver).
///
/// Words are in the language's own letters. `limits` are a listing's [letter limits](super::Source::letter_limits), so they
/// stand for all words, for one content, or for a range of binary weights.
pub trait Solver: Send + Sync {
    /// A way to count, if it has one. For [`Statistic::WordsByWeight`] there is a sum for each weight, rising.
    fn counting(&self, limits: &[usize], statistic: Statistic, need: Need) -> Option<Counting>;

    /// A way to draw, if it has one. A seed must keep its words, so a listing asks only where it would otherwise
    /// be refused, unless the solver [comes first](super::Options::solver_comes_first).
    ///
    /// # Errors
    /// [`Error::Empty`](crate::Error::Empty) if there is proved to be no word, or that the job is cancelled.
    #[cfg(feature = "rand")]
    fn draws(&self, limits: &[usize], watch: &Watch) -> Result<Option<Arc<dyn Draws>>> {
        let _ = (limits, watch);
        Ok(None)
    }

    /// Which part of the language keeps its words out of reach, for the end of a refusal.
    fn advice(&self, limits: &[usize]) -> Option<String> {
        let _ = limits;
        None
    }
}

/// Why a [`Solver`] is asked to count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Need {
    /// The listing may have a way of its own, so only one that is surely quicker is wanted.
    QuickerWay,
    /// Any way within the limits is wanted.
    AnyWay,
}

type Sums = Box<dyn FnOnce(&Watch) -> Result<Vec<BigUint>>>;

/// A count that is planned, and known to be within the limits.
pub struct Counting {
    method: Method,
    sums: Sums,
}

impl Counting {
    /// `sums` does the work of `method`, and fails only once the job is cancelled.
    pub fn new(
        method: Method,
        sums: impl FnOnce(&Watch) -> Result<Vec<BigUint>> + 'static,
    ) -> Self {
        Self { method, sums: Box::new(sums) }
    }

    /// The same count for the words with 0 and 1 exchanged, whose weights come in the other order.
    #[must_use]
    pub fn with_weights_reversed(self) -> Self {
        Self::new(self.method, |watch| Ok(self.run(watch)?.into_iter().rev().collect()))
    }

    /// Its method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Does the work.
    ///
    /// # Errors
    /// If the job is cancelled.
    pub fn run(self, watch: &Watch) -> Result<Vec<BigUint>> {
        (self.sums)(watch)
    }
}

/// Random attempts at a word, in which each word of the language is equally likely to come up.
#[cfg(feature = "rand")]
pub trait Draws: Send + Sync {
    /// The name of the method.
    fn way(&self) -> super::Way;

    /// One over the chance that an attempt gives a certain word. If no attempt fails, it is about the number of words.
    fn pool_size(&self) -> BigUint;

    /// Whether an attempt can fail. If none can, the language has a word, and no trial is needed.
    fn may_fail(&self) -> bool;

    /// How long an attempt takes beside the drawing of its letters, as a number of such letters.
    fn extra_cost(&self) -> usize {
        0
    }

    /// A word, unless the attempt fails.
    ///
    /// # Errors
    /// If the job is cancelled.
    fn attempt(&self, random: &mut Random, watch: &Watch) -> Result<Option<Vec<u8>>>;
}

/// A listing's solver, and whether the listing has all of its words.
#[derive(Clone)]
pub(super) struct Attached {
    pub(super) solver: Arc<dyn Solver>,
    pub(super) is_exact: bool,
    /// The letter limits for which a trial of its draws has found no word. Each way of sampling that fails asks
    /// for the solver again, and a refusal should not wait for the same trial each time.
    #[cfg(feature = "rand")]
    pub(super) fruitless: Arc<std::sync::OnceLock<Vec<usize>>>,
}

impl Attached {
    pub(super) fn new(solver: Arc<dyn Solver>, is_exact: bool) -> Self {
        Self {
            solver,
            is_exact,
            #[cfg(feature = "rand")]
            fruitless: Arc::default(),
        }
    }
}

// Released listings may cross a `catch_unwind`. A solver keeps only finished tables, which a panic cannot break.
impl UnwindSafe for Attached {}
impl RefUnwindSafe for Attached {}

impl fmt::Debug for Attached {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("is_exact", &self.is_exact).finish_non_exhaustive()
    }
}

impl fmt::Debug for Counting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Counting").field("method", &self.method).finish_non_exhaustive()
    }
}
