//! `bubble list`: its formats, orders and parts.

use std::iter::successors;
use std::ops::RangeInclusive;

use bubble_verify::definitions::{necklace, prefix_normal};
use rstest::rstest;

use crate::model::{self, complement, cool_lex, listing, respell};
use crate::process::{Folder, Run, lines, ok, run};

fn positions(word: &str) -> String {
    let ones = word.match_indices('1').map(|(index, _)| (index + 1).to_string());
    ones.collect::<Vec<_>>().join(" ")
}

/// Compares each format that goes through a renderer with `words`.
#[track_caller]
fn assert_formats(selection: &str, after: Option<&str>, words: &[String]) {
    let list = |options: &str, letters| {
        let after = after.map(|word| format!("--after '{}'", respell(word, letters)));
        run(&format!("list {selection} {options} {}", after.unwrap_or_default()))
    };
    for letters @ [zero, one] in [['0', '1'], [')', '('], ['.', '█']] {
        let expected: String = words.iter().map(|word| respell(word, letters) + "\n").collect();
        let found = list(&format!("--letters '{zero}{one}'"), letters).text(0);
        assert!(found == expected, "{selection} in {zero} and {one}");
    }
    let expected: String = words.iter().map(|word| positions(word) + "\n").collect();
    assert!(list("--format positions", ['0', '1']).text(0) == expected, "{selection} positions");
    let numbers = list("--format u64", ['0', '1']);
    if words[0].len() > 64 {
        return numbers.is_refused(&["at most 64 letters"]);
    }
    let bytes = |word| u64::from_str_radix(&format!("0{word}"), 2).unwrap().to_le_bytes();
    assert!(numbers.bytes(0) == Vec::from_iter(words.iter().flat_map(bytes)), "{selection} u64");
}

#[test]
fn the_listing_of_the_paper() {
    let paper =
        "00000 10000 10100 10010 10001 11000 11010 10101 11001 11100 11011 11101 11110 11111";
    assert_eq!(ok("list pnw -n 5"), paper.replace(' ', "\n") + "\n");
}

#[test]
fn dual_lyndon_words_are_those_of_sage() {
    assert_eq!(lines("list lyndon -n 6 -d 2 --dual"), ["000101", "000011"]);
}

#[rstest]
fn formats_of_whole_listings(#[values(0, 1, 7, 8, 9, 15, 16, 17)] length: usize) {
    assert_formats(&format!("pnw -n {length}"), None, &listing(prefix_normal, length));
}

#[rstest]
fn formats_at_each_edge_of_the_renderer(#[values(16, 32, 48, 64, 80, 128)] edge: usize) {
    for length in edge - 1..=edge + 1 {
        assert_formats(
            &format!("all -n {length} -d 2"),
            None,
            &Vec::from_iter(cool_lex(length, 2)),
        );
        let dense = model::of_weights(necklace, length, length - 2..=length);
        assert_formats(&format!("necklace -n {length} -d {}..{length}", length - 2), None, &dense);

        // Large blocks, under a tail that has both letters.
        let start = "1".repeat(8) + &"0".repeat(7) + &model::text(length as u64 - 15);
        let words = successors(Some(start.clone()), |word| Some(model::successor(word)));
        let words = Vec::from_iter(words.skip(1).take(3000));
        if length > 17 {
            assert_formats(&format!("all -n {length} --limit 3000"), Some(&start), &words);
        }
    }
}

#[rstest]
fn orders(
    #[values("coollex", "colex", "cyclic")] order: &str,
    #[values("", "--reverse")] reverse: &str,
    #[values(6, 17)] length: usize,
) {
    let mut words = model::ordered(prefix_normal, length, order);
    if !reverse.is_empty() {
        words.reverse();
    }
    let list = format!("list pnw -n {length} --order {order} {reverse}");
    assert!(lines(&list) == words);
    let (middle, rest) = (&words[words.len() / 2], &words[words.len() / 2 + 1..]);
    assert!(lines(&format!("{list} --after {middle}")) == rest);
    words.retain(|word| (2..=4).contains(&model::weight(word)));
    assert_eq!(lines(&format!("{list} --density 2..4")), words);
}

#[rstest]
fn the_dual_keeps_the_order_and_counts_the_printed_ones(#[values(6, 17)] length: usize) {
    let mut words = Vec::from_iter(listing(necklace, length).iter().map(|word| complement(word)));
    assert!(lines(&format!("list necklace -n {length} --dual")) == words);
    words.retain(|word| model::weight(word) == 4);
    assert_eq!(lines(&format!("list necklace -n {length} --dual -d 4")), words);
    assert_eq!(
        lines(&format!("list necklace -n {length} --dual -d 4 --after {}", words[0])),
        words[1..]
    );
}

#[test]
fn each_change_leads_from_the_word_before() {
    let (words, changes) = (listing(prefix_normal, 9), lines("list pnw -n 9 --format changes"));
    assert_eq!((changes.len(), &changes[0]), (words.len(), &words[0]));
    for (pair, line) in words.windows(2).zip(&changes[1..]) {
        let (mut letters, fields) = (pair[0].clone().into_bytes(), Vec::from_iter(line.split(' ')));
        let index = |position: &str| position.parse::<usize>().unwrap() - 1;
        for step in &fields[1..] {
            match step.split(['(', ',', ')']).collect::<Vec<_>>()[..] {
                ["swap", a, b, ""] => letters.swap(index(a), index(b)),
                ["flip", a, ""] => letters[index(a)] ^= 1,
                _ => panic!("{line}"),
            }
        }
        assert_eq!((fields[0], &letters[..]), (&*pair[1], pair[1].as_bytes()));
        assert!(fields.len() <= 3, "{line}");
    }
    let resumed = lines(&format!("list pnw -n 9 --format changes --after {} --limit 5", words[9]));
    assert_eq!(resumed, changes[10..15]);
}

