//! `up-to` as a language. `bubble-symmetry` tests the groups themselves, and the random test every verb.

use bubble_core::{BigUint, Error, Order, Progress, Result, Shard, Statistic, Verb, Way};
use bubble_languages::{Choice, CountOptions, CountPlan, Language, WarningKind, doubts};
use rstest::rstest;

use crate::exact::assert_uniform;
use crate::patterns::{choice, listing};

/// OEIS A255016(6), A002076(20) and A000013(35), and the necklaces with no 11 of A000358.
#[rstest]
#[case("up-to:torus:6x6,grid:6x6", "01", 36, 239_123_150)]
#[case("up-to:rotation,relabelling", "abc", 20, 29_058_526)]
#[case("up-to:rotation,complement", "01", 35, 490_853_416)]
#[case("up-to:rotation & circular(without:11)", "01", 100, 7_920_708_398_765_164_031)]
fn counts_come_from_burnside(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] length: usize,
    #[case] classes: u64,
) -> Result<()> {
    let listing = listing(text, letters, length, &[])?;
    assert_eq!(
        (listing.explain(Verb::Count)?.way(), listing.count()?),
        (Way::Burnside, classes.into())
    );
    Ok(())
}

#[rstest]
#[case("up-to:torus:3x4,grid:3x4", "01", &[6, 6], Way::DixonWilf)]
#[case("up-to:rotation,shift", "abc", &[3, 3, 3], Way::DixonWilf)]
#[case("up-to:torus:3x4 & without:111", "01", &[6, 6], Way::RejectionFromPart)]
fn samples_are_uniform_on_the_classes(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] content: &[usize],
    #[case] way: Way,
) -> Result<()> {
    let listing = listing(text, letters, content.iter().sum(), content)?.order(Order::Lex);
    assert_eq!(listing.explain(Verb::Sample)?.way(), way);
    assert_uniform(&listing, &listing.words().collect::<Result<Vec<_>>>()?)
}

#[rstest]
fn class_sizes_add_up_to_all_words(
    #[values(
        "up-to:torus:2x4,complement",
        "up-to:relabelling,[(1,2,3)(7,8)]",
        "necklace",
        "bracelet & all"
    )]
    text: &str,
    #[values("01", "abc")] letters: &str,
    #[values(false, true)] dual: bool,
) -> Result<()> {
    let language = text.parse::<Language>()?;
    let mut choice = choice(letters, &[])?;
    (choice.dual, choice.order) = (dual, language.default_order());
    let group = choice.group(&language, 8)?;
    let sizes = choice.listing(&language, 8)?.words().map(|word| group.class_size(&word?));
    assert_eq!(sizes.sum::<Result<BigUint>>()?, letters.len().pow(8).into());
    Ok(())
}

#[rstest]
#[case("up-to:complement", "01", &[3, 3], true)]
#[case("up-to:complement", "01", &[4, 2], false)]
#[case("!up-to:reverse-complement", "ACGT", &[1, 2, 2, 1], true)]
#[case("!up-to:reverse-complement", "ACGT", &[1, 2, 1, 2], false)]
#[case("up-to:shift", "abc", &[3, 0, 3], false)]
fn the_group_must_preserve_the_content(
    #[case] text: &str,
    #[case] letters: &str,
    #[case] content: &[usize],
    #[case] is_preserved: bool,
) {
    match listing(text, letters, 6, content) {
        Err(Error::BadParameter(reason)) => assert!(!is_preserved && reason.contains("preserve")),
        other => assert!(is_preserved && other.is_ok()),
    }
}

#[rstest]
#[case("up-to:rotation & without:GAATTC", 30, true)]
#[case("up-to:rotation & circular(without:GAATTC)", 30, false)]
#[case("up-to:reverse-complement & without:GGTCTC", 12, true)]
#[case("without:GGTCTC & up-to:reverse-complement & without:GAGACC & occurs:GC:6", 12, false)]
#[case("up-to:shift & occurs:GC:6", 12, true)]
#[case("up-to:relabelling & max-run:1 & palindrome", 11, false)]
fn an_operand_that_the_group_does_not_preserve_gets_a_warning(
    #[case] text: &str,
    #[case] length: usize,
    #[case] is_doubtful: bool,
) -> Result<()> {
    let warnings = doubts::about_lengths(&text.parse()?, &choice("ACGT", &[])?, length.into());
    assert_eq!(warnings.iter().any(|warning| warning.kind() == WarningKind::Symmetry), is_doubtful);
    Ok(())
}

#[rstest]
fn bases_that_do_not_pair_get_a_warning(
    #[values("up-to:reverse-complement", "!both-strands(without:GG)")] text: &str,
    #[values("ACGT", "GATC", "ATGC", "augc", "WXYZ")] letters: &str,
) -> Result<()> {
    let warnings = doubts::about(&text.parse()?, &choice(letters, &[])?, None);
    assert_eq!(warnings.len(), usize::from(["ATGC", "augc"].contains(&letters)));
    Ok(())
}

#[test]
fn shards_are_even_and_hold_each_class_once() -> Result<()> {
    let language = "up-to:torus:5x5".parse::<Language>()?;
    let mut counts = Vec::new();
    for number in 1..=8 {
        let mut options = CountOptions::new(Statistic::Words);
        options.shard = Shard::new(number, 8)?;
        let plan = CountPlan::new(&language, &Choice::default(), 25, options, &Progress::new())??;
        counts.push(plan.run(None, |_| Ok::<_, Error>(()))?.sums.remove(0));
    }
    // OEIS A179043(5).
    let total = BigUint::from(1_342_208_u32);
    assert!(counts.iter().all(|count| count * 6_u8 < total), "{counts:?}");
    assert_eq!(counts.into_iter().sum::<BigUint>(), total);
    Ok(())
}
