//! The limits on passing and on sorting words, which are checked before the work begins.

use num_bigint::BigUint;

use super::method::{Attempt, JUMP_LIMIT, Refusal};
use super::prefixes::PrefixWalk;
use super::seam::{Estimate, Measure, Reach, Source, Walk, estimate_trees};
use crate::forms::bits_per_letter;
use crate::words::{Order, Result};

/// A jump past the [`JUMP_LIMIT`] may pass only so many: the rest has to be spared by shortcuts.
pub(super) const FAR_JUMP_LIMIT: u64 = JUMP_LIMIT / 100;

const MAX_SORTED_WORDS: usize = 1 << 27;
const MAX_SORTED_BYTES: usize = 2 << 30;
/// Any other order than the lexicographic one compares whole words, which take about so many bytes beside their
/// letters, and much longer than packed ones.
const UNPACKED_BYTES: usize = 96;
const MAX_REORDERED_WORDS: usize = 1 << 23;
const SMALL_SORT_BITS: usize = 8 * (32 << 20);
const FEW_SHARDS: usize = 64;

/// Whether a listing could have more than `limit` words to pass, so that an estimate is needed.
pub(super) fn may_exceed(source: &impl Source, limit: u64) -> bool {
    limit < u64::MAX && source.all_words() > limit as f64
}

/// What a walk through all words of the source passes.
pub(super) fn estimate_all<S: Source>(source: &S, enough: f64) -> Result<Estimate> {
    let options = source.options();
    if options.walks_prefixes {
        let after = options.after.as_ref().filter(|_| options.order == Order::Lex);
        return PrefixWalk::start(source, after, options.runs_backwards())?
            .estimate(source, enough);
    }
    estimate_trees(source, enough)
}

/// [`Source::estimate`] for a source that [walks prefixes](super::Options::walks_prefixes).
///
/// # Errors
/// A faulty oracle's.
pub fn estimate_by_prefixes(source: &impl Source) -> Result<u64> {
    Ok(estimate_all(source, u64::MAX as f64)?.words.round() as u64)
}

/// Refuses to pass all of a listing's words, if an estimate of its trees has more than `limit`.
pub(super) fn check_trees(source: &impl Source, limit: u64) -> Attempt<()> {
    if may_exceed(source, limit) && estimate_all(source, limit as f64)?.nodes > limit as f64 {
        return Ok(Err(too_many_to_pass(source, limit, &Reach::NoShortcut)));
    }
    Ok(Ok(()))
}

pub(super) fn too_many_to_pass(source: &impl Source, limit: u64, reach: &Reach) -> Refusal {
    let (lacking, advice) = match reach {
        _ if source.options().walks_prefixes => {
            ("a shortcut for this job", "choose shorter words, or fewer of them".to_owned())
        }
        // The shortcut reaches further than passing does, so the length up to which that works is no guide.
        Reach::PastLimit(shortcut) => (&shortcut[..], source.advice(0)),
        _ => ("a shortcut for this language and size", source.advice(limit)),
    };
    Refusal(format!(
        "this would take too long: without {lacking}, it has to go through more words than the \
         limit of {limit:e}; {advice}"
    ))
}

/// The bits of a packed word.
pub(super) fn packed_bits(source: &impl Source) -> usize {
    source.word_length() * bits_per_letter(source.alphabet())
}

/// The most words that are sorted. Those of more than two limbs take four bytes for their place.
pub(super) fn sorting_limit(source: &impl Source) -> usize {
    if source.options().walks_prefixes {
        return MAX_REORDERED_WORDS
            .min(MAX_SORTED_BYTES / (2 * source.word_length() + UNPACKED_BYTES));
    }
    let limbs = packed_bits(source).div_ceil(64).max(1);
    MAX_SORTED_WORDS.min(MAX_SORTED_BYTES / (8 * limbs + if limbs > 2 { 4 } else { 0 }))
}

pub(super) fn too_many_to_sort(source: &impl Source) -> Refusal {
    if source.options().walks_prefixes {
        return Refusal(format!(
            "this language is found in lexicographic order, so any other is sorted in memory, and there are more \
             than the limit of {} words of this length; choose the order lex",
            sorting_limit(source)
        ));
    }
    Refusal(format!(
        "without a reader, lexicographic order is sorted in memory, and there are more than the \
         limit of {} words of this length; give the oracle a `reader`, write the language as a \
         machine, or choose one weight or content, a shorter length or another order",
        sorting_limit(source)
    ))
}

/// Whether the listing is a shard that is better sorted, even with a reader. A shard is whole subtrees,
/// but hardly two of its words share a long prefix, so a walk of prefixes has to test every word.
pub(super) fn is_better_sorted<S: Source>(source: &S) -> bool {
    source.options().shard.is_some_and(|shard| {
        let small = SMALL_SORT_BITS / packed_bits(source).max(1).next_multiple_of(64);
        let most = if shard.total() > FEW_SHARDS { sorting_limit(source) / 2 } else { small };
        source.estimate().is_ok_and(|words| words <= most as u64)
    })
}

/// Refuses a sort that is clearly too large. A narrow case is put to `count`, which gives as many
/// words as it is sure of; else it shows only when the memory is full.
pub(super) fn check_sorting<S: Source>(
    source: &S,
    count: impl FnOnce() -> Result<BigUint>,
) -> Attempt<()> {
    let limit = sorting_limit(source) as u64;
    // The words before the start are passed, and not kept.
    if source.options().after.is_none() && may_exceed(source, limit) {
        let is_too_large = match source.estimate()? as f64 / limit as f64 {
            ..0.25 => false,
            ..16.0 => count()? > limit.into(),
            _ => true,
        };
        if is_too_large {
            return Ok(Err(too_many_to_sort(source)));
        }
    }
    check_trees(source, JUMP_LIMIT)
}

/// Refuses to sort a listing that is clearly too large, or that the source's shortcuts count as such.
///
/// # Errors
/// A faulty oracle's.
pub fn check_sorting_closely<S: Source>(source: &S) -> Attempt<()> {
    check_sorting(source, || {
        if source.options().walks_prefixes {
            return Ok(BigUint::ZERO);
        }
        let (mut walk, mut words) = (S::Walk::start(source, None, false)?, BigUint::ZERO);
        walk.measure(source, &mut Default::default(), Measure::Words, &mut words).map(|_| words)
    })
}
