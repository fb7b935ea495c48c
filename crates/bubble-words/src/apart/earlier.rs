//! The words so far, and whether another is too near one of them.

use bubble_languages::Alphabet;

use super::index::{Near, Wanted, WordIndex};
use super::rule::{Apart, Distance};
use crate::error::Result;
use crate::request::Request;
use crate::settling::WordJob;
use crate::text::read_word;

/// Why a word is not far enough from the others; see [`Request::check_apart`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TooNear {
    earlier: Option<usize>,
    distance: usize,
    is_reverse_complement: bool,
}

impl TooNear {
    /// The position, from 0, of the first earlier word that is too near. `None` if the word is too near its own
    /// reverse complement alone.
    pub fn earlier(&self) -> Option<usize> {
        self.earlier
    }

    /// The distance, which is less than was asked for.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// Whether that is the distance from a reverse complement.
    pub fn is_reverse_complement(&self) -> bool {
        self.is_reverse_complement
    }
}

/// Words with a byte for each letter, from which later ones have to be apart.
#[doc(hidden)]
#[derive(Debug)]
pub struct EarlierWords {
    apart: Apart,
    letters: Alphabet,
    words: WordIndex,
    /// The reverse complements, where the distance of one word from that of another depends on which of the two is
    /// turned round. That is so for the Hamming distance between words of two lengths.
    other_strands: Option<WordIndex>,
}

impl EarlierWords {
    /// No word yet. It fails if the rule has no meaning over these letters.
    pub fn new(apart: Apart, letters: &Alphabet) -> bubble_core::Result<Self> {
        apart.check(letters)?;
        let index = || WordIndex::new(apart.distance, apart.least - 1, letters.size());
        let other_strands =
            (apart.has_both_strands && apart.distance == Distance::Hamming).then(index);
        Ok(Self { apart, letters: letters.clone(), words: index(), other_strands })
    }

    /// Adds a word, and says why it is too near, if it is.
    pub fn check_and_push(&mut self, word: &[u8]) -> Option<TooNear> {
        let too_near = self.find(word, Wanted::Earliest).or_else(|| self.near_own_strand(word));
        self.push(word);
        too_near
    }

    /// The reason in a sentence, which names the earlier word.
    pub fn describe(&self, too_near: TooNear) -> String {
        let strand = if too_near.is_reverse_complement { "the reverse complement of " } else { "" };
        let other = too_near.earlier.map_or("its own reverse complement".to_owned(), |number| {
            let word = self.letters.spell(self.words.word(number));
            format!("{strand}word {}, {}", number + 1, bubble_core::wording::shortened(&word, 200))
        });
        format!("it is at {} {} from {other}", self.apart.distance.name(), too_near.distance)
    }

    pub(super) fn rule(&self) -> Apart {
        self.apart
    }

    pub(super) fn len(&self) -> usize {
        self.words.len()
    }

    pub(super) fn to_vec(&self) -> Vec<Vec<u8>> {
        (0..self.len()).map(|number| self.words.word(number).to_vec()).collect()
    }

    /// A measure of the time that the searches have taken, which is the same on every machine.
    pub(super) fn work(&self) -> u64 {
        self.words.work + self.other_strands.as_ref().map_or(0, |index| index.work)
    }

    /// About how much memory a word takes.
    pub(super) fn bytes_for(&self, length: usize) -> u64 {
        self.words.bytes_for(length) * if self.other_strands.is_some() { 2 } else { 1 }
    }

    pub(super) fn push(&mut self, word: &[u8]) {
        self.words.push(word);
        if let Some(index) = &mut self.other_strands {
            index.push(&reverse_complement(word, &self.letters));
        }
    }

    pub(super) fn near_own_strand(&mut self, word: &[u8]) -> Option<TooNear> {
        let other = self.apart.has_both_strands.then(|| reverse_complement(word, &self.letters))?;
        let distance = self.words.distance_if_near(word, &other)?;
        Some(TooNear { earlier: None, distance, is_reverse_complement: true })
    }

    pub(super) fn find(&mut self, word: &[u8], wanted: Wanted) -> Option<TooNear> {
        let direct = self.words.find(word, wanted).map(|(number, distance)| TooNear {
            earlier: Some(number),
            distance,
            is_reverse_complement: false,
        });
        if !self.apart.has_both_strands || direct.is_some() && wanted == Wanted::Any {
            return direct;
        }
        let turned = self.find_on_other_strand(word, wanted).map(|(number, distance)| TooNear {
            earlier: Some(number),
            distance,
            is_reverse_complement: true,
        });
        direct.into_iter().chain(turned).min_by_key(|own| (own.earlier, own.distance))
    }

    fn find_on_other_strand(&mut self, word: &[u8], wanted: Wanted) -> Option<Near> {
        let turned = self.words.find(&reverse_complement(word, &self.letters), wanted);
        let others =
            self.other_strands.as_mut().filter(|own| own.has_other_length_than(word.len()));
        turned.into_iter().chain(others.and_then(|index| index.find(word, wanted))).min()
    }
}

fn reverse_complement(word: &[u8], letters: &Alphabet) -> Vec<u8> {
    let last = (letters.size() - 1) as u8;
    word.iter().rev().map(|&letter| last.wrapping_sub(letter)).collect()
}

impl Request {
    /// For each word, why it is too near an earlier one, or `None` if it is far enough from all of them. The request
    /// gives only the letters; [`contains`](Self::contains) says whether a word is in its language.
    ///
    /// ```
    /// use bubble_words::{Apart, Request};
    ///
    /// let verdicts = Request::default().letters("ACGT").check_apart(["AACC", "GGTT", "GGTA"], Apart::new(2))?;
    /// assert_eq!(verdicts[..2], [None, None]);
    /// assert_eq!(verdicts[2].map(|near| (near.earlier(), near.distance())), Some((Some(1), 1)));
    /// # Ok::<(), bubble_words::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`settle`](Self::settle), at a word with other letters, or if the distance is 0.
    pub fn check_apart(
        &self,
        words: impl IntoIterator<Item = impl AsRef<str>>,
        apart: Apart,
    ) -> Result<Vec<Option<TooNear>>> {
        let words = Vec::from_iter(words);
        let are_binary =
            || words.iter().all(|word| word.as_ref().chars().all(|own| "01".contains(own)));
        let selection = self.settle_for(WordJob::Check { letters: "" }, are_binary)?;
        let letters = selection.choice().letters();
        let mut earlier = EarlierWords::new(apart, letters)?;
        words
            .iter()
            .map(|word| Ok(earlier.check_and_push(&read_word(word.as_ref(), letters)?)))
            .collect()
    }
}
