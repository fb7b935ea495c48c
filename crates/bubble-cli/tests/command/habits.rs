//! Lexicographic order, ranges of lengths, files of words and ranks, forms, and distinct samples.

use std::collections::BTreeSet;

use bubble_verify::definitions::{bracelet, necklace, prefix_normal, reversible};
use rstest::rstest;
use serde_json::json;

use crate::model::{self, Definition, complement, holds, weight};
use crate::process::{feed, json, lines, ok, run};

#[rstest]
fn lexicographic_order_is_that_of_the_printed_words(
    #[values("pnw -n 9", "necklace -n 70 -d 2..3", "all -n 130 -d 1..2", "'!pnw' -n 0..5")]
    words: &str,
    #[values("", "--dual")] dual: &str,
) {
    let mut sorted = lines(&format!("list {words} {dual}"));
    sorted.sort_by_key(|word| (word.len(), word.clone()));
    let list = |options: &str| lines(&format!("list {words} {dual} --order lex {options}"));
    assert_eq!(list(""), sorted);
    assert!(list("--reverse").iter().eq(sorted.iter().rev()));
    if sorted.len() > 5 {
        assert_eq!(list(&format!("--after {} --limit 3", sorted[2])), sorted[3..6]);
    }
}

#[test]
fn a_range_lists_each_length_in_turn() {
    let all: Vec<_> = (2..=5).flat_map(|length| model::listing(prefix_normal, length)).collect();
    assert_eq!(lines("list pnw -n 2..5"), all);
    assert!(lines("list pnw -n 2..5 --reverse").iter().eq(all.iter().rev()));
    assert_eq!(lines(&format!("list pnw -n 2..5 --after {} --limit 9", all[5])), all[6..15]);
    assert_eq!(
        ok("list pnw -n 1..2 --format changes"),
        "0\n1 flip(1)\n00\n10 flip(1)\n11 flip(2)\n"
    );
}

#[test]
fn a_range_gives_a_summary_for_each_length() {
    let each = [3, 4]
        .map(|n| format!("n = {n}\n{}", ok(&format!("compare pnw necklace -n {n} --summary"))));
    assert_eq!(ok("compare pnw necklace -n 3..4 --summary"), each.concat());
    let row = &json("compare pnw necklace -n 3..4 --summary --format json")[2];
    assert_eq!([&row["n"], &row["words"], &row["common"]], [&json!(4), &json!("8"), &json!("6")]);
    run("compare pnw necklace -n 3..4").is_refused(&["--summary"]);
}

#[rstest]
fn a_file_gets_one_answer_for_each_word_or_rank(
    #[values("pnw -n 18", "dyck:3 -n 24", "avoid:2 -n 20 --dual", "bracelet -n 17")] words: &str,
    #[values("", "--order lex", "--order cyclic --reverse")] order: &str,
) {
    let listed = lines(&format!("list {words} {order}"));
    let ranks = (0..50).map(|turn: usize| turn.pow(4) % listed.len());
    let [ranks, chosen] = [
        ranks.clone().map(|rank| format!("{rank}\n")).collect::<String>(),
        ranks.map(|rank| format!("{}\n", listed[rank])).collect(),
    ];
    assert_eq!(feed(&format!("rank {words} {order} --file -"), &chosen).text(0), ranks);
    assert_eq!(feed(&format!("unrank {words} {order} --file -"), &ranks).text(0), chosen);
}

#[test]
fn a_stranger_in_a_file_keeps_its_line() {
    assert_eq!(feed("rank pnw --file -", "11\n01\n100").text(1), "2\nno\n1\n");
    feed("unrank pnw -n 2 --file -", "1\n3\n").is_refused(&["line 2: the rank is out of range"]);
    feed("unrank all -n 20 --file -", "1,000\n").is_refused(&["--split"]);
    assert_eq!(feed("unrank pnw -n 2 --file - --split", "2 0").text(0), "11\n00\n");
}

