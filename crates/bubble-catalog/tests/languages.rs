//! The catalog's languages against their definitions and the OEIS.

#[path = "../../bubble-verify/tests/effort/mod.rs"]
mod effort;

use bubble_catalog::*;
use bubble_core::BigUint;
use bubble_verify::{
    Fault, check_fast_path, check_listing, check_oracle, check_stretches, definitions,
};
use effort::quick_or_thorough;
use rstest::rstest;

/// OEIS A005418: from length 0.
#[rustfmt::skip]
const REVERSIBLE: [u64; 34] = [
    1, 2, 3, 6, 10, 20, 36, 72, 136, 272, 528, 1056, 2080, 4160, 8256, 16512, 32896, 65792, 131328,
    262656, 524800, 1049600, 2098176, 4196352, 8390656, 16781312, 33558528, 67117056, 134225920,
    268451840, 536887296, 1073774592, 2147516416, 4295032832,
];

/// OEIS A034851: by length and weight, from length 0.
#[rustfmt::skip]
const REVERSIBLE_BY_WEIGHT: [u64; 78] = [
    1, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 2, 4, 2, 1, 1, 3, 6, 6, 3, 1, 1, 3, 9, 10, 9, 3, 1, 1, 4, 12,
    19, 19, 12, 4, 1, 1, 4, 16, 28, 38, 28, 16, 4, 1, 1, 5, 20, 44, 66, 66, 44, 20, 5, 1, 1, 5, 25,
    60, 110, 126, 110, 60, 25, 5, 1, 1, 6, 30, 85, 170, 236, 236, 170, 85, 30, 6, 1,
];

/// Every word of the short lengths, blocks to 26 letters, and stretches around the edges of limbs.
fn conforms(oracle: impl Oracle, is_member: impl Fn(&Word) -> bool) -> Result<(), Fault> {
    let (longest_checked, longest_whole) = quick_or_thorough((14, 18), (18, 21));
    check_oracle(&oracle, &is_member, longest_checked)?;
    for length in
        (longest_checked + 1..=26).filter(|length| quick_or_thorough(length % 3 == 2, true))
    {
        let weights =
            if length <= longest_whole { 0..=length } else { 5..=quick_or_thorough(5, 6) };
        check_fast_path(&(&oracle).words(length)?.weights(weights))?;
    }
    let edges = quick_or_thorough(&[33, 64, 129][..], &[31, 32, 33, 63, 64, 65, 127, 128, 129]);
    edges.iter().try_for_each(|&length| long_words(&oracle, &is_member, length))
}

fn long_words(
    oracle: &impl Oracle,
    is_member: impl Fn(&Word) -> bool,
    length: usize,
) -> Result<(), Fault> {
    for weight in [2, 3, length - 2] {
        check_listing(oracle, &is_member, length, weight)?;
    }
    check_stretches(oracle, is_member, length, length / 2, &[])
}

#[test]
fn all() -> Result<(), Fault> {
    conforms(All, |_| true)
}

#[rstest]
fn inversions(#[values(0, 1, 7, 40, usize::MAX)] most: usize) -> Result<(), Fault> {
    conforms(Inversions::new(most), |word| definitions::inversions(word, most))
}

#[rstest]
fn transpositions(#[values(0, 1, 3, usize::MAX)] most: usize) -> Result<(), Fault> {
    conforms(Transpositions::new(most), |word| definitions::transpositions(word, most))
}

#[rstest]
fn avoid(#[values(0, 1, 2, 4, usize::MAX)] run: usize) -> Result<(), Fault> {
    conforms(Avoid::new(run), |word| definitions::avoid(word, run))
}

#[test]
fn reversible() -> Result<(), Fault> {
    conforms(Reversible, definitions::reversible)?;
    for half in [16, 32, 33, 64, 65] {
        let start: Word = (0..half).map(|index| index % 5 < 2).collect();
        let palindrome: Word = start.letters().chain(start.letters().rev()).collect();
        check_stretches(
            &Reversible,
            definitions::reversible,
            2 * half,
            2 * start.weight(),
            &[palindrome],
        )?;
    }
    for (length, count) in REVERSIBLE.into_iter().enumerate() {
        assert_eq!(Reversible.words(length)?.count(), Ok(count));
    }
    let rows = (0..=11).map(|length| Reversible.words(length)?.count_by_weight::<u64>());
    assert_eq!(rows.collect::<Result<Vec<_>, _>>()?.concat(), REVERSIBLE_BY_WEIGHT);
    Ok(())
}

#[test]
fn at_least_every_short_bound() -> Result<(), Fault> {
    for length in 0..=7 {
        for bound in All.words(length)? {
            check_oracle(
                &AtLeast::new(bound.clone()),
                |word| definitions::at_least(word, &bound),
                length,
            )?;
        }
    }
    Ok(())
}

