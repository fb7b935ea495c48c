//! One type for a listing over any alphabet.

use std::cmp::Ordering;

use bubble_core::verbs::{self, Form, JUMP_LIMIT, ManyRanks, Source};
use bubble_core::{
    AnyOracle, BigUint, Error, Listing, Method, Oracle, Order, Progress, Result, Shard, Verb, Word,
};
use bubble_multiset::Oracle as _;

/// A listing of either crate, with the verbs that they share. Words are a byte for each letter, and
/// each method is as that of [`Listing`].
///
/// ```
/// use bubble_languages::Choice;
///
/// let bases = Choice::default().alphabet(None, None, Some("ACGT".parse()?))?;
/// let listing = bases.listing(&"necklace".parse()?, 3)?;
/// assert_eq!(listing.count()?, 24_u8.into());
/// assert_eq!(listing.rank_each(&[vec![3, 3, 3]])?, [Some(23_u8.into())]);
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a listing does nothing until it is visited"]
pub enum AnyListing {
    /// Over two letters.
    Binary(Listing<AnyOracle>),
    /// Over any other number.
    Multiset(bubble_multiset::Listing),
}

/// A stream of words, a byte for each letter.
pub type AnyWords<'a> = Box<dyn Iterator<Item = Result<Vec<u8>>> + 'a>;

/// The same expression for either kind of listing. Both are a [`Source`], so it can name any verb.
macro_rules! either {
    ($any:expr, $listing:pat => $value:expr) => {
        match $any {
            AnyListing::Binary($listing) => $value,
            AnyListing::Multiset($listing) => $value,
        }
    };
}

pub(crate) use either;

impl AnyListing {
    /// The words in this order.
    pub fn order(mut self, order: Order) -> Self {
        either!(&mut self, listing => listing.options_mut().order = order);
        self
    }

    /// The same words backwards.
    pub fn reversed(mut self) -> Self {
        either!(&mut self, listing => listing.options_mut().reversed ^= true);
        self
    }

    /// Only the words of one shard.
    pub fn shard(mut self, shard: Shard) -> Self {
        either!(&mut self, listing => listing.options_mut().set_shard(shard));
        self
    }

    /// Refuses a count or a jump that would have to pass more words.
    pub fn walk_limit(mut self, words: u64) -> Self {
        either!(&mut self, listing => listing.options_mut().walk_limit = words);
        self
    }

    /// Lowers that limit to some minutes' worth of blocks, as a jump has no checkpoint.
    pub fn for_jumps(self) -> Self {
        self.walk_limit(JUMP_LIMIT)
    }

    /// Reports there how far a long job is, and stops it when that is cancelled.
    pub fn progress(mut self, progress: &Progress) -> Self {
        either!(&mut self, listing => listing.options_mut().watch = progress.into());
        self
    }

    /// Only the words that come after `word`.
    pub fn after(mut self, word: &[u8]) -> Result<Self> {
        self.check_letters(word)?;
        either!(&mut self, listing => verbs::start_after(listing, &Form::from_bytes(word)?))?;
        Ok(self)
    }

