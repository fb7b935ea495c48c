//! `bubble stats`.

use bubble_verify::definitions::{avoid, dyck, necklace, prefix_normal};
use rstest::rstest;
use serde_json::json;

use crate::model::{Definition, listing};
use crate::process::{json, lines, run};

fn critical_prefix(word: &str) -> usize {
    word.len() - word.trim_start_matches('1').trim_start_matches('0').len()
}

#[rstest]
#[case("pnw", prefix_normal, 1)]
#[case("necklace", necklace, 1)]
#[case("avoid:2", |word: &_| avoid(word, 2), 1)]
#[case("dyck", |word: &_| dyck(word, 2), 2)]
#[case("dyck:3", |word: &_| dyck(word, 3), 3)]
fn each_row_follows_from_the_words(
    #[case] name: &str,
    #[case] definition: Definition,
    #[case] step: usize,
) {
    let row = |length: usize| {
        let words = listing(definition, length);
        let (count, before) = (words.len(), listing(definition, length - step).len());
        let sum: usize = words.iter().map(|word| critical_prefix(word)).sum();
        let quotient = |a: usize, b: usize| match b {
            0 => String::new(),
            _ => format!("{:.6}", (a as f64 * 1e6 / b as f64).round() / 1e6),
        };
        format!("{length},{count},{},{sum},{}", quotient(count, before), quotient(sum, count))
    };
    let rows = lines(&format!("stats {name} -n 5..16 --format csv"));
    assert_eq!(rows[0], "n,count,ratio,critical_sum,critical_mean");
    assert_eq!(rows[1..], Vec::from_iter((5..=16).map(row)));
}

#[test]
fn text_and_json() {
    let expected = [
        "n  count  ratio     critical_sum  critical_mean",
        "0  1      -         0             0.000000",
        "1  2      2.000000  2             1.000000",
    ];
    assert_eq!(lines("stats pnw -n 0..1"), expected);
    let expected = json!([
        { "n": 5, "count": "14", "ratio": 1.75, "critical_sum": "55", "critical_mean": 3.928571 }
    ]);
    assert_eq!(json("stats pnw -n 5 --format json"), expected);
}

#[rstest]
#[case("pnw -n 1..500", "up to a length of 72")]
#[case("'pnw & dyck' -n 1..201", "limit of 1e15")]
fn a_hopeless_range_is_refused(#[case] arguments: &str, #[case] message: &str) {
    run(&format!("stats {arguments}")).is_refused(&[message]);
}
