//! Measuring and skipping the words that a cursor has left.

use bubble_core::internal::too_many_words;
use bubble_core::{BigUint, Count, Error, Key, Order, Result};
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::estimate;
use crate::blocks::BlockSource;
use crate::listing::Sorted;
use crate::tree::{Cursor, Stop};
use crate::{Contents, Listing, Oracle};

/// The work that formulas and keys may take for one call, in about nanoseconds, and their memory.
const MAX_WORK: u64 = 5_000_000_000;
const MAX_BYTES: u64 = 512 << 20;
const REPORTED_WORDS: u64 = 1 << 20;

/// All that the size of a subtree depends on: each letter of its prefix with its count, and its key.
type Shape = (Vec<(u8, u32)>, Key);

pub(super) struct Counter<'a> {
    listing: &'a Listing,
    blocks: BlockSource,
    sizes: FxHashMap<Shape, BigUint>,
    bytes: u64,
    work: u64,
    /// Whether the walk in hand is known to be within the listing's limit.
    pub(super) may_walk: bool,
    unreported: u64,
}

impl<'a> Counter<'a> {
    pub(super) fn new(listing: &'a Listing) -> Self {
        let may_walk = listing.contents().rough_arrangements() <= listing.walk_limit as f64;
        Self {
            listing,
            blocks: listing.blocks(),
            sizes: FxHashMap::default(),
            bytes: 0,
            work: 0,
            may_walk,
            unreported: 0,
        }
    }

    /// Begins another call, which has the whole limit of work.
    pub(super) fn renew(&mut self) {
        self.work = 0;
    }

    /// The number of words still to come.
    pub(super) fn measure(&mut self, mut cursor: Cursor) -> Result<BigUint> {
        let (mut total, mut walked, mut is_allowed) = (BigUint::ZERO, 0_u128, self.may_walk);
        // The keyed subtrees that the walk is within, with their depths and the words before them.
        let mut open: Vec<(usize, Shape, BigUint)> = Vec::new();
        loop {
            let stop = cursor.advance()?;
            let lowest = std::mem::replace(&mut cursor.path.lowest, usize::MAX);
            while let Some((_, shape, before)) = open.pop_if(|(own, ..)| *own > lowest) {
                self.remember(shape, &total + walked - before);
            }
            match stop {
                None => return Ok(total + walked),
                Some(Stop::Word) => walked += self.note(1)?,
                Some(Stop::Nothing) => {}
                Some(Stop::Subtree) => {
                    if let Some(size) = self.by_formula(&cursor)? {
                        total += size;
                    } else if let Some(shape) = self.shape(&cursor)? {
                        let Some(size) = self.sizes.get(&shape) else {
                            open.push((cursor.path.depth(), shape, &total + walked));
                            continue;
                        };
                        total += size;
                    } else {
                        self.allow_walk(&mut is_allowed, &cursor, None)?;
                        let Some(size) = self.by_block(&cursor) else { continue };
                        walked += self.note(size)?;
                    }
                    cursor.path.pass();
                }
            }
        }
    }

    /// Passes `count` words, and gives the next as the oracle sees it.
    pub(super) fn skip(
        &mut self,
        cursor: &mut Cursor,
        mut count: BigUint,
    ) -> Result<Option<Vec<u8>>> {
        let mut is_allowed = self.may_walk;
        while let Some(stop) = cursor.advance()? {
            let size = match stop {
                Stop::Word if count == BigUint::ZERO => return Ok(Some(cursor.path.word.clone())),
                Stop::Word => self.note(1)?.into(),
                Stop::Nothing => continue,
                Stop::Subtree => match self.by_formula(cursor)? {
                    Some(size) => size,
                    None if count.bits() > 12 && self.shape(cursor)?.is_some() => {
                        self.measure(cursor.over(cursor.path.clone_subtree()))?
                    }
                    None => {
                        self.allow_walk(&mut is_allowed, cursor, count.to_f64())?;
                        let Some(size) = self.by_block(cursor) else { continue };
                        self.note(size)?.into()
                    }
                },
            };
            if size <= count {
                count -= size;
                if stop == Stop::Subtree {
                    cursor.path.pass();
                }
            }
        }
        Ok(None)
    }

