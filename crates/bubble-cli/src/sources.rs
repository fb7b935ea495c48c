//! Where words and texts come from: arguments, or a file.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use bubble_core::{Letters, Progress, Word};
use bubble_files::{Bases, Input, TextReader, WordReader};
use bubble_languages::Alphabet;
use clap::{Args, ValueEnum};

use crate::arguments::whole_number;
use crate::failure::{Failure, Result, fail, heard, tell};

const USE_FILE: &str = "add --file FILE, or --file - for standard input";

pub(crate) type Words = Box<dyn Iterator<Item = Result<Vec<u8>>>>;

#[derive(Clone, Debug, Args)]
pub(crate) struct Source {
    /// Read from FILE, which may be gzip; - is standard input
    #[arg(long)]
    pub(crate) file: Option<PathBuf>,

    #[command(flatten)]
    column: Column,

    /// Read FASTA: these bases are 1 and the others 0, such as GC or S
    #[arg(long, value_name = "BASES", conflicts_with = "column")]
    ones: Option<Bases>,

    /// What a gap counts as, and a code such as N that --ones does not settle
    #[arg(long, value_enum, value_name = "LETTER", requires = "ones")]
    ambiguous: Option<Letter>,

    /// The FASTA record to read, by the first word of its header, or by its number from 1
    #[arg(long, value_name = "NAME|NUMBER", requires = "ones")]
    record: Option<String>,
}

#[derive(Clone, Debug, Args)]
pub(crate) struct Column {
    /// Read one column of a CSV or TSV file with a header, by its name or by its number from 1
    #[arg(long, value_name = "NAME|NUMBER", requires = "file")]
    column: Option<String>,
}

impl Column {
    /// Opens a file as [`open`] does, and keeps only the column, if one was chosen.
    pub(crate) fn open(&self, path: &Path, progress: &Progress, label: &str) -> Result<Input> {
        Ok(self
            .column
            .as_deref()
            .into_iter()
            .try_fold(open(path, progress, label)?, Input::column)?)
    }

    /// Refuses a column with no file. The parser lets that pass where typed words stand in for the file.
    pub(crate) fn refuse_without_file(&self) -> Result<()> {
        if self.column.is_some() {
            fail!("--column is for a table; {USE_FILE}");
        }
        Ok(())
    }
}

/// A source of any number of words.
#[derive(Clone, Debug, Args)]
pub(crate) struct WordSource {
    #[command(flatten)]
    pub(crate) source: Source,

    /// Let blanks and commas part words, not letters
    #[arg(long, conflicts_with_all = ["ones", "positions_from"])]
    pub(crate) split: bool,
    #[command(flatten)]
    pub(crate) positions: Positions,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Positions {
    /// Read each word as the places of its 1s, numbered from K; 1 reads what --format positions writes
    #[arg(long, value_name = "K", value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    pub(crate) positions_from: Option<usize>,
}

/// For a command that has no other use for a length.
#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Places {
    /// The length of the words, for --positions-from
    #[arg(short = 'n', long = "length", value_name = "N", requires = "positions_from")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    pub(crate) places: Option<usize>,
}

