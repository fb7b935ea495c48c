//! `@FILE` in place of a pattern's words. This crate opens no file; a front end that wants to does.

use bubble_core::{Error, Result};

use crate::Family;

use crate::patterns::{MARKS, escaped};

/// The words that `@FILE` stands for; see [`Registry::parse_with_files`](crate::Registry::parse_with_files).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordFile {
    words: Vec<String>,
    digest: String,
}

impl WordFile {
    /// `words` are in the characters that patterns use. Stored jobs hold `digest` in place of the path, so it must
    /// differ for other words.
    pub fn new(words: Vec<String>, digest: impl Into<String>) -> Self {
        Self { words, digest: digest.into() }
    }

    /// Stands for a file that is not yet read, so that the rest of an expression can be parsed.
    #[doc(hidden)]
    pub fn placeholder(contents: FileContents) -> Self {
        Self::new(
            vec![if contents == FileContents::Generators { "rotation" } else { "0" }.to_owned()],
            "",
        )
    }

    /// The same words in capitals if they are bases in both cases, as a genome has its repeats in small letters.
    #[doc(hidden)]
    #[must_use]
    pub fn with_bases_in_one_case(mut self) -> Self {
        let letters = || self.words.iter().flat_map(|word| word.chars());
        if letters().all(|letter| "ACGTUNacgtun".contains(letter))
            && letters().any(char::is_uppercase)
        {
            self.words.iter_mut().for_each(|word| word.make_ascii_uppercase());
        }
        self
    }
}

/// What a pattern takes from its `@FILE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileContents {
    /// Words.
    Words,
    /// The generators of a group, each as it is written after `up-to:`.
    Generators,
}

/// Reads the file at a path.
pub(crate) type ReadFile<'a> = &'a dyn Fn(&str, FileContents) -> Result<WordFile>;

/// A pattern's parameter with the words of its files in their places.
pub(crate) struct Expanded {
    pub(crate) words: String,
    /// The pattern's parameter with its paths.
    pub(crate) parameter: String,
    /// Each `@FILE` as it stands there, with its digest.
    pub(crate) files: Vec<(String, String)>,
}

/// `items` are the parts of a parameter between its commas. `None` if none of them is a file.
pub(crate) fn expand(
    family: &Family,
    items: &[&str],
    read: ReadFile<'_>,
) -> Result<Option<Expanded>> {
    let name = family.name();
    let (mut words, mut files) = (Vec::new(), Vec::new());
    for item in items.iter().map(|item| item.trim()) {
        let Some(path) = item.strip_prefix('@').filter(|path| !path.is_empty()) else {
            words.push(item.to_owned());
            continue;
        };
        let contents =
            if family.takes_generators() { FileContents::Generators } else { FileContents::Words };
        let file = read(&unescaped_path(path), contents)?;
        if file.words.len() > 1 && family.form().ends_with(":WORD") {
            let words = file.words.len();
            return Err(Error::BadParameter(format!(
                "{name} takes one word, and {path} holds {words}; keep one line of it, or one record of FASTA"
            )));
        }
        match contents {
            FileContents::Generators => words.extend(file.words),
            FileContents::Words => {
                words.extend(file.words.iter().map(|word| word.chars().map(escaped).collect()));
            }
        }
        files.push((item.to_owned(), format!("@{}", file.digest)));
    }
    let parameter = Vec::from_iter(items.iter().map(|item| item.trim())).join(",");
    Ok((!files.is_empty()).then(|| Expanded { words: words.join(","), parameter, files }))
}

/// Other backslashes stay, as Windows parts folders with them.
fn unescaped_path(typed: &str) -> String {
    let (mut characters, mut path) = (typed.chars().peekable(), String::new());
    while let Some(character) = characters.next() {
        let is_mark = |next: &char| {
            character == '\\' && *next != '\\' && (MARKS.contains(*next) || *next == ' ')
        };
        path.push(characters.next_if(is_mark).unwrap_or(character));
    }
    path
}
