//! The words drawn from a multiset, as an oracle. Their machine has a state for each part of the
//! multiset, which is too many for a deck of cards.

use std::collections::BTreeMap;
use std::ops::Range;

use bubble_core::{AnyReader, BigUint, Error, Key, Prefix, Ranking, Reader, Result};
use bubble_multiset::{Contents, Node, Oracle, Sieve};
use smallvec::SmallVec;

/// Past this many states, the oracle serves instead of the machine.
const MAX_STATES: f64 = (1 << 17) as f64;

/// How often each letter may occur.
#[derive(Clone, Debug)]
pub(crate) struct DrawnFrom(pub(crate) Vec<usize>);

pub(super) fn is_within(limits: &[usize], word: &[u8]) -> bool {
    let mut left = SmallVec::<[usize; 8]>::from_slice(limits);
    word.iter().all(|&letter| {
        let left = left.get_mut(usize::from(letter)).filter(|left| **left > 0);
        left.map(|left| *left -= 1).is_some()
    })
}

/// The last letter, and how often it stands at the end.
fn last_run(start: &[u8]) -> (usize, usize) {
    start.chunk_by(u8::eq).next_back().map_or((0, 0), |run| (run[0].into(), run.len()))
}

fn arrangements(counts: impl Iterator<Item = usize>) -> BigUint {
    let (mut words, mut length) = (BigUint::from(1_u8), 0_usize);
    for copy in counts.flat_map(|count| 1..=count) {
        length += 1;
        words = words * length / copy;
    }
    words
}

/// The number of words of each length up to `longest`. Each letter in turn takes some places among those
/// of the earlier ones.
fn words_by_length(limits: &[usize], longest: usize) -> Vec<BigUint> {
    let mut words = vec![BigUint::ZERO; longest + 1];
    words[0] = 1_u8.into();
    for &limit in limits.iter().filter(|&&limit| limit > 0) {
        for length in (0..longest).rev() {
            let mut with_letter = words[length].clone();
            for count in 1..=limit.min(longest - length) {
                with_letter = with_letter * (length + count) / count;
                words[length + count] += &with_letter;
            }
        }
    }
    words
}

impl DrawnFrom {
    /// Whether its machine for this length is small.
    pub(crate) fn suits_machine(limits: &[usize], length: usize) -> bool {
        // The parts of each size.
        let mut parts = vec![1.0];
        for &limit in limits.iter().filter(|&&limit| limit < length) {
            let with_letter =
                |size: usize| parts.iter().take(size + 1).skip(size.saturating_sub(limit)).sum();
            parts = (0..(parts.len() + limit).min(length + 1)).map(with_letter).collect();
            if parts.iter().sum::<f64>() > MAX_STATES {
                return false;
            }
        }
        true
    }
}

impl Oracle for DrawnFrom {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        self.contains(root.word()).then_some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        node.places(letter)
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn sift(&self, _: Node<'_>, (): &(), _: &mut Sieve<'_>) -> bool {
        true
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        let (last, run) = last_run(start);
        run <= self.0[last] && self.0[..=last].iter().sum::<usize>() - run >= length - start.len()
    }

    fn check_contents(&self, contents: &Contents) -> Result<()> {
        match (self.0.len(), contents.alphabet()) {
            (own, asked) if own == asked => Ok(()),
            (own, asked) => Err(Error::BadParameter(format!(
                "the pattern was read in {own} letters, not {asked}"
            ))),
        }
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        let Some(content) = contents.content() else {
            return words_by_length(&self.0, contents.length()).pop();
        };
        let is_within = content.iter().zip(&self.0).all(|(count, limit)| count <= limit);
        Some(if is_within { contents.arrangements() } else { BigUint::ZERO })
    }

    fn size(&self, node: Node<'_>, (): &()) -> Option<BigUint> {
        Some(arrangements(node.prefix().chunk_by(u8::eq).map(<[u8]>::len)))
    }

    fn words_with_root(&self, start: &[u8], length: usize) -> Option<Result<BigUint>> {
        let (last, run) = last_run(start);
        let (larger, left) = (&start[..start.len() - run], length - start.len() + run);
        let smaller = words_by_length(&self.0[..last], left - run);
        let with_count = |count: usize| {
            let runs = larger.chunk_by(u8::eq).map(<[u8]>::len).chain([count, left - count]);
            arrangements(runs) * &smaller[left - count]
        };
        Some(Ok((run..=self.0[last].min(left)).map(with_count).sum()))
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        let own = self.clone();
        let ranking = move |empty: Prefix<'_>, _: &_| {
            empty.is_free().then(|| Ranks(own.0.clone(), empty.left()))
        };
        Some(AnyReader::new(self.clone()).ranked_by(ranking))
    }

    fn contains(&self, word: &[u8]) -> bool {
        is_within(&self.0, word)
    }
}

/// The state is whether the listing has any word.
impl Reader for DrawnFrom {
    type State = bool;

    fn start(&self, empty: Prefix<'_>) -> bool {
        let fits =
            empty.alphabet().all(|letter| empty.fewest(letter) <= self.0[usize::from(letter)]);
        fits && self.0.iter().sum::<usize>() >= empty.left()
    }

    fn step(&self, &has_words: &bool, letter: u8, prefix: Prefix<'_>) -> Option<bool> {
        (has_words && prefix.count(letter) <= self.0[usize::from(letter)]).then_some(true)
    }

    /// Only short endings have keys that repeat.
    fn key(&self, _: &bool, prefix: Prefix<'_>) -> Option<Key> {
        let left = Some(prefix.left()).filter(|&left| left <= 3)?;
        let spare = |letter| (self.0[usize::from(letter)] - prefix.count(letter)).min(left) as u64;
        let mut key = Key::empty();
        key.pack(prefix.alphabet().map(spare), 3);
        Some(key)
    }
}

/// Lexicographic ranks among the words of all contents, by the limits and the length.
struct Ranks(Vec<usize>, usize);

impl Ranking for Ranks {
    fn rank_steps(&self) -> f64 {
        50.0 * self.0.iter().map(|&limit| limit.min(self.1)).sum::<usize>() as f64
            * (self.1 as f64).powi(2)
    }

    fn total(&mut self) -> Result<BigUint> {
        Ok(words_by_length(&self.0, self.1).pop().unwrap_or_default())
    }

    fn before(
        &mut self,
        prefix: Prefix<'_>,
        letter: u8,
        ranks: &Range<BigUint>,
    ) -> Result<BigUint> {
        let spare = Vec::from_iter(
            prefix.alphabet().map(|own| self.0[usize::from(own)] - prefix.count(own)),
        );
        // Letters with equally many to spare have equally many words.
        let (mut before, mut known) = (ranks.start.clone(), BTreeMap::new());
        for smaller in (0..usize::from(letter)).filter(|&smaller| spare[smaller] > 0) {
            before += &*known.entry(spare[smaller]).or_insert_with(|| {
                let mut limits = spare.clone();
                limits[smaller] -= 1;
                words_by_length(&limits, prefix.left() - 1).pop().unwrap_or_default()
            });
        }
        Ok(before)
    }
}
