//! The machine that reads another's words backwards, by the subset construction.

use std::sync::Arc;

use bubble_core::automata::{Machine, Steps};
use bubble_core::{Error, Result};

use super::pattern::NewMachine;

/// The most states that all sets may hold together, and the most steps on the way to the first.
const MAX_MEMBERS: usize = 1 << 24;
const MAX_STEPS: usize = 1 << 26;

struct Reversal {
    /// For each state of the other machine, the letters and the states that lead to it.
    sources: Vec<Vec<(u8, u32)>>,
    members: usize,
}

fn too_large() -> Error {
    Error::TooLarge("the automaton of the other strand has passed its limit".into())
}

impl Steps for Reversal {
    /// The states from which the letters so far, reversed, are accepted.
    type State = Arc<[u32]>;

    fn step(&mut self, states: &Self::State, letter: u8) -> Result<Option<Self::State>> {
        let edges = states.iter().flat_map(|&state| &self.sources[state as usize]);
        let mut earlier =
            Vec::from_iter(edges.filter(|(own, _)| *own == letter).map(|&(_, source)| source));
        earlier.sort_unstable();
        self.members += earlier.len();
        if self.members > MAX_MEMBERS {
            return Err(too_large());
        }
        Ok((!earlier.is_empty()).then(|| earlier.into()))
    }

    fn accepts(&mut self, states: &Self::State) -> Result<bool> {
        Ok(states.first() == Some(&0))
    }
}

pub(crate) fn reversal_of(machine: NewMachine) -> NewMachine {
    Arc::new(move |length| reversed(machine(length)?, length))
}

fn reversed(mut machine: Machine<'static>, length: usize) -> Result<Machine<'static>> {
    let (mut sources, mut is_read, mut steps) = (vec![Vec::new()], vec![false], 0);
    // Only the states after the whole length begin the first set. For a machine that knows its place in the
    // word, each set then keeps to one place.
    let mut layer = vec![0];
    for _ in 0..length {
        steps += layer.len() * machine.alphabet();
        if steps > MAX_STEPS {
            return Err(too_large());
        }
        for state in std::mem::take(&mut layer) {
            let is_new = !std::mem::replace(&mut is_read[state as usize], true);
            for letter in (0..=u8::MAX).take(machine.alphabet()) {
                let Some(next) = machine.step(state, letter)? else { continue };
                sources.resize(machine.states(), Vec::new());
                is_read.resize(machine.states(), false);
                sources[next as usize].extend(is_new.then_some((letter, state)));
                layer.push(next);
            }
        }
        layer.sort_unstable();
        layer.dedup();
    }
    let mut accepted = Vec::new();
    for state in layer {
        accepted.extend(machine.accepts(state)?.then_some(state));
    }
    Ok(Machine::new(machine.alphabet(), accepted.into(), Reversal { sources, members: 0 }))
}
