//! Knuth's estimate of a tree's size from random paths (1975), to refuse hopeless walks at once.
//!
//! Each probe is unbiased, so a large overestimate is rare. An underestimate only lets a long
//! walk begin.

use std::ops::Range;

use crate::oracles::{Frame, Oracle, swap};
use crate::traversal::{Path, TreeWalk};
use crate::verbs::Estimate;
use crate::words::{Progress, Result, Word, mix};

/// A filter's probe looks at every child, which takes too long in words longer than this.
const LONG_WORD: usize = 2048;

/// How many probes an estimate takes, and how many children of a filter's node they look at.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    probes: u64,
    most_children: usize,
}

impl Effort {
    /// Seeds depend on the estimates of this one.
    pub(crate) const FULL: Self = Self { probes: 24, most_children: usize::MAX };
    pub(crate) const SLIGHT: Self = Self { probes: 1, most_children: 128 };

    /// What is needed to tell whether there are more than `enough` nodes.
    pub(crate) fn needed(oracle: &impl Oracle, length: usize, enough: f64) -> Self {
        let is_costly = oracle.is_filtered() && length > LONG_WORD && enough < u64::MAX as f64;
        if is_costly { Self::SLIGHT } else { Self::FULL }
    }
}

fn add(total: &mut Estimate, other: Estimate, divisor: f64) {
    total.nodes += other.nodes / divisor;
    total.words += other.words / divisor;
}

/// What `walk` has left to pass. It stops at any number of nodes above `enough`.
pub(crate) fn remaining<O: Oracle>(
    oracle: &O,
    walk: &TreeWalk<O::State>,
    enough: f64,
    effort: Effort,
) -> Result<Estimate> {
    let TreeWalk { mut path, paused_at, mut plan, spares_later_trees, .. } = walk.clone();
    path.catch_up(oracle, paused_at)?;
    let shards = plan.shard.take().map_or(1.0, |shard| shard.total() as f64);
    let mut total = of_path(oracle, path, enough, effort)?;
    while total.nodes <= enough
        && !spares_later_trees
        && let Some(path) = plan.next(oracle)?
    {
        add(&mut total, of_path(oracle, path, enough * shards, effort)?, shards);
    }
    Ok(total)
}

/// What `path` has left. It stops at any number of nodes above `enough`.
pub(super) fn of_path<O: Oracle>(
    oracle: &O,
    mut path: Path<O::State>,
    enough: f64,
    Effort { probes, most_children }: Effort,
) -> Result<Estimate> {
    let mut total = Estimate::default();
    while total.nodes <= enough
        && let Some(frame) = path.frames.last()
    {
        // Probes that favour large subtrees suit languages that hold a fair share of all words.
        // Even ones suit those that keep close to the root.
        let mut means = [Estimate::default(); 2];
        for (mean, favour_large) in means.iter_mut().zip([true, false]) {
            for seed in 0..probes {
                let start = Path { word: path.word.clone(), frames: vec![frame.clone()] };
                let enough = (enough - mean.nodes) * probes as f64;
                add(
                    mean,
                    probe(oracle, start, favour_large, most_children, seed, enough)?,
                    probes as f64,
                );
            }
        }
        total.nodes += f64::from(frame.unvisited) + means[0].nodes.max(means[1].nodes);
        total.words += f64::from(frame.unvisited) + means[0].words.max(means[1].words);
        path.leave();
    }
    Ok(total)
}

/// Follows one random path down; each node on it stands for all that were as likely.
fn probe<O: Oracle>(
    oracle: &O,
    Path { mut word, mut frames }: Path<O::State>,
    favour_large: bool,
    most_children: usize,
    mut seed: u64,
    enough: f64,
) -> Result<Estimate> {
    let mut below = Estimate::default();
    let Some(mut frame) = frames.pop() else { return Ok(below) };
    let mut stands_for = 1.0;
    while !frame.todo.is_empty() && below.nodes <= enough {
        Progress::abandon_point();
        seed = mix(seed ^ frame.ones as u64);
        let fraction = (seed >> 11) as f64 / (1_u64 << 53) as f64;
        let ones = if favour_large { frame.ones } else { 1 };
        let (mut number, mut chance) = choose_child(ones, frame.todo.clone(), fraction);
        // A filter may cut off most children, and probes that end there would miss the tree.
        if oracle.is_filtered() {
            let stride = frame.todo.len().div_ceil(most_children);
            let (inner, kept_leaves) = inner_children(oracle, &frame, stride, &mut word)?;
            let stride = if inner.len() > 1 { stride } else { 1 };
            below.nodes +=
                stands_for * frame.todo.len().saturating_sub(stride * inner.len()) as f64;
            below.words += stands_for * kept_leaves as f64;
            stands_for *= stride as f64;
            let Some(&last) = inner.last() else { break };
            (number, chance) = choose_child(ones, last + 1 - inner.len()..last + 1, fraction);
            number = inner[number + inner.len() - last - 1];
        }
        stands_for /= chance;
        frame = frame.child(oracle, &mut word, number)?;
        below.nodes += stands_for;
        below.words += if frame.is_kept { stands_for } else { 0.0 };
    }
    Ok(below)
}

/// Of every `stride`-th child still to be taken, those that have children, and how many others are words.
fn inner_children<O: Oracle>(
    oracle: &O,
    frame: &Frame<O::State>,
    stride: usize,
    word: &mut Word,
) -> Result<(Vec<usize>, usize)> {
    let (mut inner, mut kept_leaves) = (Vec::new(), 0);
    let barren = oracle.barren_children(frame.node(word), &frame.state);
    for number in
        (frame.todo.start.max(barren.saturating_add(1))..frame.todo.end).rev().step_by(stride)
    {
        match frame.child(oracle, word, number)? {
            Frame { children: 0, is_kept, .. } => kept_leaves += usize::from(is_kept),
            _ => inner.push(number),
        }
        swap(word, frame.ones, number);
    }
    inner.reverse();
    Ok((inner, kept_leaves))
}

/// Picks a child in proportion to its size in the full tree, and gives the chance of that pick.
fn choose_child(ones: usize, numbers: Range<usize>, fraction: f64) -> (usize, f64) {
    let sizes = numbers.clone().rev().scan(1.0, |size, number| {
        let own = *size;
        *size *= number as f64 / (ones - 1 + number) as f64;
        (own > 1e-12).then_some((number, own))
    });
    let total: f64 = sizes.clone().map(|(_, size)| size).sum();
    let mut left = fraction * total;
    let mut reached = sizes.skip_while(|(_, size)| {
        left -= size;
        left >= 0.0
    });
    let (number, size) = reached.next().unwrap_or((numbers.end - 1, 1.0));
    (number, size / total)
}
