//! Listings against the smallest words of classes that are found by brute force.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use bubble_core::verbs::{Random, mix};
use bubble_core::{AnyReader, InstructionSet, Prefix, Reader, Shard, TailSieve};

use crate::model::{Case, Word, below};
use crate::walks::{Language, Walk};

fn check(case: &Case, language: &Language, walk: &Walk, rising: &[Word]) {
    let mut expected = rising.to_vec();
    if walk.reversed {
        expected.reverse();
    }
    if let Some(after) = &walk.after {
        expected.drain(..=expected.iter().position(|word| word == after).unwrap());
    }
    let found = walk.words(case, language);
    let first_difference = found.iter().zip(&expected).find(|(found, expected)| found != expected);
    assert_eq!((first_difference, found.len()), (None, expected.len()), "{case}, {walk:?}");
}

fn random_walk(random: &mut Random, words: &[Word]) -> Walk {
    let sets = Vec::from_iter(InstructionSet::available());
    let after = words.get(below(random, 3 * words.len() + 1)).cloned();
    Walk {
        reversed: below(random, 2) == 0,
        has_threads: below(random, 2) == 0,
        in_bytes: below(random, 4) == 0,
        instruction_set: Some(sets[below(random, sets.len())]),
        after,
        ..Walk::default()
    }
}

fn check_all_walks(case: &Case, random: &mut Random) {
    let expected = case.smallest_words();
    let language = Language::of(case);
    for set in InstructionSet::available() {
        check(case, &language, &Walk { instruction_set: Some(set), ..Walk::default() }, &expected);
    }
    check(case, &language, &random_walk(random, &expected), &expected);
    for is_plain in [false, true] {
        let walk = Walk { is_plain, ..random_walk(random, &expected) };
        check(case, &language, &walk, &expected);
        check(case, &Language::dual_of(case), &Walk { dual: true, ..walk }, &expected);
    }
    let shard = |number| Walk { shard: Some(Shard::new(number, 2).unwrap()), ..Walk::default() };
    let mut of_shards = [1, 2].map(|number| shard(number).words(case, &language)).concat();
    of_shards.sort_unstable();
    assert!(of_shards == expected, "{case}");
}

#[test]
fn random_groups_list_their_smallest_words() {
    let mut random = Random::new(1);
    for words in [[300; 60], [20_000; 60]].concat() {
        check_all_walks(&Case::random(&mut random, words), &mut random);
    }
}

#[test]
fn so_do_large_tables_and_alphabets() {
    for case in [
        Case::new("rotation,complement", 0, &[0, 0]),
        Case::new("torus:3x6", 18, &[18, 18]),
        Case::new("rotation,reflection,shift", 3, &[3; 40]),
        Case::new("reverse-complement", 2, &[2; 256]),
        Case::new("relabelling", 4, &[4; 12]),
        Case::new("rotation,reflection", 8, &[1, 0, 1, 2, 0, 1, 1, 2]),
    ] {
        check_all_walks(&case, &mut Random::new(2));
    }
}

#[test]
fn so_do_long_words() {
    for case in [
        Case::new("torus:5x8", 40, &[40, 3]),
        Case::new("torus:8x8", 64, &[2, 64]),
        Case::new("rotation,reflection", 66, &[63, 3]),
        Case::new("torus:10x10,grid:10x10", 100, &[2, 98]),
        Case::new("reflection", 128, &[128, 2]),
        Case::new("reverse-complement", 140, &[1, 138, 1]),
        Case::new("reflection", 140, &[138, 1, 1]),
        Case::new("torus:2x65", 130, &[1, 128, 1]),
        Case::new("rotation,reflection", 130, &[1, 1, 0, 128]),
        Case::new("rotation,complement", 130, &[1, 128, 1]),
        Case::new("torus:12x12,grid:12x12", 144, &[144, 2]),
        Case::new("grid:12x12", 144, &[2, 144]),
    ] {
        check_all_walks(&case, &mut Random::new(3));
    }
}

/// Brute force is out of reach here. But different canonical forms, as many as there are classes, are all of them.
#[test]
fn long_words_with_a_rare_letter_are_each_class_once() {
    for text in ["rotation,reflection", "torus:12x12,grid:12x12", "torus:2x3x24,reflection"] {
        let binary = [[141, 3], [3, 141], [143, 3], [3, 142]].map(Vec::from);
        let others = [[141, 2, 1], [1, 141, 2], [2, 141, 1], [1, 2, 141]].map(Vec::from);
        for limits in [binary, others].concat() {
            let case = Case::new(text, 144, &limits);
            let group = case.group();
            let words = Walk::default().words(&case, &Language::of(&case));
            assert_eq!(group.count(&limits), Ok(words.len().into()), "{case}");
            assert!(words.is_sorted_by(|first, second| first < second), "{case}");
            for word in words.iter().step_by(23) {
                assert_eq!(group.canonical(word).as_ref(), Ok(word), "{case}");
            }
        }
    }
}

fn is_lucky(word: &[u8]) -> bool {
    word.iter().fold(0, |hash, &letter| mix(hash + u64::from(letter))) % 3 > 0
}

