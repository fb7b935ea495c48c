//! The words that a request asks for, in text.

use std::collections::BTreeMap;
use std::io::Write;

use bubble_core::wording::excerpt;
use bubble_core::{BigUint, Flow, Method, Progress, Verb};
use bubble_files::{Format, ListingWriter};
use bubble_languages::{Alphabet, AnyWords, Span, Warning};

use crate::draws::Draw;
use crate::error::{Error, Result};
use crate::request::Request;
use crate::series::Series;
use crate::text::{Lines, Words, read_word};

/// A language's words of one length or several, in one order. It is lazy, and cheap to clone.
///
/// Each verb gives an error if the job is past a limit, if it is cancelled, or if your own oracle is faulty.
#[derive(Clone, Debug)]
#[must_use = "a listing does nothing until it is visited"]
pub struct Listing {
    series: Series,
    warnings: Vec<Warning>,
}

impl Request {
    /// The listing. Look at its [`warnings`](Listing::warnings), if the request came from a person.
    ///
    /// # Errors
    /// As for [`settle`](Self::settle), or if the length is missing or refused.
    pub fn build(&self) -> Result<Listing> {
        let selection = self.settle()?;
        Ok(Listing { series: selection.series()?, warnings: selection.warnings })
    }

    /// Whether a word is among those asked for. This needs no length, and builds no listing.
    ///
    /// ```
    /// assert!(bubble_words::words("/[a-z]+[0-9]/").contains("route6")?);
    /// # Ok::<(), bubble_words::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`settle`](Self::settle).
    pub fn contains(&self, word: &str) -> Result<bool> {
        let selection = self.settle_for_word(word)?;
        let (language, choice) = (selection.language()?, selection.choice());
        let Ok(word) = read_word(word, choice.letters()) else { return Ok(false) };
        let has_length =
            selection.lengths.is_none_or(|lengths| lengths.values().contains(&word.len()));
        Ok(has_length && choice.contains(language, &word)?)
    }

    /// The member that stands for `word`, as a necklace does for its rotations.
    ///
    /// ```
    /// assert_eq!(bubble_words::words("bracelet").letters("ACGT").dual().canonical("TTAGG")?, "AGGTT");
    /// # Ok::<(), bubble_words::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`settle`](Self::settle), or if the language has no such forms.
    pub fn canonical(&self, word: &str) -> Result<String> {
        let selection = self.settle()?;
        let (choice, letters) = (selection.choice(), selection.choice().letters());
        Ok(letters.spell(&choice.canonical(selection.language()?, &read_word(word, letters)?)?))
    }
}

impl Listing {
    /// Where the request may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The letters, the smallest first.
    pub fn letters(&self) -> &Alphabet {
        self.series.choice().letters()
    }

    /// The shortest length and the longest.
    pub fn lengths(&self) -> Span {
        self.series.lengths()
    }

    /// The same words with a byte for each letter, and the way to the engine's own listings.
    pub fn series(&self) -> &Series {
        &self.series
    }

    /// Only the words that pass `test`.
    pub fn filter(self, test: impl Fn(&str) -> bool + Send + Sync + 'static) -> Self {
        let letters = self.letters().clone();
        Self { series: self.series.filter(move |word| test(&letters.spell(word))), ..self }
    }

