//! `Census` against the definition of prefix normal words and against published counts.

use bubble_core::{Error, InstructionSet, Result};
use bubble_pnw::Census;
use rstest::rstest;

/// OEIS A194850 for lengths 1 to 50, from the table by Zs. Lipták.
#[rustfmt::skip]
const PUBLISHED: [u128; 50] = [
    2, 3, 5, 8, 14, 23, 41, 70, 125, 218, 395, 697, 1273, 2279, 4185, 7568, 13997, 25500, 47414,
    87024, 162456, 299947, 562345, 1043212, 1962589, 3657530, 6900717, 12910042, 24427486,
    45850670, 86970163, 163756708, 311283363, 587739559, 1119581278, 2119042830, 4044114087,
    7672115686, 14666491263, 27881848053, 53387320308, 101683368015, 194987295463, 372044041333,
    714387630156, 1365311430093, 2625028208055, 5024354246856, 9671642542091, 18538130143103,
];

/// The definition: no window holds more 1s than the prefix of its size. The first letter of `word`
/// is its lowest bit.
fn is_prefix_normal(word: u64, length: usize) -> bool {
    (1..=length).all(|size| {
        let ones = |start: usize| (word >> start & ((1 << size) - 1)).count_ones();
        (1..=length - size).all(|start| ones(start) <= ones(0))
    })
}

/// The prefix normal words of `length` letters that begin with the `from` letters of `head`.
fn extensions(head: u64, from: usize, length: usize) -> Vec<u64> {
    (from..length).fold(vec![head], |words, index| {
        let longer = words.into_iter().flat_map(|word| [word, word | 1 << index]);
        longer.filter(|&word| is_prefix_normal(word, index + 1)).collect()
    })
}

/// The words of one part, as the documentation of `Census` defines it.
fn words_of_part(length: usize, part: usize) -> Option<Vec<u64>> {
    let head_length = if length == 0 { 0 } else { length / 5 + 1 };
    let head =
        (0..1 << head_length).filter(|&head| is_prefix_normal(head, head_length)).nth(part)?;
    Some(extensions(head, head_length, length))
}

fn critical_prefix_length(word: u64, length: usize) -> u128 {
    let ones = word.trailing_ones();
    u128::from(ones + (word >> ones).trailing_zeros()).min(length as u128)
}

/// Each kind of census, with the columns that it must give for `words`.
fn kinds(length: usize, words: &[u64]) -> Result<[(Census, Vec<u128>); 3]> {
    let total = words.len() as u128;
    let mut by_weight = vec![0; length + 1];
    words.iter().for_each(|word| by_weight[word.count_ones() as usize] += 1);
    let critical = words.iter().map(|&word| critical_prefix_length(word, length)).sum();
    Ok([
        (Census::total(length)?, vec![total]),
        (Census::by_weight(length)?, by_weight),
        (Census::critical_prefixes(length)?, vec![total, critical]),
    ])
}

#[test]
fn every_split_and_instruction_set_matches_the_definition() -> Result<()> {
    for length in 0..=18 {
        let words: Vec<u64> = (0..1 << length).filter(|&w| is_prefix_normal(w, length)).collect();
        for (census, expected) in kinds(length, &words)? {
            assert_eq!(census.columns(), expected.len());
            for set in InstructionSet::available() {
                for split in length.div_ceil(2)..=length {
                    let census = census.clone().instruction_set(set).split_at(split)?;
                    assert_eq!(census.count(), expected, "{census:?}");
                }
            }
        }
    }
    Ok(())
}

#[rstest]
fn parts_hold_the_documented_words(
    #[values(0, 1, 2, 4, 5, 10, 19, 25)] length: usize,
) -> Result<()> {
    let mut parts = 0;
    while let Some(words) = words_of_part(length, parts) {
        for (census, expected) in kinds(length, &words)? {
            for set in InstructionSet::available() {
                let census = census.clone().instruction_set(set);
                assert_eq!(census.count_part(parts)?, expected, "part {parts} of {census:?}");
            }
        }
        parts += 1;
    }
    assert_eq!(Census::total(length)?.part_count(), parts);
    Ok(())
}

#[rstest]
#[case(40, 1)]
#[case(50, 1)]
#[case(54, 0)]
#[case(54, 1)]
fn sparse_parts_of_long_words_match_the_definition(
    #[case] length: usize,
    #[case] part: usize,
) -> Result<()> {
    let words = words_of_part(length, part).expect("the part exists");
    for (census, expected) in kinds(length, &words)? {
        assert_eq!(census.count_part(part)?, expected);
    }
    Ok(())
}

#[test]
fn there_is_a_part_for_each_head_at_every_length() -> Result<()> {
    for length in 1..=Census::MAX_LENGTH {
        assert_eq!(Census::total(length)?.part_count() as u128, PUBLISHED[length / 5]);
    }
    Ok(())
}

#[test]
fn counts_match_the_published_terms() -> Result<()> {
    for (length, &expected) in (1..).zip(&PUBLISHED) {
        assert_eq!(Census::total(length)?.count(), [expected], "length {length}");
    }
    Ok(())
}

#[test]
fn all_routes_agree_where_piles_are_large() -> Result<()> {
    let (length, total) = (37, PUBLISHED[36]);
    let by_weight = Census::by_weight(length)?;
    let critical = Census::critical_prefixes(length)?;
    assert_eq!(by_weight.count().iter().sum::<u128>(), total);
    assert_eq!(critical.count()[0], total);
    for census in [by_weight, critical] {
        let expected = census.count();
        for (set, split) in InstructionSet::available().zip(20..) {
            assert_eq!(census.clone().instruction_set(set).split_at(split)?.count(), expected);
        }
    }
    Ok(())
}

#[rstest]
#[case(5, [14, 55])]
#[case(16, [7568, 41440])]
fn known_critical_prefix_sums(#[case] length: usize, #[case] expected: [u128; 2]) -> Result<()> {
    assert_eq!(Census::critical_prefixes(length)?.count(), expected);
    Ok(())
}

#[test]
fn a_length_past_the_limit_is_refused() {
    let limit = Census::MAX_LENGTH.to_string();
    for plan in [Census::total, Census::by_weight, Census::critical_prefixes] {
        for length in [Census::MAX_LENGTH + 1, 500, usize::MAX] {
            assert!(matches!(plan(length), Err(Error::TooLarge(text)) if text.contains(&limit)));
        }
    }
}

#[test]
fn bad_splits_and_parts_are_refused() -> Result<()> {
    let census = Census::total(11)?;
    for split in [0, 5, 12, usize::MAX] {
        assert!(matches!(census.clone().split_at(split), Err(Error::BadParameter(_))));
    }
    for part in [census.part_count(), usize::MAX] {
        assert!(matches!(census.count_part(part), Err(Error::BadParameter(_))));
    }
    Ok(())
}

#[test]
fn a_census_can_be_shared_between_threads() {
    fn shareable<T: Clone + Send + Sync>() {}
    shareable::<Census>();
}
