//! The one check that every oracle should pass.

use std::hash::BuildHasher;

use bubble_core::{Error, Node, Oracle, Order, Word, from_membership};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::listings::{check_fast_start, compare};
use crate::tree::{self, TreeCheck};
use crate::{Fault, GrayCheck, check_fast_path, exhaustive};

/// The longest words that [`check_oracle`] tries all of. Each letter doubles its time and memory.
pub const MAX_CHECKED_LENGTH: usize = 24;

/// Checks an oracle against its definition on every word of up to `max_length` letters.
///
/// For each length that the oracle accepts, shortest first, it checks that:
///
/// 1. the words that pass `is_member` form a bubble language;
/// 2. `root` and `children` agree with them, and equal keys have equal subtrees;
/// 3. blocks agree with the plain traversal at each instruction set;
/// 4. the listing holds each member once, in cool-lex order, and is a Gray code;
/// 5. the counts, in total and by weight, and `contains` are right.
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
    if max_length > MAX_CHECKED_LENGTH {
        return Err(Error::TooLong { length: max_length, limit: MAX_CHECKED_LENGTH }.into());
    }
    let accepts = |&length: &usize| oracle.check_length(length).is_ok();
    if !(0..max_length).any(|length| accepts(&length)) {
        oracle.check_length(max_length)?;
    }
    (0..=max_length).filter(accepts).try_for_each(|length| check_length(oracle, &is_member, length))
}

fn check_length<O: Oracle>(
    oracle: &O,
    definition: impl Fn(&Word) -> bool,
    length: usize,
) -> Result<(), Fault> {
    let by_weight: Vec<_> =
        (0..=length).map(|weight| exhaustive::members(length, weight, &definition)).collect();
    let members: FxHashSet<_> = by_weight.iter().flatten().map(Word::to_u64).collect();
    let is_member = |word: &Word| members.contains(&word.to_u64());

    for word in by_weight.iter().flatten() {
        if let Some(swapped) = swap_first_01(word).filter(|swapped| !is_member(swapped)) {
            return Err(Fault::NotBubble { word: word.clone(), swapped });
        }
    }
    let mut trees = TreeCheck::new(oracle, is_member);
    (0..=length).try_for_each(|weight| trees.check_tree(length, weight))?;

    let listing = oracle.words(length)?;
    check_fast_path(&listing)?;
    compare(&listing, by_weight.iter().flatten().cloned(), is_member, u64::MAX)?;
    // Nothing bounds the step over a weight that the language skips.
    for unbroken in by_weight.split(Vec::is_empty) {
        let mut gray = GrayCheck::default();
        unbroken.iter().flatten().try_for_each(|word| gray.push(word))?;
        gray.first_jump().cloned().map_or(Ok(()), Err)?;
    }

    let check_count = |weight, claimed: u64, actual: usize| match actual as u64 {
        actual if actual == claimed => Ok(()),
        actual => Err(Fault::WrongCount { length, weight, claimed, actual }),
    };
    check_count(None, listing.count()?, members.len())?;
    let counts = listing.count_by_weight()?;
    for (weight, words) in by_weight.iter().enumerate() {
        check_count(Some(weight), counts.get(weight).copied().unwrap_or(0), words.len())?;
        check_count(Some(weight), listing.by_ref().weight(weight).count()?, words.len())?;
    }
    for word in (0..1_u64 << length).map(|bits| Word::from_limbs(length, [bits.reverse_bits()])) {
        if oracle.contains(&word)? != is_member(&word) {
            return Err(Fault::WrongMembership { is_member: is_member(&word), word });
        }
    }
    Ok(())
}

fn swap_first_01(word: &Word) -> Option<Word> {
    let one = Some(word.critical_prefix_len()).filter(|&index| index < word.len())?;
    let letters = word.letters().enumerate();
    Some(letters.map(|(index, letter)| letter ^ (index + 1 == one || index == one)).collect())
}

/// Checks an oracle on words too many to try all of: at both ends of one weight's listing, and
/// after members picked from fixed seeds. The stretch before each of `landmarks` is checked too,
/// so pass the words where a fault is likeliest.
///
/// Each stretch is compared with the traversal that asks only `is_member`, and with the plain
/// traversal at each instruction set.
///
/// ```
/// use bubble_core::from_children;
/// use bubble_verify::{check_stretches, definitions};
///
/// let dyck = from_children(|node| node.zeros().min(node.ones() - 1));
/// check_stretches(&dyck, |word| definitions::dyck(word, 2), 100, 50, &[])?;
/// # Ok::<(), bubble_verify::Fault>(())
/// ```
///
/// # Errors
/// The first [`Fault`] found.
pub fn check_stretches<O: Oracle>(
    oracle: &O,
    is_member: impl Fn(&Word) -> bool,
    length: usize,
    weight: usize,
    landmarks: &[Word],
) -> Result<(), Fault> {
    const SEEDS: u64 = 8;
    const WORDS: u64 = 1500;

    // Erased, so that the traversal of the expected words is compiled once for all definitions.
    let is_member: &dyn Fn(&Word) -> bool = &is_member;
    let listing = oracle.words(length)?.weight(weight);
    let expected = from_membership(is_member).words(length)?.weight(weight);
    let backwards = expected.by_ref().reversed();
    let mut starts = vec![None, backwards.iter().nth(WORDS as usize / 2)];
    for landmark in landmarks {
        starts.push(backwards.clone().after(landmark)?.iter().nth(WORDS as usize / 2));
    }
    let root = tree::root(length, weight);
    if weight <= length && is_member(&root) {
        starts.extend((0..SEEDS).map(|seed| Some(pick_member(root.clone(), is_member, seed))));
    }
    for start in starts {
        let (mut listing, mut expected) = (listing.by_ref(), expected.by_ref());
        if let Some(word) = start {
            listing = listing.after(&word).map_err(|error| match error {
                Error::NotListed(word) => Fault::Missing { word },
                error => error.into(),
            })?;
            expected = expected.after(&word)?;
        }
        compare(&listing.by_ref().plain(), &expected, is_member, WORDS)?;
        check_fast_start(&listing, WORDS)?;
        check_fast_start(&listing.order(Order::CoLex), WORDS)?;
    }
    Ok(())
}

/// A leaf below `word`. Steps favour late children, as most words lie below those.
fn pick_member(mut word: Word, is_member: impl Fn(&Word) -> bool, seed: u64) -> Word {
    loop {
        let node = Node::new(&word);
        let mut number = node.zeros();
        let mut random = FxBuildHasher.hash_one((seed, &word)) as usize;
        while number > 1 && random % (node.ones() + number) >= node.ones() {
            (number, random) = (number - 1, FxBuildHasher.hash_one(random) as usize);
        }
        match (1..=number).rev().find_map(|number| node.child(number).filter(&is_member)) {
            Some(child) => word = child,
            None => return word,
        }
    }
}
