//! The patterns that add up a value for each letter: `occurs`, `sum` and `total`.

use std::ops::RangeInclusive;

use bubble_core::automata::Machine;
use bubble_core::wording::{excerpt, plural};
use bubble_core::{Error, Result};
use bubble_multiset::Alphabet;

use super::pattern::{Rule, Shape};
use super::syntax::millionths;
use crate::warning::{Warning, WarningKind};

/// Adds to a count that must end within `range`, and cannot exceed `most`. Counts that are sure to are all
/// taken as one.
pub(super) fn counted<T: Copy + Ord>(count: T, range: &RangeInclusive<T>, most: T) -> Option<T> {
    if *range.end() >= most {
        Some(count.min(*range.start()))
    } else {
        (count <= *range.end()).then_some(count)
    }
}

/// `values` has what each letter adds.
pub(super) fn sum(values: Vec<i128>, range: RangeInclusive<i128>) -> Rule {
    let shape = Shape::Sum { values: values.clone(), range: range.clone() };
    let (own_values, own_range) = (values.clone(), range.clone());
    let holds = move |word: &[u8]| {
        own_range.contains(&word.iter().map(|&letter| own_values[usize::from(letter)]).sum())
    };
    // With the least value taken off each, a sum never falls, and one past the range is a dead end.
    let base = values.iter().copied().min().unwrap_or(0).min(0);
    let machine = move |length: usize| {
        let (values, shift) =
            (Vec::from_iter(values.iter().map(|value| value - base)), base * length as i128);
        let range = (range.start() - shift).max(0)..=range.end() - shift;
        let (least, last) = (*range.start(), *range.end());
        let (alphabet, most) = (values.len(), length as i128 * values.iter().max().unwrap_or(&0));
        let step = move |&sum: &i128, letter| {
            counted(sum + values[usize::from(letter)], &range, most).filter(|_| least <= most)
        };
        Ok(Machine::from_closures(alphabet, 0, step, move |sum| (least..=last).contains(sum)))
    };
    Rule::new(holds, machine).shaped(shape)
}

pub(super) fn widened(range: &RangeInclusive<usize>) -> RangeInclusive<i128> {
    *range.start() as i128..=*range.end() as i128
}

/// The number that each letter is, in millionths. Letters with no names of their own are their places.
fn numbers_of(letters: &Alphabet) -> Option<Vec<i128>> {
    match letters.names() {
        Some(names) => names.iter().map(|name| millionths(name)).collect(),
        None if Alphabet::standard(letters.size()).as_ref() == Ok(letters) => places_of(letters),
        None => letters.characters().iter().map(|own| millionths(&own.to_string())).collect(),
    }
}

fn places_of(letters: &Alphabet) -> Option<Vec<i128>> {
    (0..letters.size()).map(|place| millionths(&place.to_string())).collect()
}

pub(super) fn sum_of_places(letters: &Alphabet, range: &RangeInclusive<usize>) -> Rule {
    let are_other_numbers =
        numbers_of(letters).is_some_and(|numbers| Some(numbers) != places_of(letters));
    let warning = are_other_numbers.then(|| {
        Warning::new(WarningKind::Places, |_| {
            let first = letters.names().map_or(letters.spell(&[0]), |names| names[0].clone());
            format!("sum adds up places in the alphabet, from 0, so {first} counts as 0; to add up the numbers themselves, write total in place of sum")
        })
    });
    Rule {
        warnings: Vec::from_iter(warning),
        ..sum((0..letters.size() as i128).collect(), widened(range))
    }
}

/// `values` are the given ones, if any. They and `range` are in millionths.
pub(super) fn total(
    letters: &Alphabet,
    values: Option<&[i128]>,
    range: RangeInclusive<i128>,
) -> Result<Rule> {
    let names = || excerpt(&letters.names().map_or(letters.to_string(), |names| names.join(", ")));
    let own = match values {
        Some(values) if values.len() == letters.size() => values.to_vec(),
        Some(values) => {
            let (values, size) = (plural(values.len(), "value"), plural(letters.size(), "letter"));
            return Err(Error::BadParameter(format!("total has {values}, but there are {size}: {}", names())));
        }
        None => numbers_of(letters).ok_or_else(|| {
            Error::BadParameter(format!(
                "total adds up the letters, but {} are not all numbers; give each a value, as in total:10:1,2,5",
                names()
            ))
        })?,
    };
    Ok(Rule { uses_symbols: values.is_none(), ..sum(own, range) })
}
