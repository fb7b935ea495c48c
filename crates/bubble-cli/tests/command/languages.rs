//! Each name and each kind of expression, through each command that takes a language.

use bubble_verify::definitions::*;
use rstest::rstest;

use crate::model::{Definition, holds, listing};
use crate::process::{feed, json, lines, ok, run};

#[rstest]
#[case("pnw", prefix_normal)]
#[case("necklace", necklace)]
#[case("lyndon", lyndon)]
#[case("prenecklace", prenecklace)]
#[case("dyck", |word: &_| dyck(word, 2))]
#[case("dyck:5", |word: &_| dyck(word, 5))]
#[case("forest:2", |word: &_| forest(word, 2))]
#[case("unit-interval", unit_interval)]
#[case("all", |_: &_| true)]
#[case("combinations", |_: &_| true)]
#[case("inversions:4", |word: &_| inversions(word, 4))]
#[case("transpositions:2", |word: &_| transpositions(word, 2))]
#[case("avoid:2", |word: &_| avoid(word, 2))]
#[case("at-least:1011001010", |word: &_| at_least(word, &"1011001010".parse().unwrap()))]
#[case("reversible", reversible)]
#[case(
    "knapsack:12:1,1,2,3,3,4,5,7,8,9",
    |word: &_| knapsack(word, 12, &[1, 1, 2, 3, 3, 4, 5, 7, 8, 9])
)]
#[case("bounded:2,5,9", |word: &_| bounded(word, &[2, 5, 9]))]
#[case("Prefix-Normal Words", prefix_normal)]
#[case("NECKLACES", necklace)]
#[case("pnw & lyndon", |word: &_| prefix_normal(word) && lyndon(word))]
#[case("pnw|avoid:2", |word: &_| prefix_normal(word) || avoid(word, 2))]
#[case("avoid:2 | pnw & dyck", |word: &_| avoid(word, 2) || prefix_normal(word) && dyck(word, 2))]
#[case(
    "(avoid:2 | pnw) & dyck",
    |word: &_| (avoid(word, 2) || prefix_normal(word)) && dyck(word, 2)
)]
#[case("palindrome", palindrome)]
#[case("bracelet", bracelet)]
#[case("!dyck", |word: &_| !dyck(word, 2))]
#[case("pnw & palindrome", |word: &_| prefix_normal(word) && palindrome(word))]
#[case("pnw & !necklace", |word: &_| prefix_normal(word) && !necklace(word))]
#[case("!(bracelet | pnw) | dyck", |word: &_| !(bracelet(word) || prefix_normal(word)) || dyck(word, 2))]
fn a_language_is_its_definition(#[case] name: &str, #[case] definition: Definition) {
    let words = listing(definition, 10);
    assert_eq!(lines(&format!("list '{name}' -n 10")), words);
    assert_eq!(ok(&format!("count '{name}' -n 10")), format!("{}\n", words.len()));
    assert_eq!(
        json(&format!("stats '{name}' -n 10 --format json"))[0]["count"],
        words.len().to_string()
    );
    assert_eq!(json(&format!("verify '{name}' -n 10 --format json"))[4]["holds"], true);

    let (rank, all) = (words.len() * 2 / 3, listing(|_| true, 10));
    assert_eq!(lines(&format!("unrank '{name}' -n 10 {rank}")), words[rank..=rank]);
    assert_eq!(lines(&format!("rank '{name}' {}", words[rank])), [rank.to_string()]);
    let samples = lines(&format!("sample '{name}' -n 10 --count 50 --seed 1"));
    assert_eq!(samples.iter().filter(|word| words.contains(word)).count(), 50);
    let answers = feed(&format!("check '{name}' --file -"), all.join("\n"));
    let answers = answers.text(i32::from(words != all));
    assert!(
        answers
            .lines()
            .map(|line| line == "yes")
            .eq(all.iter().map(|word| holds(definition, word)))
    );
}

