//! Words that avoid `0 1^k`.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use bubble_core::{AnyReader, BigUint, Count, Key, Node, Oracle, Prefix, Result};

/// The words with no substring `0 1^k`: only their first run of 1s may have `k` or more.
///
/// ```
/// use bubble_catalog::{Avoid, Oracle};
///
/// let listing = Avoid::new(2).words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["1010", "0101", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A word costs constant time. The key is the suffix's first run, so ranks take polynomial time.
/// The total takes a recurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Avoid {
    run: usize,
}

impl Avoid {
    /// The words in which no 0 is followed by `run` 1s.
    pub fn new(run: usize) -> Self {
        Self { run }
    }
}

/// The 1s with which a node's suffix begins.
#[derive(Clone, Copy, Debug)]
pub struct FirstRun(usize);

impl Oracle for Avoid {
    type State = FirstRun;

    fn root(&self, root: Node<'_>) -> Option<FirstRun> {
        (self.run > 0 || root.zeros() == 0).then_some(FirstRun(0))
    }

    /// The last child adds its 1 to the suffix's first run; the others begin a run of one.
    #[inline]
    fn children(&self, node: Node<'_>, first: &FirstRun) -> usize {
        if self.run <= 1 { 0 } else { node.zeros() - usize::from(first.0 + 1 >= self.run) }
    }

    #[inline]
    fn descend(&self, child: Node<'_>, first: &FirstRun) -> FirstRun {
        let adjoins = child.word().get(child.suffix_start() + 1) == Some(true);
        FirstRun(if adjoins { first.0 + 1 } else { 1 })
    }

    /// Once all words below pass, they do so for each node below.
    #[inline]
    fn key(&self, node: Node<'_>, first: &FirstRun) -> Option<Key> {
        let all_pass = node.ones() + first.0 < self.run;
        Some(if all_pass { Key::empty() } else { Key::new(first.0 as u64) })
    }

    fn may_begin(&self, head: u128) -> bool {
        let later = head.unbounded_shl(head.leading_ones());
        (1..self.run.min(129)).fold(later, |starts, _| starts & starts << 1) == 0
    }

    /// A word is all 1s, or a shorter one followed by a 0 and fewer than `k` 1s.
    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        (weights == (0..=length)).then(|| {
            let (mut recent, mut words) = (VecDeque::new(), BigUint::from(1_u8));
            for _ in 0..length {
                // No term leaves the sum of a run longer than the word, so none is kept for it.
                if self.run < length {
                    recent.push_back(words.clone());
                }
                words <<= 1;
                if recent.len() > self.run {
                    words -= recent.pop_front().unwrap_or_default();
                }
            }
            words.convert()
        })
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        let most = self.run.checked_sub(1).map(|most| most.min(length));
        // The state is how many 1s may come next, or the length if all that are left may.
        let step = move |[allowed]: [usize; 1], letter, prefix: Prefix<'_>| {
            let allowed = if letter == 0 { most? } else { allowed.checked_sub(1)? };
            let room = allowed as u64 + prefix.most(0) as u64 * most.unwrap_or(0) as u64;
            (prefix.fewest(1) as u64 <= room).then_some([if allowed < prefix.most(1) {
                allowed
            } else {
                length
            }])
        };
        Some(AnyReader::from_counters([length], step, |_| true))
    }
}
