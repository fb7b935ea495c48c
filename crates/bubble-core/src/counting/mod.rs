//! Counting and jumping: by the oracle's formula, else by its keys, else block by block.

mod count;
mod estimate;
mod formulas;
mod jump;
#[cfg(feature = "rand")]
mod sample;
mod table;
mod tally;

use std::ops::ControlFlow::{Break, Continue};

#[cfg(feature = "rand")]
pub use sample::Samples;
pub(crate) use tally::{Measure, Tally};

use self::formulas::Formulas;
use self::table::{Lookup, Table};
use crate::cursor::Cursor;
use crate::listing::Settings;
use crate::number::{add, approximate_binomial};
use crate::path::Path;
use crate::sinks::EachBlock;
use crate::walk::Sink;
use crate::{Block, Count, Error, Oracle, Result};

/// Fewer words than this are passed sooner than a table is built.
const SHORT_SKIP: u128 = 1 << 12;
/// A formula may take long itself, so it is asked only before a skip of at least this.
const LONG_SKIP: u128 = 1 << 22;

/// Measures and skips what is left of cursors over one language and length.
#[derive(Debug)]
pub(crate) struct Counter<C> {
    measure: Measure,
    table: Table<C>,
    use_formulas: bool,
    walk_limit: Option<u64>,
    formulas: Formulas,
}

/// The limit of `settings`, unless even all binary words of its weights would keep within it.
fn binding_walk_limit(settings: &Settings) -> Option<u64> {
    let mut bound = 0.0;
    let exceeds = settings.tree_weights().any(|weight| {
        bound += approximate_binomial(settings.length, weight);
        bound > settings.walk_limit as f64
    });
    exceeds.then_some(settings.walk_limit)
}

impl<C: Count> Counter<C> {
    fn new(measure: Measure, settings: &Settings) -> Self {
        let (use_formulas, walk_limit) = (measure == Measure::Words, binding_walk_limit(settings));
        Self {
            measure,
            table: Table::new(measure),
            use_formulas,
            walk_limit,
            formulas: Formulas::default(),
        }
    }

    pub(crate) fn unlimited() -> Self {
        let measure = Measure::Words;
        Self {
            measure,
            table: Table::new(measure),
            use_formulas: true,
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
        if self.use_formulas {
            let length = cursor.plan.length;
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
                        let words = estimate::remaining(oracle, &cursor, limit as f64)?;
                        self.check_walk(words, limit)?;
                    }
                    let floor = cursor.path.frames.len() - 1;
                    let Continue(()) =
                        cursor.path.walk(oracle, floor, &mut cursor.blocks, &mut tally)?;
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
            if estimate::of_path(oracle, tree, far_more).ok()? > far_more {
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
        if let Some(limit) = self.walk_limit.filter(|&limit| count > SHORT_SKIP.max(limit.into())) {
            self.check_walk(estimate::of_path(oracle, cursor.path.clone(), limit as f64)?, limit)?;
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
        let _ = cursor.path.walk(oracle, floor, &mut cursor.blocks, &mut sink)?;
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
            if estimate::remaining(oracle, &Cursor::new(settings), limit as f64)?
                > limit as f64 =>
        {
            Err(too_many_words(limit, false))
        }
        _ => Ok(()),
    }
}
