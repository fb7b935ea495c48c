//! Measuring and skipping the words that a cursor has left.

use std::ops::ControlFlow::{Break, Continue};

use super::formulas::Formulas;
use super::table::{self, Lookup, Table};
use super::{estimate, sized};
use crate::combinators::walk;
use crate::counting::{Measure, Tally};
use crate::listings::{Cursor, EachBlock};
use crate::oracles::{Oracle, Settings};
use crate::traversal::{Path, Sink};
use crate::words::{Block, Count, Error, Result, add, approximate_binomial};

/// Fewer words than this are passed sooner than a table is built.
const SHORT_SKIP: u128 = 1 << 12;
/// A formula may take long itself, so it is asked only before a skip of at least this.
const LONG_SKIP: u128 = 1 << 22;

/// Measures and skips what is left of cursors over one language and length.
#[derive(Debug)]
pub(crate) struct Counter<C> {
    measure: Measure,
    table: Table<C>,
    pub(super) use_formulas: bool,
    pub(super) walk_limit: Option<u64>,
    formulas: Formulas,
}

/// The limit of `settings`, unless even all binary words of its weights would keep within it.
pub(super) fn binding_walk_limit(settings: &Settings) -> Option<u64> {
    let mut bound = 0.0;
    let exceeds = settings.tree_weights().any(|weight| {
        bound += approximate_binomial(settings.length, weight);
        bound > settings.walk_limit as f64
    });
    exceeds.then_some(settings.walk_limit)
}

impl<C: Count> Counter<C> {
    pub(super) fn new(measure: Measure, settings: &Settings) -> Self {
        Self { walk_limit: binding_walk_limit(settings), ..Self::unlimited(measure) }
    }

    pub(super) fn unlimited(measure: Measure) -> Self {
        Self {
            measure,
            table: Table::new(measure),
            use_formulas: measure == Measure::Words,
            walk_limit: None,
            formulas: Formulas::default(),
        }
    }

    /// The measure of all words still to come.
    pub(crate) fn measure<O: Oracle>(
        &mut self,
        oracle: &O,
        mut cursor: Cursor<O::State>,
    ) -> Result<C> {
        let mut total = C::zero();
        let length = cursor.plan.length;
        let sizes = if self.measure == Measure::Words { oracle.sizes(length) } else { None };
        // Sizes step from one weight to the next, where a formula would start afresh for each.
        if self.use_formulas && (sizes.is_none() || cursor.plan.runs_of_weights().len() <= 2) {
            cursor.plan.offer_weights(|weights| {
                let Some(count) = self.formulas.ask(oracle, length, weights) else {
                    return Ok(false);
                };
                total = add(&total, &count?)?;
                Ok(true)
            })?;
        }
        let mut tally = Tally::new(self.measure);
        let Continue(()) = tally.block(cursor.held.take(usize::MAX));
        if let Some(mut sizes) = sizes {
            total = add(&total, &sized::measure(oracle, &mut sizes, &mut cursor)?.convert()?)?;
        }
        let (mut walk_limit, direction) = (self.walk_limit, cursor.plan.direction);
        while cursor.refill(oracle)? {
            match self.table.look_up(oracle, &cursor.path)? {
                Lookup::Size(size) => {
                    total = add(&total, &size.ok_or(Error::Overflow)?)?;
                    cursor.path.leave();
                }
                Lookup::LookInside if cursor.path.take_due_node(direction) => {
                    let Continue(()) = tally.word(&cursor.path.word);
                }
                Lookup::LookInside => cursor.path.step(oracle, direction)?,
                Lookup::Unknown => {
                    if let Some(limit) = walk_limit.take() {
                        let words = estimate::remaining(oracle, &cursor, limit as f64)?.nodes;
                        self.check_walk(words, limit)?;
                    }
                    let floor = cursor.path.frames.len() - 1;
                    let Continue(()) =
                        walk(oracle, &mut cursor.path, floor, &mut cursor.blocks, &mut tally)?;
                }
            }
        }
        add(&total, &tally.total().convert()?)
    }

