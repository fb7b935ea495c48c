//! Wide blocks, by the two comparisons of `block`, for heads of any length.

use bubble_core::{Node, Sieve};

use super::rule::{Rival, Rule};

pub(crate) fn first_letters(count: usize) -> u128 {
    !u128::MAX.unbounded_shr(count.min(128) as u32)
}

/// The index of each run of 1s but the first, rising.
pub(crate) fn later_runs(head: u128) -> impl Iterator<Item = u32> {
    let mut starts = head & !(head >> 1) & u128::MAX >> 1;
    std::iter::from_fn(move || {
        let start = starts.leading_zeros();
        starts ^= (1_u128 << 127).checked_shr(start)?;
        Some(start)
    })
}

/// `Oracle::may_begin`: whether a head, up to its last 1, is a prenecklace.
pub(crate) fn may_begin(head: u128) -> bool {
    later_runs(head).all(|start| head << start <= head) && head >> 127 == 1
}

/// The least period of a prenecklace that ends in a 1.
fn period(head: u128) -> u32 {
    let repeats = |&start: &u32| {
        (head << start ^ head).leading_zeros() + start + head.trailing_zeros() >= 128
    };
    later_runs(head).find(repeats).unwrap_or(128)
}

/// The letters after a head's last 1, if it goes on with its own period.
fn continuation(head: u128) -> u128 {
    let mut filled = period(head);
    let mut repeated = head & first_letters(filled as usize);
    while filled < 128 {
        (repeated, filled) = (repeated | repeated >> filled, 2 * filled);
    }
    repeated & !u128::MAX.unbounded_shl(head.trailing_zeros())
}

impl Rule {
    /// `Oracle::sift`.
    pub(crate) fn sift(self, node: Node<'_>, rival: &Rival, sieve: &mut Sieve<'_>) {
        let (word, shared) = (node.word(), node.shared_letters());
        let holds = |head: u128, split: usize| {
            let change = head ^ first_letters(node.ones());
            let window = |start: usize| {
                word.window(start) ^ (change.unbounded_shl(start as u32) >> 64) as u64
            };
            self.holds(window, split, word.len())
        };
        let (bound, known) = (u128::from(rival.letters) << 64, node.suffix_start().min(64));
        sieve.begin_above(bound, known, |head| holds(head, rival.start));
        // A short word ties with every continuation that begins with it.
        let ties = shared..=shared | !first_letters(word.len());
        sieve.above(0, continuation, ties, |head| holds(head, period(head) as usize));
    }
}
