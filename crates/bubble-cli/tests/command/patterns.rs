//! Patterns and symbols in the commands.

use rstest::rstest;
use serde_json::json;

use crate::process::{Folder, ok};

const BEADS: &str = "--symbols red,green,blue";

#[rstest]
#[case("count sum:200 --symbols 0..200 -n 5", "70058751")]
#[case("count all --alphabet 256 -n 2", "65536")]
#[case("list without:1 --alphabet 3 -n 2 --dual --order lex", "00|02|20|22")]
#[case("list sum:..1 --symbols -1..0,x -n 2 --order lex", "-1 -1|-1 0|0 -1")]
#[case("list all --symbols no,yes -n 2 -d 1 --format changes", "no yes|yes no swap(1,2)")]
#[case("list all --symbols no,yes -n 2 -d 1 --format positions", "2|1")]
#[case("list all --symbols a,b,c -n 0..1", "|a|b|c")]
#[case("list all --symbols a,bb,c -n 2 --order lex --after 'bb c' --limit 1", "c a")]
#[case("sample /ab/ --symbols no,yes --letters ab -n 2 --seed 1", "no yes")]
#[case("unrank all --symbols 0..255 -n 2 --order lex 2815", "10 255")]
#[case("canonical necklace --symbols 1,10,100 '10 1 100'", "100 10 1")]
#[case("debruijn -n 2 --symbols lo,hi", "lo lo hi hi")]
#[case("debruijn -n 2 --symbols lo,hi --find 'hi lo'", "3")]
#[case("tree without:11 -n 3 -d 2 --symbols a,b", "b b a|└── b a b *|    └── a b b")]
#[case(
    "compare sorted all -n 1 --symbols silver,copper,x",
    "sorted  all|silver  silver|copper  copper|x       x"
)]
fn commands_print(#[case] arguments: &str, #[case] lines: &str) {
    assert_eq!(Folder::new().ok(arguments), lines.replace('|', "\n") + "\n");
}

#[rstest]
#[case("count without:GC -n 3", &["'G' is not one of the letters 01", "character 9"])]
#[case("count '0*1*' -n 3", &["between slashes"])]
#[case("count '/0*1*/i' -n 3", &["does not end in a slash"])]
#[case("count 'without:((' --letters ')(' -n 3", &["backslash"])]
#[case("count 'dyck & sorted' --alphabet 3 -n 4", &["dyck is a language of binary words"])]
#[case("count all --symbols a,b,a -n 3", &["symbol 3", "repeated"])]
#[case("count all --symbols 'a,b c' -n 3", &["blank"])]
#[case("count all --symbols 0..256 -n 3", &["limit of 256"])]
#[case("count all --symbols a,b --letters abc -n 3", &["3 letters", "2 symbols"])]
#[case("unrank all --alphabet 40 -n 2 1", &["--symbols 0..39"])]
#[case("check all --symbols 1,10 '1 100'", &["character 3", "\"100\""])]
fn bad_input_is_refused(#[case] arguments: &str, #[case] parts: &[&str]) {
    Folder::new().run(arguments).is_refused(parts);
}

#[rstest]
#[case("count '/0*/ & contains:1' -n 3", "no word of length 3")]
#[case("count avoid:11 -n 3", "without:11")]
fn hints_are_given(#[case] arguments: &str, #[case] hint: &str) {
    let run = Folder::new().run(arguments);
    assert!(run.status == Some(0) && run.stderr.contains(hint), "{run:?}");
}

#[rstest]
fn a_file_of_symbols_is_read_however_it_was_saved(
    #[values(
        "green red blue\nblue blue red\n",
        "\u{feff}# beads\r\nGreen, red, blue\r\n\r\nblue;blue;RED",
        "green\tred\tblue\r\"blue\",\"blue\",\"red\"\r",
        "[('green', 'red', 'blue'),\n ('blue', 'blue', 'red')]",
        "[\"green red blue\", \"blue blue red\"]"
    )]
    file: &str,
) {
    let run =
        Folder::with("beads", file).run(&format!("rank all {BEADS} --order lex --file beads"));
    assert_eq!((&run.stderr[..], &run.stdout[..]), ("", &b"11\n24\n"[..]));
}

