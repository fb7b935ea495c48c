//! A group for one length and one alphabet.

use std::fmt;
use std::sync::{Arc, OnceLock};

use bubble_core::{AnyReader, BigUint, Error, MAX_LENGTH, Result};

use crate::bit_images::{BitImages, from_bits, to_bits};
use crate::counting::{self, Choice, CycleType, falling_factorial, for_each_term};
use crate::elements::{self, Elements};
use crate::notation::Generators;
use crate::reading;

/// A group that acts on the words of one length and alphabet. Clones share their tables.
///
/// An element is a permutation of the places together with one of the letters. A word has a byte for each
/// letter, from 0 up.
///
/// Some methods take a choice of words as `limits`, the most times that each letter occurs:
///
/// | Limits | Words |
/// |---|---|
/// | Each is at least the length | All |
/// | They add up to the length | Those with that content |
/// | There are two, with a larger sum | Binary words with a range of weights |
#[derive(Clone)]
pub struct Group {
    elements: Arc<Elements>,
    tables: Arc<Tables>,
}

/// What is worked out when it is first needed.
#[derive(Default)]
struct Tables {
    cycle_types: OnceLock<Vec<CycleType>>,
    bit_images: OnceLock<Option<BitImages>>,
}

impl Group {
    /// The most elements of a group. Over three letters or more, the permutations of the letters that
    /// `relabelling` adds do not count.
    ///
    /// Their permutations of the places must also fit 64 MiB, which they always do up to length 167.
    /// Elements that differ by a rotation, or by a translation along a torus's first axis, take no room.
    pub const MAX_ORDER: usize = elements::MAX_ORDER;

    /// The group that `generators` generate, for words of `length` over `alphabet` letters.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if a generator does not fit the length, or the alphabet is not from 1 to 256.
    /// [`Error::TooLong`] past [`MAX_LENGTH`], and [`Error::TooLarge`] past [`MAX_ORDER`](Self::MAX_ORDER).
    pub fn new(generators: &Generators, length: usize, alphabet: usize) -> Result<Self> {
        if length > MAX_LENGTH {
            return Err(Error::TooLong { length, limit: MAX_LENGTH });
        }
        if !(1..=256).contains(&alphabet) {
            let reason = format!("an alphabet has from 1 to 256 letters, not {alphabet}");
            return Err(Error::BadParameter(reason));
        }
        let elements = Elements::new(generators.fitting(length)?, length, alphabet)?;
        Ok(Self { elements: Arc::new(elements), tables: Arc::default() })
    }

    /// The length of its words.
    pub fn word_length(&self) -> usize {
        self.elements.length
    }

    /// The number of letters.
    pub fn alphabet(&self) -> usize {
        self.elements.alphabet
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        let relabelled = if self.elements.relabels { self.alphabet() } else { 0 };
        falling_factorial(relabelled, relabelled) * self.elements.len()
    }

