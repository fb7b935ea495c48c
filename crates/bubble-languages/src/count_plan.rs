//! One length's count as numbered parts, which threads, shards and checkpoints share out.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use bubble_core::verbs::{
    self, Attempt, Counter, Form, Measure, Need, Parts, PrefixParts, Refusal, Source, Walk,
};
use bubble_core::{
    BigUint, CountInParts, Error, MAX_LENGTH, Method, Order, Progress, Result, Shard, Statistic,
    Verb, Way,
};

use crate::listing::either;
use crate::{AnyListing, Choice, Language};

/// Up to this many words of any language, the shards of a count are those of its listing.
const LISTED_SHARDS: u64 = 1 << 34;
/// So few words are passed sooner than long ones are cut into parts.
const SHORT_WALK: u64 = 1 << 22;

/// Critical prefixes are added up over at most so many words where only a solver can count them quickly.
const PREFIX_STATISTICS_WALK: u64 = 1 << 26;

/// What a [`CountPlan`] adds up, and for whom.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CountOptions {
    /// What is added up.
    pub statistic: Statistic,
    /// The part of the work to be done.
    pub shard: Shard,
    /// See [`CountRequest::route`](bubble_core::CountRequest::route).
    pub route: usize,
    /// Whether a file will name the [`Cut`], which then may not rest on an estimate.
    pub is_stored: bool,
    /// Whether a checkpoint has begun it as a [`Cut::Walk`].
    pub resumes_walk: bool,
    /// The most words to pass, if not the listing's [usual number](AnyListing::walk_limit).
    pub walk_limit: Option<u64>,
}

/// How the work is cut. Files name it, so each keeps its parts and their order for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cut {
    /// A formula or keys: one part, which is the first shard's.
    Direct,
    /// The oracle's own count in parts; shard `I/N` has every `N`-th from number `I - 1`.
    Census,
    /// The parts of the shard's listing.
    Walk,
}

/// The sums of a count's first parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialCount {
    /// How the count is cut.
    pub cut: Cut,
    /// How many parts are done.
    pub done: usize,
    /// How many there are.
    pub parts: usize,
    /// A sum for each column of the statistic.
    pub sums: Vec<BigUint>,
}

/// A count that is known to be within the limits. `bubble_files::CountJob` saves and merges such counts.
///
/// ```
/// use bubble_languages::bubble_core::{Progress, Statistic};
/// use bubble_languages::{Choice, CountOptions, CountPlan, Error};
///
/// let options = CountOptions::new(Statistic::WordsByWeight);
/// let plan = CountPlan::new(&"pnw".parse()?, &Choice::default(), 4, options, &Progress::new())??;
/// let sums = plan.run(None, |_| Ok::<_, Error>(()))?.sums;
/// assert_eq!(sums, [1_u8, 1, 3, 2, 1].map(Into::into));
/// # Ok::<(), Error>(())
/// ```
pub struct CountPlan {
    length: usize,
    columns: usize,
    shard: Shard,
    work: Work,
    progress: Progress,
}

enum Work {
    Direct(Vec<BigUint>),
    Census(Box<dyn CountInParts>),
    Walk(Box<dyn CountInParts>),
}

impl CountOptions {
    /// A whole count that is not stored.
    pub fn new(statistic: Statistic) -> Self {
        let (route, is_stored, resumes_walk, walk_limit) = Default::default();
        Self { statistic, shard: Shard::WHOLE, route, is_stored, resumes_walk, walk_limit }
    }

    fn must_walk(self, source: &impl Source) -> bool {
        let is_small = || source.all_words().round() <= LISTED_SHARDS as f64;
        self.resumes_walk || self.shard != Shard::WHOLE && is_small()
    }

    /// Shards that were stored before their language had a solver were walked, so the others must be too.
    fn may_solve_at_once(self, source: &impl Source) -> bool {
        !self.must_walk(source)
            && (self.shard == Shard::WHOLE || source.options().solver_comes_first)
    }

