//! Uniform classes, by the method of Dixon and Wilf.

use std::fmt;

use bubble_core::verbs::Random;
use bubble_core::{BigUint, Error, Result};

use crate::counting::{Term, for_each_cycle, for_each_term};
use crate::group::Group;

/// Draws classes uniformly; see [`Group::sampler`]. Threads may share one.
///
/// It chooses an element in proportion to the words that it fixes, and then one of those words. Every
/// class has equally many such pairs. The method is that of Dixon and Wilf.
pub struct Sampler {
    group: Group,
    terms: Vec<Term>,
    /// The sum of the terms up to and with each.
    sums: Vec<BigUint>,
}

impl Group {
    /// A sampler of the classes that [`count`](Self::count) counts.
    ///
    /// ```
    /// use bubble_symmetry::Group;
    /// use bubble_symmetry::bubble_core::verbs::Random;
    ///
    /// let group = Group::new(&"torus:16x16,grid:16x16".parse()?, 256, 2)?;
    /// let word = group.sampler(&[128, 128])?.draw(&mut Random::new(1));
    /// assert!(group.is_canonical(&word));
    /// # Ok::<(), bubble_symmetry::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`count`](Self::count), and [`Error::Empty`] if the limits leave no word.
    pub fn sampler(&self, limits: &[usize]) -> Result<Sampler> {
        let choice = self.preserved_choice(limits)?;
        let mut terms = Vec::new();
        let mut sums = Vec::<BigUint>::new();
        for_each_term(self.elements(), self.cycle_types(), &choice, &mut |term, value| {
            terms.push(term);
            sums.push(value + sums.last().unwrap_or(&BigUint::ZERO));
        })?;
        if terms.is_empty() {
            return Err(Error::Empty);
        }
        Ok(Sampler { group: self.clone(), terms, sums })
    }
}

impl Sampler {
    /// The canonical form of a random class. A seed gives the same words on every platform.
    pub fn draw(&self, random: &mut Random) -> Vec<u8> {
        let drawn = random.below(&self.sums[self.sums.len() - 1]);
        let term = &self.terms[self.sums.partition_point(|sum| *sum <= drawn)];
        self.group.smallest_image(&self.fixed_word(term, random))
    }

    fn fixed_word(&self, term: &Term, random: &mut Random) -> Vec<u8> {
        let elements = self.group.elements();
        let cycle_type = &self.group.cycle_types()[term.cycle_type];
        let number = cycle_type.elements[below(random, cycle_type.elements.len())];
        let element = elements.get(number as usize);
        // For each length of cycles, a place in each cycle that is still to be filled.
        let mut unfilled = vec![Vec::new(); cycle_type.places.len()];
        let note = |start, length| {
            let index = cycle_type.places.iter().position(|own| own.length == length);
            unfilled[index.unwrap_or(0)].push(start);
        };
        for_each_cycle(elements.length, |place| element.source(place), note);

        let mut word = vec![0; elements.length];
        let mut fill = |start: usize, letters: &[u8], first: usize| {
            let mut place = start;
            for &letter in letters[first..].iter().chain(letters.iter().cycle()) {
                word[place] = letter;
                place = element.source(place);
                if place == start {
                    break;
                }
            }
        };
        let letter_cycles = term.letter_cycles(cycle_type);
        let mut open_cycles = &letter_cycles[..];
        if let Some(shares) = &term.shares {
            let mut takes = Vec::new();
            shares.draw(random, |stage, taken| takes.push((stage, taken)));
            for (stage, taken) in takes {
                let starts = &mut unfilled[stage.places];
                let letters = letter_cycles[stage.letters];
                for _ in 0..taken {
                    let start = starts.swap_remove(below(random, starts.len()));
                    fill(start, letters, below(random, letters.len()));
                }
            }
            open_cycles = &letter_cycles[letter_cycles.len() - 1..];
        }
        for (starts, places) in unfilled.iter().zip(&cycle_type.places) {
            let fitting = open_cycles.iter().filter(|own| places.length.is_multiple_of(own.len()));
            let fillings = fitting.flat_map(|&own| (0..own.len()).map(move |first| (own, first)));
            let fillings = Vec::from_iter(fillings);
            for &start in starts {
                let (letters, first) = fillings[below(random, fillings.len())];
                fill(start, letters, first);
            }
        }
        word
    }
}

fn below(random: &mut Random, bound: usize) -> usize {
    if bound == 1 { 0 } else { random.below_small(bound as u64) as usize }
}

impl fmt::Debug for Sampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sampler").field("group", &self.group).finish_non_exhaustive()
    }
}
