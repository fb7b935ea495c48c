//! Each language against its definition, and against published counts.

use std::collections::HashSet;

use bubble_multiset::*;
use bubble_verify::multiset::{
    Fault, ShiftCheck, check_fast_path, check_listing, check_oracle, definitions as defined,
};
use rstest::rstest;

type Definition = fn(&[u8]) -> bool;

fn language(name: &str) -> (AnyOracle, Definition) {
    match name {
        "all" => (AnyOracle::new(All), |_| true),
        "necklace" => (AnyOracle::new(Necklaces), defined::necklace),
        "lyndon" => (AnyOracle::new(Lyndon), defined::lyndon),
        "prenecklace" => (AnyOracle::new(Prenecklaces), defined::prenecklace),
        "bracelet" => (AnyOracle::new(Bracelets), defined::bracelet),
        "palindrome" => (AnyOracle::new(Palindromes), defined::palindrome),
        "pnw" => (AnyOracle::new(PrefixNormal), defined::prefix_normal),
        "lukasiewicz" => (AnyOracle::new(Lukasiewicz), defined::lukasiewicz),
        "and" => (PrefixNormal.intersection(Lyndon.negation()), |word| {
            defined::prefix_normal(word) && !defined::lyndon(word)
        }),
        "or" => (Lukasiewicz.union(Bracelets), |word| {
            defined::lukasiewicz(word) || defined::bracelet(word)
        }),
        "test" => (from_membership(defined::necklace), defined::necklace),
        _ => panic!("no language is named {name}"),
    }
}

fn digits(text: &str) -> Vec<Vec<u8>> {
    text.split(' ').map(|word| word.bytes().map(|digit| digit - b'0').collect()).collect()
}

#[rstest]
fn every_short_word(
    #[values(
        "all",
        "necklace",
        "lyndon",
        "prenecklace",
        "bracelet",
        "palindrome",
        "pnw",
        "lukasiewicz"
    )]
    name: &str,
) -> Result<(), Fault> {
    let (oracle, definition) = language(name);
    check_oracle(oracle.clone(), definition, 4, 9)?;
    check_oracle(oracle.clone(), definition, 1, 3)?;
    check_oracle(oracle, definition, 9, 4)
}

#[rstest]
fn every_short_word_of_a_combination(
    #[values("and", "or", "test")] name: &str,
) -> Result<(), Fault> {
    let (oracle, definition) = language(name);
    check_oracle(oracle, definition, 4, 7)
}

/// Long, sparse and many-lettered contents reach each kernel, and ties that run far into the suffix.
#[rstest]
fn longer_words_at_each_level(
    #[values(
        "all",
        "necklace",
        "lyndon",
        "prenecklace",
        "bracelet",
        "pnw",
        "lukasiewicz",
        "and",
        "or"
    )]
    name: &str,
) -> Result<(), Fault> {
    let (oracle, definition) = language(name);
    let mut high = [0; 256];
    (high[3], high[200], high[255]) = (4, 3, 2);
    for content in
        [&[5, 2, 3, 1][..], &[2, 30, 2], &[2, 0, 1, 60], &[130, 1, 1], &[4, 7, 0, 2], &high]
    {
        check_listing(oracle.clone(), definition, Contents::of(content)?)?;
    }
    for content in [&[7, 7, 7][..], &[12, 6, 4, 4], &[1, 2, 1, 2, 1, 2, 1, 2, 3], &[4, 50, 4]] {
        let listing = oracle.clone().words(content)?;
        if name != "lukasiewicz" || listing.count::<BigUint>()? != BigUint::ZERO {
            let start = listing.samples(content.len() as u64)?.next().unwrap()?;
            assert!(definition(&start));
            check_fast_path(&listing.clone().after(&start)?, 10_000)?;
            check_fast_path(&listing.order(Order::CoLex).reversed().after(&start)?, 3000)?;
        }
    }
    Ok(())
}

