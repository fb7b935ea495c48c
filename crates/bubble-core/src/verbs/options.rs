//! The options that every listing has.

use std::sync::Arc;

use super::solver::{Attached, Solver};
use crate::words::{InstructionSet, Order, Result, Shard, Watch};

/// The order of a listing, where it starts, and how its jobs run. Each has a method of that name on
/// [`Listing`](crate::Listing).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options<W> {
    /// The order.
    pub order: Order,
    /// Whether that order runs backwards.
    pub reversed: bool,
    /// Whether each letter comes out as its opposite.
    pub dual: bool,
    /// The word to start after, in the language's own letters; see [`start_after`](super::start_after).
    pub after: Option<W>,
    /// The shard, which is never [`Shard::WHOLE`]; see [`set_shard`](Self::set_shard).
    pub shard: Option<Shard>,
    /// The level of vector instructions.
    pub instruction_set: InstructionSet,
    /// Whether words are found one by one, with no blocks.
    pub is_plain: bool,
    /// The most words that a count or a jump may pass.
    pub walk_limit: u64,
    /// Whether a count may take the language's formula.
    pub uses_formulas: bool,
    /// Where progress is reported.
    pub watch: Watch,
    /// Whether every verb finds the words by the language's reader, as its trees would hold far more than those.
    /// Any other order than the lexicographic one is then sorted in memory, and shards follow a word's first letters.
    pub walks_prefixes: bool,
    /// Whether a [solver](Self::set_solver) is asked before the walk, even where that is quick enough.
    pub solver_comes_first: bool,
    pub(super) solver: Option<Attached>,
}

impl<W> Options<W> {
    /// A whole listing in cool-lex order.
    ///
    /// # Errors
    /// That of [`InstructionSet::active`].
    pub fn new() -> Result<Self> {
        Ok(Self {
            order: Order::default(),
            reversed: false,
            dual: false,
            after: None,
            shard: None,
            instruction_set: InstructionSet::active()?,
            is_plain: false,
            walk_limit: 10_u64.pow(15),
            uses_formulas: true,
            watch: Watch::default(),
            walks_prefixes: false,
            solver_comes_first: false,
            solver: None,
        })
    }

    /// Chooses a shard.
    pub fn set_shard(&mut self, shard: Shard) {
        self.shard = Some(shard).filter(|&shard| shard != Shard::WHOLE);
    }

    /// Takes counts and samples from `solver`, which must have exactly the language's words of this length.
    pub fn set_solver(&mut self, solver: Arc<dyn Solver>) {
        self.solver = Some(Attached::new(solver, true));
    }

    /// Says that the language has become a part of the solver's, as by a filter. The solver then no longer counts,
    /// and each of its draws is tested.
    pub fn loosen_solver(&mut self) {
        self.solver = self.solver.take().map(|attached| Attached::new(attached.solver, false));
    }

    pub(crate) fn drop_solver(&mut self) {
        self.solver = None;
    }

    /// Whether the language's own words fall. Lexicographic order alone is that of the words as they
    /// come out, so there the dual turns it round.
    pub fn runs_backwards(&self) -> bool {
        self.reversed != (self.dual && self.order == Order::Lex)
    }
}
