//! The check of a listing that another program wrote.

use std::collections::hash_map::Entry;

use bubble_core::{Error, Listing, Oracle, Result, Word};
use rustc_hash::FxHashMap;

use crate::Fault;

/// Finds repeats and missing words in a listing of any order. It remembers every word.
///
/// ```
/// use bubble_core::{Oracle, from_membership};
/// use bubble_verify::Audit;
///
/// let mut audit = Audit::new();
/// for word in ["110", "011", "110"] {
///     audit.push(&word.parse()?)?;
/// }
/// assert_eq!(audit.first_repeat().unwrap().index(), Some(2));
/// let missing = audit.first_missing(&from_membership(|_| true).words(3)?.weight(2))?;
/// assert_eq!(missing.unwrap().to_string(), "101 is in the language but not listed");
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// Words of up to 64 letters, which take a third of the room as a length and one limb.
    short: FxHashMap<(u8, u64), u64>,
    long: FxHashMap<Word, u64>,
    words: u64,
    bytes: usize,
    first_repeat: Option<Fault>,
}

const MAX_BYTES: usize = 2 << 30;

fn short_key(word: &Word) -> Option<(u8, u64)> {
    Some((word.len() as u8, word.to_u64()?))
}

fn first_index<K>(entry: Entry<'_, K, u64>, index: u64) -> u64 {
    *entry.or_insert(index)
}

impl Audit {
    /// An audit with no word yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next word.
    ///
    /// # Errors
    /// [`Error::TooLarge`] once the words fill 2 GiB, which 89 million of up to 64 letters do.
    pub fn push(&mut self, word: &Word) -> Result<()> {
        let (index, key) = (self.words, short_key(word));
        self.bytes += if key.is_some() { 24 } else { size_of::<(Word, u64)>() + word.len() / 8 };
        if self.bytes > MAX_BYTES {
            return Err(Error::TooLarge(format!(
                "finding repeats keeps every word, and {index} of them fill the limit of 2 GiB; \
                 check one weight at a time"
            )));
        }
        let first = match key {
            Some(key) => first_index(self.short.entry(key), index),
            None => first_index(self.long.entry(word.clone()), index),
        };
        if first != index && self.first_repeat.is_none() {
            self.first_repeat = Some(Fault::Repeat { index, first, word: word.clone() });
        }
        self.words += 1;
        Ok(())
    }

    /// The first word that came twice, as a [`Fault::Repeat`].
    pub fn first_repeat(&self) -> Option<&Fault> {
        self.first_repeat.as_ref()
    }

    /// The first word of `expected` that never came, as a [`Fault::Missing`].
    ///
    /// # Errors
    /// [`Error::TooManyChildren`], from a faulty oracle only.
    pub fn first_missing<O: Oracle>(&self, expected: &Listing<O>) -> Result<Option<Fault>> {
        let missing = expected.visit(|word| {
            let came = match short_key(word) {
                Some(key) => self.short.contains_key(&key),
                None => self.long.contains_key(word),
            };
            if came { Ok(()) } else { Err(Fault::Missing { word: word.clone() }) }
        })?;
        Ok(missing.err())
    }
}
