//! Languages that are no text.

use bubble_words::bubble_core::from_membership;
use bubble_words::bubble_languages::Family;
use bubble_words::{Language, Order, Registry, bubble_multiset, from_automaton, words};

use crate::all;

#[test]
fn an_oracle_gets_letters_and_a_range() {
    let reversible = from_membership(|word| *word >= word.reversed());
    let listing = words(reversible).letters("ab").lengths(1..=2).order(Order::Lex).build().unwrap();
    assert_eq!(all(&listing), ["a", "b", "aa", "ba", "bb"]);
}

#[test]
fn an_oracle_over_any_alphabet_does_too() {
    let falling = bubble_multiset::from_membership(|word: &[u8]| word.is_sorted_by(|a, b| a >= b));
    let listing = words(falling).letters("abc").length(2).order(Order::Lex).build().unwrap();
    assert_eq!(all(&listing), ["aa", "ba", "bb", "ca", "cb", "cc"]);
}

#[test]
fn an_automaton_joins_a_regular_expression() {
    let sevens = from_automaton(0, |rest, digit| Some((10 * rest + digit) % 7), |&rest| rest == 0);
    let both = sevens & "/[1-9][0-9]/".parse::<Language>().unwrap();
    let expected = Vec::from_iter((14..100).step_by(7).map(|number| number.to_string()));
    assert_eq!(all(&words(&both).order(Order::Lex).build().unwrap()), expected);
}

#[test]
fn a_registry_gives_its_names() {
    let mut registry = Registry::shipped();
    let light = Language::new(from_membership(|word| word.weight() < 2));
    registry.register(Family::new("light", "At most one 1", move |_| Ok(light.clone()))).unwrap();
    let listing =
        words("light & /0.*/").registry(&registry).length(3).order(Order::Lex).build().unwrap();
    assert_eq!(all(&listing), ["000", "001", "010"]);
}
