//! A machine's graph for one length, and its words of a content.
//!
//! A content is fixed letter by letter from the largest, as the roots of the trees are ordered. Each
//! step keeps only the nodes that still have a word, so a rare language costs little.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::{self, ThreadId};

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::backwards::Backwards;
use super::graph::{Graph, too_many_counts};
use super::machine::Machine;
use super::restriction::Restriction;
use super::split::Occurrences;
use super::suffix::SuffixStates;
use super::tree_ranks::TreeRanks;
use crate::words::{Result, check_length, lock};

/// The restrictions of so many threads are kept.
const MAX_CHAINS: usize = 64;

/// Up to this many weights, a graph for each may be built in turn.
const FEW_WEIGHTS: usize = 64;

/// Letters, falling, each with how often it occurs.
type Runs = SmallVec<[(u8, usize); 8]>;
/// The restrictions on the way to one content.
type Chain = Vec<Link>;

/// A machine's words of one length.
///
/// A *root* is the non-increasing word of a content. Each method that takes one fails if the graph of that
/// content is past the limit.
#[derive(Debug)]
pub struct Unfolded {
    pub(crate) whole: Arc<Restriction>,
    /// What each thread asked for last. Successive contents share most of it.
    chains: Mutex<Vec<(ThreadId, Chain)>>,
    /// The last content that was foreseen to be past the limit. One job asks for it several times.
    pub(super) too_large: Mutex<Option<Runs>>,
    total: OnceLock<BigUint>,
    tree_ranks: OnceLock<Option<Arc<TreeRanks>>>,
    by_weight: OnceLock<Result<Vec<BigUint>>>,
    weight_counts: AtomicUsize,
}

#[derive(Clone, Debug)]
struct Link {
    letter: Arc<NextLetter>,
    narrowed: Option<(usize, Result<Arc<Restriction>>)>,
}

/// What is known about one letter as the largest below a restriction.
#[derive(Debug)]
struct NextLetter {
    occurrences: Occurrences,
    words_by_count: OnceLock<Result<Vec<BigUint>>>,
}

fn runs_of(root: &[u8]) -> Runs {
    let (mut rest, mut runs) = (root, Runs::new());
    while let Some(&letter) = rest.first() {
        let count = rest.partition_point(|&own| own == letter).max(1);
        runs.push((letter, count));
        rest = &rest[count..];
    }
    runs
}

pub(super) fn runs_within(limits: &[usize]) -> Runs {
    let mut runs =
        Runs::from_iter((0..=u8::MAX).zip(limits.iter().copied()).filter(|&(_, count)| count > 0));
    runs.reverse();
    runs
}

/// How many of its links have restricted the first of these runs.
fn shared_links(chain: &Chain, runs: &[(u8, usize)]) -> usize {
    let is_shared = |(link, run): &(&Link, &(u8, usize))| {
        link.narrowed
            .as_ref()
            .is_some_and(|(count, _)| (link.letter.occurrences.letter, *count) == **run)
    };
    chain.iter().zip(runs).take_while(is_shared).count()
}

/// The link at `depth`, for a letter that occurs up to `count` times.
fn link<'a>(
    chain: &'a mut Chain,
    depth: usize,
    above: &Restriction,
    (letter, count): (u8, usize),
) -> Result<&'a mut Link> {
    let known = chain.get(depth).map(|link| &link.letter.occurrences);
    if !known.is_some_and(|known| known.letter == letter && known.reaches(count)) {
        let occurrences = Occurrences::new(&above.graph, letter, above.bound, count)?;
        chain.truncate(depth);
        chain.push(Link {
            letter: Arc::new(NextLetter { occurrences, words_by_count: OnceLock::new() }),
            narrowed: None,
        });
    }
    Ok(&mut chain[depth])
}

#[allow(clippy::missing_errors_doc, reason = "the type says when")]
impl Unfolded {
    /// Runs `machine` once on each state that it can reach in so many letters.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) past the machine's limit, or past 2^24 combinations
    /// of a state and a place.
    pub fn new(mut machine: Machine<'_>, length: usize) -> Result<Self> {
        check_length(length)?;
        let whole = Restriction::none(Graph::unfold(&mut machine, length)?, machine.alphabet());
        let (chains, too_large, total, tree_ranks, by_weight, weight_counts) = Default::default();
        Ok(Self {
            whole: Arc::new(whole),
            chains,
            too_large,
            total,
            tree_ranks,
            by_weight,
            weight_counts,
        })
    }

    /// The length of its words.
    pub fn length(&self) -> usize {
        self.whole.graph.length()
    }

