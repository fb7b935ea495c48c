//! Exactly uniform words, by rejection or by a uniform rank.
//!
//! A seed must keep its words, so each draw is fixed, and so is the choice between the two.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::automaton_draws::AutomatonDraws;
use super::counter::{Counter, count};
use super::cursor::{BlocksOf, SizesOf, Tables, TablesOf};
use super::explain::{explain, explain_in_order, rough_count};
use super::limits::{estimate_all, may_exceed, packed_bits};
use super::members::{is_listed, translate};
use super::method::{Attempt, Method, Refusal, Verb, Way};
use super::passing_limit::check_passing;
use super::prefixes::{Ranker, Ranks};
use super::random::Random;
use super::seam::{Measure, Source, Walk};
use super::solver_draws::{SolverDraws, solver_instead};
use super::solving::with_advice;
use crate::forms::Form;
use crate::words::{Error, Result, WordSet};

/// If a word is left, so many draws for each one found are all repeats with a chance below e^-50.
const REPEATS_PER_WORD: usize = 50;
/// Rejection is taken at once if so many words turn up in a [trial](Pool::trial_draws).
const TRIAL_HITS: usize = 8;
/// It is not begun if a word would take so many times the [draws](Pool::patience) that it is allowed, and
/// lexicographic ranks take fewer than so many steps.
const HOPELESS: u32 = 1000;
const QUICK_RANKS: f64 = 1e10;
/// A longer trial takes this share of those draws. Estimates back its verdict among up to so many words.
const LONG_TRIAL_DIVISOR: u64 = 20;
const ESTIMATED_WORDS: f64 = 1e40;
/// A listing that walks prefixes, and has no other way, may pass so many words for its ranks.
const WALKABLE_WORDS: u64 = 2_000_000_000;
/// Once this many words were passed for a count or a jump, later ranks share their passes.
const SLOW_PASS: u128 = 1 << 16;
const RANKS_PER_PASS: usize = 1 << 14;
const LETTERS_PER_PASS: usize = 1 << 27;

/// The words that rejection draws from: a set that holds all of a source's.
#[allow(clippy::missing_errors_doc, reason = "as for a walk")]
pub trait Pool<S: Source>: Sized {
    /// The pool of this source.
    fn of(source: &S) -> Result<Self>;

    /// A uniform word in the language's own letters, unless it does not [fit](Source::fits).
    fn draw(&self, source: &S, random: &mut Random) -> Option<S::Word>;

    /// The number of its words.
    fn size(&self) -> BigUint;

    /// A bound from below on the [size](Self::size) of the source's pool, for which one of the chosen weights
    /// or contents is that of `word`. It should be quick even where the pool is slow to make.
    fn least_size(source: &S, word: &S::Word) -> Result<BigUint> {
        let _ = word;
        Ok(Self::of(source)?.size())
    }

    /// How many words are drawn to see whether the language's are common.
    fn trial_draws(&self) -> usize;

    /// The draws after which rejection gives up, before any word has turned up and afterwards.
    fn patience(&self, has_found_any: bool) -> u64;

    /// Whether to go on even so, as a word is known to be near.
    fn is_word_near(&self, source: &S) -> bool {
        let _ = source;
        false
    }

    /// For words that are not common: whether ranks are drawn instead, and the number of words if
    /// that was found on the way. What it leaves in `tables` serves those ranks.
    fn prefers_ranks(
        &self,
        source: &S,
        tables: &mut TablesOf<S, BigUint>,
    ) -> Result<(bool, Option<BigUint>)>;
}

/// An endless stream of uniform words of a source, which each call takes again. `P` is its pool, and
/// `B` and `Z` are as for [`Tables`].
pub struct Sampler<W, P, B, Z> {
    random: Random,
    way: Drawing<P, B, Z>,
    /// Drawn but not yet given out, the next one last.
    ready: Vec<W>,
}