    fn listing(self, language: &Language, choice: &Choice, length: usize) -> Result<AnyListing> {
        if self.statistic == Statistic::WordsByWeight {
            choice.check_weights_preserved(language, length)?;
        }
        // The order makes no difference to a count, and only this one has parts.
        let listing = choice.listing(language, length)?.order(Order::CoolLex);
        Ok(self.walk_limit.into_iter().fold(listing, AnyListing::walk_limit))
    }
}

/// The sums by formulas, keys and at most a short walk.
fn direct_sums<S: Source>(source: &S, options: CountOptions) -> Attempt<Vec<BigUint>> {
    let limit = if options.is_stored { 0 } else { SHORT_WALK };
    let total = |measure| Counter::new(source, &mut Default::default()).limit(limit).total(measure);
    Ok(match options.statistic {
        Statistic::WordsByWeight => source.counts_by_weight(limit)?,
        Statistic::CriticalPrefixes => match total(Measure::CriticalPrefixes)? {
            Ok(sum) => total(Measure::Words)?.map(|words| vec![words, sum]),
            Err(refusal) => Err(refusal),
        },
        _ => total(Measure::Words)?.map(|words| vec![words]),
    })
}

/// The work by the listing's solver where that is quicker, else by its walk, and by the solver after all if the walk
/// is refused.
fn work_of<S>(source: S, options: CountOptions, weights: Range<usize>) -> Attempt<Work>
where
    S: Source<Walk: Walk<S, Blocks: Send> + Send + Sync> + Clone + Send + Sync + 'static,
{
    let solved = |need| {
        let counting = verbs::solver_counting(&source, options.statistic, need)?;
        Some(counting.run(&source.options().watch).map(|sums| Ok(Work::Direct(sums))))
    };
    if options.may_solve_at_once(&source)
        && let Some(work) = solved(Need::QuickerWay)
    {
        return work;
    }
    let walked = work_of_walk(source.clone(), options, weights).and_then(|work| Ok(work?));
    match walked {
        Err(error @ Error::TooLarge(_)) => solved(Need::AnyWay)
            .unwrap_or_else(|| Refusal::from_oracle(Err(verbs::with_advice(&source, error)))),
        work => work.map(Ok),
    }
}

fn work_of_walk<S>(mut source: S, options: CountOptions, weights: Range<usize>) -> Attempt<Work>
where
    S: Source<Walk: Walk<S, Blocks: Send> + Send + Sync> + Send + Sync + 'static,
{
    // A stored count keeps the cut that it has always had, and takes the reader's keys only if it has none.
    let by_reader = |source: &S| -> Result<_> {
        match options.statistic {
            Statistic::Words => {
                Ok(verbs::count_by_reader(source)?.map(|total| Work::Direct(vec![total])))
            }
            _ => Ok(None),
        }
    };
    if !options.must_walk(&source) {
        if let Some(parts) = source.own_parts(options.statistic, options.route) {
            return Ok(Refusal::from_oracle(parts)?.map(Work::Census));
        } else if !options.is_stored
            && let Some(work) = by_reader(&source)?
        {
            return Ok(Ok(work));
        } else if let Ok(sums) = direct_sums(&source, options)? {
            return Ok(Ok(Work::Direct(sums)));
        }
    }
    source.options_mut().set_shard(options.shard);
    let statistic = options.statistic;
    if source.options().walks_prefixes {
        if statistic == Statistic::CriticalPrefixes {
            let limit = &mut source.options_mut().walk_limit;
            *limit = PREFIX_STATISTICS_WALK.min(*limit);
        }
        return Ok(PrefixParts::new(source, statistic)?.map(|parts| Work::Walk(Box::new(parts))));
    }
    Ok(match Parts::new(&source)? {
        Ok(parts) => Ok(Work::Walk(Box::new(Passed { source, parts, statistic, weights }))),
        Err(refusal) if options.is_stored => {
            source.options_mut().shard = None;
            by_reader(&source)?.ok_or(refusal)
        }
        Err(refusal) => Err(refusal),
    })
}

