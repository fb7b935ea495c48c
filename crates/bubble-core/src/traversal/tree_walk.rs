//! A place in a binary listing: a path in one tree, and the trees to come.

use super::path::Path;
use super::plan::Plan;
use super::settings::Settings;
use crate::oracles::{Frame, Oracle};
use crate::words::{Result, SharedTables, Word};

/// The paper's walk. The words to come are those of `path`, and then those of `plan`.
#[derive(Clone, Debug)]
pub struct TreeWalk<S> {
    pub(crate) path: Path<S>,
    /// Where an `AnyOracle` paused, below the last frame of `path`. A walk that is then dropped is
    /// spared the second descent.
    pub(crate) paused_at: Vec<Frame<()>>,
    pub(crate) plan: Plan<S>,
    pub(crate) tables: SharedTables,
    pub(crate) has_asked_formulas: bool,
    /// Whether a formula will count the trees after the one in hand, which then need no passing.
    pub(crate) spares_later_trees: bool,
}

impl<S: Clone> TreeWalk<S> {
    pub(crate) fn new(settings: &Settings, after: Option<&Word>, backwards: bool) -> Self {
        Self {
            path: Path::empty(),
            paused_at: Vec::new(),
            plan: Plan::new(settings, after, backwards),
            tables: SharedTables::default(),
            has_asked_formulas: false,
            spares_later_trees: false,
        }
    }

    /// A walk of the same listing, over `path` alone.
    pub(crate) fn over(&self, path: Path<S>) -> Self {
        let (plan, tables) = (self.plan.ended(), self.tables.clone());
        Self { path, paused_at: Vec::new(), plan, tables, ..*self }
    }

    /// Whether no tree is begun.
    pub(crate) fn is_between_trees(&self) -> bool {
        self.path.is_empty() && self.plan.is_between_trees()
    }

    /// Makes `path` hold the next words, and says whether there can be any.
    pub(crate) fn refill<O: Oracle<State = S>>(&mut self, oracle: &O) -> Result<bool> {
        self.path.catch_up(oracle, std::mem::take(&mut self.paused_at))?;
        if self.path.is_empty()
            && let Some(path) = self.plan.next(oracle)?
        {
            self.path = path;
        }
        Ok(!self.path.is_empty())
    }
}
