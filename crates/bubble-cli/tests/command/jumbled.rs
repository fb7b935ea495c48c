//! `bubble jumbled`.

use rstest::rstest;

use crate::model::{self, occurrences};
use crate::process::{Folder, feed};

/// Asks each query up to the text's length and just past it.
#[track_caller]
pub(crate) fn assert_index_of(folder: &Folder, index: &str, text: &str) {
    let (mut queries, mut answers) = (String::new(), String::new());
    for len in 0..=text.len() + 1 {
        for ones in 0..=len {
            queries += &format!("{ones} {}\n", len - ones);
            answers +=
                if occurrences(text, ones, len - ones).is_empty() { "no\n" } else { "yes\n" };
        }
    }
    assert!(folder.feed(&format!("jumbled query {index} --file -"), queries).text(1) == answers);
}

fn indexed(text: &str) -> Folder {
    let folder = Folder::with("text", text);
    folder.ok("jumbled index --file text -o index");
    folder
}

#[rstest]
fn an_index_answers_as_the_text_does(#[values(1, 63, 64, 65, 150)] length: u64) {
    let text = model::text(length);
    assert_index_of(&indexed(&text), "index", &text);
}

#[test]
fn the_status_is_the_answer() {
    let folder = indexed("10011011001001");
    assert_eq!(folder.ok("jumbled query index 4 1"), "yes\n");
    assert_eq!(folder.run("jumbled query index 3 0").text(1), "no\n");
    let most = usize::MAX;
    assert_eq!(folder.run(&format!("jumbled query index {most} {most}")).text(1), "no\n");
    assert_eq!(folder.run(&format!("jumbled find --file text {most} {most}")).text(1), "");
}

#[test]
fn a_spreadsheet_may_hold_the_queries() {
    let answers = indexed("0110").feed("jumbled query index --file -", "2,0\n,\n3, 0,\n");
    assert_eq!(answers.text(1), "yes\nno\n");
}

#[test]
fn an_index_can_go_through_a_pipe() {
    let index = feed("jumbled index --file -", "0110").bytes(0);
    assert_eq!(feed("jumbled query - 2 1", index).text(0), "yes\n");
}

#[rstest]
#[case(1, 0)]
#[case(4, 2)]
#[case(40, 45)]
#[case(30, 0)]
fn find_gives_each_start(#[case] ones: usize, #[case] zeros: usize) {
    let text = model::text(300);
    let starts: String =
        occurrences(&text, ones, zeros).iter().map(|at| format!("{at}\n")).collect();
    let run = feed(&format!("jumbled find --file - {ones} {zeros}"), text);
    assert_eq!(run.text(starts.is_empty().into()), starts);
}

#[rstest]
#[case::a_text(|bytes: &mut Vec<u8>| *bytes = b"0110".to_vec(), "no jumbled index")]
#[case::cut_off(|bytes: &mut Vec<u8>| bytes.truncate(30), "damaged or cut off")]
#[case::longer(|bytes: &mut Vec<u8>| bytes.push(0), "damaged or cut off")]
#[case::one_bit(|bytes: &mut Vec<u8>| bytes[27] ^= 64, "damaged or cut off")]
#[case::newer(|bytes: &mut Vec<u8>| bytes[8] = 2, "version 2")]
fn a_damaged_index_is_refused(#[case] damage: fn(&mut Vec<u8>), #[case] message: &str) {
    let mut index = feed("jumbled index --file -", "10011011001001").bytes(0);
    damage(&mut index);
    feed("jumbled query - 1 1", index).is_refused(&[message]);
}

#[rstest]
#[case("index --file -", "ones zeros\n1 1\n", "line 1, column 1: found \"ones\"")]
#[case("index --file -", "1 1\n1 -1\n", "line 2, column 3")]
#[case("index --file -", "1 1 1\n", "line 1, column 5")]
#[case("index --file -", "1\n", "the end of the line")]
#[case("index --file -", "#DIV/0!,2\n1,1\n", "line 1, column 1: found #DIV/0!")]
#[case("index --file -", "", "holds no query")]
#[case("index 1", "", "<ZEROS>")]
#[case("index -1 1", "", "whole number")]
#[case("- --file -", "", "both the index and the queries")]
fn bad_queries(#[case] arguments: &str, #[case] input: &str, #[case] message: &str) {
    indexed("0110").feed(&format!("jumbled query {arguments}"), input).is_refused(&[message]);
}
