//! The least de Bruijn sequence.

use std::iter::FusedIterator;

use bubble_core::Result;
use bubble_core::rotations::LeastCycle;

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
pub struct LeastDeBruijn(LeastCycle);

impl LeastDeBruijn {
    /// The sequence of this order.
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) for order 0, and [`TooLong`](crate::Error::TooLong) past
    /// [`MAX_LENGTH`](bubble_core::MAX_LENGTH).
    pub fn new(order: usize) -> Result<Self> {
        LeastCycle::new(1, order).map(Self)
    }
}

impl Iterator for LeastDeBruijn {
    type Item = bool;

    #[inline]
    fn next(&mut self) -> Option<bool> {
        self.0.next().map(|letter| letter == 1)
    }
}

impl FusedIterator for LeastDeBruijn {}
