//! *Runs*: the words of a content in which each letter's runs have lengths within a range.
//!
//! Such a word is a word with no equal neighbours, each of whose letters is widened into a run. By inclusion and
//! exclusion, r runs of a letter count as (−1)^(r−j) · C(r−1, j−1) ways to have j *blocks* that may stand anywhere.
//! Blocks of different letters are then interleaved freely, which is a binomial convolution.

use std::ops::RangeInclusive;

use bubble_core::verbs::{Draws, Random, Watch};
use bubble_core::{BigUint, Error, Result, Way};
use num_bigint::BigInt;

use super::no_repeats::NoRepeats;

/// The words of one content.
#[derive(Clone)]
pub(super) struct Runs {
    content: Vec<usize>,
    /// The lengths that each letter's runs may have, from 1 at least to its count at most.
    lengths: Vec<RangeInclusive<usize>>,
}

/// One letter's copies.
#[derive(Clone)]
struct Cuts {
    /// By a number of runs and then of copies: the ways to cut so many copies into so many runs.
    ways: Vec<Vec<BigUint>>,
}

pub(super) struct RunDraws {
    runs: Runs,
    numbers: RunNumbers,
}

/// How the number of each letter's runs is found.
enum RunNumbers {
    /// Each run is one letter long.
    Fixed(NoRepeats),
    /// They are drawn, with the [`interleavings`](Runs::interleavings).
    Drawn(Vec<Cuts>, Vec<Vec<BigInt>>),
}

impl Cuts {
    fn new(count: usize, lengths: &RangeInclusive<usize>) -> Self {
        let mut ways = vec![vec![BigUint::ZERO; count + 1]];
        ways[0][0] = 1_u8.into();
        for runs in 1..=if lengths.is_empty() { 0 } else { count / lengths.start() } {
            let fewer = &ways[runs - 1];
            let mut window = BigUint::ZERO;
            let slide = |copies: usize| {
                window += copies
                    .checked_sub(*lengths.start())
                    .map_or(&BigUint::ZERO, |rest| &fewer[rest]);
                window -= copies
                    .checked_sub(lengths.end() + 1)
                    .map_or(&BigUint::ZERO, |rest| &fewer[rest]);
                window.clone()
            };
            ways.push((0..=count).map(slide).collect());
        }
        Self { ways }
    }

    /// For each number of runs, the ways to cut all copies.
    fn of_all(&self) -> impl DoubleEndedIterator<Item = BigInt> + ExactSizeIterator {
        self.ways.iter().map(|ways| ways[ways.len() - 1].clone().into())
    }

    /// The lengths of so many runs, each way to cut the copies being equally likely.
    fn draw(
        &self,
        runs: usize,
        lengths: &RangeInclusive<usize>,
        random: &mut Random,
    ) -> Vec<usize> {
        let mut copies = self.ways[0].len() - 1;
        let mut rank = random.below(&self.ways[runs][copies]);
        let mut next = |fewer: &Vec<BigUint>| {
            let mut length = *lengths.start();
            while rank >= fewer[copies - length] {
                rank -= &fewer[copies - length];
                length += 1;
            }
            copies -= length;
            length
        };
        self.ways[..runs].iter().rev().map(&mut next).collect()
    }
}

/// From the ways to have each number of runs, the ways to have each number of blocks. These are the coefficients of
/// the sum of `ways[r] · x · (x − 1)^(r−1)`, which Horner's rule gives.
fn blocks_of(ways: impl DoubleEndedIterator<Item = BigInt> + ExactSizeIterator) -> Vec<BigInt> {
    let mut blocks = Vec::<BigInt>::new();
    for (runs, ways) in ways.enumerate().rev() {
        blocks.insert(0, ways);
        for power in (0..blocks.len() - 1).filter(|_| runs > 0) {
            let (lower, higher) = blocks.split_at_mut(power + 1);
            lower[power] -= &higher[0];
        }
    }
    blocks
}

