//! Lexicographic order, by sorting in memory.

use bubble_core::internal::too_many_to_sort;
use bubble_core::{Order, Result};

use super::Stream;
use crate::{Listing, Rows};

/// The words of a lexicographic listing, each packed into limbs.
#[derive(Debug)]
pub(crate) struct Sorted {
    listing: Listing,
    packing: Packing,
    limbs: Vec<u64>,
    /// Words of several limbs stay where they came, and their places are sorted instead.
    places: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Packing {
    /// Of a letter.
    bits: usize,
    /// The limbs of a word.
    width: usize,
}

impl Packing {
    fn of(listing: &Listing) -> Self {
        let bits = listing.contents().alphabet().max(2).next_power_of_two().ilog2() as usize;
        Self { bits, width: listing.word_length().div_ceil(64 / bits).max(1) }
    }

    fn limit(self) -> usize {
        (1 << 27).min((2 << 30) / (8 * self.width + 4))
    }

    fn pack(self, word: &[u8], limbs: &mut Vec<u64>) {
        let limb = |letters: &[u8]| {
            letters.iter().fold(0, |limb, &letter| limb << self.bits | u64::from(letter))
        };
        limbs.extend(word.chunks(64 / self.bits).map(limb).chain(word.is_empty().then_some(0)));
    }
}

impl Sorted {
    pub(crate) fn new(listing: &Listing) -> Result<Self> {
        listing.check_limit()?;
        let (packing, mut limbs) = (Packing::of(listing), Vec::new());
        let (Packing { width, .. }, room) = (packing, packing.limit() * packing.width);
        let (mut stream, mut rows) = (Stream::unsorted(listing)?, Rows::new().fitted(listing));
        let after = listing.after.as_ref().map(|word| listing.translate(word));
        while let Some(piece) = stream.next()? {
            rows.truncate(0);
            rows.push(piece);
            let needed = limbs.len() + rows.len() * width;
            if needed > room {
                return Err(too_many_to_sort(packing.limit()));
            } else if needed > limbs.capacity() {
                limbs.reserve_exact(needed.min(room - limbs.len()));
            }
            let follows = |word: &&[u8]| {
                after.as_ref().is_none_or(|after| listing.compare(word, after).is_gt())
            };
            rows.iter().filter(follows).for_each(|word| packing.pack(word, &mut limbs));
        }
        let mut places = Vec::new();
        if width == 1 {
            limbs.sort_unstable();
        } else {
            places.extend(0..(limbs.len() / width) as u32);
            places.sort_unstable_by_key(|&place| &limbs[place as usize * width..][..width]);
        }
        Ok(Self { listing: listing.clone(), packing, limbs, places })
    }

    pub(crate) fn len(&self) -> usize {
        self.limbs.len() / self.packing.width
    }

    /// The word of this rank, as the oracle sees it.
    pub(crate) fn read(&self, rank: usize, word: &mut Vec<u8>) {
        let (Packing { bits, width }, listing) = (self.packing, &self.listing);
        let index = if listing.reversed { self.len() - 1 - rank } else { rank };
        let place = self.places.get(index).map_or(index, |&place| place as usize);
        word.resize(listing.word_length(), 0);
        for (letters, limb) in word.chunks_mut(64 / bits).zip(&self.limbs[place * width..]) {
            for (after, letter) in letters.iter_mut().rev().enumerate() {
                *letter =
                    listing.translate_letter((limb >> (after * bits) & ((1 << bits) - 1)) as u8);
            }
        }
    }

    /// How many words come before one as it comes out.
    pub(crate) fn rank(&self, word: &[u8]) -> usize {
        let (mut ranks, mut other) = (0..self.len(), Vec::new());
        while !ranks.is_empty() {
            let middle = ranks.start.midpoint(ranks.end);
            self.read(middle, &mut other);
            match self.listing.compare(&self.listing.translate(&other), word).is_lt() {
                true => ranks.start = middle + 1,
                false => ranks.end = middle,
            }
        }
        ranks.start
    }
}

impl Listing {
    /// Says at once whether the words can be listed in their order.
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge) if they are surely too many to sort, and
    /// [`BadParameter`](crate::Error::BadParameter) for cyclic order.
    pub fn check_limit(&self) -> Result<()> {
        self.rules()?;
        let limit = Packing::of(self).limit();
        if self.order != Order::Lex || self.contents().rough_arrangements() <= limit as f64 {
            return Ok(());
        }
        let slack = if self.exact_total().is_some() { 1 } else { 8 };
        if self.estimate()? / slack > limit as u64 { Err(too_many_to_sort(limit)) } else { Ok(()) }
    }
}
