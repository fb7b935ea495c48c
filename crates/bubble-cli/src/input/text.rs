//! The arguments that give a text: one long word.

use std::path::{Path, PathBuf};

use bubble_core::Word;
use clap::Args;

use super::fasta::Fasta;
use super::{Scanner, words};
use crate::failure::{Result, fail};
use crate::letters::{Letters, Spelling};

#[derive(Clone, Debug, Args)]
pub(crate) struct TextSource {
    /// Read the text, of up to 20 million letters, from FILE; - is standard input
    #[arg(long)]
    file: Option<PathBuf>,
    #[command(flatten)]
    spelling: Spelling,
    #[command(flatten)]
    fasta: Fasta,
}

impl TextSource {
    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(crate) fn letters(&self) -> Letters {
        self.spelling.letters
    }

    /// The text of the file, or else of `argument`.
    pub(crate) fn read(&self, argument: Option<&str>) -> Result<Word> {
        let scanner = match (&self.file, argument) {
            (Some(path), _) => Scanner::open(path)?,
            (None, Some(text)) => words::argument_scanner(text),
            (None, None) => {
                fail!("the text is missing; add --file FILE, or --file - for standard input")
            }
        };
        let name = scanner.name().to_owned();
        let text = match self.fasta.ones {
            Some(ones) => self.fasta.read(scanner, ones)?,
            None => words::read_all(scanner, self.letters())?,
        };
        if text.is_empty() && self.file.is_some() {
            fail!("{name} holds no letter of a text; is this the right file?");
        }
        Ok(text)
    }
}
