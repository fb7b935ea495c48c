//! `--content`, `--alphabet` and more than two `--letters`, in every command.

use rstest::rstest;

use crate::process::{Folder, feed, lines, ok, run};

/// The order is that of Williams's shift rule. The counts are Sage's, Sawada's program's and FXT's.
#[rstest]
#[case("list all --content 1,2,1", "0211 2011 1201 0121 1021 2101 1210 1120 0112 1012 1102 2110")]
#[case("list permutations --content '(1, 2, 1)' --after 1012", "1102 2110")]
#[case("list lukasiewicz --content 3,1,1,1 --limit 5", "302100 230100 203100 320100 302010")]
#[case("list lukasiewicz -n 3", "111")]
#[case("list all --alphabet 3 -n 2", "00 01 10 11 02 20 12 21 22")]
#[case("list all --alphabet 1 -n 1..2", "0 00")]
#[case("list lyndon --letters abc -n 1..2 --dual --order lex", "a b c ab ac bc")]
#[case("list necklace --content 1,0,2 --letters ♠♥♦ --dual", "♠♦♦")]
#[case("list 'necklace & !bracelet' --content 1,1,1", "201")]
#[case("list all --content 0,0,0,0,0,0,0,0,0,1,1 --reverse", "a9 9a")]
#[case("count necklace --content 5,5,5,5", "586637256")]
#[case("count necklace --alphabet 4 -n 16", "268439590")]
#[case("count pnw --alphabet 3 -n 7..8", "7 460 8 1133")]
#[case("rank all 1021 2110 --content 1,2,1", "4 11")]
#[case("rank all CA --letters ACGT", "2")]
#[case("unrank all --content 1,2,1 4", "1021")]
#[case("canonical bracelet --letters ACGT --dual GATTACA ttagg", "ACAGATT AGGTT")]
#[case("canonical necklace --alphabet 3 0212", "2120")]
#[case("check necklace --alphabet 36 true", "no")]
#[case("check necklace --content 1,1,1 210 220", "yes no: it has another content")]
#[case("debruijn --alphabet 3 -n 2", "001021122")]
#[case("debruijn --content 1,1,1 --letters abc", "cbacab")]
#[case("tree necklace --content 1,1,1 --members-only", "210 * └── 201 *")]
#[case(
    "tree all --content 1,1,1 --dual",
    "012 * ├── 021 * │ └── 201 * ├── 102 * └── 120 * └── 210 *"
)]
#[case("compare necklace bracelet --content 1,1,1", "necklace bracelet 201 210 210")]
#[case(
    "stats all --alphabet 3 -n 2 --format csv",
    "n,count,ratio,critical_sum,critical_mean 2,9,3.000000,15,1.666667"
)]
fn answers(#[case] line: &str, #[case] expected: &str) {
    let run = run(line);
    assert!(matches!(run.status, Some(0 | 1)), "{}", run.stderr);
    assert_eq!(
        Vec::from_iter(String::from_utf8(run.stdout).unwrap().split_whitespace()).join(" "),
        expected
    );
}

#[rstest]
#[case("list pnw", "--content 5,7", "-n 12 -d 7")]
#[case("list dyck --dual --format u64", "--content 5,5", "-n 10")]
#[case("list necklace --shard 2/3", "--alphabet 2 -n 20", "-n 20")]
#[case("count pnw --shard 1/2", "--content 9,11", "-n 20 -d 11")]
#[case("sample lyndon --seed 1 --count 3", "--content 30,20", "-n 50 -d 20")]
#[case("debruijn", "--content 3,3", "-n 6 -d 3")]
#[case("verify pnw", "--content 4,4", "-n 8 -d 4")]
#[case("tree pnw --format svg", "--content 3,4", "-n 7 -d 4")]
fn two_letters_are_the_binary_path(#[case] line: &str, #[case] new: &str, #[case] binary: &str) {
    assert_eq!(run(&format!("{line} {new}")).bytes(0), run(&format!("{line} {binary}")).bytes(0));
}

