//! Necklaces, Lyndon words and prenecklaces, as largest rotations. Each word of one content differs
//! from the last by one left shift.

use bubble_core::rotations::{Orbits, largest_rotation};
use bubble_core::{AnyReader, BigUint, Result};
use smallvec::SmallVec;

use super::symmetric;
use crate::node::Shift;
use crate::{Contents, Node, Oracle, Sieve};

/// The words that are at least as large as each of their rotations. They are counted by formula.
///
/// ```
/// use bubble_multiset::{Necklaces, Oracle};
///
/// // The dual has the smallest rotations, as in the textbooks.
/// assert_eq!(Vec::from_iter(Necklaces.words(&[1, 1, 1])?.dual()), [[0, 2, 1], [0, 1, 2]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Necklaces;

/// The words, not empty, that are larger than each other rotation. They are counted by formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lyndon;

/// The prefixes of necklaces. A formula counts those of all contents together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Prenecklaces;

/// The largest rotation of `word`, in linear time.
///
/// ```
/// assert_eq!(bubble_multiset::necklace_of(&[0, 2, 1, 2]), [2, 1, 2, 0]);
/// ```
pub fn necklace_of(word: &[u8]) -> Vec<u8> {
    let (front, back) = word.split_at(largest_rotation(word.len(), |index| word[index]));
    [back, front].concat()
}

/// The length of the Lyndon word that a prenecklace repeats, or `None` for any other word.
pub(crate) fn period(word: &[u8]) -> Option<usize> {
    let mut period = 1;
    for (index, &letter) in word.iter().enumerate().skip(1) {
        let repeated = word[index - period];
        if letter > repeated {
            return None;
        }
        period = if letter < repeated { index + 1 } else { period };
    }
    Some(period)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    Necklace,
    Lyndon,
    Prenecklace,
}

impl Rule {
    fn holds(self, word: &[u8]) -> bool {
        period(word).is_some_and(|period| match self {
            Self::Necklace => word.len().is_multiple_of(period),
            Self::Lyndon => word.len() == period,
            Self::Prenecklace => true,
        })
    }

    /// By bisection. Most often the farthest place belongs, or the nearest does not.
    fn children(self, node: Node<'_>, letter: u8) -> usize {
        let (mut word, places) =
            (SmallVec::<[u8; 64]>::from_slice(node.word()), node.places(letter));
        let from = node.prefix().len() - 1 - places;
        let (mut belongs, mut fails, mut tried) = (0, places + 1, places);
        while belongs + 1 < fails {
            let shift = Shift { from, to: from + tried };
            shift.apply(&mut word);
            *(if self.holds(&word) { &mut belongs } else { &mut fails }) = tried;
            shift.undo(&mut word);
            tried = if belongs == 0 { 1 } else { belongs.midpoint(fails) };
        }
        belongs
    }

    /// Two comparisons settle all but a few heads.
    fn sift(self, node: Node<'_>, sieve: &mut Sieve<'_>) {
        let suffix = node.suffix();
        match self {
            Self::Necklace if suffix.is_empty() => {
                return sieve.retain_patterns(|word| Self::Necklace.holds(word));
            }
            Self::Lyndon if suffix.is_empty() => {
                return sieve.retain_patterns(|word| Self::Lyndon.holds(word));
            }
            _ if suffix.is_empty() => return sieve.retain_patterns(|word| period(word).is_some()),
            _ => {}
        }
        // A rotation from within the suffix must lose to the head.
        let rival = &suffix[self.rival_start(suffix)..];
        let copy = |head: &[u8], view: &mut [u8]| {
            view.copy_from_slice(head);
            true
        };
        match self {
            _ if rival[0] < node.word()[0] => {}
            Self::Prenecklace => sieve.retain_above(
                copy,
                rival.iter().copied().chain(std::iter::repeat(0)),
                |word| self.holds(word),
            ),
            _ => sieve.retain_above(copy, rival.iter().copied().cycle(), |word| self.holds(word)),
        }
        // One from within the head loses if the suffix falls below the head's own continuation.
        sieve.retain_above(continuation, suffix.iter().copied(), |word| self.holds(word));
    }

    /// Where the suffix's largest ending begins: as it stands for a prenecklace, else repeated
    /// without end. That is the last factor by Duval's algorithm (1983).
    fn rival_start(self, suffix: &[u8]) -> usize {
        let mut start = 0;
        loop {
            let (mut repeated, mut end) = (start, start + 1);
            while end < suffix.len() && suffix[end] <= suffix[repeated] {
                repeated = if suffix[end] < suffix[repeated] { start } else { repeated + 1 };
                end += 1;
            }
            if self == Self::Prenecklace && end == suffix.len() {
                return start;
            }
            while start <= repeated {
                start += end - repeated;
            }
            if start >= suffix.len() {
                return start - (end - repeated);
            }
        }
    }

    fn count(self, contents: &Contents) -> Option<BigUint> {
        let orbits = match self {
            _ if contents.length() == 0 => return Some(u8::from(self != Self::Lyndon).into()),
            Self::Necklace => Orbits::All,
            Self::Lyndon => Orbits::Aperiodic,
            Self::Prenecklace if contents.content().is_some() => return None,
            Self::Prenecklace => {
                return Some(lyndon_words_up_to(contents.alphabet(), contents.length()));
            }
        };
        Some(orbits.count(contents.length(), |times| contents.repetitions(times)))
    }
}

fn continuation(head: &[u8], view: &mut [u8]) -> bool {
    let Some(period) = period(head) else { return false };
    view.iter_mut()
        .zip(head[head.len() - period..].iter().cycle())
        .for_each(|(next, &rank)| *next = rank);
    true
}

fn lyndon_words_up_to(alphabet: usize, length: usize) -> BigUint {
    // For each number of repetitions, a power that is raised as the lengths pass.
    let mut powers = vec![BigUint::from(1_u8); length + 1];
    let mut of_length = |length| {
        Orbits::Aperiodic.count(length, |times| {
            powers[times] *= alphabet;
            powers[times].clone()
        })
    };
    (1..=length).map(&mut of_length).sum()
}

macro_rules! oracle {
    ($language:ty, $rule:expr, $binary:expr) => {
        impl Oracle for $language {
            type State = ();

            fn root(&self, root: Node<'_>) -> Option<()> {
                $rule.holds(root.word()).then_some(())
            }

            fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
                $rule.children(node, letter)
            }

            fn descend(&self, _: Node<'_>, (): &()) {}

            fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
                $rule.sift(node, sieve);
                true
            }

            fn sifts_shorter_prefixes(&self) -> bool {
                true
            }

            fn may_begin(&self, pattern: &[u8]) -> bool {
                period(pattern).is_some()
            }

            fn formula(&self, contents: &Contents) -> Option<BigUint> {
                $rule.count(contents)
            }

            fn words_with_root(&self, start: &[u8], length: usize) -> Option<Result<BigUint>> {
                symmetric::words_with_root(self, start, length)
            }

            fn reader(&self, length: usize) -> Option<AnyReader> {
                bubble_core::Oracle::reader(&$binary, length)
            }

            fn contains(&self, word: &[u8]) -> bool {
                $rule.holds(word)
            }
        }
    };
}

oracle!(Necklaces, Rule::Necklace, bubble_necklace::Necklaces);
oracle!(Lyndon, Rule::Lyndon, bubble_necklace::AperiodicNecklaces);
oracle!(Prenecklaces, Rule::Prenecklace, bubble_necklace::Prenecklaces);
