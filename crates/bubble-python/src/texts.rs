//! Classes of prefix normal forms, the jumbled index, and files to read.

use std::io::Cursor;
use std::path::PathBuf;
use std::sync::mpsc;

use bubble_core::{Error, Letters, Word};
use bubble_files::{Input, Output, TextReader, WordReader, read_index, write_index};
use bubble_pnw::JumbledIndex;
use pyo3::prelude::*;

use crate::calls::{Result, is_short, run};
use crate::choice::Choice;

fn binary(choice: &Choice) -> Result<Letters> {
    Ok(choice
        .inner
        .letters()
        .binary()
        .ok_or_else(|| Error::BadParameter("this takes words over two letters".into()))?)
}

/// Each class as its form and its words.
#[pyfunction]
pub(crate) fn classes(
    py: Python<'_>,
    choice: &Choice,
    length: usize,
) -> Result<Vec<(String, Vec<String>)>> {
    let letters = binary(choice)?;
    run(py, false, move |_| {
        let spelt = |class: &bubble_pnw::Class| {
            (
                letters.spell(class.form()),
                class.words().iter().map(|word| letters.spell(word)).collect(),
            )
        };
        Ok(bubble_pnw::classes(length)?.iter().map(spelt).collect())
    })
}

/// The words with the normal form of this one.
#[pyfunction]
pub(crate) fn class_of(py: Python<'_>, choice: &Choice, word: &[u8]) -> Result<Vec<String>> {
    let (letters, word) = (binary(choice)?, Word::from_bytes(word)?);
    run(py, false, move |_| {
        Ok(bubble_pnw::class_of(&word)?.iter().map(|word| letters.spell(word)).collect())
    })
}

/// A word between its normal forms, as SVG.
#[pyfunction]
pub(crate) fn forms_plot(choice: &Choice, word: &[u8]) -> Result<String> {
    Ok(bubble_pictures::forms(&Word::from_bytes(word)?, binary(choice)?)?)
}

/// Where each substring with so many 1s and 0s starts.
#[pyfunction]
pub(crate) fn occurrences(
    py: Python<'_>,
    text: &[u8],
    ones: usize,
    zeros: usize,
) -> Result<Vec<usize>> {
    let (is_here, text) = (is_short(text), Word::from_bytes(text)?);
    run(py, is_here, move |_| Ok(bubble_pnw::occurrences(&text, ones, zeros).collect()))
}

/// What `read` makes of a file, and the warnings about it.
fn reading<T: Send + 'static>(
    py: Python<'_>,
    path: PathBuf,
    read: impl FnOnce(Input) -> Result<T> + Send + 'static,
) -> Result<(T, Vec<String>)> {
    run(py, false, move |progress| {
        let (warn, warnings) = mpsc::channel();
        let input = Input::open(path)?.progress(progress, "reading").on_notice(move |notice| {
            if notice.is_warning() {
                let _ = warn.send(notice.to_string());
            }
        });
        Ok((read(input)?, warnings.try_iter().collect()))
    })
}

/// The words of a file.
#[pyfunction]
pub(crate) fn read_words(
    py: Python<'_>,
    path: PathBuf,
    choice: &Choice,
    split: bool,
    places: Option<(usize, usize)>,
    column: Option<String>,
) -> Result<(Vec<String>, Vec<String>)> {
    if places.is_some() {
        binary(choice)?;
    }
    let (letters, shown) = (choice.inner.letters().clone(), choice.shown.clone()?);
    reading(py, path, move |input| {
        let input = column.as_deref().into_iter().try_fold(input, Input::column)?;
        let reader = WordReader::new(input).letters(shown);
        let reader =
            places.into_iter().fold(reader, |own, (first, length)| own.positions(first, length));
        let mut reader = if split { reader.split() } else { reader };
        std::iter::from_fn(|| reader.next_bytes()).map(|word| Ok(letters.spell(&word?))).collect()
    })
}

/// The one text of a file.
#[pyfunction]
pub(crate) fn read_text(
    py: Python<'_>,
    path: PathBuf,
    choice: &Choice,
    ones: Option<&str>,
    ambiguous: Option<bool>,
    record: Option<String>,
    column: Option<String>,
) -> Result<(String, Vec<String>)> {
    let letters = binary(choice)?;
    let reader = ones
        .map(str::parse)
        .transpose()?
        .into_iter()
        .fold(TextReader::new().letters(letters), TextReader::ones);
    let reader = record
        .into_iter()
        .fold(ambiguous.into_iter().fold(reader, TextReader::ambiguous), TextReader::record);
    reading(py, path, move |input| {
        let input = column.as_deref().into_iter().try_fold(input, Input::column)?;
        Ok(letters.spell(&reader.read(input)?))
    })
}

/// A jumbled index.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Index(JumbledIndex);

#[pymethods]
impl Index {
    #[new]
    fn new(py: Python<'_>, text: &[u8]) -> Result<Self> {
        let (is_here, text) = (is_short(text), Word::from_bytes(text)?);
        run(py, is_here, move |_| Ok(Self(JumbledIndex::new(&text)?)))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> Result<Self> {
        Ok(reading(py, path, |input| Ok(Self(read_index(input)?)))?.0)
    }

    #[staticmethod]
    fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        Ok(Self(read_index(Input::new("the pickle", Cursor::new(bytes)))?))
    }

    fn to_bytes(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        Ok(write_index(&self.0, &mut bytes).map(|()| bytes)?)
    }

    fn save(&self, path: PathBuf) -> Result<()> {
        Ok(Output::save(&path, &self.to_bytes()?)?)
    }

    fn length(&self) -> usize {
        self.0.len()
    }

    fn contains(&self, ones: usize, zeros: usize) -> bool {
        self.0.contains(ones, zeros)
    }

    fn ones_range(&self, length: usize) -> Option<(usize, usize)> {
        self.0.ones_range(length).map(|ones| ones.into_inner())
    }
}
