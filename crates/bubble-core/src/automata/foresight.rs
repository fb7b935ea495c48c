//! Foreseeing that the graph of a content is past the limit, which takes seconds and a gigabyte to build.
//!
//! That graph has a node for each content of a prefix and each node of the whole graph that such a prefix
//! reaches in a word. Random words show some of those, so the estimate errs on the low side, and a graph that
//! would fit is not refused.

use super::exact_size::cells_of;
use super::graph::{Graph, MAX_EDGES, MAX_NODES};
use crate::words::mix;

/// How many contents of prefixes are drawn, and the most words that are tried for each.
const PREFIXES: usize = 128;
const MAX_TRIES: usize = 32;
/// About how many edges all tries together may look at.
const STEPS: usize = 1 << 22;
/// The search ends if so many contents have shown no word at all.
const BARREN_PREFIXES: usize = 48;
/// A graph that fits is taken for too large with a chance below this.
const DOUBT: f64 = 1e-7;
/// A graph that seems to have this many nodes takes so long to build that its size is first found exactly.
const NEAR_NODES: f64 = (MAX_NODES / 6) as f64;
/// A try that is stuck takes back so many letters, and does that up to so many times.
const TAKEN_BACK: usize = 10;
const RETREATS: usize = 12;
/// A letter's urgency grows up to this.
const MAX_URGENCY: usize = 1 << 10;

/// Random tries at paths with a given content.
struct Tries {
    seed: u64,
    /// A letter that the language makes rare is left over when a try gets stuck. Later tries take it more often.
    urgency: [usize; 256],
}

impl Graph {
    /// Whether the graph of the words with these letters, each with how often it occurs, is surely too large.
    pub(super) fn is_content_too_large(&self, content: &[(u8, usize)]) -> bool {
        self.foresee(content).unwrap_or_else(|| matches!(self.content_nodes(content), Some(Err(_))))
    }

    /// The same by random words alone. `None` if the graph seems near the limit.
    pub(super) fn foresee(&self, content: &[(u8, usize)]) -> Option<bool> {
        let prefixes = cells_of(content);
        if prefixes * (self.widest() * content.len()) as f64 <= MAX_NODES as f64 {
            return Some(false);
        }
        let tries = (STEPS / PREFIXES / (self.length() * content.len()).max(1)).clamp(1, MAX_TRIES);
        let mut random = Tries { seed: 0, urgency: [1; 256] };
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for drawn in 1..=PREFIXES {
            let mut halves = [[0; 256]; 2];
            for &(letter, count) in content {
                let first = draw(&mut random.seed, count + 1);
                (halves[0][usize::from(letter)], halves[1][usize::from(letter)]) =
                    (first, count - first);
            }
            let mut middle = None;
            let mut found = Vec::from_iter((0..tries).filter_map(|_| {
                middle = random.path(self, 0, halves[0]).map(|(node, _)| node).or(middle);
                Some((middle?, random.path(self, middle?, halves[1])?.1))
            }));
            found.sort_unstable();
            found.dedup();
            edges.push(found.len() as f64);
            nodes.push(found.chunk_by(|a, b| a.0 == b.0).count() as f64);
            // If the graph fitted, so few contents would have a node that even a few among these would be a wonder.
            let with_word = nodes.iter().filter(|&&own| own > 0.0).count();
            let expected = PREFIXES as f64 * MAX_NODES as f64 / prefixes;
            if (1..=with_word).map(|found| expected / found as f64).product::<f64>() < DOUBT {
                return Some(true);
            } else if with_word == 0 && drawn == BARREN_PREFIXES {
                return Some(false);
            }
        }
        let is_past = prefixes * least_mean(&nodes) > MAX_NODES as f64
            || prefixes * least_mean(&edges) > MAX_EDGES as f64;
        let is_near = prefixes * nodes.iter().sum::<f64>() / PREFIXES as f64 > NEAR_NODES;
        (is_past || !is_near).then_some(is_past)
    }
}

impl Tries {
    /// The end and the first letter of a path that has each letter so often, unless the try gets stuck.
    fn path(
        &mut self,
        graph: &Graph,
        mut node: usize,
        mut left: [usize; 256],
    ) -> Option<(usize, Option<u8>)> {
        let length = left.iter().sum();
        // Each letter so far, with the node before it.
        let mut steps = Vec::<(u8, usize)>::with_capacity(length);
        let mut retreats = 0;
        while steps.len() < length {
            let share = |letter: u8| left[usize::from(letter)] * self.urgency[usize::from(letter)];
            let shares: usize = graph.edges(node).map(|(letter, _)| share(letter)).sum();
            let mut drawn = draw(&mut self.seed, shares.max(1));
            let taken = graph.edges(node).find(|&(letter, _)| {
                drawn.checked_sub(share(letter)).map(|rest| drawn = rest).is_none()
            });
            if let Some((letter, next)) = taken {
                left[usize::from(letter)] -= 1;
                steps.push((letter, std::mem::replace(&mut node, next)));
            } else if retreats < RETREATS {
                retreats += 1;
                for (letter, before) in steps.drain(steps.len().saturating_sub(TAKEN_BACK)..).rev()
                {
                    left[usize::from(letter)] += 1;
                    node = before;
                }
            } else {
                for (urgency, left) in self.urgency.iter_mut().zip(left) {
                    *urgency =
                        if left > 0 { MAX_URGENCY.min(2 * *urgency) } else { urgency.div_ceil(2) };
                }
                return None;
            }
        }
        Some((node, steps.first().map(|&(letter, _)| letter)))
    }
}

/// A number below `bound`.
fn draw(seed: &mut u64, bound: usize) -> usize {
    *seed += 1;
    (mix(*seed) % bound as u64) as usize
}

/// The mean of a sample, less four standard errors.
fn least_mean(sample: &[f64]) -> f64 {
    let size = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / size;
    let squares: f64 = sample.iter().map(|value| (value - mean).powi(2)).sum();
    mean - 4.0 * squares.sqrt() / size
}
