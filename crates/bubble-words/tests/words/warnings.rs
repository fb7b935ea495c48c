//! Requests that are valid, and seldom what is meant.

use bubble_words::{Request, WarningKind as Kind, words};
use rstest::rstest;

#[rstest]
#[case(words("sum:7").symbols(1..=6), Kind::Places, "total")]
#[case(words("without:1").symbols(1..=6), Kind::Places, "<1>")]
#[case(words("/1.*/").symbols(1..=6), Kind::Places, "<1>")]
#[case(words("/[0-9]{4}/"), Kind::Binary, r#".charset("0-9")"#)]
#[case(words(r"/\d+/"), Kind::Binary, r#".charset("0-9")"#)]
#[case(words(r"/[a-zA-Z]\d{3}/").alphabet(36), Kind::CutRange, "A-Z")]
#[case(words("occurs:a-z:1..").letters("a-z_"), Kind::Syntax, "matches:/[a-z]/")]
#[case(words("/01?+/"), Kind::Syntax, "possessive")]
#[case(words("circular(runs:1:2)"), Kind::Rotations, "circular(")]
#[case(words("circular(contains:AC)").letters("ACGT"), Kind::Rotations, "!circular(without:AC)")]
#[case(words("all").letters("0,1"), Kind::Letters, r#".letters("01")"#)]
#[case(words("dyck").letters("()"), Kind::Brackets, r#".letters(")(")"#)]
#[case(words("permutations").letters("abcd"), Kind::Name, ".content([1,1,1,1])")]
fn a_trap_gets_one_warning(#[case] request: Request, #[case] kind: Kind, #[case] remedy: &str) {
    let listing = request.length(4).build().unwrap();
    let [warning] = listing.warnings() else { panic!("{:?}", listing.warnings()) };
    assert_eq!(warning.kind(), kind);
    assert!(warning.to_string().contains(remedy), "{warning}");
}

#[rstest]
fn an_ordinary_request_gets_none(
    #[values(
        words("sum:7").symbols(0..=6),
        words("sum:2").symbols(["red", "gold"]),
        words("total:7 & without:<1>").symbols(1..=6),
        words("without:1").symbols(0..=6),
        words("/[01]+.*[^0]/"),
        words("/.*/"),
        words("/[A-Z]{4}/"),
        words("/[0-9]{4}/").alphabet(10),
        words(r"/\w+/").letters("abc"),
        words("/(01?)+/"),
        words("circular(without:11 & max-run:3 & runs:0:..2)"),
        words("both-strands(without:GGTC) & runs:GC:..3").letters("ACGT"),
        words("dyck").letters(")("),
        words("permutations").content([1, 1, 1, 1])
    )]
    request: Request,
) {
    assert_eq!(request.length(4).build().unwrap().warnings(), []);
}

/// The run of two 1s may lie across the ends.
#[test]
fn the_expression_for_runs_round_the_ring_finds_them() {
    let warning = words("circular(runs:1:2)").length(7).build().unwrap().warnings()[0].to_string();
    let meant = words(warning.split('\'').nth(1).unwrap()).length(7).build().unwrap();
    for word in (0..1 << 7).map(|number| format!("{number:07b}")) {
        let cut = word
            .find('0')
            .map_or(word.clone(), |zero| format!("{}{}", &word[zero..], &word[..zero]));
        assert_eq!(
            meant.contains(&word),
            Ok(cut.split('0').all(|run| run.is_empty() || run == "11")),
            "{word}"
        );
    }
}