/// For each number of earlier blocks in turn, shows `visit` that number, and for each number of new blocks the ways to
/// interleave the two kinds.
fn for_each_interleaving(
    earlier: usize,
    new: usize,
    watch: &Watch,
    mut visit: impl FnMut(usize, &[BigInt]),
) -> Result<()> {
    let mut ways = vec![BigInt::from(1); new];
    for before in 0..earlier {
        watch.check()?;
        visit(before, &ways);
        for blocks in 1..new {
            let (fewer, more) = ways.split_at_mut(blocks);
            more[0] += &fewer[blocks - 1];
        }
    }
    Ok(())
}

impl Runs {
    pub(super) fn new(content: &[usize], lengths: &[RangeInclusive<usize>]) -> Self {
        let possible = |(lengths, &count): (&RangeInclusive<usize>, &usize)| {
            (*lengths.start()).max(1)..=count.min(*lengths.end())
        };
        Self {
            content: content.to_vec(),
            lengths: lengths.iter().zip(content).map(possible).collect(),
        }
    }

    fn has_single_runs(&self) -> bool {
        self.lengths
            .iter()
            .zip(&self.content)
            .all(|(lengths, &count)| count == 0 || *lengths == (1..=1))
    }

    /// About how many nanoseconds a count takes, or infinity if its tables would not fit the memory.
    pub(super) fn counting_work(&self) -> f64 {
        let length = self.content.iter().sum::<usize>() as f64;
        let limbs = length * libm::log2(self.content.len() as f64) / 64.0;
        let cuts: f64 = self
            .content
            .iter()
            .map(|&count| (count as f64).powi(2) * (24.0 + count as f64 / 24.0))
            .sum();
        let widest = self.content.iter().copied().max().unwrap_or(0) as f64;
        let bytes = cuts + self.content.len() as f64 * length * (32.0 + 4.0 * limbs);
        if bytes > 2e8 {
            f64::INFINITY
        } else {
            length * length / 2.0 * (100.0 + limbs * (1.0 + widest / 20.0)) + cuts
        }
    }

    /// The same for the first word that is drawn.
    pub(super) fn drawing_work(&self) -> f64 {
        NoRepeats::work(&self.content)
            + if self.has_single_runs() { 0.0 } else { 3.0 * self.counting_work() }
    }

    fn cuts(&self) -> Vec<Cuts> {
        self.content
            .iter()
            .zip(&self.lengths)
            .map(|(&count, lengths)| Cuts::new(count, lengths))
            .collect()
    }

    /// Before each letter and after the last, by the number of blocks so far: the signed ways to put in the rest.
    fn interleavings(cuts: &[Cuts], watch: &Watch) -> Result<Vec<Vec<BigInt>>> {
        let most_blocks: usize = cuts.iter().map(|cuts| cuts.ways.len() - 1).sum();
        let mut tables = vec![vec![BigInt::from(1); most_blocks + 1]];
        for cuts in cuts.iter().rev() {
            let blocks = blocks_of(cuts.of_all());
            let later = &tables[0];
            let mut table = Vec::new();
            for_each_interleaving(
                later.len() + 1 - blocks.len(),
                blocks.len(),
                watch,
                |before, ways| {
                    let terms = blocks.iter().zip(ways).zip(&later[before..]);
                    table.push(terms.map(|((blocks, ways), later)| blocks * ways * later).sum());
                },
            )?;
            tables.insert(0, table);
        }
        Ok(tables)
    }

    pub(super) fn count(&self, watch: &Watch) -> Result<BigUint> {
        Ok(Self::interleavings(&self.cuts(), watch)?[0][0].magnitude().clone())
    }

