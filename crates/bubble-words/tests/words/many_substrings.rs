//! Patterns with thousands of words, which have an automaton of their own.

use std::collections::HashSet;

use bubble_words::{Order, words};

use crate::all;

type Definition<'a> = &'a dyn Fn(&str) -> bool;

#[test]
fn the_words_are_those_of_the_definition() {
    let binary = |length| words("all").length(length).order(Order::Lex).build().unwrap();
    // Shorter words lie within longer ones, at their ends too.
    let sizes = [(16, 1500), (13, 100), (9, 3), (17, 50)];
    let parts = sizes.map(|(length, count)| binary(length).sample(count, 1).unwrap()).concat();
    let known = HashSet::<&str>::from_iter(parts.iter().map(String::as_str));
    let has_part = |word: &str| {
        let has_length =
            |length| (length..=word.len()).any(|end| known.contains(&word[end - length..end]));
        sizes.iter().any(|&(length, _)| has_length(length))
    };
    let turned = |word: &str| {
        String::from_iter(word.chars().rev().map(|own| if own == '0' { '1' } else { '0' }))
    };
    let parts = parts.join(",");
    let cases: [(String, Definition<'_>); 3] = [
        (format!("contains:{parts}"), &has_part),
        (format!("without:{parts}"), &|word| !has_part(word)),
        (format!("both-strands(without:{parts})"), &|word| {
            !has_part(word) && !has_part(&turned(word))
        }),
    ];
    let every_word = all(&binary(17));
    for (expression, holds) in cases {
        let listing = words(&expression).length(17).order(Order::Lex).build().unwrap();
        assert!(
            all(&listing).iter().eq(every_word.iter().filter(|word| holds(word))),
            "{}",
            &expression[..12]
        );
    }
}
