//! Dyck words and their relatives against their definitions and the OEIS.

#[path = "../../bubble-verify/tests/effort/mod.rs"]
mod effort;

use bubble_core::BigUint;
use bubble_dyck::{Dyck, Error, Forests, Oracle, UnitInterval, Word};
use bubble_verify::{Fault, check_fast_path, check_oracle, check_stretches, definitions};
use effort::quick_or_thorough;
use rstest::rstest;

/// OEIS A000108: the Catalan numbers, from 0.
#[rustfmt::skip]
const BINARY: [u128; 31] = [
    1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012, 742900, 2674440, 9694845,
    35357670, 129644790, 477638700, 1767263190, 6564120420, 24466267020, 91482563640, 343059613650,
    1289904147324, 4861946401452, 18367353072152, 69533550916004, 263747951750360, 1002242216651368,
    3814986502092304,
];

/// OEIS A001764: from 0.
#[rustfmt::skip]
const TERNARY: [u128; 25] = [
    1, 1, 3, 12, 55, 273, 1428, 7752, 43263, 246675, 1430715, 8414640, 50067108, 300830572,
    1822766520, 11124755664, 68328754959, 422030545335, 2619631042665, 16332922290300,
    102240109897695, 642312451217745, 4048514844039120, 25594403741131680, 162250238001816900,
];

/// OEIS A002293: from 0.
#[rustfmt::skip]
const QUATERNARY: [u128; 24] = [
    1, 1, 4, 22, 140, 969, 7084, 53820, 420732, 3362260, 27343888, 225568798, 1882933364,
    15875338990, 134993766600, 1156393243320, 9969937491420, 86445222719724, 753310723010608,
    6594154339031800, 57956002331347120, 511238042454541545, 4524678117939182220,
    40166643855158315820,
];

/// OEIS A007123: from 1 vertex.
#[rustfmt::skip]
const UNIT_INTERVAL: [u64; 29] = [
    1, 1, 2, 4, 10, 26, 76, 232, 750, 2494, 8524, 29624, 104468, 372308, 1338936, 4850640, 17685270,
    64834550, 238843660, 883677784, 3282152588, 12233309868, 45741634536, 171530482864,
    644953425740, 2430975800876, 9183681736376, 34766785487152, 131873995933480,
];

#[rstest]
fn dyck_words_conform(#[values(1, 2, 3, 4, 6, usize::MAX)] arity: usize) -> Result<(), Fault> {
    let (dyck, is_member) = (Dyck::new(arity)?, |word: &Word| definitions::dyck(word, arity));
    check_oracle(&dyck, is_member, quick_or_thorough(16, 18))?;
    (17..=quick_or_thorough(22, 26))
        .try_for_each(|length| check_fast_path(&dyck.words(length)?))?;
    for &length in quick_or_thorough(&[36, 64, 132][..], &[30, 32, 36, 60, 64, 66, 126, 128, 132]) {
        check_stretches(&dyck, is_member, length, length / arity, &[])?;
    }
    Ok(())
}

#[rstest]
fn forests_conform(#[values(0, 1, 2, 3, 5, 9, usize::MAX)] trees: usize) -> Result<(), Fault> {
    let (forests, is_member) =
        (Forests::new(trees), |word: &Word| definitions::forest(word, trees));
    check_oracle(&forests, is_member, quick_or_thorough(16, 18))?;
    (17..=quick_or_thorough(22, 26))
        .try_for_each(|length| check_fast_path(&forests.words(length)?))?;
    quick_or_thorough(&[16, 33][..], &[16, 32, 33, 64])
        .iter()
        .try_for_each(|&ones| check_stretches(&forests, is_member, 2 * ones, ones, &[]))
}

#[test]
fn unit_interval_graphs_conform() -> Result<(), Fault> {
    check_oracle(&UnitInterval, definitions::unit_interval, 20)?;
    for ones in [16, 31, 32, 33, 64, 65] {
        let own_mirror = format!("11{}00", "10".repeat(ones - 2)).parse()?;
        check_stretches(&UnitInterval, definitions::unit_interval, 2 * ones, ones, &[own_mirror])?;
    }
    Ok(())
}

#[test]
fn counts_are_the_published_ones() -> Result<(), Error> {
    for (arity, counts) in [(2, &BINARY[..]), (3, &TERNARY), (4, &QUATERNARY)] {
        for (ones, &count) in counts.iter().enumerate() {
            let listing = Dyck::new(arity)?.words(arity * ones)?;
            assert_eq!(listing.count(), Ok(count));
            // The last word's rank comes from the keys, not from the formula.
            assert_eq!(listing.rank(&listing.clone().reversed().unrank(0_u8)?), Ok(count - 1));
        }
    }
    for (vertices, count) in (1..).zip(UNIT_INTERVAL) {
        assert_eq!(UnitInterval.words(2 * vertices)?.count(), Ok(count));
    }
    assert_eq!(UnitInterval.words(28)?.fold(0, |words, _| words + 1), Ok(UNIT_INTERVAL[13]));
    Ok(())
}

#[test]
fn a_count_that_does_not_fit_is_an_error() -> Result<(), Error> {
    assert_eq!(Dyck::BINARY.words(74)?.count::<u128>(), Ok(45_950_804_324_621_742_364));
    assert_eq!(Dyck::BINARY.words(74)?.count::<u64>(), Err(Error::Overflow));
    Ok(())
}

#[test]
fn long_words_are_ranked_exactly() -> Result<(), Error> {
    let listing = Dyck::BINARY.words(400)?;
    let count: BigUint = listing.count()?;
    for rank in [BigUint::ZERO, &count / 3_u8, &count - 1_u8] {
        assert_eq!(listing.rank(&listing.unrank(rank.clone())?), Ok(rank));
    }
    assert_eq!(listing.unrank(count), Err(Error::RankOutOfRange));
    let forests = Forests::new(4).words(120)?;
    let last = forests.clone().reversed().unrank(0_u8)?;
    assert_eq!(forests.rank::<u128>(&last)? + 1, forests.count()?);
    Ok(())
}

#[test]
fn arity_zero_is_refused() {
    assert!(matches!(Dyck::new(0), Err(Error::BadParameter(_))));
}
