//! Jumbled pattern matching, beside a scan of every substring.

use bubble_core::{Error, Word};
use bubble_pnw::{JumbledIndex, MAX_TEXT_LENGTH, occurrences};
use proptest::prelude::*;
use rstest::rstest;

use crate::text_support::*;

fn check_index(text: &Word) {
    let index = JumbledIndex::new(text).unwrap();
    assert_eq!((index.len(), index.is_empty()), (text.len(), text.is_empty()));
    let counts = naive_prefix_ones(text);
    for len in 0..=text.len() {
        let mut occurs = vec![false; len + 1];
        windows(&counts, len).for_each(|ones| occurs[ones as usize] = true);
        assert!(index.ones_range(len).unwrap().eq((0..=len).filter(|&ones| occurs[ones])));
        assert!((0..=len).all(|ones| index.contains(ones, len - ones) == occurs[ones]));
    }
    assert_eq!(index.ones_range(text.len() + 1), None);

    let (form, dual) = (index.normal_form().clone(), index.dual_normal_form().clone());
    assert_eq!(form, naive_normal_form(text));
    assert_eq!(dual, naive_normal_form(&text.complement()).complement());
    assert_eq!(JumbledIndex::from_forms(form, dual), Ok(index));
}

fn check_occurrences(text: &Word, len: usize) {
    let letters = text.to_string();
    let ones_at = |start| letters.get(start..start + len).map(|part| part.matches('1').count());
    let counts: Vec<_> = (0..=text.len()).map(ones_at).collect();
    for ones in 0..=len {
        let expected = (0..=text.len()).filter(|&start| counts[start] == Some(ones));
        assert!(occurrences(text, ones, len - ones).eq(expected), "{ones} of {len} in {text}");
    }
}

#[test]
fn every_short_text() {
    for text in (0..=10).flat_map(all_words) {
        check_index(&text);
        (0..=text.len() + 1).for_each(|len| check_occurrences(&text, len));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn longer_texts(
        text in texts(prop_oneof![0..700_usize, 126..131_usize, 254..259_usize]),
        len in 0..300_usize,
    ) {
        check_index(&text);
        check_occurrences(&text, len);
    }
}

#[rstest]
#[case(usize::MAX, 0)]
#[case(0, usize::MAX)]
#[case(1, usize::MAX)]
#[case(usize::MAX, 2)]
#[case(usize::MAX, usize::MAX)]
fn huge_patterns_do_not_occur(#[case] ones: usize, #[case] zeros: usize) {
    let text = word("0110");
    assert!(!JumbledIndex::new(&text).unwrap().contains(ones, zeros));
    assert_eq!(occurrences(&text, ones, zeros).next(), None);
}

#[rstest]
#[case::weights("1100", "0001", "numbers of 1s")]
#[case::exchanged("0011", "1100", "the first is not")]
#[case::later_run_is_longer("101100", "000111", "the first is not")]
#[case::suffix_is_richer("100101", "000111", "the first is not")]
#[case::dual("111000", "010011", "the second is not")]
#[case::crossing("1100000011", "0000111100", "a prefix of the second")]
fn unrelated_forms_are_refused(#[case] form: &str, #[case] dual: &str, #[case] cause: &str) {
    let error = JumbledIndex::from_forms(word(form), word(dual)).unwrap_err();
    assert!(matches!(&error, Error::BadParameter(text) if text.contains(cause)), "{error}");
}

#[test]
fn wrong_lengths_are_refused() {
    let uneven = JumbledIndex::from_forms(word("10"), word("001"));
    assert_eq!(uneven, Err(Error::WrongLength { expected: 2, found: 3 }));

    let text = Word::zeros(MAX_TEXT_LENGTH + 1);
    let too_long = Err(Error::TooLong { length: text.len(), limit: MAX_TEXT_LENGTH });
    assert_eq!(JumbledIndex::new(&text), too_long);
    assert_eq!(JumbledIndex::from_forms(text.clone(), text), too_long);
}
