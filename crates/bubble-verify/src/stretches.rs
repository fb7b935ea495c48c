//! The check of an oracle on words too many to try all of.

use std::hash::BuildHasher;

use bubble_core::{Error, Node, Oracle, Order, Word, from_membership};
use rustc_hash::FxBuildHasher;

use crate::listings::{check_fast_start, compare};
use crate::long_nodes::check_long_nodes;
use crate::opaque::Opaque;
use crate::{Fault, tree};

/// Checks an oracle on words too many to try all of: at both ends of one weight's listing, and
/// after members picked from fixed seeds. The stretch before each of `landmarks` is checked too,
/// so pass the words where a fault is likeliest.
///
/// Each stretch is compared with the traversal that asks only `is_member`, and with the plain
/// traversal at each instruction set. Then thousands of nodes, on random paths from the root, are
/// compared with earlier ones of the same key. That finds a key which is too coarse only in long
/// words, and would give wrong counts with no error.
///
/// A [filtered](Oracle::is_filtered) oracle has no tree by `is_member`, so only the nodes on its
/// own paths are checked: their keys, their sizes, and `keeps`.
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
    check_opaque(&Opaque::new(oracle), &is_member, length, weight, landmarks)
}

fn check_opaque(
    oracle: &Opaque<'_>,
    is_member: &dyn Fn(&Word) -> bool,
    length: usize,
    weight: usize,
    landmarks: &[Word],
) -> Result<(), Fault> {
    const SEEDS: u64 = 8;
    const WORDS: u64 = 1500;

    let listing = oracle.clone().words(length)?.weight(weight);
    if oracle.is_filtered() {
        return check_long_nodes(oracle, is_member, length, weight);
    }
    let expected = from_membership(is_member).words(length)?.weight(weight);
    let backwards = expected.clone().reversed();
    let mut starts = vec![None, backwards.iter().nth(WORDS as usize / 2)];
    for landmark in landmarks {
        starts.push(backwards.clone().after(landmark)?.iter().nth(WORDS as usize / 2));
    }
    let root = tree::root(length, weight);
    if weight <= length && is_member(&root) {
        starts.extend((0..SEEDS).map(|seed| Some(pick_member(root.clone(), is_member, seed))));
    }
    for start in starts {
        let (mut listing, mut expected) = (listing.clone(), expected.clone());
        if let Some(word) = start {
            listing = listing.after(&word).map_err(|error| match error {
                Error::NotListed(word) => Fault::Missing { word },
                error => error.into(),
            })?;
            expected = expected.after(&word)?;
        }
        compare(&listing.clone().plain(), &expected, is_member, WORDS)?;
        check_fast_start(&listing, WORDS)?;
        check_fast_start(&listing.order(Order::CoLex), WORDS)?;
    }
    check_long_nodes(oracle, is_member, length, weight)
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
