//! Comparisons, verification, statistics and de Bruijn cycles.

use bubble_core::{BigUint, Progress, Row, Summary};
use bubble_files::{GrowthRow, growth};
use bubble_languages::{Alphabet, AnyListing, Report, Verifier, Warning, as_method};

use crate::error::{Error, Result, one_length};
use crate::listing::Listing;
use crate::request::Request;
use crate::text::read_word;

/// A longer cycle would not be a string that anyone wants.
const MAX_CYCLE: u64 = 1 << 29;
/// It is spelt so many letters at a time, and may be abandoned in between.
const CYCLE_PART: usize = 1 << 16;

/// Listings of one length side by side, in their common order. Get one from [`Request::compare`].
#[derive(Clone, Debug)]
pub struct Comparison {
    listings: Vec<AnyListing>,
    letters: Alphabet,
    progress: Progress,
    warnings: Vec<Warning>,
}

impl Request {
    /// Compares the language with those [`beside`](Self::beside) it.
    ///
    /// ```
    /// let both = bubble_words::words("necklace").beside("lyndon").length(4).weight(2).compare()?;
    /// assert_eq!(both.summary()?.first_only_in(0, 1).unwrap(), "1010");
    /// # Ok::<(), bubble_words::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`build`](Self::build), or if there are several lengths.
    pub fn compare(&self) -> Result<Comparison> {
        let selection = self.settle()?;
        let (length, each) = (selection.length()?, selection.each_series()?);
        let listings =
            each.iter().map(|series| series.listing(length)).collect::<Result<_, _>>()?;
        let letters = selection.choice().letters().clone();
        Ok(Comparison {
            listings,
            letters,
            progress: Progress::new(),
            warnings: selection.warnings,
        })
    }

    /// The least cycle that holds each word of the length once. With a weight or a content, it holds each such word
    /// without its last letter. No language has a say.
    ///
    /// ```
    /// let pairs = bubble_words::Request::default().letters("ACGT").length(2);
    /// assert_eq!(pairs.de_bruijn()?, "AACAGATCCGCTGGTT");
    /// assert_eq!(pairs.de_bruijn_index("GA")?, 4_u8.into());
    /// # Ok::<(), bubble_words::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`settle`](Self::settle), or past 2^29 letters.
    pub fn de_bruijn(&self) -> Result<String> {
        let selection = self.settle()?;
        let (mut cycle, total) =
            bubble_languages::de_bruijn(selection.choice(), selection.length()?)?;
        if total > MAX_CYCLE.into() {
            let cause = format!(
                "the cycle has more than the limit of {MAX_CYCLE} letters; `bubble debruijn` streams it"
            );
            return Err(bubble_core::Error::TooLarge(cause).into());
        }
        let letters = selection.choice().letters();
        let gap = letters.symbols().map_or("", |_| " ");
        let mut text = String::new();
        while let part = Vec::from_iter(cycle.by_ref().take(CYCLE_PART))
            && !part.is_empty()
        {
            Progress::abandon_point();
            text.extend([if text.is_empty() { "" } else { gap }, &letters.spell(&part)]);
        }
        Ok(text)
    }

    /// Where `word` begins in that cycle, without making it.
    ///
    /// # Errors
    /// As for [`settle`](Self::settle), or if the word has another length than was given.
    pub fn de_bruijn_index(&self, word: &str) -> Result<BigUint> {
        let selection = self.settle()?;
        let window = read_word(word, selection.choice().letters())?;
        let order = selection.lengths.map_or(Ok(window.len()), one_length)?;
        Ok(bubble_languages::de_bruijn_index(selection.choice(), order, &window)?)
    }
}

impl Comparison {
    /// Where the request may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Each word of any listing, with which of them hold it.
    pub fn rows(&self) -> Result<impl Iterator<Item = Result<Row<String>>>> {
        let rows = bubble_languages::compare(&self.listings, &self.progress)?;
        Ok(rows.map(|row| Ok(row?.map(|word| self.letters.spell(&word)))))
    }

    /// The sizes and the overlaps. It keeps no word but the first of each kind.
    pub fn summary(&self) -> Result<Summary<String>> {
        Ok(bubble_languages::summary(&self.listings, &self.progress)?
            .map(|word| self.letters.spell(&word)))
    }
}

impl Listing {
    pub(crate) fn require_whole(&self, job: &str) -> Result<()> {
        let refusal =
            || Error::new(format!("{job} is for a whole listing, with no shard and no filter"));
        self.series().is_whole().then_some(()).ok_or_else(refusal)
    }

    fn verifier(&self) -> Result<Verifier> {
        self.require_whole("verification")?;
        let (series, length) = (self.series(), one_length(self.lengths())?);
        Ok(Verifier::new(Some(series.language().clone()), series.choice().clone(), length)?
            .spell_settings(as_method))
    }

    /// Checks that the listing of one length is a Gray code where its order promises that, free of repeats, within
    /// the language's definition, and complete.
    pub fn verify(&self) -> Result<Report> {
        Ok(self.verifier()?.check_own(self.series().watcher())?)
    }

    /// The same for the words of another program.
    pub fn verify_words(&self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Report> {
        let mut verifier = self.verifier()?;
        for (number, word) in (1..).zip(words) {
            verifier.push(&read_word(word.as_ref(), self.letters())?, number)?;
        }
        Ok(verifier.finish()?)
    }

    /// The count, its growth ratio and the mean critical prefix length for each length.
    pub fn stats(&self) -> Result<Vec<GrowthRow>> {
        self.require_whole("a table of growth")?;
        let series = self.series();
        let mut choice = series.choice().clone();
        (choice.order, choice.reversed) = Default::default();
        Ok(growth(series.language().clone(), series.lengths(), choice, series.watcher())?
            .collect::<Result<_, _>>()?)
    }
}