    /// The smallest word in the class of `word`.
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::BadParameter`] for a letter outside the alphabet.
    pub fn canonical(&self, word: &[u8]) -> Result<Vec<u8>> {
        self.check_word(word)?;
        Ok(self.smallest_image(word))
    }

    /// Whether `word` has the group's length and letters, and is the smallest in its class.
    pub fn is_canonical(&self, word: &[u8]) -> bool {
        self.check_word(word).is_ok() && self.elements.is_smallest(word)
    }

    /// The number of words in the class of `word`.
    ///
    /// # Errors
    /// Those of [`canonical`](Self::canonical).
    pub fn class_size(&self, word: &[u8]) -> Result<BigUint> {
        self.check_word(word)?;
        if let Some(images) = self.bit_images() {
            return Ok(images.distinct(to_bits(word)).into());
        }
        let images = self.elements.distinct_images(word);
        if !self.elements.relabels {
            return Ok(images.into());
        }
        let mut is_used = [false; 256];
        word.iter().for_each(|&letter| is_used[usize::from(letter)] = true);
        let used = is_used.iter().filter(|&&is_used| is_used).count();
        Ok(falling_factorial(self.alphabet(), used) * images)
    }

    /// [`canonical`](Self::canonical) for a binary word as a number, whose last letter is its lowest bit.
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless the words are binary and have at most 64 letters, and `word` is one.
    pub fn canonical_u64(&self, word: u64) -> Result<u64> {
        self.check_number(word)?;
        Ok(match self.bit_images() {
            Some(images) => images.smallest(word),
            None => to_bits(&self.elements.smallest_image(&from_bits(word, self.word_length()))),
        })
    }

    /// [`class_size`](Self::class_size) for a binary word as a number, whose last letter is its lowest bit.
    ///
    /// # Errors
    /// Those of [`canonical_u64`](Self::canonical_u64).
    pub fn class_size_u64(&self, word: u64) -> Result<u64> {
        self.check_number(word)?;
        Ok(match self.bit_images() {
            Some(images) => images.distinct(word),
            None => self.elements.distinct_images(&from_bits(word, self.word_length())),
        } as u64)
    }

    /// Checks that every image of a word within `limits` is within them too.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if that is not so, or if the limits are no [choice of words](Self).
    pub fn check_preserves(&self, limits: &[usize]) -> Result<()> {
        self.preserved_choice(limits).map(drop)
    }

    /// The number of classes of the words within `limits`.
    ///
    /// # Errors
    /// Those of [`check_preserves`](Self::check_preserves). [`Error::TooLarge`] if the sum has too many terms,
    /// as for the rotations of a hundred places with the relabellings of a hundred letters.
    pub fn count(&self, limits: &[usize]) -> Result<BigUint> {
        let choice = self.preserved_choice(limits)?;
        let mut sum = BigUint::ZERO;
        let mut add = |_, value| sum += value;
        let order = for_each_term(&self.elements, self.cycle_types(), &choice, &mut add)?;
        Ok(sum / order)
    }

    /// The number of classes of each weight within `limits`, from the lightest. `None` unless the words are
    /// binary and the group preserves each of those weights.
    ///
    /// # Errors
    /// Those of [`count`](Self::count).
    pub fn counts_by_weight(&self, limits: &[usize]) -> Result<Option<Vec<BigUint>>> {
        let choice = self.preserved_choice(limits)?;
        if self.alphabet() != 2 {
            return Ok(None);
        }
        if choice.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let weights = choice.occurrences(1);
        if weights.start() == weights.end() {
            return Ok(Some(vec![self.count(limits)?]));
        }
        let counts = || counting::counts_by_weight(self.cycle_types(), self.word_length(), weights);
        Ok(self.elements.keeps_letters().then(counts))
    }

    /// The reader of the canonical forms, with which a listing finds them in lexicographic order. It has no
    /// word of another length or alphabet.
    pub fn reader(&self) -> AnyReader {
        reading::reader(&self.elements, false)
    }

    /// The reader of the complements of the canonical forms. A listing's dual turns letter x into K − 1 − x,
    /// so with this reader it gives the canonical forms themselves.
    pub fn dual_reader(&self) -> AnyReader {
        reading::reader(&self.elements, true)
    }

    #[cfg(feature = "rand")]
    pub(crate) fn elements(&self) -> &Elements {
        &self.elements
    }

    pub(crate) fn cycle_types(&self) -> &[CycleType] {
        self.tables.cycle_types.get_or_init(|| counting::cycle_types(&self.elements))
    }

    fn bit_images(&self) -> Option<&BitImages> {
        self.tables.bit_images.get_or_init(|| BitImages::new(&self.elements)).as_ref()
    }

    pub(crate) fn smallest_image(&self, word: &[u8]) -> Vec<u8> {
        match self.bit_images() {
            Some(images) => from_bits(images.smallest(to_bits(word)), word.len()),
            None => self.elements.smallest_image(word),
        }
    }

    pub(crate) fn preserved_choice(&self, limits: &[usize]) -> Result<Choice> {
        let choice = Choice::new(&self.elements, limits)?;
        choice.check_preserved(&self.elements)?;
        Ok(choice)
    }

    fn check_word(&self, word: &[u8]) -> Result<()> {
        if word.len() != self.word_length() {
            return Err(Error::WrongLength { expected: self.word_length(), found: word.len() });
        }
        match word.iter().copied().max().filter(|&letter| usize::from(letter) >= self.alphabet()) {
            Some(letter) => Err(Error::BadParameter(format!(
                "the word has the letter {letter}, but the letters are 0 to {}",
                self.alphabet() - 1
            ))),
            None => Ok(()),
        }
    }

    fn check_number(&self, word: u64) -> Result<()> {
        let length = self.word_length();
        if self.alphabet() != 2 || length > 64 {
            let reason = "only a binary word of up to 64 letters can be given as a number";
            return Err(Error::BadParameter(reason.into()));
        }
        match word.unbounded_shr(length as u32) {
            0 => Ok(()),
            _ => Err(Error::BadParameter(format!("{word} has more than {length} bits"))),
        }
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Group")
            .field("order", &self.order())
            .field("word_length", &self.word_length())
            .field("alphabet", &self.alphabet())
            .finish()
    }
}
