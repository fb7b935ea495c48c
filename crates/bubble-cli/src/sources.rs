//! Where words and texts come from: arguments, or a file.

use std::path::{Path, PathBuf};

use bubble_core::{Letters, Progress, Word};
use bubble_files::{Bases, Input, TextReader, WordReader};
use clap::{Args, ValueEnum};

use crate::arguments::Spelling;
use crate::failure::{Failure, Result, as_option, fail, tell};

const USE_FILE: &str = "add --file FILE, or --file - for standard input";

pub(crate) type Words = Box<dyn Iterator<Item = Result<Word>>>;

#[derive(Clone, Debug, Args)]
pub(crate) struct Source {
    /// Read from FILE, which may be gzip; - is standard input
    #[arg(long)]
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) spelling: Spelling,

    /// Read FASTA: these bases are 1 and the others 0, such as GC or S
    #[arg(long, value_name = "BASES")]
    ones: Option<Bases>,

    /// What a gap counts as, and a code such as N that --ones does not settle
    #[arg(long, value_enum, value_name = "LETTER", requires = "ones")]
    ambiguous: Option<Letter>,

    /// The FASTA record to read, by the first word of its header, or by its number from 1
    #[arg(long, value_name = "NAME|NUMBER", requires = "ones")]
    record: Option<String>,
}

/// A source of any number of words.
#[derive(Clone, Debug, Args)]
pub(crate) struct WordSource {
    #[command(flatten)]
    pub(crate) source: Source,

    /// Let blanks and commas part words, not letters
    #[arg(long, conflicts_with = "ones")]
    pub(crate) split: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Letter {
    #[value(name = "0", alias = "zero")]
    Zero,
    #[value(name = "1", alias = "one")]
    One,
}

fn heard(input: Input) -> Input {
    input.on_notice(|notice| {
        tell(if notice.is_warning() { "warning" } else { "hint" }, notice.respell(as_option));
    })
}

/// Opens a file, and shows how far it is read as `label`.
pub(crate) fn open(path: &Path, progress: &Progress, label: &str) -> Result<Input> {
    Ok(heard(Input::open(path)?).progress(progress, label))
}

/// The one word of an option.
pub(crate) fn typed_word(text: &str, letters: Letters) -> Result<Word> {
    Ok(WordReader::new(heard(Input::typed(text))).letters(letters).only_word()?)
}

/// An argument that is no word may be meant as a file.
fn typed<T>(text: &str, read: impl FnOnce(Input) -> bubble_files::Result<T>) -> Result<T> {
    read(heard(Input::typed(text))).map_err(|error| match Failure::from(error) {
        _ if text == "-" || Path::new(text).is_file() => Failure::Message(format!(
            "{text:?} is no word; to read from there, write --file {text}"
        )),
        failure => failure,
    })
}

impl Source {
    fn reader(&self) -> TextReader {
        let reader = TextReader::new().letters(self.spelling.letters);
        let reader = self.ones.into_iter().fold(reader, TextReader::ones);
        let ambiguous = self.ambiguous.map(|letter| letter == Letter::One);
        let reader = ambiguous.into_iter().fold(reader, TextReader::ambiguous);
        self.record.iter().fold(reader, TextReader::record)
    }

    /// The text of the file, or else of `argument`.
    pub(crate) fn text(&self, argument: Option<&str>, progress: &Progress) -> Result<Word> {
        match (&self.file, argument) {
            (Some(path), _) => Ok(self.reader().read(open(path, progress, "reading")?)?),
            (None, Some(text)) => typed(text, |input| self.reader().read(input)),
            (None, None) => fail!("the text is missing; {USE_FILE}"),
        }
    }
}

impl WordSource {
    /// Arguments are all read before the first answer. A file is streamed, by a reader that
    /// `restrict` may hold to a length.
    pub(crate) fn words(
        &self,
        arguments: &[String],
        progress: &Progress,
        restrict: impl FnOnce(WordReader) -> WordReader,
    ) -> Result<Words> {
        let reader = |input| {
            let reader = self.source.reader().each(input);
            if self.split { reader.split() } else { reader }
        };
        let Some(path) = &self.source.file else {
            if arguments.is_empty() {
                fail!("a <WORD> is missing; type one, or {USE_FILE}");
            }
            let read = |text: &String| typed(text, |input| reader(input).collect());
            let words = arguments.iter().map(read).collect::<Result<Vec<Vec<_>>>>()?;
            return Ok(Box::new(words.into_iter().flatten().map(Ok)));
        };
        let mut reader = restrict(reader(open(path, progress, "answering")?));
        let Some(first) = reader.next() else {
            fail!("{} holds no word; write one a line", reader.name())
        };
        Ok(Box::new([first].into_iter().chain(reader).map(|word| Ok(word?))))
    }
}
