//! `bubble rank`, `bubble unrank` and `bubble sample`.

use bubble_verify::definitions::{dyck, necklace, prefix_normal};
use rstest::rstest;

use crate::model::{self, Definition, complement, cool_lex, holds, weight};
use crate::process::{lines, ok, run};

#[rstest]
fn a_rank_is_a_line_of_the_listing(
    #[values("coollex", "colex", "cyclic")] order: &str,
    #[values("", "--reverse", "--dual -d 5..12")] options: &str,
) {
    let mut words = model::ordered(prefix_normal, 17, order);
    if options == "--reverse" {
        words.reverse();
    } else if !options.is_empty() {
        words = words.iter().map(|word| complement(word)).collect();
        words.retain(|word| (5..=12).contains(&weight(word)));
    }
    let options = format!("--order {order} {options}");
    for rank in [0, 1, 4097, words.len() / 2, words.len() - 1] {
        assert_eq!(lines(&format!("unrank pnw -n 17 {rank} {options}")), words[rank..=rank]);
        assert_eq!(lines(&format!("rank pnw {} {options}", words[rank])), [rank.to_string()]);
    }
    run(&format!("unrank pnw -n 17 {} {options}", words.len())).is_refused(&["out of range"]);
}

#[test]
fn ranks_are_not_rounded() {
    // One below the binomial coefficient (200 choose 100).
    let last = "90548514656103281165404177077484163874504589675413336841319";
    let words = cool_lex(200, 100).take(2).chain(["1".repeat(100) + &"0".repeat(100)]);
    for (rank, word) in ["0", "1", last].into_iter().zip(words) {
        assert_eq!(lines(&format!("rank all {word} -d 100")), [rank]);
        assert_eq!(lines(&format!("unrank all -n 200 -d 100 {rank}")), [word]);
    }
}

#[rstest]
#[case("dyck", 1000, |word: &_| dyck(word, 2))]
#[case("'dyck & all'", 200, |word: &_| dyck(word, 2))]
fn keys_reach_far(#[case] name: &str, #[case] length: usize, #[case] definition: Definition) {
    let rank = "7".repeat(50);
    let word = &lines(&format!("unrank {name} -n {length} {rank}"))[0];
    assert!(word.len() == length && holds(definition, word));
    assert_eq!(lines(&format!("rank {name} {word}")), [rank]);
}

#[rstest]
#[case("pnw 10110", "10110 is not in pnw,")]
#[case("pnw 11010 -d 2", "11010 is not in pnw -d 2,")]
#[case("pnw 11010 --dual", "11010 is not in pnw --dual,")]
fn a_word_outside_the_listing_is_a_no(#[case] arguments: &str, #[case] message: &str) {
    let run = run(&format!("rank {arguments}"));
    assert!(run.stderr.contains(message), "{}", run.stderr);
    assert_eq!(run.text(1), "");
}

#[rstest]
#[case("rank pnw 11010 -n 6", "must be 6, not 5")]
#[case("rank pnw 11111111111000011110000110000001100000011000000000000000001100", "limit of 1e12")]
#[case("unrank all -n 3 -d 5 0", "out of range")]
#[case("unrank pnw -n 60 100000000000000000000", "out of range")]
#[case("unrank pnw -n 100 100000000000000000000", "a length of up to about 4")]
#[case("unrank necklace -n 100 100000000000000000000", "limit of 1e12")]
#[case("unrank pnw -n 5 -1", "whole number")]
#[case("sample lyndon -n 0", "no word to sample")]
#[case("sample pnw -n 5 --count -1", "whole number")]
fn refusals(#[case] line: &str, #[case] message: &str) {
    run(line).is_refused(&[message]);
}

#[rstest]
#[case("necklace -n 4 -d 2", model::of_weights(necklace, 4, [2]))]
#[case("pnw -n 7", model::listing(prefix_normal, 7))]
#[case("dyck -n 10", model::listing(|word| dyck(word, 2), 10))]
fn samples_are_uniform(#[case] selection: &str, #[case] words: Vec<String>) {
    let samples = lines(&format!("sample {selection} --seed 7 --count {}", 1000 * words.len()));
    for word in words {
        // Five standard deviations.
        let drawn = samples.iter().filter(|&sample| *sample == word).count();
        assert!(drawn.abs_diff(1000) < 160, "{word} was drawn {drawn} times");
    }
}

#[test]
fn samples_reach_where_counting_does_not() {
    let words = lines("sample pnw -n 100 --count 5 --seed 1");
    assert_eq!(
        words.iter().filter(|word| word.len() == 100 && holds(prefix_normal, word)).count(),
        5
    );
    let word = &lines("sample necklace -n 1000 -d 400 --dual --seed 1")[0];
    assert!(weight(word) == 400 && holds(necklace, &complement(word)));
}

#[test]
fn a_seed_repeats_a_run() {
    let sample = "sample all -n 80 --count 3";
    let first = run(sample);
    let seed = first.stderr.split(' ').nth(2).unwrap().to_owned();
    assert_eq!(ok(&format!("{sample} --seed {seed}")), first.text(0));
    assert_ne!(ok(&format!("{sample} --seed 1")), ok(&format!("{sample} --seed 2")));
}
