//! State machines against their plain definitions.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use bubble_core::{AnyOracle, BigUint, Error, Oracle, Order, Result, Word, binomial, from_machine};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::model::{Guise, Inversions, places};

/// Each state's next ones, of which any past the table is a dead end, and whether it accepts.
type Table = Vec<([usize; 2], bool)>;

/// Each type of oracle compiles all verbs anew, so the machines share one.
fn machine(table: &Table) -> AnyOracle {
    let (table, ends) = (table.clone(), table.clone());
    let step = move |&state: &usize, one| {
        Some(table[state].0[usize::from(one)]).filter(|&next| next < table.len())
    };
    AnyOracle::new(from_machine(0, step, move |&state| ends[state].1))
}

fn accepts(table: &Table, word: &Word) -> bool {
    let step = |state: usize, one| Some(table.get(state)?.0[usize::from(one)]);
    word.letters().try_fold(0, step).and_then(|state| table.get(state)).is_some_and(|end| end.1)
}

fn swapped(word: &Word) -> Option<Word> {
    let text = word.to_string();
    text.contains("01").then(|| text.replacen("01", "10", 1).parse().unwrap())
}

fn check(table: &Table, length: usize) -> Result<()> {
    let all = (0..1_u32 << length).map(|bits| Word::from_int(bits, length).unwrap());
    let mut members = Vec::from_iter(all.filter(|word| accepts(table, word)));
    let is_bubble = members.iter().filter_map(swapped).all(|word| accepts(table, &word));
    let listing = match machine(table).words(length) {
        Err(Error::NotBubble { word, swapped: other, .. }) => {
            assert!(word.len() == length && accepts(table, &word) && !accepts(table, &other));
            assert_eq!(swapped(&word), Some(other));
            return Ok(());
        }
        listing => listing?,
    };
    assert!(is_bubble);
    members.sort_by(|a, b| Order::CoolLex.compare(a, b));
    assert!(listing.iter().eq(members.iter().cloned()));
    assert_eq!(listing.count(), Ok(members.len()));
    for rank in places(members.len()) {
        assert_eq!(listing.unrank(rank).as_ref(), Ok(&members[rank]));
        assert_eq!(listing.rank(&members[rank]), Ok(rank));
    }
    Ok(())
}

fn any_table() -> impl Strategy<Value = Table> {
    (1..5_usize)
        .prop_flat_map(|states| vec(([0..=states, 0..=states], prop::bool::weighted(0.8)), states))
}

/// A debt that each 0 raises and each 1 pays off, by an amount that depends on the debt. Many such
/// machines are bubble languages, which few arbitrary ones are.
fn debt_table() -> impl Strategy<Value = Table> {
    (vec((1..3_usize, 1..4_usize), 3..9), 0..9_usize).prop_map(|(mut steps, allowed)| {
        steps.sort_unstable();
        let row = |(debt, (rise, paid)): (usize, (usize, usize))| {
            ([debt + rise, debt.saturating_sub(paid / 3)], debt <= allowed)
        };
        steps.into_iter().enumerate().map(row).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 600, ..Default::default() })]

    #[test]
    fn a_machine_is_listed_whole_or_refused_with_a_word(
        table in prop_oneof![any_table(), debt_table()],
        length in 0..10_usize,
    ) {
        check(&table, length)?;
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), cases: 64, ..Default::default() })]

    /// A budget that a 1 spends more of the later it stands: always a bubble language.
    #[test]
    fn long_machines_are_listed_and_ranked(
        mut costs in vec(0..30_u32, 16..18),
        budget in 0..200_u32,
        reversed in any::<bool>(),
        order in prop::sample::select(&[Order::CoolLex, Order::CoLex, Order::Cyclic][..]),
    ) {
        costs.sort_unstable();
        let own = costs.clone();
        let step = move |&(read, left): &(usize, u32), one| Some((read + 1, left.checked_sub(own[read] * u32::from(one))?));
        let listing = AnyOracle::new(from_machine((0, budget), step, |_| true)).words(costs.len())?.order(order);
        let all = (0..1_u32 << costs.len()).map(|bits| Word::from_limbs(costs.len(), [u64::from(bits).reverse_bits()]));
        let mut members = Vec::from_iter(all.filter(|word| word.one_indices().map(|index| costs[index]).sum::<u32>() <= budget));
        members.sort_by(|a, b| if reversed { order.compare(b, a) } else { order.compare(a, b) });
        let listing = if reversed { listing.reversed() } else { listing };
        prop_assert!(listing.iter().eq(members.iter().cloned()));
        for rank in places(members.len()) {
            prop_assert_eq!(&listing.unrank(rank)?, &members[rank]);
            prop_assert_eq!(listing.rank(&members[rank]), Ok(rank));
        }
    }
}

