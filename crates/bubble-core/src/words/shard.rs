//! Which words belong to which shard. This is a contract: see [`Shard`].

use std::fmt;
use std::str::FromStr;

use crate::words::{Error, Result, Word, mix};

/// One of several parts of a listing, which together hold each word once.
///
/// A word's shard depends only on the word and on the number of shards `N`: not on the language,
/// the order, the threads or the processor. Version 1 of the rule, for a word of `n` letters and
/// weight `d` (before any [`dual`](crate::Listing::dual)), in unsigned 64-bit arithmetic:
///
/// ```text
/// share = 2^62;  hash = mix(d);  ones = d;  m = n
/// while share > 2^54 / N and m > 16 and 1 < ones < m:
///     if letter m (from 1) is 1:  share = share / m * ones;  hash = mix(hash + m);  ones -= 1
///     else:                       share = share / m * (m - ones)
///     m -= 1
/// shard = hash mod N + 1
/// ```
///
/// `mix(x)` is the first output of the generator SplitMix64 seeded with `x`. The rule reads just
/// enough of the word's end to leave a small share of its weight, so shards hold whole subtrees.
///
/// ```
/// use bubble_core::{Oracle, Shard, from_membership};
///
/// let all = from_membership(|_| true).words(18)?.weight(3);
/// let mut total = 0;
/// for number in 1..=4 {
///     total += all.clone().shard(Shard::new(number, 4)?).count::<u64>()?;
/// }
/// assert_eq!(total, 816);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(clippy::doc_markdown, reason = "SplitMix64 is a name, not code")]
pub struct Shard {
    number: usize,
    total: usize,
}

impl Shard {
    /// The only shard of one.
    pub const WHOLE: Self = Self { number: 1, total: 1 };

    /// The most shards that a listing may be cut into.
    pub const MAX_TOTAL: usize = 65_536;

    /// Shard `number` of `total`, counted from 1.
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless `1 <= number <= total <= MAX_TOTAL`.
    pub fn new(number: usize, total: usize) -> Result<Self> {
        if (1..=total).contains(&number) && total <= Self::MAX_TOTAL {
            return Ok(Self { number, total });
        }
        Err(Self::not_a_shard(format_args!("{number}/{total}")))
    }

    /// This shard's number, from 1.
    pub fn number(self) -> usize {
        self.number
    }

    /// The number of shards.
    pub fn total(self) -> usize {
        self.total
    }

    pub(crate) fn has(self, word: &Word, last_letters: usize) -> Option<bool> {
        let mut reading = ShardRule::new(self, word.len(), word.weight());
        while !reading.is_done() {
            let is_known = reading.unread() + last_letters > word.len();
            reading.read(is_known.then(|| word[reading.unread() - 1])?);
        }
        Some(reading.is_ours())
    }

    fn not_a_shard(text: impl fmt::Display) -> Error {
        Error::BadParameter(format!(
            "{text} is no shard; write I/N with 1 <= I <= N <= {}, such as 3/16",
            Self::MAX_TOTAL
        ))
    }
}

/// The rule, part of the way through a word from its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShardRule {
    share: u64,
    hash: u64,
    ones: u32,
    unread: u32,
    small_enough: u64,
    number: u32,
    total: u32,
}

impl ShardRule {
    pub(crate) fn new(Shard { number, total }: Shard, length: usize, weight: usize) -> Self {
        let [ones, unread, number, total] =
            [weight, length, number, total].map(|value| value as u32);
        let small_enough = (1 << 54) / u64::from(total);
        Self { share: 1 << 62, hash: mix(ones.into()), ones, unread, small_enough, number, total }
    }

    /// How many letters have had no say so far.
    #[inline]
    pub(crate) fn unread(&self) -> usize {
        self.unread as usize
    }

    #[inline]
    pub(crate) fn is_done(&self) -> bool {
        self.share <= self.small_enough
            || self.unread <= 16
            || !(2..self.unread).contains(&self.ones)
    }

    #[inline]
    pub(crate) fn read(&mut self, letter: bool) {
        let (ones, unread) = (u64::from(self.ones), u64::from(self.unread));
        self.share = self.share / unread * if letter { ones } else { unread - ones };
        if letter {
            (self.hash, self.ones) = (mix(self.hash.wrapping_add(unread)), self.ones - 1);
        }
        self.unread -= 1;
    }

    /// Whether a word may be ours if the rule has read its last 1s, and just one 0 is left. Each place for
    /// that gives a hash of its own, so all must be tried.
    pub(crate) fn may_own_any(mut self) -> bool {
        while !self.is_ours() && self.unread > 16 {
            self.hash = mix(self.hash.wrapping_add(self.unread.into()));
            self.unread -= 1;
        }
        self.is_ours()
    }

    #[inline]
    pub(crate) fn is_ours(&self) -> bool {
        self.hash % u64::from(self.total) + 1 == u64::from(self.number)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.total)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers = text.split_once('/').and_then(|(number, total)| {
            Some((number.trim().parse().ok()?, total.trim().parse().ok()?))
        });
        let (number, total) = numbers.ok_or_else(|| Self::not_a_shard(format_args!("{text:?}")))?;
        Self::new(number, total)
    }
}