#[rstest]
fn at_least(
    #[values("0", "01", "1", "1100101", "0001011", "11110000000000000")] pattern: &str,
    #[values(16, 18, 22, 26, 33, 64, 65, 129)] length: usize,
) -> Result<(), Fault> {
    let bound: Word = pattern.parse::<Word>()?.letters().cycle().take(length).collect();
    let (oracle, is_member) =
        (AtLeast::new(bound.clone()), |word: &Word| definitions::at_least(word, &bound));
    if length <= 18 {
        return check_oracle(&oracle, is_member, length);
    }
    check_stretches(&oracle, is_member, length, bound.weight(), std::slice::from_ref(&bound))?;
    long_words(&oracle, is_member, length)
}

#[rstest]
fn knapsack(
    #[values(0, 30, 200, u64::MAX)] capacity: u64,
    #[values(|item| item / 3, |item| item * item, |item| u64::MAX / 4 + item)] size: fn(u64) -> u64,
) -> Result<(), Fault> {
    for length in [0, 1, 5, 16, 18, 22, 26, 33, 65] {
        let sizes: Vec<_> = (0..length as u64).map(size).collect();
        let oracle = Knapsack::new(capacity, sizes.clone())?;
        let is_member = |word: &Word| definitions::knapsack(word, capacity, &sizes);
        if length <= 18 {
            check_oracle(&oracle, is_member, length)
        } else {
            long_words(&oracle, is_member, length)
        }?;
    }
    Ok(())
}

#[rstest]
#[case(&[])]
#[case(&[0])]
#[case(&[2, 3])]
#[case(&[9, 4, 70])]
#[case(&[1, 1])]
#[case(&[2, 5, 9, 10, 17, 30])]
#[case(&[40, usize::MAX])]
fn bounded(#[case] bounds: &[usize]) -> Result<(), Fault> {
    conforms(Bounded::new(bounds.to_vec()), |word| definitions::bounded(word, bounds))
}

#[test]
fn unions_and_intersections_conform() -> Result<(), Fault> {
    let (few, short_runs) = (Inversions::new(30), Avoid::new(3));
    let is_few = |word: &Word| definitions::inversions(word, 30);
    check_oracle(
        &few.intersection(short_runs),
        |word| is_few(word) && definitions::avoid(word, 3),
        18,
    )?;
    check_oracle(&few.union(short_runs), |word| is_few(word) || definitions::avoid(word, 3), 18)?;
    check_oracle(&few.union(Reversible), |word| is_few(word) || definitions::reversible(word), 17)
}

#[test]
fn bad_parameters_are_refused() -> Result<()> {
    assert!(Knapsack::new(5, [1, 3, 2]).unwrap_err().to_string().contains("2 follows 3"));
    let wrong_length = Err(Error::WrongLength { expected: 2, found: 3 });
    assert_eq!(Knapsack::new(5, [1, 2])?.words(3).map(drop), wrong_length);
    assert_eq!(AtLeast::new("10".parse()?).contains(&"100".parse()?).map(drop), wrong_length);
    Ok(())
}

#[test]
fn combinations_at_their_extremes() -> Result<()> {
    assert!(All.words(0)?.into_iter().eq([Word::default()]));
    assert_eq!(All.words(3)?.weight(5).unrank(0_u8), Err(Error::RankOutOfRange));
    assert_eq!(All.words(500)?.weight(2).fold(0, |words, _| words + 1), Ok(124_750));
    assert_eq!(All.words(68)?.weight(34).count::<u128>(), Ok(28_453_041_475_240_576_740));
    assert_eq!(All.words(68)?.weight(34).count::<u64>(), Err(Error::Overflow));

    let listing = All.words(200)?.weight(100);
    let first_ten: Vec<_> = listing.iter().take(10).collect();
    assert_eq!(listing.unrank(1_u8)?, first_ten[1]);
    for rank in [0_u8.into(), 1_u8.into(), listing.count::<BigUint>()? - 1_u8] {
        assert_eq!(listing.rank(&listing.unrank(rank.clone())?), Ok(rank));
    }
    Ok(())
}

#[test]
fn a_deep_tree_needs_no_call_stack() {
    let first = || All.words(2000).unwrap().weight(1000).iter().next().unwrap().to_string();
    let word =
        std::thread::Builder::new().stack_size(64 << 10).spawn(first).unwrap().join().unwrap();
    assert_eq!(word, format!("0{}{}", "1".repeat(1000), "0".repeat(999)));
}

#[test]
fn palindromes_conform_and_are_ranked_at_any_length() -> Result<(), Fault> {
    let (oracle, is_member) = (bubble_catalog::Palindromes, bubble_verify::definitions::palindrome);
    check_oracle(&oracle, is_member, 17)?;
    check_stretches(&oracle, is_member, 131, 61, &[])?;
    let (listing, far) = (oracle.words(200)?, 1_u128 << 99);
    assert_eq!(listing.count(), Ok(2 * far));
    let word = listing.unrank(far)?;
    assert!(is_member(&word) && listing.rank(&word) == Ok(far));
    Ok(())
}
