//! Finding the words within a distance of another, without measuring the distance to each.
//!
//! Two filters come before a measurement, and neither drops a word that is near.
//!
//! - A word is cut into one *piece* more than the edits that are allowed, so a near word has one of those pieces
//!   unchanged. Words are stored under each of their pieces.
//! - A *sketch* has a bit for each of a word's first letters. One operation then counts the letters that the other word
//!   has at no place within reach, and each of those takes an edit.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rapidfuzz::distance::levenshtein::{Args, BatchComparator};
use rustc_hash::FxHashMap;

use super::rule::Distance;

/// The work of a look-up in a hash table, where that of comparing two sketches is 1.
const LOOK_UP_WORK: u64 = 20;
/// Below this cutoff, `rapidfuzz` tries edit scripts, which for short words is slower than its bit-parallel method.
const LEAST_CUTOFF: usize = 4;

/// A stored word that is near: its number from 0, and its distance.
pub(super) type Near = (usize, usize);

/// Which near word a search gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Any,
    Earliest,
}

/// Words with a byte for each letter, numbered as they come.
#[derive(Debug)]
pub(super) struct WordIndex {
    metric: Metric,
    /// All words, end to end.
    letters: Vec<u8>,
    /// Where each word begins, and where the next one will.
    starts: Vec<usize>,
    by_length: BTreeMap<usize, Shelf>,
    /// For each word, the last search that measured it. A search may meet a word under several pieces.
    measured_in: Vec<u64>,
    searches: u64,
    /// A measure of the time that the searches have taken, which is the same on every machine.
    pub(super) work: u64,
}

#[derive(Clone, Copy, Debug)]
struct Metric {
    distance: Distance,
    /// The largest distance that counts as near.
    radius: usize,
    alphabet: usize,
}

/// The words of one length.
#[derive(Debug)]
struct Shelf {
    /// 0 if pieces would be too short to tell words apart. All words then have the key 0.
    pieces: usize,
    /// By the key of a piece, the sketch and the number of each word that has it, the earliest first.
    buckets: FxHashMap<u64, Vec<(u64, usize)>>,
}

impl Metric {
    fn pieces(self, length: usize) -> usize {
        let pieces = self.radius + 1;
        let look_ups = match self.distance {
            Distance::Hamming => pieces,
            Distance::Edit => pieces.saturating_mul(pieces).div_ceil(2),
        };
        let keys = self.alphabet.saturating_pow((length / pieces).min(64) as u32);
        if keys > look_ups { pieces } else { 0 }
    }

    /// The key of a piece of the stored words of `length` letters, as `word` has it `shift` places further on.
    fn key(self, word: &[u8], length: usize, piece: usize, shift: isize) -> Option<u64> {
        let pieces = self.radius + 1;
        let add = |key: u64, place: usize| {
            let letter = word.get(place.checked_add_signed(shift)?)?;
            Some((key.rotate_left(26) ^ u64::from(*letter)).wrapping_mul(0xf135_7aea_2e62_a9c5))
        };
        let start = (piece as u64 + 1) << 16;
        match self.distance {
            // Pieces that are spread over the word stay of use where all words share a flank.
            Distance::Hamming => (piece..length).step_by(pieces).try_fold(start, add),
            Distance::Edit => {
                (piece * length / pieces..(piece + 1) * length / pieces).try_fold(start, add)
            }
        }
    }

    /// Where to look for a piece in a word that has `surplus` more letters. Some unchanged piece has at most one edit
    /// before it for each earlier piece, and at most one after it for each later piece.
    fn shifts_of_piece(self, piece: usize, surplus: isize) -> RangeInclusive<isize> {
        let earlier = piece as isize;
        let later = (self.radius - piece) as isize;
        match self.distance {
            Distance::Hamming => 0..=0,
            Distance::Edit => (-earlier).max(surplus - later)..=earlier.min(surplus + later),
        }
    }

    /// The bits for each place in a sketch. The letters of a larger alphabet share them.
    fn sketch_width(self) -> usize {
        if self.alphabet <= 2 { 2 } else { 4 }
    }

    /// Twice as many places as a stored sketch has, so that it can be shifted.
    fn long_sketch(self, word: &[u8]) -> u128 {
        let width = self.sketch_width();
        let add =
            |sketch: u128, &letter: &u8| sketch << width | 1 << (usize::from(letter) & (width - 1));
        word[..word.len().min(128 / width)].iter().rev().fold(0, add)
    }

    /// The bits of a stored word's sketch that take an edit, against a word that has `surplus` more letters.
    fn unmatched_bits(self, long_sketch: u128, surplus: isize) -> u64 {
        if self.distance == Distance::Hamming {
            return !long_sketch as u64;
        }
        let width = self.sketch_width() as isize;
        let radius = self.radius as isize;
        if radius * width > 64 {
            return 0;
        }
        // A letter that moves by `shift` takes so many edits before it, and `surplus - shift` after it.
        let shifts = -((radius - surplus) / 2)..=(radius + surplus) / 2;
        let shifted = |shift: isize| match shift * width {
            bits @ 0.. => long_sketch >> bits,
            bits => long_sketch << -bits,
        };
        !shifts.map(shifted).fold(0, |all, own| all | own) as u64
    }

    fn work_of_measuring(self, length: usize) -> u64 {
        match self.distance {
            Distance::Hamming => 4 + length as u64 / 4,
            Distance::Edit => 20 + 2 * (length * length.div_ceil(64)) as u64,
        }
    }
}

