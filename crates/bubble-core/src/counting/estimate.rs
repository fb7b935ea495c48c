//! Knuth's estimate of a tree's size from random paths (1975), to refuse hopeless walks at once.
//!
//! Each probe is unbiased, so a large overestimate is rare. An underestimate only lets a long
//! walk begin.

use std::ops::Range;

use crate::cursor::Cursor;
use crate::number::mix;
use crate::path::Path;
use crate::{Oracle, Result};

const PROBES: u64 = 24;

/// The words that `cursor` has left. It stops at any figure above `enough`.
pub(super) fn remaining<O: Oracle>(
    oracle: &O,
    cursor: &Cursor<O::State>,
    enough: f64,
) -> Result<f64> {
    let mut plan = cursor.plan.clone();
    let shards = plan.shard.take().map_or(1.0, |shard| shard.total() as f64);
    let mut words = of_path(oracle, cursor.path.clone(), enough)?;
    while words <= enough
        && let Some(path) = plan.next(oracle)?
    {
        words += of_path(oracle, path, enough * shards)? / shards;
    }
    Ok(words)
}

/// The words that `path` has left. It stops at any figure above `enough`.
pub(super) fn of_path<O: Oracle>(oracle: &O, mut path: Path<O::State>, enough: f64) -> Result<f64> {
    let mut words = 0.0;
    while words <= enough
        && let Some(frame) = path.frames.last()
    {
        // Probes that favour large subtrees suit languages that hold a fair share of all words.
        // Even ones suit those that keep close to the root.
        let mut means = [0.0, 0.0];
        for (mean, favour_large) in means.iter_mut().zip([true, false]) {
            for seed in 0..PROBES {
                let start = Path { word: path.word.clone(), frames: vec![frame.clone()] };
                let enough = (enough - *mean) * PROBES as f64;
                *mean += probe(oracle, start, favour_large, seed, enough)? / PROBES as f64;
            }
        }
        words += f64::from(frame.unvisited) + means[0].max(means[1]);
        path.leave();
    }
    Ok(words)
}

/// Follows one random path down; each node on it stands for all that were as likely.
fn probe<O: Oracle>(
    oracle: &O,
    Path { mut word, mut frames }: Path<O::State>,
    favour_large: bool,
    mut seed: u64,
    enough: f64,
) -> Result<f64> {
    let Some(mut frame) = frames.pop() else { return Ok(0.0) };
    let (mut stands_for, mut below) = (1.0, 0.0);
    while !frame.todo.is_empty() && below <= enough {
        seed = mix(seed ^ frame.ones as u64);
        let fraction = (seed >> 11) as f64 / (1_u64 << 53) as f64;
        let ones = if favour_large { frame.ones } else { 1 };
        let (number, chance) = choose_child(ones, frame.todo.clone(), fraction);
        stands_for /= chance;
        below += stands_for;
        frame = frame.child(oracle, &mut word, number)?;
    }
    Ok(below)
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
