//! Lexicographic ranks: by a reader's formula, by a table of its keys, or not without passing words.

use std::sync::Arc;

use num_bigint::BigUint;

use super::keys;
use super::place::Place;
use crate::automata::{MAX_TABLE_BYTES, Table};
use crate::readers::{AnyReader, Ranking, Spelt};
use crate::verbs::method::{JUMP_LIMIT, Method, Way};
use crate::verbs::seam::{Reach, Source};
use crate::words::{Error, Order, Result};

/// What a table is taken to cost, before it is built.
const TABLE_STEPS: f64 = 1e5;
/// After so many answers by a formula, a table with small sizes has earned its keep.
const MANY_ANSWERS: usize = 1000;
/// What the numbers on a graph of keys may take.
const MAX_KEYED_BYTES: usize = 96 << 20;

/// What is known about the ranks of one language, length and choice of weights or content.
#[derive(Default)]
pub(in crate::verbs) struct Ranks {
    is_prepared: bool,
    /// The empty prefix, while a table may still be built from it.
    keyed: Option<Place>,
    ranker: Option<Ranker>,
    has_outgrown_table: bool,
    answers: usize,
    /// The steps that those have taken.
    spent: f64,
}

pub(in crate::verbs) enum Ranker {
    Formula(Box<dyn Ranking>, Spelt, Option<BigUint>),
    Table(Table),
}

impl Ranks {
    /// The way to a rank, or with `to_word` to its word, without the work.
    pub(in crate::verbs) fn method(
        &mut self,
        source: &impl Source,
        reader: &AnyReader,
        to_word: bool,
    ) -> Option<Method> {
        let (options, length) = (source.options(), source.word_length());
        if !std::mem::replace(&mut self.is_prepared, true)
            && length > 0
            && options.shard.is_none()
            && !reader.is_loose
            && let Some(mut place) = Place::start(reader, length, source.letter_limits())
        {
            let new = reader.ranking.as_ref().filter(|_| options.uses_formulas);
            let formula = new.and_then(|new| new(place.prefix(), &options.watch));
            self.ranker =
                formula.map(|formula| Ranker::Formula(formula, place.spelt.clone(), None));
            self.keyed = place.key().map(|_| place);
        }
        match &self.ranker {
            Some(Ranker::Formula(formula, ..)) => {
                let steps = if to_word { formula.unrank_steps() } else { formula.rank_steps() };
                (steps <= JUMP_LIMIT as f64).then(|| Method::new(Way::Formula, steps))
            }
            Some(_) => Some(Method::new(Way::Keys, 0.0)),
            None => self.keyed.as_ref().map(|_| Method::new(Way::Keys, TABLE_STEPS)),
        }
    }

    /// What gives one more answer, unless it is quicker to pass `words`. Many answers can share one
    /// pass, so a formula serves only until it has taken as long in all.
    pub(in crate::verbs) fn ranker(
        &mut self,
        source: &impl Source,
        reader: &AnyReader,
        to_word: bool,
        words: impl FnOnce(f64) -> Result<f64>,
    ) -> Result<Option<&mut Ranker>> {
        let Some(method) = self.method(source, reader, to_word) else { return Ok(None) };
        let steps = self.spent + method.work();
        if method.work() > 0.0 && words(steps)? < steps.min(source.options().walk_limit as f64) {
            return Ok(None);
        }
        (self.spent, self.answers) = (steps, self.answers + 1);
        let wants_table =
            self.ranker.is_none() || self.answers == MANY_ANSWERS && source.all_words() < 1e30;
        if let Some(place) = self.keyed.take_if(|_| wants_table) {
            let table = match &reader.automaton {
                Some((unfolded, true)) => {
                    let words = unfolded.within(&source.letter_limits()).ok().flatten();
                    words.map(|words| Table::new(Arc::clone(&words.graph), MAX_TABLE_BYTES))
                }
                _ => keys::graph_of(place, keys::MAX_GRAPH_BYTES, &source.options().watch)?
                    .map(|graph| Table::new(Arc::new(graph), MAX_KEYED_BYTES)),
            };
            self.has_outgrown_table = table.is_none();
            self.ranker = table.map(Ranker::Table).or(self.ranker.take());
        }
        Ok(self.ranker.as_mut())
    }

