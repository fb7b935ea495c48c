//! Saying which method a job would take, without its work.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::counter::{Counter, Goal, Next};
use super::cursor::Cursor;
use super::jump::{backwards_from, is_possible, words_before};
use super::limits::estimate_all;
use super::members::{check_length, contains, translate};
use super::method::{Method, Verb, Way};
use super::passing_limit::{check_passing, reads_too_many};
use super::prefixes::{PrefixWalk, Ranks, counting_reader};
use super::seam::{Measure, Source};
use super::solver::Counting;
use super::solving::solve_or_walk;
use crate::forms::Form;
use crate::words::{Error, Order, Result, Statistic};

/// So many words are passed in a moment.
const FEW_TO_PASS: f64 = 1e7;

/// Says at once whether the words can be listed in their order.
///
/// # Errors
/// [`TooLarge`](crate::Error::TooLarge) if they are clearly too many to sort, and
/// [`BadParameter`](crate::Error::BadParameter) if the source lacks the order.
pub fn check_limit<S: Source>(source: &S) -> Result<()> {
    let cursor = Cursor::new(source)?;
    match source.options().order {
        order if order == Order::Lex || source.options().walks_prefixes => {
            cursor.shortcut(source, Verb::List).map(drop)
        }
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
    if verb == Verb::SampleByRank {
        return explain_by_rank(source);
    }
    let solve = |counting: Counting| Ok(counting.method());
    match verb {
        Verb::Count => {
            solve_or_walk(source, Statistic::Words, solve, || explain_walk(source, verb))
        }
        _ => explain_walk(source, verb),
    }
}

/// The method that a sample by rank would take.
#[cfg(feature = "rand")]
fn explain_by_rank(source: &impl Source) -> Result<Method> {
    match super::automaton_draws::AutomatonDraws::exact(source)? {
        Some(draws) => Ok(draws.method),
        None => explain_walk(source, Verb::SampleByRank)
            .or_else(|error| Ok(super::solver_draws::solver_instead(source, error)?.method())),
    }
}

/// The method of a job that takes neither an automaton's draws nor a solver.
fn explain_walk<S: Source>(source: &S, verb: Verb<'_>) -> Result<Method> {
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
        Verb::Count if counting_reader(source).is_some() => {
            return Ok(Method::new(Way::Keys, (source.word_length() as f64).powi(2)));
        }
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
    let mut tables = Default::default();
    let mut counter = Counter::new(source, &mut tables);
    let is_skip = match verb {
        Verb::List => return explain_stream(source, &cursor),
        Verb::Count => {
            counter.measures_all = true;
            false
        }
        Verb::Rank(letters) => {
            let own = translate(source, &S::Word::from_bytes(letters)?);
            counter.limit_jump(|| words_before(source, &own))?;
            cursor = backwards_from(source, &own)?;
            false
        }
        Verb::Unrank(rank) => {
            counter.limit_jump(|| Ok(rank.to_f64().unwrap_or(f64::INFINITY)))?;
            number.clone_from(rank);
            true
        }
        _ => return explain_passing(source),
    };
    let mut passed = 0.0;
    loop {
        let goal = if is_skip {
            Goal::Skip(&mut number)
        } else {
            Goal::Measure(Measure::Words, &mut number)
        };
        if let Next::Nothing = counter.advance(&mut cursor, goal)?? {
            return Ok(Method::new(Way::Formula, source.word_length() as f64));
        }
        let wanted = number.to_f64().filter(|_| is_skip).unwrap_or(f64::INFINITY);
        let stretch = cursor.estimate(source, u64::MAX as f64)?;
        passed += stretch.nodes_to_pass(wanted);
        // A jump may pass a few small trees before the one in which its work lies.
        let is_prelude = is_skip && passed < FEW_TO_PASS && wanted > 2.0 * FEW_TO_PASS;
        if !is_prelude || !counter.pass_stretch(&mut cursor, &mut number)? {
            return Ok(Method::new(Way::Pass, passed));
        }
    }
}

/// A stream needs no estimate, so it is refused only if its first tree is.
fn explain_stream<S: Source>(source: &S, cursor: &Cursor<S>) -> Result<Method> {
    if source.options().order != Order::Lex {
        // An estimate that is content with no word looks at the first tree alone.
        cursor.estimate(source, 0.0)?;
    }
    Ok(Method::new(Way::Stream, rough_count(source)?))
}

/// About how many words there are, as far as a `u64` goes. Where the trees would take long or are past a limit,
/// the reader serves.
pub(super) fn rough_count<S: Source>(source: &S) -> Result<f64> {
    let is_exact = source.reader().is_some_and(|reader| !reader.is_loose);
    if is_exact && source.all_words() > u64::MAX as f64 && reads_too_many(source, u64::MAX)? {
        return Ok(u64::MAX as f64);
    }
    match source.estimate() {
        Err(error @ Error::TooLarge(_)) => {
            let words =
                PrefixWalk::new(source, source.reader().ok_or(error)?, None, false)?.words_read();
            Ok(words.min(u64::MAX as f64))
        }
        words => Ok(words? as f64),
    }
}

/// The method of passing all words.
///
/// # Errors
/// [`Error::TooLarge`] past the [limit](super::Options::walk_limit).
pub fn explain_passing<S: Source>(source: &S) -> Result<Method> {
    check_passing(source, source.options().walk_limit)??;
    Ok(Method::new(Way::Pass, estimate_all(source, u64::MAX as f64)?.nodes))
}
