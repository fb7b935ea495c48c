//! What necklaces, Lyndon words and prenecklaces share. It is public only for `bubble-lyndon`,
//! which pins this crate's version, and may change in any release.
//!
//! A word `w` is at least its rotation that starts with the suffix `v` exactly when `w^∞ >= v^∞`.
//! So of all rotations that start in a node's suffix, only the one with the largest `v^∞` matters,
//! whatever the letters before it. For prenecklaces, `v` is followed by 0s instead.

mod block;
mod formula;

use std::cmp::Ordering;

use bubble_core::Node;

pub(crate) use formula::total;
pub use formula::{count, count_by_weight};

/// How a word must compare with its rotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// At least each rotation.
    Necklace,
    /// Larger than each other rotation.
    Lyndon,
    /// Each prefix is at least the suffix of its length.
    Prenecklace,
}

/// The strongest rival to a node's own start: the best suffix `1^ones 0^zeros …` of its suffix.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rival {
    /// 0 while the node's suffix is empty.
    start: usize,
    ones: usize,
    zeros: usize,
}

/// Compares `count` letters from `a` with as many from `b`. `window` is as for a `Word`.
#[inline(always)]
fn compare_letters(window: impl Fn(usize) -> u64, a: usize, b: usize, count: usize) -> Ordering {
    let mut done = 0;
    while count - done > 64 && window(a + done) == window(b + done) {
        done += 64;
    }
    let ignored = 64_usize.saturating_sub(count - done) as u32;
    window(a + done).unbounded_shr(ignored).cmp(&window(b + done).unbounded_shr(ignored))
}

impl Rule {
    /// Compares the letters `start..end` with their rotation that begins at `split`.
    #[inline(always)]
    pub(crate) fn compare(
        self,
        window: impl Fn(usize) -> u64,
        [start, split, end]: [usize; 3],
    ) -> Ordering {
        compare_letters(&window, start, split, end - split).then_with(|| match self {
            Self::Prenecklace => Ordering::Equal,
            _ => compare_letters(&window, start + end - split, start, split - start),
        })
    }

    /// Whether a word of `len` letters holds its own against the rotation that begins at `split`.
    #[inline(always)]
    fn holds(self, window: impl Fn(usize) -> u64, split: usize, len: usize) -> bool {
        split == 0 || split == len || {
            let ordering = self.compare(window, [0, split, len]);
            ordering.is_gt() || (ordering.is_eq() && self != Self::Lyndon)
        }
    }

    /// `Oracle::children`. The runs of the rival and of the moved 1 settle all but the last child.
    #[inline(always)]
    pub fn children(self, node: Node<'_>, rival: &Rival) -> usize {
        let (run, zeros, len) = (node.ones().saturating_sub(1), node.zeros(), node.word().len());
        if run == 0 || run < rival.ones {
            return 0;
        }
        let mut last = if run == rival.ones { zeros.min(rival.zeros) } else { zeros };
        if run == 1 && (self != Self::Prenecklace || rival.start != 0) {
            last = last.min(zeros / 2);
        }
        let window = |start| node.child_window(last, start);
        let fails = |split| !self.holds(window, split, len);
        last - usize::from(
            last > 0 && (fails(run + last) || run == rival.ones && fails(rival.start)),
        )
    }

    /// `Oracle::descend`. The only new rival begins at the moved 1.
    #[inline(always)]
    pub fn descend(self, child: Node<'_>, rival: &Rival) -> Rival {
        let (word, start) = (child.word(), child.suffix_start());
        if child.ones() <= 1 {
            return *rival;
        }
        let (window, len) = (|start| word.window(start), word.len());
        if rival.start != 0 && self.compare(window, [start, rival.start, len]).is_lt() {
            return *rival;
        }
        let ones = word.run_length(start, true);
        let zeros = word.run_length(start + ones, false);
        let is_endless = self == Self::Prenecklace && start + ones + zeros == len;
        Rival { start, ones, zeros: if is_endless { usize::MAX } else { zeros } }
    }
}

/// The methods of `Oracle` that follow from a [`Rule`].
#[doc(hidden)]
#[macro_export]
macro_rules! traverse_by {
    ($rule:expr) => {
        type State = $crate::rotation::Rival;

        #[inline]
        fn children(&self, node: Node<'_>, rival: &Self::State) -> usize {
            $rule.children(node, rival)
        }

        #[inline]
        fn descend(&self, child: Node<'_>, rival: &Self::State) -> Self::State {
            $rule.descend(child, rival)
        }

        #[inline]
        fn block(&self, node: Node<'_>, rival: &Self::State, heads: &mut Heads) -> bool {
            $rule.block(node, rival, heads)
        }
    };
}
