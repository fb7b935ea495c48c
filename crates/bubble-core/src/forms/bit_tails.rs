//! Tables of binary tails.

use std::ops::ControlFlow;

use super::bit_block::BitBlock;
use super::form::{Sink, Tails};
use super::kernel::Workspace;
use crate::words::{WideBlock, Word, leading_ones};

/// Binary tails, each where it stands among the word's last 64 letters, or in its only limb.
#[derive(Debug, Default)]
pub struct BitTails(Vec<u64>);

/// The index of the first letter that a limb of [`BitTails`] covers.
fn base(length: usize) -> usize {
    length.saturating_sub(64)
}

/// The word that has 0s after `prefix`.
fn padded(prefix: &[u8], length: usize) -> Word {
    let eight = |letters: &[u8]| {
        let few = || letters.iter().rfold(0, |bytes, &letter| bytes << 8 | u64::from(letter));
        let bytes = letters.first_chunk().map_or_else(few, |&bytes| u64::from_le_bytes(bytes));
        // The product gathers the lowest bit of each byte.
        bytes.wrapping_mul(0x8040_2010_0804_0201) >> 56
    };
    let limb = |letters: &[u8]| {
        (1..).zip(letters.chunks(8)).map(|(byte, letters)| eight(letters) << (64 - 8 * byte)).sum()
    };
    Word::from_limbs(length, prefix.chunks(64).map(limb))
}

/// The part of a tail that lies in the word's limb with this index.
#[inline(always)]
fn in_limb(tail: u64, length: usize, limb: usize) -> u64 {
    match (64 * limb).checked_sub(base(length)) {
        Some(earlier) => tail << earlier,
        None => tail >> (base(length) - 64 * limb),
    }
}

impl Tails<Word> for BitTails {
    const MOST_LETTERS: usize = 64;

    fn most_rows(_: usize) -> usize {
        1 << 12
    }

    fn rows(&self) -> usize {
        self.0.len()
    }

    fn bytes(&self) -> usize {
        8 * self.0.capacity()
    }

    fn of_empty() -> Self {
        Self(vec![0])
    }

    fn joined(parts: &[(u8, &Self)], letters: usize, length: usize, _: &Workspace) -> Self {
        let mut tails = Vec::with_capacity(parts.iter().map(|(_, part)| part.rows()).sum());
        for &(letter, part) in parts {
            let first = u64::from(letter) << (63 + base(length) + letters - length);
            tails.extend(part.0.iter().map(|tail| first | tail));
        }
        Self(tails)
    }

    fn retained(&self, prefix: &[u8], length: usize, test: &mut dyn FnMut(&Word) -> bool) -> Self {
        let template = padded(prefix, length);
        let mut word = template.clone();
        let passes = |&&tail: &&u64| {
            for limb in prefix.len() / 64..length.div_ceil(64) {
                *word.limb_mut(limb) = template.limb(limb) | in_limb(tail, length, limb);
            }
            test(&word)
        };
        Self(self.0.iter().filter(passes).copied().collect())
    }

    fn send(
        &self,
        prefix: &[u8],
        length: usize,
        space: &mut Workspace,
        sink: &mut dyn Sink<Word>,
    ) -> ControlFlow<()> {
        let (template, letters) = (padded(prefix, length), prefix.len()..length);
        if length <= 64 {
            return sink.block(&mut BitBlock::of_tails(&template, letters, &self.0, space));
        }
        for (plane, limb) in space.planes.iter_mut().zip(prefix.len() / 64..) {
            plane.clear();
            if 64 * limb < length {
                let shared = template.limb(limb);
                plane.extend(self.0.iter().map(|&tail| shared | in_limb(tail, length, limb)));
            }
        }
        let planes = [&space.planes[0][..], &space.planes[1]];
        sink.block(&mut BitBlock::of_limbs(WideBlock::new(&template, letters, planes)))
    }

    fn filled(prefix: &[u8], letter: u8, length: usize) -> Word {
        let mut word = padded(prefix, length);
        for limb in (prefix.len() / 64..length.div_ceil(64)).filter(|_| letter == 1) {
            let up_to = |end: usize| leading_ones(end.saturating_sub(64 * limb));
            *word.limb_mut(limb) |= up_to(length) ^ up_to(prefix.len());
        }
        word
    }
}
