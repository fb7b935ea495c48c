//! Refusing a job that would take too long, before it starts.

use num_bigint::BigUint;

use super::{estimate, table};
use crate::listings::{Cursor, sorting_limit, too_many_to_sort};
use crate::oracles::{Listing, Oracle, Settings};
use crate::traversal::{Path, Plan};
use crate::words::{Error, Order, Result, approximate_binomial};

/// The limit of `settings`, unless even all binary words of its weights would keep within it.
pub(super) fn binding_walk_limit(settings: &Settings) -> Option<u64> {
    let mut bound = 0.0;
    let exceeds = settings.tree_weights().any(|weight| {
        bound += approximate_binomial(settings.length, weight);
        bound > settings.walk_limit as f64
    });
    exceeds.then_some(settings.walk_limit)
}

/// The refusal of a long walk.
pub fn too_many_words(limit: u64, has_keys: bool) -> Error {
    let lacking = match has_keys {
        true => format!("a table of subtree sizes, whose limit is {}", table::LIMITS),
        false => "a shortcut, which this language lacks".to_owned(),
    };
    Error::TooLarge(format!(
        "this would take too long: without {lacking}, it has to go through more words than the \
         limit of {limit:e}"
    ))
}

fn has_keys<O: Oracle>(oracle: &O, settings: &Settings) -> Result<bool> {
    let mut plan = Plan::new(&Settings { shard: None, ..settings.unsorted() });
    while let Some(Path { word, frames }) = plan.next(oracle)? {
        if let Some(frame) = frames.first().filter(|frame| frame.children > 0) {
            return Ok(oracle.key(frame.node(&word), &frame.state).is_some());
        }
    }
    Ok(false)
}

fn is_too_long<O: Oracle>(oracle: &O, settings: &Settings) -> Result<bool> {
    let Some(limit) = binding_walk_limit(settings) else { return Ok(false) };
    Ok(estimate::remaining(oracle, &Cursor::new(settings), limit as f64)?.nodes > limit as f64)
}

/// Refuses a walk over the whole listing that would pass its limit.
pub(crate) fn check_whole_walk<O: Oracle>(oracle: &O, settings: &Settings) -> Result<()> {
    if !is_too_long(oracle, settings)? {
        return Ok(());
    }
    let error = too_many_words(settings.walk_limit, has_keys(oracle, settings)?);
    Err(with_way_out(error, oracle, settings))
}

/// Adds to a refusal the length up to which all words can be passed.
pub(super) fn with_way_out<O: Oracle>(error: Error, oracle: &O, settings: &Settings) -> Error {
    let Error::TooLarge(cause) = &error else { return error };
    if settings.order == Order::Lex {
        return error;
    }
    // A language may have words only at some lengths, so a few are tried together. A filter's
    // estimate is slow.
    let others = if oracle.is_filtered() { 1 } else { 3 };
    let fails = |length: usize| {
        let fails = |length| {
            let whole = oracle.words(length)?.walk_limit(settings.walk_limit);
            is_too_long(oracle, &whole.settings)
        };
        (length.saturating_sub(others)..=length).any(|length| fails(length) != Ok(false))
    };
    // A limit so low is set by a caller that has another way, and should not wait for the advice.
    let longest = if settings.walk_limit < 1 << 30 { 0 } else { settings.length.min(128) };
    let length = Vec::from_iter(1..=longest).partition_point(|&length| !fails(length));
    let shorter = match length {
        _ if length == 0 || length == longest => "a shorter length".to_owned(),
        _ => format!("a length of up to about {length}"),
    };
    Error::TooLarge(format!("{cause}; choose {shorter}, or a weight nearer 0 or the length"))
}

impl<O: Oracle> Listing<O> {
    /// Refuses at once a listing that is clearly too large for its order, which only
    /// [`Order::Lex`] can be. Without this, the sort finds out when its memory is full.
    ///
    /// ```
    /// use bubble_core::{Oracle, Order, from_membership};
    ///
    /// let sorted = |length| from_membership(|_| true).words(length).map(|all| all.order(Order::Lex));
    /// assert!(sorted(20)?.check_limit().is_ok() && sorted(40)?.check_limit().is_err());
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn check_limit(&self) -> Result<()> {
        let Settings { length, order, ref after, shard, .. } = self.settings;
        if order != Order::Lex || after.is_some() {
            return Ok(());
        }
        let (limit, unsorted) = (sorting_limit(length) as f64, self.settings.unsorted());
        let words = estimate::remaining(&self.oracle, &Cursor::new(&unsorted), 1e6 * limit)?.words;
        let counted = || self.by_ref().walk_limit(0).count::<BigUint>();
        let is_too_large = match words / limit {
            ..0.25 => false,
            ..16.0 => shard.is_none() && counted().is_ok_and(|words| words > (limit as u64).into()),
            _ => true,
        };
        if is_too_large { Err(too_many_to_sort(sorting_limit(length))) } else { Ok(()) }
    }
}