#[rstest]
#[case("all", true)]
#[case("necklace", true)]
#[case("lyndon", true)]
#[case("prenecklace", true)]
#[case("lukasiewicz", true)]
#[case("pnw", false)]
#[case("bracelet", false)]
#[case("palindrome", false)]
fn which_are_shift_gray_codes(#[case] name: &str, #[case] is_gray: bool) -> Result<()> {
    let mut check = ShiftCheck::new();
    language(name).0.words_over(4, 9)?.visit(|word| check.push(word))?;
    assert_eq!((check.first_jump().is_none(), check.is_cyclic()), (is_gray, is_gray));
    Ok(())
}

#[test]
fn the_order_is_that_of_the_shift_rule() -> Result<()> {
    let expected = digits("0211 2011 1201 0121 1021 2101 1210 1120 0112 1012 1102 2110");
    assert_eq!(Vec::from_iter(All.words(&[1, 2, 1])?), expected);
    let words = Vec::from_iter(Lukasiewicz.words(&[3, 1, 1, 1])?);
    assert_eq!((words.len(), &words[..5]), (30, &digits("302100 230100 203100 320100 302010")[..]));
    Ok(())
}

/// The figures of Sage, of Sawada's fixed-content program and of FXT. A filter hides the formula.
#[test]
fn published_counts() -> Result<()> {
    for (content, count) in
        [(&[2, 3, 2][..], 30_u64), (&[7, 7, 7], 19_003_476), (&[5, 5, 5, 5], 586_637_256)]
    {
        assert_eq!(Necklaces.words(content)?.count(), Ok(count));
    }
    assert_eq!(Necklaces.intersection(All).words(&[7, 7, 7])?.count(), Ok(19_003_476_u64));
    assert_eq!(Necklaces.words_over(3, 20)?.count(), Ok(174_342_216_u64));
    let normal = (1..=8).map(|length| PrefixNormal.words_over(3, length)?.count::<u64>());
    assert_eq!(normal.collect::<Result<Vec<_>>>()?, [3, 6, 14, 31, 77, 180, 460, 1133]);
    Ok(())
}

#[test]
fn formulas_and_keys_agree_on_long_words() -> Result<()> {
    for contents in
        [Contents::of(&[20, 5, 10, 5])?, Contents::over(4, 24)?, Contents::over(30, 16)?]
    {
        let [by_formula, by_keys] =
            [AnyOracle::new(Lukasiewicz), Lukasiewicz.intersection(Lukasiewicz)].map(|oracle| {
                Listing::new(oracle, contents.clone())?.walk_limit(0).count::<u128>()
            });
        assert_eq!(by_formula?, by_keys?);
    }
    Ok(())
}

#[rstest]
fn a_universal_cycle_has_each_window_once(
    #[values(&[2, 1, 1][..], &[2, 2, 2], &[0, 3], &[1], &[1, 1, 1, 1, 1], &[4, 0, 2, 2], &[3, 3, 3])]
    content: &[usize],
) -> Result<()> {
    let (cycle, all) = (Vec::from_iter(universal_cycle(content)?), All.words(content)?);
    let window = |start| {
        Vec::from_iter(cycle.iter().cycle().skip(start).take(all.word_length() - 1).copied())
    };
    let shortened =
        HashSet::<Vec<u8>>::from_iter(all.iter().map(|word| word[..word.len() - 1].to_vec()));
    assert_eq!((cycle.len(), (0..cycle.len()).map(window).collect()), (shortened.len(), shortened));
    Ok(())
}

#[test]
fn canonical_forms_are_the_largest_of_their_kind() -> Result<()> {
    for word in All.words_over(3, 7)? {
        let turns = Vec::from_iter((0..7).map(|start| [&word[start..], &word[..start]].concat()));
        let mirrored = turns.iter().map(|turn| Vec::from_iter(turn.iter().rev().copied()));
        assert_eq!(Some(&necklace_of(&word)), turns.iter().max());
        assert_eq!(Some(bracelet_of(&word)), mirrored.chain(turns.clone()).max());
    }
    Ok(())
}
