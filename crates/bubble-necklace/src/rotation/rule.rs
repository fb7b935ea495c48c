//! Comparing a word with its rotations, node by node.

use std::cmp::Ordering;

use bubble_core::{Node, Word};

/// How a word must compare with its rotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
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
    pub(super) start: usize,
    pub(crate) ones: usize,
    zeros: usize,
    /// The first 64 letters of its endless continuation, which settle nearly every comparison.
    pub(super) letters: u64,
}

/// The first `period` of these letters, repeated.
#[inline(always)]
pub(super) fn repeat(letters: u64, period: usize) -> u64 {
    let (mut repeated, mut filled) = (letters & !u64::MAX.unbounded_shr(period as u32), period);
    while filled < 64 {
        (repeated, filled) = (repeated | repeated >> filled, 2 * filled);
    }
    repeated
}

/// Compares the first `count` letters of two limbs.
#[inline(always)]
fn compare_limbs(a: u64, b: u64, count: usize) -> Ordering {
    let ignored = 64_usize.saturating_sub(count) as u32;
    a.unbounded_shr(ignored).cmp(&b.unbounded_shr(ignored))
}

/// Compares `count` letters from `a` with as many from `b`. `window` is as for a `Word`.
#[inline(always)]
fn compare_letters(window: impl Fn(usize) -> u64, a: usize, b: usize, count: usize) -> Ordering {
    let mut done = 0;
    while count - done > 64 && window(a + done) == window(b + done) {
        done += 64;
    }
    compare_limbs(window(a + done), window(b + done), count - done)
}

impl Rule {
    /// Whether a prenecklace with this period belongs.
    pub(crate) fn allows(self, period: usize, length: usize) -> bool {
        match self {
            Self::Necklace => length.is_multiple_of(period),
            Self::Lyndon => period == length && length > 0,
            Self::Prenecklace => true,
        }
    }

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
    pub(super) fn holds(self, window: impl Fn(usize) -> u64, split: usize, len: usize) -> bool {
        split == 0 || split == len || {
            let ordering = self.compare(window, [0, split, len]);
            ordering.is_gt() || (ordering.is_eq() && self != Self::Lyndon)
        }
    }

    /// `Oracle::children`. The runs of the rival and of the moved 1 settle all but the last child.
    #[inline(always)]
    pub(crate) fn children(self, node: Node<'_>, rival: &Rival) -> usize {
        let (run, zeros, len) = (node.ones().saturating_sub(1), node.zeros(), node.word().len());
        if run == 0 || run < rival.ones {
            return 0;
        }
        let mut last = if run == rival.ones { zeros.min(rival.zeros) } else { zeros };
        if run == 1 && (self != Self::Prenecklace || rival.start != 0) {
            last = last.min(zeros / 2);
        }
        let (own, moved) = (node.child_window(last, 0), node.word().window(run + last) | 1 << 63);
        let weakest =
            compare_limbs(own, moved, len - run - last).min(compare_limbs(own, rival.letters, len));
        if weakest.is_eq() && last > 0 {
            return last - usize::from(!self.child_holds(node.word(), last, rival.start));
        }
        last.saturating_sub(weakest.is_lt().into())
    }

    /// `Oracle::chain`. The first run must stay as long as the second and the rival's, and may tie with them.
    pub(crate) fn chain(self, node: Node<'_>, rival: &Rival) -> usize {
        let (word, ones) = (node.word(), node.ones());
        let least = rival.ones.max((ones + word.run_length(ones + 1, true)).div_ceil(2));
        let window = |start: usize| {
            let letter =
                |index: usize| (1_u64 << 63).unbounded_shr(index.wrapping_sub(start) as u32);
            word.window(start) ^ letter(ones) ^ letter(least)
        };
        let holds =
            [least + 1, rival.start].iter().all(|&split| self.holds(window, split, word.len()));
        ones - least - usize::from(!holds)
    }

    /// The exact test of child `number`, against the rotations at its moved 1 and at `rival`.
    #[inline(never)]
    fn child_holds(self, parent: &Word, number: usize, rival: usize) -> bool {
        let node = Node::new(parent);
        let holds =
            |split| self.holds(|start| node.child_window(number, start), split, parent.len());
        holds(node.ones() - 1 + number) && holds(rival)
    }

    /// The exact test of whether the suffix from `start` is a weaker rival than that from `rival`.
    #[inline(never)]
    fn is_weaker(self, word: &Word, start: usize, rival: usize) -> bool {
        self.compare(|start| word.window(start), [start, rival, word.len()]).is_lt()
    }

    /// `Oracle::descend`. The only new rival begins at the moved 1.
    #[inline(always)]
    pub(crate) fn descend(self, child: Node<'_>, rival: &Rival) -> Rival {
        let (word, start) = (child.word(), child.suffix_start());
        if child.ones() <= 1 {
            return *rival;
        }
        let (letters, len) = (word.window(start), word.len());
        let ordering = compare_limbs(letters, rival.letters, len - start);
        if ordering.is_lt() || ordering.is_eq() && self.is_weaker(word, start, rival.start) {
            return *rival;
        }
        let ones = word.run_length(start, true);
        let zeros = word.run_length(start + ones, false);
        let is_endless = self == Self::Prenecklace && start + ones + zeros == len;
        let letters =
            if self == Self::Prenecklace { letters } else { repeat(letters, len - start) };
        Rival { start, ones, zeros: if is_endless { usize::MAX } else { zeros }, letters }
    }
}
