//! The values and the groups of options that several commands take.

use std::path::PathBuf;
use std::str::FromStr;

use bubble_core::Letters;
use bubble_files::{Format, ListingWriter};
use clap::{Args, ValueEnum};

use crate::commands::Context;
use crate::failure::Result;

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum WordFormat {
    /// Its letters
    #[default]
    Bits,
    /// The positions of its 1s, from 1
    Positions,
    /// Its letters, then the swaps and flips that led to it
    Changes,
    /// 8 little-endian bytes, the first letter most significant (n <= 64)
    U64,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Writing {
    /// How each word is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: WordFormat,
    #[command(flatten)]
    pub(crate) spelling: Spelling,
}

impl Writing {
    pub(crate) fn writer(self, context: &Context<'_>) -> Result<ListingWriter> {
        let format = match self.format {
            WordFormat::Bits => Format::Bits,
            WordFormat::Positions => Format::Positions,
            WordFormat::Changes => Format::Changes,
            WordFormat::U64 => {
                context.output.expect_binary("--format u64").map(|()| Format::U64)?
            }
        };
        let writer = ListingWriter::new(format).letters(self.spelling.letters);
        Ok(writer.threads(context.threads).progress(&context.progress))
    }
}
