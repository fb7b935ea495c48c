//! A request, as it is put together.

use std::fmt;
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use bubble_core::{Order, Shard};
use bubble_languages::{Alphabet, FileContents, Registry, Span, WordFile};
use bubble_multiset::MAX_LETTERS;

use crate::error::{Error, Result, Subject, about};
use crate::into_language::IntoLanguage;
use crate::into_language::sealed::Given;
use crate::options::Options;

/// Reads the words of the file at a path, in these letters.
pub(crate) type FileReader =
    Arc<dyn Fn(&str, FileContents, &Alphabet) -> bubble_core::Result<WordFile> + Send + Sync>;

/// Which words are wanted. Get one from [`words`], set any options, and [`build`](Self::build) it.
///
/// A mistake in an option shows as an error when it is built. The default has no language yet.
#[derive(Clone, Default)]
#[must_use = "a request does nothing until it is built"]
pub struct Request {
    pub(crate) languages: Vec<Given>,
    pub(crate) options: Options,
    pub(crate) registry: Option<Registry>,
    pub(crate) files: Option<FileReader>,
}

/// Asks for the words of a name such as `"necklace"`, of an expression, or of your own language.
///
/// A regular expression gives its own letters and lengths, where those are left out:
///
/// ```
/// let plates = bubble_words::words("/[A-Z]{2}[0-9]{2}/").build()?;
/// assert_eq!(plates.count()?, 67_600_u32.into());
/// # Ok::<(), bubble_words::Error>(())
/// ```
pub fn words<Kind>(language: impl IntoLanguage<Kind>) -> Request {
    Request::default().beside(language)
}

impl Request {
    fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options);
        self
    }

    /// Adds a language to [`compare`](Self::compare) with the others.
    pub fn beside<Kind>(mut self, language: impl IntoLanguage<Kind>) -> Self {
        self.languages.push(language.given());
        self
    }

    /// Words of this length.
    pub fn length(self, length: usize) -> Self {
        self.with(|own| own.lengths = Some(Ok(length.into())))
    }

    /// Words of these lengths, as one sequence with the shortest first.
    pub fn lengths(self, lengths: impl RangeBounds<usize>) -> Self {
        self.with(|own| own.lengths = Some(span_of(&lengths, Subject::Length)))
    }

    /// One length or a range, as it was parsed from text.
    #[doc(hidden)]
    pub fn length_span(self, lengths: Span) -> Self {
        self.with(|own| own.lengths = Some(Ok(lengths)))
    }

    /// The names of the letters, the smallest first, such as `"ACGT"`.
    pub fn letters(self, letters: &str) -> Self {
        self.with(|own| own.letters = Some(letters.to_owned()))
    }

    /// The letters of a character class, such as `"a-zA-Z0-9"`, in the order of their code points.
    pub fn charset(self, class: &str) -> Self {
        self.with(|own| own.charset = Some(class.to_owned()))
    }

    /// Letters that are words or numbers, such as `["red", "gold"]` or `1..=6`. A word has a blank between
    /// them, and a pattern names one as `<red>`.
    pub fn symbols(self, symbols: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with(|own| own.symbols = Some(texts_of(symbols)))
    }

    /// Names for patterns alone, with words still in characters. It is for a front end that turns those into
    /// objects of its own.
    #[doc(hidden)]
    pub fn names(self, names: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with(|own| own.names = Some(texts_of(names)))
    }

    /// Words over so many letters, which are the digits and then `a` to `z` unless they are named.
    pub fn alphabet(self, size: usize) -> Self {
        self.with(|own| own.size = Some(size))
    }

    /// Only the words in which each letter occurs so often. It implies the length.
    pub fn content(self, counts: impl IntoIterator<Item = usize>) -> Self {
        self.with(|own| own.content = Some(counts.into_iter().take(MAX_LETTERS + 1).collect()))
    }

    /// Only the binary words with so many 1s.
    pub fn weight(self, weight: usize) -> Self {
        self.with(|own| own.weights = Some(Ok(weight.into())))
    }

    /// Only the binary words whose number of 1s is in this range.
    pub fn weights(self, weights: impl RangeBounds<usize>) -> Self {
        self.with(|own| own.weights = Some(span_of(&weights, Subject::Weight)))
    }

    /// One weight or a range, as it was parsed from text.
    #[doc(hidden)]
    pub fn weight_span(self, weights: Span) -> Self {
        self.with(|own| own.weights = Some(Ok(weights)))
    }

    /// Each letter as its opposite: necklaces are then smallest rotations, as in the textbooks. Patterns, weights
    /// and contents still speak of the letters as they come out.
    pub fn dual(self) -> Self {
        self.with(|own| own.dual = true)
    }

    /// The words in this order. The default is the language's [own](bubble_languages::Language::default_order), which is mostly cool-lex.
    pub fn order(self, order: Order) -> Self {
        self.with(|own| own.order = Some(order))
    }

    /// That order backwards, with the longest words first.
    pub fn reverse(self) -> Self {
        self.with(|own| own.reversed = true)
    }

    /// Only part `number` of `total` of each length, from 1. The parts hold each word once.
    pub fn shard(self, number: usize, total: usize) -> Self {
        self.with(|own| own.shard = Some(Shard::new(number, total)))
    }

    /// Reads the names in expressions by this registry, and not by the shipped one.
    pub fn registry(self, registry: &Registry) -> Self {
        Self { registry: Some(registry.clone()), ..self }
    }

    /// Lets `@FILE` in a pattern stand for the words or the generators that `read` gives for that path and the request's letters.
    /// Without this, text never opens a file.
    pub fn files(
        self,
        read: impl Fn(&str, FileContents, &Alphabet) -> bubble_core::Result<WordFile>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self { files: Some(Arc::new(read)), ..self }
    }
}

fn texts_of(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().take(MAX_LETTERS + 1).map(|item| item.to_string()).collect()
}

fn span_of(range: &impl RangeBounds<usize>, subject: Subject) -> Result<Span> {
    let first = match range.start_bound() {
        Bound::Included(&first) => Some(first),
        Bound::Excluded(before) => before.checked_add(1),
        Bound::Unbounded => Some(0),
    };
    let last = match range.end_bound() {
        Bound::Included(&last) => Some(last),
        Bound::Excluded(end) => end.checked_sub(1),
        Bound::Unbounded => Some(usize::MAX),
    };
    match first.zip(last).filter(|(first, last)| first <= last) {
        Some((first, last)) => about(subject, Span::range(first, last)),
        None => Err(Error::new("the range is empty").about(subject)),
    }
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut request = f.debug_struct("Request");
        request
            .field("languages", &self.languages)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
