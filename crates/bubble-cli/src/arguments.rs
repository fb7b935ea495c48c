//! The values and the groups of options that several commands take.

use std::path::PathBuf;
use std::str::FromStr;

use bubble_core::Letters;
use bubble_files::{Format, ListingWriter};
use bubble_languages::{Alphabet, Choice, inference};
use bubble_words::Request;
use clap::{Arg, Args, ValueEnum};

use crate::context::Context;
use crate::failure::{Result, fail};

/// As many as the digits and the small letters can name.
const MAX_UNNAMED_LETTERS: usize = 36;

pub(crate) fn is_language(argument: &Arg) -> bool {
    matches!(argument.get_id().as_str(), "language" | "languages")
}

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
pub(crate) struct Explanation {
    /// Print the method and about how much work it is, and do not run it
    #[arg(long)]
    pub(crate) explain: bool,
}

/// The letters of a command for binary words alone.
#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Spelling {
    /// Write and read X for 0 and Y for 1, such as ')('
    #[arg(long, value_name = "XY", default_value = "01", allow_hyphen_values = true)]
    pub(crate) letters: Letters,
}

/// The alphabet, which is binary by default.
#[derive(Clone, Debug, Args)]
pub(crate) struct AlphabetOptions {
    /// Letter x occurs Cx times, such as 2,1,1; this gives the length
    #[arg(long, value_name = "C0,C1,…", value_parser = content, allow_hyphen_values = true)]
    content: Option<Box<[usize]>>,

    /// Words over K letters, up to 256, with every content; past 36, text needs --letters or --symbols
    #[arg(long, value_name = "K", value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    alphabet: Option<usize>,

    /// Write and read these letters, the smallest first, such as ')(' or ACGT [default: 0-9, then a-z]
    #[arg(long, value_name = "XY…", value_parser = letters, allow_hyphen_values = true)]
    letters: Option<String>,

    /// The letters of a character class, such as a-zA-Z0-9 [default: those that a regular expression names]
    #[arg(long, value_name = "CLASS", value_parser = charset, allow_hyphen_values = true, conflicts_with = "letters")]
    charset: Option<String>,

    /// Write and read the letters as these words or numbers, such as red,green,blue or 0..200
    #[arg(long, value_name = "A,B,…", value_parser = symbols, allow_hyphen_values = true)]
    symbols: Option<Box<[String]>>,
}

fn letters(text: &str) -> bubble_core::Result<String> {
    text.parse::<Alphabet>().map(|_| text.to_owned())
}

fn charset(text: &str) -> bubble_core::Result<String> {
    inference::charset(text).map(|_| text.to_owned())
}

fn symbols(text: &str) -> bubble_core::Result<Box<[String]>> {
    Alphabet::split_symbols(text).map(Vec::into_boxed_slice)
}

fn content(text: &str) -> Result<Box<[usize]>, &'static str> {
    let counts = text
        .trim()
        .trim_matches(['(', ')', '[', ']'])
        .trim_end_matches(',')
        .split(',')
        .map(whole_number);
    counts
        .collect::<Result<_, _>>()
        .map_err(|_| "write how often each letter occurs, with commas between, such as 2,1,1")
}

impl AlphabetOptions {
    pub(crate) fn apply(&self, request: Request) -> Result<Request> {
        let named = self
            .symbols
            .as_deref()
            .map(<[String]>::len)
            .or(self.letters.as_ref().map(|own| own.chars().count()));
        if self.content.is_none() && self.alphabet.is_none() && named == Some(1) {
            match self.symbols {
                Some(_) => fail!(
                    "--symbols takes two or more with commas between, such as red,green,blue or 0..9"
                ),
                None => fail!(
                    "--letters takes two different characters or more, the one for 0 first, such as ab or ACGT"
                ),
            }
        }
        let request = self.letters.as_deref().into_iter().fold(request, Request::letters);
        let request = self.charset.as_deref().into_iter().fold(request, Request::charset);
        let request = self.symbols.as_deref().into_iter().fold(request, Request::symbols);
        let request =
            self.content.iter().map(|own| own.iter().copied()).fold(request, Request::content);
        Ok(self.alphabet.into_iter().fold(request, Request::alphabet))
    }

    /// Refuses to write words as text if the letters are too many to have names by default.
    pub(crate) fn check_names(&self) -> Result<()> {
        let size = self.content.as_deref().map(<[usize]>::len).or(self.alphabet).unwrap_or(2);
        if size > MAX_UNNAMED_LETTERS
            && self.letters.is_none()
            && self.charset.is_none()
            && self.symbols.is_none()
        {
            fail!(
                "0-9 and a-z name from 1 to {MAX_UNNAMED_LETTERS} letters, not {size}; name them, as with --symbols 0..{}",
                size - 1
            );
        }
        Ok(())
    }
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
    /// A byte a letter, from 0, with nothing between words
    U8,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Writing {
    /// How each word is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: WordFormat,
}

impl Writing {
    pub(crate) fn is_text(self) -> bool {
        self.format == WordFormat::Bits
    }

    /// Whether each word is a line that says nothing of the word before it.
    pub(crate) fn has_plain_lines(self) -> bool {
        matches!(self.format, WordFormat::Bits | WordFormat::Positions)
    }

    /// The writer of this format and these letters, whatever the output is.
    pub(crate) fn plain_writer(self, choice: &Choice) -> ListingWriter {
        let format = match self.format {
            WordFormat::Bits => Format::Bits,
            WordFormat::Positions => Format::Positions,
            WordFormat::Changes => Format::Changes,
            WordFormat::U8 => Format::U8,
            WordFormat::U64 => Format::U64,
        };
        ListingWriter::new(format).letters(choice.letters().clone())
    }

    pub(crate) fn writer(self, choice: &Choice, context: &Context<'_>) -> Result<ListingWriter> {
        match self.format {
            WordFormat::U8 => context.output.expect_binary("--format u8")?,
            WordFormat::U64 => context.output.expect_binary("--format u64")?,
            _ => {}
        }
        Ok(self.plain_writer(choice).threads(context.threads).progress(&context.progress))
    }
}
