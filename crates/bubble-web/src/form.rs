//! Reading the fields of the form, so that each error has its field.

use bubble_core::wording::excerpt;
use bubble_core::{Error, MAX_LENGTH};
use bubble_languages::{Alphabet, Span};
use bubble_words::{Request, Selection};
use wasm_bindgen::prelude::*;

use crate::problem::{Problem, Result};

/// The fields as they were typed.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug, Default)]
pub struct Form {
    /// One expression, or several to compare.
    pub languages: Vec<String>,
    /// The length or a range of them, which a content or a language may imply.
    pub n: String,
    /// Any weight, or range of them.
    pub d: String,
    /// Any count of each letter.
    pub content: String,
    /// Any characters, or symbols with commas between.
    pub letters: String,
    /// Any character class, for the letters.
    pub charset: String,
    /// The name of any order.
    pub order: String,
    /// Whether each letter is its opposite.
    pub dual: bool,
    /// Whether the order runs backwards.
    pub reverse: bool,
}

#[wasm_bindgen]
impl Form {
    /// One with empty fields.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }
}

fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

fn number(field: &str, text: &str) -> Result<usize> {
    let text = text.trim();
    match text.parse().ok().filter(|&number| number <= MAX_LENGTH) {
        Some(number) => Ok(number),
        None if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(Problem::in_field(field, format!("a word has at most {MAX_LENGTH} letters")))
        }
        None => Err(Problem::in_field(field, format!("{:?} is no whole number", excerpt(text)))),
    }
}

fn span(field: &str, text: &str) -> Result<Span> {
    let Some((first, last)) = text.split_once("..") else {
        return number(field, text).map(Span::from);
    };
    let end = |text, open| given(text).map_or(Ok(open), |text| number(field, text));
    Span::range(end(first, 0)?, end(last, usize::MAX)?)
        .map_err(|error| Problem::in_field(field, error))
}

fn with_letters(request: Request, text: &str) -> Result<Request> {
    if !text.contains(',') && !text.contains("..") {
        return Ok(request.letters(text));
    }
    let symbols =
        Alphabet::split_symbols(text).map_err(|error| Problem::in_field("letters", error))?;
    Ok(match symbols.iter().all(|symbol| symbol.chars().count() == 1) {
        true => request.letters(&symbols.concat()),
        false => request.symbols(symbols),
    })
}

impl Form {
    pub(crate) fn settle(&self) -> Result<Selection> {
        let mut request = Request::default();
        for (number, text) in self.languages.iter().enumerate() {
            let missing = || {
                Problem::in_field(
                    &format!("language-{number}"),
                    "type a language, such as necklace",
                )
            };
            request = request.beside(given(text).ok_or_else(missing)?);
        }
        if let Some(text) = given(&self.order) {
            request = request
                .order(text.parse().map_err(|error: Error| Problem::in_field("order", error))?);
        }
        request = if self.dual { request.dual() } else { request };
        request = if self.reverse { request.reverse() } else { request };
        if let Some(text) = given(&self.d) {
            request = request.weight_span(span("d", text)?);
        }
        if let Some(text) = given(&self.content) {
            let counts =
                text.split([',', ' ']).filter_map(given).map(|count| number("content", count));
            request = request.content(counts.collect::<Result<Vec<_>>>()?);
        }
        if let Some(text) = given(&self.n) {
            request = request.length_span(span("n", text)?);
        }
        request = given(&self.letters).into_iter().try_fold(request, with_letters)?;
        Ok(given(&self.charset).into_iter().fold(request, Request::charset).settle()?)
    }
}

/// A typed word, with a byte for each letter. Blanks and commas may part its letters.
pub(crate) fn read_word(text: &str, letters: &Alphabet) -> Result<Vec<u8>> {
    let is_gap = |own: char| letters.read(own).is_none() && (own == ',' || own.is_whitespace());
    let text = text.replace(is_gap, if letters.symbols().is_some() { " " } else { "" });
    bubble_words::read_word(&text, letters).map_err(|error| Problem::in_field("word", error))
}
