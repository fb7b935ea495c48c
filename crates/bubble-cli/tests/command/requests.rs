//! Inferred letters and lengths, ranges of lengths, and `@FILE`.

use rstest::rstest;

use crate::process::{Folder, feed, lines, ok, run};

#[rstest]
#[case("count /[a-c]{1,3}/", "39")]
#[case("count /[a-c]{1,3}/ -n 1..3", "1 3|2 9|3 27")]
#[case("count /[a-c]{1,3}/ --format csv", "count|39")]
#[case("count all -n 1..3 --total", "14")]
#[case("count all -n 1..2 --total --by-weight", "0 2|1 3|2 1")]
#[case("count all --charset 'a-c_' -n 2", "16")]
#[case("list /[ab]{1,2}/ --order lex --after b --limit 2", "aa|ab")]
#[case("rank /[A-Z]{2}[0-9]{2}/ AB12 --order lex", "112")]
#[case("rank /[0-9]{4}/ 2026 --order lex", "2026")]
#[case("rank /[a-c]{1,3}/ ab c --order lex", "4|2")]
#[case("rank all 10 -n 0..2 --order lex --reverse", "1")]
#[case("unrank all -n 0..64 --order lex 6", "11")]
#[case("check /[a-z]+[0-9]/ route6", "yes")]
#[case("compare /[ab]/ /[bc]/ --order lex", "/[ab]/  /[bc]/|a|b       b|        c")]
fn commands_print_and_do_not_warn(#[case] arguments: &str, #[case] lines: &str) {
    let run = run(arguments);
    assert_eq!(run.stderr, "");
    assert_eq!(run.text(0), lines.replace('|', "\n") + "\n");
}

#[rstest]
#[case("count /[0-9]{4}/ -n 4", "16", "--charset 0-9")]
#[case("rank /[0-9]{4}/ 0101 --order lex", "5", "--charset 0-9")]
#[case("rank /[a-c]{1,3}/ --letters abc ab --order lex", "1", "-n 1..3")]
#[case("count sum:7 --symbols 1..6 -n 2", "4", "total")]
#[case("count without:1 --symbols 1..6 -n 1", "5", "<1>")]
fn a_released_answer_stays_and_gets_a_warning(
    #[case] arguments: &str,
    #[case] answer: &str,
    #[case] remedy: &str,
) {
    let run = run(arguments);
    assert!(run.stderr.starts_with("warning: ") && run.stderr.contains(remedy), "{}", run.stderr);
    assert_eq!((run.stderr.lines().count(), run.text(0).trim()), (1, answer));
}

#[test]
fn the_words_of_a_file_show_which_letters_are_meant() {
    assert_eq!(feed("rank /[0-9]{4}/ --order lex --file -", "0011\n2026\n").text(0), "11\n2026\n");
    assert_eq!(feed("rank /[0-9]{4}/ --order lex --file -", "[0011, 0001]").text(0), "3\n1\n");
    assert_eq!(feed("rank /é[ab]/ --order lex --file -", "e\u{301}b\n").text(0), "1\n");
    assert_eq!(
        feed("check /[a-z]+/ --file -", "word\nWord!\n").text(1),
        "yes\nno: it fails /[a-z]+/\n"
    );
    assert!(
        feed("verify /[a-c]{2}/ --order lex --file -", ok("list /[a-c]{2}/ --order lex"))
            .text(0)
            .contains("9 words")
    );
}

#[test]
fn samples_cover_a_range() {
    let mut drawn = lines("sample /[a-c]{1,3}/ --count 39 --distinct --seed 1");
    drawn.sort_by_key(|word| (word.len(), word.clone()));
    assert_eq!(drawn, lines("list /[a-c]{1,3}/ --order lex"));
    let each = lines("sample dyck -n 3..6 --count 2 --per-length --seed 1");
    assert_eq!(Vec::from_iter(each.iter().map(String::len)), [4, 4, 6, 6]);
}

#[rstest]
#[case(
    "GAATTC\r\n# BamHI\r\nggatcc\r\n",
    "without:@f --letters ACGT -n 7",
    "without:GAATTC,GGATCC"
)]
#[case(">HinfI\nGA\nNTC\n>b\nUU\n", "'contains:@f,CC' --letters ACGT -n 6", "contains:GANTC,TT,CC")]
#[case("1 1\n3,2\n", "without:@f --symbols 1..3 -n 4", "without:<1><1>,<3><2>")]
#[case("((\n", "without:@f --letters ')(' -n 4", r"without:\(\(")]
#[case("aabc\n", "drawn-from:@f --letters abc", "drawn-from:aabc")]
#[case("['ab', 'c']", "'/[a-c]{3}/&without:@f'", "/[a-c]{3}/&without:ab,c")]
fn a_file_stands_for_its_words(
    #[case] content: &str,
    #[case] arguments: &str,
    #[case] typed: &str,
) {
    let options = arguments.split_once(' ').map_or("", |(_, options)| options);
    let run = Folder::with("f", content).run(&format!("list {arguments}"));
    assert_eq!(run.stderr, "");
    assert_eq!(run.text(0), ok(&format!("list '{typed}' {options}")));
}

#[rstest]
#[case("count without:@missing -n 3", &["cannot read missing"])]
#[case("count without:@empty -n 3", &["empty holds no word"])]
#[case("count without:@words -n 3", &["words, line 2", "'2'"])]
#[case("count drawn-from:@words --alphabet 3", &["one word", "words holds 2"])]
#[case("count without:@words --alphabet 3 -n 3 -o words", &["words"])]
#[case("check without:@- --file -", &["standard input"])]
#[case("count /[a-z]+/", &["no longest word", "-n 8"])]
#[case("count all --charset a-c --letters abc -n 2", &["--charset", "--letters"])]
#[case("tree /[ab]{1,2}/", &["one length", "-n 2"])]
#[case("sample all -n 1..2 --count 7 --distinct", &["7 words", "6"])]
#[case("sample all -n 1..2 --count 3 --distinct --per-length", &["at length 1"])]
fn bad_input_is_refused(#[case] arguments: &str, #[case] parts: &[&str]) {
    let folder = Folder::with("words", "11\n12\n");
    folder.write("empty", "# none\n");
    folder.run(arguments).is_refused(parts);
    assert_eq!(folder.read("words"), "11\n12\n");
}

#[test]
fn a_stored_job_knows_the_words_and_not_the_path() {
    let folder = Folder::with("a", "11\n");
    folder.write("b", "# the same\r\n1 1\r\n");
    folder.ok("count without:@a -n 10 --shard 1/2 -o 1.shard");
    folder.ok("count without:@b -n 10 --shard 2/2 -o 2.shard");
    assert_eq!(folder.ok("merge 1.shard 2.shard"), "144\n");
    folder.write("b", "111\n");
    folder.ok("count without:@b -n 10 --shard 2/2 -o 2.shard");
    folder.run("merge 1.shard 2.shard").is_refused(&["language"]);
}

#[test]
fn a_file_that_is_not_read_gets_a_warning() {
    let run = Folder::with("a", "aa\n").run("count without:@a --letters @a -n 2");
    assert!(run.stderr.contains("@a is a word and no file"), "{}", run.stderr);
    assert_eq!(run.text(0), "3\n");
}

#[test]
fn a_path_may_have_blanks_and_parentheses() {
    assert_eq!(
        Folder::with("a (1).txt", "11").ok("count '!(contains:@a (1).txt) & all' -n 10"),
        "144\n"
    );
}
