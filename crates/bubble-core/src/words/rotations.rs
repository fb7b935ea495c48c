//! The arithmetic of rotations, which is the same for every alphabet.

use num_bigint::BigUint;

use crate::words::{Error, Result, check_length};

/// Which classes of words under rotation are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orbits {
    /// Those of necklaces, by Euler's function.
    All,
    /// Those of Lyndon words, by Möbius's.
    Aperiodic,
}

impl Orbits {
    /// Each divisor of `length` with its coefficient, unless that is 0.
    pub fn terms(self, length: usize) -> Vec<(usize, isize)> {
        let (mut terms, mut rest) = (vec![(1, 1)], length);
        while rest > 1 {
            let prime =
                (2..=rest.isqrt()).find(|&factor| rest.is_multiple_of(factor)).unwrap_or(rest);
            let (coprime, mut power) = (terms.clone(), 1);
            while rest.is_multiple_of(prime) {
                let factor = match self {
                    Self::All => ((prime - 1) * power) as isize,
                    Self::Aperiodic => -isize::from(power == 1),
                };
                (rest, power) = (rest / prime, power * prime);
                let scaled = coprime.iter().map(|&(divisor, c)| (divisor * power, c * factor));
                terms.extend(scaled.filter(|&(_, coefficient)| coefficient != 0));
            }
        }
        terms
    }

    /// `(1/length) Σ coefficient · words`.
    pub fn mean(length: usize, terms: impl Iterator<Item = (isize, BigUint)>) -> BigUint {
        let (mut added, mut removed) = (BigUint::ZERO, BigUint::ZERO);
        for (coefficient, words) in terms {
            *(if coefficient > 0 { &mut added } else { &mut removed }) +=
                words * coefficient.unsigned_abs();
        }
        (added - removed) / length
    }

    /// Their number for a positive length, from that of the words that repeat one word `k` times.
    pub fn count(self, length: usize, mut repeating: impl FnMut(usize) -> BigUint) -> BigUint {
        let term = |(divisor, coefficient)| (coefficient, repeating(divisor));
        Self::mean(length, self.terms(length).into_iter().map(term))
    }
}

/// Where the largest rotation of a word of `len` letters begins, in linear time.
#[inline]
pub fn largest_rotation<T: Ord>(len: usize, letter: impl Fn(usize) -> T) -> usize {
    let letter = |index: usize| letter(if index < len { index } else { index - len });
    // When one of two starts loses after a tie of `tied` letters, so do the `tied` starts after it.
    let (mut starts, mut tied) = ([0, 1], 0);
    while starts[0].max(starts[1]).max(tied) < len {
        let [first, second] = starts.map(|start| letter(start + tied));
        tied += 1;
        if first != second {
            let loser = usize::from(first > second);
            starts[loser] += std::mem::take(&mut tied);
            starts[loser] += usize::from(starts[0] == starts[1]);
        }
    }
    starts[0].min(starts[1])
}

/// The least de Bruijn sequence: the textbook Lyndon words whose length divides the order, rising.
#[derive(Clone, Debug)]
pub struct LeastCycle {
    top: u8,
    order: usize,
    /// Empty after the last.
    lyndon: Vec<u8>,
    read: usize,
}

impl LeastCycle {
    /// The sequence of this order, over the letters from 0 to `top`.
    ///
    /// # Errors
    /// [`Error::BadParameter`] for order 0, and [`Error::TooLong`] past [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn new(top: u8, order: usize) -> Result<Self> {
        if order == 0 {
            let reason = "a de Bruijn sequence needs an order of at least 1";
            return Err(Error::BadParameter(reason.into()));
        }
        check_length(order).map(|()| Self { top, order, lyndon: vec![0], read: 0 })
    }

    /// The next Lyndon word of up to `order` letters repeats this one, and raises its last letter
    /// below the top.
    fn advance(&mut self) {
        let Self { lyndon, order, top, .. } = self;
        while lyndon.len() < *order {
            lyndon.extend_from_within(..lyndon.len().min(*order - lyndon.len()));
        }
        while lyndon.pop_if(|letter| letter == top).is_some() {}
        lyndon.last_mut().into_iter().for_each(|letter| *letter += 1);
    }
}

impl Iterator for LeastCycle {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        while self.read == self.lyndon.len() && !self.lyndon.is_empty() {
            self.advance();
            let is_joined = self.order.is_multiple_of(self.lyndon.len());
            self.read = if is_joined { 0 } else { self.lyndon.len() };
        }
        self.lyndon.get(self.read).copied().inspect(|_| self.read += 1)
    }
}
