//! The shards of a listing that [walks prefixes](crate::verbs::Options::walks_prefixes). Their rule reads a word's
//! first letters, so a shard enters only the prefixes of its own words. It is a contract, and must never change.

use smallvec::SmallVec;

use crate::readers::{AnyReader, Prefix, Sifting, States};
use crate::verbs::seam::Source;
use crate::words::{Key, Shard, mix};

/// Checkpoints name the parts of a shard by number, so this stays as it is.
pub(super) const PARTS: usize = 64;

/// One shard, or one part of it.
#[derive(Clone, Copy, Debug)]
pub(in crate::verbs) struct PrefixShard {
    /// The rule reads letters until their share is no larger.
    small_enough: u64,
    /// The hash of each of its words leaves this remainder by this divisor.
    remainder: u64,
    divisor: u64,
    /// The largest letter, if the words come out with each letter as its opposite.
    flipped_top: Option<u8>,
}

impl PrefixShard {
    /// The source's shard, which may be the whole.
    pub(in crate::verbs) fn of(source: &impl Source) -> Self {
        let shard = source.options().shard.unwrap_or(Shard::WHOLE);
        Self {
            small_enough: (1 << 49) / shard.total() as u64,
            remainder: shard.number() as u64 - 1,
            divisor: shard.total() as u64,
            flipped_top: source.options().dual.then(|| (source.alphabet() - 1) as u8),
        }
    }

    /// One of its [`PARTS`].
    pub(super) fn part(self, part: usize) -> Self {
        let remainder = self.remainder + part as u64 * self.divisor;
        Self { remainder, divisor: self.divisor * PARTS as u64, ..self }
    }

    /// Whether it has a word, which is in the language's own letters.
    pub(in crate::verbs) fn has(self, word: &[u8]) -> bool {
        let mut reading = Reading::START;
        for length in 1..=word.len() {
            if self.is_decided(reading) {
                break;
            }
            reading = self.read(reading, &word[..length]);
        }
        self.is_ours(reading)
    }

    /// The reader of those of its words that `reader` reads.
    pub(super) fn restrict(self, reader: AnyReader) -> AnyReader {
        let states = Restricted { shard: self, inner: reader.states, readings: Vec::new() };
        AnyReader { states: Box::new(states), ranking: None, ..reader }
    }

    fn is_decided(self, reading: Reading) -> bool {
        reading.share <= self.small_enough
    }

    fn is_ours(self, reading: Reading) -> bool {
        reading.hash % self.divisor == self.remainder
    }

    /// Reads the last letter of `prefix`. Its share is a guess from the earlier letters alone, so that a word's
    /// shard does not depend on the listing, and a sparse word is read as far as it takes to tell it from others.
    fn read(self, reading: Reading, prefix: &[u8]) -> Reading {
        let printed = |letter: &u8| self.flipped_top.map_or(*letter, |top| top - letter);
        let Some((last, earlier)) = prefix.split_last() else { return reading };
        let share = reading.share / prefix.len() as u64;
        let share = match earlier.iter().filter(|&letter| letter == last).count() {
            0 => {
                let smaller = earlier.iter().map(printed).filter(|&own| own < printed(last));
                let mut smaller = SmallVec::<[u8; 32]>::from_iter(smaller);
                smaller.sort_unstable();
                smaller.dedup();
                share / (u64::from(printed(last)) + 1 - smaller.len() as u64)
            }
            times => share * times as u64,
        };
        Reading { share, hash: mix(reading.hash.wrapping_add(printed(last).into())) }
    }
}

/// The rule, part of the way through a word.
#[derive(Clone, Copy)]
struct Reading {
    share: u64,
    hash: u64,
}

impl Reading {
    const START: Self = Self { share: 1 << 62, hash: 0 };
}

#[derive(Clone)]
struct Restricted {
    shard: PrefixShard,
    inner: Box<dyn States>,
    /// By the length of the prefix, up to the one at which the rule has decided.
    readings: Vec<Reading>,
}

impl Restricted {
    /// Whether all words that begin with a prefix, which was read, are the shard's.
    fn has_all_after(&self, prefix: Prefix<'_>) -> bool {
        let last = prefix.letters().len().min(self.readings.len() - 1);
        self.shard.is_decided(self.readings[last])
    }
}

impl States for Restricted {
    fn read(&mut self, prefix: Prefix<'_>) -> bool {
        self.readings.truncate(prefix.letters().len());
        let reading = match self.readings.last() {
            Some(&last) if self.shard.is_decided(last) => return self.inner.read(prefix),
            Some(&last) => self.shard.read(last, prefix.letters()),
            None => Reading::START,
        };
        self.readings.push(reading);
        let is_open = !self.shard.is_decided(reading) && prefix.left() > 0;
        (is_open || self.shard.is_ours(reading)) && self.inner.read(prefix)
    }

    fn accepts(&mut self, word: Prefix<'_>) -> bool {
        self.inner.accepts(word)
    }

    fn key(&mut self, prefix: Prefix<'_>) -> Option<Key> {
        self.has_all_after(prefix).then(|| self.inner.key(prefix))?
    }

    fn boxed(&self) -> Box<dyn States> {
        Box::new(self.clone())
    }

    fn accepts_all(&mut self, prefix: Prefix<'_>) -> bool {
        self.has_all_after(prefix) && self.inner.accepts_all(prefix)
    }

    fn may_sift(&self) -> bool {
        self.inner.may_sift()
    }

    fn sifts(&self, prefix: Prefix<'_>) -> bool {
        self.has_all_after(prefix) && self.inner.sifts(prefix)
    }

    fn sift(&mut self, sifting: &mut Sifting<'_>, kept: &mut [u64]) {
        self.inner.sift(sifting, kept);
    }
}
