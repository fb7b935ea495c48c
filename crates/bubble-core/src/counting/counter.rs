//! Measuring and skipping the words that a cursor has left.

use std::ops::ControlFlow::Continue;

use super::formulas::Formulas;
use super::limits::{binding_walk_limit, too_many_words};
use super::passing::{Passing, Striding};
use super::table::{Lookup, Table};
use super::{estimate, scout, sized};
use crate::combinators::walk;
use crate::counting::{Measure, Tally};
use crate::listings::Cursor;
use crate::oracles::{Oracle, Settings};
use crate::traversal::{Path, Sink};
use crate::words::{Count, Error, Result, Watch, add};

/// Fewer words than this are passed sooner than a table is built.
const SHORT_SKIP: u128 = 1 << 12;
/// A formula may take long itself, so it is asked only before a skip of at least this.
const LONG_SKIP: u128 = 1 << 22;

/// Measures and skips what is left of cursors over one language and length.
#[derive(Debug)]
pub(crate) struct Counter<C> {
    measure: Measure,
    pub(super) table: Table<C>,
    pub(super) use_formulas: bool,
    pub(super) use_sizes: bool,
    /// Whether it had to pass words one block at a time.
    pub(super) has_walked: bool,
    watch: Watch,
    pub(super) walk_limit: Option<u64>,
    formulas: Formulas,
}

impl<C: Count> Counter<C> {
    pub(super) fn new(measure: Measure, settings: &Settings) -> Self {
        Self {
            table: Table::new(measure, settings.watch.clone()),
            use_formulas: measure == Measure::Words && settings.use_formulas,
            watch: settings.watch.clone(),
            walk_limit: binding_walk_limit(settings),
            ..Self::unlimited(measure)
        }
    }

    pub(super) fn unlimited(measure: Measure) -> Self {
        Self {
            measure,
            table: Table::new(measure, Watch::default()),
            use_formulas: measure == Measure::Words,
            use_sizes: measure == Measure::Words,
            has_walked: false,
            watch: Watch::default(),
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
        if let Some(sorted) = cursor.sorted.take_if(|sorted| sorted.is_whole()) {
            cursor = Cursor::new(&sorted.settings.unsorted());
        }
        let mut total = C::zero();
        let length = cursor.plan.length;
        let sizes = if self.use_sizes { oracle.sizes(length) } else { None };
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
        let Continue(()) = tally.wide(cursor.held.take(usize::MAX));
        while cursor.hold_next_sorted(oracle)? {
            let Continue(()) = tally.wide(cursor.held.take(usize::MAX));
        }
        if let Some(mut sizes) = sizes {
            total = add(&total, &sized::measure(oracle, &mut sizes, &mut cursor)?.convert()?)?;
        }
        let (mut walk_limit, direction) = (self.walk_limit, cursor.plan.direction);
        while cursor.refill(oracle)? {
            let scout =
                || scout::least_cost::<C, O>(oracle, &cursor.path, Some(&cursor.plan), &self.watch);
            match self.table.look_up(oracle, &cursor.path, &scout)? {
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
                    self.walk_frame(oracle, &mut cursor, &mut tally)?;
                }
            }
        }
        add(&total, &tally.total().convert()?)
    }

    /// Adds what is left of the last frame to `tally`.
    fn walk_frame<O: Oracle>(
        &mut self,
        oracle: &O,
        cursor: &mut Cursor<O::State>,
        tally: &mut Tally,
    ) -> Result<()> {
        self.has_walked = true;
        let floor = cursor.path.frames.len() - 1;
        while cursor.path.frames.len() > floor {
            let before = tally.total();
            let mut sink = Striding::new(&mut *tally);
            let _ = walk(oracle, &mut cursor.path, floor, &mut cursor.blocks, &mut sink)?;
            let words = if self.measure == Measure::Words { tally.total() - before } else { 0 };
            self.watch.advance_with(words as u64, || {
                let ahead = estimate::remaining(oracle, cursor, u64::MAX as f64).ok()?;
                (words > 0).then_some(ahead.words as u64)
            })?;
        }
        Ok(())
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
            let held = cursor.held.take(count.to_usize().unwrap_or(usize::MAX)).len();
            count = count - held.convert()?;
            let rough_count = count.to_u128().unwrap_or(u128::MAX);
            if let Some(sorted) = &mut cursor.sorted {
                sorted.prepare(oracle)?.skip(count.to_usize().unwrap_or(usize::MAX));
                return Ok(());
            }
            if rough_count >= SHORT_SKIP
                && self.use_sizes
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
            let scout = || scout::least_cost::<C, O>(oracle, &cursor.path, None, &self.watch);
            let lookup = match rough_count {
                ..SHORT_SKIP => Lookup::Unknown,
                _ => self.table.look_up(oracle, &cursor.path, &scout)?,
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
        let (floor, mut left) = (cursor.path.frames.len() - 1, count);
        while cursor.held.len() == 0 && cursor.path.frames.len() > floor {
            let mut sink = Passing::new(left, &mut cursor.held, cursor.instruction_set);
            let _ = walk(
                oracle,
                &mut cursor.path,
                floor,
                &mut cursor.blocks,
                &mut Striding::new(&mut sink),
            )?;
            let passed = left - sink.left;
            left -= passed;
            self.watch.advance_with(passed as u64, || left.try_into().ok())?;
        }
        Ok(count - left)
    }

    fn check_walk(&self, estimate: f64, limit: u64) -> Result<()> {
        if estimate <= limit as f64 {
            Ok(())
        } else {
            Err(too_many_words(limit, self.table.is_full()))
        }
    }
}
