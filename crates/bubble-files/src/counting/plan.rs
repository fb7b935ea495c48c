//! One length's count as numbered parts, which threads, shards and checkpoints share out.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use bubble_core::{
    AnyOracle, BigUint, CountInParts, CountRequest, Error, Listing, Oracle, Parts, Progress, Shard,
    Statistic, binomial,
};

use bubble_languages::AnyListing;

use crate::error::{Result, fail};
use crate::stored::ledger::{Method, Tally};

/// Up to this many words of any language, the shards of `count` are those of `list` for every language.
const LISTED_SHARDS: u64 = 1 << 34;

/// So few words are passed sooner than long ones are cut into parts.
const SHORT_WALK: u64 = 1 << 22;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub(crate) statistic: Statistic,
    pub(crate) shard: Shard,
    /// See [`CountRequest::route`].
    pub(crate) route: usize,
    /// Whether a file will name the method, which then may not rest on an estimate.
    pub(crate) is_stored: bool,
    /// Whether a checkpoint has begun it as a walk.
    pub(crate) resumes_walk: bool,
}

/// A count that is known to be within the limits.
pub(crate) struct Plan {
    length: usize,
    /// Those of a count by weight, and whether the oracle has them the other way round.
    weights: Range<usize>,
    is_dual: bool,
    request: Request,
    work: Work,
    progress: Progress,
}

enum Work {
    Direct(Vec<BigUint>),
    Census(Box<dyn CountInParts>),
    Walk(Listing<AnyOracle>),
    MultisetWalk(bubble_multiset::Parts),
}

/// The oracle's own count in parts, if it offers one.
fn census(listing: &Listing<AnyOracle>, request: Request) -> Result<Option<Box<dyn CountInParts>>> {
    let (length, weights) = (listing.word_length(), listing.weight_range());
    if weights.is_empty() {
        return Ok(None);
    }
    let (first, last) = (weights.start, weights.end - 1);
    let weights = if listing.is_dual() { length - last..=length - first } else { first..=last };
    let mut asked = CountRequest::new(length, weights, request.statistic);
    asked.route = request.route;
    Ok(listing.oracle().count_in_parts(&asked).transpose()?)
}

/// The sums by formulas, keys and at most a short walk, if they reach.
fn direct(listing: &Listing<AnyOracle>, request: Request) -> Result<Option<Vec<BigUint>>> {
    let listing = listing.by_ref().walk_limit(if request.is_stored { 0 } else { SHORT_WALK });
    let sums = match request.statistic {
        Statistic::WordsByWeight => listing.count_by_weight(),
        Statistic::CriticalPrefixes => {
            listing.sum_critical_prefixes().and_then(|sum| Ok(vec![listing.count()?, sum]))
        }
        _ => listing.count().map(|words| vec![words]),
    };
    match sums {
        Err(Error::TooLarge(_)) => Ok(None),
        sums => Ok(Some(sums?)),
    }
}

fn binary_work(listing: Listing<AnyOracle>, request: Request) -> Result<Work> {
    let is_small = || {
        let mut sizes = listing
            .weight_range()
            .map(|weight| binomial::<u64>(listing.word_length(), weight).ok());
        sizes.try_fold(LISTED_SHARDS, |room, size| room.checked_sub(size?)).is_some()
    };
    if !(request.resumes_walk || request.shard != Shard::WHOLE && is_small()) {
        if let Some(census) = census(&listing, request)? {
            return Ok(Work::Census(census));
        } else if let Some(sums) = direct(&listing, request)? {
            return Ok(Work::Direct(sums));
        }
    }
    let listing = listing.shard(request.shard);
    listing.parts()?;
    Ok(Work::Walk(listing))
}

fn multiset_work(listing: bubble_multiset::Listing, request: Request) -> Result<Work> {
    let is_listed =
        request.shard != Shard::WHOLE && listing.contents().arrangements() <= LISTED_SHARDS.into();
    if request.statistic == Statistic::Words && !request.resumes_walk && !is_listed {
        match listing.clone().walk_limit(if request.is_stored { 0 } else { SHORT_WALK }).count() {
            Err(Error::TooLarge(_)) => {}
            words => return Ok(Work::Direct(vec![words?])),
        }
    }
    Ok(Work::MultisetWalk(listing.shard(request.shard).parts()?))
}

impl Plan {
    pub(crate) fn new(listing: AnyListing, request: Request, progress: &Progress) -> Result<Self> {
        let length = listing.word_length();
        progress.begin(format!("n = {length}"), None);
        let (weights, is_dual, work) = match listing.progress(progress) {
            AnyListing::Binary(listing) => {
                (listing.weight_range(), listing.is_dual(), binary_work(listing, request)?)
            }
            AnyListing::Multiset(listing) => (0..0, false, multiset_work(listing, request)?),
        };
        Ok(Self { length, weights, is_dual, request, work, progress: progress.clone() })
    }