    /// Drops the next `count` words, or all if there are fewer.
    pub(crate) fn skip<O: Oracle>(
        &mut self,
        oracle: &O,
        cursor: &mut Cursor<O::State>,
        mut count: C,
    ) -> Result<()> {
        let direction = cursor.plan.direction;
        loop {
            let held = cursor.held.take(count.to_usize().unwrap_or(usize::MAX)).heads().len();
            count = count - held.convert()?;
            let rough_count = count.to_u128().unwrap_or(u128::MAX);
            if rough_count >= SHORT_SKIP
                && let Some(mut sizes) = oracle.sizes(cursor.plan.length)
            {
                return sized::skip(oracle, &mut sizes, cursor, count.convert()?);
            }
            if rough_count >= LONG_SKIP
                && let Some(size) = self.next_weight_size(oracle, cursor, rough_count)
                && size <= count
            {
                count = count - size;
                cursor.plan.skip_weight();
                continue;
            }
            if count.is_zero() || !cursor.refill(oracle)? {
                return Ok(());
            }
            let lookup = match rough_count {
                ..SHORT_SKIP => Lookup::Unknown,
                _ => self.table.look_up(oracle, &cursor.path)?,
            };
            match lookup {
                Lookup::Size(Some(size)) if size <= count => {
                    count = count - size;
                    cursor.path.leave();
                }
                Lookup::Unknown => {
                    count = count - self.walk_past(oracle, cursor, rough_count)?.convert()?;
                }
                _ if cursor.path.take_due_node(direction) => count = count - C::one(),
                _ => cursor.path.step(oracle, direction)?,
            }
        }
    }

    /// The size of the tree that `cursor` is about to begin, by formula, unless a skip of `count`
    /// words should end well within that tree.
    fn next_weight_size<O: Oracle>(
        &mut self,
        oracle: &O,
        cursor: &Cursor<O::State>,
        count: u128,
    ) -> Option<C> {
        let (length, weight) = (cursor.plan.length, cursor.plan.next_whole_weight()?);
        if !self.use_formulas || !cursor.path.is_empty() {
            return None;
        }
        if self.formulas.may_be_slow(length) {
            let (tree, far_more) = (Path::root(oracle, length, weight).ok()?, 16.0 * count as f64);
            if estimate::of_path(oracle, tree, far_more).ok()?.words > far_more {
                return None;
            }
        }
        self.formulas.ask(oracle, length, weight..=weight)?.ok()
    }

    /// Passes up to `count` words of the last frame, and says how many. The block that would
    /// overshoot is left with the cursor.
    fn walk_past<O: Oracle>(
        &self,
        oracle: &O,
        cursor: &mut Cursor<O::State>,
        count: u128,
    ) -> Result<u128> {
        let may_be_far =
            |&limit: &u64| count > SHORT_SKIP && (count > limit.into() || oracle.is_filtered());
        if let Some(limit) = self.walk_limit.filter(may_be_far) {
            let ahead = estimate::of_path(oracle, cursor.path.clone(), limit as f64)?;
            self.check_walk(ahead.nodes_to_pass(count as f64), limit)?;
        }
        let mut passed = 0;
        let mut sink = EachBlock(|block: Block<'_>| {
            let with_block = passed + block.heads().len() as u128;
            if with_block > count {
                cursor.held.hold(block);
                return Break(());
            }
            passed = with_block;
            Continue(())
        });
        let floor = cursor.path.frames.len() - 1;
        let _ = walk(oracle, &mut cursor.path, floor, &mut cursor.blocks, &mut sink)?;
        Ok(passed)
    }

    fn check_walk(&self, estimate: f64, limit: u64) -> Result<()> {
        if estimate <= limit as f64 {
            Ok(())
        } else {
            Err(too_many_words(limit, self.table.is_full()))
        }
    }
}

fn too_many_words(limit: u64, table_is_full: bool) -> Error {
    let reason = if table_is_full {
        format!("the table of subtree sizes would pass its limit of {}", table::LIMITS)
    } else {
        "neither a formula nor a table of subtree sizes reaches the answer".to_owned()
    };
    Error::TooLarge(format!(
        "{reason}, so the words must be passed block by block, and there are more than the \
         limit of {limit:e} of them; choose a shorter length, or a weight nearer 0 or the length"
    ))
}

/// Refuses, before it starts, a walk over the whole listing that would pass its limit.
pub(crate) fn check_whole_walk<O: Oracle>(oracle: &O, settings: &Settings) -> Result<()> {
    match binding_walk_limit(settings) {
        Some(limit)
            if estimate::remaining(oracle, &Cursor::new(settings), limit as f64)?.nodes
                > limit as f64 =>
        {
            Err(too_many_words(limit, false))
        }
        _ => Ok(()),
    }
}