enum Drawing<P, B, Z> {
    Words {
        pool: P,
        has_found_any: bool,
    },
    Ranks {
        tables: Box<Tables<B, Z>>,
        total: BigUint,
        limit: u64,
        shares_passes: bool,
    },
    /// Where the listing's own order is out of reach.
    LexRanks(Box<Ranker>),
    Automaton(Box<AutomatonDraws>),
    Solver(SolverDraws),
}

enum Chosen<P, T> {
    /// With about how many draws a word takes.
    Rejection(P, f64),
    Ranks(T, Option<BigUint>),
    LexRanks(Method, Box<Ranker>),
    Automaton(Box<AutomatonDraws>),
    Solver(SolverDraws),
}

fn choose<S: Source, P: Pool<S>>(source: &S) -> Result<Chosen<P, TablesOf<S, BigUint>>> {
    let options = source.options();
    if options.solver_comes_first
        && let Some(draws) = SolverDraws::of(source)?
    {
        return Ok(Chosen::Solver(draws));
    }
    if options.walks_prefixes {
        return Ok(match lex_ranks(source) {
            Some((method, ranker)) => Chosen::LexRanks(method, Box::new(ranker)),
            None => match check_passing(source, WALKABLE_WORDS)? {
                Ok(()) => Chosen::Ranks(Tables::default(), None),
                Err(refusal) => return Err(with_advice(source, refusal.into())),
            },
        });
    }
    choose_by_walk(source).or_else(|error| solver_instead(source, error).map(Chosen::Solver))
}

fn choose_by_walk<S: Source, P: Pool<S>>(source: &S) -> Result<Chosen<P, TablesOf<S, BigUint>>> {
    if let Some(draws) = AutomatonDraws::by_rejection(source, |word| P::least_size(source, word))? {
        return Ok(Chosen::Automaton(Box::new(draws)));
    }
    // The trial has a generator of its own, so that the choice cannot bias the samples.
    let (pool, mut trial, mut hits) = (P::of(source)?, Random::new(u64::MAX), 0);
    for draws in 1..=pool.trial_draws() {
        hits += usize::from(draw_listed(source, &pool, &mut trial)?.is_some());
        if hits == TRIAL_HITS {
            return Ok(Chosen::Rejection(pool, draws as f64 / hits as f64));
        }
    }
    let mut tables = Tables::default();
    if let (true, total) = pool.prefers_ranks(source, &mut tables)? {
        return Ok(Chosen::Ranks(tables, total));
    }
    if let Some((method, ranker)) = instead_of_hopeless_rejection(source, &pool)? {
        return Ok(Chosen::LexRanks(method, Box::new(ranker)));
    }
    // With lexicographic ranks to fall back on, a seed has its words even where rejection finds none.
    if let Some(draws) = SolverDraws::of(source)?.filter(|_| lex_ranks(source).is_none()) {
        if draws.rules_out(&pool.size(), pool.patience(false)) {
            return Ok(Chosen::Solver(draws));
        }
        let draws_per_word = (pool.size() / draws.words()).to_f64().unwrap_or(f64::INFINITY);
        return Ok(Chosen::Rejection(pool, draws_per_word.max(1.0)));
    }
    Ok(match draws_for_rare_word(source, &pool, &mut trial)? {
        Ok(draws) => Chosen::Rejection(pool, draws),
        Err(refusal) => {
            let (method, ranker) = lex_ranks(source).ok_or(refusal)?;
            Chosen::LexRanks(method, Box::new(ranker))
        }
    })
}

fn lex_ranks<S: Source>(source: &S) -> Option<(Method, Ranker)> {
    source.options().after.is_none().then(|| Ranks::quick(source, true))?
}

fn instead_of_hopeless_rejection<S: Source>(
    source: &S,
    pool: &impl Pool<S>,
) -> Result<Option<(Method, Ranker)>> {
    let is_rare = |words: BigUint| pool.size() / HOPELESS > words * pool.patience(false);
    let Some((method, mut ranker)) =
        lex_ranks(source).filter(|(method, _)| method.work() < QUICK_RANKS)
    else {
        return Ok(None);
    };
    Ok((is_rare(ranker.total()?) && !pool.is_word_near(source)).then_some((method, ranker)))
}

