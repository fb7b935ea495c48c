//! Jobs that share one table: thousands of ranks, the counts of many lengths, and sums of critical prefixes.

use bubble_core::{BigUint, Error, Order, Progress, Result, Statistic};
use bubble_languages::{Choice, CountOptions, CountPlan, Language, Span};
use rstest::rstest;

use crate::patterns::{choice, listing};

fn sums(
    language: &Language,
    choice: &Choice,
    length: usize,
    statistic: Statistic,
) -> Result<Vec<BigUint>> {
    let plan =
        CountPlan::new(language, choice, length, CountOptions::new(statistic), &Progress::new())??;
    Ok(plan.run(None, |_| Ok::<_, Error>(()))?.sums)
}

/// The words that pass the test of single words, as they come out.
fn members(language: &Language, choice: &Choice, length: usize) -> Result<Vec<Vec<u8>>> {
    let all = choice.listing(&"all".parse()?, length)?.words().collect::<Result<Vec<_>>>()?;
    Ok(all.into_iter().filter(|word| choice.contains(language, word) == Ok(true)).collect())
}

#[rstest]
#[case("dyck | avoid:2", "01", 12, &[])]
#[case("without:ab,cc", "abc", 7, &[])]
#[case("max-run:2", "abcd", 8, &[2, 3, 0, 3])]
fn thousands_of_ranks_are_those_of_the_listing(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
    #[values(Order::Lex, Order::CoolLex, Order::CoLex)] order: Order,
    #[values(false, true)] is_turned: bool,
) -> Result<()> {
    let language = text.parse::<Language>()?;
    let mut choice = choice(letters, content)?;
    (choice.order, choice.dual, choice.reversed) =
        (order, is_turned, is_turned && order != Order::CoLex);
    let words = members(&language, &choice, length)?;
    let chosen = choice.listing(&language, length)?;
    let asked = listing("all", letters, length, &[])?.words().collect::<Result<Vec<_>>>()?;
    let expected =
        asked.iter().map(|word| words.iter().position(|own| own == word).map(BigUint::from));
    assert!(
        chosen
            .rank_each(&asked[..asked.len().min(5000)])?
            .into_iter()
            .zip(expected)
            .all(|(found, expected)| found == expected)
    );
    let found = chosen.unrank_each(&Vec::from_iter((0..2500_u32).map(BigUint::from)))?;
    assert!(found.iter().map(Option::as_ref).eq((0..2500).map(|rank| words.get(rank))));
    Ok(())
}

#[rstest]
#[case("max-run:2 & both-strands(without:aab) & occurs:c:2..", "abc", None)]
#[case("total:0..1:-1,0,2 | circular(without:ab)", "abc", None)]
#[case("both-strands(/a.*/) & !matches:/b.b/:1", "abc", None)]
#[case("drawn-from:aabbbcc & sorted", "abc", None)]
#[case("without:11 | dyck", "01", None)]
#[case("runs:x:2..3", "xy", Some("2..4"))]
fn the_counts_of_many_lengths_are_those_of_the_definition(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] weights: Option<&str>,
    #[values(false, true)] dual: bool,
) -> Result<()> {
    let language = text.parse::<Language>()?;
    let mut choice = choice(letters, &[])?;
    (choice.weights, choice.dual) = (weights.map(str::parse::<Span>).transpose()?, dual);
    for length in [6, 0, 1, 2, 3, 4, 5, 6, 7, 8, 3] {
        let expected = members(&language, &choice, length)?.len();
        assert_eq!(
            sums(&language, &choice, length, Statistic::Words)?,
            [expected.into()],
            "n = {length}"
        );
    }
    Ok(())
}

#[rstest]
#[case("without:11", "01", 14, &[])]
#[case("runs:0:2..3", "01", 13, &[8, 5])]
#[case("without:ab,cc", "abc", 8, &[])]
#[case("max-run:2", "abcd", 8, &[2, 3, 1, 2])]
fn critical_prefixes_of_patterns_are_those_of_the_definition(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
    #[values(false, true)] dual: bool,
) -> Result<()> {
    let language = text.parse::<Language>()?;
    let mut choice = choice(letters, content)?;
    choice.dual = dual;
    let words = members(&language, &choice, length)?;
    let critical = |word: &Vec<u8>| {
        1 + choice.translate(word).windows(2).take_while(|pair| pair[0] >= pair[1]).count()
    };
    let expected = [words.len(), words.iter().map(critical).sum()].map(BigUint::from);
    assert_eq!(sums(&language, &choice, length, Statistic::CriticalPrefixes)?, expected);
    Ok(())
}