/// A reader with no keys, which also refuses some prefixes.
struct Keyless;

impl Reader for Keyless {
    type State = ();

    fn start(&self, _: Prefix<'_>) {}

    fn step(&self, _: &(), _: u8, prefix: Prefix<'_>) -> Option<()> {
        (prefix.left() != 2 || is_lucky(prefix.letters())).then_some(())
    }

    fn accepts(&self, _: &(), word: &[u8]) -> bool {
        is_lucky(word)
    }
}

fn keyless() -> Language {
    Language::new(AnyReader::new(Keyless), |word| {
        is_lucky(word) && is_lucky(&word[..word.len() - 2])
    })
}

/// The words with no run of `letter` that is longer than `longest`.
fn keyed(letter: u8, longest: usize) -> Language {
    let step = move |[run]: [usize; 1], next, _: Prefix<'_>| {
        Some([if next == letter { run + 1 } else { 0 }]).filter(|&[run]| run <= longest)
    };
    let holds = move |word: &[u8]| word.split(|&own| own != letter).all(|run| run.len() <= longest);
    Language::new(AnyReader::from_counters([0], step, |_| true), holds)
}

fn random_expression(random: &mut Random, case: &Case, depth: usize) -> Language {
    let kind = if depth == 0 { below(random, 4) } else { 4 + below(random, 6) };
    let mut operand = || {
        let depth = below(random, depth);
        random_expression(random, case, depth)
    };
    match kind {
        0 | 1 => {
            let words = HashSet::<Word>::from_iter(case.smallest_words());
            Language::new(case.group().reader(), move |word| words.contains(word))
        }
        2 => keyed(below(random, 2) as u8, 2 + below(random, 3)),
        3 => keyless(),
        4 => {
            let Language { reader, holds } = operand();
            Language::new(reader.negation(), move |word| !holds(word))
        }
        5 => {
            let Language { reader, holds } = operand();
            Language::new(reader.loose(), move |word| holds(word) && is_lucky(&word[1..]))
        }
        _ => {
            let Language { reader, holds } = operand();
            let Language { reader: other, holds: also } = operand();
            match kind {
                6 => Language::new(reader.union(other), move |word| holds(word) || also(word)),
                _ => {
                    Language::new(reader.intersection(other), move |word| holds(word) && also(word))
                }
            }
        }
    }
}

#[test]
fn a_group_combines_with_other_readers() {
    let mut random = Random::new(4);
    let long = [Case::new("rotation", 70, &[68, 2]), Case::new("torus:2x66", 132, &[130, 2])];
    for turn in 0..130 {
        let case =
            long.get(turn % 20).cloned().unwrap_or_else(|| Case::random(&mut random, 10_000));
        let language = random_expression(&mut random, &case, 1 + turn % 3);
        let expected =
            Vec::from_iter(case.words().into_iter().filter(|word| (language.holds)(word)));
        check(&case, &language, &random_walk(&mut random, &expected), &expected);
    }
}

#[test]
fn two_readers_with_equal_keys_keep_their_own_tails() {
    let case = Case::new("reflection", 15, &[15, 15]);
    let [first, second] = [keyed(0, 3), keyed(1, 2)];
    let holds = |word: &Word| (first.holds)(word) && (second.holds)(word);
    let expected = Vec::from_iter(case.smallest_words().into_iter().filter(holds));
    let reader = case.group().reader().intersection(first.reader).intersection(second.reader);
    check(&case, &Language::new(reader, |_| true), &Walk::default(), &expected);
}

/// The words that do not end with 1 or 2. It counts its steps.
struct Counting(Arc<AtomicUsize>);

impl Reader for Counting {
    type State = ();

    fn start(&self, _: Prefix<'_>) {}

    fn step(&self, _: &(), letter: u8, prefix: Prefix<'_>) -> Option<()> {
        self.0.fetch_add(1, Relaxed);
        (prefix.left() > 0 || !(1..3).contains(&letter)).then_some(())
    }

    fn sifts(&self, _: Prefix<'_>) -> bool {
        true
    }

    fn sift(&self, _: &(), prefix: Prefix<'_>, sieve: &mut TailSieve<'_>) {
        sieve.case(prefix.word_length(), 0..999, false);
        sieve.case(prefix.word_length() - 1, 1..3, false);
        sieve.otherwise(true);
    }
}

#[test]
fn a_sieve_spares_nearly_all_steps() {
    for case in [Case::new("", 14, &[14; 2]), Case::new("", 7, &[7; 4])] {
        let steps = Arc::new(AtomicUsize::new(0));
        let reader = keyed(0, 9).reader.intersection(AnyReader::new(Counting(Arc::clone(&steps))));
        let holds =
            |word: &Word| (keyed(0, 9).holds)(word) && !(1..3).contains(&word[case.length - 1]);
        let expected = Vec::from_iter(case.words().into_iter().filter(holds));
        check(&case, &Language::new(reader, |_| true), &Walk::default(), &expected);
        assert!(steps.load(Relaxed) < expected.len() / 50);
    }
}