/// Measures the distances from one word.
struct Ruler<'a> {
    metric: Metric,
    word: &'a [u8],
    /// Made on first use, as most searches measure nothing.
    edits: Option<BatchComparator<u8>>,
}

impl Ruler<'_> {
    /// The distance, if it is within the radius.
    fn measure(&mut self, other: &[u8]) -> Option<usize> {
        let Self { metric, word, edits } = self;
        match metric.distance {
            Distance::Hamming => {
                let differences =
                    word.iter().zip(other).filter(|(own, other)| own != other).count();
                Some(differences + word.len().abs_diff(other.len()))
                    .filter(|&own| own <= metric.radius)
            }
            Distance::Edit => {
                let limit = Args::default().score_cutoff(metric.radius.max(LEAST_CUTOFF));
                let edits = edits.get_or_insert_with(|| BatchComparator::new(word.iter().copied()));
                edits
                    .distance_with_args(other.iter().copied(), &limit)
                    .filter(|&own| own <= metric.radius)
            }
        }
    }
}

impl WordIndex {
    /// An index in which words are near if their distance is at most `radius`.
    pub(super) fn new(distance: Distance, radius: usize, alphabet: usize) -> Self {
        // No word is as long, and the arithmetic of shifts cannot overflow.
        let radius = radius.min(1 << 28);
        Self {
            metric: Metric { distance, radius, alphabet },
            letters: Vec::new(),
            starts: vec![0],
            by_length: BTreeMap::new(),
            measured_in: Vec::new(),
            searches: 0,
            work: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.measured_in.len()
    }

    pub(super) fn word(&self, number: usize) -> &[u8] {
        &self.letters[self.starts[number]..self.starts[number + 1]]
    }

    pub(super) fn has_other_length_than(&self, length: usize) -> bool {
        self.by_length.keys().any(|&own| own != length)
    }

    /// About how much memory a word takes.
    pub(super) fn bytes_for(&self, length: usize) -> u64 {
        16 + length as u64 + 32 * self.metric.pieces(length).max(1) as u64
    }

    pub(super) fn push(&mut self, word: &[u8]) {
        let metric = self.metric;
        let entry = (metric.long_sketch(word) as u64, self.len());
        let new_shelf =
            || Shelf { pieces: metric.pieces(word.len()), buckets: FxHashMap::default() };
        let shelf = self.by_length.entry(word.len()).or_insert_with(new_shelf);
        let keys = (0..shelf.pieces).filter_map(|piece| metric.key(word, word.len(), piece, 0));
        for key in keys.chain((shelf.pieces == 0).then_some(0)) {
            shelf.buckets.entry(key).or_default().push(entry);
        }
        self.letters.extend(word);
        self.starts.push(self.letters.len());
        self.measured_in.push(0);
    }

    /// The distance between any two words, if they are near.
    pub(super) fn distance_if_near(&mut self, word: &[u8], other: &[u8]) -> Option<usize> {
        let metric = self.metric;
        self.work += metric.work_of_measuring(word.len());
        let surplus = word.len() as isize - other.len() as isize;
        let unmatched = metric.unmatched_bits(metric.long_sketch(word), surplus);
        let may_be_near =
            (metric.long_sketch(other) as u64 & unmatched).count_ones() as usize <= metric.radius;
        may_be_near.then(|| Ruler { metric, word, edits: None }.measure(other))?
    }

    /// A stored word that is near `word`.
    pub(super) fn find(&mut self, word: &[u8], wanted: Wanted) -> Option<Near> {
        let metric = self.metric;
        let long_sketch = metric.long_sketch(word);
        let lengths = word.len().saturating_sub(metric.radius)..=word.len() + metric.radius;
        let mut ruler = Ruler { metric, word, edits: None };
        let mut found: Option<Near> = None;
        self.searches += 1;
        for (&length, shelf) in self.by_length.range(lengths) {
            let surplus = word.len() as isize - length as isize;
            let unmatched = metric.unmatched_bits(long_sketch, surplus);
            let keys_of = |piece| {
                let shifts = metric.shifts_of_piece(piece, surplus);
                shifts.filter_map(move |shift| metric.key(word, length, piece, shift))
            };
            for key in (0..shelf.pieces).flat_map(keys_of).chain((shelf.pieces == 0).then_some(0)) {
                self.work += LOOK_UP_WORK;
                let Some(bucket) = shelf.buckets.get(&key) else { continue };
                let earlier = found.map_or(bucket.len(), |(best, _)| {
                    bucket.partition_point(|&(_, number)| number < best)
                });
                let mut entries = bucket[..earlier].iter();
                let may_be_near = |(sketch, _): &&(u64, usize)| {
                    (sketch & unmatched).count_ones() as usize <= metric.radius
                };
                while let Some(&(_, number)) = entries.find(may_be_near) {
                    if std::mem::replace(&mut self.measured_in[number], self.searches)
                        == self.searches
                    {
                        continue;
                    }
                    self.work += metric.work_of_measuring(length);
                    if let Some(distance) =
                        ruler.measure(&self.letters[self.starts[number]..][..length])
                    {
                        found = Some((number, distance));
                        break;
                    }
                }
                self.work += (earlier - entries.len()) as u64;
                if found.is_some() && wanted == Wanted::Any {
                    return found;
                }
            }
        }
        found
    }
}
