//! A language's words by brute force, with no traversal.

use std::iter;

use bubble_core::{Order, Word};

/// Every word of a length and weight, by trying all places for its 1s.
pub(crate) fn all_words(length: usize, weight: usize) -> impl Iterator<Item = Word> {
    let (mut ones, mut is_over) = (Vec::from_iter(0..weight), weight > length);
    let mut limbs = vec![0; length.div_ceil(64)];
    iter::from_fn(move || {
        if is_over {
            return None;
        }
        limbs.fill(0);
        for index in &ones {
            limbs[index / 64] |= 1 << (63 - index % 64);
        }
        match (0..weight).rfind(|&number| ones[number] + weight - number < length) {
            None => is_over = true,
            Some(movable) => {
                let places = ones[movable] + 1..;
                ones[movable..].iter_mut().zip(places).for_each(|(one, place)| *one = place);
            }
        }
        Some(Word::from_limbs(length, limbs.iter().copied()))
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
