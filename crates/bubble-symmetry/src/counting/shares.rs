//! The words with a content, or a range of weights, that one element fixes.
//!
//! In a fixed word, each cycle of places runs round one cycle of letters, whose length must divide its
//! own, and may start at any of those letters. So the words are the ways to share out the cycles of places
//! such that each cycle of letters gets the right number of places. Dynamic programming counts those ways.
//! Each stage decides how many cycles of one length go to one cycle of letters, and the last cycle of
//! letters gets what the others leave.

use std::ops::RangeInclusive;

use bubble_core::{BigUint, Error, Progress, Result, binomial};
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::choice::Choice;
use super::cycle_types::Cycles;

/// The decisions of one count, over all its terms.
pub(super) const MAX_DECISIONS: usize = 1 << 22;

/// A graph of decisions. Its first node is the start, and every path to its last node is a sharing.
pub(crate) struct Shares {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "rand"), allow(dead_code, reason = "only samples need the indexes"))]
pub(crate) struct Stage {
    /// The indexes of the length of the cycles of places, and of the cycle of letters.
    pub(crate) places: usize,
    pub(crate) letters: usize,
    /// The ways to fill a cycle of places that is taken, and one that is left.
    starts_if_taken: usize,
    starts_if_left: usize,
}

struct Node {
    stage: Stage,
    /// The cycles of the stage's length that no earlier stage has taken.
    available: usize,
    fewest_taken: usize,
    /// The next node for each number of cycles taken, from the fewest up.
    targets: Vec<usize>,
    ways: BigUint,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// The cycles of each length that are left.
    available: Vec<usize>,
    /// The places that the cycle of letters has so far.
    filled: usize,
}

impl Shares {
    /// There must be two cycles of letters or more. `budget` is the decisions that are still allowed.
    pub(super) fn new(
        places: &[Cycles],
        letters: &[&[u8]],
        choice: &Choice,
        budget: &mut usize,
    ) -> Result<Self> {
        let available = places.iter().map(|cycles| cycles.count).collect();
        let mut states = vec![State { available, filled: 0 }];
        let mut nodes = Vec::new();
        let last = letters.len() - 1;
        for (letter_index, cycle) in letters[..last].iter().enumerate() {
            let each = choice.occurrences(cycle[0]);
            let wanted = each.start() * cycle.len()..=each.end() * cycle.len();
            let heir = (letter_index + 1 == last).then(|| letters[last].len());
            for index in 0..places.len() {
                let stage = Stage {
                    places: index,
                    letters: letter_index,
                    starts_if_taken: cycle.len(),
                    starts_if_left: heir.unwrap_or(1),
                };
                let first_target = nodes.len() + states.len();
                let mut numbers = FxHashMap::default();
                for state in std::mem::take(&mut states) {
                    let takes = stage.takes(&state, places, &wanted);
                    let cost = takes.clone().count() + 1;
                    *budget = budget.checked_sub(cost).ok_or_else(too_many_decisions)?;
                    let fewest_taken = *takes.start();
                    let target = |taken| {
                        let next = state.after(index, taken, places, heir.is_some());
                        *numbers.entry(next).or_insert_with_key(|next: &State| {
                            states.push(next.clone());
                            first_target + states.len() - 1
                        })
                    };
                    let targets = takes.map(target).collect();
                    let available = state.available[index];
                    let ways = BigUint::ZERO;
                    nodes.push(Node { stage, available, fewest_taken, targets, ways });
                }
            }
        }
        let mut shares = Self { nodes };
        for node in (0..shares.nodes.len()).rev() {
            Progress::abandon_point();
            shares.nodes[node].ways = shares.branches(node).sum();
        }
        Ok(shares)
    }

    /// The number of fixed words.
    pub(super) fn ways(&self) -> BigUint {
        self.nodes.first().map_or(1_u8.into(), |start| start.ways.clone())
    }

    /// The ways on from a node, for each of its targets.
    fn branches(&self, node: usize) -> impl Iterator<Item = BigUint> {
        let Node { stage, available, fewest_taken, ref targets, .. } = self.nodes[node];
        let power = |base: usize, exponent: usize| BigUint::from(base).pow(exponent as u32);
        let mut fillings = BigUint::ZERO;
        (fewest_taken..).zip(targets).map(move |(taken, &target)| {
            if fillings.is_zero() {
                fillings = binomial::<BigUint>(available, taken).unwrap_or_default()
                    * power(stage.starts_if_taken, taken)
                    * power(stage.starts_if_left, available - taken);
            } else {
                fillings *= (available + 1 - taken) * stage.starts_if_taken;
                fillings /= taken * stage.starts_if_left;
            }
            self.nodes.get(target).map_or_else(|| fillings.clone(), |next| &fillings * &next.ways)
        })
    }

    /// Draws a sharing in proportion to its words, and shows how many cycles each stage takes.
    #[cfg(feature = "rand")]
    pub(crate) fn draw(
        &self,
        random: &mut bubble_core::verbs::Random,
        mut take: impl FnMut(Stage, usize),
    ) {
        let mut number = 0;
        while let Some(node) = self.nodes.get(number) {
            let mut branch = 0;
            if node.targets.len() > 1 {
                let drawn = random.below(&node.ways);
                let mut passed = BigUint::ZERO;
                let is_passed = |ways: &BigUint| {
                    passed += ways;
                    passed <= drawn
                };
                branch = self.branches(number).take_while(is_passed).count();
            }
            take(node.stage, node.fewest_taken + branch);
            number = node.targets[branch];
        }
    }
}

impl Stage {
    /// How many cycles it may take, so that its cycle of letters can end up with the `wanted` places.
    fn takes(
        self,
        state: &State,
        places: &[Cycles],
        wanted: &RangeInclusive<usize>,
    ) -> RangeInclusive<usize> {
        let fitting = |index: usize| match places[index].length % self.starts_if_taken {
            0 => state.available[index],
            _ => 0,
        };
        let length = places[self.places].length;
        let later = self.places + 1..places.len();
        let later: usize = later.map(|index| fitting(index) * places[index].length).sum();
        let needed = wanted.start().saturating_sub(state.filled + later).div_ceil(length);
        let unfit_to_leave = match length % self.starts_if_left {
            0 => 0,
            _ => state.available[self.places],
        };
        let room = (wanted.end() - state.filled) / length;
        needed.max(unfit_to_leave)..=room.min(fitting(self.places))
    }
}

impl State {
    /// If the last cycle of letters inherits the other cycles, their number no longer tells states apart.
    fn after(&self, index: usize, taken: usize, places: &[Cycles], has_heir: bool) -> Self {
        let mut available = self.available.clone();
        available[index] = if has_heir { 0 } else { available[index] - taken };
        let is_complete = index + 1 == places.len();
        let filled = if is_complete { 0 } else { self.filled + taken * places[index].length };
        Self { available, filled }
    }
}

fn too_many_decisions() -> Error {
    Error::TooLarge(format!(
        "counting the words with this content that the group's elements fix is past the limit of \
         {MAX_DECISIONS} steps; choose fewer letters, or no content"
    ))
}
