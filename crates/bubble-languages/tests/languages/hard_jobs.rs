//! Jobs whose plain method takes hours or fills the memory. Each is answered, or refused.

use bubble_core::{BigUint, Error, Order, Result, Verb, binomial};
use bubble_languages::{AnyListing, Language};
use rstest::rstest;

use crate::patterns::{choice, listing};

/// Words are largest rotations, so the longest run of 1s comes first, and only 1^n ends in a 1.
#[rstest]
#[case("lyndon & contains:11111", "01", 60, Some(format!("11111{}", "0".repeat(55))))]
#[case("pnw & contains:1111111", "01", 70, Some(format!("1111111{}", "0".repeat(63))))]
#[case("bracelet & contains:cc", "abc", 50, Some(format!("cc{}", "a".repeat(48))))]
#[case("necklace & /.*01/", "01", 60, None)]
#[case("palindrome & max-run:1", "abc", 60, None)]
#[case("palindrome & /.{40}1.*/", "01", 90, Some(format!("{0}1000000001{0}", "0".repeat(40))))]
fn a_search_gets_past_prefixes_that_have_no_word(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] first: Option<String>,
) -> Result<()> {
    let found =
        listing(text, letters, length, &[])?.order(Order::Lex).words().next().transpose()?;
    assert_eq!(found.map(|word| choice(letters, &[]).unwrap().letters().spell(&word)), first);
    Ok(())
}

/// At these lengths a search stalls long enough to look for dead ends. Cool-lex order has no such search.
#[rstest]
#[case("lyndon & contains:1111111111111", "01", 26)]
#[case("prenecklace & /.*1111111111.{3}/", "01", 26)]
#[case("necklace & /.*cccccc.b/", "abc", 17)]
#[case("pnw & /.{16}111111111.*/", "01", 28)]
#[case("(necklace | pnw) & /.{16}111111111.*/", "01", 26)]
#[case("palindrome & /.{14}(0110|1111).*/ & occurs:1:..12", "01", 32)]
#[case("palindrome & /.{10}aba.*/ & max-run:1", "abc", 27)]
fn no_word_is_lost_with_a_dead_end(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
) -> Result<()> {
    let listing = listing(text, letters, length, &[])?;
    let mut expected = listing.words().collect::<Result<Vec<_>>>()?;
    expected.sort();
    assert!(expected.len() > 10);
    assert!(
        listing.clone().order(Order::Lex).words().map(Result::unwrap).eq(expected.iter().cloned())
    );
    assert!(
        listing
            .order(Order::Lex)
            .reversed()
            .words()
            .map(Result::unwrap)
            .eq(expected.into_iter().rev())
    );
    Ok(())
}

/// A word has no rotation that is a Lyndon word just if it is periodic: 2^12 less OEIS A027375(12).
#[rstest]
#[case("circular(circular(circular(circular(circular(circular(!lyndon))))))", 76)]
#[case("circular(!circular(!circular(!circular(!circular(!circular(!lyndon))))))", 4020)]
fn nested_rotations_are_tested_once(#[case] text: &str, #[case] words: u32) -> Result<()> {
    assert_eq!(listing(text, "01", 12, &[])?.count()?, words.into());
    Ok(())
}

#[test]
fn a_class_is_cut_to_the_alphabet() -> Result<()> {
    assert_eq!(listing(r"/\w{1500}|A*/", "ACGT", 3, &[])?.count()?, 1_u8.into());
    Ok(())
}

#[test]
fn a_word_within_a_rare_pattern_is_sampled() -> Result<()> {
    let listing = listing("necklace & without:0110", "01", 1000, &[])?;
    let word = listing.samples(1, 1, false, false)?.next().unwrap()?;
    assert!((0..1000).all(|at| [&word[at..], &word[..at]].concat() <= word));
    assert!(word.len() == 1000 && !word.windows(4).any(|part| part == [0, 1, 1, 0]));
    Ok(())
}

#[test]
fn long_words_are_counted_by_weight_or_refused() -> Result<()> {
    let language: Language = "without:11".parse()?;
    let counts = language.words(20_000)?.weights(9990..=10_001).count_by_weight::<BigUint>()?;
    assert_eq!(
        counts,
        (9990..=10_001).map(|ones| binomial(20_001 - ones, ones)).collect::<Result<Vec<_>>>()?
    );
    assert!(matches!(
        language.words(65_536)?.count_by_weight::<BigUint>(),
        Err(Error::TooLarge(_))
    ));
    Ok(())
}

#[track_caller]
fn assert_count_is_refused(listing: &AnyListing, cause: &str) {
    for error in [listing.explain(Verb::Count).unwrap_err(), listing.count().unwrap_err()] {
        assert!(matches!(&error, Error::TooLarge(text) if text.contains(cause)), "{error}");
    }
}

#[test]
fn a_content_past_the_limit_is_refused_but_listed() -> Result<()> {
    let deck = listing("max-run:1 & !/.*a.b.*/", "abcdefghijklm", 52, &[4; 13])?;
    assert_count_is_refused(&deck, "the order lex lists the words");
    let deck = deck.order(Order::Lex);
    assert!(deck.explain(Verb::List).is_ok() && deck.words().next().unwrap().is_ok());
    Ok(())
}

#[rstest]
#[case(1000, 20)]
#[case(100, 30)]
fn rotations_with_no_automaton_have_a_lower_limit(
    #[case] words: u32,
    #[case] length: usize,
) -> Result<()> {
    let word = |number: u32| {
        let bits = number.wrapping_mul(2_654_435_761) >> 16;
        String::from_iter(
            (0..8).map(|place| char::from(b"ACGT"[(bits >> (2 * place) & 3) as usize])),
        )
    };
    let text = format!("circular(without:{})", Vec::from_iter((1..=words).map(word)).join(","));
    assert_count_is_refused(&listing(&text, "ACGT", length, &[])?, "limit of 1e10");
    Ok(())
}

/// The estimate is of the whole tree, and only the filter and the start make the words so few.
#[test]
fn too_many_distinct_samples_of_a_small_part_are_refused() {
    let mut choice = crate::patterns::choice("ab", &[4, 16]).unwrap();
    choice.order = bubble_core::Order::Lex;
    let start = Vec::from_iter("bbbbbbbbbbbbbaabbaab".bytes().map(|letter| letter - b'a'));
    let whole = choice.listing(&"!avoid:2 | !without:baab".parse().unwrap(), 20).unwrap();
    let part = whole.filter(|word| word[1] <= word[19]).after(&start).unwrap();
    let words = part.words().count();
    let draw =
        |count| part.samples(count, 49, true, false)?.collect::<bubble_core::Result<Vec<_>>>();
    assert_eq!(draw(words).unwrap().len(), words);
    assert!(matches!(draw(words + 1), Err(bubble_core::Error::BadParameter(_))));
}
