//! Patterns, against plain matching of every word and against known counts.

use std::collections::BTreeMap;

use bubble_core::{BigUint, Error, Oracle, Order, Result, Verb, Way, binomial, from_membership};
use bubble_languages::{AnyListing, Choice, Family, Language, Registry, from_automaton};
use rstest::rstest;

const DNA: &str = "max-run:3 & occurs:GC:90..110 & without:GAATTC,GGATCC";
const ROMAN: &str = "abcdefghijklmnopqrstuvwxyz";

pub(crate) fn choice(letters: &str, content: &[usize]) -> Result<Choice> {
    let content = Some(content.to_vec()).filter(|own| !own.is_empty());
    Choice::default().alphabet(content, None, Some(letters.parse()?))
}

pub(crate) fn listing(
    text: &str,
    letters: &str,
    length: usize,
    content: &[usize],
) -> Result<AnyListing> {
    choice(letters, content)?.listing(&text.parse()?, length)
}

/// The figures are from the definitions, by the formulas named, or from the OEIS.
#[rstest]
#[case::a000045("without:11", "01", 90, &[], "7540113804746346429")]
#[case::a110706("max-run:1", "abc", 30, &[10, 10, 10], "124948668")]
#[case::a000032("circular(without:11)", "01", 80, &[], "52361396397820127")]
#[case::colourings_of_a_cycle("circular(max-run:1)", "abc", 61, &[], "2305843009213693950")]
#[case::a001006("dyck & without:111", "01", 40, &[], "50852019")]
#[case::words_not_matches("/(a|ab)(b|)/", "ab", 2, &[], "1")]
#[case::falling_factorial(&format!("drawn-from:{ROMAN}"), ROMAN, 10, &[], "19275223968000")]
#[case::binomial(&format!("sorted & drawn-from:{ROMAN}"), ROMAN, 13, &[], "10400600")]
#[case::iupac("contains:RNy", "ACGU", 3, &[], "16")]
#[case::short_words_of_a_large_automaton("/.*1.{40}/", "01", 12, &[], "0")]
fn counts_are_the_known_ones(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
    #[case] count: &str,
) -> Result<()> {
    let listing = listing(text, letters, length, content)?;
    assert_eq!(listing.count()?.to_string(), count);
    assert_ne!(listing.explain(Verb::Count)?.way(), Way::Pass);
    Ok(())
}

#[test]
fn each_weight_is_counted() -> Result<()> {
    let counts = "without:11".parse::<Language>()?.words(300)?.count_by_weight::<BigUint>()?;
    let expected = (0..=300).map(|ones| binomial(301 - ones, ones));
    assert_eq!(counts, expected.collect::<Result<Vec<_>>>()?);
    Ok(())
}

/// A jump and the walk from there must agree, and so must the way back.
#[rstest]
#[case(DNA, "ACGT", 200, &[], Order::Lex)]
#[case("max-run:2 & !contains:GAT", "ACGT", 40, &[], Order::CoolLex)]
#[case("max-run:1", "abc", 108, &[36, 36, 36], Order::CoLex)]
#[case("runs:0:2..7 & max-run:7", "01", 300, &[], Order::Cyclic)]
#[case("dyck & without:1111", "01", 200, &[], Order::CoolLex)]
#[case("/.{70}1.*/ & sum:..60", "01", 150, &[], Order::CoolLex)]
#[case(&format!("drawn-from:{ROMAN}aab"), ROMAN, 12, &[], Order::CoolLex)]
#[case(&format!("drawn-from:{ROMAN}aab"), ROMAN, 12, &[], Order::Lex)]
fn long_words_are_ranked(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] content: &[usize],
    #[case] order: Order,
) -> Result<()> {
    let listing = listing(text, letters, length, content)?.order(order).walk_limit(1 << 20);
    let middle = listing.count()? * 3_u8 / 7_u8;
    let ranks = Vec::from_iter([0_u32, 1, 5000].map(|more| &middle + more));
    let words = Vec::from_iter(listing.unrank_each(&ranks)?.into_iter().flatten());
    let later = listing.clone().after(&words[0])?.words().take(5000).collect::<Result<Vec<_>>>()?;
    assert_eq!([&later[0], &later[4999]], [&words[1], &words[2]]);
    assert_eq!(listing.rank_each(&words)?, Vec::from_iter(ranks.into_iter().map(Some)));
    let sample = listing.samples(1, 1, false, false)?.next().unwrap()?;
    assert!(choice(letters, content)?.contains(&text.parse()?, &sample)?);
    Ok(())
}

