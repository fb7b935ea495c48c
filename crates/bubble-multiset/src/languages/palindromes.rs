//! Palindromes.

use bubble_core::{AnyReader, BigUint};

use super::by_lane;
use crate::contents::{multinomial, rough_arrangements};
use crate::{Contents, LANES, Node, Oracle, Sieve};

/// The words that equal their reversal. They are a filter on all words, with no Gray property, that
/// enters only subtrees with a palindrome. They are counted by formula.
///
/// ```
/// use bubble_multiset::{Oracle, Palindromes};
///
/// assert_eq!(Vec::from_iter(Palindromes.words(&[2, 1, 2])?), [[0, 2, 1, 2, 0], [2, 0, 1, 0, 2]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Palindromes;

/// The most letters of a block.
const MAX_RARE_LETTERS: f64 = (1 << 17) as f64;

/// Fills a palindrome from its ends inwards, in the order of the tree.
struct Middles<'a> {
    word: Vec<u8>,
    smallest: u8,
    /// Each larger letter, rising, with how many pairs of it are left.
    counts: Vec<(u8, usize)>,
    words: &'a mut Vec<u8>,
}

impl Middles<'_> {
    #[inline]
    fn set(&mut self, place: usize, letter: u8) {
        let opposite = self.word.len() - 1 - place;
        (self.word[place], self.word[opposite]) = (letter, letter);
    }

    /// From `place` on, with so many pairs of the smallest letter and of larger ones. A child has a larger
    /// letter next after some of the smallest: by that letter, and then by the most of those.
    fn fill(&mut self, place: usize, spare: usize, larger: usize) {
        if larger == 0 {
            (place..place + spare).for_each(|place| self.set(place, self.smallest));
            return self.words.extend_from_slice(&self.word);
        }
        for index in 0..self.counts.len() {
            let (letter, count @ 1..) = self.counts[index] else { continue };
            if count == larger && spare == 0 {
                (place..place + count).for_each(|place| self.set(place, letter));
                return self.words.extend_from_slice(&self.word);
            }
            self.counts[index].1 -= 1;
            (place..place + spare).for_each(|place| self.set(place, self.smallest));
            for before in (0..=spare).rev() {
                self.set(place + before, letter);
                self.fill(place + before + 1, spare - before, larger - 1);
            }
            self.counts[index].1 += 1;
        }
    }
}

impl Oracle for Palindromes {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        (root.runs().filter(|(_, run)| run.len() % 2 == 1).count() <= 1).then_some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        node.places(letter)
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        let word = node.word();
        // No head faces the middle of a long suffix. A union or a negation gets here though `may_keep` says no.
        let middle = word.get(node.prefix().len()..word.len() - node.prefix().len());
        let mirrors_middle = middle.is_none_or(|middle| self.contains(middle));
        sieve.retain_lanes(
            #[inline(always)]
            |heads| {
                let mut mirrors = [mirrors_middle; LANES];
                for (column, opposite) in heads.iter().zip((0..word.len()).rev()) {
                    let opposite = heads.get(opposite).copied().unwrap_or([word[opposite]; LANES]);
                    mirrors = by_lane(|lane| mirrors[lane] & (column[lane] == opposite[lane]));
                }
                mirrors
            },
        );
        true
    }

    fn rare_words(&self, node: Node<'_>, (): &(), words: &mut Vec<u8>) -> bool {
        let (mut word, fixed) = (node.word().to_vec(), node.suffix().len());
        let mut middle = node.prefix().to_vec();
        let mirrored = fixed.min(middle.len());
        word[..mirrored].copy_from_slice(&node.word()[node.word().len() - mirrored..]);
        word[..mirrored].reverse();
        // The letters that mirror the suffix are spoken for.
        for letter in &word[..mirrored] {
            let Some(place) = middle.iter().position(|own| own == letter) else { return true };
            middle.remove(place);
        }
        let (mut half, mut counts) = (Vec::new(), Vec::new());
        for run in middle.chunk_by(|a, b| a == b).rev() {
            half.extend(&run[..run.len() / 2]);
            counts.push((run[0], run.len() / 2));
            if run.len() % 2 == 1 {
                word[node.word().len() / 2] = run[0];
            }
        }
        if middle.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).count()
            > middle.len() % 2
        {
            return true;
        }
        if rough_arrangements(&half) > 1.0
            && rough_arrangements(&half) * word.len() as f64 > MAX_RARE_LETTERS
        {
            return false;
        }
        let smallest = node.prefix().last().copied().unwrap_or(0);
        let spare = counts.first().filter(|(letter, _)| *letter == smallest).map_or(0, |own| own.1);
        counts.retain(|&(letter, count)| letter != smallest && count > 0);
        Middles { word, smallest, counts, words }.fill(fixed, spare, half.len() - spare);
        true
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        // The last run may still grow, unless the root ends with it.
        let ended = start.chunk_by(|a, b| a == b).rev().skip(usize::from(start.len() < length));
        ended.filter(|run| run.len() % 2 == 1).count() <= length % 2
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, node: Node<'_>, (): &()) -> bool {
        self.contains(node.word())
    }

    /// The prefix must have the letters that mirror the suffix's end, and the suffix must mirror the rest.
    fn may_keep(&self, node: Node<'_>, (): &()) -> bool {
        let (inner, outer) =
            node.suffix().split_at(node.suffix().len().saturating_sub(node.prefix().len()));
        let count = |letters: &[u8], letter| letters.iter().filter(|&&own| own == letter).count();
        self.contains(inner)
            && node.runs().map(|(letter, run)| count(outer, letter).min(run.len())).sum::<usize>()
                == outer.len()
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        Some(match contents.content() {
            None => BigUint::from(contents.alphabet()).pow(contents.length().div_ceil(2) as u32),
            Some(content) if content.iter().filter(|&count| count % 2 == 1).count() > 1 => {
                BigUint::ZERO
            }
            Some(content) => multinomial(content.iter().map(|count| count / 2)),
        })
    }

    fn contains(&self, word: &[u8]) -> bool {
        word.iter().eq(word.iter().rev())
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        bubble_core::Oracle::reader(&bubble_catalog::Palindromes, length)
    }
}
