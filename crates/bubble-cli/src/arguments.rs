//! The values and the groups of options that several commands take.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use bubble_core::{Letters, Word};
use bubble_files::{Bases, Input, TextReader};
use clap::{Args, ValueEnum};

use crate::failure::{Result, fail};

/// Parses a number, with an error that shows the right form.
pub(crate) fn whole_number<T: FromStr>(text: &str) -> Result<T, &'static str> {
    let text = text.trim();
    text.parse().map_err(|_| {
        if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
            "the number is too large"
        } else {
            "write one whole number from 0 up, in digits alone, such as 8"
        }
    })
}

/// Refuses a name that promises another format, and standard output, which has the result.
pub(crate) fn svg_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    let is_other =
        |ending: &&str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    match ["png", "pdf", "jpg", "jpeg", "eps"].into_iter().find(is_other) {
        Some(_) => {
            Err("pictures are SVG; name the file .svg, and convert it with rsvg-convert".to_owned())
        }
        None if text == "-" => Err("a plot needs a file of its own, such as plot.svg".to_owned()),
        None => Ok(path),
    }
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Spelling {
    /// Write and read X for 0 and Y for 1, such as ')('
    #[arg(long, value_name = "XY", default_value = "01", allow_hyphen_values = true)]
    pub(crate) letters: Letters,
}

/// Where one long word comes from.
#[derive(Clone, Debug, Args)]
pub(crate) struct TextSource {
    /// Read the text, of up to 20 million letters, from FILE; - is standard input
    #[arg(long)]
    file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) spelling: Spelling,

    /// Read FASTA: these bases are 1 and the others 0, such as GC
    #[arg(long, value_name = "BASES")]
    ones: Option<Bases>,

    /// What an ambiguous base such as N counts as
    #[arg(long, value_enum, value_name = "LETTER", requires = "ones")]
    ambiguous: Option<Letter>,

    /// The FASTA record to read, by the first word of its header, or by its number from 1
    #[arg(long, value_name = "NAME|NUMBER", requires = "ones")]
    record: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Letter {
    #[value(name = "0", alias = "zero")]
    Zero,
    #[value(name = "1", alias = "one")]
    One,
}

impl TextSource {
    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The text of the file, or else of `argument`.
    pub(crate) fn read(&self, argument: Option<&str>) -> Result<Word> {
        let input = match (&self.file, argument) {
            (Some(path), _) => Input::open(path)?,
            (None, Some(text)) => Input::typed(text),
            (None, None) => {
                fail!("the text is missing; add --file FILE, or --file - for standard input")
            }
        };
        let reader = TextReader::new().letters(self.spelling.letters);
        let reader = self.ones.into_iter().fold(reader, TextReader::ones);
        let ambiguous = self.ambiguous.map(|letter| letter == Letter::One);
        let reader = ambiguous.into_iter().fold(reader, TextReader::ambiguous);
        Ok(self.record.iter().fold(reader, TextReader::record).read(input)?)
    }
}