#[rstest]
fn a_rare_language_is_listed_in_each_order(
    #[values(Order::CoolLex, Order::CoLex, Order::Cyclic, Order::Lex)] order: Order,
) -> Result<()> {
    assert_eq!(listing("/0*1*0*/", "01", 200, &[])?.order(order).words().count(), 1 + 201 * 100);
    assert_eq!(listing("dyck & without:11", "01", 200, &[])?.order(order).words().count(), 1);
    assert_eq!(listing("/(the|quick|fox)+/", ROMAN, 20, &[])?.words().count(), 1 + 6 * 32);
    Ok(())
}

#[rstest]
#[case("max-run:1", "abc", &[2, 2, 2], 30)]
#[case("necklace & circular(max-run:2)", "01", &[], 5)]
fn samples_are_uniform(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] content: &[usize],
    #[case] words: usize,
) -> Result<()> {
    let (listing, mut seen) = (listing(text, letters, 6, content)?, BTreeMap::<_, u32>::new());
    for word in listing.samples(1000 * words, 1, false, false)? {
        *seen.entry(word?).or_default() += 1;
    }
    assert_eq!(seen.len(), words);
    // Five standard deviations.
    assert!(seen.values().all(|times| (842..1158).contains(times)), "{seen:?}");
    Ok(())
}

#[rstest]
#[case("/.*1.{40}/", 100)]
#[case("/((0{999}){999}){999}/", 5)]
fn large_automata_are_refused(#[case] text: &str, #[case] length: usize) {
    assert!(
        matches!(listing(text, "01", length, &[]), Err(Error::TooLarge(reason)) if reason.contains("limit"))
    );
}

/// Such a listing can be made, since its words can be drawn without the counter.
#[test]
fn a_large_counter_is_refused_when_it_is_listed() -> Result<()> {
    let first = listing("occurs:1:30000", "01", 65_536, &[])?.words().next();
    assert!(matches!(first, Some(Err(Error::TooLarge(reason))) if reason.contains("limit")));
    Ok(())
}

#[rstest]
#[case("without:GAXTTC", "'X' is not one of the letters ACGT", 11)]
#[case("necklace & /A[CU]/", "'U' is not one", 5)]
#[case("/acgt/", "'a' is not one", 2)]
#[case(r"/(A)\1/", "backreferences", 5)]
#[case("/A(?=C)/", "look-around", 3)]
#[case("occurs:GC:5..3", "backwards", 11)]
#[case("sum:-1", "a range is", 5)]
#[case("sum:..", "a range is", 5)]
#[case("max-run:99999999999999999999", "too large", 9)]
#[case("runs:A", "missing", 7)]
#[case("without:A,,C", "missing", 11)]
#[case("sorted:1", "too much", 7)]
fn an_error_points_at_its_place(#[case] text: &str, #[case] cause: &str, #[case] character: usize) {
    let error = listing(text, "ACGT", 4, &[]).unwrap_err().to_string();
    assert!(
        error.contains(cause) && error.contains(&format!("at character {character}:")),
        "{error}"
    );
    assert_eq!(error.lines().last().and_then(|line| line.find('^')), Some(character + 1));
}

#[test]
fn a_program_keeps_a_name_that_a_pattern_has() -> Result<()> {
    let mut registry = Registry::shipped();
    let own =
        |form| Family::new(form, "Every word", |_| Ok(Language::new(from_membership(|_| true))));
    registry.register(own("sum"))?.register(own("round").alias("circular"))?;
    assert_eq!(registry.parse("sum & circular & sorted")?.words(5)?.count::<u64>()?, 6);
    assert!(registry.register(own("sum")).is_err());
    Ok(())
}

#[test]
fn an_automaton_reads_the_letters_as_they_are_printed() -> Result<()> {
    let ends_in_two = from_automaton(0, |_, letter| Some(letter), |&last| last == 2);
    let mut choice = choice("abc", &[])?;
    (choice.dual, choice.order) = (true, Order::Lex);
    let words = choice.listing(&(ends_in_two & "necklace".parse()?), 2)?.words();
    assert_eq!(words.collect::<Result<Vec<_>>>()?, [[0, 2], [1, 2], [2, 2]]);
    let binary = bubble_core::from_automaton((), |(), _| Some(()), |()| true);
    assert!(bubble_multiset::Oracle::words_over(binary.clone(), 3, 2).is_err());
    assert_eq!(binary.words(3)?.count::<u64>()?, 8);
    Ok(())
}
