//! A line for each binary word, by the kernel that suits its letters.

use bubble_core::WideBlock;

use super::bits::Bits;
use super::pieces::Pieces;

/// A line for each word.
pub(crate) enum Lines {
    Bits(Bits),
    Pieces(Pieces),
}

impl Lines {
    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        match self {
            Self::Bits(bits) => bits.bytes(),
            Self::Pieces(pieces) => pieces.text.bytes(),
        }
    }

    /// The first of some of its lines, without its end.
    #[inline(always)]
    pub(super) fn first_line<'a>(&self, lines: &'a [u8]) -> &'a [u8] {
        match self {
            Self::Bits(bits) => &lines[..bits.length],
            Self::Pieces(_) => lines.split(|&byte| byte == b'\n').next().unwrap_or_default(),
        }
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        match self {
            Self::Bits(bits) => bits.push(block),
            Self::Pieces(pieces) => pieces.push(block),
        }
    }

    pub(super) fn clear(&mut self) {
        match self {
            Self::Bits(bits) => bits.clear(),
            Self::Pieces(pieces) => pieces.text.clear(),
        }
    }
}
