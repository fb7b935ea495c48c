//! Sampling a language that is an automaton's, or lies within one: by that automaton's lexicographic ranks.
//!
//! A seed must keep its words, so each draw is fixed, and so is the choice of this way.

use std::sync::Arc;

use num_bigint::BigUint;

use super::limits::estimate_all;
use super::members::is_listed;
use super::method::{JUMP_LIMIT, Method, Verb, Way};
use super::random::Random;
use super::seam::{Source, Walk};
use super::solver_draws::SolverDraws;
use crate::automata::{ContentTable, MAX_TABLE_BYTES, Table};
use crate::forms::Form;
use crate::readers::AnyReader;
use crate::words::{Error, Result};

/// The letters that are drawn together at most, and those of the trial.
const BATCH_LETTERS: usize = 1 << 16;
const TRIAL_LETTERS: usize = 1 << 22;
const TRIAL_HITS: usize = 4;
/// Where there is no other way, the trial goes on for so many steps on limbs, which take about a second.
const LONG_TRIAL_STEPS: usize = 1 << 29;
/// Drawing from all words is hopeless if they are more than 2 to this power times as many as the automaton's.
const HOPELESS_BITS: usize = 32;

/// It has a generator of its own, so that the choice cannot bias the samples.
struct Trial {
    random: Random,
    draws: usize,
    hits: usize,
}

/// Both kinds give a rank the same word.
enum RankTable {
    OfGraph(Table),
    OfContent(ContentTable),
}

impl RankTable {
    fn total(&self) -> &BigUint {
        match self {
            Self::OfGraph(table) => table.total(),
            Self::OfContent(table) => table.total(),
        }
    }

    fn unrank(&mut self, ranks: &[BigUint]) -> Vec<Vec<u8>> {
        match self {
            Self::OfGraph(table) => table.unrank(ranks),
            Self::OfContent(table) => ranks.iter().map(|rank| table.unrank(rank)).collect(),
        }
    }
}

pub(super) struct AutomatonDraws {
    table: RankTable,
    /// Whether each word of the table is listed.
    is_exact: bool,
    batch: usize,
    pub(super) method: Method,
}

impl AutomatonDraws {
    /// The draws of the source's automaton, unless it has none or that is past its limit.
    fn of<S: Source>(source: &S, must_be_exact: bool) -> Result<Option<Self>> {
        let Some((unfolded, is_exact)) = source.reader().and_then(|reader| reader.automaton) else {
            return Ok(None);
        };
        let options = source.options();
        let is_exact = is_exact && options.shard.is_none() && options.after.is_none();
        if must_be_exact && !is_exact {
            return Ok(None);
        }
        let limits = source.letter_limits();
        let (table, nodes) = match unfolded.content_table(&limits) {
            Some((table, _)) if *table.total() == BigUint::ZERO => return Err(Error::Empty),
            Some((table, nodes)) => (RankTable::OfContent(table), nodes),
            None => {
                let Ok(words) = unfolded.within(&limits) else { return Ok(None) };
                let graph = Arc::clone(&words.ok_or(Error::Empty)?.graph);
                let nodes = graph.nodes();
                (RankTable::OfGraph(Table::new(graph, MAX_TABLE_BYTES)), nodes)
            }
        };
        Ok(Some(Self { method: Method::new(Way::Keys, nodes as f64), table, is_exact, batch: 1 }))
    }

    /// The draws of a source whose words are just those of an automaton.
    pub(super) fn exact<S: Source>(source: &S) -> Result<Option<Self>> {
        Self::of(source, true)
    }

    /// The draws of a source of which many words of its automaton are listed, or which has no other way.
    /// `least_pool` is [`Pool::least_size`](super::Pool::least_size).
    pub(super) fn by_rejection<S: Source>(
        source: &S,
        least_pool: impl FnOnce(&S::Word) -> Result<BigUint>,
    ) -> Result<Option<Self>> {
        let Some(mut draws) = Self::of(source, false)? else { return Ok(None) };
        let letters = source.word_length() + 16;
        let mut trial = Trial { random: Random::new(u64::MAX), draws: 0, hits: 0 };
        if !draws.is_exact
            && !draws.passes(source, &mut trial, TRIAL_HITS, TRIAL_LETTERS / letters)?
        {
            if !draws.is_only_way(source, least_pool)? {
                return Ok(None);
            }
            let limbs = draws.table.total().bits() as usize / 64;
            let most = trial.draws + LONG_TRIAL_STEPS / letters / (limbs + 8);
            let is_hopeless =
                |solved: SolverDraws| solved.rules_out(draws.table.total(), most as u64);
            if SolverDraws::of(source)?.is_some_and(is_hopeless)
                || !draws.passes(source, &mut trial, 1, most)?
            {
                return Err(Error::TooLarge(format!(
                    "no practical way to sample: no word has turned up within the limit of {} random words \
                     of the patterns; choose a shorter length, or leave out the parts that are no patterns",
                    trial.draws
                )));
            }
        }
        Ok(Some(Self { batch: 1, ..draws }))
    }

    /// Whether a trial reaches so many hits within `most` draws.
    fn passes<S: Source>(
        &mut self,
        source: &S,
        trial: &mut Trial,
        hits: usize,
        most: usize,
    ) -> Result<bool> {
        while trial.hits < hits {
            if trial.draws + self.batch > most {
                return Ok(false);
            }
            trial.draws += self.batch;
            trial.hits += self.next_words(source, &mut trial.random)?.len();
            self.method =
                Method::new(Way::Rejection, trial.draws as f64 / trial.hits.max(1) as f64);
        }
        Ok(true)
    }

    /// Whether the words are too many to rank, and far too rare to be drawn from all words.
    fn is_only_way<S: Source>(
        &mut self,
        source: &S,
        least_pool: impl FnOnce(&S::Word) -> Result<BigUint>,
    ) -> Result<bool> {
        let has_keys = |reader: AnyReader| reader.has_keys(source.word_length(), source.alphabet());
        if source.reader().is_some_and(has_keys) || source.options().after.is_some() {
            return Ok(false);
        }
        let rank = Random::new(0).below(self.table.total());
        let typical = S::Word::from_bytes(&self.table.unrank(&[rank])[0])?;
        Ok(least_pool(&typical)? >> HOPELESS_BITS > *self.table.total()
            && S::Walk::start(source, None, false)?.shortcut(source, Verb::SampleByRank)?.is_none()
            && estimate_all(source, JUMP_LIMIT as f64)?.nodes > JUMP_LIMIT as f64)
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
