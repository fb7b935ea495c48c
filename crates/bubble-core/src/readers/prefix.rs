//! The first letters of a word, and the letters that are left for the rest.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::words::{Key, approximate_binomial};

/// A key takes no more letters than this, so that a step costs little in a long word.
const MAX_KEY_LETTERS: usize = 128;

/// The first letters of a word, as a [`Reader`](crate::Reader) sees them. An *ending* is any rest of
/// the word that gives it the listing's length, and its weights or content.
#[derive(Clone, Copy, Debug)]
pub struct Prefix<'a>(&'a Spelt);

/// A prefix that grows and shrinks.
#[derive(Clone, Debug)]
pub(crate) struct Spelt {
    letters: Vec<u8>,
    length: usize,
    /// How often each letter may occur in a word, and how often it has.
    limits: Vec<usize>,
    counts: Vec<usize>,
    /// By how much the limits exceed the length.
    spare: usize,
    is_free: bool,
}

impl Spelt {
    /// The empty prefix, unless the limits leave no word.
    pub(crate) fn new(length: usize, limits: Vec<usize>) -> Option<Self> {
        let spare =
            limits.iter().sum::<usize>().checked_sub(length).filter(|_| !limits.is_empty())?;
        let (is_free, counts) = (limits.iter().all(|&most| most >= length), vec![0; limits.len()]);
        Some(Self { letters: Vec::with_capacity(length), length, limits, counts, spare, is_free })
    }

    #[inline]
    pub(crate) fn prefix(&self) -> Prefix<'_> {
        Prefix(self)
    }

    /// The letter must be [left](Prefix::most).
    #[inline]
    pub(crate) fn push(&mut self, letter: u8) {
        self.letters.push(letter);
        self.counts[usize::from(letter)] += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        if let Some(letter) = self.letters.pop() {
            self.counts[usize::from(letter)] -= 1;
        }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        (len..self.letters.len()).for_each(|_| self.pop());
    }
}

impl<'a> Prefix<'a> {
    /// The letters so far.
    #[inline]
    pub fn letters(self) -> &'a [u8] {
        &self.0.letters
    }

    /// How many letters are still to come.
    #[inline]
    pub fn left(self) -> usize {
        self.0.length - self.0.letters.len()
    }

    /// The length of a whole word.
    #[inline]
    pub fn word_length(self) -> usize {
        self.0.length
    }

    /// The letters to choose from, rising.
    #[inline]
    pub fn alphabet(
        self,
    ) -> impl DoubleEndedIterator<Item = u8> + ExactSizeIterator + Clone + use<> {
        (0..self.0.limits.len()).map(|letter| letter as u8)
    }

    /// How often `letter` has occurred.
    #[inline]
    pub fn count(self, letter: u8) -> usize {
        self.0.counts.get(usize::from(letter)).map_or(0, |&count| count)
    }

    /// The most times that `letter` occurs in an ending.
    #[inline]
    pub fn most(self, letter: u8) -> usize {
        self.unused(letter).min(self.left())
    }

    /// The fewest times that it does.
    #[inline]
    pub fn fewest(self, letter: u8) -> usize {
        self.unused(letter).saturating_sub(self.0.spare)
    }

    /// Whether the listing has every weight or content.
    #[inline]
    pub fn is_free(self) -> bool {
        self.0.is_free
    }

    /// Whether it has just one. If it is neither this nor free, it has a range of binary weights.
    #[inline]
    pub fn is_fixed(self) -> bool {
        self.0.spare == 0
    }

    /// The least of all endings, as its runs: each a letter and its number, rising.
    #[inline]
    pub fn least_ending(self) -> impl Iterator<Item = (u8, usize)> + Clone {
        let run = move |left: &mut usize, letter| {
            let run = (*left > 0).then(|| self.unused(letter).min(*left))?;
            *left -= run;
            Some((letter, run))
        };
        self.alphabet().scan(self.left(), run).filter(|&(_, run)| run > 0)
    }

    /// How the least ending compares with `letters`, as far as both go. No reversed ending is less.
    pub fn compare_least_ending(self, mut letters: &[u8]) -> Ordering {
        for (letter, run) in self.least_ending() {
            let (facing, later) = letters.split_at(run.min(letters.len()));
            // Whole chunks are compared at once.
            let differs = |chunk: &&[u8]| chunk.iter().fold(0, |bits, own| bits | own ^ letter) > 0;
            let chunk = facing.chunks(32).find(differs).unwrap_or_default();
            if let Some(&other) = chunk.iter().find(|&&other| other != letter) {
                return letter.cmp(&other);
            }
            letters = later;
        }
        Ordering::Equal
    }

    /// Adds to `key` as many of `letters` as decide how they compare with any part of an ending, read
    /// in either direction, and gives their number. `None` if they run out first, or are very many.
    #[inline]
    pub fn add_deciding(self, key: &mut Key, letters: &[u8]) -> Option<usize> {
        let letters = &letters[..letters.len().min(self.left()).min(MAX_KEY_LETTERS)];
        let taken = match self.first_lacking(letters) {
            Some(index) => index + 1,
            None => Some(letters.len()).filter(|&taken| taken == self.left())?,
        };
        key.pack(
            letters[..taken].iter().map(|&letter| letter.into()),
            self.0.limits.len() as u64 - 1,
        );
        Some(taken)
    }

    /// The first of `letters` that no ending has along with those before it.
    #[inline]
    fn first_lacking(self, letters: &[u8]) -> Option<usize> {
        if self.is_free() {
            return None;
        }
        if self.0.limits.len() == 2 {
            let (most, mut ones) = ([self.unused(0), self.unused(1)], 0);
            return (1..).zip(letters).position(|(len, &letter)| {
                ones += usize::from(letter);
                ones > most[1] || len - ones > most[0]
            });
        }
        let mut counts = SmallVec::<[usize; 8]>::from_slice(&self.0.counts);
        letters.iter().map(|&letter| usize::from(letter)).position(|letter| {
            counts[letter] += 1;
            counts[letter] > self.0.limits[letter]
        })
    }

    #[inline]
    fn unused(self, letter: u8) -> usize {
        self.0.limits.get(usize::from(letter)).map_or(0, |limit| limit - self.count(letter))
    }

    /// Adds to `key` what tells one set of endings from another.
    #[inline]
    pub(crate) fn add_endings(self, key: &mut Key) {
        let Spelt { length, limits, counts, .. } = self.0;
        if self.is_free() {
            return key.numbers_mut().push(self.left() as u64);
        }
        let most =
            limits.iter().zip(counts).map(|(limit, count)| self.left().min(limit - count) as u64);
        key.pack(most.chain([self.left() as u64]), *length as u64);
    }

    /// The letter that fills the only ending, if there is just one.
    pub(crate) fn forced_letter(self) -> Option<u8> {
        self.alphabet().find(|&letter| self.fewest(letter) == self.left())
    }

    /// About how many endings there are. Past 10^30 it may be infinity.
    pub(crate) fn endings(self) -> f64 {
        let mut left = self.left();
        if self.is_free() {
            return (self.0.limits.len() as f64).powi(left as i32);
        }
        if !self.is_fixed() {
            let (mut weights, mut endings) = (self.fewest(1)..=self.most(1), 0.0);
            weights.any(|weight| {
                endings += approximate_binomial(left, weight);
                endings > 1e30
            });
            return endings;
        }
        let places = |letter| {
            left -= self.most(letter);
            approximate_binomial(left + self.most(letter), left)
        };
        self.alphabet().map(places).product()
    }

    pub(crate) fn to_spelt(self) -> Spelt {
        self.0.clone()
    }
}
