//! Calls that would answer another question: each gives the right words, or an error.

use bubble_core::{Error, Oracle, Result, Verb};
use bubble_languages::{Choice, Language, Span};
use rstest::rstest;

use crate::patterns::{choice, listing};

#[track_caller]
fn assert_refused<T>(result: Result<T>, cause: &str) {
    let error = result.err().expect("it should be refused");
    assert!(matches!(&error, Error::BadParameter(text) if text.contains(cause)), "{error}");
}

/// The Motzkin numbers, OEIS A001006.
#[test]
fn an_oracle_serves_other_lengths_than_its_first() -> Result<()> {
    let oracle = "dyck & without:111".parse::<Language>()?.words(6)?.oracle().clone();
    for (length, words) in [(8, 9), (4, 2), (6, 4), (12, 51)] {
        assert_eq!(oracle.clone().words(length)?.iter().count(), words);
    }
    let fixed = "at-least:0110 & without:111".parse::<Language>()?.words(4)?.oracle().clone();
    assert_refused(fixed.words(5), "4 letters, not 5");
    Ok(())
}

#[rstest]
#[case("ACGT", &[])]
#[case("01", &[2, 2])]
#[case("abc", &[2, 1, 1])]
fn a_weight_that_is_set_late_is_checked(
    #[case] letters: &str,
    #[case] content: &[usize],
) -> Result<()> {
    let (mut choice, all) = (choice(letters, content)?, "all".parse()?);
    choice.weights = Some(1.into());
    assert_refused(choice.listing(&all, 4), "a weight counts the 1s");
    assert_refused(choice.contains(&all, &[0, 0, 0, 1]), "a weight counts the 1s");
    Ok(())
}

#[test]
fn a_binary_content_needs_no_weight() -> Result<()> {
    let mut choice = choice("01", &[2, 2])?;
    choice.weights = None;
    assert_eq!(choice.listing(&"all".parse()?, 4)?.words().count(), 6);
    Ok(())
}

#[rstest]
#[case("ACGT", b"GATT")]
#[case("01", b"0110")]
#[case("ACGT", &[0, 1, 4, 0])]
fn a_letter_outside_the_alphabet_is_an_error(
    #[case] letters: &str,
    #[case] word: &[u8],
) -> Result<()> {
    let (listing, cause) = (listing("necklace", letters, 4, &[])?, "outside the alphabet");
    assert_refused(listing.contains(word), cause);
    assert_refused(listing.rank_each(&[word.to_vec()]), cause);
    assert_refused(listing.explain(Verb::Rank(word)), cause);
    assert_refused(listing.after(word), cause);
    assert_refused(choice(letters, &[])?.contains(&"necklace".parse()?, word), cause);
    assert_refused(choice(letters, &[])?.canonical(&"necklace".parse()?, word), cause);
    Ok(())
}

#[rstest]
fn binary_words_of_a_larger_alphabet_are_refused(
    #[values("without:AA", "circular(necklace)")] text: &str,
) -> Result<()> {
    let language = text.parse::<Language>()?.over(&"ACGT".parse()?, false)?;
    assert_refused(language.words(3), "`Choice::listing`");
    Ok(())
}

#[rstest]
#[case("2..", 11)]
#[case("..1", 5)]
#[case(" .. 4", 16)]
fn a_range_of_weights_may_lack_an_end(#[case] text: &str, #[case] words: usize) -> Result<()> {
    let (mut choice, weights) = (Choice::default(), text.parse::<Span>()?);
    choice.weights = Some(weights);
    assert_eq!(choice.listing(&"all".parse()?, 4)?.words().count(), words);
    assert_eq!(weights.to_string().parse(), Ok(weights));
    assert_refused("..".parse::<Span>(), "a range such as");
    Ok(())
}

#[rstest]
#[case("ab\tc", r"letter 3, '\t', cannot be printed")]
#[case("abca", "letter 4, 'a', is repeated")]
fn a_bad_letter_is_named(#[case] letters: &str, #[case] cause: &str) {
    assert_refused(choice(letters, &[]), cause);
}
