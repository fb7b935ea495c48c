//! The terms of Burnside's sum.

use bubble_core::{BigUint, Error, Progress, Result};
use num_traits::Zero;

use super::choice::Choice;
use super::cycle_types::{CycleType, Cycles};
use super::shares::{MAX_DECISIONS, Shares};
use crate::elements::Elements;

/// With relabelling, the most pairs of a cycle type of the places and one of the letters.
const MAX_TERMS: usize = 300_000;

/// Elements that fix equally many words, and at least one.
pub(crate) struct Term {
    #[cfg_attr(not(feature = "rand"), allow(dead_code, reason = "only samples need it"))]
    pub(crate) cycle_type: usize,
    /// The cycles of letters. With relabelling, those that no fixed word can use are left out.
    letters: Vec<Cycles>,
    /// Absent if every fixed word is chosen.
    pub(crate) shares: Option<Shares>,
}

impl Term {
    /// The cycles of letters. With relabelling, any letters will do for them.
    pub(crate) fn letter_cycles<'a>(&self, cycle_type: &'a CycleType) -> Vec<&'a [u8]> {
        let mut rest = &cycle_type.letter_order[..];
        let lengths =
            self.letters.iter().flat_map(|own| std::iter::repeat_n(own.length, own.count));
        lengths.filter_map(|length| rest.split_off(..length)).collect()
    }

    /// The fixed words of any content.
    fn all_fixed_words(&self, cycle_type: &CycleType) -> BigUint {
        let fillings = |places: &Cycles| {
            let fitting =
                self.letters.iter().filter(|own| places.length.is_multiple_of(own.length));
            let starts: usize = fitting.map(|own| own.count * own.length).sum();
            BigUint::from(starts).pow(places.count as u32)
        };
        cycle_type.places.iter().map(fillings).product()
    }
}

/// The ways to choose `taken` of `all` things in order.
pub(crate) fn falling_factorial(all: usize, taken: usize) -> BigUint {
    (all - taken + 1..=all).map(BigUint::from).product()
}

/// Shows each term with its value, and gives the number by which their sum is to be divided.
pub(crate) fn for_each_term(
    elements: &Elements,
    cycle_types: &[CycleType],
    choice: &Choice,
    visit: &mut dyn FnMut(Term, BigUint),
) -> Result<BigUint> {
    // A word has no use for more labels than it has places.
    let labels = elements.alphabet.min(elements.length);
    let mut decisions_left = MAX_DECISIONS;
    let mut terms = 0;
    for (index, cycle_type) in cycle_types.iter().enumerate().filter(|_| !choice.is_empty()) {
        let mut add = |letters: &[Cycles], maps: BigUint| {
            Progress::abandon_point();
            let mut term = Term { cycle_type: index, letters: letters.to_vec(), shares: None };
            let mut words = term.all_fixed_words(cycle_type);
            if !choice.is_free() && !words.is_zero() {
                let cycles = term.letter_cycles(cycle_type);
                // A single cycle uses all letters equally often, which the group's choice must allow.
                if cycles.len() > 1 {
                    let shares =
                        Shares::new(&cycle_type.places, &cycles, choice, &mut decisions_left)?;
                    words = shares.ways();
                    term.shares = Some(shares);
                }
            }
            if !words.is_zero() {
                visit(term, words * maps * cycle_type.elements.len());
            }
            Ok(())
        };
        if !elements.relabels {
            add(&cycle_type.letters, 1_u8.into())?;
            continue;
        }
        let relabellings = Relabellings::new(&cycle_type.places, labels, choice.is_free());
        relabellings.extend(&mut Vec::new(), labels, &mut |letters, maps| {
            terms += 1;
            if terms > MAX_TERMS {
                return Err(Error::TooLarge(format!(
                    "relabelling {labels} letters under this group is past the limit of {MAX_TERMS} \
                     cycle types; choose fewer letters"
                )));
            }
            if maps.is_zero() { Ok(()) } else { add(letters, maps) }
        })?;
    }
    let maps = if elements.relabels { falling_factorial(labels, labels) } else { 1_u8.into() };
    Ok(maps * elements.len())
}

/// The permutations of the letters, grouped by those of their cycles that a fixed word can use.
struct Relabellings {
    /// The lengths that divide that of a cycle of places.
    usable: Vec<usize>,
    /// For each number of letters, the ways to leave so many unused: to choose them, and to permute them
    /// in cycles of other lengths, times the factorial of the number of the other letters.
    unused: Vec<BigUint>,
}

impl Relabellings {
    fn new(places: &[Cycles], letters: usize, allows_unused: bool) -> Self {
        let is_usable =
            |&length: &usize| places.iter().any(|own| own.length.is_multiple_of(length));
        let mut permutations = vec![BigUint::from(1_u8)];
        for size in 1..=letters {
            // The cycle through the first letter is chosen, and then the rest is permuted.
            let mut first_cycles = BigUint::from(1_u8);
            let mut sum = BigUint::ZERO;
            for length in (1..=size).filter(|_| allows_unused) {
                if !is_usable(&length) {
                    sum += &first_cycles * &permutations[size - length];
                }
                first_cycles *= size - length;
            }
            permutations.push(sum);
        }
        let unused = permutations.into_iter().enumerate();
        Self {
            usable: (1..=letters).rev().filter(is_usable).collect(),
            unused: unused
                .map(|(size, own)| own * falling_factorial(letters, letters - size))
                .collect(),
        }
    }

    /// Shows each way to add cycles of the lengths that `cycles` lacks, with its number of permutations.
    fn extend(
        &self,
        cycles: &mut Vec<Cycles>,
        letters_left: usize,
        visit: &mut dyn FnMut(&[Cycles], BigUint) -> Result<()>,
    ) -> Result<()> {
        let Some(&length) = self.usable.get(cycles.len()) else {
            let mut maps = self.unused[letters_left].clone();
            for own in cycles.iter() {
                (1..=own.count).for_each(|count| maps /= count * own.length);
            }
            return visit(cycles, maps);
        };
        for count in 0..=letters_left / length {
            cycles.push(Cycles { count, length });
            self.extend(cycles, letters_left - count * length, visit)?;
            cycles.pop();
        }
        Ok(())
    }
}
