//! The visitors of a listing, and its iterator.

use std::iter::FusedIterator;

use bubble_core::verbs::{self, Buffer, Cursor, Outcome, Tables};
use bubble_core::{Batching, Flow, Result};

use super::options::Listing;
use super::rows::Rows;
use super::source::Blocks;

/// The words of a [`Listing`], each in a `Vec` of its own. [`Listing::visit`] allocates none.
///
/// # Panics
/// `next` panics on the errors that [`try_next`](Self::try_next) reports.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Words {
    listing: Listing,
    /// Or the fault that ended it.
    cursor: Result<Cursor<Listing>>,
    tables: Tables<Blocks>,
    /// The last block, of whose words so many are used.
    block: Rows,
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
        if self.used == self.block.len() && !self.next_block()? {
            return Ok(None);
        }
        self.used += 1;
        Ok(Some(self.block.row(self.used - 1).to_vec()))
    }

    /// Replaces the block by the next, if there is one.
    fn next_block(&mut self) -> Result<bool> {
        self.block.clear();
        self.used = 0;
        Ok(fill(&self.listing, &mut self.cursor, &mut self.tables, &mut self.block, 1)? > 0)
    }

    /// A batch like `batch` with the next words: at least so many, until they run out.
    ///
    /// # Errors
    /// As for [`try_next`](Self::try_next).
    pub fn fill(&mut self, batch: &Rows, words: usize) -> Result<Rows> {
        let mut rows = batch.fitted(self.listing.word_length());
        self.block.iter().skip(self.used).for_each(|word| rows.push_word(&word.to_vec()));
        self.used = self.block.len();
        if let wanted @ 1.. = words.saturating_sub(rows.len()) {
            fill(&self.listing, &mut self.cursor, &mut self.tables, &mut rows, wanted)?;
        }
        Ok(rows)
    }
}

/// [`verbs::fill`], whose error takes the cursor's place.
fn fill(
    listing: &Listing,
    cursor: &mut Result<Cursor<Listing>>,
    tables: &mut Tables<Blocks>,
    rows: &mut Rows,
    words: usize,
) -> Result<usize> {
    let place = cursor.as_mut().map_err(|fault| fault.clone())?;
    verbs::fill(listing, place, tables, rows, words)
        .inspect_err(|fault| *cursor = Err(fault.clone()))
}

impl Clone for Words {
    fn clone(&self) -> Self {
        let (listing, cursor, block) =
            (self.listing.clone(), self.cursor.clone(), self.block.clone());
        Self { listing, cursor, tables: Tables::default(), block, used: self.used }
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
        let (cursor, block) = (Cursor::new(&self), Rows::new().fitted(self.word_length()));
        Words { listing: self, cursor, tables: Tables::default(), block, used: 0 }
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
        let (mut words, mut outcome) = (self.iter(), Outcome::new());
        while words.next_block()? {
            if words.block.iter().try_for_each(|word| outcome.note(visitor(word))).is_break() {
                break;
            }
        }
        Ok(outcome.finish())
    }

    /// Folds the words into one value.
    ///
    /// # Errors
    /// As for [`Words::try_next`].
    #[inline]
    pub fn fold<A>(&self, mut value: A, mut step: impl FnMut(A, &[u8]) -> A) -> Result<A> {
        let mut words = self.iter();
        while words.next_block()? {
            value = words.block.iter().fold(value, &mut step);
        }
        Ok(value)
    }

    /// Fills batches with the words on several threads, and shows them to `consume` one at a time, in
    /// the listing's order. This is the quickest way to get words into memory.
    ///
    /// ```
    /// use bubble_multiset::{Batching, Necklaces, Oracle, Rows};
    ///
    /// let (listing, mut text) = (Necklaces.words(&[2, 1, 1, 0])?, Vec::<u8>::new());
    /// listing.visit_batches(Batching::default(), || Rows::lines(b"ACGT"), |batch| text.extend(batch.as_bytes()))?;
    /// assert_eq!(text, b"GACA\nGAAC\nGCAA\n");
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn visit_batches<R: Flow + Send>(
        &self,
        batching: Batching,
        new_batch: impl Fn() -> Rows,
        mut consume: impl FnMut(&Rows) -> R + Send,
    ) -> Result<R> {
        let empty = new_batch().fitted(self.word_length());
        verbs::visit_batches(
            self,
            batching,
            || empty.clone(),
            |rows| {
                let flow = consume(rows);
                rows.clear();
                flow
            },
        )
    }
}
