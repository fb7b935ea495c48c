//! The prefix walk, as the verbs see it.

use std::any::Any;
use std::cell::Cell;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::{CheckedSub, ToPrimitive};

use super::cache::TailCache;
use super::dead_ends::DeadEnds;
use super::place::Place;
use super::prefix_shards::PrefixShard;
use super::ranks::{Ranker, Ranks};
use super::search::{Search, Tests};
use crate::forms::{Form, Sink};
use crate::readers::AnyReader;
use crate::verbs::members::translate;
use crate::verbs::method::{Method, Verb};
use crate::verbs::seam::{Estimate, Measure, Pause, Reach, Source, Walk, estimate_trees};
use crate::words::{Count, Error, Result, SharedTables, add};

/// A formula of fewer steps is taken without a look at how many words it spares.
const QUICK_FORMULA: f64 = 1e7;

#[derive(Clone)]
pub(in crate::verbs) struct PrefixWalk {
    reader: AnyReader,
    /// Absent if no word is left.
    search: Option<Search>,
    /// Where the search began.
    start: Start,
    backwards: bool,
    /// The shard that `reader` keeps to, if the listing has no other walk.
    shard: Option<PrefixShard>,
    tables: SharedTables,
    dead_ends: Arc<OnceLock<Option<DeadEnds>>>,
}

#[derive(Clone)]
enum Start {
    AtFirst,
    After(Vec<u8>),
    /// It is a part, or has been cut, or began after a word that is not the language's.
    Elsewhere,
}

impl PrefixWalk {
    pub(in crate::verbs) fn new<S: Source>(
        source: &S,
        reader: AnyReader,
        after: Option<&S::Word>,
        backwards: bool,
    ) -> Result<Self> {
        let options = source.options();
        let is_shard = options.walks_prefixes && options.shard.is_some();
        let shard = is_shard.then(|| PrefixShard::of(source));
        let letters = after.map(|word| word.clone().into_bytes());
        let place = start_within(&reader, shard, source.word_length(), source.letter_limits());
        let search = place.map(|place| Search::new(place, letters.as_deref(), backwards));
        let start = match after.zip(letters) {
            None => Start::AtFirst,
            Some((word, letters)) if source.fits(word) && source.holds(word)? => {
                Start::After(letters)
            }
            Some(_) => Start::Elsewhere,
        };
        let (tables, dead_ends) = Default::default();
        Ok(Self { reader, search, start, backwards, shard, tables, dead_ends })
    }

    /// The walk of a source that [has no other](crate::verbs::Options::walks_prefixes).
    pub(in crate::verbs) fn of(source: &impl Source) -> Result<Self> {
        Self::new(source, reader_of(source), None, false)
    }

    /// The same for those words within `limits` that a part of its shard has.
    pub(super) fn of_part(
        source: &impl Source,
        limits: Vec<usize>,
        part: PrefixShard,
        tables: &SharedTables,
    ) -> Self {
        let reader = reader_of(source);
        let place = start_within(&reader, Some(part), source.word_length(), limits);
        Self {
            reader,
            search: place.map(|place| Search::new(place, None, false)),
            start: Start::Elsewhere,
            backwards: false,
            shard: Some(part),
            tables: tables.clone(),
            dead_ends: Arc::default(),
        }
    }

    /// About how many words its reader has left, by random descents that all go to the end.
    pub(in crate::verbs) fn words_read(&self) -> f64 {
        self.search.as_ref().map_or(0.0, |search| search.estimate(f64::INFINITY))
    }

    /// Whether it has all words of the source left.
    pub(in crate::verbs) fn is_unbegun(&self) -> bool {
        matches!(self.start, Start::AtFirst)
            && self.search.as_ref().is_some_and(|own| own.words == 0)
    }

