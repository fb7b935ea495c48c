//! Exactly uniform words, by rejection or by a uniform rank. A seed must keep its words, so each draw
//! and the choice of the method are fixed.

use bubble_core::verbs::{self, Counter, Measure, Pool, Random, Sampler, Tables};
use bubble_core::{BigUint, Order, Result};

use super::options::Listing;
use super::source::{Blocks, Sizes};
use crate::Contents;

const TRIAL_LETTERS: usize = 1 << 20;
/// The letters that rejection may draw for the first word, and for each later one.
const PATIENCE: [u64; 2] = [1 << 30, 1 << 36];
const WALKABLE_WORDS: u64 = 2_000_000_000;
/// A jump that passes no more words than this is quick.
const FEW_WORDS: u64 = 1 << 12;

/// An endless stream of exactly uniform words, from [`Listing::samples`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Samples<'a> {
    listing: &'a Listing,
    sampler: Sampler<Vec<u8>, Shuffles, Blocks, Sizes>,
}

/// All words with a listing's contents.
pub(super) struct Shuffles(Contents);

impl Shuffles {
    /// The cost of a draw, in letters.
    fn cost(&self) -> usize {
        self.0.length() + 16
    }
}

impl Pool<Listing> for Shuffles {
    fn of(listing: &Listing) -> Result<Self> {
        verbs::Cursor::new(listing).map(|_| Self(listing.tree_contents()))
    }

    fn draw(&self, _: &Listing, random: &mut Random) -> Option<Vec<u8>> {
        Some(self.0.draw(random))
    }

    fn size(&self) -> BigUint {
        self.0.arrangements()
    }

    fn trial_draws(&self) -> usize {
        TRIAL_LETTERS / self.cost()
    }

    fn patience(&self, has_found_any: bool) -> u64 {
        PATIENCE[usize::from(has_found_any)] / self.cost() as u64
    }

    fn prefers_ranks(
        &self,
        listing: &Listing,
        tables: &mut Tables<Blocks, Sizes>,
    ) -> Result<(bool, Option<BigUint>)> {
        let (options, limit) = (&listing.options, listing.options.walk_limit.min(WALKABLE_WORDS));
        let is_sorted = options.order == Order::Lex;
        if is_sorted && options.after.is_some() && !listing.can_sort_all() {
            return Ok((false, None));
        }
        let mut counter = Counter::<_, BigUint>::new(listing, tables).limit(limit);
        let total = match counter.total(Measure::Words)? {
            Ok(total) if !counter.has_outgrown_shortcut() => total,
            _ => return Ok((false, None)),
        };
        // A jump to the middle shows whether the others are in reach without passing words.
        let mut counter = counter.limit(FEW_WORDS);
        let is_quick = total == BigUint::ZERO
            || !is_sorted
                && counter.words_at(&[&total / 2_u8])?.is_ok()
                && !counter.has_outgrown_shortcut();
        Ok((is_quick || verbs::check_passing(listing, limit)?.is_ok(), Some(total)))
    }
}

impl Listing {
    /// Exactly uniform words. The same seed gives the same words.
    ///
    /// ```
    /// use bubble_multiset::{Necklaces, Oracle};
    ///
    /// let listing = Necklaces.words(&[50; 4])?;
    /// for word in listing.samples(1)?.take(3) {
    ///     assert!(listing.contains(&word?));
    /// }
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Empty`](crate::Error::Empty). An item is [`TooLarge`](crate::Error::TooLarge) if the words are both too rare to draw and too
    /// many to rank.
    pub fn samples(&self, seed: u64) -> Result<Samples<'_>> {
        Ok(Samples { listing: self, sampler: Sampler::new(self, seed)? })
    }

    /// Uniform words by uniform ranks, which is quick wherever [`unrank`](Self::unrank) is. A seed
    /// gives other words than with [`samples`](Self::samples).
    ///
    /// # Errors
    /// [`Empty`](crate::Error::Empty), and those of [`count`](Self::count).
    pub fn samples_by_rank(&self, seed: u64) -> Result<Samples<'_>> {
        Ok(Samples { listing: self, sampler: Sampler::by_rank(self, seed)? })
    }

    fn can_sort_all(&self) -> bool {
        let mut whole = self.clone();
        whole.options.after = None;
        matches!(verbs::check_sorting_closely(&whole), Ok(Ok(())))
    }
}

impl<'a> Samples<'a> {
    /// The first `count` different words.
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) if the listing has fewer, and [`TooLarge`](crate::Error::TooLarge) past 2 GiB.
    pub fn distinct(self, count: usize) -> Result<impl Iterator<Item = Result<Vec<u8>>> + use<'a>> {
        verbs::distinct(self.listing, self, count)
    }
}

impl Iterator for Samples<'_> {
    type Item = Result<Vec<u8>>;

    fn next(&mut self) -> Option<Result<Vec<u8>>> {
        Some(self.sampler.next(self.listing))
    }
}