    /// Reports there how far a long job is, and stops it when that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { series: self.series.progress(progress), ..self }
    }

    /// The words, one at a time.
    pub fn iter(&self) -> Words {
        Words::new(Lines::new(self.series.listings(), self.letters().clone()))
    }

    /// The words that come after `word`, which is one of them.
    pub fn iter_after(&self, word: &str) -> Result<Words> {
        let listings = self.series.listings_after(&read_word(word, self.letters())?)?;
        Ok(Words::new(Lines::new(listings, self.letters().clone())))
    }

    /// Shows `visitor` each word, and makes no `String` for it as [`iter`](Self::iter) does. It may return a
    /// `ControlFlow` or a `Result` to stop early.
    pub fn visit<R: Flow>(&self, visitor: impl FnMut(&str) -> R) -> Result<R> {
        Lines::new(self.series.listings(), self.letters().clone()).visit(visitor)
    }

    /// Writes the words on all cores, as `bubble list` does, and says how many they were.
    pub fn write_to(&self, output: &mut (impl Write + Send), format: Format) -> Result<u64> {
        let writer = ListingWriter::new(format)
            .letters(self.letters().clone())
            .progress(self.series.watcher());
        Ok(writer.write_all(self.series.listings(), output)?)
    }

    /// The exact number of words, without listing them where the language allows.
    pub fn count(&self) -> Result<BigUint> {
        Ok(self.series.count()?)
    }

    /// The exact number of binary words of each chosen weight.
    pub fn count_by_weight(&self) -> Result<BTreeMap<usize, BigUint>> {
        Ok(self.series.count_by_weight()?)
    }

    /// Whether `word` is one of the words. Text with other letters is none.
    pub fn contains(&self, word: &str) -> Result<bool> {
        read_word(word, self.letters()).map_or(Ok(false), |word| Ok(self.series.contains(&word)?))
    }

    /// The number of words in the class that `word` is in, for `up-to:…`, `necklace` or `bracelet`.
    ///
    /// ```
    /// let rings = bubble_words::words("up-to:rotation,complement").length(4).build()?;
    /// assert_eq!(rings.class_size("0011")?, 4_u8.into());
    /// assert_eq!(rings.class_sizes().collect::<Result<Vec<_>, _>>()?, [2_u8, 8, 4, 2].map(Into::into));
    /// # Ok::<(), bubble_words::Error>(())
    /// ```
    pub fn class_size(&self, word: &str) -> Result<BigUint> {
        let word = read_word(word, self.letters())?;
        Ok(self.series.choice().group(self.series.language(), word.len())?.class_size(&word)?)
    }

    /// The [`class_size`](Self::class_size) of each word, in their order.
    pub fn class_sizes(&self) -> impl Iterator<Item = Result<BigUint>> {
        self.iter().map(|word| self.class_size(&word?))
    }

    /// The position of one of the words, from 0.
    pub fn rank(&self, word: &str) -> Result<BigUint> {
        let missing = || Error::new(format!("{:?} is not in the listing", excerpt(word)));
        self.ranks([word])?.pop().flatten().ok_or_else(missing)
    }

    /// The same as [`rank`](Self::rank), by its name in Python.
    pub fn index(&self, word: &str) -> Result<BigUint> {
        self.rank(word)
    }

    /// The position of each word, or `None` for one that is not listed. That is much quicker than one at a time.
    pub fn ranks(
        &self,
        words: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<Option<BigUint>>> {
        let words = words.into_iter().map(|word| read_word(word.as_ref(), self.letters()));
        Ok(self.series.rank_each(&words.collect::<Result<Vec<_>>>()?)?)
    }

    /// The word at a position, from 0.
    pub fn unrank(&self, rank: impl Into<BigUint>) -> Result<String> {
        let word = self.series.unrank_each(&[rank.into()])?.pop().flatten();
        Ok(self.letters().spell(&word.ok_or(bubble_core::Error::RankOutOfRange)?))
    }

    /// So many exactly uniform words. A seed gives those of the command and of Python.
    pub fn sample(&self, count: usize, seed: u64) -> Result<Vec<String>> {
        self.draw(Draw::new(count, seed))
    }

    /// The same, where the words may have to differ or to be far apart, or are drawn by rank.
    pub fn draw(&self, draw: Draw) -> Result<Vec<String>> {
        self.spelt(self.series.draw(draw)?).collect()
    }

    /// So many words of each length that has any.
    pub fn draw_per_length(&self, draw: Draw) -> Result<Vec<String>> {
        self.spelt(self.series.draw_per_length(draw)?).collect()
    }

    /// Exactly uniform words without end. Of one length, they begin with those of [`sample`](Self::sample).
    pub fn samples(&self, seed: u64) -> Result<impl Iterator<Item = Result<String>>> {
        Ok(self.spelt(self.series.samples(seed)?))
    }

    fn spelt<'a>(&'a self, words: AnyWords<'a>) -> impl Iterator<Item = Result<String>> {
        words.map(|word| Ok(self.letters().spell(&word?)))
    }

    /// The method that a job would take, and about how much work that is.
    pub fn explain(&self, verb: Verb<'_>) -> Result<Method> {
        Ok(self.series.explain(verb)?)
    }
}

impl IntoIterator for &Listing {
    type Item = Result<String>;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        self.iter()
    }
}

impl IntoIterator for Listing {
    type Item = Result<String>;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        self.iter()
    }
}
