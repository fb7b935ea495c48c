//! Writing a listing.

mod batch;
mod bits;
mod pieces;

use std::io::Write;

use bubble_core::{Batching, Change, Letters, Listing, Numbers, Oracle, Progress, Word};

use self::batch::Rendered;
use self::bits::Bits;
use self::pieces::Pieces;
use crate::error::{Error, Result};

/// A batch stays in a core's own cache, and is large enough to make light of a system call.
const BATCH_BYTES: usize = 256 << 10;

/// How each word of a listing is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A line of its letters.
    #[default]
    Bits,
    /// A line of the positions of its 1s, from 1.
    Positions,
    /// A line of its letters, and the swaps and flips that led to it.
    Changes,
    /// 8 little-endian bytes, the first letter most significant, for up to 64 letters.
    U64,
}

/// The options for writing a listing. The bytes are the same for any number of threads.
///
/// ```
/// use bubble_files::{Format, ListingWriter};
/// use bubble_pnw::{Oracle, PrefixNormal};
///
/// let mut text = Vec::new();
/// let writer = ListingWriter::new(Format::Positions).limit(2);
/// assert_eq!(writer.write(&PrefixNormal.words(5)?.weight(3), &mut text)?, 2);
/// assert_eq!(text, b"1 2 4\n1 3 5\n");
/// # Ok::<(), bubble_files::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ListingWriter {
    format: Format,
    letters: Letters,
    threads: usize,
    limit: Option<u64>,
    previous: Option<Word>,
    progress: Progress,
}

type NewBatch = Box<dyn Fn() -> Rendered + Sync>;

impl ListingWriter {
    /// Writes all words in this format, with the letters 0 and 1, on all cores.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Writes these letters instead.
    #[must_use]
    pub fn letters(self, letters: Letters) -> Self {
        Self { letters, ..self }
    }

    /// Uses this many threads; 0 means all cores.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops after this many words.
    #[must_use]
    pub fn limit(self, words: u64) -> Self {
        Self { limit: Some(words), ..self }
    }

    /// Gives the word before the first, from which [`Format::Changes`] starts.
    #[must_use]
    pub fn previous(self, word: Word) -> Self {
        Self { previous: Some(word), ..self }
    }

    /// Reports the words written there.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// Writes the words, and says how many they were.
    ///
    /// # Errors
    /// If the words are too long for the format, if a write fails, or a faulty oracle's.
    pub fn write<O: Oracle<State: Send> + Sync>(
        &self,
        listing: &Listing<O>,
        output: &mut (impl Write + Send),
    ) -> Result<u64> {
        self.progress.begin("listing", None);
        let mut written = 0;
        let mut advance = |words: u64| -> Result<()> {
            written += words;
            let total = || Some(listing.estimate().ok()?.min(self.limit.unwrap_or(u64::MAX)));
            self.progress.offer_total(total);
            Ok(self.progress.advance(words)?)
        };
        if self.format == Format::Changes {
            self.write_changes(listing, output, advance)?;
        } else {
            let (new_batch, line_bytes) =
                self.renderer(listing.word_length(), listing.weight_range().end)?;
            let batching =
                Batching::default().threads(self.threads).batch_size(BATCH_BYTES / line_bytes);
            let batching = self.limit.map_or(batching, |limit| batching.limit(limit));
            listing.visit_batches(batching, new_batch, |batch: &Rendered| {
                output.write_all(&batch.bytes())?;
                advance(batch.words() as u64)
            })??;
        }
        Ok(written)
    }

    /// What makes an empty batch, and the most bytes that a word of up to `weight` 1s takes in it.
    fn renderer(&self, length: usize, weight: usize) -> Result<(NewBatch, usize)> {
        let (zero, one) = (self.letters.of(false), self.letters.of(true));
        let pieces = match self.format {
            Format::U64 if length > 64 => {
                let cause = format!("the format u64 holds at most 64 letters, not {length}");
                return Err(Error::new(cause).advise("use `format bits` or `format positions`"));
            }
            Format::U64 => return Ok((Box::new(|| Rendered::Numbers(Numbers::new())), 8)),
            Format::Positions => Pieces::of_positions(length),
            _ if zero.is_ascii() && one.is_ascii() => {
                let new_batch = move || Rendered::Bits(Bits::new(length, [zero as u8, one as u8]));
                return Ok((Box::new(new_batch), length + 1));
            }
            _ => Pieces::of_letters(length, self.letters),
        };
        let line_bytes = pieces.widest_line(weight);
        Ok((Box::new(move || Rendered::Pieces(pieces.clone())), line_bytes))
    }

    fn write_changes(
        &self,
        listing: &Listing<impl Oracle>,
        output: &mut impl Write,
        mut advance: impl FnMut(u64) -> Result<()>,
    ) -> Result<()> {
        let (mut previous, mut words) = (self.previous.clone(), listing.iter());
        for _ in 0..self.limit.unwrap_or(u64::MAX) {
            let Some(word) = words.try_next()? else { break };
            let text = self.letters.spell(&word);
            match &previous {
                Some(previous) => writeln!(output, "{text} {}", Change::between(previous, &word)?)?,
                None => writeln!(output, "{text}")?,
            }
            previous = Some(word);
            advance(1)?;
        }
        Ok(())
    }
}
