//! Filters and erased oracles, through every verb.

use bubble_core::{AnyOracle, Batching, Error, Listing, Oracle, Result, Shard, Word};

use crate::model::{Guise, Inversions, Request, inversions, places};

type Test<'a> = &'a dyn Fn(&Word) -> bool;

/// Keeps some nodes and leaves of each kind, and tells a word from its complement.
fn is_wanted(word: &Word) -> bool {
    word.one_indices().map(|index| index * index).sum::<usize>() % 3 == 1
}

fn check(listing: Listing<AnyOracle>, expected: &[Word]) -> Result<()> {
    assert!(listing.iter().eq(expected.iter().cloned()));
    assert_eq!(listing.count(), Ok(expected.len()));
    let mut batched = Vec::new();
    let batching = Batching::default().threads(3).batch_size(50);
    listing
        .visit_batches(batching, Vec::new, |batch: &Vec<Word>| batched.extend_from_slice(batch))?;
    assert!(batched == expected);
    for rank in places(expected.len()) {
        let word = &expected[rank];
        assert_eq!((listing.rank(word), listing.unrank(rank).as_ref()), (Ok(rank), Ok(word)));
        let rest = listing.clone().after(word)?;
        assert_eq!(
            (rest.count(), rest.iter().next().as_ref()),
            (Ok(expected.len() - rank - 1), expected.get(rank + 1))
        );
    }
    assert_eq!(listing.unrank(expected.len()), Err(Error::RankOutOfRange));
    let shard = |number| listing.clone().shard(Shard::new(number, 3)?).count::<usize>();
    assert_eq!((1..=3).map(shard).sum::<Result<usize>>(), Ok(expected.len()));
    match listing.samples(1) {
        Ok(samples) => {
            assert!(samples.take(5).all(|word| word.is_ok_and(|word| expected.contains(&word))));
        }
        Err(error) => assert_eq!((error, expected.len()), (Error::Empty, 0)),
    }
    Ok(())
}

fn requests() -> impl Iterator<Item = Request> {
    let all = [(0, 0), (7, 99), (18, 16), (67, 5)].map(|(length, most)| Request::all(length, most));
    // Each guise, order, direction and duality still comes up.
    all.into_iter().flat_map(|requests| requests.into_iter().step_by(5))
}

#[test]
fn a_filter_sees_the_words_as_they_come_out() -> Result<()> {
    for request in requests() {
        let expected = Vec::from_iter(request.expected().into_iter().filter(is_wanted));
        check(request.listing().filter(is_wanted).map_oracle(AnyOracle::new), &expected)?;
    }
    Ok(())
}

#[test]
fn a_start_that_the_filter_drops_is_not_counted() -> Result<()> {
    let all = Inversions { most: 99, guise: Guise::Plain }.words(4)?.weight(2);
    let rest = all.after(&"1010".parse()?)?.filter(|word| word[3]).map_oracle(AnyOracle::new);
    assert_eq!(rest.rank(&"0011".parse()?), Ok(1_u8));
    Ok(())
}

#[test]
fn erased_oracles_combine_with_filters_and_negations() -> Result<()> {
    for request in requests() {
        let up_to = |most| AnyOracle::new(Inversions { most, guise: request.guise });
        let (most, half) = (request.most, request.most / 2);
        let and = |a: AnyOracle, b: AnyOracle| AnyOracle::new(a.intersection(b));
        let ring = and(up_to(most), AnyOracle::new(up_to(half).negation()));
        let wanted = AnyOracle::new(up_to(half).filter(is_wanted));
        let cases: [(_, Test<'_>); 3] = [
            (up_to(most), &|_| true),
            (ring.clone(), &|word| inversions(word) > half),
            (AnyOracle::new(wanted.union(ring)), &|word| {
                inversions(word) > half || is_wanted(word)
            }),
        ];
        for (oracle, is_member) in cases {
            let own = |word: &Word| {
                is_member(&if request.dual { word.complement() } else { word.clone() })
            };
            check(
                request.arrange(oracle),
                &Vec::from_iter(request.expected().into_iter().filter(own)),
            )?;
        }
    }
    Ok(())
}

#[test]
fn a_negation_of_keyed_oracles_is_counted_by_keys() -> Result<()> {
    let up_to = |most| AnyOracle::new(Inversions { most, guise: Guise::Keyed });
    let exactly = AnyOracle::new(up_to(200).intersection(AnyOracle::new(up_to(199).negation())));
    // The partitions of 200, as MacMahon counted them (OEIS A000041).
    assert_eq!(exactly.words(400)?.weight(200).walk_limit(0).count(), Ok(3_972_999_029_388_u64));
    Ok(())
}
