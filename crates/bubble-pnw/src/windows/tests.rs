//! Every instruction set beside the definition.

#[path = "../../../bubble-verify/tests/effort/mod.rs"]
mod effort;
#[path = "../../tests/prefix_normal/text_support/mod.rs"]
mod text_support;

use bubble_core::{InstructionSet, Word};
use effort::quick_or_thorough;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{GROUP, STRETCH, normal_form, repeats, shortest_excess};
use text_support::{flipped, naive_normal_form, naive_violation, nearly_normal, seeded, texts};

/// Lengths within 2 of the first few multiples of `unit`.
fn around(unit: usize, multiples: usize) -> impl Strategy<Value = usize> {
    (1..=multiples, 0..5_usize).prop_map(move |(times, offset)| times * unit + offset - 2)
}

/// One stretch over and over, with a few letters flipped, often at a stretch's edge. Many tiles then
/// look alike and differ only in a letter next to them, or in the 1s between their ends.
fn lookalike_tiles() -> impl Strategy<Value = Word> {
    let stretches = GROUP + 8;
    let offset = prop_oneof![Just(0), Just(STRETCH - 1), 0..STRETCH];
    let flip = (0..stretches, offset).prop_map(|(stretch, offset)| stretch * STRETCH + offset);
    let repeated = move |(stretch, flips): (Word, Vec<usize>)| {
        flipped(&stretch.letters().cycle().take(stretches * STRETCH).collect(), &flips)
    };
    (texts(Just(STRETCH)), vec(flip, 1..7)).prop_map(repeated).no_shrink()
}

fn check(text: &Word) {
    let form = naive_normal_form(text);
    let excess = form.letters().zip(text.letters()).position(|(best, own)| best != own);
    for set in InstructionSet::available() {
        assert_eq!(normal_form(text, set), form, "{set} on {text}");
        assert_eq!(shortest_excess(text, set), excess.map(|index| index + 1), "{set} on {text}");
    }
}

proptest! {
    #![proptest_config(seeded(quick_or_thorough(200, 1000)))]

    #[test]
    fn texts_of_a_few_stretches(text in texts(prop_oneof![0..1200_usize, around(64, 12)])) {
        check(&text);
    }

    #[test]
    fn tiles_that_look_alike(text in lookalike_tiles()) {
        check(&text);
    }

    #[test]
    fn late_excesses(text in nearly_normal(around(STRETCH, 10))) {
        let expected = naive_violation(&text).map(|(len, _)| len);
        for set in InstructionSet::available() {
            prop_assert_eq!(shortest_excess(&text, set), expected);
        }
    }

    #[test]
    fn repeated_suffix_occurs_earlier(text in texts(0..600_usize)) {
        let letters = text.to_string();
        let len = repeats::repeated_suffix_len(&text);
        let start = letters.len() - len;
        prop_assert!(len == 0 || letters.find(&letters[start..]) < Some(start));
    }
}

proptest! {
    #![proptest_config(seeded(quick_or_thorough(30, 100)))]

    #[test]
    fn texts_of_a_few_groups(text in texts(around(GROUP * STRETCH, 3))) {
        check(&text);
    }
}

/// The best window starts a run exactly where a stretch starts, or one letter to either side.
#[test]
fn steep_paths_stay_within_their_lanes() {
    for gap in [STRETCH - 1, STRETCH, STRETCH + 1, 2 * STRETCH - 1, 2 * STRETCH] {
        for run in [STRETCH - 2, STRETCH - 1, STRETCH, STRETCH + 1, 2 * STRETCH + 1, 600] {
            let (zeros, ones) = ("0".repeat(gap - 1), "1".repeat(run));
            let text: Word = format!("1{zeros}{ones}0{ones}1{zeros}1{zeros}").parse().unwrap();
            check(&text);
            check(&text.complement());
        }
    }
}

#[test]
fn texts_with_few_distinct_stretches() {
    let len = 70_000;
    let (mut shorter, mut fibonacci) = (String::from("1"), String::from("10"));
    while fibonacci.len() < len {
        (fibonacci, shorter) = (format!("{fibonacci}{shorter}"), fibonacci);
    }
    let thue_morse = (0..len).map(|index| index.count_ones() % 2 == 1).collect();
    for text in [fibonacci[..len].parse().unwrap(), thue_morse] {
        assert!(repeats::stretch_names(&text).is_some());
        check(&text);
    }
}
