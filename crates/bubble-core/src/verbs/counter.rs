//! Counting and skipping: by a walk's shortcuts as far as they go, and then by passing words.
//!
//! Every count, jump and sample by rank comes through [`Counter::advance`], which is the one place
//! that chooses between the two, and holds passing to its limit.

use std::fmt;

use num_bigint::BigUint;

use super::cursor::{Cursor, TablesOf};
use super::limits::{FAR_JUMP_LIMIT, may_exceed, too_many_to_pass};
use super::method::{Attempt, JUMP_LIMIT};
use super::passing::Passing;
use super::passing_limit::reads_too_many;
use super::prefixes::count_by_reader;
use super::seam::{Measure, Pause, Reach, Source};
use super::solver::Counting;
use super::solving::solve_or_walk;
use crate::forms::Buffer;
use crate::words::{Count, Result, Statistic, add};

/// So few words are passed in a moment, even under a filter.
const FEW_WORDS: f64 = 4096.0;

/// The exact number of words.
///
/// # Errors
/// [`Overflow`](crate::Error::Overflow), or [`TooLarge`](crate::Error::TooLarge) past the
/// [limit](super::Options::walk_limit).
pub fn count<S: Source, C: Count>(source: &S) -> Result<C> {
    let solve = |counting: Counting| {
        counting.run(&source.options().watch)?.into_iter().sum::<BigUint>().convert()
    };
    let by_walk = || match count_by_reader(source)? {
        Some(total) => total.convert(),
        None => Ok(Counter::new(source, &mut Default::default()).total(Measure::Words)??),
    };
    solve_or_walk(source, Statistic::Words, solve, by_walk)
}

/// The sum of the critical prefix lengths of a whole listing, if its words are those of an automaton within its limit.
fn critical_prefixes_of_automaton(source: &impl Source) -> Option<BigUint> {
    let options = source.options();
    let is_whole = options.after.is_none() && options.shard.is_none() && options.uses_formulas;
    let (unfolded, is_exact) = is_whole.then(|| source.reader())??.automaton?;
    let words = is_exact.then(|| unfolded.within(&source.letter_limits()))?.ok()?;
    Some(words.map(|words| words.graph.sum_of_critical_prefixes()).unwrap_or_default())
}

/// Counts and jumps within one listing and one limit, with numbers of type `C`.
pub struct Counter<'a, S: Source, C: Count> {
    pub(super) source: &'a S,
    pub(super) tables: &'a mut TablesOf<S, C>,
    limit: u64,
    /// Whether the words that the cursor in hand has left are known to be within the limit.
    may_pass: bool,
    /// Whether the goal is the measure of the whole listing.
    pub(super) measures_all: bool,
    /// How far the last shortcut went.
    reach: Reach,
    /// How many words were passed so far.
    pub(super) passed: u128,
}

