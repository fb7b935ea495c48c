//! The listings of a range of lengths, as one lazy sequence.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use bubble_core::verbs::JUMP_LIMIT;
use bubble_core::{BigUint, Error, Method, Progress, Result, Shard, Statistic, Verb};
use bubble_files::longest_with_words;
use bubble_languages::{AnyListing, Choice, CountOptions, CountPlan, Language, Span};

/// A listing may hold a large automaton, so those of a longer range are made anew when they are needed.
const KEPT_LISTINGS: usize = 64;

type Test = Arc<dyn Fn(&[u8]) -> bool + Send + Sync>;

/// A language's words of each length in turn, with a byte for each letter. A [`Listing`](crate::Listing) is the
/// same in text, and its methods say more.
///
/// A length is counted only when an answer needs that, and only once.
#[derive(Clone)]
pub struct Series {
    language: Language,
    choice: Choice,
    lengths: Span,
    shard: Shard,
    tests: Vec<Test>,
    progress: Progress,
    /// The whole listings of the longest length and the shortest, which had to be made to check them.
    ends: Vec<AnyListing>,
    /// What is known of each length, the shortest first.
    known: Arc<[Known]>,
}

#[derive(Default)]
struct Known {
    listing: OnceLock<Box<AnyListing>>,
    for_jumps: OnceLock<Box<AnyListing>>,
    count: OnceLock<BigUint>,
}

fn nothing_known(lengths: Span) -> Arc<[Known]> {
    lengths.values().map(|_| Known::default()).collect()
}

fn kept(
    slot: &OnceLock<Box<AnyListing>>,
    new: impl FnOnce() -> Result<AnyListing>,
) -> Result<&AnyListing> {
    match slot.get() {
        Some(listing) => Ok(listing),
        None => new().map(|listing| &**slot.get_or_init(|| Box::new(listing))),
    }
}

impl Series {
    /// The chosen words of these lengths.
    ///
    /// # Errors
    /// If the first length or the last is refused.
    pub fn new(language: Language, choice: Choice, lengths: Span) -> Result<Self> {
        let ends =
            [lengths.last(), lengths.first()].into_iter().take(lengths.values().take(2).count());
        let ends = ends.map(|length| choice.listing(&language, length)).collect::<Result<_>>()?;
        let (shard, tests, progress) = (Shard::WHOLE, Vec::new(), Progress::new());
        Ok(Self {
            language,
            choice,
            lengths,
            shard,
            tests,
            progress,
            ends,
            known: nothing_known(lengths),
        })
    }

