//! Where a count asks a listing's [`Solver`](super::Solver), and where a refusal takes its advice.

use super::seam::Source;
use super::solver::{Counting, Need};
use crate::words::{Error, Result, Statistic};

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

/// Adds the [advice](super::Solver::advice) of the source's solver to a refusal. Any other error stays as it is.
pub fn with_advice(source: &impl Source, error: Error) -> Error {
    let (Error::TooLarge(cause), Some(attached)) = (&error, &source.options().solver) else {
        return error;
    };
    match attached.solver.advice(&source.letter_limits()) {
        Some(advice) if !cause.contains(&advice) => Error::TooLarge(format!("{cause}. {advice}")),
        _ => error,
    }
}
