//! Subtree sizes, remembered by key.

use std::mem::needs_drop;

use rustc_hash::FxHashMap;

use crate::oracles::{Frame, Oracle};
use crate::traversal::Path;
use crate::verbs::Measure;
use crate::words::{Count, Direction, Key, Result, Watch, Word};

const MAX_BYTES: usize = 512 << 20;
const MAX_STEPS: u64 = 500_000_000;
/// What a big size and a shape take on x86-64. They are spelt out, as a seed's words depend on them.
const BIG_SIZE_BYTES: usize = 24;
const SHAPE_BYTES: usize = 56;
/// A table that has taken this many steps is worth a look ahead.
const SCOUT_AFTER: u64 = 1 << 21;
pub(super) const DESCRIPTION: &str =
    "a table of subtree sizes, whose limit is 512 MiB and 5e8 steps";

/// A size, or `None` if it does not fit `C`. Skipping needs to know no more than that.
type Size<C> = Option<C>;

/// What the table can say about the last frame of a path.
pub(super) enum Lookup<C> {
    Size(Size<C>),
    /// The frame is partly done, but its children have sizes.
    LookInside,
    Unknown,
}

/// What a table takes. Stored counts and seeds depend on whether one fits, so this sum is fixed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    bytes: usize,
    pub(super) steps: u64,
}

impl Cost {
    /// Adds all that one shape with a key of its own takes.
    pub(super) fn add_shape<C, S>(&mut self, frame: &Frame<S>) {
        self.bytes += shape_bytes::<C, S>(frame);
        self.steps += frame.children as u64 + 1;
    }

    pub(super) fn is_past_limit(self) -> bool {
        self.bytes > MAX_BYTES || self.steps > MAX_STEPS
    }
}

/// A lower bound on what the table will have taken when the job in hand ends.
pub(super) type Scout<'a> = &'a dyn Fn() -> Result<Cost>;

#[derive(Debug)]
pub(super) struct SizeTable<C> {
    pub(super) measure: Measure,
    /// Whether every size is taken as 0, to learn in little memory whether the table would fit.
    pub(super) is_trial: bool,
    pub(super) watch: Watch,
    /// The size of all that lies below a node, by its leading 1s. Siblings then share a map.
    by_shape: Vec<FxHashMap<(usize, Key), Size<C>>>,
    /// For the empty key: `rows[s][i]` is the size of children `1..=i + 1` of any node with `s`
    /// leading 1s. Sharing these sums takes the table from cubic time to quadratic.
    rows: Vec<Vec<Size<C>>>,
    cost: Cost,
    expected_steps: u64,
    /// Set once the table has passed a limit, or met a node without a key below one with.
    abandoned: bool,
}

fn plus<C: Count>(a: &Size<C>, b: &Size<C>) -> Size<C> {
    a.as_ref()?.checked_add(b.as_ref()?)
}

impl<C> Default for SizeTable<C> {
    fn default() -> Self {
        let (measure, is_trial, watch, by_shape, rows, cost, expected_steps, abandoned) =
            Default::default();
        Self { measure, is_trial, watch, by_shape, rows, cost, expected_steps, abandoned }
    }
}

impl<C: Count> SizeTable<C> {
    pub(super) fn is_full(&self) -> bool {
        self.cost.is_past_limit()
    }

    pub(super) fn look_up<O: Oracle>(
        &mut self,
        oracle: &O,
        path: &Path<O::State>,
        scout: Scout<'_>,
    ) -> Result<Lookup<C>> {
        let Some(frame) = path.frames.last().filter(|_| !self.abandoned) else {
            return Ok(Lookup::Unknown);
        };
        let Some(key) = key_of(oracle, frame, &path.word) else { return Ok(Lookup::Unknown) };
        if !frame.is_untouched() {
            return Ok(Lookup::LookInside);
        }
        if let Some(size) = self.known(frame, &key) {
            return Ok(Lookup::Size(size));
        }
        let subtree = Path { word: path.word.clone(), frames: vec![frame.clone()] };
        Ok(self.compute(oracle, subtree, key, scout)?.map_or_else(
            || {
                (self.by_shape, self.rows, self.abandoned) = (Vec::new(), Vec::new(), true);
                Lookup::Unknown
            },
            Lookup::Size,
        ))
    }

    fn own_size<S>(&self, frame: &Frame<S>) -> Size<C> {
        let counts = frame.is_kept && !self.is_trial;
        C::from_usize(usize::from(counts) * of_node(self.measure, frame))
    }