/// A listing's own parts, as a count in parts.
struct Passed<S: Source> {
    source: S,
    parts: Parts<S>,
    statistic: Statistic,
    weights: Range<usize>,
}

impl<S: Source> CountInParts for Passed<S>
where
    Self: Send + Sync,
{
    fn parts(&self) -> usize {
        self.parts.walks().len()
    }

    fn count_part(&self, part: usize) -> Result<Vec<u128>> {
        let Self { source, parts, .. } = self;
        let words = parts.measure(source, part, Measure::Words)?;
        Ok(match self.statistic {
            Statistic::CriticalPrefixes => {
                vec![words, parts.measure(source, part, Measure::CriticalPrefixes)?]
            }
            Statistic::WordsByWeight => {
                // All words of a part have one weight.
                let first = if words > 0 { parts.first_word(source, part)? } else { None };
                let own = first.map(|word| word.into_bytes().into_iter().map(usize::from).sum());
                self.weights
                    .clone()
                    .map(|weight| if own == Some(weight) { words } else { 0 })
                    .collect()
            }
            _ => vec![words],
        })
    }
}

impl CountPlan {
    /// Plans the count of the words that `choice` picks, or refuses it.
    ///
    /// # Errors
    /// As for [`Choice::listing`], or if the job is cancelled.
    pub fn new(
        language: &Language,
        choice: &Choice,
        length: usize,
        options: CountOptions,
        progress: &Progress,
    ) -> Attempt<Self> {
        progress.begin(format!("n = {length}"), None);
        let is_plain = options.statistic == Statistic::Words
            && options.shard == Shard::WHOLE
            && !options.resumes_walk;
        if is_plain
            && length <= MAX_LENGTH
            && let Some(count) = language.count_among_lengths(choice, length, progress)?
        {
            let work = Work::Direct(vec![count]);
            return Ok(Ok(Self {
                length,
                columns: 1,
                shard: options.shard,
                work,
                progress: progress.clone(),
            }));
        }
        let listing = options.listing(language, choice, length)?.progress(progress);
        let weights = choice
            .checked_weights()?
            .map_or(0..length + 1, |weights| weights.first()..weights.last().min(length) + 1);
        let work = |uses_formulas| {
            either!(listing.clone(), mut source => {
                source.options_mut().uses_formulas = uses_formulas;
                work_of(source, options, weights.clone())
            })
        };
        let avoids_formula = language.about.shards_avoid_formula && options.shard != Shard::WHOLE;
        let work = match work(!avoids_formula)? {
            Err(_) if avoids_formula => work(true)?,
            work => work,
        };
        let columns = match options.statistic {
            Statistic::WordsByWeight => weights.len(),
            Statistic::CriticalPrefixes => 2,
            _ => 1,
        };
        Ok(work.map(|work| Self {
            length,
            columns,
            shard: options.shard,
            work,
            progress: progress.clone(),
        }))
    }

