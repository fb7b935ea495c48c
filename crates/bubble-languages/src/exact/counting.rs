//! The choice of a method to count an intersection.

use bubble_core::verbs::{Counting, Need};
use bubble_core::{BigUint, Method, Statistic, Way};

use super::burnside::{PathSum, by_statistic};
use super::parts::Problem;
use super::quota::Quota;
use crate::description::Role;

/// The most nanoseconds that a count may be expected to take, and the most if the listing may have its own way.
const MAX_WORK: f64 = 6e10;
const MAX_QUICK_WORK: f64 = 3e9;
/// A listing passes 2 to this power words in a moment.
const FEW_WORDS_BITS: f64 = 26.0;
/// It is as quick to give an automaton counters for so many smaller contents.
const FEW_CONTENTS: f64 = 65_536.0;

/// About the binary logarithm of the number of all words of a quota.
fn bits_of(quota: &Quota, length: usize, alphabet: usize) -> f64 {
    let entropy = |&count: &usize| count as f64 * libm::log2(length as f64 / count.max(1) as f64);
    quota.content().map_or(length as f64 * libm::log2(alphabet as f64), |content| {
        content.iter().map(entropy).sum()
    })
}

impl Problem<'_> {
    /// The count for a listing that has so many quotas.
    pub(super) fn counting(
        mut self,
        columns: usize,
        statistic: Statistic,
        need: Need,
    ) -> Option<Counting> {
        let role = self.take(|part| part.traits.role.is_some()).and_then(|part| part.traits.role);
        let is_optional = need == Need::QuickerWay;
        if is_optional && !self.may_be_quicker(role) {
            return None;
        }
        let limit = if is_optional { MAX_QUICK_WORK } else { MAX_WORK };
        let by_runs = role.is_none().then(|| self.by_runs(columns, statistic)).flatten();
        let by_paths = self.by_paths(role, is_optional).map(|sum| sum.counting(columns, statistic));
        let work = |counting: &Counting| counting.method().work();
        let quickest =
            by_runs.into_iter().chain(by_paths).min_by(|a, b| work(a).total_cmp(&work(b)));
        // A listing with a role has no way but to pass its words.
        quickest.filter(|counting| work(counting) <= if role.is_some() { MAX_WORK } else { limit })
    }

    fn may_be_quicker(&self, role: Option<Role>) -> bool {
        if role.is_some() {
            return self
                .quotas
                .iter()
                .any(|(_, quota)| bits_of(quota, self.length, self.alphabet) > FEW_WORDS_BITS);
        }
        let smaller_contents =
            |content: &[usize]| content.iter().map(|&count| count as f64 + 1.0).product::<f64>();
        self.alphabet > 2
            && self.content().is_some_and(|content| smaller_contents(content) > FEW_CONTENTS)
    }

    fn by_runs(&self, columns: usize, statistic: Statistic) -> Option<Counting> {
        if !self.parts.iter().all(|part| part.run_lengths().is_some()) {
            return None;
        }
        let of_quota =
            |(column, quota): &(usize, Quota)| Some((*column, self.runs(quota.content()?)?));
        let each = self.quotas.iter().map(of_quota).collect::<Option<Vec<_>>>()?;
        let work = each.iter().map(|(_, runs)| runs.counting_work()).sum();
        Some(Counting::new(Method::new(Way::Runs, work), move |watch| {
            let mut counts = vec![BigUint::ZERO; columns];
            for (column, runs) in each {
                counts[column] = runs.count(watch)?;
            }
            Ok(by_statistic(counts, statistic))
        }))
    }

    fn by_paths(&self, role: Option<Role>, is_optional: bool) -> Option<PathSum> {
        let rotates = matches!(role, Some(Role::Necklaces | Role::Lyndon | Role::Bracelets));
        if rotates && !self.parts.iter().all(|part| part.traits.is_cyclic) {
            return None;
        }
        let regular = self
            .parts
            .iter()
            .try_fold(self.unrestricted(), |regular, part| self.joined(&regular, part))?;
        let merges = regular.classes.members.iter().any(|members| members.len() > 1);
        match role {
            Some(role) => PathSum::of_role(&regular, role),
            None if merges => Some(PathSum::of(regular.paths()?, Way::MergedLetters)),
            // The listing's own automaton drops what has no word, which may be nearly all.
            None => (!is_optional).then_some(PathSum::of(regular.paths()?, Way::Keys)),
        }
    }
}
