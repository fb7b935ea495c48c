//! `bubble count`.

use bubble_verify::definitions::{avoid, lyndon, necklace, prefix_normal};
use rstest::rstest;
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::model::{Definition, b_file, of_weights};
use crate::process::{json, ok, run};

#[test]
fn prefix_normal_words_to_50_are_the_b_file_of_a194850() {
    let digest = Sha256::digest(ok("count pnw -n 1..50"));
    let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
    assert_eq!(digest, "cd9b130b8a35c6d2417751b5c763c3c419da085050e7844cff714a92bb1a15a3");
}

#[rstest]
fn each_route_gives_the_published_counts(
    #[values(
        "pnw --threads 1",
        "pnw --threads 5",
        "pnw --split-offset 3",
        "pnw --dual",
        "'pnw & all'"
    )]
    arguments: &str,
) {
    assert_eq!(ok(&format!("count {arguments} -n 1..24")), b_file(1..=24));
}

#[rstest]
#[case::a000031("necklace -n 35", "981706832")]
#[case::a001037("lyndon -n 40", "27487764474")]
#[case::a062692("prenecklace -n 34", "1043325198")]
#[case::a001764("dyck:3 -n 72", "162250238001816900")]
#[case::a007123("unit-interval -n 58", "131873995933480")]
#[case::a005418("reversible -n 33", "4295032832")]
#[case::catalan_past_u64("dyck -n 74", "45950804324621742364")]
#[case::binomial_past_u64("all -n 68 -d 34", "28453041475240576740")]
#[case::long_and_sparse("all -n 500 -d 2", "124750")]
#[case::the_empty_word("all -n 0", "1")]
#[case::weight_above_length("pnw -n 3 -d 5", "0")]
fn known_counts(#[case] arguments: &str, #[case] count: &str) {
    assert_eq!(ok(&format!("count {arguments}")), format!("{count}\n"));
}

#[rstest]
#[case("pnw", prefix_normal)]
#[case("necklace", necklace)]
#[case("avoid:3", |word: &_| avoid(word, 3))]
#[case("'pnw & lyndon'", |word: &_| prefix_normal(word) && lyndon(word))]
fn by_weight(
    #[case] name: &str,
    #[case] definition: Definition,
    #[values(false, true)] dual: bool,
) {
    let count = |length, weight| {
        of_weights(definition, length, [if dual { length - weight } else { weight }]).len()
    };
    let command = format!("count {name} {}", if dual { "--dual" } else { "" });
    for (option, first, last) in [("", 0, 14), ("-d 3..8", 3, 8)] {
        let rows = (0..=14).flat_map(|n| (first..=n.min(last)).map(move |d| (n, d)));
        let expected: String = rows.map(|(n, d)| format!("{n} {d} {}\n", count(n, d))).collect();
        assert_eq!(ok(&format!("{command} -n 0..14 --by-weight {option}")), expected);
    }
    let expected: usize = (3..=8).map(|weight| count(14, weight)).sum();
    assert_eq!(ok(&format!("{command} -n 14 -d 3..8")), format!("{expected}\n"));
}

#[test]
fn sparse_words_are_counted_past_the_limit_for_all_weights() {
    let expected = of_weights(prefix_normal, 90, [3]).len();
    assert_eq!(ok("count pnw -n 90 -d 3"), format!("{expected}\n"));
}

#[test]
fn tables() {
    assert_eq!(ok("count pnw -n 5..5"), "5 14\n");
    assert_eq!(ok("count all -n 1 --by-weight --format csv"), "n,d,count\n1,0,1\n1,1,1\n");
    let expected = json!([{ "n": 100, "count": (1_u128 << 100).to_string() }]);
    assert_eq!(json("count all -n 100 --format json"), expected);
}

#[rstest]
#[case("pnw -n 500", "up to a length of 72")]
#[case("pnw -n 1..500", "up to a length of 72")]
#[case("pnw -n 200 -d 100", "limit of 1e15")]
#[case("'pnw & necklace' -n 100 --by-weight", "limit of 1e15")]
#[case("'pnw & dyck' -n 1..201", "limit of 1e15")]
#[case("'pnw & necklace' -n 100 --shard 1/2", "limit of 1e15")]
#[case("all -n 1..65537", "limit of 65536")]
#[case("at-least:101 -n 1..3", "3 letters, not 1")]
#[case("all -n 9..3", "write 3..9")]
fn a_hopeless_count_is_refused_before_its_first_line(
    #[case] arguments: &str,
    #[case] message: &str,
) {
    let run = run(&format!("count {arguments}"));
    run.is_refused(&[message]);
    assert_eq!(run.stdout, b"");
}
