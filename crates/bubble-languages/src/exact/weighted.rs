//! *Rejection from a part*, where the part is some sums over a word's letters, such as its number of Gs and Cs.
//!
//! Words are drawn from the automaton of the other parts, and the sums are tested. If few words would pass, the
//! letters get weights that make those words typical. A word that passes is then kept with a chance that undoes
//! its weight, so all are equally likely.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bubble_core::verbs::{Draws, Random, Watch};
use bubble_core::{BigUint, Error, Result, Way};

use super::dfa::Dfa;
use super::merged_letters::Regular;
use super::path_draws::{PathTable, STEP_COST};
use super::paths::Paths;
use super::quota::{LetterClasses, Quota};

/// The largest weight of a letter is 2 to this power.
const WEIGHT_BITS: f64 = 23.0;
/// The search for weights builds a table for each try, within these bounds.
const TRIES: RangeInclusive<usize> = 8..=80;
const TRIED_EDGE_VISITS: f64 = 4e7;
/// It ends once it expects to spare fewer draws than 2 to this power.
const SMALL_GAIN: f64 = 0.02;
/// Undoing a word's weight multiplies long numbers, which takes as long as so many more letters of a shuffle for each letter.
const WEIGHING_COST: usize = 5;

/// The words in which the values of the letters add up to a number within a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LetterSum {
    pub(crate) values: Vec<i128>,
    pub(crate) range: RangeInclusive<i128>,
}

/// A [`LetterSum`] over classes, with its values scaled to lie from 0 to 1.
struct Scaled {
    values: Vec<f64>,
    least: f64,
    most: f64,
}

/// Weights of the form `2^(slope · value)`, with a slope for each sum.
struct Weighting {
    slopes: Vec<f64>,
    weights: Vec<u64>,
    /// The binary logarithm of a number that is at most the weight of each word within the ranges.
    least_weight: f64,
    table: PathTable,
}

pub(super) struct WeightedDraws {
    classes: LetterClasses,
    quota: Quota,
    /// With a value for each class.
    sums: Vec<LetterSum>,
    weighting: Weighting,
    /// That least weight, times 2 to the power of `scale`, rounded down.
    least_weight: BigUint,
    scale: usize,
}

impl Scaled {
    fn of(sum: &LetterSum, length: usize) -> Self {
        let lowest = sum.values.iter().copied().min().unwrap_or(0);
        let spread = (sum.values.iter().copied().max().unwrap_or(0) - lowest).max(1) as f64;
        // An end that no word can reach stays just outside, so that an empty range is still seen to be empty.
        let end = |&end: &i128| {
            ((end - lowest * length as i128) as f64 / spread).clamp(-1.0, length as f64 + 1.0)
        };
        let values = sum.values.iter().map(|value| (value - lowest) as f64 / spread).collect();
        Self { values, least: end(sum.range.start()), most: end(sum.range.end()) }
    }

    /// The change of slope that would bring the mean sum to the range's nearer end if letters were independent, and
    /// the binary logarithm of the draws that it would spare.
    fn step(&self, slope: f64, counts: &[f64]) -> (f64, f64) {
        let total = |term: &dyn Fn(f64) -> f64| -> f64 {
            self.values.iter().zip(counts).map(|(&value, count)| term(value) * count).sum()
        };
        let mean = total(&|value| value);
        let average = mean / total(&|_| 1.0).max(1.0);
        let variance = total(&|value| (value - average) * (value - average)) + 1e-6;
        let target = match slope {
            0.0 => mean.clamp(self.least, self.most),
            0.0.. => self.least,
            _ => self.most,
        };
        let longest = slope.abs().max(4.0);
        let step = ((target - mean) / variance / std::f64::consts::LN_2).clamp(-longest, longest);
        (step, step * (target - mean) / 2.0)
    }

    /// A slope stops at 0 on its way to the other sign, since the range's other end counts there.
    fn moved(&self, slope: f64, step: f64) -> f64 {
        if slope * (slope + step) < 0.0 && self.least < self.most { 0.0 } else { slope + step }
    }
}

impl Weighting {
    fn new(
        slopes: Vec<f64>,
        sums: &[Scaled],
        paths: &Arc<Paths>,
        choices: &[u64],
        length: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let power = |class: usize| {
            sums.iter().zip(&slopes).map(|(sum, slope)| slope * sum.values[class]).sum()
        };
        let powers = Vec::<f64>::from_iter((0..choices.len()).map(power));
        let shift = WEIGHT_BITS - powers.iter().copied().fold(f64::MIN, f64::max);
        let weights =
            Vec::from_iter(powers.iter().map(|power| libm::exp2(power + shift) as u64 + 1));
        let at_end =
            |(sum, &slope): (&Scaled, &f64)| slope * if slope > 0.0 { sum.least } else { sum.most };
        // The margin is far more than all rounding of floating-point numbers here.
        let margin =
            1e-3 + 1e-12 * length as f64 * slopes.iter().map(|slope| slope.abs()).sum::<f64>();
        let least_weight =
            length as f64 * shift + sums.iter().zip(&slopes).map(at_end).sum::<f64>() - margin;
        let of_edges =
            Vec::from_iter(weights.iter().zip(choices).map(|(weight, choices)| weight * choices));
        let table = PathTable::new(Arc::clone(paths), &of_edges, watch)?;
        Ok(Self { slopes, weights, least_weight, table })
    }

