//! The exact methods: each on small cases against the definition, and at the sizes that it is for.

use std::collections::HashMap;

use bubble_core::{BigUint, Error, Order, Progress, Result, Shard, Statistic, Verb, Way};
use bubble_languages::{AnyListing, CountOptions, CountPlan, Language};
use rstest::rstest;

use crate::patterns::{choice, listing};
use crate::verbs::solver_first;

/// The words that pass the test of single words, which knows no method.
fn members(text: &str, letters: &str, length: usize, content: &[usize]) -> Result<Vec<Vec<u8>>> {
    let (language, choice) = (text.parse::<Language>()?, choice(letters, content)?);
    let all = listing("all", letters, length, content)?;
    all.words()
        .filter(|word| word.as_ref().is_ok_and(|word| choice.contains(&language, word) == Ok(true)))
        .collect()
}

fn draw(listing: &AnyListing, count: usize) -> Result<Vec<Vec<u8>>> {
    listing.samples(count, 1, false, false)?.collect()
}

/// Fails unless the draws have only these words, and pass Pearson's test within five standard deviations.
pub(crate) fn assert_uniform(listing: &AnyListing, words: &[Vec<u8>]) -> Result<()> {
    const DRAWS_PER_WORD: usize = 60;
    assert!((5..1000).contains(&words.len()), "the case has {} words", words.len());
    let mut times = HashMap::<_, f64>::from_iter(words.iter().map(|word| (word.clone(), 0.0)));
    for word in draw(listing, DRAWS_PER_WORD * words.len())? {
        *times.get_mut(&word).expect("a sample is a member") += 1.0;
    }
    let expected = DRAWS_PER_WORD as f64;
    let statistic: f64 = times.values().map(|times| (times - expected).powi(2) / expected).sum();
    let freedom = words.len() as f64 - 1.0;
    assert!(
        statistic < freedom + 5.0 * (2.0 * freedom).sqrt(),
        "chi-squared is {statistic} for {freedom}"
    );
    Ok(())
}

#[rstest]
#[case("max-run:1", "abcd", 0, &[3, 2, 2, 1], Way::Runs)]
#[case("max-run:2", "abc", 0, &[4, 3, 1], Way::Runs)]
#[case("max-run:3 & runs:a:2..", "abcd", 0, &[5, 0, 3, 2], Way::Runs)]
#[case("max-run:2 & necklace", "abc", 0, &[4, 3, 2], Way::RejectionFromPart)]
#[case("!/.*a.?a.*/", "abcd", 0, &[2, 2, 2, 1], Way::MergedLetters)]
#[case("without:ab & without:ca", "abcd", 4, &[], Way::MergedLetters)]
#[case("without:aa & occurs:bc:5..6", "abcd", 6, &[], Way::RejectionFromPart)]
#[case("max-run:2 & occurs:a:1..2 & occurs:b:4..", "abc", 7, &[], Way::RejectionFromPart)]
#[case("without:cc & total:8..12:-1,0,3", "abc", 6, &[], Way::RejectionFromPart)]
#[case("palindrome & without:11", "01", 19, &[], Way::Halves)]
#[case("palindrome & without:ab & occurs:c:2..3", "abcd", 9, &[], Way::Halves)]
#[case("palindrome & !/.*a.a.*/", "abc", 0, &[4, 4, 3], Way::Halves)]
#[case("shuffle-of:2:abacabcbbca", "abc", 11, &[], Way::EulerPaths)]
#[case("shuffle-of:3:00101101001110", "01", 14, &[], Way::EulerPaths)]
#[case("balanced:2", "abc", 10, &[], Way::EulerPaths)]
#[case("balanced:2", "01", 0, &[7, 6], Way::EulerPaths)]
#[case("balanced-changes", "abc", 7, &[], Way::EulerPaths)]
#[case("balanced:2 & max-run:3", "01", 13, &[], Way::RejectionFromPart)]
fn each_sampler_is_uniform(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
    #[case] way: Way,
) -> Result<()> {
    let length = length.max(content.iter().sum());
    let listing = solver_first(listing(text, letters, length, content)?);
    assert_eq!(listing.explain(Verb::Sample)?.way(), way);
    assert_uniform(&listing, &members(text, letters, length, content)?)
}

#[rstest]
#[case("max-run:2 & runs:b:2..", "abcd", &[4, 4, 0, 3], Way::Runs)]
#[case("!/.*a.{0,2}a.*/", "abcd", &[3, 2, 2, 2], Way::MergedLetters)]
#[case("necklace & circular(without:ab,cc)", "abc", &[4, 4, 4], Way::Burnside)]
#[case("lyndon & circular(without:010) & occurs:1:..7", "01", &[], Way::Burnside)]
#[case("bracelet & circular(max-run:2) & sum:8..14", "abc", &[], Way::Burnside)]
#[case("bracelet & circular(without:aba)", "abc", &[6, 4, 2], Way::Burnside)]
#[case("bracelet & !circular(without:111)", "01", &[7, 5], Way::Burnside)]
#[case("reversible & max-run:2", "01", &[], Way::Burnside)]
#[case("palindrome & without:ab & occurs:c:2..", "abc", &[], Way::Halves)]
#[case("shuffle-of:2:abacabcbbca", "abc", &[], Way::EulerPaths)]
#[case("balanced:3", "01", &[], Way::EulerPaths)]
fn each_count_is_that_of_the_definition(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] content: &[usize],
    #[case] way: Way,
) -> Result<()> {
    let total: usize = content.iter().sum();
    let mut all_words = 0;
    for length in if total > 0 { total..=total } else { 1..=11 } {
        let listing = solver_first(listing(text, letters, length, content)?);
        let words = members(text, letters, length, content)?.len();
        assert_eq!(
            (listing.explain(Verb::Count)?.way(), listing.count()?),
            (way, words.into()),
            "n = {length}"
        );
        all_words += words;
    }
    assert!(all_words > 10);
    Ok(())
}

