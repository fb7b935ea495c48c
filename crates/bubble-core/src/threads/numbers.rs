//! A batch of words as 64-bit numbers, filled with vector instructions.

use std::fmt;

use fearless_simd::{Level, dispatch};

use crate::oracles::Heads;
use crate::threads::Batch;
use crate::words::{Block, InstructionSet};

/// A [`Batch`] that holds each word as [`Word::to_u64`](crate::Word::to_u64) gives it: the
/// quickest way to get words into memory. Of a longer word it holds the first 64 letters.
///
/// ```
/// use bubble_core::{Batching, Numbers, Oracle, from_membership};
///
/// let mut numbers = Vec::new();
/// let listing = from_membership(|_| true).words(3)?.weight(2);
/// listing.visit_batches(Batching::default(), Numbers::new, |batch| numbers.extend_from_slice(batch.as_slice()))?;
/// assert_eq!(numbers, [0b011, 0b101, 0b110]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Numbers {
    level: Level,
    /// Never shrinks, so that it is not filled twice.
    buffer: Vec<u64>,
    len: usize,
}

impl Numbers {
    /// An empty batch, at the [active](InstructionSet::active) instruction set.
    pub fn new() -> Self {
        Self::with_instruction_set(InstructionSet::active().unwrap_or(InstructionSet::Portable))
    }

    /// An empty batch that is filled at this level.
    pub fn with_instruction_set(instruction_set: InstructionSet) -> Self {
        Self { level: instruction_set.level(), buffer: Vec::new(), len: 0 }
    }

    /// The words.
    #[inline]
    pub fn as_slice(&self) -> &[u64] {
        &self.buffer[..self.len]
    }
}

impl Default for Numbers {
    fn default() -> Self {
        Self::new()
    }
}

impl Batch for Numbers {
    #[inline]
    fn push(&mut self, block: Block<'_>) {
        let (heads, start) = (block.heads(), self.len);
        self.len += heads.len();
        if self.buffer.len() < self.len {
            self.buffer.resize(self.len, 0);
        }
        let out = &mut self.buffer[start..self.len];
        let (template, letters) = (block.template(), block.template().len().min(64));
        let unused = letters.wrapping_neg() % 64;
        let shared = (template.window(0) & u64::MAX >> Heads::LETTERS) >> unused;
        if heads.len() < 8 || letters < Heads::LETTERS {
            for (out, &head) in out.iter_mut().zip(heads) {
                *out = shared | u64::from(head) << (64 - Heads::LETTERS) >> unused;
            }
        } else {
            let shift = letters - Heads::LETTERS;
            dispatch!(self.level, _ => widen(heads, shift, shared, out));
        }
    }

    #[inline]
    fn clear(&mut self) {
        self.len = 0;
    }
}

/// Writes `head << shift | shared` for each of at least 8 heads.
#[inline(always)]
fn widen(heads: &[u16], shift: usize, shared: u64, out: &mut [u64]) {
    #[inline(always)]
    fn in_groups<const N: usize>(heads: &[u16], out: &mut [u64], number: impl Fn(u16) -> u64) {
        let write =
            |heads: &[u16; N], out: &mut [u64; N]| *out = std::array::from_fn(|i| number(heads[i]));
        // The first and last groups overlap the others, which then lie on whole cache lines.
        let skipped = out.as_ptr().align_offset(64).min(7);
        if let (Some(heads), Some(out)) = (heads.first_chunk(), out.first_chunk_mut()) {
            write(heads, out);
        }
        for (heads, out) in
            heads[skipped..].as_chunks().0.iter().zip(out[skipped..].as_chunks_mut().0)
        {
            write(heads, out);
        }
        if let (Some(heads), Some(out)) = (heads.last_chunk(), out.last_chunk_mut()) {
            write(heads, out);
        }
    }
    let number = |head| u64::from(head) << (shift % 64) | shared;
    if heads.len() < 32 {
        in_groups::<8>(heads, out, number);
    } else {
        in_groups::<32>(heads, out, number);
    }
}

impl fmt::Debug for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.as_slice()).finish()
    }
}