#[rstest]
#[case("necklace", necklace, |word: &str| (0..7).map(|k| [&word[k..], &word[..k]].concat()).collect())]
#[case("reversible", reversible, |word: &str| vec![word.into(), word.chars().rev().collect()])]
#[case("bracelet", bracelet, |word: &str| {
    let doubled = [word.repeat(2), word.repeat(2).chars().rev().collect()];
    doubled.iter().flat_map(|twice| (0..7).map(|k| twice[k..k + 7].to_owned())).collect()
})]
fn the_canonical_form_is_the_member_of_a_word_s_class(
    #[case] language: &str,
    #[case] definition: Definition,
    #[case] class: fn(&str) -> Vec<String>,
) {
    let words = model::listing(|_| true, 7);
    for dual in ["", "--dual"] {
        let forms =
            feed(&format!("canonical {language} {dual} --file -"), words.join("\n")).text(0);
        assert_eq!(forms.lines().count(), words.len());
        for (word, form) in words.iter().zip(forms.lines()) {
            let seen = if dual.is_empty() { form.to_owned() } else { complement(form) };
            assert!(
                holds(definition, &seen) && class(word).iter().any(|own| own == form),
                "{word}"
            );
        }
    }
}

#[test]
fn canonical_forms_reach_long_texts() {
    // The example of the paper's introduction, and its two forms.
    assert_eq!(ok("canonical pnw 10011011001001"), "11011001001001\n");
    assert_eq!(ok("canonical pnw 10011011001001 --dual"), ok("pnf 10011011001001 --dual"));
    let run = "10".repeat(500_000);
    assert_eq!(
        feed("canonical necklace --file -", format!("{run}110")).text(0),
        format!("110{run}\n")
    );
}

#[test]
fn the_least_de_bruijn_sequence() {
    assert_eq!(ok("debruijn -n 3"), "00010111\n");
    assert_eq!(ok("debruijn -n 1"), "01\n");
    // OEIS A166315(5) is 0x04653ADF.
    assert_eq!(ok("debruijn -n 5"), format!("{:032b}\n", 0x0465_3adf));
    let cycle = ok("debruijn -n 12").trim().repeat(2);
    let windows: BTreeSet<_> = (0..4096).map(|start| &cycle[start..start + 12]).collect();
    assert_eq!((cycle.len(), windows.len()), (8192, 4096));
}

#[rstest]
fn distinct_samples_may_be_all_the_words(#[values("", "--by-rank")] method: &str) {
    let drawn = lines(&format!("sample pnw -n 7 --count 41 --distinct --seed 1 {method}"));
    assert_eq!(BTreeSet::from_iter(drawn), BTreeSet::from_iter(model::listing(prefix_normal, 7)));
    run(&format!("sample pnw -n 7 --count 42 --distinct {method}")).is_refused(&["only 41"]);
}

#[test]
fn samples_come_in_the_formats_of_a_listing() {
    assert_eq!(ok("sample dyck -n 2 --seed 1 --count 2 --format positions"), "1\n1\n");
    assert_eq!(run("sample dyck -n 2 --seed 1 --format u64").bytes(0), 2_u64.to_le_bytes());
}

#[rstest]
#[case("all -n 9000 -d 4000", 4000)]
#[case("dyck -n 9000", 4500)]
#[case("dyck:3 -n 9000", 3000)]
fn far_jumps_lead_back(#[case] words: &str, #[case] ones: usize) {
    let word = ok(&format!("sample {words} --by-rank --seed 1"));
    assert_eq!(weight(&word), ones);
    let rank = feed(&format!("rank {words} --file -"), &word).text(0);
    assert_eq!(ok(&format!("unrank {words} {rank}")), word);
}

#[test]
fn a_tree_takes_the_only_weight() {
    assert_eq!(ok("tree dyck:3 -n 6"), ok("tree dyck:3 -n 6 -d 2"));
    assert_eq!(ok("tree dyck:3 -n 6 --dual"), ok("tree dyck:3 -n 6 -d 4 --dual"));
}

#[test]
fn statistics_leave_out_only_what_is_out_of_reach() {
    let rows = json("stats necklace -n 59..60 --format json");
    // OEIS A000031(60).
    assert_eq!(rows[1]["count"], "19215358428046176");
    assert!(rows[1]["ratio"].is_f64() && rows[1]["critical_sum"].is_null());
}
