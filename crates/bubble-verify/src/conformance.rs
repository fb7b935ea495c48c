//! The one check that every oracle should pass.

use bubble_core::{Error, Oracle, Word};

use crate::counts::check_counts;
use crate::listings::{check_fast_start, compare};
use crate::opaque::Opaque;
use crate::readers::{MAX_READ_WORDS, check_reader};
use crate::tree::{self, TreeCheck};
use crate::{Fault, GrayCheck, exhaustive};

/// The longest words that [`check_oracle`] tries all of. Each letter doubles its time and memory.
pub const MAX_CHECKED_LENGTH: usize = 24;

/// Checks an oracle against its definition on every word of up to `max_length` letters.
///
/// For each length that the oracle accepts, shortest first, it checks that:
///
/// 1. the words that pass `is_member` form a bubble language;
/// 2. `root`, `children` and `sizes` agree with them, and equal keys have equal subtrees;
/// 3. blocks agree with the plain traversal at each instruction set;
/// 4. the listing holds each member once, in cool-lex order, and is a Gray code;
/// 5. the counts, in total and by weight, and `contains` are right;
/// 6. any [reader](Oracle::reader) gives the members and their ranks, up to 13 letters.
///
/// A [filtered](Oracle::is_filtered) oracle need be no bubble language and no Gray code. Its tree
/// must reach each member, and `keeps` must pick those out.
///
/// Blocks begin at 16 letters, so choose 18 or more for an oracle with a key or a block.
///
/// ```
/// use bubble_core::from_children;
/// use bubble_verify::{check_oracle, definitions};
///
/// let too_generous = from_children(|node| node.zeros().min(node.ones()))
///     .roots(|root| root.ones() == root.zeros());
/// let fault = check_oracle(&too_generous, |word| definitions::dyck(word, 2), 18).unwrap_err();
/// assert!(fault.to_string().starts_with("`children` returns 1 for 10, but the language holds 0"));
/// ```
///
/// # Errors
/// The first [`Fault`] at the shortest length that has one. [`Fault::Refused`] past
/// [`MAX_CHECKED_LENGTH`], or if the oracle accepts none of the lengths.
pub fn check_oracle<O: Oracle>(
    oracle: &O,
    is_member: impl Fn(&Word) -> bool,
    max_length: usize,
) -> Result<(), Fault> {
    check_lengths(&Opaque::new(oracle), &is_member, max_length)
}

fn check_lengths(
    oracle: &Opaque<'_>,
    is_member: &dyn Fn(&Word) -> bool,
    max_length: usize,
) -> Result<(), Fault> {
    if max_length > MAX_CHECKED_LENGTH {
        return Err(Error::TooLong { length: max_length, limit: MAX_CHECKED_LENGTH }.into());
    }
    // A machine's refusal is a finding, where any other says that the length has no meaning.
    let accepts = |&length: &usize| {
        matches!(
            oracle.check_length(length),
            Ok(()) | Err(Error::NotBubble { .. } | Error::TooLarge(_))
        )
    };
    if !(0..max_length).any(|length| accepts(&length)) {
        oracle.check_length(max_length)?;
    }
    (0..=max_length).filter(accepts).try_for_each(|length| check_length(oracle, is_member, length))
}

fn check_length(
    oracle: &Opaque<'_>,
    definition: &dyn Fn(&Word) -> bool,
    length: usize,
) -> Result<(), Fault> {
    let by_weight: Vec<_> =
        (0..=length).map(|weight| exhaustive::members(length, weight, definition)).collect();
    let number = |word: &Word| word.to_u64().unwrap_or(0) as usize;
    let mut members = vec![false; 1 << length];
    by_weight.iter().flatten().for_each(|word| members[number(word)] = true);
    let is_member = |word: &Word| members[number(word)];

    let is_bubble = !oracle.is_filtered();
    for word in by_weight.iter().flatten().filter(|_| is_bubble) {
        if let Some(swapped) = swap_first_01(word).filter(|swapped| !is_member(swapped)) {
            return Err(Fault::NotBubble { word: word.clone(), swapped });
        }
    }
    let listing = oracle.clone().words(length)?;
    let mut trees = TreeCheck::new(oracle, &is_member, length);
    for (weight, members) in by_weight.iter().enumerate() {
        trees.check_tree(tree::root(length, weight), members)?;
    }

    check_fast_start(&listing, u64::MAX)?;
    compare(&listing, by_weight.iter().flatten().cloned(), &is_member, u64::MAX)?;
    // Nothing bounds the step over a weight that the language skips.
    for unbroken in by_weight.split(Vec::is_empty).filter(|_| is_bubble) {
        let mut gray = GrayCheck::default();
        unbroken.iter().flatten().try_for_each(|word| gray.push(word))?;
        gray.first_jump().cloned().map_or(Ok(()), Err)?;
    }

    check_counts(oracle, &by_weight)?;
    for word in (0..1_u64 << length).map(|bits| Word::from_limbs(length, [bits.reverse_bits()])) {
        if oracle.contains(&word)? != is_member(&word) {
            return Err(Fault::WrongMembership { is_member: is_member(&word), word });
        }
    }
    if 1 << length <= MAX_READ_WORDS && oracle.reader(length).is_some() {
        let ranges = [0..=length, 0..=length / 2, length / 3..=length - length / 4];
        for weights in ranges.into_iter().chain((0..=length).map(|weight| weight..=weight)) {
            let members = by_weight[weights.clone()].concat();
            if let Some((word, reason)) = check_reader(listing.clone().weights(weights), members)? {
                return Err(Fault::WrongReader { word, reason });
            }
        }
    }
    Ok(())
}

fn swap_first_01(word: &Word) -> Option<Word> {
    let one = Some(word.critical_prefix_len()).filter(|&index| index < word.len())?;
    let letters = word.letters().enumerate();
    Some(letters.map(|(index, letter)| letter ^ (index + 1 == one || index == one)).collect())
}
