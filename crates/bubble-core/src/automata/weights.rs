//! The number of binary words of each weight, by dynamic programming that keeps two layers at a time.
//!
//! Unlike a [split](Graph::split), it builds no graph, and it knows its work before it begins.

use std::ops::{Range, RangeInclusive};

use num_bigint::BigUint;

use super::graph::Graph;
use super::numbers::{add, to_big};
use crate::words::Progress;

/// So many additions of limbs take some seconds.
const MAX_STEPS: u64 = 6_000_000_000;
/// The limbs of one layer.
const MAX_LIMBS: u64 = 1 << 25;

/// The numbers of the prefixes that reach a layer, by node and weight.
struct Layer {
    /// For each node, where its numbers begin among the `limbs`.
    starts: Vec<usize>,
    /// The limbs of one number.
    width: usize,
    limbs: Vec<u64>,
}

impl Graph {
    /// The number of words of each of these weights, unless that is too much work.
    pub(super) fn words_by_weight(&self, weights: RangeInclusive<usize>) -> Option<Vec<BigUint>> {
        let mut words = vec![BigUint::ZERO; weights.clone().count()];
        let spans = self.prefix_weights(&weights);
        let span = |node: usize| spans[node].start as usize..spans[node].end as usize;
        // A prefix is a choice of places for its rarer letter, and a place takes at most 17 bits.
        let width = |read: usize| {
            let rarer = self.layer(read).map(span).filter(|span| !span.is_empty());
            let rarer = rarer.map(|span| (span.end - 1).min(read - span.start)).max();
            read.min(17 * rarer.unwrap_or(0)) / 64 + 1
        };
        let mut steps = 0_u64;
        for read in 0..=self.length() {
            let numbers: u64 = self.layer(read).map(|node| span(node).len() as u64).sum();
            steps += 2 * numbers * (width(read) as u64 + 4);
            if numbers * width(read) as u64 > MAX_LIMBS || steps > MAX_STEPS {
                return None;
            }
        }
        let zeros = |read: usize| {
            let (width, mut end) = (width(read), 0);
            let starts = Vec::from_iter(self.layer(read).map(|node| {
                end += span(node).len() * width;
                end - span(node).len() * width
            }));
            Layer { starts, width, limbs: vec![0; end] }
        };
        let mut layer = zeros(0);
        layer.limbs.fill(1);
        for read in 0..self.length() {
            Progress::abandon_point();
            let mut next = zeros(read + 1);
            let shared = layer.width.min(next.width);
            for (node, start) in self.layer(read).zip(layer.starts) {
                for (letter, target) in self.edges(node) {
                    let sums = &mut next.limbs[next.starts[target - self.layer(read + 1).start]..];
                    for (weight, number) in span(node).zip(layer.limbs[start..].chunks(layer.width))
                    {
                        let weight = weight + usize::from(letter);
                        if span(target).contains(&weight) {
                            let place = (weight - span(target).start) * next.width;
                            add(&mut sums[place..][..next.width], &number[..shared]);
                        }
                    }
                }
            }
            layer = next;
        }
        for (node, start) in self.layer(self.length()).zip(layer.starts) {
            for (weight, number) in span(node).zip(layer.limbs[start..].chunks(layer.width)) {
                words[weight - weights.start()] += to_big(number);
            }
        }
        Some(words)
    }

    /// For each node, a range that holds the weight of every prefix that reaches it in a word of these weights.
    fn prefix_weights(&self, weights: &RangeInclusive<usize>) -> Vec<Range<u32>> {
        // The least and the greatest weight of the endings from each node, and then of the prefixes up to it.
        let mut endings = vec![(0, 0); self.nodes()];
        for node in (0..self.nodes()).rev() {
            let with_letter = |(letter, next): (u8, usize)| {
                let (least, most): (u32, u32) = endings[next];
                (least + u32::from(letter), most + u32::from(letter))
            };
            let all = self.edges(node).map(with_letter).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
            endings[node] = all.unwrap_or_default();
        }
        let mut prefixes = vec![(u32::MAX, 0); self.nodes()];
        prefixes.iter_mut().take(1).for_each(|start| *start = (0, 0));
        for node in 0..self.nodes() {
            let (least, most) = prefixes[node];
            for (letter, next) in self.edges(node) {
                let known = &mut prefixes[next];
                *known =
                    (known.0.min(least + u32::from(letter)), known.1.max(most + u32::from(letter)));
            }
        }
        let (first, end) = (*weights.start() as u32, *weights.end() as u32 + 1);
        let span = |(prefix, ending): ((u32, u32), (u32, u32))| {
            prefix.0.max(first.saturating_sub(ending.1))
                ..(prefix.1 + 1).min(end.saturating_sub(ending.0))
        };
        prefixes.into_iter().zip(endings).map(span).collect()
    }
}