impl Positions {
    /// Makes `reader` read places, if that was asked for.
    pub(crate) fn apply(
        self,
        reader: WordReader,
        letters: &Alphabet,
        length: Option<usize>,
    ) -> Result<WordReader> {
        match (self.positions_from, length) {
            (None, _) => Ok(reader),
            _ if letters.size() != 2 => fail!(
                "--positions-from gives the places of a binary word's 1s, and this alphabet has not two letters"
            ),
            (Some(first), Some(length)) => Ok(reader.positions(first, length)),
            (Some(_), None) => {
                fail!("--positions-from needs the one length of the words; add it, such as -n 12")
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Letter {
    #[value(name = "0", alias = "zero")]
    Zero,
    #[value(name = "1", alias = "one")]
    One,
}

/// Opens a file, and shows how far it is read as `label`.
pub(crate) fn open(path: &Path, progress: &Progress, label: &str) -> Result<Input> {
    Ok(heard(Input::open(path)?).progress(progress, label))
}

/// Whether the first lines of `input` are words of 0s and 1s. Any other fault shows when it is read.
pub(crate) fn begins_with_binary_words(input: &mut Input) -> bool {
    let lines = input.first_lines().unwrap_or_default().to_owned();
    let is_binary = |text: String| {
        WordReader::new(Input::new("", Cursor::new(text))).split().all(|word| word.is_ok())
    };
    // A list may go on past these lines, so its brackets need not close.
    is_binary(lines.replace(['[', ']', '(', ')', '{', '}'], " ")) || is_binary(lines)
}

/// The one word of an option.
pub(crate) fn typed_word(
    text: &str,
    letters: &Alphabet,
    positions: Positions,
    length: Option<usize>,
) -> Result<Vec<u8>> {
    let reader = WordReader::new(heard(Input::typed(text))).letters(letters.clone());
    Ok(positions.apply(reader, letters, length)?.only_word()?)
}

/// An argument that is no word may be meant as a file.
fn typed<T>(text: &str, read: impl FnOnce(Input) -> Result<T>) -> Result<T> {
    read(heard(Input::typed(text))).map_err(|error| match error {
        _ if text == "-" || Path::new(text).is_file() => Failure::Message(format!(
            "{text:?} is no word; to read from there, write --file {text}"
        )),
        failure => failure,
    })
}

fn in_bytes(mut reader: WordReader) -> impl Iterator<Item = bubble_files::Result<Vec<u8>>> {
    std::iter::from_fn(move || reader.next_bytes())
}

impl Source {
    fn reader(&self) -> TextReader {
        let reader = self.ones.into_iter().fold(TextReader::new(), TextReader::ones);
        let ambiguous = self.ambiguous.map(|letter| letter == Letter::One);
        let reader = ambiguous.into_iter().fold(reader, TextReader::ambiguous);
        self.record.iter().fold(reader, TextReader::record)
    }

    /// The text of the file, or else of `argument`.
    pub(crate) fn text(
        &self,
        argument: Option<&str>,
        letters: Letters,
        progress: &Progress,
    ) -> Result<Word> {
        let reader = self.reader().letters(letters);
        match (&self.file, argument) {
            (Some(path), _) => Ok(reader.read(self.column.open(path, progress, "reading")?)?),
            (None, Some(text)) => {
                self.column.refuse_without_file()?;
                typed(text, |input| Ok(reader.read(input)?))
            }
            (None, None) => fail!("the text is missing; {USE_FILE}"),
        }
    }
}

/// The words of a command, whose letters are not yet known.
pub(crate) struct GivenWords<'a> {
    source: &'a WordSource,
    arguments: &'a [String],
    /// The file, once it is open.
    input: Option<Result<Input>>,
    progress: Progress,
}

impl WordSource {
    /// Reading a file is reported to `progress`.
    pub(crate) fn given<'a>(
        &'a self,
        arguments: &'a [String],
        progress: &Progress,
    ) -> GivenWords<'a> {
        GivenWords { source: self, arguments, input: None, progress: progress.clone() }
    }
}

impl GivenWords<'_> {
    fn take_input(&mut self) -> Option<Result<Input>> {
        let Source { file, column, .. } = &self.source.source;
        self.input.take().or_else(|| Some(column.open(file.as_ref()?, &self.progress, "answering")))
    }

    /// Whether they have only 0s and 1s, as far as the start of a file shows.
    pub(crate) fn are_binary(&mut self) -> bool {
        if self.source.source.ones.is_some() || self.source.positions.positions_from.is_some() {
            return true;
        }
        self.input = self.take_input();
        let is_binary =
            |text: &String| WordReader::new(Input::typed(text)).all(|word| word.is_ok());
        match &mut self.input {
            Some(input) => input.as_mut().is_ok_and(begins_with_binary_words),
            None => self.arguments.iter().all(is_binary),
        }
    }

    /// The characters that they may have. A file keeps those that part its words: blanks, commas, quotes and brackets.
    pub(crate) fn characters(&self) -> String {
        let is_plain =
            |own: &char| own.is_ascii_alphanumeric() || r"!$%&*+-./=?@\^_`~".contains(*own);
        match self.source.source.file {
            None if !self.source.split => self.arguments.concat(),
            _ => ('!'..='~').filter(is_plain).collect(),
        }
    }

    /// Arguments are all read before the first answer. A file is streamed, by a reader that
    /// `restrict` may hold to a length. Positions need that length.
    pub(crate) fn read(
        mut self,
        letters: &Alphabet,
        length: Option<usize>,
        restrict: impl FnOnce(WordReader) -> WordReader,
    ) -> Result<Words> {
        let (WordSource { source, split, positions }, arguments) = (self.source, self.arguments);
        if source.ones.is_some() && positions.positions_from.is_some() {
            fail!("--ones reads bases, and --positions-from numbers; choose one");
        }
        if source.ones.is_some() && letters.size() != 2 {
            fail!(
                "--ones turns bases into binary letters; --letters ACGT alone reads them as they are"
            );
        }
        let reader = |input| {
            let reader = source.reader().each(input).letters(letters.clone());
            positions.apply(if *split { reader.split() } else { reader }, letters, length)
        };
        let Some(input) = self.take_input() else {
            source.column.refuse_without_file()?;
            if arguments.is_empty() {
                fail!("a <WORD> is missing; type one, or {USE_FILE}");
            }
            let read = |text: &String| {
                typed(text, |input| in_bytes(reader(input)?).map(|word| Ok(word?)).collect())
            };
            let words = arguments.iter().map(read).collect::<Result<Vec<Vec<_>>>>()?;
            if letters.symbols().is_some()
                && words.len() > 1
                && words.iter().flatten().all(|word| word.len() == 1)
            {
                tell(
                    "warning",
                    "each argument is read as a word of one symbol; for one word, put quotes round them all",
                );
            }
            return Ok(Box::new(words.into_iter().flatten().map(Ok)));
        };
        let mut reader = restrict(reader(input?)?);
        let Some(first) = reader.next_bytes() else {
            fail!("{} holds no word; write one a line", reader.name())
        };
        Ok(Box::new([first].into_iter().chain(in_bytes(reader)).map(|word| Ok(word?))))
    }
}
