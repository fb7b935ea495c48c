//! Random cases through every verb: a few hundred with fixed seeds, and in the long mode as many as time allows.

use std::hash::{BuildHasher, RandomState};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};
use std::{env, thread};

use bubble_core::Order;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use rstest::rstest;

use crate::case::{Case, Size};
use crate::pattern_model::{expression, pair, shipped, solvable};
use crate::verbs::{COMMAND, check_verbs, questions};

/// Wide blocks begin at about 11 binary letters, narrow ones at 16, and the multisets' at some hundred words.
fn size() -> impl Strategy<Value = Size> {
    let odd = [("01", 0), ("01", 1), ("10", 7), ("x", 4), ("abc", 0), ("a/é", 2), (":,&| ", 4)];
    let larger = [("a/é", 7), ("abc", 8), ("ACGT", 6), ("abcde", 5)];
    let binary: [&[usize]; 7] =
        [&[9, 8], &[15, 4], &[4, 16], &[13, 5], &[70, 2], &[2, 70], &[30, 3]];
    let contents: [&[usize]; 5] =
        [&[4, 3, 3], &[3, 0, 3, 2, 0], &[1, 30, 1], &[4, 3, 1, 1], &[4, 4, 1, 0, 1]];
    let of = |content: &[usize]| Size::of(&"abcde"[..content.len()], content);
    prop_oneof![
        2 => select(odd.to_vec()).prop_map(|(letters, length)| Size::all(letters, length)),
        2 => select(larger.to_vec()).prop_map(|(letters, length)| Size::all(letters, length)),
        1 => (2..11_usize).prop_map(|length| Size::all("01", length)),
        4 => (select(&["01", ")("][..]), 11..14_usize).prop_map(|(letters, length)| Size::all(letters, length)),
        2 => (8..15_usize, 0..9_usize, 0..8_usize)
            .prop_map(|(length, first, more)| Size { weights: Some(first..=first + more), ..Size::all("01", length) }),
        2 => select(binary.to_vec()).prop_map(of),
        2 => select(contents.to_vec()).prop_map(of),
        1 => vec(0..4_usize, 1..5).prop_filter("few", |own| own.iter().sum::<usize>() <= 9).prop_map(move |own| of(&own)),
    ]
}

fn case() -> impl Strategy<Value = Case> {
    // The model of a regular expression takes at most 126 letters.
    let large = [
        Size::of("01", &[2, 130]),
        Size::of("01", &[130, 2]),
        Size::of("01", &[9, 9]),
        Size::all("012", 9),
        Size::all("0123", 7),
    ];
    let words = prop_oneof![
        1 => (Just(None), size()),
        5 => (shipped().prop_map(Some), prop_oneof![3 => size(), 1 => select(large.to_vec())]),
        7 => (pair().prop_map(Some), size()),
        7 => (solvable().prop_map(Some), size()),
        7 => (expression().prop_map(Some), size()),
    ];
    let order = select(&[Order::CoolLex, Order::CoLex, Order::Lex, Order::Lex, Order::Cyclic][..]);
    (words, order, any::<bool>(), any::<bool>()).prop_map(
        |((expression, size), order, reversed, dual)| {
            let order =
                if order == Order::Cyclic && size.alphabet() != 2 { Order::CoolLex } else { order };
            Case { expression, size, order, reversed, dual }
        },
    )
}

/// Checks the one case of a seed. A failure is made smaller, and then described.
fn check_seed(seed: u64) -> Result<(), String> {
    let config = Config {
        rng_seed: RngSeed::Fixed(seed),
        cases: 1,
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    match TestRunner::new(config)
        .run(&(case(), questions()), |(case, questions)| check_verbs(&case, &questions))
    {
        Ok(()) => Ok(()),
        Err(TestError::Abort(reason)) => Err(format!("seed {seed}: {reason}")),
        Err(TestError::Fail(reason, (case, questions))) => {
            // The last case that was tried may be a smaller one that passed.
            let _ = catch_unwind(AssertUnwindSafe(|| check_verbs(&case, &questions)));
            Err(format!(
                "seed {seed} fails: {reason}\n  {}\nBUBBLE_SEED={seed} BUBBLE_MINUTES=0 repeats it in the long mode",
                COMMAND.take()
            ))
        }
    }
}

#[rstest]
fn each_verb_matches_the_definition(#[values(0, 1, 2, 3)] quarter: u64) {
    for seed in (quarter..500).step_by(4) {
        check_seed(seed).unwrap_or_else(|failure| panic!("{failure}"));
    }
}

#[test]
#[ignore = "it runs for BUBBLE_MINUTES, which are 30 by default"]
fn long() {
    let setting = |name| env::var(name).ok().map(|text| text.parse::<u64>().expect(name));
    let first = setting("BUBBLE_SEED").unwrap_or_else(|| RandomState::new().hash_one(0) >> 16);
    let end = Instant::now() + Duration::from_secs(60 * setting("BUBBLE_MINUTES").unwrap_or(30));
    let (cases, has_failed) = (AtomicU64::new(0), AtomicBool::new(false));
    let work = || {
        while let number = cases.fetch_add(1, Relaxed)
            && (number == 0 || Instant::now() < end)
        {
            let (seed, start) = (first.wrapping_add(number), Instant::now());
            if let Err(failure) = check_seed(seed) {
                has_failed.store(true, Relaxed);
                eprintln!("{failure}\n");
            } else if start.elapsed().as_secs() >= 10 {
                eprintln!(
                    "seed {seed} is right, but takes {:.0?}:\n  {}\n",
                    start.elapsed(),
                    COMMAND.take()
                );
            }
        }
    };
    let threads = thread::available_parallelism().map_or(1, usize::from);
    eprintln!("the seeds begin at {first}");
    thread::scope(|scope| (0..threads).for_each(|_| drop(scope.spawn(work))));
    eprintln!("{} cases", cases.into_inner() - threads as u64);
    assert!(!has_failed.into_inner(), "the failures stand above");
}
