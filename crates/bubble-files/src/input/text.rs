//! A text: one long word.

use bubble_core::{Letters, Word};
use bubble_pnw::MAX_TEXT_LENGTH;

use super::fasta::Records;
use super::gather::{Gatherer, Rules};
use super::line_lengths::LineLengths;
use super::{Bases, Input, WordReader};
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
    ambiguous: Option<bool>,
    record: Option<String>,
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

    /// Counts as this letter a gap, or a code such as N that may or may not be one of those bases.
    #[must_use]
    pub fn ambiguous(mut self, letter: bool) -> Self {
        self.ambiguous = Some(letter);
        self
    }

    /// Takes one FASTA record, by the first word of its header or else by its number from 1.
    #[must_use]
    pub fn record(mut self, record: impl Into<String>) -> Self {
        self.record = Some(record.into());
        self
    }

    /// The text.
    ///
    /// # Errors
    /// At a character that does not belong, past the limit, or if a file holds no letter.
    pub fn read(&self, input: Input) -> Result<Word> {
        let (name, is_file) = (input.name().to_owned(), input.is_file);
        let rules = Rules { longest: MAX_TEXT_LENGTH, is_text: true, ..Rules::default() };
        let text = match self.records() {
            Some(mut records) => Word::from_bytes(&records.one(&mut { input }, &rules)?)?,
            None => joined(Gatherer::new(input, self.letters.into(), rules))?,
        };
        if text.is_empty() && is_file {
            fail!("{name} holds no letter of a text; is this the right file?");
        }
        Ok(text)
    }

    /// Reads many texts instead: each word of a listing, or each record of FASTA.
    pub fn each(&self, input: Input) -> WordReader {
        WordReader::with_records(input, self.records())
            .letters(self.letters.into())
            .longest(MAX_TEXT_LENGTH)
    }

    fn records(&self) -> Option<Records> {
        Some(Records::new(self.ones?, self.ambiguous, self.record.clone()))
    }
}

fn joined(mut gatherer: Gatherer) -> Result<Word> {
    let (mut text, mut pieces) = (Word::default(), LineLengths::default());
    while let Some((piece, _)) = gatherer.next()? {
        pieces.push(piece.len());
        gatherer.rules.check(&gatherer.lexer.input, text.len() + piece.len(), false)?;
        if text.is_empty() {
            text = Word::from_bytes(&piece)?;
        } else {
            text.extend(piece.iter().map(|&letter| letter == 1));
        }
    }
    pieces.warn_if_listing(&mut gatherer.lexer.input, gatherer.has_marks);
    Ok(text)
}
