//! Bracelets read from the left, over any alphabet.
//!
//! A necklace is a bracelet if it is no smaller read backwards from any of its letters. Such a reading
//! first meets a prefix backwards. If it ties, that prefix is a palindrome, and the rest of the word
//! must be at least its own reversal. The longest such prefix settles that for all.
//!
//! Source: Sawada, *Generating bracelets in constant amortized time* (2001).

use std::cmp::Ordering;

use bubble_core::{Key, Prefix, Reader};

use crate::rotation::Rule;

pub(crate) struct BothWays;

#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    period: usize,
    palindrome: usize,
}

/// How `letters` backwards compare with themselves.
#[inline]
fn backwards(letters: &[u8]) -> Ordering {
    let mut pairs = letters.iter().rev().zip(&letters[..letters.len() / 2]);
    pairs
        .find(|(back, front)| back != front)
        .map_or(Ordering::Equal, |(back, front)| back.cmp(front))
}

impl Reader for BothWays {
    type State = Lengths;

    fn start(&self, _: Prefix<'_>) -> Lengths {
        Lengths { period: 0, palindrome: 0 }
    }

    #[inline]
    fn step(&self, state: &Lengths, letter: u8, prefix: Prefix<'_>) -> Option<Lengths> {
        let (period, letters) =
            (Rule::Necklace.step(&state.period, letter, prefix)?, prefix.letters());
        let palindrome = match if period == 1 { Ordering::Equal } else { backwards(letters) } {
            Ordering::Greater => return None,
            Ordering::Equal => letters.len(),
            Ordering::Less => state.palindrome,
        };
        prefix
            .compare_least_ending(&letters[palindrome..])
            .is_le()
            .then_some(Lengths { period, palindrome })
    }

    fn accepts(&self, state: &Lengths, word: &[u8]) -> bool {
        Rule::Necklace.accepts(&state.period, word) && backwards(&word[state.palindrome..]).is_le()
    }

    fn key(&self, state: &Lengths, prefix: Prefix<'_>) -> Option<Key> {
        let (letters, mut key) = (prefix.letters(), Rule::Necklace.key(&state.period, prefix)?);
        let rest = &letters[state.palindrome..];
        let may_tie = prefix.add_deciding(&mut key, rest)? == prefix.left();
        let middle = if may_tie { backwards(&rest[prefix.left()..]) } else { Ordering::Less };
        // A reading from within the ending may tie until it reaches the prefix, which then decides.
        let later = (1..=prefix.left().min(letters.len())).map(|tied| backwards(&letters[tied..]));
        key.pack([middle].into_iter().chain(later).map(|ordering| (ordering as i8 + 1) as u64), 2);
        Some(key)
    }
}
