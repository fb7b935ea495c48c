//! The check of a listing that another program wrote.

use bubble_core::verbs::WordSet;
use bubble_core::{Listing, Oracle, Result, Word};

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
    words: WordSet,
    len: u64,
    first_repeat: Option<Fault>,
}

impl Audit {
    /// An audit with no word yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next word.
    ///
    /// # Errors
    /// [`TooLarge`](bubble_core::Error::TooLarge) once the words fill 2 GiB, which 89 million of up to 64 letters do.
    pub fn push(&mut self, word: &Word) -> Result<()> {
        if !self.words.insert(word)?
            && self.first_repeat.is_none()
            && let Some(first) = self.words.position(word)
        {
            self.first_repeat = Some(Fault::Repeat { index: self.len, first, word: word.clone() });
        }
        self.len += 1;
        Ok(())
    }

    /// The first word that came twice, as a [`Fault::Repeat`].
    pub fn first_repeat(&self) -> Option<&Fault> {
        self.first_repeat.as_ref()
    }

    /// The first word of `expected` that never came, as a [`Fault::Missing`].
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn first_missing<O: Oracle>(&self, expected: &Listing<O>) -> Result<Option<Fault>> {
        let missing = expected.visit(|word| {
            let came = self.words.contains(word);
            if came { Ok(()) } else { Err(Fault::Missing { word: word.clone() }) }
        })?;
        Ok(missing.err())
    }
}
