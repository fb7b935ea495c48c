//! Lexicographic order, by sorting in memory.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;
use std::sync::Arc;

use crate::combinators::AtBreak;
use crate::combinators::erasing;
use crate::listings::{Cursor, EachWide, Held};
use crate::oracles::{Oracle, Settings};
use crate::traversal::Sink;
use crate::words::{Error, Result, WideBlock, Word};

const MAX_WORDS: usize = 1 << 27;
const MAX_BYTES: usize = 2 << 30;
const BLOCK_WORDS: usize = 1 << 11;

type Lister<'a> = dyn FnMut(&mut dyn Sink<Break = ()>) -> Result<ControlFlow<()>> + 'a;

/// What is left of a lexicographic listing, as the oracle sees it.
#[derive(Clone, Debug)]
pub(crate) struct Sorted {
    pub(crate) settings: Settings,
    /// Absent until the first word is needed.
    words: Option<Arc<Rising>>,
    left: Range<usize>,
}

#[derive(Debug)]
struct Rising {
    limbs: Vec<u64>,
    /// Words of more than two limbs stay where they came, and their places are sorted instead.
    places: Vec<u32>,
}

fn width(length: usize) -> usize {
    length.div_ceil(64).max(1)
}

/// The most words of this length that are sorted.
pub(crate) fn sorting_limit(length: usize) -> usize {
    let place_bytes = if width(length) > 2 { 4 } else { 0 };
    MAX_WORDS.min(MAX_BYTES / (8 * width(length) + place_bytes))
}

/// The refusal of more than `limit` words.
pub fn too_many_to_sort(limit: usize) -> Error {
    Error::TooLarge(format!(
        "lexicographic order is sorted in memory, and there are more than the limit of {limit} words \
         of this length; choose one weight or content, a shorter length or another order"
    ))
}

impl Rising {
    /// Sorts the words that `list` sends.
    fn of(settings: &Settings, list: &mut Lister<'_>) -> Result<Self> {
        let (width, mut limbs) = (width(settings.length), Vec::new());
        let room = sorting_limit(settings.length) * width;
        let mut add = |words: &[u64]| {
            if limbs.len() + words.len() > limbs.capacity() {
                if limbs.len() + words.len() > room {
                    return Break(too_many_to_sort(sorting_limit(settings.length)));
                }
                limbs.reserve_exact((limbs.len() + words.len()).min(room - limbs.len()));
            }
            limbs.extend_from_slice(words);
            Continue(())
        };
        let mut own = Vec::new();
        let mut gather = EachWide::new(settings.instruction_set, |block: WideBlock<'_>| {
            settings.watch.advance(0).map_or_else(Break, Continue)?;
            if width == 1 && settings.after.is_none() {
                return add(block.limbs(0));
            }
            block
                .words()
                .filter(|word| settings.after.is_none() || settings.admits(word))
                .try_for_each(|word| {
                    own.clear();
                    own.extend((0..width).map(|index| word.limb(index)));
                    add(&own)
                })
        });
        if let Break(error) = erasing(&mut gather, list)? {
            return Err(error);
        }
        let mut places = Vec::new();
        match width {
            1 => limbs.sort_unstable(),
            2 => limbs.as_chunks_mut::<2>().0.sort_unstable(),
            _ => {
                places.extend(0..(limbs.len() / width) as u32);
                places.sort_unstable_by_key(|&place| &limbs[place as usize * width..][..width]);
            }
        }
        Ok(Self { limbs, places })
    }

    fn word(&self, index: usize, length: usize) -> Word {
        let place = self.places.get(index).map_or(index, |&place| place as usize);
        Word::from_limbs(length, self.limbs[place * width(length)..].iter().copied())
    }
}

impl Sorted {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { settings: settings.clone(), words: None, left: 0..0 }
    }

    /// Whether its words are all those of the unsorted listing.
    pub(crate) fn is_whole(&self) -> bool {
        self.words.is_none() && self.settings.after.is_none()
    }

    /// Sorts the words, unless that is done. The other methods see none before.
    pub(crate) fn prepare<O: Oracle>(&mut self, oracle: &O) -> Result<&mut Self> {
        if self.words.is_none() {
            let mut cursor = Cursor::new(&self.settings.unsorted());
            cursor.dual = false;
            let words = Rising::of(&self.settings, &mut |sink| {
                cursor.run_trees(AtBreak::Abandon, oracle, sink)
            })?;
            self.left = 0..words.limbs.len() / width(self.settings.length);
            self.words = Some(Arc::new(words));
        }
        Ok(self)
    }

    /// The word that has `skipped` of those left before it.
    fn peek(&self, skipped: usize) -> Option<Word> {
        let mut left = self.left.clone();
        let backwards = self.settings.runs_backwards();
        let index = if backwards { left.nth_back(skipped) } else { left.nth(skipped) }?;
        Some(self.words.as_ref()?.word(index, self.settings.length))
    }

    pub(crate) fn skip(&mut self, words: usize) {
        match self.settings.runs_backwards() {
            true => self.left.end -= words.min(self.left.len()),
            false => self.left.start += words.min(self.left.len()),
        }
    }

    /// Moves the next words, if any are left, to where none is held.
    pub(crate) fn pop_into(&mut self, held: &mut Held) {
        let (Some(first), Some(words)) = (self.peek(0), &self.words) else { return };
        let (limbs, count) = (&words.limbs, self.left.len().min(BLOCK_WORDS));
        match (width(first.len()), self.settings.runs_backwards()) {
            (1, false) => {
                held.hold(WideBlock::new(
                    &first,
                    0..first.len(),
                    [&limbs[self.left.start..][..count], &[]],
                ));
            }
            (1, true) => {
                let falling =
                    Vec::from_iter(limbs[..self.left.end].iter().rev().take(count).copied());
                held.hold(WideBlock::new(&first, 0..first.len(), [&falling, &[]]));
            }
            _ => WideBlock::of_word(&first, |block| held.hold(block)),
        }
        self.skip(held.len());
    }

    /// How many of the words left come before `word`.
    pub(crate) fn rank(&self, word: &Word) -> usize {
        let mut range = 0..self.left.len();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            match self.peek(middle).is_some_and(|other| self.settings.compare(&other, word).is_lt())
            {
                true => range.start = middle + 1,
                false => range.end = middle,
            }
        }
        range.start
    }
}
