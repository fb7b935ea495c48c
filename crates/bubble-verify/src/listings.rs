//! Streaming comparisons of a listing with what it should be.

use std::iter;

use bubble_core::{
    InstructionSet, Listing, Oracle, Order, Word, binomial, from_children, from_membership,
};

use crate::opaque::Opaque;
use crate::{Fault, exhaustive};

/// Up to this many binary words, a weight is checked by trying each.
pub const BRUTE_FORCE_WORDS: u64 = 3_000_000;

/// Checks that the language's words of this length and weight are, in cool-lex order, exactly
/// those that pass `is_member`, and counts them.
///
/// A weight with up to three million binary words is compared with brute force. A larger one is
/// compared with the traversal that asks only `is_member`, which takes the bubble property on trust.
/// For a [filtered](Oracle::is_filtered) oracle, that traversal passes every word of the weight.
///
/// ```
/// use bubble_core::from_children;
/// use bubble_verify::check_listing;
///
/// let all = from_children(|node| node.zeros());
/// assert_eq!(check_listing(&all, |_| true, 6, 3), Ok(20));
/// let fault = check_listing(&all, |word| word.get(0) == Some(true), 6, 3).unwrap_err();
/// assert_eq!(fault.to_string(), "011100 is not in the language");
/// ```
///
/// # Errors
/// The first [`Fault::Stranger`], [`Fault::Missing`] or [`Fault::OutOfOrder`].
pub fn check_listing<O: Oracle>(
    oracle: &O,
    is_member: impl Fn(&Word) -> bool,
    length: usize,
    weight: usize,
) -> Result<u64, Fault> {
    check_opaque(&Opaque::new(oracle), &is_member, length, weight)
}

fn check_opaque(
    oracle: &Opaque<'_>,
    is_member: &dyn Fn(&Word) -> bool,
    length: usize,
    weight: usize,
) -> Result<u64, Fault> {
    let listing = oracle.clone().words(length)?.weight(weight);
    if binomial::<u64>(length, weight).is_ok_and(|words| words <= BRUTE_FORCE_WORDS) {
        compare(&listing, exhaustive::members(length, weight, is_member), is_member, u64::MAX)
    } else if oracle.is_filtered() {
        let all = from_children(|node| node.zeros()).words(length)?.weight(weight);
        compare(&listing, all.plain().into_iter().filter(is_member), is_member, u64::MAX)
    } else {
        let expected = from_membership(is_member).words(length)?.weight(weight);
        compare(&listing, expected, is_member, u64::MAX)
    }
}

/// Checks that narrow and wide blocks give the same words as the [plain](Listing::plain) traversal, at each
/// instruction set of this processor.
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// bubble_verify::check_fast_path(&from_membership(|_| true).words(18)?.weight(3))?;
/// # Ok::<(), bubble_verify::Fault>(())
/// ```
///
/// # Errors
/// The first [`Fault::WrongBlock`].
pub fn check_fast_path<O: Oracle>(listing: &Listing<O>) -> Result<(), Fault> {
    check_fast_start(&listing.by_ref().map_oracle(Opaque::new), u64::MAX)
}

/// [`check_fast_path`] on the first `limit` words.
pub(crate) fn check_fast_start(listing: &Listing<Opaque<'_>>, limit: u64) -> Result<(), Fault> {
    let mut fast: Vec<_> = InstructionSet::available()
        .flat_map(|set| [(set, false), (set, true)])
        .map(|(set, wide)| {
            (set, listing.clone().instruction_set(set).wide_blocks(wide).into_iter())
        })
        .collect();
    let mut plain = listing.clone().plain().into_iter();
    for _ in 0..limit {
        let expected = plain.try_next()?;
        for (set, words) in &mut fast {
            let found = words.try_next()?;
            if found != expected {
                return Err(Fault::WrongBlock { found, expected, instruction_set: *set });
            }
        }
        if expected.is_none() {
            break;
        }
    }
    Ok(())
}

/// Compares up to `limit` words of a cool-lex listing with the `expected` ones, and counts them.
pub(crate) fn compare(
    listing: &Listing<Opaque<'_>>,
    expected: impl IntoIterator<Item = Word>,
    is_member: &dyn Fn(&Word) -> bool,
    limit: u64,
) -> Result<u64, Fault> {
    let (mut listed, mut expected) = (listing.clone().into_iter(), expected.into_iter());
    let mut previous: Option<Word> = None;
    for index in 0..limit {
        let fault = match (listed.try_next()?, expected.next()) {
            (None, None) => return Ok(index),
            (Some(word), Some(expected)) if word == expected => {
                previous = Some(word);
                continue;
            }
            (Some(word), _) if previous.as_ref() == Some(&word) => {
                Fault::Repeat { index, first: index - 1, word }
            }
            (Some(word), Some(expected)) if is_member(&word) => {
                // A block is the largest stretch that an oracle can put out of order.
                let mut nearby = iter::from_fn(|| listed.try_next().ok()?).take(1 << 14);
                let is_late = Order::CoolLex.compare(&word, &expected).is_lt();
                if is_late || nearby.any(|later| later == expected) {
                    Fault::OutOfOrder { index, word, expected }
                } else {
                    Fault::Missing { word: expected }
                }
            }
            (Some(word), _) => Fault::Stranger { index, word },
            (None, Some(word)) => Fault::Missing { word },
        };
        return Err(fault);
    }
    Ok(limit)
}