    fn ranker<'a>(
        &self,
        source: &impl Source,
        ranks: &'a mut Ranks,
        to_word: bool,
        words: impl FnOnce(f64) -> Result<f64>,
    ) -> Result<Option<&'a mut Ranker>> {
        match self.start {
            Start::Elsewhere => Ok(None),
            _ => ranks.ranker(source, &self.reader, to_word, words),
        }
    }

    /// Turns a rank in rising order into one in the walk's direction, or back.
    fn directed(&self, ranker: &mut Ranker, rank: BigUint) -> Result<BigUint> {
        if !self.backwards {
            return Ok(rank);
        }
        ranker.total()?.checked_sub(&(rank + 1_u8)).ok_or_else(faulty_reader)
    }

    /// How many of all words are behind it.
    fn position(&self, ranker: &mut Ranker) -> Result<BigUint> {
        let Some(search) = &self.search else { return ranker.total() };
        let Start::After(word) = &self.start else { return Ok(search.words.into()) };
        let rank = ranker.rank(word)?;
        Ok(self.directed(ranker, rank)? + 1_u8 + search.words)
    }

    /// The word that comes after so many more.
    fn word_after(&self, ranker: &mut Ranker, words: BigUint) -> Result<Option<Vec<u8>>> {
        let rank = self.position(ranker)? + words;
        if rank >= ranker.total()? {
            return Ok(None);
        }
        let rank = self.directed(ranker, rank)?;
        ranker.unrank(rank).map(Some)
    }

    /// About how many words come before one, where that may spare a formula of so many steps.
    fn words_before<S: Source>(&self, source: &S, word: &S::Word, steps: f64) -> Result<f64> {
        if steps < QUICK_FORMULA || steps > source.all_words() {
            return Ok(source.all_words());
        }
        let back = Self::new(source, self.reader.clone(), Some(word), !self.backwards)?;
        Ok(back.estimate(source, steps)?.nodes)
    }
}

/// The source's reader, or else that of all words, each of which is then tested.
fn reader_of(source: &impl Source) -> AnyReader {
    source.reader().unwrap_or_else(|| AnyReader::all().loose())
}

fn start_within(
    reader: &AnyReader,
    shard: Option<PrefixShard>,
    length: usize,
    limits: Vec<usize>,
) -> Option<Place> {
    match shard {
        Some(shard) => Place::start(&shard.restrict(reader.clone()), length, limits),
        None => Place::start(reader, length, limits),
    }
}

fn faulty_reader() -> Error {
    Error::BadParameter("the language's reader disagrees with its oracle".into())
}

fn rough(number: &impl ToPrimitive) -> f64 {
    number.to_f64().unwrap_or(f64::INFINITY)
}

impl<S: Source> Walk<S> for PrefixWalk {
    /// A [`TailCache`], erased so that the holders of tables need not name the form of the words.
    type Blocks = Option<Box<dyn Any + Send + Sync>>;
    type Sizes<C: Count> = Ranks;

    fn start(source: &S, after: Option<&S::Word>, backwards: bool) -> Result<Self> {
        Self::new(source, reader_of(source), after, backwards)
    }

    fn run(
        &mut self,
        source: &S,
        blocks: &mut Self::Blocks,
        sink: &mut dyn Sink<S::Word>,
    ) -> Result<Pause> {
        let (Some(search), options) = (&mut self.search, source.options()) else {
            return Ok(Pause::End);
        };
        options.watch.check()?;
        let (fault, is_loose) = (Cell::new(None), self.reader.is_loose);
        let holds =
            |word: &S::Word| source.holds(word).map_err(|own| fault.set(Some(own))) == Ok(true);
        let shard = self.shard;
        // A long ending is not read letter by letter, so the reader cannot say whether it is the shard's.
        let mut is_read = |word: &S::Word| {
            shard.is_none_or(|shard| shard.has(&word.clone().into_bytes())) && holds(word)
        };
        let tests_shard = options.shard.is_some() && shard.is_none();
        let mut cache = (!options.is_plain)
            .then(|| {
                TailCache::fitted(blocks, &self.tables, self.backwards, options.instruction_set)
            })
            .flatten();
        let mut verdicts =
            cache.as_mut().map(|own| std::mem::take(&mut own.verdicts)).unwrap_or_default();
        let mut is_listed = |word: &S::Word| {
            (!tests_shard || verdicts.is_in_shard(source, word)) && (!is_loose || holds(word))
        };
        let is_listed = (is_loose || tests_shard).then_some(&mut is_listed as _);
        let words_before = search.words;
        let pause =
            search.run(cache.as_deref_mut(), Tests { holds: &mut is_read, is_listed }, sink);
        if let Some(cache) = cache {
            cache.verdicts = verdicts;
        }
        if pause == Pause::Stretch && search.words == words_before {
            let new = || DeadEnds::of(&self.reader, &source.letter_limits());
            self.dead_ends.get_or_init(new).iter().for_each(|tests| search.drop_dead_end(tests));
        }
        fault.take().map_or(Ok(pause), Err)
    }

    fn cut(&mut self, _: &S, size: f64) -> Result<Option<(Self, f64)>> {
        self.start = Start::Elsewhere;
        let part = self.search.as_mut().and_then(|search| search.cut(size));
        Ok(part.map(|(part, endings)| {
            let part = Self {
                reader: self.reader.clone(),
                search: Some(part),
                start: Start::Elsewhere,
                backwards: self.backwards,
                shard: self.shard,
                tables: self.tables.clone(),
                dead_ends: Arc::clone(&self.dead_ends),
            };
            (part, endings)
        }))
    }