#[rstest]
fn u8_is_a_byte_for_each_letter(
    #[values(
        "list pnw -n 18 --dual",
        "list necklace --content 4,4,3,2 --dual",
        "sample all --alphabet 5 -n 9 --seed 2 --count 4"
    )]
    line: &str,
    #[values(1, 2)] threads: usize,
) {
    let digits =
        Vec::from_iter(ok(line).bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0'));
    assert!(run(&format!("{line} --format u8 --threads {threads}")).bytes(0) == digits);
}

#[rstest]
#[case("list dyck --content 1,1,1", &["dyck", "binary"])]
#[case("list 'necklace & !avoid:2' --alphabet 3 -n 4", &["avoid:2 is", "binary"])]
#[case("list necklace -n 6 -k 3", &["-d", "--alphabet"])]
#[case("list all --alphabet 3 -n 4 -d 2", &["weight", "content"])]
#[case("list all --content 1,1,1 -n 4", &["3 letters", "not 4"])]
#[case("list all --content 1,1 --letters ACGT", &["2 letters", "4 letters"])]
#[case("list all --content 1,,2", &["2,1,1"])]
#[case("list all --content 99999,1,1", &["65536"])]
#[case("list all --alphabet 37 -n 2", &["36"])]
#[case("list all --alphabet 3", &["-n"])]
#[case("list all --alphabet 3 -n 2 --order cyclic", &["weights"])]
#[case("list all --alphabet 3 -n 2 --format positions", &["--format u8"])]
#[case("list all --alphabet 3 -n 2 --format u64", &["--format u8"])]
#[case("unrank necklace --alphabet 4 -n 40 100000000000000000000", &["limit", "order lex"])]
#[case("debruijn -n 3 --alphabet 3 --find 01", &["order 3", "not 2"])]
#[case("debruijn -n 3 --alphabet 3 --find 013", &["found '3'"])]
#[case("debruijn -n 3 --alphabet 3 --find", &["is missing"])]
#[case("list necklace --content 1,1,1 --after 021", &["--content 1,1,1", "with --dual"])]
#[case("count all --alphabet 3 -n 2 --by-weight", &["--content"])]
#[case("count pnw --alphabet 4 -n 200", &["limit"])]
#[case("check necklace 2110", &["--alphabet K"])]
#[case("check necklace --letters ACGT GAXT", &["'X'", "ACGT"])]
#[case("canonical pnw --alphabet 3 012", &["canonical"])]
#[case("tree all --alphabet 3 -n 3", &["--content"])]
#[case("verify all --content 1,1,1 --max-distance 2", &["shift"])]
#[case("pnf 0101 --alphabet 3", &["binary words"])]
fn what_has_no_meaning_is_refused(#[case] line: &str, #[case] parts: &[&str]) {
    run(line).is_refused(parts);
}

#[rstest]
#[case("GATTACA\r\nttagg\r\n")]
#[case(">one\nGAUU\nACA\n>two\nTTAGG")]
#[case("['GATTACA', 'TTAGG']")]
#[case("G,A,T,T,A,C,A\n\"T\";\"T\";\"A\";\"G\";\"G\"\n")]
fn files_are_read_as_binary_ones_are(#[case] file: &str) {
    assert_eq!(
        feed("canonical bracelet --letters ACGT --dual --file -", file).text(0),
        "ACAGATT\nAGGTT\n"
    );
}

#[test]
fn a_number_past_9_gets_a_warning() {
    assert!(run("check all --alphabet 12 '[11, 10, 2]'").stderr.contains("write a for 10"));
}

#[test]
fn verify_checks_the_shift_property_where_it_is_promised() {
    assert!(ok("verify necklace --alphabet 4 -n 7 --dual --reverse").contains("gray code   yes"));
    assert!(
        ok("verify pnw --content 0,1,2,4").contains("3323123 to 3231323 is not one left shift")
    );
    let mut words = lines("list necklace --content 2,3,2");
    let check = |words: &[String]| feed("verify necklace --alphabet 3 --file -", words.join("\n"));
    assert!(check(&words).text(0).contains("content 2,3,2"));
    let lost = words.pop().unwrap();
    assert!(check(&words).text(1).contains(&format!("{lost} is missing")));
    words.extend([lost, words[0].clone(), "0001112".to_owned()]);
    let report = check(&words).text(1);
    assert!(
        report.contains("repeats word 1") && report.contains("0001112 is not in necklace"),
        "{report}"
    );
}

#[rstest]
fn shards_and_checkpoints_give_the_whole_count(
    #[values(
        "pnw --alphabet 3 -n 9..13",
        "necklace --content 5,4,4 --dual",
        "bracelet --content 20,20,20"
    )]
    job: &str,
) {
    let (folder, whole) = (Folder::new(), ok(&format!("count {job}")));
    let shards = Vec::from_iter((1..=3).map(|shard| ok(&format!("count {job} --shard {shard}/3"))));
    assert_eq!(folder.feed("merge -", shards.concat()).text(0), whole);
    for _ in 0..2 {
        assert_eq!(folder.ok(&format!("count {job} --checkpoint state")), whole);
    }
    folder.run("count all --content 1,2,3 --checkpoint state").is_refused(&["another job"]);
}

#[test]
fn listed_shards_hold_each_word_once() {
    let job = "list lyndon --content 4,4,3,1";
    let mut words =
        Vec::from_iter((1..=3).flat_map(|shard| lines(&format!("{job} --shard {shard}/3"))));
    words.sort();
    assert_eq!(words, lines(&format!("{job} --order lex")));
}