    /// The method that such a plan would take.
    ///
    /// # Errors
    /// Those with which it would be refused before its work.
    pub fn explain(
        language: &Language,
        choice: &Choice,
        length: usize,
        options: CountOptions,
    ) -> Result<Method> {
        let listing = options.listing(language, choice, length)?;
        let solved = either!(&listing, source => {
            let counting = || verbs::solver_counting(source, options.statistic, Need::QuickerWay);
            options.may_solve_at_once(source).then(counting).flatten()
        });
        if let Some(counting) = solved {
            return Ok(counting.method());
        }
        // A way to the total may be none to each weight.
        let is_by_weight = options.statistic == Statistic::WordsByWeight;
        let is_walk = is_by_weight && {
            let plan = Self::new(language, choice, length, options, &Progress::new())??;
            matches!(plan.work, Work::Walk(_))
        };
        if !is_walk && !either!(&listing, source => options.must_walk(source)) {
            // The limit holds for each shard.
            let whole = if options.shard == Shard::WHOLE {
                listing.clone()
            } else {
                listing.clone().walk_limit(u64::MAX)
            };
            let method = whole.explain(Verb::Count)?;
            let is_stored_walk = options.shard != Shard::WHOLE
                && matches!(method.way(), Way::Burnside | Way::Halves)
                && either!(&listing.clone().shard(options.shard), source => verbs::explain_passing(source)).is_ok();
            if method.way() != Way::Pass && !is_stored_walk {
                return Ok(method);
            }
        }
        either!(&listing.shard(options.shard), source => verbs::explain_passing(source))
    }

    /// Counts what `earlier` has not, on rayon's current threads. `save` sees each step.
    ///
    /// # Errors
    /// That of `save`, if `earlier` is cut in another way, or if the job is cancelled.
    pub fn run<E: From<Error> + Send>(
        &self,
        earlier: Option<PartialCount>,
        save: impl FnMut(&PartialCount) -> Result<(), E> + Send,
    ) -> Result<PartialCount, E> {
        let of_shard = |parts| (self.shard.number() - 1..parts).step_by(self.shard.total());
        let (cut, mut parts): (_, Vec<usize>) = match &self.work {
            Work::Direct(_) => (Cut::Direct, of_shard(1).collect()),
            Work::Census(census) => (Cut::Census, of_shard(census.parts()).collect()),
            Work::Walk(walk) => (Cut::Walk, (0..walk.parts()).collect()),
        };
        // Neighbours cost about the same, so a scattered order makes the time left predictable.
        parts.sort_unstable_by_key(|part| part.reverse_bits());
        let sums = vec![BigUint::ZERO; self.columns];
        let count = earlier.unwrap_or(PartialCount { cut, done: 0, parts: parts.len(), sums });
        if (count.cut, count.parts) != (cut, parts.len()) {
            let reason = "the checkpoint cuts this count in another way; finish it with the version that began it";
            return Err(Error::BadParameter(reason.into()).into());
        }
        let next = AtomicUsize::new(count.done);
        self.progress
            .begin(format!("n = {}", self.length), Some((count.parts - count.done) as u64));
        let shared = Mutex::new((count, BTreeMap::new(), save));
        let work = || -> Result<(), E> {
            while let place = next.fetch_add(1, Ordering::Relaxed)
                && let Some(&part) = parts.get(place)
            {
                let sums = self.sums_of(part)?;
                let (count, waiting, save) =
                    &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(place, sums);
                while let Some(sums) = waiting.remove(&count.done) {
                    count.sums.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
                    count.done += 1;
                }
                save(count)?;
                self.progress.advance(1)?;
            }
            Ok(())
        };
        let stop_all = |_: &_| next.store(parts.len(), Ordering::Relaxed);
        rayon::broadcast(|_| work().inspect_err(stop_all))
            .into_iter()
            .collect::<Result<(), E>>()?;
        Ok(shared.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }

    fn sums_of(&self, part: usize) -> Result<Vec<BigUint>> {
        let sums = match &self.work {
            Work::Direct(sums) => return Ok(sums.clone()),
            Work::Census(parts) | Work::Walk(parts) => parts.count_part(part)?,
        };
        if sums.len() != self.columns {
            let (found, columns) = (sums.len(), self.columns);
            let reason = format!("`count_in_parts` gives a row of {found} numbers, not {columns}");
            return Err(Error::BadParameter(reason));
        }
        Ok(sums.into_iter().map(BigUint::from).collect())
    }
}

impl fmt::Debug for CountPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CountPlan").field("length", &self.length).finish_non_exhaustive()
    }
}