#[test]
fn a_machine_of_many_states_jumps_as_the_keyed_oracle_does() -> Result<()> {
    let step = |&(zeros, spare): &(usize, usize), one| match one {
        true => Some((zeros, spare.checked_sub(zeros)?)),
        false => Some((zeros + 1, spare)),
    };
    let listing =
        AnyOracle::new(from_machine((0, 110), step, |_| true)).words(70)?.weight(30).dual();
    let keyed = Inversions { most: 110, guise: Guise::Keyed }.words(70)?.weight(30).dual();
    let words: usize = keyed.count()?;
    assert_eq!(listing.count(), Ok(words));
    for rank in places(words) {
        let word = keyed.unrank(rank)?;
        assert_eq!((listing.rank(&word), listing.unrank(rank)), (Ok(rank), Ok(word.clone())));
        let [own, expected] = [
            listing.clone().after(&word)?.iter().nth(3000),
            keyed.clone().after(&word)?.iter().nth(3000),
        ];
        assert_eq!(own, expected);
    }
    Ok(())
}

#[test]
fn long_ballots_are_counted_and_sampled_without_the_users_code() -> Result<()> {
    let calls = AtomicUsize::new(0);
    let step = |&slack: &u32, one| {
        calls.fetch_add(1, Relaxed);
        if one { Some(slack + 1) } else { slack.checked_sub(1) }
    };
    let listing = from_machine(3, step, |_| true).words(200)?.weight(99);
    // Each of the slacks 0 to 202 is stepped by both letters.
    assert_eq!(calls.swap(0, Relaxed), 2 * 203);
    // The reflection principle.
    assert_eq!(listing.count(), Ok(binomial::<BigUint>(200, 99)? - binomial::<BigUint>(200, 103)?));
    for word in listing.samples(1)?.take(5) {
        let word = word?;
        assert!(word.weight() == 99 && (0..=200).all(|end| end <= 2 * word.ones_in(..end) + 3));
    }
    assert_eq!(calls.into_inner(), 0);
    Ok(())
}

#[test]
fn a_machine_is_refused_at_the_length_where_it_fails() {
    // No 1 at index 8.
    let step = |&read: &usize, one: bool| (!one || read != 8).then_some(read + 1);
    let machine = AnyOracle::new(from_machine(0, step, |_| true));
    assert_eq!(machine.clone().words(9).and_then(|listing| listing.count()), Ok(256_u64));
    assert!(matches!(machine.words(10), Err(Error::NotBubble { word, .. }) if word[9]));
}

#[test]
fn too_many_states_are_refused() {
    let prefixes = from_machine(1_u64, |&bits, one| Some(bits << 1 | u64::from(one)), |_| true);
    assert!(prefixes.words(60).unwrap_err().to_string().contains("limit of 2097152 states"));
    let free = from_machine((), |(), _| Some(()), |()| true);
    assert!(free.words(60_000).unwrap_err().to_string().contains("limit of 16777216 combinations"));
}
