//! Words as text: reading one, and writing a listing's at the engine's speed.

use std::fmt;

use bubble_core::wording::excerpt;
use bubble_files::{Chunk, Chunks, Layout};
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

/// The words of a [`Listing`](crate::Listing), one at a time. It ends after an error.
pub struct Words {
    listings: Listings,
    letters: Alphabet,
    /// The listing in hand, with the number of words to take next and at most.
    chunks: Option<(Chunks, usize, usize)>,
    /// Lines, and where the next begins.
    text: String,
    start: usize,
    /// The bytes of each line, if they are all alike.
    width: Option<usize>,
}

impl Words {
    pub(crate) fn new(
        listings: impl Iterator<Item = bubble_core::Result<AnyListing>> + Send + 'static,
        letters: Alphabet,
    ) -> Self {
        Self {
            listings: Box::new(listings),
            letters,
            chunks: None,
            text: String::new(),
            start: 0,
            width: None,
        }
    }

    /// Takes the next lines, and says whether there are any.
    #[inline(never)]
    fn refill(&mut self) -> Result<bool> {
        loop {
            if let Some((mut chunks, words, most)) = self.chunks.take()
                && let (count @ 1.., Chunk::Text(text)) = chunks.take(words)?
            {
                let is_even = self.letters.symbols().is_none()
                    && self.letters.characters().iter().all(char::is_ascii);
                self.width = is_even.then(|| text.len() / count);
                // The first chunks are short, so that a loop begins at once where words are rare.
                (self.chunks, self.text, self.start) =
                    (Some((chunks, most.min(4 * words), most)), text, 0);
                return Ok(true);
            }
            let Some(listing) = self.listings.next().transpose()? else { return Ok(false) };
            let most = 1 + CHUNK_BYTES / (listing.word_length() + 1);
            self.chunks =
                Some((Chunks::new(listing, self.letters.clone(), Layout::Lines)?, 1, most));
        }
    }

    /// The next word, with no allocation for it.
    #[inline]
    pub(crate) fn next_str(&mut self) -> Result<Option<&str>> {
        if self.start == self.text.len()
            && !self.refill().inspect_err(|_| self.listings = Box::new(std::iter::empty()))?
        {
            return Ok(None);
        }
        let rest = &self.text[self.start..];
        let end = self.width.map_or_else(|| rest.find('\n').unwrap_or_default(), |width| width - 1);
        self.start += end + 1;
        Ok(Some(&rest[..end]))
    }
}

impl Iterator for Words {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        self.next_str().map(|word| word.map(str::to_owned)).transpose()
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").finish_non_exhaustive()
    }
}
