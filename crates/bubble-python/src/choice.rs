//! The options of a listing, and what needs no more than those.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Order};
use bubble_languages::{Alphabet, Span, de_bruijn, de_bruijn_index, doubts};
use pyo3::prelude::*;

use crate::calls::{Result, as_keyword, here, is_short, run};
use crate::integers::Natural;
use crate::language::Language;

/// A longer cycle would not be a string that anyone wants.
const MAX_CYCLE: u64 = 1 << 29;

/// The options of a listing, and its letters as files and pictures have them, if they can.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Choice(
    pub(crate) bubble_languages::Choice,
    pub(crate) bubble_core::Result<Alphabet>,
);

/// Any warning about letters as they were typed.
#[pyfunction]
pub(crate) fn doubts_about_letters(text: &str) -> Vec<String> {
    Vec::from_iter(doubts::about_letters(text, as_keyword))
}

#[pymethods]
impl Choice {
    #[new]
    fn new(
        weights: Option<(usize, usize)>,
        content: Option<Vec<usize>>,
        alphabet: Option<usize>,
        names: (Option<String>, Option<Vec<String>>),
        dual: bool,
        order: &str,
        reverse: bool,
    ) -> Result<Self> {
        let mut choice = bubble_languages::Choice::default();
        let span = |(first, last)| {
            if first == last { Ok(Span::from(first)) } else { Span::range(first, last) }
        };
        (choice.weights, choice.dual, choice.reversed) =
            (weights.map(span).transpose()?, dual, reverse);
        choice.order = order.parse::<Order>()?;
        let (letters, symbols) = names;
        let letters = match (letters, &symbols) {
            (None, Some(symbols)) => Some(Alphabet::standard(symbols.len())?),
            (letters, _) => letters.as_deref().map(str::parse).transpose()?,
        };
        let choice = choice.alphabet(content, alphabet, letters)?;
        let shown = symbols.into_iter().try_fold(choice.letters().clone(), Alphabet::with_symbols);
        Ok(Self(choice, shown))
    }

    fn doubts_about_names(&self, expression: &str) -> Vec<String> {
        Vec::from_iter(doubts::about_names(expression, &self.0, as_keyword))
    }

    fn letters(&self) -> String {
        self.0.letters().to_string()
    }

    fn read(&self, text: &str) -> Result<Vec<u8>> {
        let letters = self.0.letters();
        let stray = |character| {
            Error::BadParameter(format!(
                "{:?} holds {character:?}, but the letters are {letters}",
                excerpt(text)
            ))
        };
        Ok(text
            .chars()
            .map(|character| letters.read(character).ok_or_else(|| stray(character)))
            .collect::<bubble_core::Result<_>>()?)
    }

    fn spell(&self, word: &[u8]) -> String {
        self.0.letters().spell(word)
    }

    fn implied_length(&self, language: &Language) -> Result<Option<usize>> {
        here(|| Ok(self.0.implied_length(&language.inner)))
    }

    fn contains(&self, py: Python<'_>, language: &Language, word: &[u8]) -> Result<bool> {
        let (is_here, choice, language, word) = (
            language.calls_back || is_short(word),
            self.0.clone(),
            language.inner.clone(),
            word.to_vec(),
        );
        run(py, is_here, move |_| Ok(choice.contains(&language, &word)?))
    }

    fn canonical(&self, py: Python<'_>, language: &Language, word: &[u8]) -> Result<String> {
        let (choice, language, word) = (self.0.clone(), language.inner.clone(), word.to_vec());
        run(py, is_short(&word), move |_| {
            Ok(choice.letters().spell(&choice.canonical(&language, &word)?))
        })
    }

    fn de_bruijn_index(&self, py: Python<'_>, order: usize, window: &[u8]) -> Result<Natural> {
        let (choice, window) = (self.0.clone(), window.to_vec());
        run(py, window.len() <= 256, move |_| {
            Ok(Natural(de_bruijn_index(&choice, order, &window)?))
        })
    }

    fn de_bruijn(&self, py: Python<'_>, order: usize) -> Result<String> {
        let ((cycle, total), letters) = (de_bruijn(&self.0, order)?, self.0.letters().clone());
        if total > MAX_CYCLE.into() {
            let reason = format!(
                "the cycle has more than the limit of {MAX_CYCLE} letters; `bubble debruijn` streams it"
            );
            return Err(Error::TooLarge(reason).into());
        }
        run(py, false, move |progress| {
            let (mut cycle, mut text) = (cycle, String::new());
            while let part = Vec::from_iter(cycle.by_ref().take(1 << 16))
                && !part.is_empty()
            {
                progress.advance(0)?;
                text += &letters.spell(&part);
            }
            Ok(text)
        })
    }
}
