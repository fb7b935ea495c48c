//! The least de Bruijn sequence.

use std::iter::FusedIterator;

use bubble_core::{Error, MAX_LENGTH, Result};

/// The 2^`order` letters of the lexicographically least cycle that holds each word of `order`
/// letters once. It keeps `order` letters, and a letter takes constant time on average.
///
/// ```
/// use bubble_necklace::{LeastDeBruijn, Word};
///
/// assert_eq!(LeastDeBruijn::new(3)?.collect::<Word>().to_string(), "00010111");
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
///
/// It joins the textbook Lyndon words whose length divides the order, rising.
///
/// Source: Fredricksen and Maiorana, *Necklaces of beads in k colors and k-ary de Bruijn
/// sequences* (1978).
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct LeastDeBruijn {
    order: usize,
    /// Empty after the last.
    lyndon: Vec<bool>,
    read: usize,
}

impl LeastDeBruijn {
    /// The sequence of this order.
    ///
    /// # Errors
    /// [`Error::BadParameter`] for order 0, and [`Error::TooLong`] past [`MAX_LENGTH`].
    pub fn new(order: usize) -> Result<Self> {
        match order {
            0 => {
                Err(Error::BadParameter("a de Bruijn sequence needs an order of at least 1".into()))
            }
            1..=MAX_LENGTH => Ok(Self { order, lyndon: vec![false], read: 0 }),
            _ => Err(Error::TooLong { length: order, limit: MAX_LENGTH }),
        }
    }

    /// The next Lyndon word of up to `order` letters repeats this one, and raises its last 0.
    fn advance(&mut self) {
        let Self { lyndon, order, .. } = self;
        while lyndon.len() < *order {
            lyndon.extend_from_within(..lyndon.len().min(*order - lyndon.len()));
        }
        while lyndon.pop_if(|letter| *letter).is_some() {}
        lyndon.last_mut().into_iter().for_each(|letter| *letter = true);
    }
}

impl Iterator for LeastDeBruijn {
    type Item = bool;

    #[inline]
    fn next(&mut self) -> Option<bool> {
        while self.read == self.lyndon.len() && !self.lyndon.is_empty() {
            self.advance();
            let is_joined = self.order.is_multiple_of(self.lyndon.len());
            self.read = if is_joined { 0 } else { self.lyndon.len() };
        }
        self.lyndon.get(self.read).copied().inspect(|_| self.read += 1)
    }
}

impl FusedIterator for LeastDeBruijn {}
