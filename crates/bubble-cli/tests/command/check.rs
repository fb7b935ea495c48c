//! `bubble check`.

use bubble_verify::definitions::prefix_normal;
use rstest::rstest;
use serde_json::json;

use crate::model::{listing, weight};
use crate::process::{feed, json, ok, run};

#[test]
fn one_no_makes_the_status_1() {
    assert_eq!(ok("check necklace 1010 '' 110"), "yes\nyes\nyes\n");
    assert_eq!(run("check lyndon 110 1010 ''").text(1), "yes\nno\nno\n");
    assert_eq!(run("check lyndon --dual 001 100").text(1), "yes\nno\n");
    assert_eq!(run("check dyck --letters ')(' '(())' '())('").text(1), "yes\nno\n");
}

#[test]
fn a_no_for_pnw_shows_a_substring_that_beats_the_prefix() {
    let words = listing(|word| !prefix_normal(word), 8);
    let answers = feed("check pnw --file -", words.join("\n")).text(1);
    assert_eq!(answers.lines().count(), words.len());
    for (word, answer) in words.iter().zip(answers.lines()) {
        let fields = Vec::from_iter(answer.split([' ', ')']));
        let ["no:", substring, "(letters", first, "to", last, ..] = fields[..] else {
            panic!("{answer}")
        };
        assert_eq!(&word[first.parse::<usize>().unwrap() - 1..last.parse().unwrap()], substring);
        assert!(weight(substring) > weight(&word[..substring.len()]), "{word}: {answer}");
    }
}

#[test]
fn a_reason_is_in_the_letters_of_the_user() {
    assert_eq!(
        run("check pnw --dual --letters ab abaa").text(1),
        "no: aa (letters 3 to 4) has more as than the prefix ab: 2 against 1\n"
    );
}

#[test]
fn prefix_normal_words_may_be_longer_than_those_of_a_listing() {
    // Each substring starts inside a period, and the prefix has that period's 1s first.
    let word = "110".repeat(30_000);
    assert_eq!(feed("check pnw --file -", &word).text(0), "yes\n");
    feed("check necklace --file -", &word).is_refused(&["line 1, column 65537", "limit of 65536"]);
}

#[test]
fn tables() {
    assert_eq!(
        run("check dyck 10 01 --format csv").text(1),
        "word,member,reason\n10,yes,\n01,no,\n"
    );
    let expected = json!([{ "word": "10", "member": true, "reason": null }]);
    assert_eq!(json("check dyck 10 --format json"), expected);
}

#[rstest]
#[case("check pnw 110 1x0", "", "character 2: found 'x'")]
#[case("check pnw", "", "<WORD>")]
#[case("check at-least:101 11", "", "3 letters, not 2")]
#[case("check at-least:101 --file -", "110\n11\n", "line 2, column 3")]
#[case("check pnw --file -", "# nothing\n", "holds no word")]
fn bad_words(#[case] line: &str, #[case] input: &str, #[case] message: &str) {
    feed(line, input).is_refused(&[message]);
}