    /// Only one shard of each length.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, known: nothing_known(self.lengths), ..self }
    }

    /// Only the words that pass `test`.
    #[must_use]
    pub fn filter(mut self, test: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> Self {
        self.tests.push(Arc::new(test));
        Self { known: nothing_known(self.lengths), ..self }
    }

    /// The same words backwards.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        self.choice.reversed ^= true;
        self.ends = self.ends.into_iter().map(AnyListing::reversed).collect();
        Self { known: nothing_known(self.lengths), ..self }
    }

    /// Reports there how far a long job is, and stops it when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), known: nothing_known(self.lengths), ..self }
    }

    /// The language that the words are chosen from.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The letters, the order, and any weight or content.
    pub fn choice(&self) -> &Choice {
        &self.choice
    }

    /// The shortest length and the longest.
    pub fn lengths(&self) -> Span {
        self.lengths
    }

    /// Whether it is neither a shard nor filtered.
    pub(crate) fn is_whole(&self) -> bool {
        self.shard == Shard::WHOLE && self.tests.is_empty()
    }

    pub(crate) fn watcher(&self) -> &Progress {
        &self.progress
    }

    /// The lengths in the order of the words.
    pub fn each_length(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        let (first, last, is_falling) =
            (self.lengths.first(), self.lengths.last(), self.choice.reversed);
        self.lengths
            .values()
            .map(move |rising| if is_falling { first + last - rising } else { rising })
    }

    fn known(&self, length: usize) -> Result<&Known> {
        let known =
            length.checked_sub(self.lengths.first()).and_then(|index| self.known.get(index));
        let expected = length.clamp(self.lengths.first(), self.lengths.last());
        known.ok_or(Error::WrongLength { expected, found: length })
    }

    fn new_listing(&self, length: usize) -> Result<AnyListing> {
        let end = self.ends.iter().find(|end| end.word_length() == length).cloned();
        let listing = end.map_or_else(|| self.choice.listing(&self.language, length), Ok)?;
        let listing = listing.shard(self.shard).progress(&self.progress);
        Ok(self
            .tests
            .iter()
            .cloned()
            .fold(listing, |listing, test| listing.filter(move |word| test(word))))
    }

    pub(crate) fn kept_listing(&self, length: usize) -> Result<&AnyListing> {
        kept(&self.known(length)?.listing, || self.new_listing(length))
    }

    pub(crate) fn kept_for_jumps(&self, length: usize) -> Result<&AnyListing> {
        kept(&self.known(length)?.for_jumps, || Ok(self.listing(length)?.for_jumps()))
    }

    /// The engine's listing of one length.
    ///
    /// # Errors
    /// If it is none of the lengths, or the language refuses it.
    pub fn listing(&self, length: usize) -> Result<AnyListing> {
        match self.known(length)?.listing.get() {
            None if self.known.len() > KEPT_LISTINGS => self.new_listing(length),
            _ => self.kept_listing(length).cloned(),
        }
    }

    /// That of each length in turn.
    pub fn listings(&self) -> impl DoubleEndedIterator<Item = Result<AnyListing>> + Clone + use<> {
        let series = self.clone();
        self.each_length().map(move |length| series.listing(length))
    }

    /// The same from the word after `word` on.
    ///
    /// # Errors
    /// If that is none of the words.
    pub fn listings_after(
        &self,
        word: &[u8],
    ) -> Result<impl DoubleEndedIterator<Item = Result<AnyListing>> + Clone + use<>> {
        let (series, length) = (self.clone(), word.len());
        let later = Vec::from_iter(self.each_length().skip_while(|&own| own != length).skip(1));
        let first = self.listing(length)?.after(word)?;
        Ok([Ok(first)]
            .into_iter()
            .chain(later.into_iter().map(move |length| series.listing(length))))
    }

    /// Whether `word` is one of the words.
    ///
    /// # Errors
    /// For a letter outside the alphabet.
    pub fn contains(&self, word: &[u8]) -> Result<bool> {
        Ok(self.known(word.len()).is_ok() && self.listing(word.len())?.contains(word)?)
    }

    pub(crate) fn count_of(&self, length: usize, walk_limit: Option<u64>) -> Result<BigUint> {
        let slot = &self.known(length)?.count;
        let count = match slot.get() {
            Some(count) => count.clone(),
            None if self.is_whole() => {
                let mut options = CountOptions::new(Statistic::Words);
                options.walk_limit = walk_limit;
                sums(&self.language, &self.choice, length, options, &self.progress)?
                    .into_iter()
                    .sum()
            }
            None => walk_limit
                .into_iter()
                .fold(self.listing(length)?, AnyListing::walk_limit)
                .count()?,
        };
        Ok(slot.get_or_init(|| count).clone())
    }

    /// The number of words.
    ///
    /// # Errors
    /// If that is past a limit. The longest length is counted first, so this shows at once.
    pub fn count(&self) -> Result<BigUint> {
        self.lengths.values().rev().map(|length| self.count_of(length, None)).sum()
    }

    /// The number of binary words of each chosen weight.
    ///
    /// # Errors
    /// As for [`count`](Self::count), or if the words are not binary.
    pub fn count_by_weight(&self) -> Result<BTreeMap<usize, BigUint>> {
        let mut totals = BTreeMap::<_, BigUint>::new();
        for length in self.lengths.values().rev() {
            let whole = self.is_whole().then_some((&self.language, &self.choice));
            for (weight, count) in counts_by_weight(self.listing(length)?, whole, &self.progress)? {
                *totals.entry(weight).or_default() += count;
            }
        }
        Ok(totals)
    }

    /// The position of each word, or `None` for one that is not listed.
    ///
    /// # Errors
    /// If that is past a limit.
    pub fn rank_each(&self, words: &[Vec<u8>]) -> Result<Vec<Option<BigUint>>> {
        let mut by_length = BTreeMap::<usize, Vec<usize>>::new();
        for (slot, word) in
            words.iter().enumerate().filter(|(_, word)| self.known(word.len()).is_ok())
        {
            by_length.entry(word.len()).or_default().push(slot);
        }
        let (mut ranks, mut before) = (vec![None; words.len()], BigUint::ZERO);
        for length in self.each_length() {
            if let Some(slots) = by_length.remove(&length) {
                let own = Vec::from_iter(slots.iter().map(|&slot| words[slot].clone()));
                for (slot, rank) in
                    slots.into_iter().zip(self.listing(length)?.for_jumps().rank_each(&own)?)
                {
                    ranks[slot] = rank.map(|rank| rank + &before);
                }
            }
            if by_length.is_empty() {
                break;
            }
            before += self.count_of(length, Some(JUMP_LIMIT))?;
        }
        Ok(ranks)
    }

    /// The length that holds a position if any does, and the position within that. The last is not counted.
    fn locate(&self, rank: &BigUint) -> Result<(usize, BigUint)> {
        let (mut lengths, mut rank) = (self.each_length(), rank.clone());
        let last = lengths.next_back().unwrap_or_default();
        for length in lengths {
            match self.count_of(length, Some(JUMP_LIMIT))? {
                count if rank < count => return Ok((length, rank)),
                count => rank -= count,
            }
        }
        Ok((last, rank))
    }

    /// The word at each position, or `None` past the end.
    ///
    /// # Errors
    /// If that is past a limit.
    pub fn unrank_each(&self, ranks: &[BigUint]) -> Result<Vec<Option<Vec<u8>>>> {
        let mut by_length = BTreeMap::<usize, (Vec<usize>, Vec<BigUint>)>::new();
        for (slot, rank) in ranks.iter().enumerate() {
            let (length, rank) = self.locate(rank)?;
            by_length.entry(length).or_default().extend([(slot, rank)]);
        }
        let mut words = vec![None; ranks.len()];
        for (length, (slots, ranks)) in by_length {
            let found = self.listing(length)?.for_jumps().unrank_each(&ranks)?;
            slots.into_iter().zip(found).for_each(|(slot, word)| words[slot] = word);
        }
        Ok(words)
    }

    /// The method that a job would take at the length of its word or rank, or else at the longest that can have words.
    ///
    /// # Errors
    /// The one that the job would be refused with.
    pub fn explain(&self, verb: Verb<'_>) -> Result<Method> {
        let longest = longest_with_words(&self.language, self.lengths);
        match verb {
            Verb::Rank(word) => self.listing(word.len())?.for_jumps().explain(verb),
            Verb::Unrank(rank) => {
                let (length, rank) = self.locate(rank)?;
                self.listing(length)?.for_jumps().explain(Verb::Unrank(&rank))
            }
            Verb::Count if self.is_whole() => CountPlan::explain(
                &self.language,
                &self.choice,
                longest,
                CountOptions::new(Statistic::Words),
            ),
            Verb::SampleByRank => self.listing(longest)?.for_jumps().explain(verb),
            _ => self.listing(longest)?.explain(verb),
        }
    }
}