    fn estimate(&self, source: &S, enough: f64) -> Result<Estimate> {
        let shards = source.options().shard.map_or(1, |shard| shard.total()) as f64;
        if self.shard.is_some() {
            // Random descents would mostly end in other shards.
            let mut whole = Self { shard: None, ..self.clone() };
            let place = Place::start(&self.reader, source.word_length(), source.letter_limits());
            let after = if let Start::After(word) = &self.start { Some(&word[..]) } else { None };
            whole.search = place.map(|place| Search::new(place, after, self.backwards));
            let words = whole.estimate(source, enough * shards)?.words;
            return Ok(Estimate { nodes: words, words });
        }
        let nodes = self.search.as_ref().map_or(0.0, |search| search.estimate(enough));
        if self.is_unbegun() && self.reader.is_loose && !source.options().walks_prefixes {
            let tree = estimate_trees(source, enough)?;
            return Ok(Estimate {
                nodes,
                words: nodes * tree.words / tree.nodes.max(1.0) / shards,
            });
        }
        Ok(Estimate { nodes, words: nodes / shards })
    }

    fn shortcut(&self, source: &S, verb: Verb<'_>) -> Result<Option<Method>> {
        if verb == Verb::List || matches!(self.start, Start::Elsewhere) {
            return Ok(None);
        }
        let to_word = !matches!(verb, Verb::Rank(_) | Verb::Count);
        let Some(method) = Ranks::default().method(source, &self.reader, to_word) else {
            return Ok(None);
        };
        let words = match verb {
            Verb::Unrank(rank) => rough(rank),
            Verb::Rank(word) => {
                let own = translate(source, &S::Word::from_bytes(word)?);
                self.words_before(source, &own, method.work())?
            }
            _ => source.all_words(),
        };
        Ok(Some(method).filter(|_| words >= method.work().min(source.options().walk_limit as f64)))
    }

    fn measure<C: Count>(
        &mut self,
        source: &S,
        ranks: &mut Ranks,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        let is_begun = self.search.as_ref().is_none_or(|search| search.words > 0);
        let words = |steps| match is_begun || steps < QUICK_FORMULA {
            true => Ok(source.all_words()),
            false => Ok(self.estimate(source, steps)?.nodes),
        };
        if measure == Measure::Words
            && let Some(ranker) = self.ranker(source, ranks, false, words)?
        {
            let left = ranker.total()?.checked_sub(&self.position(ranker)?);
            (*total, self.search) =
                (add(total, &left.ok_or_else(faulty_reader)?.convert()?)?, None);
            return Ok(Reach::Done);
        }
        Ok(ranks.obstacle())
    }

    fn skip<C: Count>(&mut self, source: &S, ranks: &mut Ranks, words: &mut C) -> Result<Reach> {
        let Some(others) = words.checked_sub(&C::one()) else { return Ok(Reach::Done) };
        let Some(ranker) = self.ranker(source, ranks, true, |_| Ok(rough(words)))? else {
            return Ok(ranks.obstacle());
        };
        match self.word_after(ranker, others.convert()?)? {
            None => self.search = None,
            Some(last) => {
                let last = S::Word::from_bytes(&last)?;
                *self = Self::new(source, self.reader.clone(), Some(&last), self.backwards)?;
            }
        }
        *words = C::zero();
        Ok(Reach::Done)
    }

    fn rank<C: Count>(&self, source: &S, ranks: &mut Ranks, word: &S::Word) -> Option<Result<C>> {
        let words = |steps| self.words_before(source, word, steps);
        let ranker = self.ranker(source, ranks, false, words).transpose()?;
        Some(ranker.and_then(|ranker| {
            let rank = ranker.rank(&word.clone().into_bytes())?;
            let rank = self.directed(ranker, rank)?.checked_sub(&self.position(ranker)?);
            rank.ok_or_else(faulty_reader)?.convert()
        }))
    }

    fn unrank<C: Count>(
        &self,
        source: &S,
        ranks: &mut Ranks,
        rank: &C,
    ) -> Option<Result<Option<S::Word>>> {
        let ranker = self.ranker(source, ranks, true, |_| Ok(rough(rank))).transpose()?;
        let word = ranker.and_then(|ranker| self.word_after(ranker, rank.convert()?));
        Some(word.and_then(|word| word.map(|word| S::Word::from_bytes(&word)).transpose()))
    }
}
