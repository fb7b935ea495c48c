//! Machines that are made of others.

use std::collections::BTreeMap;
use std::sync::Arc;

use bubble_core::automata::{Machine, Steps};
use bubble_core::{Error, Result};
use smallvec::SmallVec;

use super::pattern::NewMachine;

/// `circular` follows all states of its machine at once, so it takes only small ones, and keeps to these
/// bytes. Larger ones are left to a test of whole words.
const MAX_CIRCULAR_STATES: usize = 1 << 10;
const MAX_CIRCULAR_BYTES: usize = 128 << 20;

type Inner = Machine<'static>;

struct Flipped(Inner);

impl Steps for Flipped {
    type State = u32;

    fn step(&mut self, &state: &u32, letter: u8) -> Result<Option<u32>> {
        self.0.step(state, (self.0.alphabet() - 1) as u8 - letter)
    }

    fn accepts(&mut self, &state: &u32) -> Result<bool> {
        self.0.accepts(state)
    }
}

/// The machine that reads each letter as its opposite.
pub(crate) fn complement_of(machine: NewMachine) -> NewMachine {
    Arc::new(move |length| machine(length).map(|own| Machine::new(own.alphabet(), 0, Flipped(own))))
}

struct Negated(Inner);

impl Steps for Negated {
    /// `None` past a dead end.
    type State = Option<u32>;

    fn step(&mut self, &state: &Option<u32>, letter: u8) -> Result<Option<Option<u32>>> {
        Ok(Some(state.map(|state| self.0.step(state, letter)).transpose()?.flatten()))
    }

    fn accepts(&mut self, &state: &Option<u32>) -> Result<bool> {
        state.map_or(Ok(true), |state| Ok(!self.0.accepts(state)?))
    }
}

pub(crate) fn negation_of(machine: NewMachine) -> NewMachine {
    Arc::new(move |length| {
        machine(length).map(|own| Machine::new(own.alphabet(), Some(0), Negated(own)))
    })
}

struct Joined {
    parts: Vec<Inner>,
    is_union: bool,
}

impl Steps for Joined {
    /// That of each part, or `u32::MAX` past a dead end.
    type State = SmallVec<[u32; 4]>;

    fn step(&mut self, states: &Self::State, letter: u8) -> Result<Option<Self::State>> {
        let mut next = states.clone();
        for (part, state) in
            self.parts.iter_mut().zip(&mut next).filter(|(_, state)| **state != u32::MAX)
        {
            match part.step(*state, letter)? {
                None if !self.is_union => return Ok(None),
                own => *state = own.unwrap_or(u32::MAX),
            }
        }
        Ok(next.iter().any(|&state| state != u32::MAX).then_some(next))
    }

    fn accepts(&mut self, states: &Self::State) -> Result<bool> {
        for (part, &state) in self.parts.iter_mut().zip(states) {
            if (state != u32::MAX && part.accepts(state)?) == self.is_union {
                return Ok(self.is_union);
            }
        }
        Ok(!self.is_union)
    }
}

/// The union or else the intersection of one machine or more.
pub(crate) fn joined(mut parts: Vec<NewMachine>, is_union: bool) -> NewMachine {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    Arc::new(move |length| {
        let parts = parts.iter().map(|part| part(length)).collect::<Result<Vec<_>>>()?;
        Ok(Machine::new(
            parts[0].alphabet(),
            SmallVec::from_elem(0, parts.len()),
            Joined { parts, is_union },
        ))
    })
}

/// A machine's whole table. State `accepted.len()` is the dead end.
struct Circular {
    next: Vec<Vec<u16>>,
    accepted: Vec<bool>,
    bytes: usize,
}

/// The rotation `vu` of a word `uv` is read from the start through `v`, and must then be in a state from
/// which `u` is accepted.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rotations {
    /// Where the prefix leads from each state.
    after_prefix: Vec<u16>,
    /// For each state that rotations have reached, a bit for each in which they may end.
    begun: BTreeMap<u16, Vec<u64>>,
}

impl Steps for Circular {
    type State = Rotations;

    fn step(
        &mut self,
        Rotations { after_prefix, begun }: &Rotations,
        letter: u8,
    ) -> Result<Option<Rotations>> {
        let step = |state: u16| {
            self.next.get(usize::from(state)).map_or(state, |row| row[usize::from(letter)])
        };
        let mut ends = vec![0; after_prefix.len().div_ceil(64)];
        for (state, &end) in after_prefix.iter().enumerate() {
            ends[state / 64] |=
                u64::from(self.accepted.get(usize::from(end)) == Some(&true)) << (state % 64);
        }
        let mut next = Rotations {
            after_prefix: after_prefix.iter().copied().map(step).collect(),
            begun: BTreeMap::new(),
        };
        for (&state, ends) in begun.iter().chain([(&0, &ends)]) {
            let own = next.begun.entry(step(state)).or_insert_with(|| ends.clone());
            own.iter_mut().zip(ends).for_each(|(own, other)| *own &= other);
            if usize::from(step(state)) == self.accepted.len() || own.iter().all(|&limb| limb == 0)
            {
                return Ok(None);
            }
        }
        self.bytes += 400 + 2 * after_prefix.len() + next.begun.len() * (48 + 8 * ends.len());
        if self.bytes > MAX_CIRCULAR_BYTES { Err(too_many_rotations()) } else { Ok(Some(next)) }
    }

    fn accepts(&mut self, Rotations { begun, .. }: &Rotations) -> Result<bool> {
        let may_end = |(&state, ends): (&u16, &Vec<u64>)| {
            ends[usize::from(state / 64)] >> (state % 64) & 1 == 1
        };
        Ok(if begun.is_empty() { self.accepted[0] } else { begun.iter().all(may_end) })
    }
}

fn too_many_rotations() -> Error {
    Error::TooLarge("the automaton of all rotations has passed its limit".into())
}

/// The words of this length whose rotations `machine` all accepts.
pub(crate) fn circular(mut machine: Inner, length: usize) -> Result<Inner> {
    let mut rows = Vec::new();
    for _ in 0..length {
        for state in rows.len() as u32..machine.states() as u32 {
            let row = (0..machine.alphabet()).map(|letter| machine.step(state, letter as u8));
            rows.push(row.collect::<Result<Vec<_>>>()?);
            if machine.states() > MAX_CIRCULAR_STATES {
                return Err(too_many_rotations());
            }
        }
    }
    // A state that takes the whole length to reach is never left.
    let dead = machine.states() as u16;
    rows.resize(machine.states(), vec![None; machine.alphabet()]);
    let row = |row: Vec<Option<u32>>| {
        row.into_iter().map(|next| next.map_or(dead, |next| next as u16)).collect()
    };
    let accepted = (0..dead).map(|state| machine.accepts(state.into())).collect::<Result<_>>()?;
    let start = Rotations { after_prefix: (0..dead).collect(), begun: BTreeMap::new() };
    Ok(Machine::new(
        machine.alphabet(),
        start,
        Circular { next: rows.into_iter().map(row).collect(), accepted, bytes: 0 },
    ))
}
