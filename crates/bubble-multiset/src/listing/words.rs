//! The visitors of a listing, and its iterator.

use std::iter::FusedIterator;
use std::ops::ControlFlow::{Break, Continue};

use bubble_core::internal::{from_control, into_control};
use bubble_core::{Flow, Result};

use super::Stream;
use crate::{Listing, Rows};

/// The words of a [`Listing`], each in a `Vec` of its own. [`Listing::visit`] allocates none.
///
/// # Panics
/// `next` panics on the errors that [`try_next`](Self::try_next) reports.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Words {
    listing: Listing,
    /// Absent until the first word is needed.
    stream: Option<Result<Stream>>,
    held: Rows,
    used: usize,
}

impl Words {
    /// The next word.
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) from a faulty oracle,
    /// [`Cancelled`](crate::Error::Cancelled), or those of [`Listing::check_limit`]. Every later call
    /// gives it again.
    pub fn try_next(&mut self) -> Result<Option<Vec<u8>>> {
        if self.used == self.held.len() {
            let stream = self.stream.get_or_insert_with(|| Stream::new(&self.listing));
            match stream.as_mut().map_err(|error| error.clone())?.next() {
                Ok(None) => return Ok(None),
                Ok(Some(piece)) => {
                    self.held.truncate(0);
                    self.held.push(piece);
                    self.used = 0;
                }
                Err(error) => {
                    *stream = Err(error.clone());
                    return Err(error);
                }
            }
        }
        self.used += 1;
        Ok(Some(self.held.row(self.used - 1).to_vec()))
    }

    /// A batch of the next words: at least so many, until they run out. No word may have been taken
    /// on its own.
    #[doc(hidden)]
    pub fn fill(&mut self, batch: &Rows, words: usize) -> Result<Rows> {
        let stream = self.stream.get_or_insert_with(|| Stream::new(&self.listing));
        let (stream, mut rows) =
            (stream.as_mut().map_err(|error| error.clone())?, batch.fitted(&self.listing));
        while rows.len() < words
            && let Some(piece) = stream.next()?
        {
            rows.push(piece);
        }
        Ok(rows)
    }
}

impl Iterator for Words {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        self.try_next().unwrap_or_else(|fault| panic!("{fault}"))
    }
}

impl FusedIterator for Words {}

impl IntoIterator for Listing {
    type Item = Vec<u8>;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        Words { held: Rows::new().fitted(&self), listing: self, stream: None, used: 0 }
    }
}

impl IntoIterator for &Listing {
    type Item = Vec<u8>;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        self.iter()
    }
}

impl Listing {
    /// The words, one at a time.
    pub fn iter(&self) -> Words {
        self.clone().into_iter()
    }

    /// Shows each word to `visitor`, which may return `()`, a `ControlFlow` or a `Result`.
    ///
    /// ```
    /// use bubble_multiset::{Lyndon, Oracle};
    ///
    /// let mut without_repeats = 0;
    /// Lyndon.words_over(3, 4)?.visit(|word| without_repeats += u32::from(word.windows(2).all(|pair| pair[0] != pair[1])))?;
    /// assert_eq!(without_repeats, 3);
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`].
    #[inline]
    pub fn visit<R: Flow>(&self, mut visitor: impl FnMut(&[u8]) -> R) -> Result<R> {
        let (mut stream, mut rows) = (Stream::new(self)?, Rows::new().fitted(self));
        while let Some(piece) = stream.next()? {
            rows.truncate(0);
            rows.push(piece);
            if let Break(stop) = rows.iter().try_for_each(|word| into_control(visitor(word))) {
                return Ok(stop);
            }
        }
        Ok(from_control(Continue(())))
    }

    /// Folds the words into one value.
    ///
    /// # Errors
    /// As for [`Words::try_next`].
    #[inline]
    pub fn fold<A>(&self, mut value: A, mut step: impl FnMut(A, &[u8]) -> A) -> Result<A> {
        let (mut stream, mut rows) = (Stream::new(self)?, Rows::new().fitted(self));
        while let Some(piece) = stream.next()? {
            rows.truncate(0);
            rows.push(piece);
            value = rows.iter().fold(value, &mut step);
        }
        Ok(value)
    }
}
