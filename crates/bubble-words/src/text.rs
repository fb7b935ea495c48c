//! Words as text: reading one, and writing a listing's at the engine's speed.

use std::fmt;

use bubble_core::Flow;
use bubble_core::wording::excerpt;
use bubble_files::{Chunks, Layout};
use bubble_languages::{Alphabet, AnyListing};

use crate::error::{Error, Result};

/// A chunk of text stays in a core's own cache.
const CHUNK_BYTES: usize = 128 << 10;

/// A byte for each letter of a word, which is written as a listing writes it.
///
/// # Errors
/// At a character or a symbol that is none of the letters.
pub fn read_word(text: &str, letters: &Alphabet) -> Result<Vec<u8>> {
    let stray = |what: String, letters: String| {
        Error::new(format!("{:?} holds {what}, but the letters are {}", excerpt(text), letters))
    };
    let Some(symbols) = letters.symbols() else {
        let letter =
            |own| letters.read(own).ok_or_else(|| stray(format!("{own:?}"), letters.to_string()));
        return text.chars().map(letter).collect();
    };
    let letter = |name: &str| {
        let place = symbols.iter().position(|symbol| symbol == name).map(|place| place as u8);
        place.ok_or_else(|| stray(format!("{:?}", excerpt(name)), excerpt(&symbols.join(" "))))
    };
    text.split_whitespace().map(letter).collect()
}

type Listings = Box<dyn Iterator<Item = bubble_core::Result<AnyListing>> + Send>;

/// The words of some listings as lines of text, a chunk at a time.
pub(crate) struct Lines {
    listings: Listings,
    letters: Alphabet,
    /// The listing in hand, with the number of words to take next and at most.
    chunks: Option<(Chunks, usize, usize)>,
    /// Whether all words of one length take the same number of bytes.
    is_even: bool,
}

impl Lines {
    pub(crate) fn new(
        listings: impl Iterator<Item = bubble_core::Result<AnyListing>> + Send + 'static,
        letters: Alphabet,
    ) -> Self {
        let is_even =
            letters.symbols().is_none() && letters.characters().iter().all(char::is_ascii);
        Self { listings: Box::new(listings), letters, chunks: None, is_even }
    }

    /// Shows `reader` the next lines, with the bytes of each if they are all alike. `None` at the end.
    #[inline(never)]
    fn read_chunk<T>(
        &mut self,
        reader: impl FnOnce(&str, Option<usize>) -> T,
    ) -> Result<Option<T>> {
        loop {
            if let Some((chunks, words, most)) = &mut self.chunks
                && let (count @ 1.., text) = chunks.lend_lines(*words)?
            {
                // The first chunks are short, so that a loop begins at once where words are rare.
                *words = (4 * *words).min(*most);
                return Ok(Some(reader(text, self.is_even.then(|| text.len() / count))));
            }
            let Some(listing) = self.listings.next().transpose()? else { return Ok(None) };
            let most = 1 + CHUNK_BYTES / (listing.word_length() + 1);
            self.chunks =
                Some((Chunks::new(listing, self.letters.clone(), Layout::Lines)?, 1, most));
        }
    }

    /// Shows `visitor` each word where the engine wrote it.
    pub(crate) fn visit<R: Flow>(mut self, mut visitor: impl FnMut(&str) -> R) -> Result<R> {
        loop {
            match self.read_chunk(|text, width| visit_lines(text, width, &mut visitor))? {
                None => return Ok(R::proceed()),
                Some(Some(stop)) => return Ok(stop),
                Some(None) => {}
            }
        }
    }
}

/// The visitor's answer, if it stopped.
#[inline]
fn visit_lines<R: Flow>(
    text: &str,
    width: Option<usize>,
    visitor: impl FnMut(&str) -> R,
) -> Option<R> {
    match width {
        Some(width) => {
            let mut rest = text;
            let next_word = || {
                let (word, later) = rest.split_at_checked(width - 1)?;
                rest = later.get(1..)?;
                Some(word)
            };
            std::iter::from_fn(next_word).map(visitor).find(R::stops)
        }
        None => text.split_terminator('\n').map(visitor).find(R::stops),
    }
}

/// The words of a [`Listing`](crate::Listing), one at a time. It ends after an error.
pub struct Words {
    /// `None` after an error.
    lines: Option<Lines>,
    /// A copy of the chunk in hand, and where its next line begins.
    text: String,
    start: usize,
    /// The bytes of each line, if they are all alike.
    width: Option<usize>,
}

impl Words {
    pub(crate) fn new(lines: Lines) -> Self {
        Self { lines: Some(lines), text: String::new(), start: 0, width: None }
    }

    fn refill(&mut self) -> Option<Result<()>> {
        let copy = |text: &str, width| {
            text.clone_into(&mut self.text);
            self.start = 0;
            self.width = width;
        };
        let copied = self.lines.as_mut()?.read_chunk(copy);
        copied.inspect_err(|_| self.lines = None).transpose()
    }
}

impl Iterator for Words {
    type Item = Result<String>;

    #[inline]
    fn next(&mut self) -> Option<Result<String>> {
        if self.start == self.text.len()
            && let Err(error) = self.refill()?
        {
            return Some(Err(error));
        }
        let rest = &self.text[self.start..];
        let end = self.width.map_or_else(|| rest.find('\n').unwrap_or_default(), |width| width - 1);
        self.start += end + 1;
        Some(Ok(rest[..end].to_owned()))
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").finish_non_exhaustive()
    }
}
