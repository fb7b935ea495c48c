//! Sampling a language that is an automaton's, or lies within one: by that automaton's lexicographic ranks.
//!
//! A seed must keep its words, so each draw is fixed, and so is the choice of this way.

use std::sync::Arc;

use super::members::is_listed;
use super::method::{Method, Way};
use super::random::Random;
use super::seam::Source;
use crate::automata::{MAX_TABLE_BYTES, Table};
use crate::forms::Form;
use crate::words::{Error, Result};

/// The letters that are drawn together at most, and those of the trial.
const BATCH_LETTERS: usize = 1 << 16;
const TRIAL_LETTERS: usize = 1 << 22;
const TRIAL_HITS: usize = 4;

pub(super) struct AutomatonDraws {
    table: Table,
    /// Whether each word of the table is listed.
    is_exact: bool,
    batch: usize,
    pub(super) method: Method,
}

impl AutomatonDraws {
    /// `None` without an automaton, past its limit, or if few of its words are listed. To draw `by_rank`,
    /// all must be.
    pub(super) fn of<S: Source>(source: &S, by_rank: bool) -> Result<Option<Self>> {
        let Some((unfolded, is_exact)) = source.reader().and_then(|reader| reader.automaton) else {
            return Ok(None);
        };
        let options = source.options();
        let is_exact = is_exact && options.shard.is_none() && options.after.is_none();
        if by_rank && !is_exact {
            return Ok(None);
        }
        let Ok(words) = unfolded.within(&source.letter_limits()) else { return Ok(None) };
        let graph = Arc::clone(&words.ok_or(Error::Empty)?.graph);
        let mut draws = Self {
            method: Method::new(Way::Keys, graph.nodes() as f64),
            table: Table::new(graph, MAX_TABLE_BYTES),
            is_exact,
            batch: 1,
        };
        // The trial has a generator of its own, so that the choice cannot bias the samples.
        let (mut trial, mut tried, mut hits) = (Random::new(u64::MAX), 0, 0);
        while !draws.is_exact && hits < TRIAL_HITS {
            tried += draws.batch;
            if tried * (source.word_length() + 16) > TRIAL_LETTERS {
                return Ok(None);
            }
            hits += draws.next_words(source, &mut trial)?.len();
            draws.method = Method::new(Way::Rejection, tried as f64 / hits.max(1) as f64);
        }
        Ok(Some(Self { batch: 1, ..draws }))
    }

    /// The listed words among the next few draws, in the language's own letters.
    pub(super) fn next_words<S: Source>(
        &mut self,
        source: &S,
        random: &mut Random,
    ) -> Result<Vec<S::Word>> {
        source.options().watch.check()?;
        let ranks = Vec::from_iter((0..self.batch).map(|_| random.below(self.table.total())));
        self.batch = (2 * self.batch).min((BATCH_LETTERS / (source.word_length() + 1)).max(64));
        let mut words = Vec::with_capacity(ranks.len());
        for letters in self.table.unrank(&ranks) {
            let word = S::Word::from_bytes(&letters)?;
            words.extend((self.is_exact || is_listed(source, &word)?).then_some(word));
        }
        Ok(words)
    }
}
