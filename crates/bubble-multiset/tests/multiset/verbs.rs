//! Every verb, with every option, against a list made by brute force.

use std::collections::HashMap;
use std::ops::ControlFlow;

use bubble_multiset::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::languages::language;

const NAMES: [&str; 10] = [
    "all",
    "all",
    "necklace",
    "lyndon",
    "bracelet",
    "palindrome",
    "pnw",
    "lukasiewicz",
    "or",
    "test",
];

fn pre_order(word: Vec<u8>, words: &mut Vec<Vec<u8>>) {
    let node = Node::new(&word);
    words.push(word.clone());
    for letter in 0..=word.iter().copied().max().unwrap_or(0) {
        (1..)
            .map_while(|places| node.child(letter, places))
            .for_each(|child| pre_order(child, words));
    }
}

/// The rule as its documentation states it.
fn shard_of(word: &[u8], total: u64) -> u64 {
    let mix = |seed: u64| {
        let bits = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    };
    let count =
        |end: usize, letter| word[..end].iter().filter(|&&own| own == letter).count() as u64;
    let (mut m, mut share, top) =
        (word.len(), 1_u64 << 62, word.iter().copied().max().unwrap_or(0));
    let mut hash = (0..=top).fold(0, |hash: u64, letter| mix(hash.wrapping_add(count(m, letter))));
    while share > (1 << 54) / total && m > 8 {
        share = share / m as u64 * count(m, word[m - 1]);
        (hash, m) = (mix(hash.wrapping_add(word[m - 1].into())), m - 1);
    }
    hash % total + 1
}

fn contents() -> impl Strategy<Value = Contents> {
    let small = |contents: &Contents| contents.arrangements() < 30_000_u32.into();
    prop_oneof![
        vec(0..5_usize, 1..5).prop_map(|content| Contents::of(&content).unwrap()),
        select(vec![vec![4, 3, 2, 1], vec![4, 4, 1, 0, 1]])
            .prop_map(|content| Contents::of(&content).unwrap()),
        (1..6_usize, 0..10_usize)
            .prop_map(|(alphabet, length)| Contents::over(alphabet, length).unwrap()),
    ]
    .prop_filter("few enough to list", small)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 400, ..Default::default() })]

    #[test]
    fn each_verb_matches_the_model(
        (name, contents) in (select(&NAMES[..]), contents()),
        order in select(&[Order::CoolLex, Order::CoLex, Order::Lex][..]),
        (reversed, dual, filtered, sharded) in (any::<bool>(), any::<bool>(), 0..4, 0..3),
        (start, picks) in (any::<Option<Index>>(), vec(any::<Index>(), 5)),
        (threads, batch, limit) in (1..4_usize, 0..700_usize, proptest::option::weighted(0.2, 0..3000_u64)),
    ) {
        let ((oracle, is_member), top) = (language(name), contents.alphabet() as u8 - 1);
        let shown = move |word: &[u8]| Vec::from_iter(word.iter().map(|&letter| if dual { top - letter } else { letter }));
        let mut model = Vec::new();
        let trees = contents.content().map_or(Ok(contents.clone()), |content| {
            Contents::of(&if dual { content.iter().rev().copied().collect() } else { content.to_vec() })
        })?;
        for word in Listing::new(All, trees)?.plain() {
            match order {
                Order::CoLex if Node::new(&word).suffix().is_empty() => pre_order(word, &mut model),
                Order::CoLex => {}
                _ => model.push(word),
            }
        }
        let mut model = Vec::from_iter(model.iter().filter(|word| is_member(word)).map(|word| shown(word)));
        if order == Order::Lex {
            model.sort();
        }
        let mut listing = Listing::new(oracle, contents)?.order(order);
        if reversed {
            (listing, ()) = (listing.reversed(), model.reverse());
        }
        listing = if dual { listing.dual() } else { listing };
        if filtered == 0 {
            let test = |word: &[u8]| word.get(1) <= word.last();
            (listing, ()) = (listing.filter(test), model.retain(|word| test(word)));
        }
        let whole = model.clone();
        if let Some(start) = start.filter(|_| !model.is_empty()).map(|start| start.index(model.len())) {
            (listing, model) = (listing.after(&model[start])?, model.split_off(start + 1));
        }
        if sharded == 0 {
            (listing, ()) = (listing.shard(Shard::new(2, 3)?), model.retain(|word| shard_of(&shown(word), 3) == 2));
        }

        prop_assert_eq!(&Vec::from_iter(&listing), &model);
        prop_assert_eq!(listing.fold(0, |words, _| words + 1)?, model.len());
        prop_assert_eq!(listing.count::<usize>()?, model.len());
        prop_assert!(model.windows(2).take(500).all(|pair| listing.compare(&pair[0], &pair[1]).is_lt()));
        if order != Order::Lex {
            let parts = listing.parts()?;
            prop_assert_eq!((0..parts.len()).map(|part| parts.count(part)).sum::<Result<u128>>()?, model.len() as u128);
        }

        let batching = Batching::default().threads(threads);
        let batching = limit.into_iter().fold(if batch < 500 { batching.batch_size(batch) } else { batching }, Batching::limit);
        let mut words = Vec::new();
        listing.visit_batches(batching, Rows::new, |rows| {
            assert!(!rows.is_empty() && (batch >= 500 || rows.len() <= batch.max(1)));
            words.extend(rows.iter().map(<[u8]>::to_vec));
        })?;
        prop_assert_eq!(&words[..], &model[..model.len().min(limit.unwrap_or(u64::MAX) as usize)]);

        let ranks = Vec::from_iter(picks.iter().map(|pick| pick.index(model.len() + 1)));
        prop_assert_eq!(listing.unrank_each(&ranks)?, Vec::from_iter(ranks.iter().map(|&rank| model.get(rank).cloned())));
        let asked = Vec::from_iter(picks.iter().filter(|_| !whole.is_empty()).map(|pick| pick.get(&whole)));
        let expected = asked.iter().map(|&word| model.iter().position(|own| own == word));
        prop_assert_eq!(listing.rank_each::<usize>(&asked)?, Vec::from_iter(expected));
        match listing.samples_by_rank(1) {
            Ok(mut samples) => prop_assert!(model.contains(&samples.next().unwrap()?)),
            Err(error) => prop_assert_eq!((error, model.len()), (Error::Empty, 0)),
        }
    }
}