fn fibonacci(index: usize) -> BigUint {
    (0..index)
        .fold((BigUint::ZERO, BigUint::from(1_u8)), |(own, next), _| (next.clone(), own + next))
        .0
}

#[test]
fn counts_at_real_sizes_match_published_figures_and_formulas() -> Result<()> {
    let count =
        |text, letters, length, content: &[usize]| listing(text, letters, length, content)?.count();
    // By the formula of OEIS A000358: the mean of the Lucas numbers L(gcd(k, n)) over k from 1 to n.
    assert_eq!(
        count("necklace & circular(without:11)", "01", 100, &[])?,
        7_920_708_398_765_164_031_u64.into()
    );
    // The half has no 11 and ends in a 0.
    assert_eq!(count("palindrome & without:11", "01", 200, &[])?, fibonacci(101));
    // Only the alternating words are left if one letter has more than all the others together.
    let between = listing("all", "bcdef", 100, &[20; 5])?.count()?;
    assert_eq!(count("max-run:1", "abcdef", 201, &[101, 20, 20, 20, 20, 20])?, between);
    // De Bruijn's count of cycles, (K!)^(K^(n-1)) / K^n, each of which can be written out from K^n places.
    assert_eq!(count("balanced:3", "ACGT", 66, &[])?, BigUint::from(24_u8).pow(16));
    // The 3s stand apart by five letters or more, and the others anywhere.
    let others = listing("all", "12456789", 200, &[25; 8])?.count()?;
    let places: BigUint = bubble_core::binomial(225 - 5 * 24, 25)?;
    assert_eq!(count("!/.*3.{0,4}3.*/", "123456789", 225, &[25; 9])?, places * others);
    Ok(())
}

#[rstest]
#[case("max-run:1", "0123456789", 500, &[50; 10])]
#[case("max-run:2", "abc", 300, &[150, 90, 60])]
#[case("!/.*3.{0,4}3.*/", "123456789", 225, &[25; 9])]
#[case("without:CG,TA,GGG", "ACGT", 400, &[100; 4])]
#[case("max-run:5 & without:GGTCTC,GAGACC & occurs:GC:600..620", "ACGT", 2000, &[])]
#[case("palindrome & without:11", "01", 200, &[])]
#[case("balanced:2 & max-run:3", "abcdefgh", 321, &[])]
fn words_of_real_sizes_are_drawn(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
) -> Result<()> {
    let words = draw(&listing(text, letters, length, content)?, 2)?;
    assert_ne!(words[0], words[1]);
    for word in words {
        assert!(word.len() == length && choice(letters, content)?.contains(&text.parse()?, &word)?);
    }
    Ok(())
}

#[rstest]
#[case("necklace & without:0110", "01", 200, &[], "'without:0110': 'necklace' has a formula only beside circular")]
#[case("bracelet & circular(without:abc)", "abc", 90, &[], "'circular(without:abc)': 'bracelet' has a formula only")]
#[case("max-run:1 & without:01,23,45,67", "01234567", 400, &[50; 8], "'without:01,23,45,67', which tells 8 kinds")]
#[case("balanced:2 & without:aba", "abcd", 161, &[], "'without:aba', for which each word of 'balanced:2'")]
fn a_refusal_names_the_costly_part(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
    #[case] advice: &str,
) -> Result<()> {
    let refusal = listing(text, letters, length, content)?.count();
    assert!(
        matches!(&refusal, Err(Error::TooLarge(reason)) if reason.contains(advice)),
        "{refusal:?}"
    );
    Ok(())
}

#[test]
fn long_euler_paths_are_listed_and_ranked_with_no_dead_end() -> Result<()> {
    let designs = listing("balanced:2", "abcde", 101, &[])?.order(Order::Lex);
    let middle = designs.count()? / 2_u8;
    let word = designs.unrank_each(std::slice::from_ref(&middle))?.remove(0).unwrap();
    let next = designs.clone().after(&word)?.words().take(50).collect::<Result<Vec<_>>>()?;
    let ranks = Vec::from_iter((1..=50_u8).map(|offset| Some(&middle + offset)));
    assert_eq!(designs.rank_each(&next)?, ranks);
    Ok(())
}

#[rstest]
fn the_counts_of_shards_are_those_of_their_listings(
    #[values(false, true)] dual: bool,
) -> Result<()> {
    let language = "balanced:2 & without:00000".parse::<Language>()?;
    let mut choice = choice("01", &[])?;
    (choice.dual, choice.order) = (dual, Order::Lex);
    for number in 1..=3 {
        let mut options = CountOptions::new(Statistic::WordsByWeight);
        options.shard = Shard::new(number, 3)?;
        let mut expected = vec![BigUint::ZERO; 26];
        for word in choice.listing(&language, 25)?.shard(options.shard).words() {
            expected[word?.into_iter().map(usize::from).sum::<usize>()] += 1_u8;
        }
        let plan = CountPlan::new(&language, &choice, 25, options, &Progress::new())??;
        assert_eq!(plan.run(None, |_| Ok::<_, Error>(()))?.sums, expected);
        assert!(expected[12] > 1000_u32.into());
    }
    Ok(())
}