#[rstest]
#[case("--symbols thé,café", "cafe\u{301} the\u{301}\n")]
#[case("--symbols the\u{301},cafe\u{301}", "café thé\n")]
#[case("--letters eé", "e\u{301}e\n")]
// The letter is the last byte of one read, and its accent the first of the next.
#[case("--letters eé", &format!("#{}\ne\u{301}e\n", " ".repeat(65_533)))]
fn an_accent_may_be_a_code_point_of_its_own(#[case] letters: &str, #[case] file: &str) {
    let rank =
        Folder::with("words", file).ok(&format!("rank all {letters} --order lex --file words"));
    assert_eq!(rank, "2\n");
}

#[rstest]
fn a_row_of_symbols_with_an_empty_end_is_refused(
    #[values(
        "0,10,\n",
        ",0,10\n",
        "0;10;",
        "0\t10\t\n",
        "\t0\t10\n",
        "0,\n",
        "0,10,\"\"\n",
        "1,2,3\n0,10,\n"
    )]
    file: &str,
) {
    let run = Folder::with("words", file).run("rank all --symbols 0..200 --order lex --file words");
    run.is_refused(&["a cell is empty"]);
}

#[test]
fn a_length_settles_a_row_with_an_empty_end() {
    let folder = Folder::with("words", "0,10,\n");
    assert_eq!(folder.ok("rank all --symbols 0..200 -n 2 --order lex --file words"), "10\n");
}

#[test]
fn symbols_stay_text() {
    let (folder, symbols) = (Folder::new(), r#"--symbols '=1+1,<b>&"\,(#'"#);
    folder.write("words", folder.ok(&format!("list sorted -n 2 --order lex {symbols}")));
    let check =
        |format| folder.ok(&format!("check sorted --file words {symbols} --format {format}"));
    assert_eq!(check("csv").lines().nth(2), Some(r#""'=1+1 <b>&""\",yes,"#));
    let rows: serde_json::Value = serde_json::from_str(&check("json")).unwrap();
    assert_eq!(rows[4], json!({"word": r#"<b>&"\ (#"#, "member": true, "reason": null}));
    let tree = |format| folder.ok(&format!("tree all --content 0,1,0 {symbols} --format {format}"));
    assert!(tree("dot").contains(r#"label="<b>&amp;\"\\""#));
    let svg = tree("svg");
    let svg = roxmltree::Document::parse(&svg).unwrap();
    assert!(svg.descendants().any(|node| node.text().map(str::trim) == Some(r#"<b>&"\"#)));
}

/// Over three letters, the words without one pair of different ones are OEIS A001906.
#[test]
fn stored_counts_carry_any_pattern_with_its_letters() {
    let job = |letters| format!("count '!/(?x).*\\#\\ .*  # ,\u{1}\n/' --letters '{letters}' -n 9");
    let folder = Folder::new();
    for number in [1, 1, 2] {
        folder.ok(&format!(
            "{} --shard {number}/2 --checkpoint state{number} -o {number}",
            job("# \\")
        ));
    }
    assert_eq!(folder.ok("merge 1 2"), "6765\n");
    folder.ok(&format!("{} --shard 2/2 -o other", job(" #\\")));
    folder.run("merge 1 other").is_refused(&["another job"]);
}

/// The counts and the rank are from a search through all words by the definitions.
#[test]
fn a_union_of_a_pattern_and_a_language_with_no_key_has_no_stray_word() {
    assert_eq!(ok("list 'without:101 | necklace' -n 11 --reverse").lines().count(), 736);
    assert_eq!(ok("rank 'without:101 | necklace' 11011001010"), "523\n");
    assert_eq!(
        ok("list '!(!pnw & without:1100)' -n 13 --order colex --reverse").lines().count(),
        4964
    );
    let ranks = Folder::with("words", ok("list 'pnw | without:101' -n 12"))
        .ok("rank 'pnw | without:101' --file words");
    assert!(ranks.lines().eq((0..=1561).map(|rank| rank.to_string())));
}
