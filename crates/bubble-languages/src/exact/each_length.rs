//! The number of words of each length, where one pass through an automaton gives them all.

use bubble_core::{BigUint, Progress, Result};

use super::dfa::Dfa;
use crate::patterns::NewMachine;

/// The counts are kept up to this many bits in all, and the automaton's numbers may have as many.
const MAX_BITS: usize = 8 * (96 << 20);

/// It counts as far as it is asked to.
pub(crate) struct EachLength {
    /// For each state, each state that it leads to, with the number of letters that do.
    targets: Vec<Vec<(usize, u32)>>,
    accepting: Vec<usize>,
    /// The prefixes that reach each state, of the last length that was counted.
    prefixes: Vec<BigUint>,
    counts: Vec<BigUint>,
    longest: usize,
}

impl EachLength {
    /// The counts up to `longest`, for which the machine must be made, and right for all shorter words too. `None`
    /// if its automaton or the numbers would be large.
    pub(crate) fn new(machine: &NewMachine, longest: usize) -> Option<Self> {
        let dfa = Dfa::of(machine(longest).ok()?, longest)?;
        let bits = longest * (dfa.alphabet().ilog2() as usize + 1);
        if bits.checked_mul(longest / 2 + 2 * dfa.states())? > MAX_BITS {
            return None;
        }
        let targets_of = |state| {
            let mut targets = Vec::from_iter(
                (0..=u8::MAX).take(dfa.alphabet()).filter_map(|letter| dfa.step(state, letter)),
            );
            targets.sort_unstable();
            targets.chunk_by(u32::eq).map(|alike| (alike[0] as usize, alike.len() as u32)).collect()
        };
        let states = 0..dfa.states() as u32;
        let mut prefixes = vec![BigUint::ZERO; dfa.states()];
        prefixes[0] = 1_u8.into();
        Some(Self {
            targets: states.clone().map(targets_of).collect(),
            accepting: states
                .filter(|&state| dfa.accepts(state))
                .map(|state| state as usize)
                .collect(),
            counts: vec![u8::from(dfa.accepts(0)).into()],
            prefixes,
            longest,
        })
    }

    /// The count of a length, unless that is past the longest.
    pub(crate) fn count(&mut self, length: usize, progress: &Progress) -> Result<Option<BigUint>> {
        let mut longer =
            vec![BigUint::ZERO; if length < self.counts.len() { 0 } else { self.prefixes.len() }];
        while self.counts.len() <= length && length <= self.longest {
            progress.advance(0)?;
            longer.iter_mut().for_each(|prefixes| prefixes.assign_from_slice(&[]));
            for (prefixes, targets) in self.prefixes.iter().zip(&self.targets) {
                for &(target, letters) in targets {
                    match letters {
                        1 => longer[target] += prefixes,
                        _ => longer[target] += prefixes * letters,
                    }
                }
            }
            std::mem::swap(&mut self.prefixes, &mut longer);
            self.counts.push(self.accepting.iter().map(|&state| &self.prefixes[state]).sum());
        }
        Ok(self.counts.get(length).cloned())
    }
}
