//! Names and expressions, and the languages that they stand for.

use bubble_languages::{Language, Registry};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;

#[rstest]
#[case("Prefix-Normal Words", "pnw")]
#[case("NECKLACES", "necklace")]
#[case("lyndon_words", "lyndon")]
#[case("pre-necklaces", "prenecklace")]
#[case("dyck-words : 2", "dyck")]
#[case("combinations", "all")]
#[case("unit-interval-graphs", "unit-interval")]
#[case("inversion:3", "inversions:3")]
#[case("knapsack: 6: 1, 2", "knapsack:6:1,2")]
#[case("pnw|dyck&avoid:2", "pnw | dyck & avoid:2")]
#[case("((pnw|dyck))&(avoid:2)", "(pnw | dyck) & avoid:2")]
#[case("! pnw&!(dyck|palindromes)", "!pnw & !(dyck | palindrome)")]
#[case("Max Run: 02|without: 1 1,\\&", r"max-run:2 | without:11,\&")]
#[case("!/0|1/&circular( sum:1..=2|/[/]/ )", "!/0|1/ & circular(sum:1..2 | /[/]/)")]
#[case("!!(pnw|dyck)&bracelets", "(pnw | dyck) & bracelet")]
fn spellings_lead_to_one_form(#[case] text: &str, #[case] form: &str) {
    assert_eq!(text.parse::<Language>().map(|language| language.to_string()), Ok(form.into()));
}

/// A new entry is checked by this alone: its oracle against its definition, and its names.
#[test]
fn each_shipped_family_is_its_definition() {
    let registry = Registry::shipped();
    for family in registry.families() {
        let language = registry.parse(family.sample().unwrap()).unwrap();
        assert!(language.to_string().starts_with(family.name()), "{language}");
        let checked =
            bubble_verify::check_oracle(language.oracle(), |word| language.defines(word), 12);
        assert_eq!(checked, Ok(()), "{language}");
    }
}

fn survives(text: &str) -> Result<(), TestCaseError> {
    let Ok(language) = text.parse::<Language>() else { return Ok(()) };
    let again: Language = language.to_string().parse()?;
    prop_assert_eq!(again.to_string(), language.to_string());
    let count = |own: &Language| own.words(4).and_then(|words| words.count::<u64>()).ok();
    prop_assert_eq!(count(&again), count(&language));
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 4000, ..Default::default() })]

    #[test]
    fn any_text_is_refused_or_survives_printing(
        text in r"(!?\(?(pnw|dyck|all|bounded|knapsack|at-least|\PC?)(:[0-9,]{0,3}){0,2}\)?[&|]?){1,4}",
    ) {
        survives(&text)?;
    }

    #[test]
    fn so_does_any_pattern(
        text in r"(!?(circular)?\(?(/[01/\\|()\[\]*{}?é ]{0,5}/|(without|runs|sum|max-run|drawn-from)(:[01,.=\\& é]{0,4}){1,2})\)?[&|]?){1,2}",
    ) {
        survives(&text)?;
    }
}
