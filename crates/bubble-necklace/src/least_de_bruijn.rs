//! The least de Bruijn sequence.

use std::iter::FusedIterator;

use bubble_core::rotations::{LeastCycle, largest_rotation};
use bubble_core::verbs::Watch;
use bubble_core::{BigUint, Error, Result};

use crate::rotation::{Rings, Rule};

/// A longer window would take many seconds.
const MAX_WINDOW: usize = 4096;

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

/// Where `window` begins, from 0, in the least de Bruijn sequence whose order is its length, over the
/// letters below `alphabet`. It may wrap round the end. The sequence is not made, and the time is
/// about quadratic in the order.
///
/// ```
/// // The sequence of order 3 is 00010111.
/// assert_eq!(bubble_necklace::de_bruijn_index(&[1, 0, 1], 2)?, 3_u8.into());
/// assert_eq!(bubble_necklace::de_bruijn_index(&[1, 0, 0], 2)?, 7_u8.into());
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
///
/// Source: Kociumaka, Radoszewski and Rytter, *Efficient ranking of Lyndon words and decoding
/// lexicographically minimal de Bruijn sequence* (2016).
///
/// # Errors
/// [`Error::BadParameter`] for an empty window, an alphabet of no or more than 256 letters, or a letter
/// outside it; [`Error::TooLong`] past 4,096 letters.
pub fn de_bruijn_index(window: &[u8], alphabet: usize) -> Result<BigUint> {
    let top = alphabet.checked_sub(1).and_then(|top| u8::try_from(top).ok());
    let Some(top) = top.filter(|top| window.iter().all(|letter| letter <= top)) else {
        let reason =
            format!("the window is no word over an alphabet of {alphabet}, which may be 1 to 256");
        return Err(Error::BadParameter(reason));
    };
    let order = window.len();
    if order > MAX_WINDOW {
        return Err(Error::TooLong { length: order, limit: MAX_WINDOW });
    }
    LeastCycle::new(top, order)?;
    // With the letters turned over, the sequence joins the periods of our necklaces, falling.
    let mut word = Vec::from_iter(window.iter().map(|letter| top - letter));
    let start = largest_rotation(order, |index| word[index]);
    word.rotate_left(start);
    let repeats =
        |&period: &usize| order.is_multiple_of(period) && word[period..] == word[..order - period];
    let period = (1..order).find(repeats).unwrap_or(order);
    // So many letters of the window come before the necklace's first.
    let early = (start + period - 1) % period + 1;
    let lead = window.iter().take_while(|&&letter| letter == top).count();
    let (all, rings) = (
        BigUint::from(alphabet).pow(order as u32),
        Rings::new(Rule::Necklace, order, top, &Watch::default()),
    );
    if lead < early {
        return Ok(all - rings.words_up_to(&word)? + period - early);
    }
    // A run of the last letter ends a period, and the first necklace that begins with the rest follows.
    word[order - lead..].fill(top);
    Ok((&all * (lead + 1) - rings.words_up_to(&word)? - lead) % all)
}