/// About how many draws a word takes, unless a long trial and an estimate agree that they are far too many.
fn draws_for_rare_word<S: Source>(
    source: &S,
    pool: &impl Pool<S>,
    trial: &mut Random,
) -> Attempt<f64> {
    let patience = pool.patience(false);
    for draws in 1..=patience / LONG_TRIAL_DIVISOR {
        source.options().watch.check()?;
        if draw_listed(source, pool, trial)?.is_some() {
            return Ok(Ok(draws.max(pool.trial_draws() as u64 / 2) as f64));
        }
    }
    let is_hopeless = match pool.size().to_f64().filter(|&size| size < ESTIMATED_WORDS) {
        Some(size) => {
            estimate_all(source, size)?.words * f64::from(HOPELESS) * (patience as f64) < size
        }
        None => false,
    };
    Ok(if is_hopeless && !pool.is_word_near(source) {
        Err(too_rare(patience))
    } else {
        Ok(patience as f64)
    })
}

fn too_rare(patience: u64) -> Refusal {
    Refusal(format!(
        "no practical way to sample: the words are too many to rank, and too rare to turn up \
         within the limit of {patience} random draws; choose a shorter length"
    ))
}

fn draw_listed<S: Source>(
    source: &S,
    pool: &impl Pool<S>,
    random: &mut Random,
) -> Result<Option<S::Word>> {
    let Some(word) = pool.draw(source, random) else { return Ok(None) };
    Ok(is_listed(source, &word)?.then_some(word))
}

/// The method that [`Sampler::new`] would take.
///
/// # Errors
/// As for that.
pub fn explain_sampling<S: Source, P: Pool<S>>(source: &S) -> Result<Method> {
    match choose::<S, P>(source)? {
        Chosen::Rejection(_, draws) => Ok(Method::new(Way::Rejection, draws)),
        Chosen::Automaton(draws) => Ok(draws.method),
        Chosen::LexRanks(method, _) => Ok(method),
        Chosen::Solver(draws) => Ok(draws.method()),
        Chosen::Ranks(..) => explain(source, Verb::SampleByRank),
    }
}

#[allow(clippy::missing_errors_doc, reason = "as for `Listing::samples`")]
impl<W: Form, P, B: Default, Z: Default> Sampler<W, P, B, Z> {
    /// As [`Listing::samples`](crate::Listing::samples).
    pub fn new<S>(source: &S, seed: u64) -> Result<Self>
    where
        S: Source<Word = W, Walk: Walk<S, Blocks = B, Sizes<BigUint> = Z>>,
        P: Pool<S>,
    {
        let way = match choose(source)? {
            Chosen::Rejection(pool, _) => Drawing::Words { pool, has_found_any: false },
            Chosen::Ranks(tables, total) => by_ranks(source, tables, total, u64::MAX)?,
            Chosen::LexRanks(_, ranker) => Drawing::LexRanks(ranker),
            Chosen::Automaton(draws) => Drawing::Automaton(draws),
            Chosen::Solver(draws) => Drawing::Solver(draws),
        };
        Ok(Self { random: Random::new(seed), way, ready: Vec::new() })
    }

