//! Whether the letters that are left can follow a Lyndon word in a necklace.
//!
//! They can exactly if their own least necklace, repeated, is no larger than that word repeated.
//! That necklace grows from its letters: the largest piece takes on the smallest, again and again.

use std::cmp::Ordering;

use bubble_core::Prefix;
use smallvec::{SmallVec, smallvec};

/// Each letter is one more than in the word, so that 0 can stand for the end of a prenecklace.
type Piece = SmallVec<[u16; 16]>;

/// For a prefix that is a Lyndon word. With `is_open`, the word need only begin a necklace.
pub(super) fn may_follow(prefix: Prefix<'_>, is_open: bool) -> bool {
    let singles = prefix.least_ending().map(|(letter, count)| (u16::from(letter) + 1, count));
    let singles = is_open.then_some((0, 1)).into_iter().chain(singles);
    let mut bound = prefix.letters().iter().cycle().map(|&letter| u16::from(letter) + 1);
    // Each piece with its number, rising. The largest begins the necklace, whatever it takes on.
    let mut pieces: SmallVec<[(Piece, usize); 6]> =
        singles.map(|(letter, count)| (smallvec![letter], count)).collect();
    let mut compared = 0;
    while let Some((mut largest, copies)) = pieces.pop() {
        match largest[compared..].iter().copied().cmp(bound.by_ref().take(largest.len() - compared))
        {
            Ordering::Equal => compared = largest.len(),
            ordering => return ordering.is_lt(),
        }
        let Some((smallest, count)) = pieces.first_mut() else {
            let both = prefix.letters().len() + compared;
            return largest.iter().copied().cycle().take(both).le(bound.take(both));
        };
        if *count >= copies {
            (0..*count / copies).for_each(|_| largest.extend_from_slice(smallest));
            *count %= copies;
            pieces.push((largest, copies));
        } else {
            let (mut longer, taken) = (largest.clone(), std::mem::take(count));
            longer.extend_from_slice(smallest);
            pieces.extend([(longer, taken), (largest, copies - taken)]);
        }
        if pieces[0].1 == 0 {
            pieces.remove(0);
        }
    }
    true
}
