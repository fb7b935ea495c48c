//! The parts of an intersection, as the solver of its listing.

use std::sync::{Arc, Mutex, PoisonError};

use bubble_core::verbs::{Counting, Draws, Need, Random, Solver, Watch};
use bubble_core::wording::{excerpt, plural};
use bubble_core::{BigUint, Result, Statistic, Way};

use super::drawing::Chosen;
use super::parts::{Part, Problem, Test};
use super::quota::Quota;
use crate::description::Role;

/// The letter limits that were last asked for, with their draws.
type KeptDraws = Option<(Vec<usize>, Option<Arc<Tested>>)>;

/// The words of one length that are in all parts.
pub(crate) struct Intersection {
    parts: Vec<Part>,
    length: usize,
    alphabet: usize,
    /// Whether the listing's own letters are the opposites of the printed ones.
    is_dual: bool,
    kept: Mutex<KeptDraws>,
}

/// Draws that have to pass some tests, in a listing's own letters.
struct Tested {
    draws: Arc<dyn Draws>,
    tests: Vec<Test>,
    /// The parts that those stand for.
    names: Vec<String>,
    length: usize,
    /// The largest letter, if each is turned into its opposite.
    flipped_top: Option<u8>,
}

impl Intersection {
    pub(crate) fn new(mut parts: Vec<Part>, length: usize, alphabet: usize, is_dual: bool) -> Self {
        parts.retain(|part| part.traits.role != Some(Role::All));
        Self { parts, length, alphabet, is_dual, kept: Mutex::default() }
    }

    fn printed(&self, limits: &[usize]) -> Vec<usize> {
        if self.is_dual { limits.iter().rev().copied().collect() } else { limits.to_vec() }
    }

    fn problem(&self, quotas: Vec<Quota>) -> Problem<'_> {
        Problem::new(&self.parts, self.length, self.alphabet, quotas)
    }

    /// The draws that take the fewest attempts: those of a part with a solver of its own, or of the automata.
    fn best_draws(&self, limits: &[usize], watch: &Watch) -> Result<Option<Chosen<'_>>> {
        let mut choices = Vec::new();
        for part in &self.parts {
            let Some(solver) = &part.traits.solver else { continue };
            let others =
                Vec::from_iter(self.parts.iter().filter(|&other| !std::ptr::eq(other, part)));
            choices.extend(solver.draws(limits, watch)?.map(|draws| (draws, others)));
        }
        let helps = |part: &Part| {
            part.traits.machine.is_some() || part.traits.role == Some(Role::Palindromes)
        };
        if self.length > 0 && (choices.is_empty() || self.parts.iter().any(helps)) {
            choices.extend(
                self.problem(Quota::each(limits, self.length, Statistic::Words)).draws(watch)?,
            );
        }
        if choices.len() > 1 {
            choices.sort_by_cached_key(|(draws, _)| draws.pool_size());
        }
        Ok(choices.into_iter().next())
    }

    /// Names the part whose automaton is the largest.
    pub(crate) fn about_largest_part(&self) -> Option<String> {
        let with_machines = self.parts.iter().filter(|part| part.traits.machine.is_some());
        let largest =
            with_machines.max_by_key(|part| part.dfa().map_or(usize::MAX, |dfa| dfa.states()))?;
        let size = largest.dfa().map_or("has too much to remember".to_owned(), |dfa| {
            format!("takes {}", plural(dfa.states(), "state"))
        });
        Some(format!("The costliest part is '{}', which {size}", excerpt(&largest.traits.name)))
    }

    fn obstacle(&self, limits: &[usize]) -> Option<String> {
        let name = |part: &Part| format!("'{}'", excerpt(&part.traits.name));
        if let Some(part) = self.parts.iter().find(|part| part.traits.solver.is_some()) {
            let other = self.parts.iter().find(|&other| !std::ptr::eq(other, part));
            return Some(match other {
                Some(other) => format!(
                    "The costly part is {}, for which each word of {} has to be tested",
                    name(other),
                    name(part)
                ),
                None => {
                    format!("For {}, {}", name(part), part.traits.solver.as_ref()?.advice(limits)?)
                }
            });
        }
        let mut problem = self.problem(Quota::each(limits, self.length, Statistic::Words));
        let with_role = problem.take(|part| part.traits.role.is_some());
        if let Some(part) = problem.take(|part| part.traits.machine.is_none()) {
            return Some(format!(
                "The costly part is {}, which has no automaton, so each word has to be tested",
                name(part)
            ));
        }
        if let Some(ring) = with_role.filter(|part| {
            matches!(part.traits.role, Some(Role::Necklaces | Role::Lyndon | Role::Bracelets))
        }) {
            if let Some(part) = problem.take(|part| !part.traits.is_cyclic) {
                return Some(format!(
                    "The costly part is {}: {} has a formula only beside circular(…)",
                    name(part),
                    name(ring)
                ));
            }
            let letters = Vec::from_iter((0..=u8::MAX).take(self.alphabet));
            let is_one_way = |part: &Part| {
                part.dfa().is_some_and(|dfa| !dfa.is_closed_under_reversal(&letters, self.length))
            };
            if let Some(part) =
                problem.take(is_one_way).filter(|_| ring.traits.role == Some(Role::Bracelets))
            {
                return Some(format!(
                    "The costly part is {}: {} has a formula only beside parts that hold for the reversed word too",
                    name(part),
                    name(ring)
                ));
            }
        }
        let classes = |part: &Part| {
            problem.joined(&problem.unrestricted(), part).map(|regular| regular.classes.len())
        };
        // Runs have a method of their own, so another part is to blame if there is one.
        let sharpest =
            problem.parts.iter().max_by_key(|part| (part.run_lengths().is_none(), classes(part)));
        match sharpest
            .filter(|_| problem.content().is_some() && self.alphabet > 2)
            .and_then(|part| Some((part, classes(part)?)))
        {
            Some((part, classes)) => Some(format!(
                "The costliest part is {}, which tells {classes} kinds of letter apart, and needs a counter for each",
                name(part)
            )),
            None => self.about_largest_part(),
        }
    }
}