    /// Only the words that pass `test`.
    pub fn filter(self, test: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> Self {
        match self {
            Self::Binary(listing) => {
                listing.filter(move |word: &Word| test(&word.to_bytes())).into()
            }
            Self::Multiset(listing) => listing.filter(test).into(),
        }
    }

    /// The length of each word.
    pub fn word_length(&self) -> usize {
        either!(self, listing => listing.word_length())
    }

    /// Whether each letter comes out as its opposite.
    pub fn is_dual(&self) -> bool {
        either!(self, listing => listing.is_dual())
    }

    /// Whether its words are picked out of a larger tree, so that the next may be far off.
    pub fn is_filtered(&self) -> bool {
        either!(self, listing => listing.is_filtered())
    }

    /// The chosen weights that have a tree. Only binary words have weights.
    pub fn tree_weights(&self) -> Result<Vec<usize>> {
        if let Self::Binary(listing) = self { listing.tree_weights() } else { Ok(Vec::new()) }
    }

    /// The one content that was chosen, or `None` for a weight past the length; and all words of the
    /// language that have it.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if several were chosen.
    pub fn only_tree(&self) -> Result<(Option<Vec<usize>>, Self)> {
        let several = |what| Error::BadParameter(format!("a tree holds the words of one {what}"));
        let (content, mut whole): (_, Self) = match self {
            Self::Binary(listing) if listing.weight_range().len() > 1 => {
                return Err(several("weight"));
            }
            Self::Binary(listing) => {
                let (length, weights) = (listing.word_length(), listing.weight_range());
                let whole = listing.oracle().clone().words(length)?.weights(weights.clone());
                (weights.last().map(|ones| vec![length - ones, ones]), whole.into())
            }
            Self::Multiset(listing) => {
                let content = listing.contents().content().ok_or_else(|| several("content"))?;
                (Some(content.to_vec()), listing.oracle().clone().words(content)?.into())
            }
        };
        either!(&mut whole, whole => whole.options_mut().dual = self.is_dual());
        Ok((content, whole))
    }

    /// Says at once whether the words can be listed in their order.
    pub fn check_limit(&self) -> Result<()> {
        either!(self, listing => listing.check_limit())
    }

    /// The method that a job would take, and about how much work that is.
    pub fn explain(&self, verb: Verb<'_>) -> Result<Method> {
        if let Verb::Rank(word) = verb {
            self.check_letters(word)?;
        }
        either!(self, listing => listing.explain(verb))
    }

    /// The number of words.
    pub fn count(&self) -> Result<BigUint> {
        either!(self, listing => listing.count())
    }

    /// About how many words there are, found quickly.
    pub fn estimate(&self) -> Result<u64> {
        either!(self, listing => listing.estimate())
    }

    /// Whether an estimate finds at least so many words. It ends as soon as it has, unlike [`estimate`](Self::estimate).
    pub fn has_about(&self, words: f64) -> Result<bool> {
        either!(self, listing => verbs::has_about(listing, words))
    }

    /// Whether a listing that starts at its beginning has no word.
    pub fn is_empty(&self) -> Result<bool> {
        let walks_prefixes = either!(self, listing => listing.options().walks_prefixes);
        let order = if walks_prefixes { Order::Lex } else { Order::CoolLex };
        Ok(self.clone().order(order).words().next().transpose()?.is_none())
    }

    /// Whether `word` is one of the listing's. A letter outside the alphabet is an error.
    pub fn contains(&self, word: &[u8]) -> Result<bool> {
        self.check_letters(word)?;
        either!(self, listing => verbs::contains(listing, &Form::from_bytes(word)?))
    }

    fn check_letters(&self, word: &[u8]) -> Result<()> {
        verbs::check_letters(word, either!(self, listing => listing.alphabet()))
    }

    /// Compares two of its words by their places.
    pub(crate) fn compare(&self, a: &[u8], b: &[u8]) -> Result<Ordering> {
        Ok(
            either!(self, listing => verbs::compare(listing, &Form::from_bytes(a)?, &Form::from_bytes(b)?)),
        )
    }

    /// The words, one at a time.
    pub fn words(&self) -> AnyWords<'static> {
        either!(self, listing => {
            let mut words = listing.clone().into_iter();
            in_bytes(std::iter::from_fn(move || words.try_next().transpose()))
        })
    }

    /// The position of each word, or `None` for one that is not listed.
    pub fn rank_each(&self, words: &[Vec<u8>]) -> Result<Vec<Option<BigUint>>> {
        words.iter().try_for_each(|word| self.check_letters(word))?;
        if words.iter().all(|word| word.len() == self.word_length())
            && let Some(table) = either!(self, listing => ManyRanks::new(listing, words.len()))?
        {
            return Ok(table
                .rank_each(words)
                .into_iter()
                .map(|rank| rank.map(BigUint::from))
                .collect());
        }
        either!(self, listing => {
            let words = words.iter().map(|word| Form::from_bytes(word));
            verbs::rank_each(listing, &words.collect::<Result<Vec<_>>>()?)
        })
    }

    /// The word at each position, or `None` past the end.
    pub fn unrank_each(&self, ranks: &[BigUint]) -> Result<Vec<Option<Vec<u8>>>> {
        if let Some(table) = either!(self, listing => ManyRanks::new(listing, ranks.len()))? {
            let narrow = |rank| u64::try_from(rank).unwrap_or(u64::MAX);
            return Ok(table.unrank_each(&Vec::from_iter(ranks.iter().map(narrow))));
        }
        either!(self, listing => {
            Ok(listing.unrank_each(ranks)?.into_iter().map(|word| word.map(Form::into_bytes)).collect())
        })
    }

    /// Says whether so many different words can be drawn.
    pub fn check_distinct(&self, count: usize) -> Result<()> {
        either!(self, listing => verbs::check_distinct(listing, count))
    }

    /// So many uniform words, which may have to be different, and may be drawn by rank.
    pub fn samples(
        &self,
        count: usize,
        seed: u64,
        distinct: bool,
        by_rank: bool,
    ) -> Result<AnyWords<'_>> {
        either!(self, listing => {
            let samples = if by_rank { listing.samples_by_rank(seed) } else { listing.samples(seed) }?;
            Ok(if distinct { in_bytes(samples.distinct(count)?) } else { in_bytes(samples.take(count)) })
        })
    }
}

fn in_bytes<'a, W: Form>(words: impl Iterator<Item = Result<W>> + 'a) -> AnyWords<'a> {
    Box::new(words.map(|word| word.map(W::into_bytes)))
}

impl<O: Oracle<State: Send + Sync + 'static> + Send + Sync + 'static> From<Listing<O>>
    for AnyListing
{
    fn from(listing: Listing<O>) -> Self {
        Self::Binary(listing.map_oracle(AnyOracle::new))
    }
}

impl From<bubble_multiset::Listing> for AnyListing {
    fn from(listing: bubble_multiset::Listing) -> Self {
        Self::Multiset(listing)
    }
}
