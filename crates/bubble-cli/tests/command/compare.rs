//! `bubble compare`.

use bubble_verify::definitions::{dyck, prefix_normal, prenecklace};
use rstest::rstest;
use serde_json::json;

use crate::model::{holds, listing, ordered};
use crate::process::{json, lines, ok, run};

#[test]
fn listings_stand_side_by_side() {
    let expected = [
        "all   necklace  lyndon",
        "0110",
        "1010  1010",
        "0101",
        "0011",
        "1001",
        "1100  1100      1100",
    ];
    assert_eq!(lines("compare all necklace lyndon -n 4 -d 2"), expected);
}

#[rstest]
fn rows_are_the_union_in_its_order(#[values("coollex", "colex", "cyclic")] order: &str) {
    let words = ordered(|word| prefix_normal(word) || dyck(word, 2), 8, order);
    let row = |word: &String| {
        let (pnw, dyck) = (holds(prefix_normal, word), holds(|word| dyck(word, 2), word));
        json!({ "word": word, "pnw": pnw, "dyck": dyck })
    };
    let rows = json(&format!("compare pnw dyck -n 8 --order {order} --format json"));
    assert_eq!(rows, json!(Vec::from_iter(words.iter().map(row))));
}

#[test]
fn one_prenecklace_of_8_letters_is_not_prefix_normal() {
    let only = &listing(|word| prenecklace(word) && !prefix_normal(word), 8)[0];
    // The sizes are those of OEIS A194850 and A062692.
    let expected = format!(
        "pnw: 70 words\nprenecklace: 71 words\npnw and prenecklace: 70 words in common\n  \
         pnw is included in prenecklace\n  1 word only in prenecklace, first {only}\n"
    );
    assert_eq!(ok("compare pnw prenecklace -n 8 --summary"), expected);
    let rows = lines("compare pnw prenecklace -n 8 --summary --format csv");
    assert_eq!(
        rows[1..],
        ["pnw,prenecklace,70,70,yes,", &format!("prenecklace,pnw,71,70,no,{only}")]
    );
}

#[test]
fn a_language_named_twice_keeps_both_columns() {
    let expected = json!([{ "word": "10", "dyck": true, "dyck (2)": true }]);
    assert_eq!(json("compare dyck dyck:2 -n 2 --format json"), expected);
}

#[rstest]
#[case("pnw -n 5", "2 values required")]
#[case("pnw all -n 100 --summary", "limit of 1e13")]
#[case("pnw all -n 5 --summary --format svg", "no picture")]
#[case("at-least:10 at-least:101", "3 letters, not 2")]
#[case(&("all ".repeat(65) + "-n 2"), "64")]
fn refusals(#[case] arguments: &str, #[case] message: &str) {
    run(&format!("compare {arguments}")).is_refused(&[message]);
}
