//! Words to and from numbers, bytes and text.

use std::str::FromStr;

use num_traits::{PrimInt, Unsigned};

use super::error::{Error, Result};
use super::word::Word;

impl Word {
    /// The word of `len` letters that reads as `value` in binary, first letter most significant.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if `value` needs more letters.
    pub fn from_int<T: PrimInt + Unsigned>(value: T, len: usize) -> Result<Self> {
        let needed = (T::zero().count_zeros() - value.leading_zeros()) as usize;
        if needed > len {
            return Err(Error::BadParameter(format!(
                "the number needs {needed} letters, but the word has {len}"
            )));
        }
        let is_set = |bit: usize| bit < needed && (value >> bit) & T::one() == T::one();
        Ok((0..len).rev().map(is_set).collect())
    }

    /// The word as a binary number, first letter most significant, if `T` has a bit for each letter.
    pub fn to_int<T: PrimInt + Unsigned>(&self) -> Option<T> {
        let append = |value: T, letter| value << 1 | if letter { T::one() } else { T::zero() };
        (self.len() <= T::zero().count_zeros() as usize)
            .then(|| self.letters().fold(T::zero(), append))
    }

    /// [`to_int`](Self::to_int) for `u64`, in one instruction.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        (self.len() <= 64).then(|| self.limb(0) >> (self.len().wrapping_neg() % 64))
    }

    /// The word whose letters are these bytes.
    ///
    /// ```
    /// use bubble_core::Word;
    ///
    /// assert_eq!(Word::from_bytes(&[1, 1, 0])?, "110".parse()?);
    /// assert_eq!("110".parse::<Word>()?.to_bytes(), [1, 1, 0]);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadParameter`] for a byte above 1.
    pub fn from_bytes(letters: &[u8]) -> Result<Self> {
        if let Some(letter @ 2..) = letters.iter().max() {
            return Err(Error::BadParameter(format!(
                "a binary word holds only 0 and 1, not {letter}"
            )));
        }
        let limb = |letters: &[u8]| {
            letters.iter().fold(0, |limb, &letter| limb << 1 | u64::from(letter))
                << (64 - letters.len())
        };
        Ok(Self::from_limbs(letters.len(), letters.chunks(64).map(limb)))
    }

    /// A byte for each letter.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![0; self.len()];
        for (letters, limb) in bytes.chunks_mut(64).zip(self.limbs()) {
            (0..).zip(letters).for_each(|(index, letter)| *letter = (limb << index >> 63) as u8);
        }
        bytes
    }
}

impl FromStr for Word {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let read = |(index, letter)| match letter {
            '0' | '1' => Ok(letter == '1'),
            _ => Err(Error::BadLetter { letter, index }),
        };
        text.chars().enumerate().map(read).collect()
    }
}