    /// For a job that `error` has refused in another order: the ranks of this one, if those would serve.
    pub(in crate::verbs) fn instead(
        source: &impl Source,
        error: &Error,
        to_word: bool,
    ) -> Option<(Method, Ranker)> {
        let is_refused =
            matches!(error, Error::TooLarge(_)) && source.options().order != Order::Lex;
        is_refused.then(|| Self::quick(source, to_word))?
    }

    /// The ranks of a whole listing, if they need no passing.
    pub(in crate::verbs) fn quick(source: &impl Source, to_word: bool) -> Option<(Method, Ranker)> {
        let (reader, mut ranks) = (source.reader()?, Self::default());
        let method = ranks.method(source, &reader, to_word)?;
        ranks.ranker(source, &reader, to_word, |_| Ok(f64::INFINITY)).ok()??;
        Some((method, ranks.ranker?))
    }

    /// Adds that to such an error.
    pub(in crate::verbs) fn advise(source: &impl Source, error: Error, to_word: bool) -> Error {
        match Self::instead(source, &error, to_word) {
            Some(_) => Error::TooLarge(format!(
                "{error}; or choose the order lex, in which these ranks are quick"
            )),
            None => error,
        }
    }

    /// Why there is no ranker.
    pub(super) fn obstacle(&self) -> Reach {
        match self.has_outgrown_table {
            true => Reach::PastLimit(keys::DESCRIPTION.to_owned()),
            false => Reach::NoShortcut,
        }
    }
}

impl Ranker {
    pub(in crate::verbs) fn total(&mut self) -> Result<BigUint> {
        Ok(match self {
            Self::Formula(_, _, Some(total)) => total.clone(),
            Self::Formula(formula, _, unknown) => unknown.insert(formula.total()?).clone(),
            Self::Table(table) => table.total().clone(),
        })
    }

    /// How many words are less than one of them.
    pub(super) fn rank(&mut self, word: &[u8]) -> Result<BigUint> {
        match self {
            Self::Table(table) => Ok(table.rank(word)),
            Self::Formula(formula, ..) => match formula.rank(word) {
                Some(rank) => rank,
                None => Ok(self.descend(|index, letter, _| word[index] >= letter, Some(word))?.1),
            },
        }
    }

    /// The word of a rank below the total.
    pub(in crate::verbs) fn unrank(&mut self, rank: BigUint) -> Result<Vec<u8>> {
        match self {
            Self::Table(table) => Ok(table.unrank(&[rank]).remove(0)),
            Self::Formula(..) => Ok(self.descend(|_, _, before| rank >= *before, None)?.0),
        }
    }

    /// Finds a word and its rank by a formula, with a bisection for each letter. `reaches` says whether
    /// the letter at an index is at least a given one, before which come so many words.
    fn descend(
        &mut self,
        reaches: impl Fn(usize, u8, &BigUint) -> bool,
        word: Option<&[u8]>,
    ) -> Result<(Vec<u8>, BigUint)> {
        let mut ranks = BigUint::ZERO..self.total()?;
        let Self::Formula(formula, spelt, _) = self else { return Ok(Default::default()) };
        spelt.truncate(0);
        for index in 0..spelt.prefix().left() {
            let (prefix, mut narrowed) = (spelt.prefix(), ranks.clone());
            let is_left = |&letter: &u8| prefix.most(letter) > 0;
            let mut letters =
                &smallvec::SmallVec::<[u8; 64]>::from_iter(prefix.alphabet().filter(is_left))[..];
            while letters.len() > 1 {
                // A known letter needs only the two questions that bound it.
                let known = word.and_then(|word| letters.binary_search(&word[index]).ok());
                let (lower, upper) =
                    letters.split_at(known.map_or(letters.len() / 2, |at| at.max(1)));
                let before = formula.before(prefix, upper[0], &ranks)?;
                match reaches(index, upper[0], &before) {
                    true => (letters, narrowed.start) = (upper, before),
                    false => (letters, narrowed.end) = (lower, before),
                }
            }
            ranks = narrowed;
            spelt.push(letters[0]);
        }
        Ok((spelt.prefix().letters().to_vec(), ranks.start))
    }
}
