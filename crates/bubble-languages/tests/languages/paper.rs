//! The fast engine, held to the paper's recursion on the same oracles.

use bubble_core::paper;
use bubble_languages::Language;
use rstest::rstest;

use crate::operands::{self, FILTERS, KEYED, WITHOUT_KEY};

/// The second size is past the heads of blocks, and the third past a limb.
#[rstest]
#[case(9, 9)]
#[case(20, 8)]
#[case(70, 2)]
fn each_shipped_language_has_the_papers_listing(#[case] length: usize, #[case] most_ones: usize) {
    let names = KEYED
        .iter()
        .chain(&WITHOUT_KEY)
        .chain(&FILTERS)
        .map(|&names| operands::name(names, 2, length));
    for name in names.chain(["without:0110 & pnw".to_owned()]) {
        let language: Language = name.parse().unwrap();
        let mut expected = Vec::new();
        for weight in 0..=most_ones {
            paper::generate(language.oracle(), length, weight, |word| expected.push(word.clone()))
                .unwrap();
        }
        assert!(
            language.words(length).unwrap().weights(..=most_ones).iter().eq(expected),
            "{name}"
        );
    }
}