    /// As [`Listing::samples_by_rank`](crate::Listing::samples_by_rank).
    pub fn by_rank<S>(source: &S, seed: u64) -> Result<Self>
    where
        S: Source<Word = W, Walk: Walk<S, Blocks = B, Sizes<BigUint> = Z>>,
    {
        if let Some(draws) = AutomatonDraws::exact(source)? {
            let way = Drawing::Automaton(Box::new(draws));
            return Ok(Self { random: Random::new(seed), way, ready: Vec::new() });
        }
        // A hopeless case is refused before its count. Jumps that pass words then need no limit each.
        let limit = source.options().walk_limit;
        let method =
            may_exceed(source, limit).then(|| explain_in_order(source, Verb::SampleByRank));
        let way = match method.transpose() {
            Ok(method) => {
                let has_shortcut = method.is_some_and(|method| method.way() != Way::Pass);
                let limit = if has_shortcut { limit } else { u64::MAX };
                by_ranks(source, Tables::default(), None, limit)
                    .or_else(|error| solver_instead(source, error).map(Drawing::Solver))?
            }
            Err(error) => {
                let instead =
                    source.options().after.is_none().then(|| Ranks::instead(source, &error, true));
                match instead.flatten() {
                    Some((_, ranker)) => Drawing::LexRanks(Box::new(ranker)),
                    None => Drawing::Solver(solver_instead(source, error)?),
                }
            }
        };
        Ok(Self { random: Random::new(seed), way, ready: Vec::new() })
    }

    /// The next word, as it comes out.
    pub fn next<S>(&mut self, source: &S) -> Result<W>
    where
        S: Source<Word = W, Walk: Walk<S, Blocks = B, Sizes<BigUint> = Z>>,
        P: Pool<S>,
    {
        let Self { random, way, ready } = self;
        match way {
            _ if !ready.is_empty() => {}
            Drawing::Words { pool, has_found_any } => {
                match reject(source, pool, random, *has_found_any)? {
                    Ok(word) => {
                        ready.push(word);
                        *has_found_any = true;
                    }
                    Err(refusal) => {
                        *way = match lex_ranks(source) {
                            Some((_, ranker)) => Drawing::LexRanks(Box::new(ranker)),
                            None => Drawing::Solver(solver_instead(source, refusal.into())?),
                        };
                        return self.next(source);
                    }
                }
            }
            Drawing::Automaton(draws) => {
                while ready.is_empty() {
                    ready.extend(draws.next_words(source, random)?.into_iter().rev());
                }
            }
            Drawing::Solver(draws) => ready.push(draws.next(source, random)?),
            Drawing::LexRanks(ranker) => {
                let total = Some(ranker.total()?).filter(|total| !total.is_zero());
                let rank = random.below(&total.ok_or(Error::Empty)?);
                ready.push(W::from_bytes(&ranker.unrank(rank)?)?);
            }
            Drawing::Ranks { tables, total, limit, shares_passes } => {
                let most = RANKS_PER_PASS.min(LETTERS_PER_PASS / (source.word_length() + 1));
                let count = if *shares_passes { most } else { 1 };
                let ranks = Vec::from_iter((0..count).map(|_| random.below(total)));
                let mut counter = Counter::new(source, tables).limit(*limit);
                *ready =
                    counter.words_at(&ranks)??.into_iter().rev().map_while(|word| word).collect();
                *shares_passes |= counter.passed > SLOW_PASS;
            }
        }
        ready.pop().map(|own| translate(source, &own)).ok_or(Error::RankOutOfRange)
    }
}

fn by_ranks<S: Source, P>(
    source: &S,
    mut tables: TablesOf<S, BigUint>,
    total: Option<BigUint>,
    limit: u64,
) -> Result<Drawing<P, BlocksOf<S>, SizesOf<S, BigUint>>> {
    let mut counter = Counter::new(source, &mut tables).limit(limit);
    let total = match total {
        Some(total) => total,
        None => counter.total(Measure::Words)??,
    };
    if total.is_zero() {
        return Err(Error::Empty);
    }
    let shares_passes = counter.passed > SLOW_PASS || total < SLOW_PASS.into();
    Ok(Drawing::Ranks { tables: Box::new(tables), total, limit, shares_passes })
}

fn reject<S: Source>(
    source: &S,
    pool: &impl Pool<S>,
    random: &mut Random,
    has_found_any: bool,
) -> Attempt<S::Word> {
    let patience = pool.patience(has_found_any);
    for draws in 1.. {
        if let Some(word) = draw_listed(source, pool, random)? {
            return Ok(Ok(word));
        }
        source.options().watch.check()?;
        if draws == patience && !pool.is_word_near(source) {
            break;
        }
    }
    Ok(Err(too_rare(patience)))
}

