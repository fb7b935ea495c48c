//! Reading the fields of the form, so that each error has its field.

use bubble_core::wording::{excerpt, plural};
use bubble_core::{Error, MAX_LENGTH};
use bubble_languages::{Alphabet, AnyListing, Choice, Language, Span};
use wasm_bindgen::prelude::*;

use crate::problem::{Problem, Result};

/// The fields as they were typed.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug, Default)]
pub struct Form {
    /// One expression, or several to compare.
    pub languages: Vec<String>,
    /// The length, which a content or a language may imply.
    pub n: String,
    /// Any weight, or range of them.
    pub d: String,
    /// Any count of each letter.
    pub content: String,
    /// Any characters, or symbols with commas between.
    pub letters: String,
    /// The name of the order.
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

fn weights(text: &str) -> Result<Span> {
    let Some((first, last)) = text.split_once("..") else {
        return number("d", text).map(Span::from);
    };
    Span::range(number("d", first)?, number("d", last)?)
        .map_err(|error| Problem::in_field("d", error))
}

fn alphabet(text: &str) -> bubble_core::Result<Alphabet> {
    if !text.contains(',') && !text.contains("..") {
        return text.parse();
    }
    let symbols = Alphabet::split_symbols(text)?;
    match symbols.iter().all(|symbol| symbol.chars().count() == 1) {
        true => symbols.concat().parse(),
        false => Alphabet::standard(symbols.len())?.with_symbols(symbols),
    }
}

fn language_field(number: usize) -> String {
    format!("language-{number}")
}

impl Form {
    pub(crate) fn read_languages(&self) -> Result<Vec<Language>> {
        let read = |(number, text): (usize, &String)| {
            let problem =
                |error: &dyn std::fmt::Display| Problem::in_field(&language_field(number), error);
            let text = given(text).ok_or_else(|| problem(&"type a language, such as necklace"))?;
            text.parse().map_err(|error: Error| problem(&error))
        };
        self.languages.iter().enumerate().map(read).collect()
    }

    pub(crate) fn read_choice(&self) -> Result<Choice> {
        let mut choice = Choice::default();
        choice.order =
            self.order.parse().map_err(|error: Error| Problem::in_field("order", error))?;
        (choice.weights, choice.dual, choice.reversed) =
            (given(&self.d).map(weights).transpose()?, self.dual, self.reverse);
        let counts = |text: &str| {
            let counts = text.split([',', ' ']).filter_map(given);
            counts.map(|count| number("content", count)).collect::<Result<Vec<_>>>()
        };
        let content = given(&self.content).map(counts).transpose()?;
        let letters = given(&self.letters)
            .map(alphabet)
            .transpose()
            .map_err(|error| Problem::in_field("letters", error))?;
        let field = if choice.weights.is_some() { "d" } else { "content" };
        choice.alphabet(content, None, letters).map_err(|error| Problem::in_field(field, error))
    }

    pub(crate) fn read_length(&self, languages: &[Language], choice: &Choice) -> Result<usize> {
        let implied = languages.iter().find_map(|language| choice.implied_length(language));
        let length = given(&self.n).map(|text| number("n", text)).transpose()?.or(implied);
        let length =
            length.ok_or_else(|| Problem::in_field("n", "type the length of the words"))?;
        match choice.content().map(|content| content.iter().sum::<usize>()) {
            Some(letters) if letters != length => {
                let letters = plural(letters, "letter");
                Err(Problem::in_field(
                    "n",
                    format!("the content has {letters}; leave the length empty"),
                ))
            }
            _ => Ok(length),
        }
    }
}

/// The listing of the language with this `number`.
pub(crate) fn listing_of(
    language: &Language,
    number: usize,
    choice: &Choice,
    length: usize,
) -> Result<AnyListing> {
    let listing = choice.listing(language, length).map_err(|error| match error {
        Error::TooLong { .. } | Error::WrongLength { .. } => Problem::in_field("n", error),
        _ => Problem::in_field(&language_field(number), error),
    })?;
    listing.check_limit().map_err(|error| Problem::in_field("order", error))?;
    Ok(listing)
}

/// A typed word, with a byte for each letter.
pub(crate) fn read_word(text: &str, letters: &Alphabet) -> Result<Vec<u8>> {
    let stray = |name: &str| {
        Problem::in_field("word", format!("{:?} is none of the letters", excerpt(name)))
    };
    match letters.symbols() {
        Some(symbols) => {
            let place = |name: &str| symbols.iter().position(|symbol| symbol == name);
            let names = text.split([',', ' ']).filter_map(given);
            names
                .map(|name| place(name).map(|place| place as u8).ok_or_else(|| stray(name)))
                .collect()
        }
        None => {
            let is_gap =
                |&own: &char| letters.read(own).is_none() && (own == ',' || own.is_whitespace());
            let read = |own: char| letters.read(own).ok_or_else(|| stray(&own.to_string()));
            text.chars().filter(|own| !is_gap(own)).map(read).collect()
        }
    }
}
