//! A machine's runs on the words of one length, as layers of states.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::automata::{self, DEAD, Machine, Occurrences};
use crate::words::{Result, Word};

/// Past this, ranks go by keys.
const MAX_PREFIX_BYTES: usize = 256 << 20;

/// The states after some number of letters. Each has an accepted future, and one of its own.
#[derive(Debug, Default)]
pub(super) struct Layer {
    /// The 1s read on the way to each state, rising.
    pub(super) ones: Vec<u32>,
    /// The state of the next layer after a 0 and after a 1.
    pub(super) next: Vec<[u32; 2]>,
}

#[derive(Debug)]
pub(super) struct Graph {
    pub(super) layers: Vec<Layer>,
    /// For each layer, the states that the words `1^a 0^b` reach, with `a` rising.
    corners: Vec<Vec<u32>>,
    words_by_weight: OnceLock<Vec<BigUint>>,
    prefixes: OnceLock<Vec<Vec<BigUint>>>,
}

impl Layer {
    /// The states with this many 1s.
    pub(super) fn with_ones(&self, ones: usize) -> Range<usize> {
        let below = |limit| self.ones.partition_point(|&own| (own as usize) < limit);
        below(ones)..below(ones + 1)
    }

    pub(super) fn step(&self, state: u32, letter: bool) -> u32 {
        self.next.get(state as usize).map_or(DEAD, |next| next[usize::from(letter)])
    }
}

impl Graph {
    pub(super) fn of(mut machine: Machine<'_>, length: usize) -> Result<Self> {
        let whole = automata::Graph::unfold(&mut machine, length)?;
        let (graph, origins) = whole.split(&Occurrences::new(&whole, 1, 2, 0)?, 0..=length)?;
        let layer = |read| {
            let nodes = graph.layer(read);
            let step = |node, letter| {
                graph.step(node, letter).map_or(DEAD, |next| (next - nodes.end) as u32)
            };
            let next =
                nodes.clone().filter(|_| read < length).map(|node| [step(node, 0), step(node, 1)]);
            Layer {
                ones: origins[nodes.clone()].iter().map(|origin| origin.count).collect(),
                next: next.collect(),
            }
        };
        Ok(Self::new((0..=length).map(layer).collect()))
    }

    fn new(layers: Vec<Layer>) -> Self {
        let mut corners = vec![Vec::from_iter(0..layers[0].ones.len() as u32)];
        for (read, layer) in layers[..layers.len() - 1].iter().enumerate() {
            let all_ones =
                corners[read].last().filter(|&&last| layer.ones[last as usize] == read as u32);
            let by_zero = corners[read].iter().map(|&state| layer.step(state, false));
            let reached = by_zero.chain(all_ones.map(|&state| layer.step(state, true)));
            corners.push(reached.filter(|&state| state != DEAD).collect());
        }
        Self { layers, corners, words_by_weight: OnceLock::new(), prefixes: OnceLock::new() }
    }

    pub(super) fn length(&self) -> usize {
        self.layers.len() - 1
    }

    pub(super) fn states(&self) -> usize {
        self.layers.iter().map(|layer| layer.ones.len() + 1).sum()
    }

    /// The states after each `1^a 0^b` of `read` letters, unless they are dead.
    pub(super) fn corners(&self, read: usize) -> &[u32] {
        &self.corners[read]
    }

    /// The state after `1^ones 0^zeros`.
    pub(super) fn corner(&self, ones: usize, zeros: usize) -> u32 {
        let (corners, layer) = (self.corners(ones + zeros), &self.layers[ones + zeros]);
        let found =
            corners.binary_search_by_key(&ones, |&state| layer.ones[state as usize] as usize);
        found.map_or(DEAD, |index| corners[index])
    }

    /// The state after `prefix`, unless it is dead.
    pub(super) fn read(&self, prefix: &Word) -> Option<u32> {
        let step = |state, (letter, layer): (bool, &Layer)| layer.step(state, letter);
        let state = prefix.letters().zip(&self.layers).fold(self.corner(0, 0), step);
        (state != DEAD).then_some(state)
    }

    /// For each layer in turn, the number of prefixes that reach each state.
    fn count_prefixes(&self) -> impl Iterator<Item = Vec<BigUint>> {
        let start = vec![BigUint::from(1_u8); self.layers[0].ones.len()];
        let mut steps = self.layers.iter().zip(&self.layers[1..]);
        std::iter::successors(Some(start), move |counts| {
            let (layer, following) = steps.next()?;
            let mut reached = vec![BigUint::ZERO; following.ones.len()];
            for (next, count) in layer.next.iter().zip(counts) {
                for &state in next.iter().filter(|&&state| state != DEAD) {
                    reached[state as usize] += count;
                }
            }
            Some(reached)
        })
    }

    pub(super) fn words_by_weight(&self) -> &[BigUint] {
        self.words_by_weight.get_or_init(|| {
            let mut words = vec![BigUint::ZERO; self.layers.len()];
            let counts = self.count_prefixes().last().unwrap_or_default();
            for (&ones, count) in self.layers[self.length()].ones.iter().zip(counts) {
                words[ones as usize] = count;
            }
            words
        })
    }

    pub(super) fn can_keep_prefixes(&self) -> bool {
        let bytes = |(read, layer): (usize, &Layer)| layer.ones.len() * (48 + read / 8);
        self.layers.iter().enumerate().map(bytes).sum::<usize>() <= MAX_PREFIX_BYTES
    }

    /// The number of prefixes of `read` letters that reach each state.
    pub(super) fn prefixes(&self, read: usize) -> &[BigUint] {
        &self.prefixes.get_or_init(|| self.count_prefixes().collect())[read]
    }
}
