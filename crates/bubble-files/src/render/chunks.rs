//! A listing in memory, a piece at a time, for a front end that has arrays of its own.

use std::fmt;

use bubble_core::{AnyOracle, Batch, Numbers, Words};
use bubble_languages::AnyListing;
use bubble_multiset::{Alphabet, Rows};

use super::batch::Rendered;
use super::positions::Positions;
use super::{Format, ListingWriter};
use crate::error::{Error, Result};

/// A chunk ends with a whole block, which has at most about so many words.
const BLOCK_WORDS: usize = 1 << 14;

/// The form of a [`Chunk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A line of text for each word.
    Lines,
    /// A byte for each letter.
    Letters,
    /// A number for each binary word of up to 64 letters, the first most significant.
    Numbers,
    /// The places of each binary word's 1s, from 0.
    Positions,
}

/// Some words, end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chunk {
    /// Lines.
    Text(String),
    /// Letters, or the positions in words of up to 64 letters.
    U8(Vec<u8>),
    /// The positions in longer words.
    U16(Vec<u16>),
    /// Numbers.
    U64(Vec<u64>),
}

/// The words of a listing, on the caller's thread and as it asks for them.
///
/// ```
/// use bubble_files::{Chunk, Chunks, Layout};
/// use bubble_languages::Choice;
///
/// let listing = Choice::default().listing(&"dyck".parse()?, 4)?;
/// let mut chunks = Chunks::new(listing, Default::default(), Layout::Positions)?;
/// assert_eq!(chunks.take(100)?, (2, Chunk::U8(vec![0, 2, 0, 1])));
/// # Ok::<(), bubble_files::Error>(())
/// ```
pub struct Chunks {
    layout: Layout,
    writer: ListingWriter,
    length: usize,
    source: Source,
    /// The lines that were lent last, unless they lie in the source's batch.
    lent: Vec<u8>,
}

enum Source {
    /// With the batch for lines or letters, which is kept for its tables.
    Binary(Words<AnyOracle>, Option<Rendered>),
    Multiset(Box<bubble_multiset::Words>),
}

impl Chunks {
    /// Begins the listing, whose lines are spelt in `letters`.
    ///
    /// # Errors
    /// If the layout cannot hold its words.
    pub fn new(listing: AnyListing, letters: Alphabet, layout: Layout) -> Result<Self> {
        let (length, is_binary) = (listing.word_length(), matches!(listing, AnyListing::Binary(_)));
        let misfit = match layout {
            Layout::Numbers | Layout::Positions if !is_binary => {
                Some("this format is for binary words".to_owned())
            }
            Layout::Numbers if length > 64 => {
                Some(format!("u64 holds at most 64 letters, not {length}"))
            }
            _ => None,
        };
        misfit.map_or(Ok(()), |cause| Err(Error::new(cause).advise("use `format letters`")))?;
        let writer =
            ListingWriter::new(if layout == Layout::Lines { Format::Bits } else { Format::U8 })
                .letters(letters);
        let source = match listing {
            AnyListing::Binary(listing) => {
                listing.check_limit().map(|()| Source::Binary(listing.into_iter(), None))?
            }
            AnyListing::Multiset(listing) => writer
                .check_multiset(&listing)
                .map(|()| Source::Multiset(Box::new(listing.into_iter())))?,
        };
        Ok(Self { layout, writer, length, source, lent: Vec::new() })
    }

    /// The next words and their number, which is at least `words` until they run out. It may be some
    /// thousands more.
    ///
    /// # Errors
    /// A faulty oracle's, or if the listing is cancelled.
    pub fn take(&mut self, words: usize) -> Result<(usize, Chunk)> {
        let Self { layout, writer, length, source, .. } = self;
        let mut bytes = Vec::new();
        let count = match (source, *layout) {
            (Source::Binary(source, _), Layout::Numbers) => {
                let mut numbers = Numbers::new();
                numbers.reserve(words.min(1 << 24) + BLOCK_WORDS);
                let (numbers, count) = source.fill(numbers, words)?;
                return Ok((count, Chunk::U64(numbers.into())));
            }
            (Source::Binary(source, _), Layout::Positions) => {
                let (Positions { short, long }, count) =
                    source.fill(Positions::default(), words)?;
                return Ok((count, if *length > 64 { Chunk::U16(long) } else { Chunk::U8(short) }));
            }
            (Source::Binary(source, spare), _) => {
                let batch = refilled(spare, source, writer, *length, words)?;
                batch.write(&mut None, &mut writer.in_symbols(*length, &mut bytes))?
            }
            (Source::Multiset(source), _) => fill_rows(source, writer, words, &mut bytes)?,
        };
        Ok((
            count,
            match layout {
                Layout::Lines => Chunk::Text(
                    String::from_utf8(bytes).map_err(|error| Error::new(error.to_string()))?,
                ),
                _ => Chunk::U8(bytes),
            },
        ))
    }

    /// The same as [`take`](Self::take) for [`Layout::Lines`], but the text is lent until the next call, which spares
    /// a copy.
    #[doc(hidden)]
    pub fn lend_lines(&mut self, words: usize) -> Result<(usize, &str)> {
        let Self { writer, length, source, lent, .. } = self;
        let (count, bytes) = match source {
            Source::Binary(source, spare) => match refilled(spare, source, writer, *length, words)?
            {
                Rendered::Lines(lines, count) if writer.letters.symbols().is_none() => {
                    (*count, lines.bytes())
                }
                batch => {
                    lent.clear();
                    let count = batch.write(&mut None, &mut writer.in_symbols(*length, lent))?;
                    (count, &lent[..])
                }
            },
            Source::Multiset(source) => {
                // The allocator can then give the same memory again.
                *lent = Vec::new();
                (fill_rows(source, writer, words, lent)?, &lent[..])
            }
        };
        Ok((
            count,
            simdutf8::basic::from_utf8(bytes).map_err(|error| Error::new(error.to_string()))?,
        ))
    }
}

/// The batch in `spare`, or a new one there, with the next words in place of any others.
fn refilled<'a>(
    spare: &'a mut Option<Rendered>,
    source: &mut Words<AnyOracle>,
    writer: &ListingWriter,
    length: usize,
    words: usize,
) -> Result<&'a Rendered> {
    let mut batch = spare
        .take()
        .map_or_else(|| writer.renderer(length, 0).map(|(new_batch, _)| new_batch()), Ok)?;
    batch.clear();
    Ok(spare.insert(source.fill(batch, words)?.0))
}

/// Puts the next words into `bytes`, which is empty, and counts them.
fn fill_rows(
    source: &mut bubble_multiset::Words,
    writer: &ListingWriter,
    words: usize,
    bytes: &mut Vec<u8>,
) -> Result<usize> {
    let finished = writer.finished_rows();
    let rows = source.fill(finished.as_ref().unwrap_or(&Rows::new()), words)?;
    let count = rows.len();
    match finished {
        Some(_) => *bytes = rows.into_bytes(),
        None => writer.write_rows(rows.iter(), bytes)?,
    }
    Ok(count)
}

impl fmt::Debug for Chunks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks").field("layout", &self.layout).finish_non_exhaustive()
    }
}
