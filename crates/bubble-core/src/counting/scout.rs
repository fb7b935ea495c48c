//! A quick proof that a table of keys would pass its limits.
//!
//! A table enters every child of every shape. A few children of each lead to most of the same
//! shapes in a small part of the time, and what those would cost is a lower bound.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::table::Cost;
use crate::oracles::{Frame, Oracle};
use crate::traversal::{Path, Plan};
use crate::words::{Result, Watch, mix};

/// The fewest children of a shape that are tried.
const BREADTH: usize = 4;
const MAX_STEPS: usize = 30_000_000;

struct Search<'a> {
    /// Hashes only: a collision loses a shape, and the bound still holds.
    seen: FxHashSet<u64>,
    cost: Cost,
    steps: usize,
    watch: &'a Watch,
}

/// At least what a table in `C` takes for the last frame of `path`, and then for `plan`.
pub(super) fn least_cost<C, O: Oracle>(
    oracle: &O,
    path: &Path<O::State>,
    plan: Option<&Plan<O::State>>,
    watch: &Watch,
) -> Result<Cost> {
    let mut search = Search { seen: FxHashSet::default(), cost: Cost::default(), steps: 0, watch };
    let (mut next, mut plan) = (Some(path.clone()), plan.cloned());
    while let Some(path) = next.filter(|_| search.goes_on()) {
        search.below::<C, O>(oracle, path)?;
        next = plan.as_mut().map(|plan| plan.next(oracle)).transpose()?.flatten();
    }
    Ok(search.cost)
}

impl Search<'_> {
    fn goes_on(&self) -> bool {
        self.steps < MAX_STEPS && !self.cost.is_past_limit()
    }

    fn below<C, O: Oracle>(&mut self, oracle: &O, mut path: Path<O::State>) -> Result<()> {
        // For each frame from the first's depth on, how many children were tried and may be.
        let (mut tried, mut shapes_at_depth) = (vec![(0, usize::MAX)], Vec::new());
        while let (Some(frame), Some((turn, breadth))) = (path.frames.last(), tried.last_mut())
            && self.goes_on()
        {
            let Some(number) = self.pick(frame, *turn, *breadth) else {
                tried.pop();
                path.leave();
                continue;
            };
            (*turn, self.steps) = (*turn + 1, self.steps + 1);
            if self.steps.is_multiple_of(1 << 12) {
                self.watch.check()?;
            }
            path.enter(oracle, number)?;
            let child = &path.frames[path.frames.len() - 1];
            let key =
                (child.children > 0).then(|| oracle.key(child.node(&path.word), &child.state));
            let hash = |key| mix(FxBuildHasher.hash_one((child.ones, child.zeros, key)));
            if key.flatten().is_some_and(|key| !key.is_empty() && self.seen.insert(hash(key))) {
                self.cost.add_shape::<C, O::State>(child);
                // Where shapes are few, each may be the only way to others.
                shapes_at_depth.resize(shapes_at_depth.len().max(tried.len()), 0);
                let shapes = &mut shapes_at_depth[tried.len() - 1];
                *shapes += 1;
                tried.push((0, BREADTH.max(8 * child.children / *shapes)));
            } else {
                path.leave();
            }
        }
        Ok(())
    }

    /// The last two children, whose keys vary most, and then any.
    fn pick<S>(&self, frame: &Frame<S>, turn: usize, breadth: usize) -> Option<usize> {
        let count = frame.todo.len();
        let from_last = match turn {
            _ if turn >= count.min(breadth) => return None,
            _ if turn < 2 || count <= breadth => turn,
            _ => mix(self.steps as u64) as usize % count,
        };
        Some(frame.todo.end - 1 - from_last)
    }
}
