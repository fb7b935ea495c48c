//! The limit on passing all of a listing's words, by its reader where that is quicker than by its trees.

use super::limits::{check_trees, estimate_all, may_exceed, too_many_to_pass};
use super::method::Attempt;
use super::prefixes::PrefixWalk;
use super::seam::{Reach, Source};
use crate::words::Result;

/// An unbiased estimate is seldom this many times too high.
const MARGIN: f64 = 16.0;

/// Whether a language within an automaton has far more than `limit` words by its reader. An estimate of its
/// trees would build the automaton of each content on the way.
pub(super) fn reads_too_many(source: &impl Source, limit: u64) -> Result<bool> {
    let options = source.options();
    // Under a low limit the estimate of the trees ends early, and seeds depend on it.
    let is_needed = limit >= 1 << 30 && options.after.is_none() && !options.walks_prefixes;
    let reader = is_needed.then(|| source.reader()).flatten();
    let Some(reader) = reader.filter(|reader| reader.automaton.is_some()) else { return Ok(false) };
    let shards = options.shard.map_or(1, |shard| shard.total());
    let words = PrefixWalk::new(source, reader, None, false)?.words_read();
    Ok(words / shards as f64 > MARGIN * limit as f64)
}

/// Refuses to pass all of a listing's words, if they are more than `limit`.
///
/// # Errors
/// A faulty oracle's.
pub fn check_passing(source: &impl Source, limit: u64) -> Attempt<()> {
    if may_exceed(source, limit) && reads_too_many(source, limit)? {
        return Ok(Err(too_many_to_pass(source, limit, &Reach::NoShortcut)));
    }
    check_trees(source, limit)
}

/// Whether an estimate finds at least so many words. It ends as soon as it has.
///
/// # Errors
/// A faulty oracle's, or that a tree is past a limit.
pub fn has_about(source: &impl Source, words: f64) -> Result<bool> {
    // Under a filter, a word takes several nodes.
    Ok(reads_too_many(source, words as u64)?
        || estimate_all(source, MARGIN * words)?.words >= words)
}
