//! A listing's counts, and the methods and limits of its jobs.

use super::options::Listing;
use crate::counting::check_some_roots;
use crate::oracles::Oracle;
use crate::verbs::{self, Attempt, Counter, Measure, Method, Refusal, Source, Tables, Verb};
use crate::words::{Count, Result, Statistic};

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
    /// [`Overflow`](crate::Error::Overflow), or [`TooLarge`](crate::Error::TooLarge) past the [`walk_limit`](Self::walk_limit).
    pub fn count<C: Count>(&self) -> Result<C> {
        verbs::count(self)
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
        let options = &self.settings.options;
        let solve = |counting: verbs::Counting| {
            counting.run(&options.watch)?.iter().map(Count::convert).collect()
        };
        let walk = || Ok(self.try_count_by_weight(options.walk_limit)??);
        verbs::solve_or_walk(self, Statistic::WordsByWeight, solve, walk)
    }

    pub(super) fn try_count_by_weight<C: Count>(&self, limit: u64) -> Attempt<Vec<C>> {
        let (options, trees) = (&self.settings.options, self.settings.tree_weights());
        if options.after.is_none()
            && options.shard.is_none()
            && options.uses_formulas
            && !trees.is_empty()
            && let Some(counts) =
                self.oracle.formula_by_weight(self.settings.length, trees.start..=trees.end - 1)
        {
            if let Ok(mut counts) = Refusal::from_oracle(counts)? {
                if options.dual {
                    counts.reverse();
                }
                return Ok(Ok(counts));
            }
            check_some_roots(&self.oracle, self.settings.length, trees.start..=trees.end - 1)?;
        }
        // With no passing allowed, a weight that needs some is found before any time is spent on it.
        let mut allowed = if self.all_words() > limit as f64 { 0 } else { u64::MAX };
        let (mut tables, mut counts) = (Tables::default(), Vec::new());
        let mut count = |listing: Listing<&O>, limit| {
            Counter::new(&listing, &mut tables).limit(limit).total(Measure::Words)
        };
        // A table that all weights together would overfill shows that only to a count of them all.
        if allowed == 0 && std::mem::needs_drop::<C>() {
            let _ = count(self.by_ref().without_formulas(), 0)?;
        }
        while let Some(weight) = self.weight_range().nth(counts.len()) {
            match count(self.by_ref().weight(weight), allowed)? {
                Ok(words) => counts.push(words),
                Err(_) => match verbs::check_passing(self, limit)? {
                    Ok(()) => allowed = u64::MAX,
                    Err(refusal) => return Ok(Err(refusal)),
                },
            }
        }
        Ok(Ok(counts))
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
        Ok(Counter::new(self, &mut Tables::default()).total(Measure::CriticalPrefixes)??)
    }

    /// A rough number of words, from a few random paths: enough for a progress bar.
    /// It saturates at `u64::MAX`.
    ///
    /// # Errors
    /// [`TooManyChildren`](crate::Error::TooManyChildren), from a faulty oracle only.
    pub fn estimate(&self) -> Result<u64> {
        Source::estimate(self)
    }

    /// Refuses at once a listing that is clearly too large for its order, which only
    /// [`Order::Lex`](crate::Order::Lex) can be.
    ///
    /// ```
    /// use bubble_core::{Oracle, Order, from_membership};
    ///
    /// let sorted = |length| from_membership(|_| true).words(length).map(|all| all.order(Order::Lex));
    /// assert!(sorted(20)?.check_limit().is_ok() && sorted(40)?.check_limit().is_err());
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge).
    pub fn check_limit(&self) -> Result<()> {
        verbs::check_limit(self)
    }

    /// The method that a job would take, and about how much work that is, without doing it.
    ///
    /// ```
    /// use bubble_core::{Oracle, Verb, Way, from_machine};
    ///
    /// let light = from_machine(3_u8, |&spare, one| spare.checked_sub(one.into()), |_| true);
    /// assert_eq!(light.words(100)?.explain(Verb::Count)?.way(), Way::Formula);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those with which the job would be refused before its work.
    pub fn explain(&self, verb: Verb<'_>) -> Result<Method> {
        match verb {
            #[cfg(feature = "rand")]
            Verb::Sample => verbs::explain_sampling::<_, super::pool::BinaryPool>(self),
            _ => verbs::explain(self, verb),
        }
    }
}
