//! A listing cut into independent parts.

use std::fmt;

use super::options::Listing;
use crate::oracles::Oracle;
use crate::verbs::{self, Measure};
use crate::words::Result;

/// A listing cut into runs of whole subtrees, hundreds or more for each large weight, which can
/// be counted apart: on threads, or between checkpoints.
///
/// The cuts are where the [`Shard`](crate::Shard) rule stops reading, so they are the same on every machine.
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let listing = from_membership(|_| true).words(20)?.weight(4);
/// let parts = listing.parts()?;
/// let total: u128 = (0..parts.len()).map(|part| parts.count(part)).sum::<Result<_, _>>()?;
/// assert_eq!(total, 4845);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub struct Parts<'a, O: Oracle> {
    listing: &'a Listing<O>,
    parts: verbs::Parts<Listing<O>>,
}

impl<O: Oracle> Listing<O> {
    /// Cuts the listing into [`Parts`], in its order.
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge) past the [`walk_limit`](Self::walk_limit), and [`BadParameter`](crate::Error::BadParameter)
    /// in lexicographic order, which keeps no subtree together.
    pub fn parts(&self) -> Result<Parts<'_, O>> {
        Ok(Parts { listing: self, parts: verbs::Parts::new(self)?? })
    }
}

impl<O: Oracle> Parts<'_, O> {
    /// The number of parts.
    pub fn len(&self) -> usize {
        self.parts.walks().len()
    }

    /// Whether there is no part, and so no word.
    pub fn is_empty(&self) -> bool {
        self.parts.walks().is_empty()
    }

    /// The weight that all words of a part have, or `None` past the last part.
    pub fn weight(&self, part: usize) -> Option<usize> {
        Some(verbs::translate(self.listing, &self.parts.walks().get(part)?.path.word).weight())
    }

    /// The number of words in a part, found block by block.
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) past the last part, or a faulty oracle's [`TooManyChildren`](crate::Error::TooManyChildren).
    pub fn count(&self, part: usize) -> Result<u128> {
        self.parts.measure(self.listing, part, Measure::Words)
    }

    /// [`Listing::sum_critical_prefixes`] for one part.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn sum_critical_prefixes(&self, part: usize) -> Result<u128> {
        self.parts.measure(self.listing, part, Measure::CriticalPrefixes)
    }
}

impl<O: Oracle> fmt::Debug for Parts<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts").field("len", &self.len()).finish_non_exhaustive()
    }
}

#[cfg(feature = "rayon")]
impl<O: Oracle<State: Send> + Sync> Listing<O> {
    /// [`fold`](Self::fold) on rayon's threads. Each stretch of the listing is folded from
    /// `identity()`, and `reduce` joins neighbouring results in the listing's order.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let all = from_membership(|_| true).words(18)?;
    /// let ones = all.par_fold(|| 0, |ones, word| ones + word.weight(), |a, b| a + b)?;
    /// assert_eq!(ones, 18 << 17);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parts`](Self::parts).
    pub fn par_fold<A: Send>(
        &self,
        identity: impl Fn() -> A + Sync,
        step: impl Fn(A, &crate::words::Word) -> A + Sync,
        reduce: impl Fn(A, A) -> A + Sync,
    ) -> Result<A> {
        if self.settings.options.order == crate::words::Order::Lex {
            let wanted = LEX_PIECES_PER_THREAD * rayon::current_num_threads();
            let pieces = verbs::Cursor::new(self)?.pieces(self, wanted)?;
            let fold =
                |piece: &mut _, tables: &mut _, value| self.fold_piece(piece, tables, value, &step);
            return fold_in_parallel(pieces, fold, identity, reduce);
        }
        let walks = self.parts()?.parts.walks().to_vec();
        let fold = |walk: &mut _, blocks: &mut _, value| self.fold_walk(walk, blocks, value, &step);
        fold_in_parallel(walks, fold, identity, reduce)
    }
}

#[cfg(feature = "rayon")]
const LEX_PIECES_PER_THREAD: usize = 256;

/// Neighbouring parts that one thread folds share their tables, of type `T`.
#[cfg(feature = "rayon")]
fn fold_in_parallel<P: Send, T: Default + Send, A: Send>(
    parts: Vec<P>,
    fold: impl Fn(&mut P, &mut T, A) -> Result<A> + Sync,
    identity: impl Fn() -> A + Sync,
    reduce: impl Fn(A, A) -> A + Sync,
) -> Result<A> {
    use rayon::prelude::*;

    let fold_part = |(mut tables, value), mut part| {
        let value = fold(&mut part, &mut tables, value)?;
        Ok((tables, value))
    };
    // Parts differ widely in size, so no thread may keep a long run of them to itself.
    let run_length = parts.len().div_ceil(16 * rayon::current_num_threads()).max(1);
    let runs = parts.into_par_iter().with_max_len(run_length);
    let folded = runs.try_fold(|| (T::default(), identity()), fold_part);
    folded.map(|run| run.map(|(_, value)| value)).try_reduce(&identity, |a, b| Ok(reduce(a, b)))
}
