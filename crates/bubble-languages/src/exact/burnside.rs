//! *Burnside's lemma*: the number of classes of words under rotation or reversal is the mean number of words that a
//! symmetry leaves unchanged. It needs a language that the symmetries preserve.

use bubble_core::verbs::{Counting, Watch};
use bubble_core::{BigUint, Method, Result, Statistic, Way};
use num_bigint::BigInt;

use super::dfa::Dfa;
use super::merged_letters::Regular;
use super::paths::Paths;
use crate::description::Role;

/// The most numbers that all transformations of an automaton's states may take together.
const MAX_TRANSFORMATION_ENTRIES: usize = 1 << 22;

/// A count that is a sum of multiples of the numbers of some paths, over a divisor.
pub(super) struct PathSum {
    terms: Vec<(Paths, i64)>,
    divisor: usize,
    way: Way,
}

impl PathSum {
    /// The number of these paths alone.
    pub(super) fn of(paths: Paths, way: Way) -> Self {
        Self { terms: vec![(paths, 1)], divisor: 1, way }
    }

    /// The count of those words of `regular` that have a role. For a role that needs it, the caller must know that
    /// `regular` has all rotations of its words. `None` if it lacks their reversals, or is too large.
    pub(super) fn of_role(regular: &Regular, role: Role) -> Option<Self> {
        let length = regular.length as i64;
        let letters = Vec::from_iter(regular.classes.examples().map(|(_, letter)| letter));
        let is_reversible = || regular.ordered.is_closed_under_reversal(&letters, regular.length);
        let (terms, divisor) = match role {
            Role::Palindromes => {
                return regular.palindromes().map(|paths| Self::of(paths, Way::Halves));
            }
            Role::Necklaces => (rotations(regular, totient)?, length),
            Role::Lyndon => (rotations(regular, moebius)?, length),
            Role::Reversible if is_reversible() => {
                (vec![(regular.paths()?, 1), (regular.palindromes()?, 1)], 2)
            }
            Role::Bracelets if is_reversible() => {
                // Up to rotation, a mirror of an even ring passes through no letter or through two.
                let mut mirrored = vec![regular.palindromes()?];
                let mirrors = if length % 2 == 1 { length } else { length / 2 };
                if length % 2 == 0 {
                    mirrored.extend(regular.led_palindromes()?);
                }
                let reflections = mirrored.into_iter().map(|paths| (paths, mirrors));
                (rotations(regular, totient)?.into_iter().chain(reflections).collect(), 2 * length)
            }
            Role::Reversible | Role::Bracelets | Role::All => return None,
        };
        Some(Self { terms, divisor: divisor as usize, way: Way::Burnside })
    }

    /// The count for a listing that has so many quotas.
    pub(super) fn counting(self, quotas: usize, statistic: Statistic) -> Counting {
        let work = self.terms.iter().map(|(paths, _)| paths.counting_work()).sum();
        Counting::new(Method::new(self.way, work), move |watch| {
            Ok(by_statistic(self.counts(quotas, watch)?, statistic))
        })
    }

    fn counts(&self, quotas: usize, watch: &Watch) -> Result<Vec<BigUint>> {
        let mut sums = vec![BigInt::ZERO; quotas];
        for (paths, factor) in self.terms.iter().filter(|(paths, _)| !paths.goals.is_empty()) {
            for (goal, count) in paths.goals.iter().zip(paths.count(watch)?) {
                sums[goal.column] += BigInt::from(count) * *factor;
            }
        }
        Ok(sums.into_iter().map(|sum| sum.magnitude() / self.divisor).collect())
    }
}

/// The sums that a statistic asks for, from the count of each quota.
pub(crate) fn by_statistic(counts: Vec<BigUint>, statistic: Statistic) -> Vec<BigUint> {
    if statistic == Statistic::WordsByWeight { counts } else { vec![counts.into_iter().sum()] }
}

/// For each number of times that divides the length, the words that repeat a period so often, with `factor` of it.
fn rotations(regular: &Regular, factor: fn(usize) -> i64) -> Option<Vec<(Paths, i64)>> {
    let Regular { length, ordered, quotas, .. } = regular;
    let occurs = |&times: &usize| {
        quotas.iter().any(|(_, quota)| quota.divided(times).is_some()) && factor(times) != 0
    };
    let repeats = Vec::from_iter((2..=*length).filter(occurs));
    // A period is read into the transformation of states that it makes, which can then be applied many times.
    let identity = Vec::from_iter((0..ordered.states() as u32).map(Some));
    let step = |states: &Vec<Option<u32>>, letter| {
        let next = Vec::from_iter(states.iter().map(|state| ordered.step((*state)?, letter)));
        Some(next[0].is_some().then_some(next))
    };
    let longest = repeats.first().map_or(0, |times| length / times);
    let most = MAX_TRANSFORMATION_ENTRIES / ordered.states();
    let (periods, transformations) =
        Dfa::explore(ordered.alphabet(), longest, most, identity, step)?;
    let mut terms = vec![(regular.paths()?, 1)];
    for times in repeats {
        let end = |period: usize| {
            (0..times).try_fold(0, |state, _| transformations[period][state as usize])
        };
        let periods =
            periods.clone().accepting(|period| end(period).is_some_and(|end| ordered.accepts(end)));
        terms.push((regular.repetitions(&periods, times)?, factor(times)));
    }
    Some(terms)
}

fn prime_factors(number: usize) -> impl Iterator<Item = usize> {
    let is_prime =
        |&factor: &usize| (2..=factor.isqrt()).all(|smaller| !factor.is_multiple_of(smaller));
    (2..=number).filter(move |&factor| number.is_multiple_of(factor)).filter(is_prime)
}

fn totient(number: usize) -> i64 {
    prime_factors(number).fold(number, |totient, prime| totient / prime * (prime - 1)) as i64
}

fn moebius(number: usize) -> i64 {
    prime_factors(number)
        .map(|prime| if (number / prime).is_multiple_of(prime) { 0 } else { -1 })
        .product()
}