/// The sums of all chosen words of one length, by the language's best way.
fn sums(
    language: &Language,
    choice: &Choice,
    length: usize,
    options: CountOptions,
    progress: &Progress,
) -> Result<Vec<BigUint>> {
    let plan = CountPlan::new(language, choice, length, options, progress)??;
    Ok(plan.run(None, |_| Ok::<_, Error>(()))?.sums)
}

/// Each chosen weight of a binary listing with its number of words. If the listing is neither a shard nor filtered,
/// `whole` may give what it was made from, which can have a quicker way to count.
#[doc(hidden)]
pub fn counts_by_weight(
    listing: AnyListing,
    whole: Option<(&Language, &Choice)>,
    progress: &Progress,
) -> Result<Vec<(usize, BigUint)>> {
    let AnyListing::Binary(listing) = listing.progress(progress) else {
        let cause = "a weight counts the 1s of binary words; count one content at a time";
        return Err(Error::BadParameter(cause.into()));
    };
    let options = CountOptions::new(Statistic::WordsByWeight);
    let counts = match whole {
        Some((language, choice)) => {
            sums(language, choice, listing.word_length(), options, progress)?
        }
        None => listing.count_by_weight()?,
    };
    Ok(listing.weight_range().zip(counts).collect())
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut series = f.debug_struct("Series");
        series
            .field("language", &self.language)
            .field("lengths", &self.lengths)
            .finish_non_exhaustive()
    }
}