    /// Counts what `earlier` has not, on rayon's threads. `save` sees the tally at each step.
    pub(crate) fn run(
        &self,
        earlier: Option<Tally>,
        save: impl FnMut(&Tally) -> Result<()> + Send,
    ) -> Result<Tally> {
        let shard = self.request.shard;
        let of_shard = |parts: usize| (shard.number() - 1..parts).step_by(shard.total()).collect();
        let run = |method, parts, count: &(dyn Fn(usize) -> Result<Vec<BigUint>> + Sync)| {
            self.run_parts(method, parts, count, earlier, save)
        };
        match &self.work {
            Work::Direct(sums) => run(Method::Direct, of_shard(1), &|_| Ok(sums.clone())),
            Work::Census(census) => run(Method::Census, of_shard(census.parts()), &|part| {
                self.census_sums(&**census, part)
            }),
            Work::MultisetWalk(parts) => run(Method::Walk, (0..parts.len()).collect(), &|part| {
                let critical =
                    (self.columns() > 1).then(|| parts.sum_critical_prefixes(part)).transpose()?;
                Ok([parts.count(part)?].into_iter().chain(critical).map(BigUint::from).collect())
            }),
            Work::Walk(listing) => {
                let parts = listing.parts()?;
                run(Method::Walk, (0..parts.len()).collect(), &|part| self.walk_sums(&parts, part))
            }
        }
    }

    fn columns(&self) -> usize {
        match self.request.statistic {
            Statistic::WordsByWeight => self.weights.len(),
            Statistic::CriticalPrefixes => 2,
            _ => 1,
        }
    }

    fn census_sums(&self, census: &dyn CountInParts, part: usize) -> Result<Vec<BigUint>> {
        let mut sums = census.count_part(part)?;
        if sums.len() != self.columns() {
            fail!("`count_in_parts` gives a row of {} numbers, not {}", sums.len(), self.columns());
        }
        if self.request.statistic == Statistic::WordsByWeight && self.is_dual {
            sums.reverse();
        }
        Ok(sums.into_iter().map(BigUint::from).collect())
    }

    fn walk_sums(&self, parts: &Parts<'_, AnyOracle>, part: usize) -> Result<Vec<BigUint>> {
        let words = parts.count(part)?;
        let sums = match self.request.statistic {
            Statistic::CriticalPrefixes => vec![words, parts.sum_critical_prefixes(part)?],
            Statistic::WordsByWeight => {
                let of_weight = |weight| if parts.weight(part) == Some(weight) { words } else { 0 };
                self.weights.clone().map(of_weight).collect()
            }
            _ => vec![words],
        };
        Ok(sums.into_iter().map(BigUint::from).collect())
    }

    fn run_parts(
        &self,
        method: Method,
        mut parts: Vec<usize>,
        count: &(dyn Fn(usize) -> Result<Vec<BigUint>> + Sync),
        earlier: Option<Tally>,
        save: impl FnMut(&Tally) -> Result<()> + Send,
    ) -> Result<Tally> {
        // Neighbours cost about the same, so a scattered order makes the time left predictable.
        parts.sort_unstable_by_key(|part| part.reverse_bits());
        let tally = match earlier {
            Some(tally) if (tally.method, tally.parts) == (method, parts.len()) => tally,
            Some(_) => fail!(
                "the checkpoint cuts this count in another way; \
                 finish it with the version that began it"
            ),
            None => Tally {
                method,
                done: 0,
                parts: parts.len(),
                sums: vec![BigUint::ZERO; self.columns()],
            },
        };
        let (next, left) = (AtomicUsize::new(tally.done), (tally.parts - tally.done) as u64);
        self.progress.begin(format!("n = {}", self.length), Some(left));
        let shared = Mutex::new((tally, BTreeMap::new(), save));
        let work = || -> Result<()> {
            while let place = next.fetch_add(1, Ordering::Relaxed)
                && let Some(&part) = parts.get(place)
            {
                let sums = count(part)?;
                let (tally, waiting, save) =
                    &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(place, sums);
                while let Some(sums) = waiting.remove(&tally.done) {
                    tally.sums.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
                    tally.done += 1;
                }
                save(tally)?;
                self.progress.advance(1)?;
            }
            Ok(())
        };
        let stop_all = |_: &_| next.store(parts.len(), Ordering::Relaxed);
        rayon::broadcast(|_| work().inspect_err(stop_all)).into_iter().collect::<Result<()>>()?;
        Ok(shared.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }
}
