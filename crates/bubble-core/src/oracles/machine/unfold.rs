//! From the user's machine to its graph for one length. This is the only code that runs it.

use std::collections::HashMap;
use std::hash::Hash;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::graph::{DEAD, Graph, Layer};
use crate::words::{Error, Result};

const MAX_STATES: usize = 1 << 21;
pub(super) const MAX_UNFOLDED: usize = 1 << 24;

/// The user's states by number, each stepped at most once.
struct Numbered<'a, S> {
    step: &'a dyn Fn(&S, bool) -> Option<S>,
    numbers: HashMap<S, u32, FxBuildHasher>,
    states: Vec<(S, Option<[u32; 2]>)>,
}

/// [`Numbered`] without the type of the states, so that the rest is compiled once.
trait Machine {
    fn next(&mut self, state: u32) -> [u32; 2];
    fn len(&self) -> usize;
}

impl<S: Clone + Eq + Hash> Numbered<'_, S> {
    fn number(&mut self, state: S) -> u32 {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.states.push((state.clone(), None));
            self.states.len() as u32 - 1
        })
    }
}

impl<S: Clone + Eq + Hash> Machine for Numbered<'_, S> {
    fn next(&mut self, state: u32) -> [u32; 2] {
        let (own, known) = &self.states[state as usize];
        if let Some(next) = known {
            return *next;
        }
        let next = [false, true].map(|letter| (self.step)(own, letter));
        let next = next.map(|next| next.map_or(DEAD, |next| self.number(next)));
        *self.states[state as usize].1.insert(next)
    }

    fn len(&self) -> usize {
        self.states.len()
    }
}

pub(super) fn unfold<S: Clone + Eq + Hash>(
    start: &S,
    step: &dyn Fn(&S, bool) -> Option<S>,
    accept: &dyn Fn(&S) -> bool,
    length: usize,
) -> Result<Graph> {
    let mut machine = Numbered { step, numbers: HashMap::default(), states: Vec::new() };
    machine.number(start.clone());
    let (layers, ends) = reach(&mut machine, length)?;
    let mut verdicts = vec![None; machine.len()];
    let mut accepts =
        |end: usize| *verdicts[end].get_or_insert_with(|| accept(&machine.states[end].0));
    let accepted: Vec<_> = ends.into_iter().map(|end| accepts(end as usize)).collect();
    Ok(Graph::new(merged(layers, &accepted)))
}

/// The layers of all that can be reached, and the machine's state for each state of the last.
fn reach(machine: &mut dyn Machine, length: usize) -> Result<(Vec<Layer>, Vec<u32>)> {
    let (mut layers, mut states) = (vec![Layer { ones: vec![0], next: Vec::new() }], vec![0]);
    // Where each of the machine's states was last put, counting through all layers.
    let (mut places, mut before) = (Vec::<usize>::new(), 1);
    for read in 0..length {
        let layer = &mut layers[read];
        layer.next = vec![[DEAD; 2]; states.len()];
        let (mut ones, mut reached) = (Vec::new(), Vec::new());
        let span = layer.ones.first().zip(layer.ones.last());
        for weight in span.map_or(0..0, |(&fewest, &most)| fewest as usize..most as usize + 2) {
            let first = before + reached.len();
            for letter in 0..=weight.min(1) {
                for index in layer.with_ones(weight - letter) {
                    let next = machine.next(states[index])[letter];
                    if next == DEAD {
                        continue;
                    }
                    places.resize(machine.len(), 0);
                    if places[next as usize] < first {
                        places[next as usize] = before + reached.len();
                        reached.push(next);
                        ones.push(weight as u32);
                    }
                    layer.next[index][letter] = (places[next as usize] - before) as u32;
                    if places.len() > MAX_STATES || before + reached.len() > MAX_UNFOLDED {
                        return Err(too_many_states(places.len() > MAX_STATES, read + 1));
                    }
                }
            }
        }
        (before, states) = (before + reached.len(), reached);
        layers.push(Layer { ones, next: Vec::new() });
    }
    Ok((layers, states))
}

fn too_many_states(are_distinct: bool, read: usize) -> Error {
    let limit = match are_distinct {
        true => format!("{MAX_STATES} states"),
        false => format!("{MAX_UNFOLDED} combinations of a state, a place and a number of 1s"),
    };
    Error::TooLarge(format!(
        "after {read} letters the machine has passed the limit of {limit}; choose a shorter \
         length, keep less in a state, or write the language with `from_membership` or `Oracle`"
    ))
}

/// Drops the states without an accepted future, and merges those with equal ones.
fn merged(mut layers: Vec<Layer>, accepted: &[bool]) -> Vec<Layer> {
    let (mut renamed, mut by_future) = (Vec::<u32>::new(), FxHashMap::default());
    for (unread, layer) in layers.iter_mut().rev().enumerate() {
        let Layer { ones, next } = std::mem::take(layer);
        let rename = |state: u32| renamed.get(state as usize).copied().unwrap_or(DEAD);
        let new_name = |(index, ones): (usize, u32)| {
            let future = match unread {
                0 => [if accepted[index] { ones } else { DEAD }, DEAD],
                _ => next[index].map(rename),
            };
            if future == [DEAD; 2] {
                return DEAD;
            }
            *by_future.entry(future).or_insert_with(|| {
                layer.ones.push(ones);
                layer.next.extend((unread > 0).then_some(future));
                layer.ones.len() as u32 - 1
            })
        };
        renamed = ones.into_iter().enumerate().map(new_name).collect();
        by_future.clear();
    }
    layers
}
