//! Counts and samples that come from outside the walks, such as Burnside's lemma or Euler paths.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use num_bigint::BigUint;

use super::method::Method;
#[cfg(feature = "rand")]
use super::random::Random;
use super::seam::Source;
use crate::words::{Error, Result, Statistic, Watch};

/// Exact counts and uniform samples of a language's words of one length; see
/// [`Options::set_solver`](super::Options::set_solver).
///
/// Words are in the language's own letters. `limits` are a listing's [letter limits](Source::letter_limits), so they
/// stand for all words, for one content, or for a range of binary weights.
pub trait Solver: Send + Sync {
    /// A way to count, if it has one. For [`Statistic::WordsByWeight`] there is a sum for each weight, rising.
    fn counting(&self, limits: &[usize], statistic: Statistic, need: Need) -> Option<Counting>;

    /// A way to draw, if it has one. A seed must keep its words, so a listing asks only where it would otherwise
    /// be refused, unless the solver [comes first](super::Options::solver_comes_first).
    ///
    /// # Errors
    /// [`Error::Empty`] if there is proved to be no word, or that the job is cancelled.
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
}

/// The way in which the source's solver would count it, if it has one. Weights are as they come out.
pub fn solver_counting(source: &impl Source, statistic: Statistic, need: Need) -> Option<Counting> {
    let options = source.options();
    let is_whole = options.after.is_none() && options.shard.is_none() && options.uses_formulas;
    let attached = options.solver.as_ref().filter(|own| own.is_exact && is_whole)?;
    let limits = Some(source.letter_limits()).filter(|limits| !limits.is_empty())?;
    let need = if options.solver_comes_first { Need::AnyWay } else { need };
    let counting = attached.solver.counting(&limits, statistic, need)?;
    Some(if options.dual { counting.with_weights_reversed() } else { counting })
}

/// The result of a count by the source's solver where that is quicker, else by `walk`, and by the solver after all
/// if `walk` is refused.
pub(crate) fn solve_or_walk<T>(
    source: &impl Source,
    statistic: Statistic,
    solve: impl FnOnce(Counting) -> Result<T>,
    walk: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if let Some(counting) = solver_counting(source, statistic, Need::QuickerWay) {
        return solve(counting);
    }
    match walk() {
        Err(error @ Error::TooLarge(_)) => solve(
            solver_counting(source, statistic, Need::AnyWay)
                .ok_or_else(|| with_advice(source, error))?,
        ),
        result => result,
    }
}

/// Adds the [advice](Solver::advice) of the source's solver to a refusal. Any other error stays as it is.
pub fn with_advice(source: &impl Source, error: Error) -> Error {
    let (Error::TooLarge(cause), Some(attached)) = (&error, &source.options().solver) else {
        return error;
    };
    match attached.solver.advice(&source.letter_limits()) {
        Some(advice) if !cause.contains(&advice) => Error::TooLarge(format!("{cause}. {advice}")),
        _ => error,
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
