//! Many words in little room.

use std::collections::BTreeMap;

use hashbrown::HashTable;

use crate::words::{Error, Result, Word, mix};

const MAX_BYTES: u64 = 2 << 30;

/// Words with the order in which they came, in at most 2 GiB.
#[derive(Clone, Debug, Default)]
pub struct WordSet {
    by_length: BTreeMap<usize, SameLength>,
    len: u64,
    bytes: u64,
}

/// The words of one length.
#[derive(Clone, Debug, Default)]
struct SameLength {
    len: usize,
    limbs: Vec<u64>,
    /// Each word's place among these, for as long as `bits` would take more room.
    places: HashTable<u32>,
    /// A bit for each word of this length.
    bits: Vec<u64>,
    /// Where words of other lengths came between: a place, and its number in the whole set.
    numbers: Vec<(usize, u64)>,
}

/// A word's limbs, its share of the table at its emptiest, and some slack.
fn bytes_for(length: usize) -> u64 {
    if length <= 64 { 24 } else { 48 + length as u64 / 8 }
}

fn hash_of(limbs: impl Iterator<Item = u64>) -> u64 {
    limbs.fold(0, |hash, limb| mix(hash ^ limb))
}

impl SameLength {
    fn is_at(&self, word: &Word, place: usize) -> bool {
        let width = word.limbs().len();
        word.limbs().eq(self.limbs[place * width..][..width].iter().copied())
    }

    #[inline]
    fn contains(&self, word: &Word) -> bool {
        match word.to_u64().filter(|_| !self.bits.is_empty()) {
            Some(bit) => self.bits[(bit / 64) as usize] >> (bit % 64) & 1 == 1,
            None => self
                .places
                .find(hash_of(word.limbs()), |&at| self.is_at(word, at as usize))
                .is_some(),
        }
    }

    fn number_at(&self, place: usize) -> u64 {
        let run = self.numbers.partition_point(|&(first, _)| first <= place);
        let (first, number) = run.checked_sub(1).map_or((0, 0), |run| self.numbers[run]);
        number + (place - first) as u64
    }

    fn push(&mut self, word: &Word, number: u64) {
        let (length, width) = (word.len(), word.limbs().len());
        if self.number_at(self.len) != number {
            self.numbers.push((self.len, number));
        }
        if self.limbs.capacity() - self.limbs.len() < width {
            self.limbs.reserve_exact(width + self.limbs.len() / 64);
        }
        self.limbs.extend(word.limbs());
        let mut unmarked = self.len..self.len + 1;
        // A table that grew by itself would stand beside its old copy, and read the words at random.
        if self.bits.is_empty() && self.len == self.places.capacity() {
            (self.places, unmarked.start) = (HashTable::new(), 0);
            match (6..=32).contains(&length) && 256 * self.len as u64 > 1 << length {
                true => self.bits = vec![0; 1 << (length - 6)],
                false => self.places = HashTable::with_capacity((4 * self.len).max(7)),
            }
        }
        let Self { limbs, places, bits, .. } = self;
        let hash_at = |&at: &u32| hash_of(limbs[at as usize * width..][..width].iter().copied());
        for place in unmarked {
            if bits.is_empty() {
                places.insert_unique(hash_at(&(place as u32)), place as u32, hash_at);
            } else {
                let bit = limbs[place] >> (64 - length);
                bits[(bit / 64) as usize] |= 1 << (bit % 64);
            }
        }
        self.len += 1;
    }
}

impl WordSet {
    /// How many words of `length` letters a set can hold.
    pub fn capacity(length: usize) -> u64 {
        MAX_BYTES / bytes_for(length)
    }

    /// Adds `word`, and says whether it is new.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the set is full.
    #[inline]
    pub fn insert(&mut self, word: &Word) -> Result<bool> {
        let group = self.by_length.entry(word.len()).or_default();
        if group.contains(word) {
            return Ok(false);
        }
        if self.bytes + bytes_for(word.len()) > MAX_BYTES {
            return Err(Error::TooLarge(format!(
                "finding repeats keeps every word, and {} of them fill the limit of 2 GiB; \
                 check one weight at a time",
                self.len
            )));
        }
        group.push(word, self.len);
        (self.len, self.bytes) = (self.len + 1, self.bytes + bytes_for(word.len()));
        Ok(true)
    }

    /// Whether `word` came.
    #[inline]
    pub fn contains(&self, word: &Word) -> bool {
        self.by_length.get(&word.len()).is_some_and(|group| group.contains(word))
    }

    /// How many words came before `word`, by a search through all of its length.
    pub fn position(&self, word: &Word) -> Option<u64> {
        let group = self.by_length.get(&word.len())?;
        (0..group.len).find(|&place| group.is_at(word, place)).map(|place| group.number_at(place))
    }
}