    fn by_formula(&mut self, cursor: &Cursor) -> Result<Option<BigUint>> {
        let (root, alphabet) = (cursor.path.node().0, self.listing.contents().alphabet());
        if !root.suffix().is_empty() {
            return Ok(None);
        }
        let size = self.listing.oracle.formula(&Contents::of_word(root.word(), alphabet));
        self.spend(
            size.as_ref()
                .map_or(0, |size| 1000 + (20 + size.bits() / 16) * root.word().len() as u64),
        )?;
        Ok(size)
    }

    fn shape(&mut self, cursor: &Cursor) -> Result<Option<Shape>> {
        let (node, state) = cursor.path.node();
        let Some(key) = self.listing.oracle.key(node, state) else { return Ok(None) };
        self.spend(150 + node.word().len() as u64 / 4)?;
        Ok(Some((node.runs().map(|(letter, run)| (letter, run.len() as u32)).collect(), key)))
    }

    fn by_block(&mut self, cursor: &Cursor) -> Option<usize> {
        let (node, state) = cursor.path.node();
        self.blocks.find(&cursor.rules, node, state)
    }

    fn remember(&mut self, shape: Shape, size: BigUint) {
        self.bytes += 200 + size_of_val(&shape.0[..]) as u64 + size.bits() / 8;
        self.sizes.insert(shape, size);
    }

    fn spend(&mut self, work: u64) -> Result<()> {
        self.work += work;
        if self.work <= MAX_WORK && self.bytes <= MAX_BYTES {
            return Ok(());
        }
        Err(Error::TooLarge(format!(
            "this takes more than the limit of {MAX_WORK:e} steps or a table of 512 MiB; \
             choose one content, or a shorter length"
        )))
    }

    fn note(&mut self, words: usize) -> Result<u128> {
        self.unreported += words as u64;
        if self.unreported >= REPORTED_WORDS {
            self.listing.watch.advance(std::mem::take(&mut self.unreported))?;
        }
        Ok(words as u128)
    }

    /// Refuses a walk through the rest of `cursor`, or through `wanted` words of it, past the limit.
    fn allow_walk(
        &self,
        is_allowed: &mut bool,
        cursor: &Cursor,
        wanted: Option<f64>,
    ) -> Result<()> {
        let (listing, limit) = (self.listing, self.listing.walk_limit as f64);
        let is_near = wanted.is_some_and(|wanted| {
            wanted <= if listing.oracle.is_filtered() { 4096.0 } else { limit }
        });
        if !std::mem::replace(is_allowed, true) && !is_near {
            let ahead = estimate::remaining(listing, cursor, limit)?;
            if ahead.nodes * wanted.map_or(1.0, |wanted| (wanted / ahead.words).min(1.0)) > limit {
                return Err(too_many_words(listing.walk_limit, false));
            }
        }
        Ok(())
    }
}

impl Listing {
    /// The number of words: by the language's formula, else by its keys, else by passing them.
    ///
    /// ```
    /// use bubble_multiset::{Bracelets, Oracle};
    ///
    /// // OEIS A027671.
    /// assert_eq!(Bracelets.words_over(3, 10)?.count::<u64>()?, 3210);
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if it does not fit, [`Error::TooLarge`] past the
    /// [`walk_limit`](Self::walk_limit) or that of keys, and those of [`Words::try_next`](crate::Words::try_next).
    pub fn count<C: Count>(&self) -> Result<C> {
        self.rules()?;
        match self.exact_total() {
            Some(total) => total.convert(),
            None if self.order == Order::Lex && self.after.is_some() => {
                Sorted::new(self)?.len().convert()
            }
            None => Counter::new(self).measure(self.cursor()?)?.convert(),
        }
    }

    /// The number of words, if arithmetic gives it.
    pub(crate) fn exact_total(&self) -> Option<BigUint> {
        let total = self.oracle.formula(&self.tree_contents()).filter(|_| self.shard.is_none())?;
        match &self.after {
            None => Some(total),
            Some(word) => Some(total - self.arithmetic_rank(word)? - 1_u8),
        }
    }
}
