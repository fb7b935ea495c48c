//! Saying which method a job would take, without its work.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::counter::{Counter, Goal, Next};
use super::cursor::Cursor;
use super::jump::{backwards_from, is_possible};
use super::limits::{check_passing, estimate_all};
use super::members::{check_length, contains, translate};
use super::method::{Method, Verb, Way};
use super::prefixes::Ranks;
use super::seam::{Measure, Source};
use crate::forms::Form;
use crate::words::{Error, Order, Result};

/// Says at once whether the words can be listed in their order.
///
/// # Errors
/// [`TooLarge`](crate::Error::TooLarge) if they are clearly too many to sort, and
/// [`BadParameter`](crate::Error::BadParameter) if the source lacks the order.
pub fn check_limit<S: Source>(source: &S) -> Result<()> {
    let cursor = Cursor::new(source)?;
    match source.options().order {
        Order::Lex => cursor.shortcut(source, Verb::List).map(drop),
        _ => Ok(()),
    }
}

/// The method that a job would take. For a sample it is that of a jump to the last word, and
/// [`explain_sampling`](super::explain_sampling) says whether ranks are drawn at all.
///
/// # Errors
/// Those with which the job would be refused before its work.
pub fn explain<S: Source>(source: &S, verb: Verb<'_>) -> Result<Method> {
    #[cfg(feature = "rand")]
    if verb == Verb::SampleByRank
        && let Some(draws) = super::automaton_draws::AutomatonDraws::of(source, true)?
    {
        return Ok(draws.method);
    }
    explain_in_order(source, verb).or_else(|error| match verb {
        Verb::Rank(_) | Verb::Unrank(_) => {
            Err(Ranks::advise(source, error, matches!(verb, Verb::Unrank(_))))
        }
        Verb::SampleByRank if source.options().after.is_none() => {
            Ranks::instead(source, &error, true).map(|(method, _)| method).ok_or(error)
        }
        _ => Err(error),
    })
}

/// The same without a look at any other order.
pub(super) fn explain_in_order<S: Source>(source: &S, verb: Verb<'_>) -> Result<Method> {
    let (mut cursor, mut number) = (Cursor::new(source)?, BigUint::ZERO);
    match verb {
        Verb::Count => cursor = cursor.unordered(source)?,
        Verb::Rank(letters) => {
            let word = S::Word::from_bytes(letters)?;
            check_length(source, &word)?;
            if !contains(source, &word)? {
                return Err(word.not_listed());
            }
        }
        Verb::Unrank(rank) if !is_possible(source, rank) => {
            return Err(Error::RankOutOfRange);
        }
        _ => {}
    }
    if let Some(method) = cursor.shortcut(source, verb)? {
        return Ok(method);
    }
    // What is left of the shortcuts is quick, so they can be taken.
    let (goal, wanted) = match verb {
        Verb::List => return Ok(Method::new(Way::Stream, source.estimate()? as f64)),
        Verb::Count => (Goal::Measure(Measure::Words, &mut number), f64::INFINITY),
        Verb::Rank(letters) => {
            cursor = backwards_from(source, &translate(source, &S::Word::from_bytes(letters)?))?;
            (Goal::Measure(Measure::Words, &mut number), f64::INFINITY)
        }
        Verb::Unrank(rank) => {
            number.clone_from(rank);
            (Goal::Skip(&mut number), 0.0)
        }
        _ => return explain_passing(source),
    };
    let next = Counter::new(source, &mut Default::default()).advance(&mut cursor, goal)??;
    let wanted = wanted.max(number.to_f64().unwrap_or(f64::INFINITY));
    Ok(match next {
        Next::Nothing => Method::new(Way::Formula, source.word_length() as f64),
        Next::PassStretch => {
            Method::new(Way::Pass, cursor.estimate(source, u64::MAX as f64)?.nodes_to_pass(wanted))
        }
    })
}

/// The method of passing all words.
///
/// # Errors
/// [`Error::TooLarge`] past the [limit](super::Options::walk_limit).
pub fn explain_passing<S: Source>(source: &S) -> Result<Method> {
    check_passing(source, source.options().walk_limit)??;
    Ok(Method::new(Way::Pass, estimate_all(source, u64::MAX as f64)?.nodes))
}
