//! All images of a binary word of up to 64 letters, in a few vector operations for each.

use bubble_core::InstructionSet;
use fearless_simd::{Level, dispatch};

use crate::elements::Elements;

/// The elements that are taken at once.
const LANES: usize = 16;
const MAX_BYTES: usize = 8 << 20;

/// What each value of four bits of a word adds to its images under some elements.
type Nibble = [[u64; LANES]; 16];

/// A word is a number here, whose last letter is its lowest bit.
pub(crate) struct BitImages {
    /// For some elements after others, each of a word's nibbles from the lowest.
    nibbles: Vec<Nibble>,
    nibbles_per_word: usize,
    order: usize,
    level: Level,
}

impl BitImages {
    /// `None` for other words, and if the table would be too large.
    pub(crate) fn new(elements: &Elements) -> Option<Self> {
        let length = elements.length;
        let order = elements.len();
        let nibbles_per_word = length.div_ceil(4);
        let size = order.div_ceil(LANES) * nibbles_per_word;
        if elements.alphabet != 2
            || !(1..=64).contains(&length)
            || size * size_of::<Nibble>() > MAX_BYTES
        {
            return None;
        }
        let mut nibbles = vec![[[0; LANES]; 16]; size];
        for number in 0..order.next_multiple_of(LANES) {
            // The spare lanes hold the identity.
            let element = elements.get(if number < order { number } else { 0 });
            let own = &mut nibbles[number / LANES * nibbles_per_word..];
            for place in 0..length {
                let bit = length - 1 - element.source(place);
                for (value, images) in own[bit / 4].iter_mut().enumerate() {
                    let letter = element.map[value >> (bit % 4) & 1];
                    images[number % LANES] |= u64::from(letter) << (length - 1 - place);
                }
            }
        }
        let level = InstructionSet::active().unwrap_or(InstructionSet::Portable).level();
        Some(Self { nibbles, nibbles_per_word, order, level })
    }

    /// Joins each lane's images by `join`.
    #[inline(always)]
    fn fold(&self, word: u64, start: u64, join: impl Fn(u64, u64) -> u64) -> [u64; LANES] {
        let mut joined = [start; LANES];
        for nibbles in self.nibbles.chunks_exact(self.nibbles_per_word) {
            let mut images = [0; LANES];
            let mut rest = word;
            for nibble in nibbles {
                let part = &nibble[rest as usize % 16];
                images = std::array::from_fn(|lane| images[lane] | part[lane]);
                rest >>= 4;
            }
            joined = std::array::from_fn(|lane| join(joined[lane], images[lane]));
        }
        joined
    }

    pub(crate) fn smallest(&self, word: u64) -> u64 {
        dispatch!(self.level, _ => self.fold(word, word, u64::min).into_iter().fold(word, u64::min))
    }

    /// The number of different images.
    pub(crate) fn distinct(&self, word: u64) -> usize {
        let count = |fixing, image| fixing + u64::from(image == word);
        let fixing: u64 = dispatch!(self.level, _ => self.fold(word, 0, count).iter().sum());
        let spare_lanes = self.order.next_multiple_of(LANES) - self.order;
        self.order / (fixing as usize - spare_lanes)
    }
}

pub(crate) fn to_bits(word: &[u8]) -> u64 {
    word.iter().fold(0, |bits, &letter| bits << 1 | u64::from(letter))
}

pub(crate) fn from_bits(bits: u64, length: usize) -> Vec<u8> {
    (0..length).rev().map(|bit| (bits >> bit & 1) as u8).collect()
}