impl Solver for Intersection {
    fn counting(&self, limits: &[usize], statistic: Statistic, need: Need) -> Option<Counting> {
        let limits = self.printed(limits);
        let counting = match &self.parts[..] {
            _ if !matches!(statistic, Statistic::Words | Statistic::WordsByWeight) => None,
            _ if statistic == Statistic::WordsByWeight && self.alphabet != 2 => None,
            [only] if only.traits.solver.is_some() => {
                only.traits.solver.as_ref()?.counting(&limits, statistic, need)
            }
            _ if self.length == 0 => None,
            _ => {
                let quotas = Quota::each(&limits, self.length, statistic);
                let columns = quotas.len();
                self.problem(quotas).counting(columns, statistic, need)
            }
        }?;
        Some(if self.is_dual { counting.with_weights_reversed() } else { counting })
    }

    fn draws(&self, limits: &[usize], watch: &Watch) -> Result<Option<Arc<dyn Draws>>> {
        let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, draws)) = kept().as_ref().filter(|(own, _)| own == limits) {
            return Ok(draws.clone().map(|draws| draws as _));
        }
        let tested = self.best_draws(&self.printed(limits), watch)?.map(|(draws, left)| {
            let tests = left.iter().map(|part| part.quick_test()).collect();
            let names =
                left.iter().map(|part| format!("'{}'", excerpt(&part.traits.name))).collect();
            let flipped_top = self.is_dual.then_some((self.alphabet - 1) as u8);
            Arc::new(Tested { draws, tests, names, length: self.length, flipped_top })
        });
        Ok(kept().insert((limits.to_vec(), tested)).1.clone().map(|draws| draws as _))
    }

    fn advice(&self, limits: &[usize]) -> Option<String> {
        let kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let tried = kept.filter(|(own, _)| own == limits).and_then(|(_, draws)| draws);
        match tried.filter(|draws| !draws.names.is_empty()) {
            Some(draws) => Some(format!(
                "Random words of the other parts seldom pass {}",
                draws.names.join(" and ")
            )),
            None => (!limits.is_empty()).then(|| self.obstacle(&self.printed(limits)))?,
        }
    }
}

impl Draws for Tested {
    fn way(&self) -> Way {
        if self.tests.is_empty() { self.draws.way() } else { Way::RejectionFromPart }
    }

    fn pool_size(&self) -> BigUint {
        self.draws.pool_size()
    }

    fn may_fail(&self) -> bool {
        self.draws.may_fail() || !self.tests.is_empty()
    }

    fn extra_cost(&self) -> usize {
        self.draws.extra_cost() + self.tests.len() * self.length / 4
    }

    fn attempt(&self, random: &mut Random, watch: &Watch) -> Result<Option<Vec<u8>>> {
        let mut word = self
            .draws
            .attempt(random, watch)?
            .filter(|word| self.tests.iter().all(|test| test(word)));
        if let Some((word, top)) = word.as_mut().zip(self.flipped_top) {
            word.iter_mut().for_each(|letter| *letter = top - *letter);
        }
        Ok(word)
    }
}