    pub(super) fn draws(self, watch: &Watch) -> Result<RunDraws> {
        let numbers = if self.has_single_runs() {
            RunNumbers::Fixed(NoRepeats::new(&self.content, watch)?)
        } else {
            let cuts = self.cuts();
            let interleavings = Self::interleavings(&cuts, watch)?;
            RunNumbers::Drawn(cuts, interleavings)
        };
        let draws = RunDraws { runs: self, numbers };
        if draws.pool_size() == BigUint::ZERO { Err(Error::Empty) } else { Ok(draws) }
    }
}

/// The number of runs of each letter in a uniform word.
fn draw_run_numbers(
    cuts: &[Cuts],
    interleavings: &[Vec<BigInt>],
    random: &mut Random,
    watch: &Watch,
) -> Result<Vec<usize>> {
    // By the number of blocks: the signed ways to interleave the letters whose runs are chosen.
    let mut chosen = vec![BigInt::from(1)];
    let mut numbers = Vec::new();
    for (cuts, later) in cuts.iter().zip(&interleavings[1..]) {
        let mut words = vec![BigInt::ZERO; cuts.ways.len()];
        for_each_interleaving(chosen.len(), words.len(), watch, |before, ways| {
            for ((words, ways), later) in words.iter_mut().zip(ways).zip(&later[before..]) {
                *words += &chosen[before] * ways * later;
            }
        })?;
        // Repeated differences turn the words by blocks into the words by runs.
        for done in 1..words.len() {
            for index in (done + 1..words.len()).rev() {
                let (fewer, more) = words.split_at_mut(index);
                more[0] -= &fewer[index - 1];
            }
        }
        let weights = Vec::from_iter(
            words.iter().zip(cuts.of_all()).map(|(words, cuts)| (words * cuts).into_parts().1),
        );
        let mut rank = random.below(&weights.iter().sum());
        let is_drawn = |weight: &BigUint| (rank >= *weight).then(|| rank -= weight).is_none();
        let runs = weights.iter().position(is_drawn).unwrap_or(0);
        let blocks = blocks_of((0..runs + 1).map(|own| u8::from(own == runs).into()));
        let mut longer = vec![BigInt::ZERO; chosen.len() + runs];
        for_each_interleaving(chosen.len(), blocks.len(), watch, |before, ways| {
            for ((longer, ways), blocks) in longer[before..].iter_mut().zip(ways).zip(&blocks) {
                *longer += blocks * ways * &chosen[before];
            }
        })?;
        chosen = longer;
        numbers.push(runs);
    }
    Ok(numbers)
}

impl Draws for RunDraws {
    fn way(&self) -> Way {
        Way::Runs
    }

    fn pool_size(&self) -> BigUint {
        match &self.numbers {
            RunNumbers::Fixed(words) => words.total().to_big(),
            RunNumbers::Drawn(_, interleavings) => interleavings[0][0].magnitude().clone(),
        }
    }

    fn may_fail(&self) -> bool {
        false
    }

    fn extra_cost(&self) -> usize {
        match self.numbers {
            RunNumbers::Fixed(_) => self.runs.content.iter().map(|count| count * count / 2).sum(),
            RunNumbers::Drawn(..) => (self.runs.drawing_work() / 20.0) as usize,
        }
    }

    fn attempt(&self, random: &mut Random, watch: &Watch) -> Result<Option<Vec<u8>>> {
        let (cuts, numbers) = match &self.numbers {
            RunNumbers::Fixed(words) => return Ok(Some(words.draw(random))),
            RunNumbers::Drawn(cuts, interleavings) => {
                (cuts, draw_run_numbers(cuts, interleavings, random, watch)?)
            }
        };
        let letters = NoRepeats::new(&numbers, watch)?.draw(random);
        let cut =
            |letter: usize| cuts[letter].draw(numbers[letter], &self.runs.lengths[letter], random);
        let mut lengths = Vec::from_iter((0..cuts.len()).map(cut));
        let run = |letter: u8| {
            std::iter::repeat_n(letter, lengths[usize::from(letter)].pop().unwrap_or(0))
        };
        Ok(Some(letters.into_iter().flat_map(run).collect()))
    }
}
