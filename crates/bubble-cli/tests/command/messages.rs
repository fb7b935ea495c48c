//! What people type by habit, and the line that sets them right.

use rstest::rstest;

use crate::process::{Folder, feed, ok, run};

#[rstest]
#[case("list necklace 6", 2, "-n 6")]
#[case("count pnw 1..20", 2, "-n 1..20")]
#[case("sample pnw -n 6 3", 2, "-d 3")]
#[case("compare pnw dyck 6", 2, "-n 6")]
#[case("classes n=5", 2, "-n 5")]
#[case("check necklace", 2, "--file -")]
#[case("check necklace -", 2, "--file -")]
#[case("rank necklace", 2, "--file -")]
#[case("pnf words.txt", 2, "--file words.txt")]
#[case("verify words.txt", 2, "--file words.txt")]
#[case("check lyndon 0001", 1, "with --dual")]
#[case("check lyndon 1000 --dual", 1, "without --dual")]
#[case("rank necklace 0011", 1, "with --dual")]
#[case("verify necklace --file words.txt", 1, "with --dual")]
#[case("list neckless -n 4", 2, "did you mean necklace?")]
#[case("list 'pnw & lindon' -n 4", 2, "did you mean lyndon?")]
#[case("list palin -n 4", 2, "did you mean palindrome?")]
#[case("count avoid:11 -n 10", 0, "K is a number")]
#[case("count 'pnw | inversions:011' -n 10", 0, "takes a number")]
#[case("list dyck -n 4 --letters '()'", 0, "--letters ')('")]
#[case("check forest:2 '][' --dual --letters ']['", 0, "--letters '[]'")]
#[case("tree dyck -n 4 -o x.svg", 0, "--format svg")]
#[case("stats pnw -n 4 -o x.csv", 0, "--format csv")]
#[case("pnf 01 -o x.svg", 0, "--plot")]
#[case("canonical dyck 10", 2, "necklace")]
#[case("count necklace -n 4 --letters 0,1", 0, "--letters 01, or --symbols 0,1")]
#[case("list all -n 2 --letters a-d", 0, "--letters abcd")]
#[case("count all -n 2 --letters e\u{301}x", 0, "2 code points")]
#[case("canonical necklace --letters aAb Bab", 2, "character 1: found 'B'")]
#[case("count permutations --letters abcd -n 4", 0, "--content 1,1,1,1")]
#[case("canonical bracelet 0,4,7", 2, "--positions-from 0")]
#[case("canonical bracelet 0,4,7 --positions-from 0", 2, "-n 12")]
#[case("canonical bracelet 0,4,12 --positions-from 0 -n 12", 2, "character 5")]
#[case("jumbled find --ones GC --record a --file - 2 1", 2, "is empty")]
fn the_message_shows_the_way(#[case] line: &str, #[case] status: i32, #[case] part: &str) {
    let run = Folder::with("words.txt", "0011\n0101\n").run(line);
    assert!(run.stderr.contains(part), "{}", run.stderr);
    assert_eq!(run.status, Some(status));
}

#[rstest]
#[case("count inversions:110 -n 10")]
#[case("list dyck -n 4 --letters ')('")]
#[case("list dyck -n 4 --dual --letters '()'")]
#[case("check lyndon 0101")]
#[case("check necklace '1 1 0 0'")]
#[case("tree dyck -n 4 --format svg -o x.svg")]
fn a_right_use_gets_none(#[case] line: &str) {
    assert_eq!(run(line).stderr, "");
}

#[rstest]
#[case("--order cyclic", "", "--order cyclic")]
#[case("--order lex", "", "--order lex")]
#[case("--order colex", "", "--max-distance 3")]
#[case("-d 2..4", "", "-d 2..4")]
#[case("", "--order cyclic", "--max-distance 8")]
fn verify_names_the_option_that_allows_its_one_fault(
    #[case] listed: &str,
    #[case] checked: &str,
    #[case] option: &str,
) {
    let words = ok(&format!("list pnw -n 8 {listed}"));
    let run = feed(&format!("verify --file - pnw {checked}"), &words);
    assert!(run.stderr.contains("only the") && run.stderr.contains(option), "{}", run.stderr);
    feed(&format!("verify --file - pnw {checked} {option}"), &words).text(0);
}

#[cfg(unix)]
#[test]
fn verify_says_that_it_left_its_input_unread() {
    assert!(feed("verify pnw -n 2", "01\n").stderr.contains("--file -"));
}
