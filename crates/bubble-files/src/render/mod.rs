//! Writing a listing.

mod batch;
mod bits;
mod changes;
mod chunks;
mod lines;
mod multiset;
mod pieces;
mod positions;
mod symbols;
mod text;

use std::io::Write;

use bubble_core::{
    Batch, Batching, InstructionSet, Letters, Listing, Method, Numbers, Oracle, Progress, Verb,
    Way, WideBatch, WideBlock, Word,
};

use bubble_languages::AnyListing;
use bubble_multiset::Alphabet;
use num_traits::ToPrimitive;

use self::batch::Rendered;
use self::bits::Bits;
use self::changes::Changes;
pub use self::chunks::{Chunk, Chunks, Layout};
use self::lines::Lines;
use self::pieces::Pieces;
use self::symbols::InSymbols;
use crate::error::{Error, Result};

/// A batch stays in a core's own cache, and is large enough to make light of a system call.
const BATCH_BYTES: usize = 256 << 10;
/// 100 terabytes.
const BEYOND_ANY_DISK: f64 = 1e14;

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
    /// A byte for each letter, from 0, with nothing between words.
    U8,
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
    letters: Alphabet,
    threads: usize,
    limit: Option<u64>,
    previous: Option<Vec<u8>>,
    progress: Progress,
}

type NewBatch = Box<dyn Fn() -> Rendered + Sync>;

