//! The options of a listing, and what needs no more than those.

use bubble_core::Order;
use bubble_languages::{Alphabet, Span, de_bruijn_index, doubts, inference};
use bubble_words::{LengthDraws, Request, WarningKind, WordJob, read_word};
use pyo3::prelude::*;

use crate::calls::{Result, as_keyword, here, is_short, run};
use crate::integers::Natural;
use crate::language::Language;

/// The options of a listing.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Choice {
    pub(crate) inner: bubble_languages::Choice,
    /// Its letters as files and pictures have them, if they can.
    pub(crate) shown: bubble_core::Result<Alphabet>,
    request: Request,
}

/// A language as it was typed, or else as it was built.
#[derive(FromPyObject)]
enum GivenLanguage<'py> {
    Text(String),
    Built(Bound<'py, Language>),
}

/// Any character class that was inferred, any first and last length, and the warnings.
type Settled = (Option<String>, Option<(usize, usize)>, Vec<String>);

fn span_of((first, last): (usize, usize)) -> bubble_core::Result<Span> {
    if first == last { Ok(first.into()) } else { Span::range(first, last) }
}

/// The listing that each of `count` uniform words comes from, and a seed for each listing.
#[pyfunction]
pub(crate) fn draw_lengths(
    counts: Vec<Natural>,
    count: usize,
    seed: Natural,
    distinct: bool,
) -> Result<(Vec<usize>, Vec<u64>)> {
    let draws = LengthDraws::new(counts.into_iter().map(|count| count.0), &seed.0)?;
    let mut draws = if distinct { draws.distinct(count)? } else { draws };
    Ok((draws.by_ref().take(count).collect(), draws.seeds().to_vec()))
}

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
        names: (Option<String>, Option<Vec<String>>, Option<String>, bool),
        dual: bool,
        order: Option<&str>,
        reverse: bool,
    ) -> Result<Self> {
        let (letters, symbols, charset, is_inferred) = names;
        let order = order.map(str::parse::<Order>).transpose()?;
        let mut request = order.into_iter().fold(Request::default(), Request::order);
        request = weights.map(span_of).transpose()?.into_iter().fold(request, Request::weight_span);
        request = content.into_iter().fold(request, Request::content);
        request = alphabet.into_iter().fold(request, Request::alphabet);
        request = letters.as_deref().into_iter().fold(request, Request::letters);
        request = charset.as_deref().into_iter().fold(request, Request::charset);
        request = symbols.iter().fold(request, Request::names);
        request = if dual { request.dual() } else { request };
        request = if reverse { request.reverse() } else { request };
        let inner = request.settle()?.choice().clone();
        let inner = if is_inferred { inner.with_ascii_classes() } else { inner };
        let shown = symbols.into_iter().try_fold(inner.letters().clone(), Alphabet::with_symbols);
        Ok(Self { inner, shown, request })
    }

    /// With a `word`, the job is to check that one; with `are_binary`, to verify given words.
    fn settle(
        &self,
        languages: Vec<GivenLanguage<'_>>,
        lengths: Option<(usize, usize)>,
        word: Option<&str>,
        are_binary: Option<bool>,
    ) -> Result<Settled> {
        let request = lengths
            .map(span_of)
            .transpose()?
            .into_iter()
            .fold(self.request.clone(), Request::length_span);
        let request = languages.iter().fold(request, |request, language| match language {
            GivenLanguage::Text(text) => request.beside(text),
            GivenLanguage::Built(language) => request.beside(&language.get().inner),
        });
        let selection = here(|| {
            Ok(match (word, are_binary) {
                (Some(word), _) => request.settle_for_word(word),
                (_, Some(are_binary)) => request.settle_for(WordJob::Verify, || are_binary),
                _ => request.settle(),
            }?)
        })?;
        // Letters are looked at as they are passed, since some functions have no language.
        let warnings =
            selection.warnings().iter().filter(|warning| warning.kind() != WarningKind::Letters);
        Ok((
            selection
                .has_inferred_letters()
                .then(|| inference::class_of(selection.choice().letters())),
            selection.lengths().ok().map(|lengths| (lengths.first(), lengths.last())),
            warnings.map(|warning| warning.worded(as_keyword)).collect(),
        ))
    }

    fn letters(&self) -> String {
        self.inner.letters().to_string()
    }

    fn read(&self, text: &str) -> Result<Vec<u8>> {
        Ok(read_word(text, self.inner.letters())?)
    }

    fn spell(&self, word: &[u8]) -> String {
        self.inner.letters().spell(word)
    }

    fn contains(&self, py: Python<'_>, language: &Language, word: &[u8]) -> Result<bool> {
        let (is_here, choice, language, word) = (
            language.calls_back || is_short(word),
            self.inner.clone(),
            language.inner.clone(),
            word.to_vec(),
        );
        run(py, is_here, move |_| Ok(choice.contains(&language, &word)?))
    }

    fn canonical(&self, py: Python<'_>, language: &Language, word: &[u8]) -> Result<String> {
        let (choice, language, word) = (self.inner.clone(), language.inner.clone(), word.to_vec());
        run(py, is_short(&word), move |_| {
            Ok(choice.letters().spell(&choice.canonical(&language, &word)?))
        })
    }

    fn de_bruijn_index(&self, py: Python<'_>, order: usize, window: &[u8]) -> Result<Natural> {
        let (choice, window) = (self.inner.clone(), window.to_vec());
        run(py, window.len() <= 256, move |_| {
            Ok(Natural(de_bruijn_index(&choice, order, &window)?))
        })
    }

    fn de_bruijn(&self, py: Python<'_>, order: usize) -> Result<String> {
        let request = self.request.clone().length(order);
        run(py, false, move |_| Ok(request.de_bruijn()?))
    }
}
