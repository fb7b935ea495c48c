//! The choice of a method to draw from an intersection. It meets as many parts as it can, and leaves the others to a
//! test. A seed must keep its words, so this choice is fixed, with all the limits that it rests on.

use std::sync::Arc;

use bubble_core::verbs::{Draws, Watch};
use bubble_core::{Error, Result, Way};

use super::merged_letters::Regular;
use super::parts::{Part, Problem};
use super::path_draws::{PathDraws, PathTable};
use super::paths::Paths;
use super::quota::Quota;
use super::weighted::{LetterSum, WeightedDraws};
use crate::description::Role;
use crate::patterns::Shape;

/// The method of runs is taken at once if it is expected to take so many nanoseconds, and as a last resort up to so many.
const QUICK_RUNS: f64 = 5e8;
const SLOW_RUNS: f64 = 2e10;
/// Weights are found by building a table many times, so it may look at only so many edges.
const WEIGHTED_EDGE_VISITS: f64 = (1 << 23) as f64;
/// Weights serve for a content if it is expected to turn up among so many letters.
const LETTERS_FOR_A_CONTENT: f64 = 1e7;

/// Draws, and the parts that their words have yet to pass.
pub(super) type Chosen<'a> = (Arc<dyn Draws>, Vec<&'a Part>);

impl<'a> Problem<'a> {
    pub(super) fn draws(mut self, watch: &Watch) -> Result<Option<Chosen<'a>>> {
        if self.quotas.is_empty() {
            return Err(Error::Empty);
        }
        if self.take(|part| part.traits.role == Some(Role::Palindromes)).is_some() {
            let (regular, left) = self.as_many_as_fit(|regular| {
                regular.palindromes().is_some_and(|paths| PathTable::fits(&paths))
            });
            return by_table(regular.palindromes(), Way::Halves, left, watch);
        }
        match self.content().map(<[usize]>::to_vec) {
            Some(content) => self.of_content(&content, watch),
            None => self.of_any_content(watch),
        }
    }

    /// The words of the parts with the smallest automata, for as long as those `fit`, and the other parts.
    fn as_many_as_fit(&self, fit: impl Fn(&Regular) -> bool) -> (Regular, Vec<&'a Part>) {
        let mut parts = self.parts.clone();
        parts.sort_by_key(|part| part.dfa().map_or(usize::MAX, |dfa| dfa.states()));
        let mut regular = self.unrestricted();
        parts.retain(|part| {
            self.joined(&regular, part).filter(&fit).map(|joined| regular = joined).is_none()
        });
        (regular, parts)
    }

    fn by_merged_letters(&self, watch: &Watch) -> Result<Option<Chosen<'a>>> {
        let (regular, left) = self.as_many_as_fit(suits_table);
        by_table(regular.paths(), Way::MergedLetters, left, watch)
    }

    fn of_content(&self, content: &[usize], watch: &Watch) -> Result<Option<Chosen<'a>>> {
        let has_machine = |parts: &[&Part]| parts.iter().any(|part| part.traits.machine.is_some());
        let beside_runs =
            Vec::from_iter(self.parts.iter().copied().filter(|part| part.run_lengths().is_none()));
        let by_runs = |limit| -> Result<_> {
            let Some(runs) = self.runs(content).filter(|runs| runs.drawing_work() <= limit) else {
                return Ok(None);
            };
            Ok(Some((Arc::new(runs.draws(watch)?) as _, beside_runs.clone())))
        };
        if !has_machine(&beside_runs)
            && let Some(chosen) = by_runs(QUICK_RUNS)?
        {
            return Ok(Some(chosen));
        }
        let (merged, left) = self.as_many_as_fit(suits_table);
        if has_machine(&left) {
            let free = Self { quotas: vec![(0, Quota::Any(self.length))], ..self.clone() };
            let (regular, untested) = free.as_many_as_fit(suits_weights);
            if untested.len() < left.len()
                && draws_for_content(&regular.classes.counts(content)) * self.length as f64
                    <= LETTERS_FOR_A_CONTENT
                && let Some(draws) = WeightedDraws::new(
                    &regular.ordered,
                    self.length,
                    Quota::Content(content.to_vec()),
                    &[],
                    watch,
                )?
            {
                return Ok(Some((Arc::new(draws), untested)));
            }
            if let Some(chosen) = by_runs(SLOW_RUNS)? {
                return Ok(Some(chosen));
            }
        }
        by_table(merged.paths(), Way::MergedLetters, left, watch)
    }

    /// For all words, or a range of binary weights.
    fn of_any_content(mut self, watch: &Watch) -> Result<Option<Chosen<'a>>> {
        let weights = Vec::from_iter(
            self.quotas.iter().filter_map(|(_, quota)| Some(quota.content()?[1] as i128)),
        );
        if weights.windows(2).any(|pair| pair[0] + 1 < pair[1]) {
            return self.by_merged_letters(watch);
        }
        let of_weights = weights
            .first()
            .zip(weights.last())
            .map(|(&first, &last)| LetterSum { values: vec![0, 1], range: first..=last });
        let mut sums = Vec::from_iter(of_weights);
        self.quotas = vec![(0, Quota::Any(self.length))];
        self.parts.retain(|part| match &part.traits.shape {
            Shape::Sum { values, range } => {
                sums.push(LetterSum { values: values.clone(), range: range.clone() });
                false
            }
            _ => true,
        });
        if sums.is_empty() {
            return self.by_merged_letters(watch);
        }
        let (regular, left) = self.as_many_as_fit(suits_weights);
        let Some(dfa) = regular.ordered.intersection(&regular.unordered, self.length) else {
            return Ok(None);
        };
        let draws = WeightedDraws::new(&dfa, self.length, Quota::Any(self.length), &sums, watch)?;
        Ok(draws.map(|draws| (Arc::new(draws) as _, left)))
    }
}

fn suits_table(regular: &Regular) -> bool {
    regular.paths().is_some_and(|paths| PathTable::fits(&paths))
}

fn suits_weights(regular: &Regular) -> bool {
    regular.paths().is_some_and(|paths| paths.edge_visits() <= WEIGHTED_EDGE_VISITS)
}

/// About how many random words it takes to meet a content, if that is the likeliest one (Stirling's formula).
fn draws_for_content(content: &[usize]) -> f64 {
    let spread = |count: usize| (std::f64::consts::TAU * count as f64).sqrt().max(1.0);
    content.iter().map(|&count| spread(count)).product::<f64>() / spread(content.iter().sum())
}

fn by_table<'a>(
    paths: Option<Paths>,
    way: Way,
    left: Vec<&'a Part>,
    watch: &Watch,
) -> Result<Option<Chosen<'a>>> {
    let Some(paths) = paths.filter(PathTable::fits) else { return Ok(None) };
    Ok(Some((Arc::new(PathDraws::new(paths, way, watch)?), left)))
}
