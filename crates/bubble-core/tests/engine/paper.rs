//! The paper's recursion, against listings made from definitions.

use bubble_core::{Error, Oracle, Order, Word, from_children, paper};

use crate::model::{Guise, Inversions, requests};

fn words(oracle: &impl Oracle, length: usize) -> Vec<Word> {
    let mut words = Vec::new();
    for weight in 0..=length + 1 {
        paper::generate(oracle, length, weight, |word| words.push(word.clone())).unwrap();
    }
    words
}

#[test]
fn it_lists_what_the_definition_and_the_engine_do() {
    for request in
        requests().filter(|own| own.order == Order::CoolLex && !own.reversed && !own.dual)
    {
        let listed =
            words(&Inversions { most: request.most, guise: request.guise }, request.length);
        assert_eq!(listed, request.expected());
        assert!(request.listing().iter().eq(listed));
    }
}

#[test]
fn it_leaves_out_what_a_filter_does() {
    let many = Inversions { most: 2, guise: Guise::Plain }.negation();
    assert_eq!(
        Vec::from_iter(words(&many, 4).iter().map(Word::to_string)),
        ["0001", "0101", "0011", "0111"]
    );
}

#[test]
fn faults_are_errors() {
    let greedy = from_children(|node| node.zeros() + 1);
    assert!(matches!(paper::generate(&greedy, 4, 2, |_| ()), Err(Error::TooManyChildren { .. })));
    assert!(matches!(paper::generate(&greedy, 2049, 2, |_| ()), Err(Error::TooLong { .. })));
}

#[test]
fn its_deepest_recursion_fits_the_stack() {
    let mut words = 0;
    paper::generate(&from_children(|node| node.zeros()), 2048, 2047, |_| words += 1).unwrap();
    assert_eq!(words, 2048);
}