/// The first `wanted` different words among a source's `samples`.
///
/// # Errors
/// [`Error::BadParameter`] if it has fewer, and [`Error::TooLarge`] if so many would not fit 2 GiB.
pub fn distinct<S: Source, I: Iterator<Item = Result<S::Word>>>(
    source: &S,
    samples: I,
    wanted: usize,
) -> Result<impl Iterator<Item = Result<S::Word>> + use<S, I>> {
    check_distinct(source, wanted)?;
    let (alphabet, mut seen) = (source.alphabet(), WordSet::default());
    let (mut samples, mut found) = (samples, Some(0_usize));
    Ok(std::iter::from_fn(move || {
        let known = found.take().filter(|&known| known < wanted)?;
        // An estimate may have hidden that the words are too few. One more would all but surely turn up by then.
        for _ in 0..REPEATS_PER_WORD.saturating_mul(known + 1) {
            match samples.next()?.and_then(|word| Ok((seen.insert(&word.packed(alphabet))?, word)))
            {
                Ok((false, _)) => {}
                new => {
                    found = Some(known + 1);
                    return Some(new.map(|(_, word)| word));
                }
            }
        }
        let cause = format!("{wanted} different words cannot be drawn, as there are only {known}");
        Some(Err(Error::BadParameter(cause)))
    }))
}

/// Says whether so many different words can be drawn.
///
/// # Errors
/// As for [`distinct`].
pub fn check_distinct<S: Source>(source: &S, wanted: usize) -> Result<()> {
    let room = WordSet::capacity(packed_bits(source));
    // Where the estimate is far above, the words are surely enough, and may be hard to count.
    let words = || match rough_count(source) {
        Err(error) => Ok(solver_instead(source, error)?.words().to_u64().unwrap_or(u64::MAX)),
        words => words.map(|words| words as u64),
    };
    if wanted > 1 && words()? / 1000 < room.min(wanted as u64) {
        let total: BigUint = count(source)?;
        if total < wanted.into() {
            return Err(Error::BadParameter(format!(
                "{wanted} different words cannot be drawn, as there are only {total}"
            )));
        }
    }
    if wanted as u64 > room {
        return Err(Error::TooLarge(format!(
            "different words are kept in memory, up to the limit of {room} of this length; \
             draw fewer, or allow repeats"
        )));
    }
    Ok(())
}

impl<W, P, B, Z> fmt::Debug for Sampler<W, P, B, Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sampler").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Listing, Oracle, Word, from_children};

    /// Never draws a word that fits.
    struct Barren;

    impl<O: Oracle> Pool<Listing<O>> for Barren {
        fn of(_: &Listing<O>) -> Result<Self> {
            Ok(Self)
        }

        fn draw(&self, _: &Listing<O>, _: &mut Random) -> Option<Word> {
            None
        }

        fn size(&self) -> BigUint {
            1_u8.into()
        }

        fn trial_draws(&self) -> usize {
            10
        }

        fn patience(&self, _: bool) -> u64 {
            1000
        }

        fn prefers_ranks(
            &self,
            _: &Listing<O>,
            _: &mut TablesOf<Listing<O>, BigUint>,
        ) -> Result<(bool, Option<BigUint>)> {
            Ok((false, None))
        }
    }

    #[test]
    fn words_too_rare_and_too_many_are_refused() -> Result<()> {
        let listing = from_children(|node| node.zeros().min(20)).words(400)?.weight(200);
        let refusal = Sampler::<_, Barren, _, _>::new(&listing, 1)?.next(&listing);
        assert!(
            matches!(refusal, Err(Error::TooLarge(reason)) if reason.contains("1000 random draws"))
        );
        Ok(())
    }
}