    /// The binary logarithm of a bound on the number of words. The smaller it is, the fewer draws a word takes.
    fn pool_bits(&self) -> f64 {
        self.table.total().log2() - self.least_weight
    }

    /// The weights with about the smallest pool, by Newton's method with steps that grow and shrink.
    fn fitted(
        sums: &[Scaled],
        paths: Paths,
        choices: &[u64],
        length: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let tries = ((TRIED_EDGE_VISITS / paths.edge_visits()) as usize)
            .clamp(*TRIES.start(), *TRIES.end());
        let paths = Arc::new(paths);
        let new = |slopes| Self::new(slopes, sums, &paths, choices, length, watch);
        let mut best = new(vec![0.0; sums.len()])?;
        let mut counts = None;
        let mut stride = 1.0;
        for _ in 0..tries {
            if best.pool_bits() < -1.0 {
                return Err(Error::Empty);
            }
            let known = counts.get_or_insert_with(|| best.table.mean_counts(length));
            let steps = Vec::from_iter(
                sums.iter().zip(&best.slopes).map(|(sum, &slope)| sum.step(slope, known)),
            );
            if steps.iter().map(|(_, gain)| gain).sum::<f64>() < SMALL_GAIN {
                break;
            }
            let moved =
                |index: usize| sums[index].moved(best.slopes[index], stride * steps[index].0);
            let tried = new((0..sums.len()).map(moved).collect())?;
            if tried.pool_bits() < best.pool_bits() {
                best = tried;
                counts = None;
                stride *= 1.3;
            } else {
                stride /= 3.0;
            }
        }
        Ok(best)
    }
}

impl WeightedDraws {
    /// The words of `ordered` that meet a quota and these sums. `None` if the automaton's table is too large.
    pub(super) fn new(
        ordered: &Dfa,
        length: usize,
        quota: Quota,
        sums: &[LetterSum],
        watch: &Watch,
    ) -> Result<Option<Self>> {
        let behaviour = |letter: u8| {
            (
                ordered.column(letter),
                Vec::from_iter(sums.iter().map(|sum| sum.values[usize::from(letter)])),
            )
        };
        let classes =
            LetterClasses::new(ordered.alphabet(), std::slice::from_ref(&quota), behaviour);
        let Some(paths) = Self::free_paths(ordered, length, &classes) else { return Ok(None) };
        let by_class = |sum: &LetterSum| LetterSum {
            values: classes.examples().map(|(_, letter)| sum.values[usize::from(letter)]).collect(),
            range: sum.range.clone(),
        };
        let of_class = |(class, count): (usize, usize)| LetterSum {
            values: (0..classes.len()).map(|own| (own == class).into()).collect(),
            range: count as i128..=count as i128,
        };
        let counts = quota.content().map(|content| classes.counts(content)).unwrap_or_default();
        let sums = Vec::from_iter(
            sums.iter().map(by_class).chain(counts.into_iter().enumerate().map(of_class)),
        );
        let scaled = Vec::from_iter(sums.iter().map(|sum| Scaled::of(sum, length)));
        let weighting = Weighting::fitted(&scaled, paths, &classes.choices(&quota), length, watch)?;
        let whole = weighting.least_weight.floor();
        let leading = BigUint::from(libm::exp2(weighting.least_weight - whole + 30.0) as u64);
        let least_weight = leading << (whole - 30.0).max(0.0) as usize;
        let scale = (30.0 - whole).max(0.0) as usize;
        Ok(Some(Self { classes, quota, sums, weighting, least_weight, scale }))
    }

    fn free_paths(ordered: &Dfa, length: usize, classes: &LetterClasses) -> Option<Paths> {
        let unordered = Dfa::all(ordered.alphabet());
        let quotas = vec![(0, Quota::Any(length))];
        let regular = Regular {
            length,
            ordered: ordered.clone(),
            unordered,
            quotas,
            classes: classes.clone(),
        };
        regular.paths().filter(PathTable::fits)
    }
}

impl Draws for WeightedDraws {
    fn way(&self) -> Way {
        Way::RejectionFromPart
    }

    fn pool_size(&self) -> BigUint {
        let total = self.weighting.table.total().to_big() * self.classes.spellings(&self.quota);
        (total << self.scale) / &self.least_weight + 1_u8
    }

    fn may_fail(&self) -> bool {
        true
    }

    /// A content is known to turn up in time, so its trial is given longer.
    fn extra_cost(&self) -> usize {
        if let Quota::Any(length) = self.quota { length * (STEP_COST + WEIGHING_COST) } else { 0 }
    }

    fn attempt(&self, random: &mut Random, _: &Watch) -> Result<Option<Vec<u8>>> {
        let Some((_, mut word)) = self.weighting.table.attempt(random) else { return Ok(None) };
        let mut counts = vec![0_u32; self.classes.len()];
        word.iter().for_each(|&class| counts[usize::from(class)] += 1);
        let is_met = |sum: &LetterSum| {
            sum.range.contains(
                &sum.values
                    .iter()
                    .zip(&counts)
                    .map(|(value, &count)| value * i128::from(count))
                    .sum(),
            )
        };
        if !self.sums.iter().all(is_met) {
            return Ok(None);
        }
        let powers = self
            .weighting
            .weights
            .iter()
            .zip(counts)
            .map(|(&weight, count)| BigUint::from(weight).pow(count));
        if random.below(&(powers.product::<BigUint>() << self.scale)) >= self.least_weight {
            return Ok(None);
        }
        self.classes.spell(&mut word, &self.quota, random);
        Ok(Some(word))
    }
}
