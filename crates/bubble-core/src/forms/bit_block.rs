//! A block of binary words, however it was found. This is the one place that tells the kinds apart.

use std::ops::ControlFlow::{self, Continue};
use std::ops::Range;

use fearless_simd::{Level, dispatch};
use smallvec::SmallVec;

use super::form::Words;
use super::kernel::{
    LastLetters, Planes, SLACK, Workspace, append_widened, pick, room, widen, with_last_letters,
};
use crate::words::{Block, HEAD_LETTERS, WideBlock, Word, leading_ones};

/// Consecutive binary words. Counting them costs nothing; they are widened to limbs on demand.
#[derive(Debug)]
pub struct BitBlock<'a> {
    /// A word with the letters that all share.
    template: &'a Word,
    /// Where they may differ.
    letters: Range<usize>,
    len: usize,
    heads: StoredHeads<'a>,
}

#[derive(Debug)]
enum StoredHeads<'a> {
    Limbs([&'a [u64]; 2]),
    Narrow(&'a [u16], &'a mut Workspace),
    Picked(Picked<'a>, &'a mut Workspace),
    /// The letters in which each word of one limb differs from the template.
    Tails(&'a LastLetters, &'a mut Workspace),
}

/// Some of a table's heads, each of which replaces the template's leading 1s; or some of its tails, each of
/// which replaces 0s.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Picked<'a> {
    pub(crate) planes: &'a Planes,
    /// A bit for each head, from the group with the number `first_group` on.
    pub(crate) keep: &'a [u64],
    pub(crate) first_group: usize,
    pub(crate) ones: usize,
    /// The index in the word of the planes' highest bit.
    pub(crate) base: usize,
}

/// Room for a block with 0 and 1 exchanged.
#[derive(Default)]
pub(super) struct ComplementRoom {
    pub(super) template: Word,
    heads: Vec<u16>,
    planes: [Vec<u64>; 2],
}

impl Picked<'_> {
    /// Writes the limb of each word that one plane is for, shifted right.
    fn write(self, level: Level, template: &Word, plane: usize, shift: usize, out: &mut [u64]) {
        let Self { planes, keep, first_group, ones, base } = self;
        let limb = base / 64 + plane;
        let shared = (template.limb(limb) ^ leading_ones(ones.saturating_sub(64 * limb))) >> shift;
        let shift = shift + base % 64;
        match planes {
            Planes::Short(groups) => pick(level, &groups[first_group..], keep, shared, shift, out),
            Planes::Long(planes) => {
                pick(level, &planes[plane][first_group..], keep, shared, shift, out);
            }
        }
    }
}

impl<'a> BitBlock<'a> {
    #[inline]
    pub(crate) fn of_limbs(block: WideBlock<'a>) -> Self {
        let heads = StoredHeads::Limbs(block.planes());
        Self { template: block.template(), letters: block.letters(), len: block.len(), heads }
    }

    #[inline]
    pub(crate) fn narrow(template: &'a Word, heads: &'a [u16], space: &'a mut Workspace) -> Self {
        let letters = 0..HEAD_LETTERS.min(template.len());
        Self { template, letters, len: heads.len(), heads: StoredHeads::Narrow(heads, space) }
    }

    #[inline]
    pub(super) fn of_tails(
        template: &'a Word,
        letters: Range<usize>,
        tails: &'a LastLetters,
        space: &'a mut Workspace,
    ) -> Self {
        let len = with_last_letters!(tails, 0, |tails, _| tails.len());
        Self { template, letters, len, heads: StoredHeads::Tails(tails, space) }
    }

    /// Words of up to 128 letters, which differ within the first `letters`.
    pub(crate) fn of_words(
        template: &'a Word,
        letters: usize,
        words: &[u128],
        space: &'a mut Workspace,
    ) -> Self {
        let [first, second] = &mut space.planes;
        first.clear();
        first.extend(words.iter().map(|word| (word >> 64) as u64));
        second.clear();
        second.extend(words.iter().take_while(|_| letters > 64).map(|&word| word as u64));
        Self::of_limbs(WideBlock::new(template, 0..letters, [first, second]))
    }

