//! Each kind of operand beside each other, under each operator, in each order and direction.
//!
//! Blocks of a combination take another way for each such pair, and random expressions meet some pairs seldom.

use std::collections::HashSet;

use bubble_core::Order;
use proptest::test_runner::TestCaseError;
use rstest::rstest;

use crate::case::{Case, Size};
use crate::operands::{FILTERS, KEYED, WITHOUT_KEY};
use crate::pattern_model::Expression;
use crate::verbs::{COMMAND, Trial};

#[derive(Clone, Copy, Debug)]
enum Kind {
    Keyed,
    WithoutKey,
    Filter,
    Pattern,
}

const KINDS: [Kind; 4] = [Kind::Keyed, Kind::WithoutKey, Kind::Filter, Kind::Pattern];

/// The operands of a kind take turns. They are those with many words at any length.
fn operand(kind: Kind, turn: usize) -> Expression {
    let patterns = [
        Expression::Substrings(vec![vec![1, 0, 1]], false),
        Expression::Substrings(vec![vec![1, 1, 0, 0]], false),
        Expression::MaxRun(3),
        Expression::Substrings(vec![vec![0, 1, 1, 0]], true),
    ];
    match kind {
        Kind::Keyed => Expression::Shipped(KEYED[turn % 2]),
        Kind::WithoutKey => Expression::Shipped(WITHOUT_KEY[turn % 5]),
        Kind::Filter => Expression::Shipped(FILTERS[turn % FILTERS.len()]),
        Kind::Pattern => patterns[turn % patterns.len()].clone(),
    }
}

/// A negation puts its operand into a table of all words, as a union does.
fn combinations(left: Kind, right: Kind, turn: usize) -> [Expression; 4] {
    let not = |inner| Expression::Not(Box::new(inner));
    let pair = |later| vec![operand(left, turn + later), operand(right, turn + later + 1)];
    [
        Expression::Both(pair(0)),
        Expression::Either(pair(1)),
        not(Expression::Both(pair(2))),
        not(Expression::Either(pair(3))),
    ]
}

fn check_each_order(expression: Expression, size: &Size, dual: bool) -> Result<(), TestCaseError> {
    let orders = [Order::CoolLex, Order::CoLex, Order::Lex, Order::Cyclic];
    let mut case = Case {
        expression: Some(expression),
        size: size.clone(),
        order: Order::Lex,
        reversed: false,
        dual,
    };
    let (language, members) =
        (case.language()?, HashSet::<_>::from_iter(case.words(case.definition())));
    for order in orders.into_iter().take(if size.alphabet() == 2 { 4 } else { 3 }) {
        (case.order, case.reversed) = (order, false);
        let mut model = case.words(|word| members.contains(word));
        for reversed in [false, true] {
            case.reversed = reversed;
            let ranks = [model.len() / 3, model.len() * 5 / 7, model.len()];
            let words = Vec::from_iter(ranks.iter().filter_map(|&rank| model.get(rank).cloned()));
            let trial = Trial::new(&case, &language, model.clone())?;
            trial.check_words()?;
            trial.check_jumps(&ranks, &words)?;
            model.reverse();
        }
    }
    Ok(())
}

#[rstest]
#[case::wide_blocks(Size::all("01", 12))]
#[case::narrow_blocks(Size::of("01", &[14, 4]))]
#[case::multisets(Size::of("012", &[4, 3, 3]))]
fn each_pair_of_kinds_is_listed_and_ranked(#[case] size: Size, #[values(0, 1, 2, 3)] left: usize) {
    for (right, kind) in KINDS.into_iter().enumerate() {
        let turn = 3 * left + right + size.length;
        for (number, expression) in combinations(KINDS[left], kind, turn).into_iter().enumerate() {
            check_each_order(expression, &size, (turn + number).is_multiple_of(3))
                .unwrap_or_else(|failure| panic!("{failure}\n  {}", COMMAND.take()));
        }
    }
}

/// These have their palindromes in blocks whose heads are shorter than half a word.
#[rstest]
fn each_word_beside_the_palindromes_is_ranked(
    #[values(false, true)] is_union: bool,
) -> Result<(), TestCaseError> {
    let palindromes = Expression::Shipped(("palindrome", "palindrome"));
    let expression = match is_union {
        true => Expression::Either(vec![palindromes, Expression::Sorted]),
        false => Expression::Not(Box::new(palindromes)),
    };
    let size = Size::of("012", &[4, 3, 0]);
    let case = Case {
        expression: Some(expression),
        size,
        order: Order::CoolLex,
        reversed: false,
        dual: false,
    };
    let model = case.words(case.definition());
    let trial = Trial::new(&case, &case.language()?, model.clone())?;
    model.into_iter().enumerate().try_for_each(|(rank, word)| trial.check_jumps(&[rank], &[word]))
}