    /// The number of all its words.
    pub fn total(&self) -> &BigUint {
        self.total.get_or_init(|| self.whole.graph.words())
    }

    /// The ranks of all its words in the trees of their contents, if one small table gives them.
    pub(crate) fn tree_ranks(&self) -> Option<Arc<TreeRanks>> {
        self.tree_ranks
            .get_or_init(|| TreeRanks::new(&self.whole.graph, self.whole.bound).map(Arc::new))
            .clone()
    }

    /// Restricts the letters of `runs`, and shows `answer` the chain and the result, unless no word is left.
    fn narrow<T>(
        &self,
        runs: &[(u8, usize)],
        answer: impl FnOnce(&mut Chain, Arc<Restriction>) -> Result<T>,
    ) -> Result<Option<T>> {
        let (thread, chains) = (thread::current().id(), || lock(&self.chains));
        let likeness =
            |(owner, chain): &&mut (ThreadId, Chain)| (shared_links(chain, runs), *owner == thread);
        let mut chain = match chains().iter_mut().max_by_key(likeness) {
            Some((owner, own)) if *owner == thread => std::mem::take(own),
            other => other.map(|(_, chain)| chain.clone()).unwrap_or_default(),
        };
        let answer = self.narrow_along(&mut chain, runs).and_then(|narrowed| {
            narrowed.map(|restriction| answer(&mut chain, restriction)).transpose()
        });
        let mut chains = chains();
        if let Some((_, own)) = chains.iter_mut().find(|(owner, _)| *owner == thread) {
            // What it had is freed only after the lock.
            std::mem::swap(own, &mut chain);
        } else {
            chains.truncate(MAX_CHAINS - 1);
            chains.insert(0, (thread, chain));
        }
        answer
    }

    fn narrow_along(
        &self,
        chain: &mut Chain,
        runs: &[(u8, usize)],
    ) -> Result<Option<Arc<Restriction>>> {
        let known = shared_links(chain, runs);
        let last = known.checked_sub(1).and_then(|last| chain[last].narrowed.as_ref());
        let mut above =
            last.map_or_else(|| Ok(Arc::clone(&self.whole)), |(_, narrowed)| narrowed.clone())?;
        for (depth, &(letter, count)) in runs.iter().enumerate().skip(known) {
            if above.graph.nodes() == 0 || usize::from(letter) >= above.bound {
                return Ok(None);
            }
            let link = link(chain, depth, &above, (letter, count))?;
            if !link.letter.occurrences.allows(0, count..=count) {
                return Ok(None);
            }
            link.narrowed = None;
            let narrowed = above.narrowed(&link.letter.occurrences, count..=count).map(Arc::new);
            link.narrowed = Some((count, narrowed.clone()));
            chain.truncate(depth + 1);
            above = narrowed?;
        }
        Ok(Some(above).filter(|above| above.graph.nodes() > 0))
    }

