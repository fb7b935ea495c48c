//! Prefix normal words read from the left, over any alphabet, with each letter weighing its number.
//!
//! A prefix bounds the sum of any substring: cut that into pieces, and each weighs at most the prefix
//! of its length. The least such bounds are the prefix sums of the heaviest word that goes on from it.

use std::sync::Arc;

use bubble_core::{Key, Prefix, Reader};

pub(crate) struct Sums;

#[derive(Clone)]
pub(crate) struct Bounds {
    sum: u32,
    /// For each length, the bound from the prefixes before the last letter that is not 0. Of the later
    /// ones the longest says most, so a run of 0s needs no new table.
    earlier: Arc<[u32]>,
}

/// A key is for the last letters, where blocks are.
const MAX_KEY_LETTERS: usize = 128;

impl Bounds {
    /// The bound for a `length`, from all of a prefix of so many letters, which is not 0.
    #[inline]
    fn at(&self, length: usize, letters: usize) -> u32 {
        let (mut bound, mut rest, mut pieces) = (self.earlier[length], length, 0);
        while rest > 0 {
            (rest, pieces) = (rest.saturating_sub(letters), pieces + self.sum);
            bound = bound.min(pieces + self.earlier[rest]);
        }
        bound
    }

    /// All those bounds.
    fn table(&self, letters: usize) -> Arc<[u32]> {
        if self.earlier[letters] <= self.sum {
            return Arc::clone(&self.earlier);
        }
        let mut table = Arc::<[u32]>::from(&self.earlier[..]);
        let (first, later) = Arc::make_mut(&mut table)[1..].split_at_mut(letters);
        first.iter_mut().for_each(|bound| *bound = self.sum.min(*bound));
        let mut shorter = first;
        for chunk in later.chunks_mut(letters) {
            chunk
                .iter_mut()
                .zip(&*shorter)
                .for_each(|(own, less)| *own = (less + self.sum).min(*own));
            shorter = chunk;
        }
        table
    }
}

impl Reader for Sums {
    type State = Bounds;

    fn start(&self, empty: Prefix<'_>) -> Bounds {
        let top = empty.alphabet().len() as u32 - 1;
        Bounds {
            sum: 0,
            earlier: (0..empty.left() as u32 + 1).map(|length| top * length).collect(),
        }
    }

    #[inline]
    fn step(&self, state: &Bounds, letter: u8, prefix: Prefix<'_>) -> Option<Bounds> {
        let (len, sum) = (prefix.letters().len(), state.sum + u32::from(letter));
        let earlier = match letter > 0 && len > 1 {
            true if sum > state.at(len, len - 1) => return None,
            true => state.table(len - 1),
            false => Arc::clone(&state.earlier),
        };
        let bounds = Bounds { sum, earlier };
        let may_end = prefix.is_free() || {
            let weigh = |(letter, count)| (letter, u32::from(letter) * count as u32);
            let add = |(_, sum), (letter, more)| (letter, sum + more);
            let (largest, least) = prefix.least_ending().map(weigh).fold((0, sum), add);
            largest <= prefix.letters()[0] && least <= bounds.at(prefix.word_length(), len)
        };
        may_end.then_some(bounds)
    }

    /// What the first letters of an ending may weigh, and what any of its substrings may.
    #[inline]
    fn key(&self, state: &Bounds, prefix: Prefix<'_>) -> Option<Key> {
        let (len, left) = (prefix.letters().len(), prefix.left());
        if len == 0 || left > MAX_KEY_LETTERS {
            return None;
        }
        let (Bounds { sum, earlier }, top) = (state, prefix.alphabet().len() as u32 - 1);
        let (anywhere, first) = (&earlier[..=left], &earlier[len..]);
        let mut heaviest = anywhere[left].min(first[left] - sum);
        if !prefix.is_free() {
            let weights = prefix.alphabet().map(|own| u32::from(own) * prefix.most(own) as u32);
            heaviest = heaviest.min(weights.sum());
        }
        // In the first half, a bound may yet be lowered by the ending itself.
        if len < left && *sum < heaviest {
            return None;
        }
        let (heaviest, mut key, mut last) = (heaviest.min(*sum), Key::empty(), [0, 0]);
        let steps = anywhere.iter().zip(first).skip(1).map(|(&anywhere, &first)| {
            let bounds = [anywhere.min(heaviest), anywhere.min(heaviest).min(first - sum)];
            let last = std::mem::replace(&mut last, bounds);
            u64::from((bounds[0] - last[0]) * (top + 1) + (bounds[1] - last[1]))
        });
        key.pack(steps, u64::from(top * (top + 2)));
        Some(key)
    }
}
