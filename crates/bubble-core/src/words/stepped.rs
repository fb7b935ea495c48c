//! Binomial coefficients that follow a path.

use num_bigint::BigUint;

use crate::words::binomial;

/// From further away, a product of primes is quicker.
const MAX_STEPS: usize = 200;

/// The numbers of words with so many 1s and 0s, each found from the one before by short
/// multiplications and divisions. It suits [`Oracle::sizes`](crate::Oracle::sizes), whose questions
/// lie close together.
///
/// ```
/// let mut words = bubble_core::SteppedBinomial::default();
/// assert_eq!(words.at(3, 3).to_string(), "20");
/// assert_eq!(words.at(2, 3).to_string(), "10");
/// ```
#[derive(Clone, Debug)]
pub struct SteppedBinomial {
    /// The numbers of 1s and of 0s.
    letters: [usize; 2],
    words: BigUint,
}

impl Default for SteppedBinomial {
    fn default() -> Self {
        Self { letters: [0, 0], words: BigUint::from(1_u8) }
    }
}

impl SteppedBinomial {
    /// The number of words with these letters.
    pub fn at(&mut self, ones: usize, zeros: usize) -> &BigUint {
        let steps = ones.abs_diff(self.letters[0]).max(zeros.abs_diff(self.letters[1]));
        if steps > MAX_STEPS
            && let Ok(words) = binomial(ones.saturating_add(zeros), ones)
        {
            *self = Self { letters: [ones, zeros], words };
        }
        for (letter, wanted) in [ones, zeros].into_iter().enumerate() {
            while let own = self.letters[letter]
                && own != wanted
            {
                let length = self.letters[0] + self.letters[1];
                let (factor, divisor, next) = match own < wanted {
                    true => (length + 1, own + 1, own + 1),
                    false => (own, length, own - 1),
                };
                self.words = std::mem::take(&mut self.words) * factor as u64 / divisor as u64;
                self.letters[letter] = next;
            }
        }
        &self.words
    }
}
