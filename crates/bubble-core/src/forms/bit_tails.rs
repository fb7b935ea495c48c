//! Tables of binary tails.

use std::ops::ControlFlow;

use fearless_simd::dispatch;

use super::bit_block::BitBlock;
use super::bit_table::{BitTable, padded};
use super::form::{Sink, Tails};
use super::kernel::{LastLetters, Workspace, with_last_letters};
use crate::words::{WideBlock, Word, leading_ones};

/// Binary tails. Short ones take half the memory, and so half the time to copy.
#[derive(Debug)]
pub struct BitTails(LastLetters);

impl Default for BitTails {
    fn default() -> Self {
        Self(LastLetters::Short(Vec::new()))
    }
}

/// The part of a tail that lies in a limb of the word. Its first letter has the index `base`.
#[inline(always)]
fn in_limb<T: Into<u64>>(tail: T, base: usize, limb: usize) -> u64 {
    let letters = tail.into() << (64 - 8 * size_of::<T>());
    match (64 * limb).checked_sub(base) {
        Some(earlier) => letters << earlier,
        None => letters.unbounded_shr((base - 64 * limb) as u32),
    }
}

impl Tails<Word> for BitTails {
    type Table = BitTable;

    const MOST_LETTERS: usize = 64;

    fn most_rows(_: usize) -> usize {
        1 << 13
    }

    fn rows(&self) -> usize {
        with_last_letters!(&self.0, 0, |tails, _| tails.len())
    }

    fn bytes(&self) -> usize {
        with_last_letters!(&self.0, 0, |tails, _| size_of_val(&tails[..]))
    }

    fn of_empty() -> Self {
        Self(LastLetters::Short(vec![0]))
    }

    fn joined(parts: &[(u8, &Self)], letters: usize, length: usize, space: &Workspace) -> Self {
        let rows = parts.iter().map(|(_, part)| part.rows()).sum();
        let mut joined = match letters {
            ..=32 => LastLetters::Short(Vec::with_capacity(rows)),
            _ => LastLetters::Long(Vec::with_capacity(rows)),
        };
        let width = if letters <= 32 { 32 } else { 64 };
        dispatch!(space.level, _ => for &(letter, Self(part)) in parts {
            let first = u64::from(letter) << (width - 1 + letters - width.min(length));
            match (&mut joined, part) {
                (LastLetters::Short(own), LastLetters::Short(part)) => own.extend(part.iter().map(|tail| first as u32 | tail)),
                (LastLetters::Long(own), LastLetters::Long(part)) => own.extend(part.iter().map(|tail| first | tail)),
                (LastLetters::Long(own), LastLetters::Short(part)) => {
                    own.extend(part.iter().map(|&tail| first | u64::from(tail) << (64 - length.min(64))));
                }
                (LastLetters::Short(_), LastLetters::Long(_)) => unreachable!("a part is shorter"),
            }
        });
        Self(joined)
    }

    fn retained(&self, prefix: &[u8], length: usize, test: &mut dyn FnMut(&Word) -> bool) -> Self {
        let template = padded(prefix, length);
        let (mut word, mut kept) = (template.clone(), self.0.clone());
        with_last_letters!(&mut kept, length, |tails, base| tails.retain(|&tail| {
            for limb in prefix.len() / 64..length.div_ceil(64) {
                *word.limb_mut(limb) = template.limb(limb) | in_limb(tail, base, limb);
            }
            test(&word)
        }));
        Self(kept)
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
                with_last_letters!(&self.0, length, |tails, base| {
                    plane.extend(tails.iter().map(|&tail| shared | in_limb(tail, base, limb)));
                });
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
