//! A request with nothing left open.

use bubble_core::Shard;
use bubble_core::wording::{excerpt, plural};
use bubble_languages::{Choice, Language, Span, Warning};

use crate::error::{Error, Result, Subject, about, one_length};
use crate::series::Series;

/// What a [`Request`](crate::Request) was understood to mean. It is for a front end that reads and writes words itself.
#[derive(Clone, Debug)]
pub struct Selection {
    pub(crate) languages: Vec<Language>,
    pub(crate) choice: Choice,
    pub(crate) lengths: Option<Span>,
    pub(crate) shard: Shard,
    pub(crate) has_inferred_letters: bool,
    pub(crate) has_inferred_lengths: bool,
    pub(crate) warnings: Vec<Warning>,
}

impl Selection {
    /// The languages, in the order in which they were given.
    pub fn languages(&self) -> &[Language] {
        &self.languages
    }

    /// The one language.
    ///
    /// # Errors
    /// If there is none, or several.
    pub fn language(&self) -> Result<&Language> {
        match &self.languages[..] {
            [only] => Ok(only),
            [] => Err(Error::new("the language is missing").about(Subject::Language(0))),
            _ => Err(Error::new(
                "several languages can only be compared; join them with & or | for one listing",
            )),
        }
    }

    /// The letters, the order, and any weight or content.
    pub fn choice(&self) -> &Choice {
        &self.choice
    }

    /// The lengths that were given, or else those that the request implies.
    ///
    /// # Errors
    /// If there are none.
    pub fn lengths(&self) -> Result<Span> {
        self.lengths.ok_or_else(|| {
            let patterns = self.languages.iter().find(|language| language.has_patterns());
            let reason = patterns
                .map(|own| format!(", and {} implies no longest word", excerpt(&own.to_string())));
            let text = format!(
                "the length of the words is missing{}; add it, such as",
                reason.unwrap_or_default()
            );
            Error::needing(text, "length 8").about(Subject::Length)
        })
    }

    /// The one length, for a job that takes no range.
    ///
    /// # Errors
    /// If there is none, or several.
    pub fn length(&self) -> Result<usize> {
        one_length(self.lengths()?)
    }

    /// Whether the letters are those that its regular expressions name.
    pub fn has_inferred_letters(&self) -> bool {
        self.has_inferred_letters
    }

    /// Whether the lengths are all of the language's, because none was given.
    pub fn has_inferred_lengths(&self) -> bool {
        self.has_inferred_lengths
    }

    /// Where the request may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The words of the one language, with a byte for each letter.
    ///
    /// # Errors
    /// If the language or the lengths are missing, or do not suit the letters.
    pub fn series(&self) -> Result<Series> {
        self.series_of(self.language()?, 0)
    }

    /// The same for each language.
    ///
    /// # Errors
    /// As for [`series`](Self::series).
    pub fn each_series(&self) -> Result<Vec<Series>> {
        self.languages
            .iter()
            .enumerate()
            .map(|(number, language)| self.series_of(language, number))
            .collect()
    }

    fn series_of(&self, language: &Language, number: usize) -> Result<Series> {
        let lengths = self.lengths()?;
        let of_content = self.choice.content().map(|counts| counts.iter().sum::<usize>());
        if let Some(letters) = of_content.filter(|&letters| lengths.values() != (letters..=letters))
        {
            let cause = format!(
                "the content makes words of {}, not {lengths}; leave the length out",
                plural(letters, "letter")
            );
            return Err(Error::new(cause).about(Subject::Length));
        }
        let series = Series::new(language.clone(), self.choice.clone(), lengths);
        let subject = match series {
            Err(bubble_core::Error::TooLong { .. } | bubble_core::Error::WrongLength { .. }) => {
                Subject::Length
            }
            _ => Subject::Language(number),
        };
        Ok(about(subject, series)?.shard(self.shard))
    }
}
