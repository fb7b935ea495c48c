//! Definitions written as plainly as possible, and texts of many shapes to try them on.

#![allow(dead_code, reason = "each test file uses a part")]

use bubble_core::Word;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A fixed seed, so that every run tries the same cases.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(2014);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub(crate) fn word(letters: &str) -> Word {
    letters.parse().unwrap()
}

/// Every word of `len` letters, rising.
pub(crate) fn all_words(len: usize) -> impl Iterator<Item = Word> {
    (0..1_u64 << len).map(move |value| Word::from_int(value, len).unwrap())
}

/// The paper's `P`.
pub(crate) fn naive_prefix_ones(word: &Word) -> Vec<i32> {
    let mut counts = vec![0];
    for (index, letter) in word.letters().enumerate() {
        counts.push(counts[index] + i32::from(letter));
    }
    counts
}

/// The 1s in each window of `len` letters, given `P`.
pub(crate) fn windows(counts: &[i32], len: usize) -> impl Iterator<Item = i32> {
    counts[len..].iter().zip(counts).map(|(end, start)| end.wrapping_sub(*start))
}

/// The paper's `F`.
pub(crate) fn naive_most_ones(word: &Word) -> Vec<i32> {
    let counts = naive_prefix_ones(word);
    (0..=word.len()).map(|len| windows(&counts, len).fold(0, i32::max)).collect()
}

pub(crate) fn naive_normal_form(word: &Word) -> Word {
    naive_most_ones(word).windows(2).map(|pair| pair[1] > pair[0]).collect()
}

/// The length and start of the shortest, then leftmost, window that beats the prefix.
pub(crate) fn naive_violation(word: &Word) -> Option<(usize, usize)> {
    let counts = naive_prefix_ones(word);
    (0..=word.len())
        .find_map(|len| Some((len, windows(&counts, len).position(|ones| ones > counts[len])?)))
}

/// `word` with the letters at `indices` flipped.
pub(crate) fn flipped(word: &Word, indices: &[usize]) -> Word {
    word.letters().enumerate().map(|(index, letter)| letter ^ indices.contains(&index)).collect()
}

/// Texts of `len` letters in one style.
fn uniform_texts(len: usize) -> impl Strategy<Value = Word> {
    let biased = proptest::sample::select(vec![0.0, 0.005, 0.1, 0.5, 0.5, 0.9, 0.995, 1.0])
        .prop_flat_map(move |share| vec(proptest::bool::weighted(share), len))
        .prop_map(Word::from_iter);
    let periodic = prop_oneof![vec(any::<bool>(), 1..9), vec(any::<bool>(), 9..400)]
        .prop_map(move |period| period.into_iter().cycle().take(len).collect());
    let runs =
        vec(prop_oneof![1..4_usize, 120..136_usize, 250..600_usize], 2..40).prop_map(move |runs| {
            let letters = |(index, &run)| std::iter::repeat_n(index % 2 == 1, run);
            runs.iter().enumerate().flat_map(letters).cycle().take(len).collect()
        });
    // A straight line drawn on a grid: every window is within one 1 of the best.
    let balanced = (0..1_usize << 16, 0..1_usize << 16).prop_map(move |(slope, offset)| {
        let height = |index: usize| (offset + slope * index) >> 16;
        (0..len).map(|index| height(index + 1) > height(index)).collect()
    });
    let pairs = vec(any::<bool>(), len).prop_map(move |choices| {
        choices.into_iter().flat_map(|choice| [choice, !choice]).take(len).collect()
    });
    prop_oneof![3 => biased, 3 => periodic, 1 => runs, 1 => balanced, 1 => pairs]
}

/// Texts in one style or two joined, with up to three letters flipped.
pub(crate) fn texts(lengths: impl Strategy<Value = usize>) -> impl Strategy<Value = Word> {
    let cut = lengths.prop_flat_map(|len| (Just(len), prop_oneof![Just(len), 0..=len]));
    cut.prop_flat_map(|(len, cut)| {
        (uniform_texts(cut), uniform_texts(len - cut), vec(0..=len, 0..4))
    })
    .prop_map(|(left, right, flips)| {
        flipped(&left.letters().chain(right.letters()).collect(), &flips)
    })
    .no_shrink()
}

/// Prefix normal words with up to two letters flipped, which fail late or not at all.
pub(crate) fn nearly_normal(lengths: impl Strategy<Value = usize>) -> impl Strategy<Value = Word> {
    texts(lengths)
        .prop_flat_map(|text| (vec(0..=text.len(), 0..3), Just(naive_normal_form(&text))))
        .prop_map(|(flips, form)| flipped(&form, &flips))
        .no_shrink()
}
