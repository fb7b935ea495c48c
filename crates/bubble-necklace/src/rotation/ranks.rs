//! Lexicographic ranks of necklaces, Lyndon words and prenecklaces, over any alphabet.
//!
//! Let `w` be a prenecklace. A cyclic word whose rotations are all below `w` is a *ring* of pieces,
//! each a prefix of `w` and then a letter smaller than `w`'s next. Counting the rings of each length,
//! and then their classes under rotation, gives the number of necklaces below `w`.
//!
//! Source: Kociumaka, Radoszewski and Rytter, *Efficient ranking of Lyndon words and decoding
//! lexicographically minimal de Bruijn sequence* (2016).

use std::ops::{Range, RangeInclusive};

use bubble_core::rotations::Orbits;
use bubble_core::verbs::Watch;
use bubble_core::{BigUint, Prefix, Ranking, Result};

use super::formula::orbits;
use super::rule::Rule;

/// The most multisets of letters for which rows of pieces are counted.
const MAX_CELLS: usize = 1 << 21;

pub(crate) struct Rings {
    rule: Rule,
    length: usize,
    top: u8,
    /// How often each letter occurs, unless the listing has all contents.
    counts: Option<Vec<RangeInclusive<usize>>>,
    /// A *cell* numbers a multiset, by this much for each letter. With all contents it is its size.
    strides: Vec<usize>,
    cells: usize,
    watch: Watch,
}

/// The largest prenecklace that is at most `word`, and its period.
fn floor(word: &[u8]) -> (Vec<u8>, usize) {
    let (mut floor, mut period, mut is_below) = (word.to_vec(), 1, false);
    for index in 1..word.len() {
        is_below |= floor[index] > floor[index - period];
        match is_below {
            true => floor[index] = floor[index - period],
            false if floor[index] < floor[index - period] => period = index + 1,
            false => {}
        }
    }
    (floor, period)
}

impl Rings {
    /// For all words of a length, which is not 0, over the letters from 0 to `top`.
    pub(crate) fn new(rule: Rule, length: usize, top: u8, watch: &Watch) -> Self {
        let (strides, cells) = (Vec::new(), length + 1);
        Self { rule, length, top, counts: None, strides, cells, watch: watch.clone() }
    }

    pub(super) fn of_listing(rule: Rule, empty: Prefix<'_>, watch: &Watch) -> Option<Self> {
        let mut rings = Self::new(rule, empty.left(), empty.alphabet().next_back()?, watch);
        if empty.is_free() {
            return Some(rings);
        }
        rings.counts =
            Some(empty.alphabet().map(|own| empty.fewest(own)..=empty.most(own)).collect());
        rings.cells = 1;
        for letter in empty.alphabet() {
            rings.strides.push(rings.cells);
            rings.cells = rings.cells.checked_mul(empty.most(letter) + 1)?;
        }
        // The Lyndon word of a prenecklace does not show its content.
        (rule != Rule::Prenecklace && rings.cells <= MAX_CELLS).then_some(rings)
    }

    /// Shows each length of piece that a cell can end with, the cell before it, and their number.
    fn for_each_piece(&self, word: &[u8], mut cell: usize, mut show: impl FnMut(usize, usize, u8)) {
        let Some(counts) = &self.counts else {
            let pieces = (1..=cell).zip(word).filter(|&(_, &letter)| letter > 0);
            return pieces.for_each(|(length, &letter)| show(length, cell - length, letter));
        };
        let count =
            |(stride, own): (&usize, &RangeInclusive<usize>)| cell / stride % (own.end() + 1);
        let mut left = Vec::from_iter(self.strides.iter().zip(counts).map(count));
        for (length, letter) in (1..).zip(word.iter().map(|&letter| usize::from(letter))) {
            for smaller in (0..letter).filter(|&smaller| left[smaller] > 0) {
                show(length, cell - self.strides[smaller], 1);
            }
            let Some(fewer) = left[letter].checked_sub(1) else { return };
            (left[letter], cell) = (fewer, cell - self.strides[letter]);
        }
    }