/// What is wanted of a cursor.
pub(super) enum Goal<'a, C> {
    /// The measure of all its words, added to this.
    Measure(Measure, &'a mut C),
    /// That it drops so many words, which are taken off this.
    Skip(&'a mut C),
}

/// What [`Counter::advance`] leaves to be done.
#[derive(PartialEq, Eq)]
pub(super) enum Next {
    Nothing,
    PassStretch,
}

impl<'a, S: Source, C: Count> Counter<'a, S, C> {
    /// A counter within the source's [limit](super::Options::walk_limit).
    pub fn new(source: &'a S, tables: &'a mut TablesOf<S, C>) -> Self {
        let limit = source.options().walk_limit;
        Self {
            source,
            tables,
            limit,
            may_pass: false,
            measures_all: false,
            reach: Reach::Done,
            passed: 0,
        }
    }

    /// Passes at most about so many words instead. With 0, only the shortcuts serve.
    #[must_use]
    pub fn limit(self, words: u64) -> Self {
        Self { limit: words, ..self }
    }

    /// Lowers a jump's limit, if it goes past that.
    pub(super) fn limit_jump(&mut self, words: impl FnOnce() -> Result<f64>) -> Result<()> {
        if (FAR_JUMP_LIMIT + 1..=JUMP_LIMIT).contains(&self.limit)
            && may_exceed(self.source, JUMP_LIMIT)
            && words()? > JUMP_LIMIT as f64
        {
            self.limit = FAR_JUMP_LIMIT;
        }
        Ok(())
    }

    /// Whether a table or a formula has proved to be past its own limit.
    pub fn has_outgrown_shortcut(&self) -> bool {
        matches!(self.reach, Reach::PastLimit(_))
    }

    /// The measure of all words.
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow), or a faulty oracle's.
    pub fn total(&mut self, measure: Measure) -> Attempt<C> {
        if measure == Measure::CriticalPrefixes
            && let Some(sum) = critical_prefixes_of_automaton(self.source)
        {
            return sum.convert().map(Ok);
        }
        self.measures_all = true;
        let total = self.measure(Cursor::new(self.source)?, measure);
        self.measures_all = false;
        total
    }

    /// Takes the walk's shortcuts towards `goal`, and refuses if too many words are left to pass.
    pub(super) fn advance(&mut self, cursor: &mut Cursor<S>, goal: Goal<'_, C>) -> Attempt<Next> {
        let (source, limit) = (self.source, self.limit as f64);
        let (reach, wanted) = match goal {
            Goal::Measure(measure, total) => {
                (cursor.measure(source, self.tables, measure, total)?, f64::INFINITY)
            }
            Goal::Skip(words) => {
                let before = words.clone();
                let reach = cursor.skip(source, self.tables, words)?;
                // An estimate leaves out what a shortcut will spare, so it holds only until then.
                self.may_pass &= *words == before;
                (reach, words.to_f64().unwrap_or(f64::INFINITY))
            }
        };
        if reach == Reach::Done {
            return Ok(Ok(Next::Nothing));
        }
        if !self.has_outgrown_shortcut() {
            self.may_pass &= reach == Reach::NoShortcut;
            self.reach = reach;
        }
        let is_near = wanted <= FEW_WORDS || wanted <= limit && !source.is_filtered();
        if !self.may_pass && !is_near {
            if may_exceed(source, self.limit)
                && (self.measures_all && reads_too_many(source, self.limit)?
                    || cursor.estimate(source, limit)?.nodes_to_pass(wanted) > limit)
            {
                // It is the limit on jumps that a far one is past.
                let stated = if self.limit == FAR_JUMP_LIMIT {
                    source.options().walk_limit
                } else {
                    self.limit
                };
                return Ok(Err(too_many_to_pass(source, stated, &self.reach)));
            }
            self.may_pass = true;
        }
        Ok(Ok(Next::PassStretch))
    }

    /// The measure of the words that `cursor` has left.
    pub(crate) fn measure(&mut self, cursor: Cursor<S>, measure: Measure) -> Attempt<C> {
        let (source, mut total) = (self.source, C::zero());
        let mut cursor = cursor.unordered(source)?;
        self.may_pass = false;
        loop {
            match self.advance(&mut cursor, Goal::Measure(measure, &mut total))? {
                Ok(Next::PassStretch) => {}
                ended => return Ok(ended.map(|_| total)),
            }
            let mut sink = Passing::all(measure);
            let pause = cursor.run(source, self.tables, &mut sink)?;
            total = add(&total, &sink.sum.convert()?)?;
            if pause == Pause::End {
                return Ok(Ok(total));
            }
            let words = if measure == Measure::Words { sink.sum } else { 0 };
            self.report(words, || {
                let ahead = (words > 0).then(|| cursor.estimate(source, u64::MAX as f64));
                Some(ahead?.ok()?.words as u64)
            })?;
        }
    }

    /// Drops so many words. `landing` takes the next, with the rest of its block; or nothing, at the end.
    pub(crate) fn skip(
        &mut self,
        cursor: &mut Cursor<S>,
        mut words: C,
        landing: &mut dyn Buffer<S::Word>,
    ) -> Attempt<()> {
        self.may_pass = false;
        loop {
            if let Err(refusal) = self.advance(cursor, Goal::Skip(&mut words))? {
                return Ok(Err(refusal));
            }
            let mut sink = Passing::until(words.to_u128().unwrap_or(u128::MAX), landing);
            let pause = cursor.run(self.source, self.tables, &mut sink)?;
            words = words - sink.sum.convert()?;
            self.report(sink.sum, || words.to_u64())?;
            if sink.has_landed || pause == Pause::End {
                return Ok(Ok(()));
            }
        }
    }

    /// Passes the next stretch, and takes it from the `words` of a skip. Says whether that goes on.
    pub(super) fn pass_stretch(&mut self, cursor: &mut Cursor<S>, words: &mut C) -> Result<bool> {
        let mut sink = Passing::all(Measure::Words);
        let pause = cursor.run(self.source, self.tables, &mut sink)?;
        let passed: C = sink.sum.convert()?;
        let goes_on = pause != Pause::End && passed <= *words;
        if goes_on {
            *words = words.clone() - passed;
        }
        Ok(goes_on)
    }

    fn report(&mut self, words: u128, left: impl FnOnce() -> Option<u64>) -> Result<()> {
        self.passed += words;
        self.source.options().watch.advance_with(words as u64, left)
    }
}

impl<S: Source, C: Count> fmt::Debug for Counter<'_, S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Counter").field("limit", &self.limit).finish_non_exhaustive()
    }
}
