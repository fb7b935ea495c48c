//! A listing's counts.

use super::estimate;
use super::limits::with_way_out;
use crate::counting::{Counter, Measure, check_whole_walk};
use crate::listings::Cursor;
use crate::oracles::{Listing, Oracle, Settings};
use crate::words::{Count, Error, Result};

impl<O: Oracle> Listing<O> {
    /// The exact number of words, by the language's best way: its own
    /// [formula](Oracle::formula) or [sizes](Oracle::sizes), else its [keys](Oracle::key), else
    /// the sizes of its blocks.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let all = from_membership(|_| true).words(9)?;
    /// assert_eq!(all.count::<u64>(), Ok(512));
    /// assert_eq!(all.count::<u8>(), Err(bubble_core::Error::Overflow));
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`], or [`Error::TooLarge`] past the [`walk_limit`](Self::walk_limit).
    pub fn count<C: Count>(&self) -> Result<C> {
        self.measure(Measure::Words)
    }

    fn measure<C: Count>(&self, measure: Measure) -> Result<C> {
        let total = Counter::new(measure, &self.settings).measure(&self.oracle, self.cursor());
        total.map_err(|error| with_way_out(error, &self.oracle, &self.settings))
    }

    /// The number of words of each weight in [`weight_range`](Self::weight_range), rising.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// assert_eq!(from_membership(|_| true).words(4)?.count_by_weight::<u64>()?, [1, 4, 6, 4, 1]);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn count_by_weight<C: Count>(&self) -> Result<Vec<C>> {
        let (settings, trees) = (&self.settings, self.settings.tree_weights());
        if settings.after.is_none()
            && settings.shard.is_none()
            && settings.use_formulas
            && !trees.is_empty()
            && let Some(counts) =
                self.oracle.formula_by_weight(settings.length, trees.start..=trees.end - 1)
        {
            let mut counts = counts?;
            if settings.dual {
                counts.reverse();
            }
            return Ok(counts);
        }
        // With no walk allowed, a weight that needs one is found before any time is spent on it.
        let mut counter = Counter::new(Measure::Words, settings);
        counter.walk_limit = counter.walk_limit.map(|_| 0);
        // A table that all weights together would overfill shows that only to a count of them all.
        if counter.walk_limit.is_some() && std::mem::needs_drop::<C>() {
            let use_formulas = std::mem::replace(&mut counter.use_formulas, false);
            let _ = counter.measure(&self.oracle, self.cursor());
            counter.use_formulas = use_formulas;
        }
        let count = |weight| {
            let cursor =
                || Cursor::new(&Settings { weights: weight..weight + 1, ..settings.clone() });
            match counter.measure(&self.oracle, cursor()) {
                Err(Error::TooLarge(_)) => {
                    check_whole_walk(&self.oracle, settings)?;
                    counter.walk_limit = None;
                    counter.measure(&self.oracle, cursor())
                }
                count => count,
            }
        };
        self.weight_range().map(count).collect()
    }

    /// The sum of [`critical_prefix_len`](crate::Word::critical_prefix_len) over the words, taken
    /// before any [`dual`](Self::dual). Its mean bounds the paper's time per word.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// // 010, 001 and 100 have critical prefixes of 1, 2 and 3 letters.
    /// assert_eq!(from_membership(|_| true).words(3)?.weight(1).sum_critical_prefixes::<u64>()?, 6);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn sum_critical_prefixes<C: Count>(&self) -> Result<C> {
        self.measure(Measure::CriticalPrefixes)
    }

    /// A rough number of words, from a few random paths: enough for a progress bar.
    /// It saturates at `u64::MAX`.
    ///
    /// # Errors
    /// [`Error::TooManyChildren`], from a faulty oracle only.
    pub fn estimate(&self) -> Result<u64> {
        let ahead = estimate::remaining(&self.oracle, &self.cursor(), u64::MAX as f64)?;
        Ok(ahead.words.round() as u64)
    }
}
