//! One type for a listing over any alphabet.

use bubble_core::{AnyOracle, BigUint, Listing, Oracle, Order, Progress, Result, Shard, Word};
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

/// The same expression for either kind of listing.
macro_rules! either {
    ($any:expr, $listing:ident => $value:expr) => {
        match $any {
            AnyListing::Binary($listing) => $value,
            AnyListing::Multiset($listing) => $value,
        }
    };
}

/// The same step to another listing, for either kind.
macro_rules! narrow {
    ($any:expr, $listing:ident => $value:expr) => {
        match $any {
            AnyListing::Binary($listing) => AnyListing::Binary($value),
            AnyListing::Multiset($listing) => AnyListing::Multiset($value),
        }
    };
}

impl AnyListing {
    /// The words in this order.
    pub fn order(self, order: Order) -> Self {
        narrow!(self, listing => listing.order(order))
    }

    /// The same words backwards.
    pub fn reversed(self) -> Self {
        narrow!(self, listing => listing.reversed())
    }

    /// Only the words of one shard.
    pub fn shard(self, shard: Shard) -> Self {
        narrow!(self, listing => listing.shard(shard))
    }

    /// Refuses a count or a jump that would have to pass more words.
    pub fn walk_limit(self, words: u64) -> Self {
        narrow!(self, listing => listing.walk_limit(words))
    }

    /// Lowers that limit to some minutes' worth of blocks, as a jump has no checkpoint.
    pub fn for_jumps(self) -> Self {
        self.walk_limit(1_000_000_000_000)
    }

    /// Reports there how far a long job is, and stops it when that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        narrow!(self, listing => listing.progress(progress))
    }

    /// Only the words that come after `word`.
    pub fn after(self, word: &[u8]) -> Result<Self> {
        Ok(match self {
            Self::Binary(listing) => Self::Binary(listing.after(&Word::from_bytes(word)?)?),
            Self::Multiset(listing) => Self::Multiset(listing.after(word)?),
        })
    }

    /// Only the words that pass `test`.
    pub fn filter(self, test: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> Self {
        match self {
            Self::Binary(listing) => {
                listing.filter(move |word: &Word| test(&word.to_bytes())).into()
            }
            Self::Multiset(listing) => Self::Multiset(listing.filter(test)),
        }
    }

    /// The length of each word.
    pub fn word_length(&self) -> usize {
        either!(self, listing => listing.word_length())
    }

    /// Whether its words are picked out of a larger tree, so that the next may be far off.
    pub fn is_filtered(&self) -> bool {
        either!(self, listing => listing.oracle().is_filtered())
    }

    /// Says at once whether the words can be listed in their order.
    pub fn check_limit(&self) -> Result<()> {
        either!(self, listing => listing.check_limit())
    }

    /// The number of words.
    pub fn count(&self) -> Result<BigUint> {
        either!(self, listing => listing.count())
    }

    /// About how many words there are, found quickly.
    pub fn estimate(&self) -> Result<u64> {
        either!(self, listing => listing.estimate())
    }

    /// Whether a listing that starts at its beginning has no word.
    pub fn is_empty(&self) -> Result<bool> {
        Ok(self.clone().order(Order::CoolLex).words().next().transpose()?.is_none())
    }

    /// Whether `word` is one of the listing's.
    pub fn contains(&self, word: &[u8]) -> Result<bool> {
        match self {
            Self::Binary(listing) => {
                Word::from_bytes(word).map_or(Ok(false), |word| listing.contains(&word))
            }
            Self::Multiset(listing) => Ok(listing.contains(word)),
        }
    }

    /// The words, one at a time.
    pub fn words(&self) -> AnyWords<'static> {
        match self.clone() {
            Self::Binary(listing) => {
                let mut words = listing.into_iter();
                in_bytes(std::iter::from_fn(move || words.try_next().transpose()))
            }
            Self::Multiset(listing) => {
                let mut words = listing.into_iter();
                Box::new(std::iter::from_fn(move || words.try_next().transpose()))
            }
        }
    }

    /// The position of each word, or `None` for one that is not listed.
    pub fn rank_each(&self, words: &[Vec<u8>]) -> Result<Vec<Option<BigUint>>> {
        match self {
            Self::Binary(listing) => listing.rank_each(
                &words.iter().map(|word| Word::from_bytes(word)).collect::<Result<Vec<_>>>()?,
            ),
            Self::Multiset(listing) => listing.rank_each(words),
        }
    }

    /// The word at each position, or `None` past the end.
    pub fn unrank_each(&self, ranks: &[BigUint]) -> Result<Vec<Option<Vec<u8>>>> {
        match self {
            Self::Binary(listing) => Ok(listing
                .unrank_each(ranks)?
                .into_iter()
                .map(|word| Some(word?.to_bytes()))
                .collect()),
            Self::Multiset(listing) => listing.unrank_each(ranks),
        }
    }

    /// So many uniform words, which may have to be different, and may be drawn by rank.
    pub fn samples(
        &self,
        count: usize,
        seed: u64,
        distinct: bool,
        by_rank: bool,
    ) -> Result<AnyWords<'_>> {
        macro_rules! drawn {
            ($listing:ident, $wrap:path) => {{
                let samples =
                    if by_rank { $listing.samples_by_rank(seed) } else { $listing.samples(seed) }?;
                Ok(if distinct {
                    $wrap(samples.distinct(count)?)
                } else {
                    $wrap(samples.take(count))
                })
            }};
        }
        match self {
            Self::Binary(listing) => drawn!(listing, in_bytes),
            Self::Multiset(listing) => drawn!(listing, Box::new),
        }
    }
}

fn in_bytes<'a>(words: impl Iterator<Item = Result<Word>> + 'a) -> AnyWords<'a> {
    Box::new(words.map(|word| Ok(word?.to_bytes())))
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
