//! One length's count as numbered parts, which threads, shards and checkpoints share out.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use bubble_core::{BigUint, Error, Listing, Parts, Shard, binomial};
use bubble_pnw::Census;

use crate::failure::{Result, fail};
use crate::language::AnyOracle;
use crate::progress::{Progress, with_clock};

/// Up to this many binary words, the shards of `count` are those of `list` for every language.
const LISTED_SHARDS: u64 = 1 << 34;

/// So few words are passed sooner than long ones are cut into parts.
const SHORT_WALK: u64 = 1 << 22;

/// What is added up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Statistic {
    Words,
    WordsByWeight,
    /// The words, and their critical prefix lengths.
    CriticalPrefixes,
}

/// How the work is cut. Files name it, so each keeps its parts and their order for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// A formula or keys: one part, which is the first shard's.
    Direct,
    /// The parts of a [`Census`]; shard `I/N` has every `N`-th from number `I - 1`.
    Census,
    /// The [`Parts`] of the shard's listing.
    Walk,
}

/// The sums of the first `done` parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) method: Method,
    pub(crate) done: usize,
    pub(crate) parts: usize,
    pub(crate) sums: Vec<BigUint>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub(crate) statistic: Statistic,
    pub(crate) dual: bool,
    pub(crate) shard: Shard,
    /// How many letters past the middle a census splits its words.
    pub(crate) split_offset: usize,
    /// Whether a file will name the method, which then may not rest on an estimate.
    pub(crate) is_stored: bool,
}

/// A count that is known to be within the limits.
pub(crate) struct Plan {
    /// Without the shard, unless the work is a walk.
    listing: Listing<AnyOracle>,
    request: Request,
    work: Work,
}

enum Work {
    Direct(Vec<BigUint>),
    Census(Census),
    Walk,
}

impl Method {
    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::Direct, Self::Census, Self::Walk]
            .into_iter()
            .find(|method| method.to_string() == name)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Direct => "direct",
            Self::Census => "census",
            Self::Walk => "walk",
        })
    }
}

fn census(listing: &Listing<AnyOracle>, request: Request) -> Result<Option<Census>> {
    let (length, weights) = (listing.word_length(), listing.weight_range());
    let is_whole = weights == (0..length + 1);
    let census = match request.statistic {
        _ if !matches!(listing.oracle(), AnyOracle::PrefixNormal(_)) || weights.is_empty() => {
            return Ok(None);
        }
        Statistic::Words if is_whole => Census::total(length)?,
        Statistic::CriticalPrefixes if is_whole => Census::critical_prefixes(length)?,
        Statistic::CriticalPrefixes => return Ok(None),
        // A weight and its dual have equally many binary words.
        _ if is_whole || Census::suits(length, weights.start..=weights.end - 1) => {
            Census::by_weight(length)?
        }
        _ => return Ok(None),
    };
    Ok(Some(census.split_at(length.div_ceil(2).saturating_add(request.split_offset).min(length))?))
}

/// The sums by formulas, keys and at most a short walk, if they reach.
fn direct(listing: &Listing<AnyOracle>, request: Request) -> Result<Option<Vec<BigUint>>> {
    let listing = listing.by_ref().walk_limit(if request.is_stored { 0 } else { SHORT_WALK });
    let sums = match request.statistic {
        Statistic::Words => listing.count().map(|words| vec![words]),
        Statistic::WordsByWeight => listing.count_by_weight(),
        Statistic::CriticalPrefixes => {
            listing.sum_critical_prefixes().and_then(|sum| Ok(vec![listing.count()?, sum]))
        }
    };
    match sums {
        Err(Error::TooLarge(_)) => Ok(None),
        sums => Ok(Some(sums?)),
    }
}

impl Plan {
    pub(crate) fn new(listing: Listing<AnyOracle>, request: Request) -> Result<Self> {
        let is_small = || {
            let mut sizes = listing
                .weight_range()
                .map(|weight| binomial::<u64>(listing.word_length(), weight).ok());
            sizes.try_fold(LISTED_SHARDS, |room, size| room.checked_sub(size?)).is_some()
        };
        let work = if request.shard != Shard::WHOLE && is_small() {
            Work::Walk
        } else if let Some(census) = census(&listing, request)? {
            Work::Census(census)
        } else {
            let label = format!("n = {}", listing.word_length());
            with_clock(&label, || direct(&listing, request))?.map_or(Work::Walk, Work::Direct)
        };
        let listing = if let Work::Walk = work { listing.shard(request.shard) } else { listing };
        if let Work::Walk = work {
            listing.parts()?;
        }
        Ok(Self { listing, request, work })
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
            Work::Census(census) => run(Method::Census, of_shard(census.part_count()), &|part| {
                self.census_sums(census, part)
            }),
            Work::Walk => {
                let parts = self.listing.parts()?;
                run(Method::Walk, (0..parts.len()).collect(), &|part| self.walk_sums(&parts, part))
            }
        }
    }

    fn columns(&self) -> usize {
        match self.request.statistic {
            Statistic::Words => 1,
            Statistic::WordsByWeight => self.listing.weight_range().len(),
            Statistic::CriticalPrefixes => 2,
        }
    }

    fn census_sums(&self, census: &Census, part: usize) -> Result<Vec<BigUint>> {
        let mut sums = census.count_part(part)?;
        if self.request.statistic != Statistic::CriticalPrefixes && sums.len() > 1 {
            if self.request.dual {
                sums.reverse();
            }
            sums = sums[self.listing.weight_range()].to_vec();
        }
        if self.request.statistic == Statistic::Words {
            sums = vec![sums.iter().sum()];
        }
        Ok(sums.into_iter().map(BigUint::from).collect())
    }

    fn walk_sums(&self, parts: &Parts<'_, AnyOracle>, part: usize) -> Result<Vec<BigUint>> {
        let words = parts.count(part)?;
        let sums = match self.request.statistic {
            Statistic::Words => vec![words],
            Statistic::CriticalPrefixes => vec![words, parts.sum_critical_prefixes(part)?],
            Statistic::WordsByWeight => {
                let of_weight = |weight| if parts.weight(part) == Some(weight) { words } else { 0 };
                self.listing.weight_range().map(of_weight).collect()
            }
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
        let progress =
            Progress::new(format!("n = {}", self.listing.word_length()), false, move || left);
        let shared = Mutex::new((tally, BTreeMap::new(), progress, save));
        let work = || -> Result<()> {
            while let place = next.fetch_add(1, Ordering::Relaxed)
                && let Some(&part) = parts.get(place)
            {
                let sums = count(part)?;
                let (tally, waiting, progress, save) =
                    &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(place, sums);
                while let Some(sums) = waiting.remove(&tally.done) {
                    tally.sums.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
                    tally.done += 1;
                }
                progress.advance(1);
                save(tally)?;
            }
            Ok(())
        };
        let stop_all = |_: &_| next.store(parts.len(), Ordering::Relaxed);
        rayon::broadcast(|_| work().inspect_err(stop_all)).into_iter().collect::<Result<()>>()?;
        Ok(shared.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }
}
