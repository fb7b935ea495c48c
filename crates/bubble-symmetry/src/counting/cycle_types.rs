//! The elements, grouped so that those of a group fix equally many words.

use std::collections::BTreeMap;

use bubble_core::Progress;

use crate::elements::{Element, Elements, gcd};

/// So many cycles of one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cycles {
    pub(crate) count: usize,
    pub(crate) length: usize,
}

/// The elements with the same map of the letters, and the same lengths of cycles of places.
pub(crate) struct CycleType {
    /// The most numerous come last.
    pub(crate) places: Vec<Cycles>,
    /// The cycles of the map.
    pub(crate) letters: Vec<Cycles>,
    /// The letters of those cycles, end to end. The map turns each into the one before it in its cycle.
    pub(crate) letter_order: Vec<u8>,
    pub(crate) elements: Vec<u32>,
}

/// Shows the least member and the length of each cycle of a permutation.
pub(crate) fn for_each_cycle(
    size: usize,
    next: impl Fn(usize) -> usize,
    mut visit: impl FnMut(usize, usize),
) {
    let mut is_seen = vec![false; size];
    for start in 0..size {
        let mut member = start;
        let mut length = 0;
        while !std::mem::replace(&mut is_seen[member], true) {
            member = next(member);
            length += 1;
        }
        if length > 0 {
            visit(start, length);
        }
    }
}

fn tally(sorted_lengths: &[usize]) -> Vec<Cycles> {
    let runs = sorted_lengths.chunk_by(|first, second| first == second);
    runs.map(|run| Cycles { count: run.len(), length: run[0] }).collect()
}

fn place_cycles(elements: &Elements, element: Element<'_>) -> Vec<Cycles> {
    let size = elements.length;
    let mut cycles = if elements.is_ring && size > 2 {
        let offset = element.source(0);
        if element.source(1) == (offset + 1) % size {
            let count = gcd(size, offset);
            vec![Cycles { count, length: size / count }]
        } else {
            let fixed = if size % 2 == 1 { 1 } else { 2 - 2 * (offset % 2) };
            let pairs = (size - fixed) / 2;
            vec![Cycles { count: fixed, length: 1 }, Cycles { count: pairs, length: 2 }]
        }
    } else {
        let mut lengths = Vec::new();
        for_each_cycle(size, |place| element.source(place), |_, length| lengths.push(length));
        lengths.sort_unstable();
        tally(&lengths)
    };
    cycles.retain(|cycles| cycles.count > 0);
    cycles.sort_unstable();
    cycles
}

/// The order of the types is fixed, since a seed's samples depend on it.
pub(crate) fn cycle_types(elements: &Elements) -> Vec<CycleType> {
    let mut types = BTreeMap::<_, Vec<u32>>::new();
    for (number, element) in (0..).zip(elements.iter()) {
        Progress::abandon_point();
        let key = (place_cycles(elements, element), element.map_number);
        types.entry(key).or_default().push(number);
    }
    let cycle_type = |((places, map_number), numbers): ((_, usize), _)| {
        let next = |letter: usize| usize::from(elements.maps[map_number][letter]);
        let mut cycles = Vec::new();
        for_each_cycle(elements.alphabet, next, |start, length| cycles.push((length, start)));
        cycles.sort_unstable();
        let mut letter_order = Vec::new();
        for &(length, start) in &cycles {
            let members = std::iter::successors(Some(start), |&letter| Some(next(letter)));
            let members = Vec::from_iter(members.take(length));
            letter_order.extend(members.iter().rev().map(|&letter| letter as u8));
        }
        let letters = tally(&Vec::from_iter(cycles.iter().map(|&(length, _)| length)));
        CycleType { places, letters, letter_order, elements: numbers }
    };
    types.into_iter().map(cycle_type).collect()
}