    /// The heads have their 1s within the first `letters`.
    pub(crate) fn picked(
        template: &'a Word,
        letters: usize,
        picked: Picked<'a>,
        space: &'a mut Workspace,
    ) -> Self {
        let count = |bits: &u64| u64::from(bits.count_ones());
        let len = dispatch!(space.level, _ => picked.keep.iter().map(count).sum::<u64>()) as usize;
        let has_second = matches!(picked.planes, Planes::Long([_, second]) if !second.is_empty());
        let letters = 0..if has_second { letters } else { letters.min(64) };
        Self { template, letters, len, heads: StoredHeads::Picked(picked, space) }
    }

    /// So many tails, which begin at the index `start`.
    pub(super) fn of_picked_tails(
        template: &'a Word,
        start: usize,
        picked: Picked<'a>,
        len: usize,
        space: &'a mut Workspace,
    ) -> Self {
        let letters = start..template.len();
        Self { template, letters, len, heads: StoredHeads::Picked(picked, space) }
    }

    #[inline]
    pub(crate) fn word_length(&self) -> usize {
        self.template.len()
    }

    /// The words as limbs, which only the first call has to write.
    #[inline]
    pub(crate) fn widened(&mut self) -> WideBlock<'a> {
        let planes = match self.heads {
            StoredHeads::Limbs(planes) => planes,
            _ => self.write_limbs(),
        };
        WideBlock::new(self.template, self.letters.clone(), planes)
    }

    fn write_limbs(&mut self) -> [&'a [u64]; 2] {
        let Self { template, len, .. } = *self;
        let limbs: [&[u64]; 2] = match std::mem::replace(&mut self.heads, StoredHeads::NONE) {
            StoredHeads::Limbs(planes) => planes,
            StoredHeads::Narrow(heads, Workspace { level, planes: [first, _], .. }) => {
                let limbs = room(first, len);
                widen(*level, heads, Block::new(template, heads).first_limb(0), 0, limbs);
                [limbs, &[]]
            }
            StoredHeads::Tails(tails, Workspace { level, planes: [first, _], .. }) => {
                let limbs = room(first, len);
                with_last_letters!(tails, template.len(), |tails, base| widen(
                    *level,
                    tails,
                    template.limb(0),
                    base,
                    limbs
                ));
                [limbs, &[]]
            }
            StoredHeads::Picked(picked, Workspace { level, planes, .. }) => {
                let used = self.letters.end.div_ceil(64) - picked.base / 64;
                for (index, plane) in planes.iter_mut().enumerate().take(used) {
                    picked.write(*level, template, index, 0, room(plane, len + SLACK));
                }
                [&planes[0][..len], &planes[1][..if used > 1 { len } else { 0 }]]
            }
        };
        self.heads = StoredHeads::Limbs(limbs);
        limbs
    }

    /// Writes each word's first limb, shifted right, from `out[start]` on.
    #[inline]
    pub(crate) fn write_numbers(
        &self,
        level: Level,
        shift: usize,
        out: &mut Vec<u64>,
        start: usize,
    ) {
        let Self { template, len, .. } = *self;
        match self.heads {
            StoredHeads::Limbs(_) | StoredHeads::Picked(..) if self.letters.start >= 64 => {
                room(out, start + len)[start..].fill(template.limb(0));
            }
            StoredHeads::Limbs([limbs, _]) => append_widened(level, limbs, 0, shift, out, start),
            StoredHeads::Narrow(heads, _) => {
                let shared = Block::new(template, heads).first_limb(0);
                append_widened(level, heads, shared >> shift, shift, out, start);
            }
            StoredHeads::Tails(tails, _) => {
                let shared = template.limb(0) >> shift;
                with_last_letters!(tails, template.len(), |tails, base| append_widened(
                    level,
                    tails,
                    shared,
                    base + shift,
                    out,
                    start
                ));
            }
            StoredHeads::Picked(picked, _) => {
                picked.write(
                    level,
                    template,
                    0,
                    shift,
                    &mut room(out, start + len + SLACK)[start..],
                );
            }
        }
    }

    /// Shows some of the words as the blocks that [`Batch::push`](crate::Batch::push) takes.
    pub(crate) fn for_each_narrow(
        &mut self,
        rows: Range<usize>,
        mut consume: impl FnMut(Block<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if let StoredHeads::Narrow(heads, _) = self.heads {
            return consume(Block::new(self.template, &heads[rows]));
        }
        let (block, mut start) = (self.widened().rows(rows), 0);
        if block.letters().end > 64 {
            return block.words().try_for_each(|word| Block::with_single(&word, &mut consume));
        }
        for alike in block.limbs(0).chunk_by(|a, b| (a ^ b) << HEAD_LETTERS == 0) {
            let heads = alike.iter().map(|limb| (limb >> (64 - HEAD_LETTERS)) as u16);
            consume(Block::new(&block.word(start), &SmallVec::<[u16; 256]>::from_iter(heads)))?;
            start += alike.len();
        }
        Continue(())
    }

    /// The same block with 0 and 1 exchanged.
    pub(super) fn complement<'b>(&'b mut self, room: &'b mut ComplementRoom) -> BitBlock<'b> {
        room.template.clone_from(self.template);
        room.template.invert();
        let letters_from = |start: usize| leading_ones(room.template.len().saturating_sub(start));
        let heads = match &mut self.heads {
            StoredHeads::Limbs(planes) => {
                let starts = (self.letters.start / 64 * 64..).step_by(64);
                for ((own, plane), start) in room.planes.iter_mut().zip(*planes).zip(starts) {
                    let letters = letters_from(start);
                    own.clear();
                    own.extend(plane.iter().map(|limb| limb ^ letters));
                }
                StoredHeads::Limbs([&room.planes[0], &room.planes[1]])
            }
            StoredHeads::Narrow(heads, space) => {
                let letters = (letters_from(0) >> (64 - HEAD_LETTERS)) as u16;
                room.heads.clear();
                room.heads.extend(heads.iter().map(|head| head ^ letters));
                StoredHeads::Narrow(&room.heads, space)
            }
            // These heads flip letters of the template, whichever those are.
            StoredHeads::Picked(picked, space) => StoredHeads::Picked(*picked, space),
            StoredHeads::Tails(tails, space) => StoredHeads::Tails(tails, space),
        };
        BitBlock { template: &room.template, letters: self.letters.clone(), len: self.len, heads }
    }
}

impl StoredHeads<'_> {
    const NONE: Self = Self::Limbs([&[], &[]]);
}

impl Words<Word> for BitBlock<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    fn word(&mut self, index: usize) -> Word {
        self.widened().word(index)
    }

    fn sum_critical_prefixes(&mut self) -> usize {
        let (block, len) = (self.widened(), self.template.len());
        if len <= 64 {
            // The first 01 ends the critical prefix.
            let critical = |limb: &u64| len.min((!limb & limb << 1).leading_zeros() as usize + 1);
            return block.limbs(0).iter().map(critical).sum();
        }
        let add = |sum, word: &Word| Continue(sum + word.critical_prefix_len());
        let Continue::<std::convert::Infallible, _>(sum) =
            block.try_fold(&mut Word::default(), 0, add);
        sum
    }

    fn pack(&mut self, _: usize, limbs: &mut Vec<u64>) {
        match self.template.len() {
            ..=64 => limbs.extend_from_slice(self.widened().limbs(0)),
            _ => self.widened().words().for_each(|word| limbs.extend(word.limbs())),
        }
    }
}
