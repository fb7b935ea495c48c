//! Normal forms and the test for normality, beside their definitions.

use bubble_core::{Error, Word};
use bubble_pnw::{
    MAX_TEXT_LENGTH, dual_normal_form, is_prefix_normal, most_ones, normal_form, prefix_ones,
    violation,
};
use proptest::prelude::*;

use crate::text_support::*;

fn widened(counts: Vec<i32>) -> Vec<usize> {
    counts.into_iter().map(|ones| ones as usize).collect()
}

fn check_forms(text: &Word) {
    let counts = naive_prefix_ones(text);
    let fewest: Vec<_> = (0..=text.len()).map(|len| windows(&counts, len).min().unwrap()).collect();
    assert_eq!(prefix_ones(text), widened(counts));
    assert_eq!(most_ones(text).unwrap(), widened(naive_most_ones(text)));
    assert_eq!(normal_form(text).unwrap(), naive_normal_form(text));
    assert_eq!(naive_prefix_ones(&dual_normal_form(text).unwrap()), fewest);
}

fn check_normality(text: &Word) {
    let counts = widened(naive_prefix_ones(text));
    let expected = naive_violation(text)
        .map(|(len, start)| (start..start + len, counts[start + len] - counts[start], counts[len]));
    assert_eq!(is_prefix_normal(text), expected.is_none(), "{text}");
    let found = violation(text).map(|found| (found.range(), found.ones(), found.prefix_ones()));
    assert_eq!(found, expected, "{text}");
}

#[test]
fn the_papers_example() {
    let text = word("10011011001001");
    assert_eq!(normal_form(&text), Ok(word("11011001001001")));
    assert_eq!(dual_normal_form(&text), Ok(word("00100110110011")));
}

#[test]
fn every_short_word() {
    for text in (0..=12).flat_map(all_words) {
        check_forms(&text);
        check_normality(&text);
    }
}

#[test]
fn counts_match_oeis_a194850() {
    let published = [2, 3, 5, 8, 14, 23, 41, 70, 125, 218, 395, 697, 1273, 2279, 4185, 7568];
    for (len, count) in (1..).zip(published) {
        assert_eq!(all_words(len).filter(is_prefix_normal).count(), count);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn longer_texts(text in texts(0..1500_usize)) {
        check_forms(&text);
        check_normality(&text);
    }

    #[test]
    fn nearly_normal_words(
        text in nearly_normal(prop_oneof![0..300_usize, 250..262_usize, 4090..4100_usize]),
    ) {
        check_normality(&text);
    }
}

#[test]
fn a_violation_of_one_letter_has_its_own_message() {
    let message = violation(&word("0010")).unwrap().to_string();
    assert_eq!(message, "letter 3 is 1, but the first letter is 0");
}

#[test]
fn counts_pass_sixteen_bits() {
    let runs = |runs: &[(&str, usize)]| -> Word {
        word(&runs.iter().map(|&(letter, count)| letter.repeat(count)).collect::<String>())
    };
    let text = runs(&[("1", 70_000), ("0", 50_000), ("1", 70_001), ("0", 9)]);
    let form = runs(&[("1", 70_001), ("0", 50_000), ("1", 70_000), ("0", 9)]);
    assert_eq!(violation(&text).unwrap().range(), 120_000..190_001);
    assert!(is_prefix_normal(&form));
    assert_eq!(normal_form(&text), Ok(form));
}

#[test]
fn only_the_forms_have_a_length_limit() {
    let length = MAX_TEXT_LENGTH + 1;
    let text = Word::from_limbs(length, [0b1011 << 60]);
    let error = Error::TooLong { length, limit: MAX_TEXT_LENGTH };
    assert_eq!(normal_form(&text), Err(error.clone()));
    assert_eq!(dual_normal_form(&text), Err(error.clone()));
    assert_eq!(most_ones(&text), Err(error));
    assert!(!is_prefix_normal(&text));
    assert_eq!(violation(&text).unwrap().range(), 2..4);
}

#[cfg(feature = "rayon")]
proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn any_number_of_threads_gives_the_same(text in texts(Just(20_000)), flip in 0..20_000_usize) {
        let form = naive_normal_form(&text);
        let spoilt = flipped(&form, &[flip]);
        let expected = naive_violation(&spoilt).map(|(len, start)| start..start + len);
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            prop_assert_eq!(&pool.install(|| normal_form(&text))?, &form);
            prop_assert_eq!(&pool.install(|| violation(&spoilt)).map(|v| v.range()), &expected);
        }
    }
}
