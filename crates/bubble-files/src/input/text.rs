//! A text: one long word.

use bubble_core::{Letters, Word};

use super::fasta::{Bases, Fasta};
use super::{Input, words};
use crate::error::{Result, fail};

/// The options for reading one text of up to 20 million letters, over any number of lines.
///
/// ```
/// use bubble_files::{Input, TextReader};
///
/// let genome = Input::new("genome.fasta", ">example\nGATTACA\nGGC\n".as_bytes());
/// assert_eq!(TextReader::new().ones("GC".parse()?).read(genome)?, "1000010111".parse()?);
/// # Ok::<(), bubble_files::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct TextReader {
    letters: Letters,
    ones: Option<Bases>,
    fasta: Fasta,
}

impl TextReader {
    /// Reads the letters 0 and 1.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads these letters instead.
    #[must_use]
    pub fn letters(self, letters: Letters) -> Self {
        Self { letters, ..self }
    }

    /// Reads FASTA instead, with these bases as 1 and the others as 0.
    #[must_use]
    pub fn ones(self, bases: Bases) -> Self {
        Self { ones: Some(bases), ..self }
    }

    /// Counts an ambiguous base, such as N, as this letter.
    #[must_use]
    pub fn ambiguous(mut self, letter: bool) -> Self {
        self.fasta.ambiguous = Some(letter);
        self
    }

    /// Takes one FASTA record, by the first word of its header or else by its number from 1.
    #[must_use]
    pub fn record(mut self, record: impl Into<String>) -> Self {
        self.fasta.record = Some(record.into());
        self
    }

    /// The text.
    ///
    /// # Errors
    /// At a character that does not belong, past the limit, or if a file holds no letter.
    pub fn read(&self, input: Input) -> Result<Word> {
        let (name, is_file) = (input.name().to_owned(), input.is_file);
        let text = match self.ones {
            Some(ones) => self.fasta.read(input, ones)?,
            None => words::read_all(input, self.letters)?,
        };
        if text.is_empty() && is_file {
            fail!("{name} holds no letter of a text; is this the right file?");
        }
        Ok(text)
    }
}
