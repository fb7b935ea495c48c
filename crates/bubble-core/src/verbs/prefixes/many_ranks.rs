//! Lexicographic ranks of many words at once, where they fit a machine word.
//!
//! Each letter of a word waits for a load from the table, so several words take their steps in turn.

use std::fmt;

use super::keys::graph_of;
use super::place::Place;
use crate::automata::Graph;
use crate::verbs::seam::Source;
use crate::words::{Order, Result};

/// Fewer jobs than this do not pay for the table.
const FEWEST_JOBS: usize = 2000;
const MAX_GRAPH_BYTES: usize = 8 << 20;
const MAX_STEPS: usize = 1 << 20;
const INTERLEAVED: usize = 8;

/// The ranks of a whole listing in lexicographic order. Words have a byte for each letter, as they come out.
pub struct ManyRanks {
    length: usize,
    alphabet: usize,
    /// A row for each node of the graph, and a last one for a prefix that no word has.
    steps: Vec<Step>,
    total: u64,
    is_reversed: bool,
}

/// What one letter does at one node.
#[derive(Clone, Copy)]
struct Step {
    /// The endings that begin with a smaller letter.
    smaller: u64,
    /// Where the row of the next node begins.
    next: usize,
}

impl ManyRanks {
    /// The table for so many ranks or words, if the listing has a small one and they are enough to pay for it.
    ///
    /// # Errors
    /// If the job is cancelled.
    pub fn new(source: &impl Source, jobs: usize) -> Result<Option<Self>> {
        let options = source.options();
        let is_whole =
            options.order == Order::Lex && options.after.is_none() && options.shard.is_none();
        let reader = (is_whole && jobs >= FEWEST_JOBS && source.all_words() < 1e30)
            .then(|| source.reader())
            .flatten();
        let start = |reader| Place::start(&reader, source.word_length(), source.letter_limits());
        let Some(place) = reader.filter(|reader| !reader.is_loose).and_then(start) else {
            return Ok(None);
        };
        let graph = graph_of(place, MAX_GRAPH_BYTES, &options.watch)?;
        Ok(graph.and_then(|graph| {
            Self::of_graph(&graph, source.alphabet(), options.dual, options.reversed)
        }))
    }

    fn of_graph(graph: &Graph, alphabet: usize, is_dual: bool, is_reversed: bool) -> Option<Self> {
        let dead = Some(graph.nodes() * alphabet).filter(|dead| (1..=MAX_STEPS).contains(dead))?;
        let mut steps = vec![Step { smaller: 0, next: dead }; dead + alphabet];
        let mut endings = vec![1_u64; graph.nodes()];
        for node in (0..graph.layer(graph.length()).start).rev() {
            let mut smaller = 0_u64;
            for printed in 0..alphabet {
                let next =
                    graph.step(node, if is_dual { alphabet - 1 - printed } else { printed } as u8);
                steps[node * alphabet + printed] =
                    Step { smaller, next: next.map_or(dead, |next| next * alphabet) };
                smaller = smaller.checked_add(next.map_or(0, |next| endings[next]))?;
            }
            endings[node] = smaller;
        }
        Some(Self { length: graph.length(), alphabet, steps, total: endings[0], is_reversed })
    }

    /// Turns a rank in rising order into one in the listing's direction, or back.
    fn directed(&self, rank: u64) -> u64 {
        if self.is_reversed { self.total - 1 - rank } else { rank }
    }

    /// The rank of each word, or `None` for one that is not listed.
    ///
    /// # Panics
    /// If a word is too short, or has a letter outside the alphabet.
    pub fn rank_each(&self, words: &[Vec<u8>]) -> Vec<Option<u64>> {
        let dead = self.steps.len() - self.alphabet;
        let mut ranks = Vec::with_capacity(words.len());
        for group in words.chunks(INTERLEAVED) {
            let words: [_; INTERLEAVED] =
                std::array::from_fn(|lane| &group[lane % group.len()][..self.length]);
            let mut lanes = [Step { smaller: 0, next: 0 }; INTERLEAVED];
            for place in 0..self.length {
                for (lane, word) in lanes.iter_mut().zip(words) {
                    let step = self.steps[lane.next + usize::from(word[place])];
                    *lane = Step { smaller: lane.smaller + step.smaller, next: step.next };
                }
            }
            ranks.extend(
                lanes[..group.len()]
                    .iter()
                    .map(|lane| (lane.next != dead).then(|| self.directed(lane.smaller))),
            );
        }
        ranks
    }

    /// The word of each rank, or `None` past the end.
    pub fn unrank_each(&self, ranks: &[u64]) -> Vec<Option<Vec<u8>>> {
        let mut words = Vec::with_capacity(ranks.len());
        let mut letters = vec![0; INTERLEAVED * self.length];
        for group in ranks.chunks(INTERLEAVED) {
            let start = |lane: usize| Step {
                smaller: self.directed(group[lane % group.len()].min(self.total - 1)),
                next: 0,
            };
            let mut lanes: [_; INTERLEAVED] = std::array::from_fn(start);
            for place in 0..self.length {
                for (number, lane) in lanes.iter_mut().enumerate() {
                    let row = &self.steps[lane.next..][..self.alphabet];
                    let letter = match row {
                        [_, one] => usize::from(one.smaller <= lane.smaller),
                        _ => row[1..].iter().filter(|step| step.smaller <= lane.smaller).count(),
                    };
                    letters[number * self.length + place] = letter as u8;
                    *lane = Step {
                        smaller: lane.smaller - row[letter].smaller,
                        next: row[letter].next,
                    };
                }
            }
            let word = |(number, &rank): (usize, &u64)| {
                (rank < self.total).then(|| letters[number * self.length..][..self.length].to_vec())
            };
            words.extend(group.iter().enumerate().map(word));
        }
        words
    }
}

impl fmt::Debug for ManyRanks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ManyRanks").field("total", &self.total).finish_non_exhaustive()
    }
}