    /// The letters of a content that take a link each. Binary weights all share one link, and a last letter that has no
    /// rival needs none.
    pub(super) fn linked<'a>(&self, runs: &'a [(u8, usize)]) -> &'a [(u8, usize)] {
        match runs {
            [(0, _)] if self.whole.bound == 2 => &[(1, 0)],
            [.., (1, _), (0, _)] => &runs[..runs.len() - 1],
            _ => runs,
        }
    }

    /// The words of a whole content.
    fn of_content(&self, runs: &[(u8, usize)]) -> Result<Option<Arc<Restriction>>> {
        let linked = self.linked(runs);
        let is_known = || {
            lock(&self.chains).iter().any(|(_, chain)| shared_links(chain, linked) == linked.len())
        };
        if runs.len() > 2
            && self.whole.graph.nodes() > 0
            && !is_known()
            && (lock(&self.too_large).as_deref() == Some(runs)
                || self.whole.graph.is_content_too_large(runs))
        {
            *lock(&self.too_large) = Some(runs.into());
            return Err(too_many_counts());
        }
        self.narrow(linked, |_, restriction| Ok(restriction))
    }

    /// The words in which no letter occurs more often than its limit, as a listing has them: for one
    /// content, for all, or for a range of binary weights. `None` if there is no word.
    pub(crate) fn within(&self, limits: &[usize]) -> Result<Option<Arc<Restriction>>> {
        let (length, graph) = (self.length(), &self.whole.graph);
        if graph.nodes() == 0 || limits.iter().sum::<usize>() < length {
            return Ok(None);
        }
        Ok(match *limits {
            _ if limits.iter().all(|&most| most >= length) => Some(Arc::clone(&self.whole)),
            [zeros, ones] if zeros + ones > length => {
                let occurrences = Occurrences::new(graph, 1, 2, ones)?;
                let narrowed =
                    self.whole.narrowed(&occurrences, length.saturating_sub(zeros)..=ones)?;
                Some(Arc::new(narrowed)).filter(|own| own.graph.nodes() > 0)
            }
            _ => self.of_content(&runs_within(limits))?,
        })
    }

    /// The number of words in which each letter occurs so often. With two letters, it may be at most so often.
    pub fn count(&self, content: &[usize]) -> Result<BigUint> {
        Ok(match self.within(content)? {
            Some(words) if Arc::ptr_eq(&words, &self.whole) => self.total().clone(),
            words => words.map(|words| words.graph.words()).unwrap_or_default(),
        })
    }

    /// The state of a root, unless its content has no word.
    pub fn root(&self, root: &[u8]) -> Result<Option<SuffixStates>> {
        self.root_of_runs(&runs_of(root))
    }

    pub(crate) fn root_of_runs(&self, runs: &[(u8, usize)]) -> Result<Option<SuffixStates>> {
        let Some(words) = self.of_content(runs)? else { return Ok(None) };
        let letters = runs.iter().map(|&(letter, _)| letter);
        let backwards =
            words.backwards.get_or_init(|| Backwards::new(&words.graph, &words.cells, letters));
        backwards.as_ref().map_err(Clone::clone)?;
        Ok(Some(SuffixStates::of_root(words)))
    }

    /// Shows `answer` what is known about the last letter of `start`, and how often that stands there.
    fn after_start<T: Default>(
        &self,
        start: &[u8],
        answer: impl FnOnce(&Restriction, &NextLetter, usize) -> Result<T>,
    ) -> Result<T> {
        let mut runs = runs_of(start);
        let Some(last) = runs.pop() else { return Ok(T::default()) };
        let answer = self.narrow(&runs, |chain, above| match above.may_be_largest(last.0) {
            true => answer(&above, &link(chain, runs.len(), &above, last)?.letter, last.1),
            false => Ok(T::default()),
        });
        answer.map(Option::unwrap_or_default)
    }

    /// Whether a word has a root that begins with `start`, which is not empty.
    pub fn has_root(&self, start: &[u8]) -> Result<bool> {
        self.after_start(start, |_, next, count| Ok(next.occurrences.allows(0, count..=usize::MAX)))
    }

    /// The number of such words.
    pub fn words_with_root(&self, start: &[u8]) -> Result<BigUint> {
        self.after_start(start, |above, next, count| {
            let words = next.words_by_count.get_or_init(|| above.words_by_count(&next.occurrences));
            Ok(words.as_ref().map_err(Clone::clone)?.iter().skip(count).sum())
        })
    }

    /// The number of binary words of each weight, from 0 to the length.
    pub(crate) fn words_by_weight(&self) -> Result<&[BigUint]> {
        let count = || self.whole.words_by_count(&Occurrences::new(&self.whole.graph, 1, 2, 0)?);
        self.by_weight.get_or_init(count).as_deref().map_err(Clone::clone)
    }

    /// The number of binary words with one of these weights. Whoever asks a third time may go on through
    /// them all, so then one pass counts each.
    pub(crate) fn count_weights(&self, weights: RangeInclusive<usize>) -> Result<BigUint> {
        let limits = [self.length() - weights.start(), *weights.end()];
        let is_repeated =
            limits != [self.length(); 2] && self.weight_counts.fetch_add(1, Relaxed) >= 2;
        match is_repeated.then(|| self.words_by_weight()) {
            Some(Ok(words)) => Ok(words[weights].iter().sum()),
            _ => self.count(&limits).or_else(|_| Ok(self.count_each_weight(weights)?.iter().sum())),
        }
    }

    /// The number of binary words of each of these weights.
    pub(crate) fn count_each_weight(&self, weights: RangeInclusive<usize>) -> Result<Vec<BigUint>> {
        if let Some(words) = self.whole.graph.words_by_weight(weights.clone()) {
            return Ok(words);
        }
        // A graph has only the weights that occur, so it may be small where the table of all is not.
        if weights.clone().count() > FEW_WEIGHTS {
            return Ok(self.words_by_weight()?[weights].to_vec());
        }
        let count = |weight| self.count(&[self.length() - weight, weight]);
        // The largest graph is at one end or near the other in size, so a refusal comes early.
        count(*weights.end())?;
        weights.map(count).collect()
    }
}
