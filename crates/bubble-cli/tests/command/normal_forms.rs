//! `bubble pnf` and `bubble classes`.

use bubble_verify::definitions::prefix_normal;
use rstest::rstest;
use serde_json::json;

use crate::model::{self, complement, listing, normal_form};
use crate::process::{feed, json, lines, ok, run};

#[test]
fn the_forms_of_the_paper() {
    assert_eq!(ok("pnf 10011011001001"), "11011001001001\n");
    assert_eq!(ok("pnf 10011011001001 --dual"), "00100110110011\n");
    assert_eq!(ok("pnf baabbabbaabaab --letters ab"), "bbabbaabaabaab\n");
}

#[rstest]
fn forms_of_texts(#[values(1, 64, 65, 600)] length: u64) {
    let text = model::text(length);
    assert_eq!(feed("pnf --file -", &text).text(0), normal_form(&text) + "\n");
    let dual = complement(&normal_form(&complement(&text)));
    assert_eq!(feed("pnf --file - --dual --threads 1", &text).text(0), dual + "\n");
}

#[test]
fn the_empty_word_is_an_argument_but_an_empty_file_is_a_mistake() {
    assert_eq!(ok("pnf ''"), "\n");
    for line in ["pnf --file -", "pnf --file - --ones GC", "jumbled index --file -"] {
        feed(line, "# nothing\n").is_refused(&["holds no letter"]);
    }
}

#[test]
fn a_text_past_the_limit_is_refused() {
    let place = "line 1, column 20000001: this is past the limit of 20000000 letters";
    feed("pnf --file -", "1".repeat(20_000_001)).is_refused(&[place]);
}

#[rstest]
fn classes_group_all_words_by_form(#[values(1, 5, 9)] length: usize) {
    let mut all = listing(|_| true, length);
    all.sort();
    let class = |form: &String| {
        let words = all.iter().filter(|word| normal_form(word) == *form).cloned();
        format!("{form}: {}", Vec::from_iter(words).join(" "))
    };
    let expected = Vec::from_iter(listing(prefix_normal, length).iter().map(class));
    assert_eq!(lines(&format!("classes -n {length}")), expected);
    let middle = &expected[expected.len() / 2];
    assert_eq!(
        ok(&format!("classes --of {}", &middle[middle.len() - length..])).trim_end(),
        middle
    );
}

#[test]
fn the_largest_class_is_that_of_a238110() {
    let sizes = lines("classes -n 12").into_iter().map(|line| line.matches(' ').count());
    assert_eq!(sizes.max(), Some(30));
}

#[test]
fn the_class_of_a_long_word_holds_it_and_its_reversal() {
    let word = model::text(40);
    let (form, line) = (normal_form(&word), ok(&format!("classes --of {word}")));
    let words = Vec::from_iter(line.strip_prefix(&format!("{form}:")).unwrap().split_whitespace());
    assert!(words.iter().all(|word| normal_form(word) == form));
    assert!(words.contains(&&*word) && words.contains(&&*String::from_iter(word.chars().rev())));
}

#[test]
fn classes_as_a_table() {
    let expected = json!([{ "form": "10", "word": "01" }, { "form": "10", "word": "10" }]);
    assert_eq!(json("classes --of 01 --format json"), expected);
}

#[rstest]
#[case("classes -n 23", "--of WORD")]
#[case("classes -n 3 --of 01", "must be 3, not 2")]
#[case(&format!("classes --of {}", "1".repeat(65)), "limit of 64")]
#[case("pnf 012", "character 3")]
#[case("pnf", "<WORD>")]
fn refusals(#[case] line: &str, #[case] message: &str) {
    run(line).is_refused(&[message]);
}
