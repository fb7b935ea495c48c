//! A language's words by brute force, with no traversal.

use std::iter;

use bubble_core::{Order, Word};

/// Every word of a length and weight, by trying all places for its 1s.
pub(crate) fn all_words(length: usize, weight: usize) -> impl Iterator<Item = Word> {
    let first = (weight <= length).then(|| (0..weight).collect::<Vec<_>>());
    let next = move |ones: &Vec<usize>| {
        let movable = (0..weight).rfind(|&number| ones[number] + weight - number < length)?;
        let moved = (ones[movable] + 1..).take(weight - movable);
        Some(ones[..movable].iter().copied().chain(moved).collect())
    };
    iter::successors(first, next).map(move |ones| {
        let mut limbs = vec![0; length.div_ceil(64)];
        ones.iter().for_each(|index| limbs[index / 64] |= 1 << (63 - index % 64));
        Word::from_limbs(length, limbs)
    })
}

/// The members of a length and weight, in cool-lex order.
pub(crate) fn members(
    length: usize,
    weight: usize,
    is_member: impl Fn(&Word) -> bool,
) -> Vec<Word> {
    let mut words: Vec<_> = all_words(length, weight).filter(is_member).collect();
    words.sort_unstable_by(|a, b| Order::CoolLex.compare(a, b));
    words
}
