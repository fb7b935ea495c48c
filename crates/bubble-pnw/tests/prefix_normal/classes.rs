//! Equivalence classes, beside the paper, the OEIS and the definition.

use std::collections::HashMap;

use bubble_core::{Error, Word};
use bubble_pnw::{class_of, classes};
use proptest::prelude::*;

use crate::text_support::*;

/// The words below `1^ones 0^zeros suffix` in the paper's computation tree, in post-order.
fn cool_lex(ones: usize, zeros: usize, suffix: &str, listing: &mut Vec<Word>) {
    if ones > 0 {
        for child in 1..=zeros {
            let suffix = format!("1{}{suffix}", "0".repeat(zeros - child));
            cool_lex(ones - 1, child, &suffix, listing);
        }
    }
    listing.push(word(&format!("{}{}{suffix}", "1".repeat(ones), "0".repeat(zeros))));
}

#[test]
fn table_1_of_the_paper() {
    // The paper prints 011000 for 01100, and 011111 for 01111.
    let expected = [
        "00000: 00000",
        "10000: 00001 00010 00100 01000 10000",
        "10100: 00101 01010 10100",
        "10010: 01001 10010",
        "10001: 10001",
        "11000: 00011 00110 01100 11000",
        "11010: 01011 01101 10110 11010",
        "10101: 10101",
        "11001: 10011 11001",
        "11100: 00111 01110 11100",
        "11011: 11011",
        "11101: 10111 11101",
        "11110: 01111 11110",
        "11111: 11111",
    ];
    let line = |class: &bubble_pnw::Class| {
        let words: Vec<_> = class.words().iter().map(Word::to_string).collect();
        format!("{}: {}", class.form(), words.join(" "))
    };
    assert_eq!(classes(5).unwrap().iter().map(line).collect::<Vec<_>>(), expected);
}

#[test]
fn largest_classes_match_oeis_a238110() {
    for (len, size) in (1..).zip([1, 2, 3, 4, 5, 6, 8, 10, 12, 18, 24, 30]) {
        assert_eq!(classes(len).unwrap().iter().map(|class| class.words().len()).max(), Some(size));
    }
}

#[test]
fn every_class_of_short_words() {
    for len in 0..=14 {
        let mut members: HashMap<Word, Vec<Word>> = HashMap::new();
        for word in all_words(len) {
            members.entry(naive_normal_form(&word)).or_default().push(word);
        }
        let mut forms = Vec::new();
        (0..=len).for_each(|ones| cool_lex(ones, len - ones, "", &mut forms));
        forms.retain(|word| members.contains_key(word));

        let table = classes(len).unwrap();
        assert!(table.iter().map(|class| class.form()).eq(&forms));
        for class in &table {
            let words = &members[class.form()];
            assert_eq!(class.words(), words);
            assert_eq!(&class_of(&words[0]).unwrap(), words);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_class_holds_the_word_and_only_its_equals(text in texts(15..=32_usize)) {
        let class = class_of(&text)?;
        let most_ones = naive_most_ones(&text);
        prop_assert!(class.is_sorted_by(|left, right| left < right));
        for known in [text.reversed(), naive_normal_form(&text), text] {
            prop_assert!(class.binary_search(&known).is_ok());
        }
        for member in class.iter().step_by(class.len().div_ceil(500)) {
            prop_assert_eq!(&naive_most_ones(member), &most_ones);
            prop_assert!(class.binary_search(&member.reversed()).is_ok());
        }
    }
}

#[test]
fn one_run_slides_along_the_longest_words() {
    for len in [40, 63, 64] {
        for ones in 1..=len {
            let placed = |start| (0..len).map(|i| (start..start + ones).contains(&i)).collect();
            let expected: Vec<Word> = (0..=len - ones).rev().map(placed).collect();
            assert_eq!(class_of(&expected[0]).unwrap(), expected);
        }
    }
}

#[test]
fn lengths_past_the_limits_are_refused() {
    assert_eq!(classes(23), Err(Error::TooLong { length: 23, limit: 22 }));
    assert_eq!(classes(usize::MAX), Err(Error::TooLong { length: usize::MAX, limit: 22 }));
    assert_eq!(class_of(&Word::zeros(65)), Err(Error::TooLong { length: 65, limit: 64 }));
}