#[test]
fn a_listing_can_stop_after_each_word_and_go_on() {
    let words = listing(prefix_normal, 6);
    for (taken, last) in (1..).zip(&words) {
        assert_eq!(lines(&format!("list pnw -n 6 --limit {taken}")), words[..taken]);
        assert_eq!(lines(&format!("list pnw -n 6 --after {last}")), words[taken..]);
    }
    assert_eq!(ok("list pnw -n 6 --limit 0"), "");
    assert_eq!(lines("list pnw -n 6 --limit 99"), words);
}

#[rstest]
fn a_limit_does_not_wait_for_the_whole(#[values(200, 2000, 65_536)] length: usize) {
    let words = lines(&format!("list all -n {length} -d {} --limit 10", length / 2));
    assert!(words == Vec::from_iter(cool_lex(length, length / 2).take(10)));
}

#[rstest]
#[case(18, 0..=18, 3)]
#[case(4, 2..=2, 16)]
fn shards_hold_each_word_once_and_in_order(
    #[case] length: usize,
    #[case] weights: RangeInclusive<usize>,
    #[case] shards: usize,
) {
    let list = format!("list all -n {length} -d {}..{}", weights.start(), weights.end());
    let shard = |number| lines(&format!("{list} --shard {number}/{shards}")).into_iter().peekable();
    let mut shards = Vec::from_iter((1..=shards).map(shard));
    for word in model::of_weights(|_| true, length, weights) {
        let holders = shards.iter_mut().filter_map(|shard| shard.next_if_eq(&word));
        assert_eq!(holders.count(), 1, "{word}");
    }
    assert_eq!(shards.into_iter().flatten().count(), 0);
}

#[rstest]
fn threads_and_instruction_sets_change_no_byte(
    #[values(
        "pnw -n 23",
        "pnw -n 24 --format u64 --shard 2/3",
        "necklace -n 22 --format positions --reverse",
        "lyndon -n 23 --dual --order colex --limit 200001",
        "dyck -n 24 --letters ○●"
    )]
    selection: &str,
) {
    let list = |threads: usize, level: &str| {
        let folder = Folder::new();
        let mut command = folder.command(&format!("list {selection} --threads {threads}"));
        Run::from(command.env("BUBBLE_SIMD", level).output().unwrap()).bytes(0)
    };
    let first = list(1, "portable");
    assert!(first.len() > 1 << 20, "several batches are needed");
    for (threads, level) in
        [(2, "portable"), (1, "avx2"), (3, "avx2"), (1, "avx512"), (64, "avx512")]
    {
        assert!(list(threads, level) == first, "{threads} threads at {level}");
    }
}

#[test]
fn an_unknown_instruction_set_is_refused() {
    let output = Folder::new().command("list pnw -n 5").env("BUBBLE_SIMD", "mmx").output();
    Run::from(output.unwrap()).is_refused(&["BUBBLE_SIMD", "avx512, avx2 or portable"]);
}

#[rstest]
#[case("list all -n 3 -d 5", "cannot have weight 5")]
#[case("list dyck:3 -n 7", "3 divides the length")]
#[case("list lyndon -n 0", "no word of length 0")]
#[case("list lyndon -n 2 -d 2 --dual", "lyndon --dual -d 2 has no word")]
fn an_empty_listing_is_a_success_with_a_hint(#[case] line: &str, #[case] hint: &str) {
    let run = run(line);
    assert!(run.stderr.starts_with("hint: ") && run.stderr.contains(hint), "{}", run.stderr);
    assert_eq!(run.text(0), "");
}

#[rstest]
#[case("", "such as -n 8")]
#[case("-n 65537", "limit of 65536")]
#[case("-n -1", "whole number")]
#[case("-n 1..65 --format u64", "at most 64 letters")]
#[case("-n 99999999999999999999", "too large")]
#[case("-n 5 -d 3..2", "write 2..3")]
#[case("-n 5 -d x", "such as 1..20")]
#[case("-n 5 --limit 1e6", "digits alone")]
#[case("-n 5 --after 10110", "10110 is not in pnw")]
#[case("-n 5 --after 11000 --dual -d 2", "11000 is not in pnw --dual -d 2")]
#[case("-n 5 --after 101", "must be 5, not 3")]
#[case("-n 5 --after 10200", "character 3: found '2'")]
#[case("-n 5 --shard 0/3", "such as 3/16")]
#[case("-n 5 --shard 4/3", "such as 3/16")]
#[case("-n 5 --threads 0", "1..=1024")]
#[case("-n 5 --letters aa", "two different")]
#[case("-n 5 --letters a", "two different")]
#[case("-n 5 --order gray", "coollex, colex, cyclic, lex")]
fn bad_options(#[case] options: &str, #[case] message: &str) {
    let run = run(&format!("list pnw {options}"));
    run.is_refused(&[message]);
    assert_eq!(run.stdout, b"");
}