#[test]
fn a_filter_is_pruned_by_its_bubble_parts() {
    // Passing all words, or all prefix normal ones, would never end.
    let words = lines("list 'pnw & palindrome' -n 300 -d 4");
    let spaced = |gap| "1".to_owned() + &"0".repeat(gap) + "1" + &"0".repeat(148 - gap);
    let mirrored =
        (0..=148).map(spaced).map(|half| half.clone() + &String::from_iter(half.chars().rev()));
    let expected = Vec::from_iter(mirrored.filter(|word| holds(prefix_normal, word)));
    assert!(words.len() == expected.len() && expected.iter().all(|word| words.contains(word)));
    assert_eq!(ok("count 'dyck & !forest:49' -n 100"), "1\n");
    run("count 'pnw & palindrome' -n 300").is_refused(&["limit of 1e15"]);
}

#[test]
fn filters_are_said_to_be_no_bubble_languages() {
    assert_eq!(ok("languages").matches("no bubble language").count(), 3);
    let report = json("verify palindrome -n 12 --format json");
    assert_eq!([0, 5, 6].map(|row| report[row]["holds"].as_bool()), [false, false, true].map(Some));
    assert!(report[5]["detail"].as_str().unwrap().contains("no bubble language"));
    assert_eq!(run("verify palindrome -n 12 --max-distance 2").status, Some(1));
    let tree = ["1100", "├── 1010", "│   └── 0110 *", "└── 1001 *"];
    assert_eq!(lines("tree palindrome -n 4 -d 2 --members-only"), tree);
}

#[test]
fn a_bound_word_or_sizes_imply_the_length() {
    assert_eq!(lines("list at-least:101"), ["101", "110", "111"]);
    assert_eq!(lines("list 'pnw & knapsack:3:1,2,3'"), ["000", "100", "110"]);
}

#[test]
fn the_table_has_each_name() {
    let names = "pnw necklace lyndon prenecklace dyck forest unit-interval all inversions \
                 transpositions avoid at-least reversible knapsack bounded palindrome bracelet \
                 lukasiewicz contains without max-run runs occurs sum sorted drawn-from matches total \
                 shuffle-of balanced balanced-changes up-to circular(A) both-strands(A)";
    let rows = lines("languages");
    let listed = rows[1..].iter().map_while(|row| row.split([' ', ':', '[']).next());
    assert_eq!(Vec::from_iter(listed.take_while(|name| !name.is_empty())).join(" "), names);
    assert!(rows[1..5].iter().all(|row| row.contains("--dual")));
    assert_eq!(json("languages --format json")[4]["name"], "dyck[:K]");
}

#[rstest]
#[case("neclace", "did you mean necklace?")]
#[case("primes", "unit-interval")]
#[case("", "a language is missing")]
#[case("dyck:0", "such as dyck:3")]
#[case("dyck:-1", "such as dyck:3")]
#[case("forest", "write forest:K")]
#[case("avoid:99999999999999999999", "write avoid:K")]
#[case("pnw:2", "with no parameter")]
#[case("knapsack:5:3,2,2,2", "must not decrease, but 2 follows 3")]
#[case("knapsack:5", "knapsack:CAP:S1,S2,…")]
#[case("knapsack:5:1,2", "takes n sizes")]
#[case("at-least:101", "3 letters, not 4")]
#[case("at-least:1021", "such as at-least:10110")]
#[case("bounded:2,,4", "such as bounded:2,4,6")]
#[case("pnw &", "missing at the end")]
#[case("pnw && dyck", "such as 'pnw & (necklace | dyck)'")]
#[case("(pnw | dyck", "a ) is missing")]
#[case("pnw & !", "missing at the end")]
#[case("pnw ! dyck", "an & or a |")]
#[case("pnw)", "a ( is missing")]
#[case(&"(".repeat(20_000), "at most 128 operators")]
fn a_bad_language_is_shown_the_right_form(#[case] name: &str, #[case] message: &str) {
    run(&format!("list '{name}' -n 4")).is_refused(&[message]);
}
