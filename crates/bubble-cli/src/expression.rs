//! A language as it was typed, with the files that it names.

use std::path::PathBuf;

use bubble_core::Error;
use bubble_files::{Input, read_generator_file, read_word_file};
use bubble_languages::{Alphabet, FileContents, Registry, WordFile};
use bubble_words::parse_unread;

use crate::failure::{as_option, heard, tell};

/// It is well formed. What it means rests on the other options.
#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub(crate) text: String,
    /// What follows each `@`.
    pub(crate) paths: Vec<PathBuf>,
}

impl Expression {
    pub(crate) fn new(text: &str, registry: &Registry) -> bubble_core::Result<Self> {
        let (_, paths) = parse_unread(registry, text)?;
        Ok(Self { text: text.to_owned(), paths: paths.into_iter().map(PathBuf::from).collect() })
    }

    /// Warns if it names a file that is not read.
    pub(crate) fn review_paths(&self, letters: &Alphabet) {
        let is_letter = letters.characters().contains(&'@');
        if let Some(path) = self.paths.iter().find(|path| is_letter && path.is_file()) {
            let path = path.display();
            tell(
                "warning",
                format_args!(
                    "@ is one of the letters, so @{path} is a word and no file; for the file, choose letters without @"
                ),
            );
        }
    }
}

/// The parser of the shipped languages, which a `Program` replaces by that of its own.
impl std::str::FromStr for Expression {
    type Err = Error;

    fn from_str(text: &str) -> bubble_core::Result<Self> {
        Self::new(text, &Registry::shipped())
    }
}

/// The words or the generators that `@path` stands for.
pub(crate) fn words_of_file(
    path: &str,
    contents: FileContents,
    letters: &Alphabet,
) -> bubble_core::Result<WordFile> {
    let words = Input::open(path).map(heard).and_then(|input| match contents {
        FileContents::Generators => read_generator_file(input),
        _ => read_word_file(input, letters),
    });
    words.map_err(|error| Error::BadParameter(error.respell(as_option)))
}
