//! A range of lengths as one sequence.

use std::collections::{BTreeMap, BTreeSet};

use bubble_words::{BigUint, Draw, LengthDraws, Order, Request, words};
use rstest::rstest;

use crate::all;

#[rstest]
fn a_range_is_its_lengths_in_turn(
    #[values(
        words("dyck"),
        words("pnw").weights(1..3).order(Order::CoLex),
        words("necklace").letters("aé€").order(Order::Lex).dual(),
        words("max-run:1").symbols(["x", "yy", "z"]).shard(2, 3)
    )]
    request: Request,
    #[values(false, true)] is_reversed: bool,
) {
    let mut expected = Vec::from_iter(
        (0..=6).flat_map(|length| all(&request.clone().length(length).build().unwrap())),
    );
    let request = if is_reversed { request.reverse() } else { request };
    if is_reversed {
        expected.reverse();
    }
    let listing = request.lengths(..7).build().unwrap();
    assert_eq!(
        (all(&listing), listing.count().unwrap()),
        (expected.clone(), expected.len().into())
    );
    let ranks = Vec::from_iter((0..expected.len()).map(|rank| Some(BigUint::from(rank))));
    assert_eq!(listing.ranks(&expected).unwrap(), ranks);
    for (rank, word) in expected.iter().enumerate() {
        assert_eq!((&listing.unrank(rank).unwrap(), listing.contains(word).unwrap()), (word, true));
        assert!(
            listing
                .iter_after(word)
                .unwrap()
                .map(Result::unwrap)
                .eq(expected[rank + 1..].iter().cloned())
        );
    }
    assert!(listing.unrank(expected.len()).is_err());
    let shuffled = listing.draw(Draw::new(expected.len(), 1).distinct()).unwrap();
    assert_eq!(BTreeSet::from_iter(shuffled), BTreeSet::from_iter(expected.iter().cloned()));
    assert!(listing.draw(Draw::new(expected.len() + 1, 1).distinct()).is_err());
}

#[test]
fn later_lengths_are_not_touched() {
    let listing = words("pnw").lengths(1..=60_000).build().unwrap();
    assert_eq!(listing.iter().nth(4).unwrap().unwrap(), "11");
    assert_eq!(
        (listing.unrank(4_u8).unwrap(), listing.rank("11").unwrap()),
        ("11".to_owned(), 4_u8.into())
    );
    assert!(listing.count().is_err());
}

/// The statistic has 38 degrees of freedom, and passes 80 in one run of 12,000.
#[test]
fn samples_are_uniform_among_all_lengths() {
    let listing = words("/[a-c]{1,3}/").build().unwrap();
    let streamed = listing.samples(1).unwrap().take(3900).map(Result::unwrap).collect();
    for drawn in [
        listing.sample(3900, 1).unwrap(),
        listing.draw(Draw::new(3900, 1).by_rank()).unwrap(),
        streamed,
    ] {
        let mut tally = BTreeMap::<_, f64>::new();
        drawn.into_iter().for_each(|word| *tally.entry(word).or_default() += 1.0);
        assert_eq!(tally.len(), 39);
        assert!(tally.values().map(|count| (count - 100.0).powi(2) / 100.0).sum::<f64>() < 80.0);
    }
}

#[test]
fn a_draw_per_length_passes_over_those_without_words() {
    let drawn = words("dyck")
        .lengths(3..=8)
        .build()
        .unwrap()
        .draw_per_length(Draw::new(2, 1).distinct())
        .unwrap();
    assert_eq!(Vec::from_iter(drawn.iter().map(String::len)), [4, 4, 6, 6, 8, 8]);
}

/// Python gives these for `random.Random(0).randrange(10)`.
#[test]
fn lengths_are_drawn_as_python_draws_ranks() {
    let draws = LengthDraws::new(vec![BigUint::from(1_u8); 10], &BigUint::ZERO).unwrap();
    assert_eq!(Vec::from_iter(draws.take(6)), [6, 6, 0, 4, 8, 7]);
}
