use bubble_core::{
    AnyOracle, AnyReader, Batching, InstructionSet, Numbers, Oracle, Order, Prefix, Result, Shard,
    Word,
};
use rstest::rstest;

use crate::model::{Guise, Inversions, Request, requests};

#[rstest]
fn batches_keep_the_order(
    #[values(1, 2, 5)] threads: usize,
    #[values(3, 1000)] size: usize,
) -> Result<()> {
    for request in requests().filter(|request| request.guise != Guise::Blocks) {
        let mut words = Vec::new();
        let batching = Batching::default().threads(threads).batch_size(size);
        request.listing().visit_batches(batching, Vec::new, |batch: &Vec<Word>| {
            assert!((1..=size).contains(&batch.len()));
            words.extend_from_slice(batch);
        })?;
        assert!(words == request.expected(), "{request:?}");
    }
    Ok(())
}

#[rstest]
fn batches_stop_at_a_failure_or_a_limit(#[values(1, 3)] threads: usize) -> Result<()> {
    let endless = Inversions { most: 9999, guise: Guise::Keyed }.words(200)?.weight(100);
    let (batching, mut calls) = (Batching::default().threads(threads).batch_size(100), 0);
    let failed = endless.visit_batches(batching, Vec::new, |_: &Vec<Word>| {
        calls += 1;
        if calls == 50 { Err("full") } else { Ok(()) }
    })?;
    assert_eq!((failed, calls), (Err("full"), 50));
    for limit in [0, 1, 250] {
        let mut words = Vec::new();
        endless.visit_batches(batching.limit(limit), Vec::new, |batch: &Vec<Word>| {
            words.extend_from_slice(batch);
        })?;
        assert!(words.into_iter().eq(endless.iter().take(limit as usize)));
    }
    Ok(())
}

/// The batch sizes cut blocks into runs of every length and alignment that the kernel tells apart.
#[rstest]
fn numbers_are_the_first_letters_in_binary(
    #[values(0, 5, 15, 16, 17, 33, 64, 65)] length: usize,
    #[values(7, 9, 31, 37, 1000)] size: usize,
) -> Result<()> {
    let listing = Inversions { most: 25, guise: Guise::Keyed }.words(length)?.weights(..=8);
    let binary = |word: Word| word.letters().take(64).fold(0, |n, one| n << 1 | u64::from(one));
    let expected: Vec<_> = listing.clone().plain().into_iter().map(binary).collect();
    for set in InstructionSet::available() {
        let (batching, mut numbers) = (Batching::default().threads(1).batch_size(size), Vec::new());
        let new_batch = || Numbers::with_instruction_set(set);
        listing.visit_batches(batching, new_batch, |batch| {
            numbers.extend_from_slice(batch.as_slice());
        })?;
        assert!(numbers == expected, "{set}");
    }
    Ok(())
}

#[test]
fn a_parallel_fold_joins_its_parts_in_order() -> Result<()> {
    for request in requests() {
        let push = |mut words: Vec<Word>, word: &Word| {
            words.push(word.clone());
            words
        };
        let words = request.listing().par_fold(Vec::new, push, |a, b| [a, b].concat())?;
        assert!(words == request.expected(), "{request:?}");
    }
    Ok(())
}

/// Version 1 of the rule, as the documentation of `Shard` spells it.
fn documented_shard(word: &Word, total: u64) -> u64 {
    let mix = |seed: u64| {
        let z = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    };
    let (mut share, mut ones) = (1 << 62, word.weight() as u64);
    let mut hash = mix(ones);
    for (m, letter) in (1..word.len() + 1).zip(word.letters()).rev().map(|(m, one)| (m as u64, one))
    {
        if !(share > (1 << 54) / total && m > 16 && 1 < ones && ones < m) {
            break;
        }
        share = share / m * if letter { ones } else { m - ones };
        if letter {
            (hash, ones) = (mix(hash.wrapping_add(m)), ones - 1);
        }
    }
    hash % total + 1
}

#[rstest]
fn shards_follow_the_contract(#[values(2, 7)] total: usize) -> Result<()> {
    for request in [Request::all(24, 17), Request::all(67, 7)].concat() {
        let expected = request.expected();
        for number in 1..=total {
            let is_ours = |word: &&Word| {
                let undone = if request.dual { word.complement() } else { (*word).clone() };
                documented_shard(&undone, total as u64) == number as u64
            };
            let shard = request.listing().shard(Shard::new(number, total)?);
            assert!(shard.iter().eq(expected.iter().filter(is_ours).cloned()), "{request:?}");
        }
    }
    Ok(())
}

#[test]
fn more_shards_than_words_give_each_word_once() -> Result<()> {
    let all = Inversions { most: 9, guise: Guise::Plain }.words(4)?.weight(2);
    let shards = (1..=16).map(|number| Shard::new(number, 16)).collect::<Result<Vec<_>>>()?;
    assert!(shards.into_iter().flat_map(|shard| all.clone().shard(shard)).eq(&all));
    assert!(
        ["0/4", "5/4", "1/0", "1", "a/b", "1/65537"]
            .iter()
            .all(|text| text.parse::<Shard>().is_err())
    );
    Ok(())
}

#[test]
fn a_parallel_fold_shares_out_lexicographic_order() -> Result<()> {
    let request = Request {
        length: 18,
        most: 30,
        guise: Guise::Keyed,
        order: Order::Lex,
        reversed: false,
        dual: false,
    };
    let step = |[zeros, spare]: [usize; 2], one, _: Prefix<'_>| match one {
        1 => Some([zeros, spare.checked_sub(zeros)?]),
        _ => Some([zeros + 1, spare]),
    };
    let reader = move |_| Some(AnyReader::from_counters([0, 30], step, |_| true));
    let listing = request
        .arrange(AnyOracle::new(Inversions { most: 30, guise: Guise::Keyed }.with_reader(reader)));
    let push = |mut runs: Vec<Vec<Word>>, word: &Word| {
        runs[0].push(word.clone());
        runs
    };
    let runs = listing.par_fold(|| vec![Vec::new()], push, |a, b| [a, b].concat())?;
    assert!(
        runs.iter().filter(|run| !run.is_empty()).count() > 8
            && runs.concat() == request.expected()
    );
    Ok(())
}