    fn known<S>(&self, frame: &Frame<S>, key: &Key) -> Option<Size<C>> {
        if frame.children == 0 {
            return Some(self.own_size(frame));
        }
        if !key.is_empty() {
            let below = self.by_shape.get(frame.ones)?.get(&(frame.zeros, key.clone()))?;
            return Some(plus(below, &self.own_size(frame)));
        }
        let row = self.rows.get(frame.ones)?;
        let sum = row.get(frame.children - 1).or(row.last().filter(|sum| sum.is_none()))?;
        Some(plus(sum, &self.own_size(frame)))
    }

    /// The size of `path`'s one frame, by a depth-first search that enters each shape once.
    fn compute<O: Oracle>(
        &mut self,
        oracle: &O,
        mut path: Path<O::State>,
        key: Key,
        scout: Scout<'_>,
    ) -> Result<Option<Size<C>>> {
        // For each frame: its key, and the size of the children taken so far.
        let mut open = vec![(key, Some(C::zero()))];
        while let (Some(frame), Some((key, sum))) = (path.frames.last_mut(), open.last()) {
            if self.is_full() {
                break;
            }
            self.cost.steps += 1;
            if self.cost.steps.is_multiple_of(1 << 12) {
                let left = || self.expected_steps.checked_sub(self.cost.steps);
                self.watch.advance_with(1 << 12, left)?;
            }
            // Where sizes may overflow, the table stops early, and so stays below the scout's bound.
            let may_overflow = || !needs_drop::<C>() && path.word.len() >= 8 * size_of::<C>();
            if self.cost.steps == SCOUT_AFTER && !may_overflow() {
                match scout()? {
                    cost if cost.is_past_limit() => self.cost = cost,
                    cost => self.expected_steps = cost.steps,
                }
            }
            let next_child = if key.is_empty() {
                let summed = self.rows.get(frame.ones).map_or(0, Vec::len);
                self.known(frame, key).is_none().then_some(summed + 1)
            } else {
                sum.as_ref().and_then(|_| frame.take_child(Direction::default()))
            };
            let size = if let Some(number) = next_child {
                path.enter(oracle, number)?;
                let child = &path.frames[open.len()];
                let Some(key) = key_of(oracle, child, &path.word) else { break };
                let Some(size) = self.known(child, &key) else {
                    open.push((key, Some(C::zero())));
                    continue;
                };
                size
            } else {
                let Some((key, sum)) = open.pop() else { break };
                self.close(frame, key, sum)
            };
            path.leave();
            match (path.frames.last(), open.last_mut()) {
                (Some(parent), Some((key, _))) if key.is_empty() => self.extend_row(parent, &size),
                (_, Some((_, sum))) => *sum = plus(sum, &size),
                (_, None) => return Ok(Some(size)),
            }
        }
        Ok(None)
    }

    fn close<S>(&mut self, frame: &Frame<S>, key: Key, sum: Size<C>) -> Size<C> {
        if key.is_empty() {
            return self.known(frame, &key).flatten();
        }
        self.cost.bytes += shape_bytes::<C, S>(frame);
        let size = plus(&sum, &self.own_size(frame));
        if self.by_shape.len() <= frame.ones {
            self.by_shape.resize_with(frame.ones + 1, FxHashMap::default);
        }
        self.by_shape[frame.ones].insert((frame.zeros, key), sum);
        size
    }

    fn extend_row<S>(&mut self, parent: &Frame<S>, child_size: &Size<C>) {
        if self.rows.len() <= parent.ones {
            self.rows.resize(parent.ones + 1, Vec::new());
        }
        let row = &mut self.rows[parent.ones];
        row.push(row.last().map_or_else(|| child_size.clone(), |sum| plus(sum, child_size)));
        self.cost.bytes += entry_bytes::<C, S>(parent);
    }
}

/// What a node's own word adds to a total.
pub(super) fn of_node<S>(measure: Measure, frame: &Frame<S>) -> usize {
    match measure {
        Measure::Words => 1,
        Measure::CriticalPrefixes => frame.ones + frame.zeros,
    }
}

/// A leaf's subtree depends on nothing, so the oracle is not asked.
fn key_of<O: Oracle>(oracle: &O, frame: &Frame<O::State>, word: &Word) -> Option<Key> {
    if frame.children == 0 {
        Some(Key::empty())
    } else {
        oracle.key(frame.node(word), &frame.state)
    }
}

/// Allows a big integer one bit for each letter before the suffix.
fn entry_bytes<C, S>(frame: &Frame<S>) -> usize {
    if needs_drop::<C>() {
        2 * BIG_SIZE_BYTES + (frame.ones + frame.zeros) / 8
    } else {
        4 * size_of::<C>()
    }
}

/// A hash table holds up to twice the room that it uses.
fn shape_bytes<C, S>(frame: &Frame<S>) -> usize {
    2 * SHAPE_BYTES + entry_bytes::<C, S>(frame)
}
