//! The words drawn from a multiset, as an oracle. Their machine has a state for each part of the
//! multiset, which is too many for a deck of cards.

use bubble_core::{AnyReader, BigUint, Key, Prefix, Reader};
use bubble_multiset::{Contents, Node, Oracle, Sieve};

/// Past this many states, the oracle serves instead of the machine.
const MAX_STATES: f64 = (1 << 17) as f64;

/// How often each letter may occur.
#[derive(Clone, Debug)]
pub(crate) struct DrawnFrom(pub(crate) Vec<usize>);

pub(super) fn is_within(limits: &[usize], word: &[u8]) -> bool {
    let mut counts = vec![0; 256];
    word.iter().map(|&letter| usize::from(letter)).all(|letter| {
        counts[letter] += 1;
        limits.get(letter).is_some_and(|&limit| counts[letter] <= limit)
    })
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

    fn key(&self, _: Node<'_>, (): &()) -> Option<Key> {
        Some(Key::empty())
    }

    fn sift(&self, _: Node<'_>, (): &(), _: &mut Sieve<'_>) -> bool {
        true
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        let last = start.last().map_or(0, |&last| usize::from(last));
        let run = start.iter().rev().take_while(|&&own| usize::from(own) == last).count();
        run <= self.0[last] && self.0[..=last].iter().sum::<usize>() - run >= length - start.len()
    }

    /// Each letter in turn takes some places among those of the earlier ones.
    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        if let Some(content) = contents.content() {
            let is_within = content.iter().zip(&self.0).all(|(count, limit)| count <= limit);
            return Some(if is_within { contents.arrangements() } else { BigUint::ZERO });
        }
        let mut words = vec![BigUint::ZERO; contents.length() + 1];
        words[0] = 1_u8.into();
        for &limit in &self.0 {
            for length in (0..words.len()).rev() {
                let mut with_letter = words[length].clone();
                for count in 1..=limit.min(contents.length() - length) {
                    with_letter = with_letter * (length + count) / count;
                    words[length + count] += &with_letter;
                }
            }
        }
        words.pop()
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::new(self.clone()))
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
