//! Which words a listing has, and in which order.

use std::cmp::Ordering;

use super::prefixes::PrefixShard;
use super::seam::Source;
use crate::forms::Form;
use crate::words::{Error, Order, Result};

/// Turns a word as it comes out into the language's own, or back.
pub fn translate<S: Source>(source: &S, word: &S::Word) -> S::Word {
    if source.options().dual { word.opposite(source.alphabet()) } else { word.clone() }
}

/// Compares two words, as they come out, by their places in the listing.
pub fn compare<S: Source>(source: &S, a: &S::Word, b: &S::Word) -> Ordering {
    match source.options().dual {
        true => compare_own(source, &translate(source, a), &translate(source, b)),
        false => compare_own(source, a, b),
    }
}

pub(super) fn compare_own<S: Source>(source: &S, a: &S::Word, b: &S::Word) -> Ordering {
    let options = source.options();
    let ordering =
        if options.order == Order::Lex { a.cmp(b) } else { source.compare_in_walk(a, b) };
    if options.runs_backwards() { ordering.reverse() } else { ordering }
}

/// Whether a word, as it comes out, is one of the listing's.
///
/// # Errors
/// A faulty oracle's.
pub fn contains<S: Source>(source: &S, word: &S::Word) -> Result<bool> {
    let own = translate(source, word);
    Ok(own.length() == source.word_length() && source.fits(&own) && is_listed(source, &own)?)
}

/// The same for a word in the language's own letters that [fits](Source::fits).
///
/// # Errors
/// A faulty oracle's.
pub fn is_listed<S: Source>(source: &S, own: &S::Word) -> Result<bool> {
    let follows = |start| compare_own(source, own, start).is_gt();
    Ok(source.holds(own)?
        && is_in_shard(source, own)
        && source.options().after.as_ref().is_none_or(follows))
}

pub(super) fn is_in_shard<S: Source>(source: &S, own: &S::Word) -> bool {
    source.options().shard.is_none_or(|shard| match source.options().walks_prefixes {
        true => PrefixShard::of(source).has(&own.clone().into_bytes()),
        false => S::shard_has(shard, own, own.length()) == Some(true),
    })
}

pub(super) fn check_length<S: Source>(source: &S, word: &S::Word) -> Result<()> {
    match (source.word_length(), word.length()) {
        (expected, found) if expected != found => Err(Error::WrongLength { expected, found }),
        _ => Ok(()),
    }
}

/// Refuses a word, with a byte for each letter, that has a letter outside an alphabet of this size.
///
/// # Errors
/// [`Error::BadParameter`], which names the letter.
pub fn check_letters(word: &[u8], alphabet: usize) -> Result<()> {
    let Some(index) = word.iter().position(|&letter| usize::from(letter) >= alphabet) else {
        return Ok(());
    };
    Err(Error::BadParameter(format!(
        "letter {} is {}, which is outside the alphabet; the letters of a word are the numbers from 0 to {}, \
         and not their characters",
        index + 1,
        word[index],
        alphabet.saturating_sub(1)
    )))
}

/// Keeps only the words that come after `word`, which is as it comes out.
///
/// # Errors
/// [`Error::WrongLength`], or that it is [not listed](Form::not_listed).
pub fn start_after<S: Source>(source: &mut S, word: &S::Word) -> Result<()> {
    check_length(source, word)?;
    let own = translate(source, word);
    if !(source.fits(&own) && source.holds(&own)?) {
        return Err(word.clone().not_listed());
    }
    source.options_mut().after = Some(own);
    Ok(())
}
