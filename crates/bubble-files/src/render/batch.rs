//! A batch of words as bytes. Each format renders a block's shared letters once.

use std::borrow::Cow;

use bubble_core::{Batch, Block, Numbers};

use super::bits::Bits;
use super::pieces::Pieces;

/// A batch of words as the bytes to write.
pub(crate) enum Rendered {
    Bits(Bits),
    Numbers(Numbers),
    Pieces(Pieces),
}

impl Rendered {
    pub(crate) fn bytes(&self) -> Cow<'_, [u8]> {
        match self {
            Self::Bits(bits) => bits.bytes().into(),
            Self::Numbers(numbers) if cfg!(target_endian = "little") => {
                bytemuck::cast_slice(numbers.as_slice()).into()
            }
            Self::Numbers(numbers) => {
                numbers.as_slice().iter().flat_map(|word| word.to_le_bytes()).collect()
            }
            Self::Pieces(pieces) => pieces.bytes().into(),
        }
    }

    pub(crate) fn words(&self) -> usize {
        match self {
            Self::Bits(bits) => bits.words,
            Self::Numbers(numbers) => numbers.as_slice().len(),
            Self::Pieces(pieces) => pieces.words,
        }
    }
}

impl Batch for Rendered {
    #[inline]
    fn push(&mut self, block: Block<'_>) {
        match self {
            Self::Bits(bits) => bits.push(block),
            Self::Numbers(numbers) => numbers.push(block),
            Self::Pieces(pieces) => pieces.push(block),
        }
    }

    fn clear(&mut self) {
        match self {
            Self::Bits(bits) => bits.words = 0,
            Self::Numbers(numbers) => numbers.clear(),
            Self::Pieces(pieces) => pieces.clear(),
        }
    }
}
