//! Sampling by a listing's [`Solver`](super::Solver).
//!
//! A seed must keep its words, so each draw is fixed, and so is the choice of this way.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::members::is_listed;
use super::method::Method;
use super::random::Random;
use super::seam::Source;
use super::solver::Draws;
use super::solving::with_advice;
use crate::forms::Form;
use crate::words::{Error, Result};

/// A trial draws so many letters in search of a first word, which takes about half a second.
const TRIAL_LETTERS: usize = 1 << 25;
/// It goes on to a few more words, for a better estimate, while it has drawn fewer letters than this.
const ESTIMATE_LETTERS: usize = 1 << 20;
const ESTIMATE_HITS: usize = 16;
/// With so many attempts for each word of the pool, a word that exists is missed with a chance below e^-32.
const ATTEMPTS_PER_WORD: usize = 32;
/// Another way is not begun if its chance to find a word at all is below one in so many.
const HOPELESS: u32 = 1000;

/// Draws in which a listed word is known to turn up.
pub(super) struct SolverDraws {
    draws: Arc<dyn Draws>,
    attempts: usize,
    hits: usize,
}

impl SolverDraws {
    /// The draws of the source's solver, unless it has none, or a trial of them finds no word.
    pub(super) fn of<S: Source>(source: &S) -> Result<Option<Self>> {
        let options = source.options();
        let limits = source.letter_limits();
        let Some(attached) = options.solver.as_ref().filter(|_| !limits.is_empty()) else {
            return Ok(None);
        };
        if attached.fruitless.get() == Some(&limits) {
            return Ok(None);
        }
        let Some(draws) = attached.solver.draws(&limits, &options.watch)? else { return Ok(None) };
        if !draws.may_fail() && lists_all(source) {
            return Ok(Some(Self { draws, attempts: 1, hits: 1 }));
        }
        let letters = source.word_length() + 16 + draws.extra_cost();
        let pool = draws.pool_size().to_usize().unwrap_or(usize::MAX);
        let most = (TRIAL_LETTERS / letters).max(1).min(pool.saturating_mul(ATTEMPTS_PER_WORD));
        // The trial has a generator of its own, so that the choice cannot bias the samples.
        let mut random = Random::new(u64::MAX);
        let mut own = Self { draws, attempts: 0, hits: 0 };
        while own.attempts < most
            && (own.hits == 0
                || own.hits < ESTIMATE_HITS && own.attempts * letters < ESTIMATE_LETTERS)
        {
            own.hits += usize::from(own.attempt(source, &mut random)?.is_some());
            own.attempts += 1;
        }
        if own.hits == 0 && options.shard.is_none() && options.after.is_none() {
            attached.fruitless.get_or_init(|| limits);
        }
        Ok((own.hits > 0).then_some(own))
    }

    pub(super) fn method(&self) -> Method {
        let attempts = self.attempts as f64 / self.hits as f64;
        Method::new(self.draws.way(), attempts).in_draws()
    }

    /// About how many words are listed.
    pub(super) fn words(&self) -> BigUint {
        (self.draws.pool_size() * self.hits / self.attempts).max(1_u8.into())
    }

    /// Whether so many draws from a larger pool would all but surely find no listed word.
    pub(super) fn rules_out(&self, pool: &BigUint, draws: u64) -> bool {
        pool / HOPELESS > self.words() * draws
    }

    fn attempt<S: Source>(&self, source: &S, random: &mut Random) -> Result<Option<S::Word>> {
        let options = source.options();
        options.watch.check()?;
        let Some(letters) = self.draws.attempt(random, &options.watch)? else { return Ok(None) };
        let word = S::Word::from_bytes(&letters)?;
        Ok((lists_all(source) || is_listed(source, &word)?).then_some(word))
    }

    /// The next listed word, in the language's own letters.
    pub(super) fn next<S: Source>(&self, source: &S, random: &mut Random) -> Result<S::Word> {
        loop {
            if let Some(word) = self.attempt(source, random)? {
                return Ok(word);
            }
        }
    }
}

/// The draws of the source's solver, for a job that `error` has refused.
pub(super) fn solver_instead(source: &impl Source, error: Error) -> Result<SolverDraws> {
    let draws = if matches!(error, Error::TooLarge(_)) { SolverDraws::of(source)? } else { None };
    draws.ok_or_else(|| with_advice(source, error))
}

/// Whether the source has each word of its solver.
fn lists_all(source: &impl Source) -> bool {
    let options = source.options();
    let is_exact = options.solver.as_ref().is_some_and(|attached| attached.is_exact);
    is_exact && options.shard.is_none() && options.after.is_none()
}

// Released streams of samples hold this, and may cross a `catch_unwind`. Drawing changes nothing in it.
impl UnwindSafe for SolverDraws {}
impl RefUnwindSafe for SolverDraws {}