#[test]
fn long_arrangements_are_ranked_by_arithmetic() -> Result<()> {
    for listing in [
        All.words(&[500, 0, 700, 300, 500])?,
        All.words_over(5, 2000)?.order(Order::CoLex).reversed(),
    ] {
        let rank = listing.count::<BigUint>()? / 7_u8;
        let word = listing.unrank(rank.clone())?;
        let next = listing.clone().after(&word)?.iter().nth(99).unwrap();
        assert_eq!(listing.rank::<BigUint>(&next)?, rank + 100_u8);
    }
    Ok(())
}

#[test]
fn samples_are_uniform_by_either_method() -> Result<()> {
    let listing = Necklaces.words(&[2, 3, 2])?.dual();
    for samples in [listing.samples(7)?, listing.samples_by_rank(7)?] {
        let mut seen = HashMap::new();
        samples.take(30_000).for_each(|word| *seen.entry(word.unwrap()).or_insert(0.0) += 1.0);
        assert!(seen.len() == 30 && seen.keys().all(|word| listing.contains(word)));
        // The chi-squared distribution with 29 degrees of freedom passes 58.3 once in a thousand times.
        assert!(
            seen.values().map(|count: &f64| (count - 1000.0).powi(2) / 1000.0).sum::<f64>() < 58.3
        );
    }
    assert_eq!(
        listing.samples(1)?.distinct(30)?.collect::<Result<std::collections::HashSet<_>>>()?.len(),
        30
    );
    assert!(matches!(listing.samples(1)?.distinct(31).err(), Some(Error::BadParameter(_))));
    Ok(())
}

#[test]
fn hopeless_jobs_and_bad_input_are_refused() -> Result<()> {
    let is_too_large = |error| matches!(error, Some(Error::TooLarge(_)));
    assert!(is_too_large(PrefixNormal.words_over(4, 100)?.count::<BigUint>().err()));
    assert!(is_too_large(
        PrefixNormal.intersection(Palindromes).words(&[40; 4])?.count::<BigUint>().err()
    ));
    assert!(is_too_large(Necklaces.words(&[20; 4])?.unrank(BigUint::from(10_u8).pow(40)).err()));
    assert!(is_too_large(All.words_over(4, 20)?.order(Order::Lex).check_limit().err()));
    assert!(
        All.words(&[]).is_err()
            && All.words(&[usize::MAX, 2]).is_err()
            && All.words_over(257, 1).is_err()
    );
    assert!(All.words(&[1, 1])?.order(Order::Cyclic).iter().try_next().is_err());
    assert_eq!(All.words(&[1, 1])?.after(&[0, 9]).err(), Some(Error::NotAmong(vec![0, 9])));
    Ok(())
}

#[test]
fn a_visit_stops_early_or_when_cancelled() -> Result<()> {
    let (progress, endless) = (Progress::new(), All.words(&[9; 4])?);
    for threads in [1, 3] {
        let stop = endless.visit_batches(Batching::default().threads(threads), Rows::new, |_| {
            ControlFlow::Break(7)
        });
        assert_eq!(stop, Ok(ControlFlow::Break(7)));
    }
    assert_eq!(endless.progress(&progress).visit(|_| progress.cancel()), Err(Error::Cancelled));
    Ok(())
}
