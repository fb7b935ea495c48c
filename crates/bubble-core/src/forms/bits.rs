//! Words with a bit for each letter.

use std::ops::ControlFlow;

use super::bit_block::{BitBlock, ComplementRoom};
use super::bit_tails::BitTails;
use super::form::{Form, Reading, Sink};
use crate::words::{Error, Result, WideBlock, Word};

impl Form for Word {
    type Block<'a> = BitBlock<'a>;
    type Tails = BitTails;

    fn from_bytes(letters: &[u8]) -> Result<Self> {
        Self::from_bytes(letters)
    }

    fn into_bytes(self) -> Vec<u8> {
        self.to_bytes()
    }

    #[inline]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline]
    fn critical_prefix_len(&self) -> usize {
        self.critical_prefix_len()
    }

    #[inline]
    fn opposite(&self, _: usize) -> Self {
        self.complement()
    }

    #[inline]
    fn content_and_end(&self, _: usize) -> Option<(u64, u32)> {
        let start = self.len().saturating_sub(32);
        let end = self.window(start).unbounded_shr((64 + start - self.len()) as u32);
        Some((self.weight() as u64, end as u32))
    }

    fn not_listed(self) -> Error {
        Error::NotListed(self)
    }

    #[inline]
    fn packed(&self, _: usize) -> Word {
        self.clone()
    }

    fn unpacked(packed: Word, _: usize) -> Self {
        packed
    }

    fn send_packed(
        limbs: &[u64],
        bits: usize,
        _: usize,
        sink: &mut dyn Sink<Self>,
    ) -> ControlFlow<()> {
        let first = Self::from_limbs(bits, limbs.iter().copied());
        if bits > 64 {
            return sink.word(&first);
        }
        sink.block(&mut BitBlock::of_limbs(WideBlock::new(&first, 0..bits, [limbs, &[]])))
    }

    fn with_opposites<R>(
        _: usize,
        sink: &mut dyn Sink<Self>,
        send: impl FnOnce(&mut dyn Sink<Self>) -> R,
    ) -> R {
        send(&mut Complements { sink, room: ComplementRoom::default() })
    }
}

struct Complements<'a> {
    sink: &'a mut dyn Sink<Word>,
    room: ComplementRoom,
}

impl Sink<Word> for Complements<'_> {
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        self.room.template.clone_from(word);
        self.room.template.invert();
        self.sink.word(&self.room.template)
    }

    fn block(&mut self, block: &mut BitBlock<'_>) -> ControlFlow<()> {
        self.sink.block(&mut block.complement(&mut self.room))
    }

    fn reading(&self) -> Reading {
        self.sink.reading()
    }
}