    /// From a cell to its number of rings, each counted once for each letter that it can start at.
    fn rings<'a>(&'a self, prenecklace: &'a [u8]) -> Result<impl Fn(usize) -> BigUint + 'a> {
        // The ways to lay each cell out as a row of pieces.
        let mut rows = vec![BigUint::from(1_u8)];
        for cell in 1..self.cells {
            // A sum for each factor spares a multiplication for each piece.
            let mut sums =
                vec![BigUint::ZERO; if self.counts.is_some() { 1 } else { self.top.into() }];
            self.for_each_piece(prenecklace, cell, |_, rest, pieces| {
                sums[usize::from(pieces) - 1] += &rows[rest];
            });
            rows.push(sums.into_iter().zip(1_u16..).map(|(sum, pieces)| sum * pieces).sum());
            self.watch.check()?;
        }
        Ok(move |cell| {
            let mut rings = BigUint::ZERO;
            self.for_each_piece(prenecklace, cell, |length, rest, pieces| {
                rings += &rows[rest] * (length * usize::from(pieces));
            });
            rings
        })
    }

    /// The cells of the words that give one of the listing's when they are repeated so many times.
    fn roots(&self, times: usize) -> Vec<usize> {
        let Some(counts) = &self.counts else { return vec![self.length / times] };
        let cell = |content: &[usize]| {
            let cells = content.iter().zip(&self.strides);
            cells
                .map(|(count, stride)| (count % times == 0).then(|| count / times * stride))
                .sum::<Option<usize>>()
        };
        match &counts[..] {
            [_, weights] => {
                weights.clone().filter_map(|ones| cell(&[self.length - ones, ones])).collect()
            }
            _ => Vec::from_iter(cell(&Vec::from_iter(counts.iter().map(|own| *own.end())))),
        }
    }

    /// How many of the listing's words are less than any word of its length, or `or_equal` to it.
    fn below(&self, word: &[u8], or_equal: bool) -> Result<BigUint> {
        let (floor, period) = floor(word);
        let rings = self.rings(&floor)?;
        let below = match self.rule {
            // A prenecklace repeats one Lyndon word, of any length up to its own.
            Rule::Prenecklace => {
                let rings = Vec::from_iter((0..self.cells).map(&rings));
                let lyndon =
                    |length| Orbits::Aperiodic.count(length, |times| rings[length / times].clone());
                (1..=self.length).map(lyndon).sum()
            }
            rule => orbits(rule)
                .count(self.length, |times| self.roots(times).into_iter().map(&rings).sum()),
        };
        let fits = |(counts, letter): (&RangeInclusive<usize>, u8)| {
            counts.contains(&floor.iter().filter(|&&own| own == letter).count())
        };
        let is_listed = self.rule.allows(period, self.length)
            && self.counts.iter().flatten().zip(0..=u8::MAX).all(fits);
        Ok(below + u8::from(is_listed && (or_equal || floor != word)))
    }

    /// How many of all words have no rotation above `word`, and so are not part of a larger necklace.
    pub(crate) fn words_up_to(&self, word: &[u8]) -> Result<BigUint> {
        let (floor, period) = floor(word);
        let own = if self.length.is_multiple_of(period) { period } else { 0 };
        Ok(self.rings(&floor)?(self.length) + own)
    }
}

impl Ranking for Rings {
    fn rank_steps(&self) -> f64 {
        let (length, bits) = (self.length as f64, f64::from(self.top).log2() + 1.0);
        self.cells as f64 * (length * (4.0 + length * bits / 400.0) + 100.0)
    }

    fn unrank_steps(&self) -> f64 {
        self.rank_steps() * self.length as f64 * (f64::from(self.top) + 1.0).log2()
    }

    fn total(&mut self) -> Result<BigUint> {
        self.below(&vec![self.top; self.length], true)
    }

    fn before(&mut self, prefix: Prefix<'_>, letter: u8, _: &Range<BigUint>) -> Result<BigUint> {
        let mut least = [prefix.letters(), &[letter]].concat();
        least.resize(self.length, 0);
        self.below(&least, false)
    }

    fn rank(&mut self, word: &[u8]) -> Option<Result<BigUint>> {
        Some(self.below(word, false))
    }
}