impl ListingWriter {
    /// Writes all words in this format, with the letters 0 and 1, on all cores.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Writes these letters instead. A listing over a larger alphabet needs as many.
    #[must_use]
    pub fn letters(self, letters: Alphabet) -> Self {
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
    pub fn previous(self, word: Vec<u8>) -> Self {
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
        listing.check_limit()?;
        let (listing, mut written) = (&listing.by_ref().progress(&self.progress), 0);
        let (new_batch, line_bytes) =
            self.renderer(listing.word_length(), listing.weight_range().end)?;
        let batching = match self.begin() {
            batching if self.format == Format::U64 => batching,
            batching => batching.batch_size(BATCH_BYTES / line_bytes),
        };
        let mut previous = self.previous_word()?;
        listing.visit_batches(batching, new_batch, |batch: &Rendered| {
            let words =
                batch.write(&mut previous, &mut self.in_symbols(listing.word_length(), output))?;
            self.advance(&mut written, words, || listing.estimate())
        })??;
        Ok(written)
    }

    /// [`write`](Self::write) for a listing over any alphabet.
    ///
    /// # Errors
    /// As for that, or if the format is one for binary words.
    pub fn write_any(
        &self,
        listing: &AnyListing,
        mut output: &mut (dyn Write + Send),
    ) -> Result<u64> {
        match listing {
            AnyListing::Binary(listing) => self.write(listing, &mut output),
            AnyListing::Multiset(listing) => self.write_multiset(listing, output),
        }
    }

    fn begin(&self) -> Batching {
        self.progress.begin("listing", None);
        self.limit.into_iter().fold(Batching::default().threads(self.threads), Batching::limit)
    }

    fn advance(
        &self,
        written: &mut u64,
        words: usize,
        estimate: impl FnOnce() -> bubble_core::Result<u64>,
    ) -> Result<()> {
        *written += words as u64;
        self.progress.offer_total(|| Some(estimate().ok()?.min(self.limit.unwrap_or(u64::MAX))));
        Ok(self.progress.advance(words as u64)?)
    }

    fn in_symbols<'a>(&'a self, length: usize, output: &'a mut dyn Write) -> InSymbols<'a> {
        let has_letters = matches!(self.format, Format::Bits | Format::Changes);
        InSymbols::new(has_letters.then_some(&self.letters), length, output)
    }

    fn previous_word(&self) -> Result<Option<Word>> {
        Ok(self.previous.as_deref().map(Word::from_bytes).transpose()?)
    }

    /// Writes listings of different lengths in turn. The limit holds for all together.
    ///
    /// ```
    /// use bubble_files::ListingWriter;
    /// use bubble_languages::{Choice, Language};
    ///
    /// let (pnw, mut text): (Language, _) = ("pnw".parse()?, Vec::new());
    /// ListingWriter::default().write_all(Choice::default().listings(&pnw, "1..2".parse()?)?, &mut text)?;
    /// assert_eq!(text, b"0\n1\n00\n10\n11\n");
    /// # Ok::<(), bubble_files::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`write`](Self::write). A limit that the first or the last would pass is found at once.
    pub fn write_all(
        &self,
        listings: impl DoubleEndedIterator<Item = bubble_core::Result<AnyListing>> + Clone,
        output: &mut (dyn Write + Send),
    ) -> Result<u64> {
        if let Some(last) = listings.clone().next_back().transpose()? {
            self.check_format(last.word_length())?;
            self.limit.map_or_else(|| last.check_limit(), |_| Ok(()))?;
        }
        let (mut writer, mut written) = (self.clone(), 0);
        for listing in listings {
            written += writer.write_any(&listing?, output)?;
            (writer.limit, writer.previous) = (self.limit.map(|limit| limit - written), None);
            if writer.limit == Some(0) {
                break;
            }
        }
        Ok(written)
    }

    /// Writes any words, such as samples, and says how many they were.
    ///
    /// # Errors
    /// As for [`write`](Self::write), or that of an item.
    pub fn write_words(
        &self,
        words: impl IntoIterator<Item = bubble_core::Result<Vec<u8>>>,
        output: &mut impl Write,
    ) -> Result<u64> {
        if self.letters.size() != 2 {
            return self.write_multiset_words(&mut words.into_iter(), output);
        }
        let (mut previous, mut written) = (self.previous_word()?, 0);
        let mut in_hand: Option<(usize, Rendered)> = None;
        for (_, word) in (0..self.limit.unwrap_or(u64::MAX)).zip(words) {
            let word = Word::from_bytes(&word?)?;
            let mut batch = match in_hand.take().filter(|(length, _)| *length == word.len()) {
                Some((_, batch)) => batch,
                None => self.renderer(word.len(), 0)?.0(),
            };
            WideBlock::of_word(&word, |block| batch.push_wide(block));
            written += batch.write(&mut previous, &mut self.in_symbols(word.len(), output))? as u64;
            batch.clear();
            in_hand = Some((word.len(), batch));
            self.progress.advance(1)?;
        }
        Ok(written)
    }

    /// A warning for whoever writes a listing to a file, if no disk would hold it.
    pub fn about_size(&self, listing: &AnyListing) -> Option<String> {
        let length = listing.word_length() as f64;
        let word_bytes = match self.format {
            Format::U64 => 8.0,
            Format::U8 => length,
            // A word may have few 1s.
            Format::Positions => 2.0,
            Format::Bits | Format::Changes => length + 1.0,
        };
        let most = self.limit.map_or(f64::INFINITY, |limit| limit as f64);
        if (self.letters.size() as f64).powf(length).min(most) * word_bytes < BEYOND_ANY_DISK {
            return None;
        }
        let needed = BEYOND_ANY_DISK / word_bytes;
        let is_quick = |method: Method| method.way() != Way::Pass && method.work() < 1e7;
        let size = if listing.explain(Verb::Count).is_ok_and(is_quick) {
            let words = listing.count().ok()?.to_f64()?.min(most);
            let bytes = Some(words * word_bytes).filter(|_| words >= needed)?;
            if bytes < 1e300 { format!("about {bytes:.1e}") } else { "more than 1e300".to_owned() }
        } else {
            listing.has_about(needed).ok()?.then(|| format!("more than {BEYOND_ANY_DISK:e}"))?
        };
        Some(format!("this listing takes {size} bytes, which no disk holds"))
    }

    /// Says whether the format holds words of this length, in these letters.
    ///
    /// # Errors
    /// With the formats that do.
    pub fn check_format(&self, length: usize) -> Result<()> {
        let binary = match self.format {
            _ if self.letters.size() == 2 => None,
            Format::Bits | Format::U8 => None,
            Format::Positions => Some("positions holds the places of a binary word's 1s"),
            Format::Changes => Some("changes holds the swaps and flips of binary words"),
            Format::U64 => Some("u64 holds a bit for each letter"),
        };
        if let Some(reason) = binary {
            let cause = format!("the format {reason}, and this alphabet has not two letters");
            return Err(Error::new(cause).advise("use `format bits` or `format u8`"));
        }
        if self.format == Format::U64 && length > 64 {
            let cause = format!("the format u64 holds at most 64 letters, not {length}");
            return Err(Error::new(cause).advise("use `format bits` or `format positions`"));
        }
        Ok(())
    }

    /// What makes an empty batch, and the most bytes that a word of up to `weight` 1s takes in it.
    fn renderer(&self, length: usize, weight: usize) -> Result<(NewBatch, usize)> {
        let letters =
            self.letters.binary().ok_or_else(|| Error::new("binary words take two letters"))?;
        let letters = if self.letters.symbols().is_some() { Letters::default() } else { letters };
        let (ends_lines, named) =
            (self.format != Format::U8, [false, true].map(|letter| letters.of(letter)));
        let [zero, one] = if ends_lines { named } else { ['\0', '\x01'] };
        self.check_format(length)?;
        let instruction_set = InstructionSet::active()?;
        let pieces = match self.format {
            Format::U64 => return Ok((Box::new(|| Rendered::Numbers(Numbers::new())), 8)),
            Format::Positions => Some(Pieces::of_positions(length, instruction_set)),
            _ if zero.is_ascii() && one.is_ascii() => None,
            _ => Some(Pieces::of_letters(length, letters, instruction_set)),
        };
        let line_bytes = pieces.as_ref().map_or(length + 1, |pieces| pieces.widest_line(weight));
        let bits = move || {
            Lines::Bits(Bits::new(length, [zero as u8, one as u8], ends_lines, instruction_set))
        };
        let lines = move || pieces.clone().map_or_else(bits, Lines::Pieces);
        Ok(match self.format {
            Format::Changes => (
                Box::new(move || {
                    Rendered::Changes(Box::new(Changes::new(lines(), instruction_set)), 0)
                }),
                line_bytes + 24,
            ),
            _ => (Box::new(move || Rendered::Lines(lines(), 0)), line_bytes),
        })
    }
}
