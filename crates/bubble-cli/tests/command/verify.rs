//! `bubble verify`, on our listings and on those of other programs.

use bubble_verify::definitions::{necklace, prefix_normal};
use rstest::rstest;
use serde_json::Value;

use crate::model::{complement, listing, of_weights};
use crate::process::{feed, ok, run};

/// Whether each check holds, and its detail.
struct Report(Vec<Value>);

impl Report {
    #[track_caller]
    fn new(arguments: &str, words: &[String], status: i32) -> Self {
        let run = feed(&format!("verify {arguments} --format json"), words.join("\n"));
        Self(serde_json::from_slice(&run.bytes(status)).unwrap())
    }

    #[track_caller]
    fn says(&self, check: &str, holds: bool, detail: &str) {
        let row = self.0.iter().find(|row| row["check"] == check).unwrap();
        assert_eq!(row["holds"], holds, "{row}");
        assert!(row["detail"].as_str().unwrap_or_default().contains(detail), "{row}");
    }
}

#[test]
fn our_listing_is_a_complete_gray_code() {
    // OEIS A194850 has 697 words of 12 letters.
    let report = Report::new("pnw -n 12", &[], 0);
    report.says("gray code", true, "697 words of length 12; neighbours differ by at most 2");
    report.says("cyclic", false, "12 swaps and flips");
    for check in ["no repeats", "members", "complete", "passes"] {
        report.says(check, true, "");
    }
    Report::new("pnw -n 12 --order cyclic --reverse --dual", &[], 0).says("cyclic", true, "");
    Report::new("pnw -n 12 --order colex", &[], 1).says("gray code", false, "--max-distance");
    assert!(ok("verify necklace -n 12 -d 6").ends_with("passes      yes\n"));
}

#[test]
fn a_file_may_have_any_order_or_one_weight() {
    let mut words = listing(prefix_normal, 8);
    Report::new("--file -", &words, 0).says("gray code", true, "70 words");
    Report::new("--file - pnw", &words, 0).says("complete", true, "all weights");
    words.sort();
    Report::new("--file - pnw", &words, 1).says("gray code", false, "line ");
    Report::new("--file - pnw --max-distance 8", &words, 0).says("complete", true, "");

    let words = Vec::from_iter(of_weights(necklace, 8, [5]).iter().map(|word| complement(word)));
    Report::new("--file - necklace --dual", &words, 0).says("complete", true, "weight 3");
    let same_length = format!("--file - necklace --dual -n {}", words[0].len());
    Report::new(&same_length, &words, 1).says("complete", false, "missing");
    Report::new("--file - necklace --dual -d 3..4", &words, 1).says("complete", false, "missing");
    Report::new("--file - necklace", &words, 1).says("members", false, "line 1: ");
}

#[rstest]
#[case("00000 10000 10100 10000", "no repeats", "line 4: 10000 repeats word 2")]
#[case("#title 00000 #note 10000 01000", "members", "line 5: 01000 is not in pnw")]
#[case("00000 10000 11110", "gray code", "line 3: 10000 to 11110 takes 3")]
#[case("10100 10010 11000", "complete", "10001 is missing")]
fn each_check_can_fail(#[case] words: &str, #[case] check: &str, #[case] detail: &str) {
    let words = Vec::from_iter(words.split(' ').map(str::to_owned));
    Report::new("--file - pnw", &words, 1).says(check, false, detail);
}

#[test]
fn the_first_bad_line_is_named() {
    let words = ["0000", "0000", "0001", "1111"].map(str::to_owned);
    Report::new("--file - pnw", &words, 1).says("passes", false, "is line 2");
}

#[test]
fn an_empty_file_is_complete_only_for_an_empty_listing() {
    Report::new("--file - dyck -n 3", &[], 0).says("complete", true, "");
    Report::new("--file - dyck -n 2", &[], 1).says("complete", false, "10 is missing");
    assert!(run("verify dyck -n 3").stderr.contains("2 divides the length"));
}

#[rstest]
#[case("--file -", "110\n101\n10\n", "line 3, column 3: the word has 2 letters")]
#[case("--file -", "110\n1011\n", "line 2, column 4: the word has more letters")]
#[case("--file - -n 4", "110\n", "line 1, column 4")]
#[case("--file - at-least:1100", "110\n", "line 1, column 4")]
#[case("--file -", "", "holds no word")]
#[case("pnw -n 100", "", "limit of 2e9")]
#[case("pnw", "", "-n 8")]
fn refusals(#[case] arguments: &str, #[case] input: &str, #[case] message: &str) {
    feed(&format!("verify {arguments}"), input).is_refused(&[message]);
}
