//! Lyndon words against their definition and the OEIS.

use bubble_lyndon::{Error, Lyndon, Oracle, Word};
use bubble_verify::definitions::lyndon;
use bubble_verify::{Fault, check_fast_path, check_listing, check_oracle, check_stretches};
use rstest::rstest;

/// OEIS A001037: from length 0, where its 1 is a convention.
#[rustfmt::skip]
const TOTALS: [u64; 41] = [
    1, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335, 630, 1161, 2182, 4080, 7710, 14532, 27594, 52377,
    99858, 190557, 364722, 698870, 1342176, 2580795, 4971008, 9586395, 18512790, 35790267, 69273666,
    134215680, 260300986, 505286415, 981706806, 1908866960, 3714566310, 7233615333, 14096302710,
    27487764474,
];

/// OEIS A051168: by length and weight, from length 0, where its 1 is a convention.
#[rustfmt::skip]
const BY_WEIGHT: [u64; 91] = [
    1, 1, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 1, 0, 0, 1, 2, 2, 1, 0, 0, 1, 2, 3, 2, 1, 0, 0, 1, 3, 5,
    5, 3, 1, 0, 0, 1, 3, 7, 8, 7, 3, 1, 0, 0, 1, 4, 9, 14, 14, 9, 4, 1, 0, 0, 1, 4, 12, 20, 25, 20,
    12, 4, 1, 0, 0, 1, 5, 15, 30, 42, 42, 30, 15, 5, 1, 0, 0, 1, 5, 18, 40, 66, 75, 66, 40, 18, 5,
    1, 0,
];

#[test]
fn conforms() -> Result<(), Fault> {
    check_oracle(&Lyndon, lyndon, 19)?;
    (20..=26).try_for_each(|length| check_fast_path(&Lyndon.words(length)?))
}

#[test]
fn formulas_and_blocks_give_the_published_counts() -> Result<(), Error> {
    assert_eq!(Lyndon.words(0)?.count(), Ok(0_u8));
    for (length, count) in TOTALS.into_iter().enumerate().skip(1) {
        assert_eq!(Lyndon.words(length)?.count(), Ok(count));
    }
    let rows = (1..=12).map(|length| Lyndon.words(length)?.count_by_weight::<u64>());
    assert_eq!(rows.collect::<Result<Vec<_>, _>>()?.concat(), BY_WEIGHT[1..]);
    assert_eq!(Lyndon.words(32)?.fold(0, |words, _| words + 1), Ok(TOTALS[32]));
    Ok(())
}

#[rstest]
fn sparse_and_dense_words_at_the_edges_of_limbs(
    #[values(31, 32, 33, 63, 64, 65, 127, 128, 129)] length: usize,
    #[values(2, 3, length - 2)] weight: usize,
) {
    assert!(check_listing(&Lyndon, lyndon, length, weight).unwrap() > 0);
}

/// Each landmark is periodic but for its first letters, so its neighbours tie with rotations.
#[rstest]
#[case("10", "11", 16)]
#[case("11010", "11100", 13)]
#[case("11001010", "11010010", 4)]
#[case("11001010", "11010010", 8)]
#[case("1110010110100100", "1110100110100100", 2)]
#[case("1110010110100100", "1110100110100100", 8)]
#[case("110100110010100101000", "111000110010100101000", 3)]
fn stretches_around_periodic_words(
    #[case] period: &str,
    #[case] first: &str,
    #[case] repeats: usize,
) -> Result<(), Fault> {
    let word: Word = (first.to_owned() + &period.repeat(repeats - 1)).parse()?;
    check_stretches(&Lyndon, lyndon, word.len(), word.weight(), &[word])
}
