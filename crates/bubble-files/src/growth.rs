//! How a language grows with the length.

use bubble_core::{BigUint, Progress, Statistic};
use bubble_languages::{Choice, CountOptions, CountPlan, Language, Span};
use num_traits::{ToPrimitive, Zero};

use crate::error::{Error, Result};

/// Where the longest length has no critical sum, the others get one only from this many words.
const QUICK_WALK: u64 = 1 << 29;

/// The figures of one length. Quotients are rounded to six decimals.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GrowthRow {
    /// The length.
    pub length: usize,
    /// The number of words.
    pub count: BigUint,
    /// That over the count of the last length before that can have words.
    pub ratio: Option<f64>,
    /// The sum of the words' critical prefix lengths, taken before any exchange of 0 and 1, where
    /// that is within reach.
    pub critical_sum: Option<BigUint>,
    /// Their mean.
    pub critical_mean: Option<f64>,
}

/// The longest of these lengths that can have words, or else the shortest.
#[doc(hidden)]
pub fn longest_with_words(language: &Language, lengths: Span) -> usize {
    let last = lengths.last();
    lengths.first().max(last - last % language.length_step())
}

/// The longest length that can have words, once both ends are known to be allowed. It is planned
/// first, so that a hopeless range is refused at once.
pub(crate) fn hardest_length(language: &Language, choice: &Choice, lengths: Span) -> Result<usize> {
    for length in [lengths.last(), lengths.first()] {
        let _ = choice.listing(language, length)?;
    }
    Ok(longest_with_words(language, lengths))
}

/// The quotient rounded to six decimals, however large its terms.
fn quotient(dividend: &BigUint, divisor: &BigUint) -> Option<f64> {
    let millionths =
        (!divisor.is_zero()).then(|| (dividend * 2_000_000_u32 / divisor + 1_u8) / 2_u8)?;
    Some(millionths.to_f64()? / 1e6)
}

/// A row for each length, counted as it is asked for.
///
/// ```
/// let progress = Default::default();
/// let rows = bubble_files::growth("pnw".parse()?, "4..5".parse()?, Default::default(), &progress)?;
/// assert_eq!(rows.last().transpose()?.and_then(|row| row.ratio), Some(14.0 / 8.0));
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// At once, if the count of the longest length is past a limit.
pub fn growth(
    language: Language,
    lengths: Span,
    choice: Choice,
    progress: &Progress,
) -> Result<impl Iterator<Item = Result<GrowthRow>> + use<>> {
    let (hardest, step) = (hardest_length(&language, &choice, lengths)?, language.length_step());
    let before =
        lengths.first().checked_sub(1).filter(|_| choice.implied_length(&language).is_none());
    // Over larger alphabets each word is looked at, where a formula often gives the count at once.
    let (progress, longest_walk) =
        (progress.clone(), (!choice.is_binary()).then_some(8 * QUICK_WALK));
    let plan = move |length, statistic, walk_limit| {
        let mut options = CountOptions::new(statistic);
        options.walk_limit = walk_limit;
        CountPlan::new(&language, &choice, length, options, &progress)
    };
    let sums = |plan: CountPlan| plan.run(None, |_| Ok::<_, Error>(())).map(|count| count.sums);
    let (mut hardest_plan, walk_limit) =
        match plan(hardest, Statistic::CriticalPrefixes, longest_walk)? {
            Ok(with_sums) => (Some(with_sums), None),
            Err(_) => (Some(plan(hardest, Statistic::Words, None)??), Some(QUICK_WALK)),
        };
    let mut previous = match before {
        Some(length) => {
            sums(plan(length - length % step, Statistic::Words, None)??)?.swap_remove(0)
        }
        None => BigUint::ZERO,
    };
    let mut has_sums = true;
    Ok(lengths.values().map(move |length| {
        let mut planned = hardest_plan.take_if(|_| length == hardest);
        if planned.is_none() && has_sums {
            planned = plan(length, Statistic::CriticalPrefixes, walk_limit)?.ok();
            has_sums = planned.is_some();
        }
        let planned = match planned {
            Some(planned) => planned,
            None => plan(length, Statistic::Words, None)??,
        };
        let mut sums = sums(planned)?.into_iter();
        let (count, critical_sum) = (sums.next().unwrap_or_default(), sums.next());
        let has_words = length.is_multiple_of(step);
        let ratio = quotient(&count, &previous).filter(|_| has_words);
        if has_words {
            previous.clone_from(&count);
        }
        let critical_mean = critical_sum.as_ref().and_then(|sum| quotient(sum, &count));
        Ok(GrowthRow { length, count, ratio, critical_sum, critical_mean })
    }))
}
