//! Foreseeing that the graph of a content is past the limit, which takes seconds and a gigabyte to build.
//!
//! That graph has a node for each content of a prefix and each node of the whole graph that such a prefix
//! reaches in a word. Random words show some of those, so the estimate errs on the low side, and a graph that
//! would fit is not refused.

use super::graph::{Graph, MAX_EDGES, MAX_NODES};
use crate::words::mix;

/// How many contents of prefixes are drawn, and the most words that are tried for each.
const PREFIXES: usize = 128;
const MAX_TRIES: usize = 32;
/// About how many edges all tries together may look at.
const STEPS: usize = 1 << 22;
/// Fewer contents with a word than one in this many make no estimate.
const RARE: usize = 8;

impl Graph {
    /// Whether the graph of the words with these letters, each with how often it occurs, is surely too large.
    pub(super) fn is_content_too_large(&self, content: &[(u8, usize)]) -> bool {
        let prefixes: f64 = content.iter().map(|&(_, count)| count as f64 + 1.0).product();
        let widest = (0..=self.length()).map(|read| self.layer(read).len()).max().unwrap_or(0);
        if prefixes * (widest * content.len()) as f64 <= MAX_NODES as f64 {
            return false;
        }
        let tries = (STEPS / PREFIXES / (self.length() * content.len()).max(1)).clamp(1, MAX_TRIES);
        let (mut seed, mut nodes, mut edges) = (0, Vec::new(), Vec::new());
        for drawn in 1..=PREFIXES {
            let mut halves = [[0; 256]; 2];
            for &(letter, count) in content {
                let first = draw(&mut seed, count + 1);
                (halves[0][usize::from(letter)], halves[1][usize::from(letter)]) =
                    (first, count - first);
            }
            let mut found = Vec::from_iter((0..tries).filter_map(|_| {
                let (node, _) = self.random_path(0, halves[0], &mut seed)?;
                Some((node, self.random_path(node, halves[1], &mut seed)?.1))
            }));
            found.sort_unstable();
            found.dedup();
            edges.push(found.len() as f64);
            nodes.push(found.chunk_by(|a, b| a.0 == b.0).count() as f64);
            if drawn % (2 * RARE) == 0
                && RARE * nodes.iter().filter(|&&own| own > 0.0).count() < drawn
            {
                return false;
            }
        }
        prefixes * least_mean(&nodes) > MAX_NODES as f64
            || prefixes * least_mean(&edges) > MAX_EDGES as f64
    }

    /// The end and the first letter of a path that has each letter so often, unless a random try gets stuck.
    fn random_path(
        &self,
        mut node: usize,
        mut left: [usize; 256],
        seed: &mut u64,
    ) -> Option<(usize, Option<u8>)> {
        let mut first = None;
        for _ in 0..left.iter().sum() {
            let shares: usize = self.edges(node).map(|(letter, _)| left[usize::from(letter)]).sum();
            let mut drawn = draw(seed, shares.max(1));
            let (letter, next) = self.edges(node).find(|&(letter, _)| {
                drawn.checked_sub(left[usize::from(letter)]).map(|rest| drawn = rest).is_none()
            })?;
            left[usize::from(letter)] -= 1;
            (node, first) = (next, first.or(Some(letter)));
        }
        Some((node, first))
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
