//! `shuffle-of`, `balanced` and `balanced-changes`.

use rstest::rstest;

use crate::process::{Folder, lines, ok, run};

fn sorted_pairs(word: &str) -> Vec<&[u8]> {
    let mut pairs = Vec::from_iter(word.as_bytes().windows(2));
    pairs.sort_unstable();
    pairs
}

#[rstest]
#[case("count shuffle-of:2:ACCCACGATGATG", "27")]
#[case("count balanced:2 --letters abc -n 10", "216")]
#[case("list shuffle-of:1:aab", "aab|aba|baa")]
#[case("list 'shuffle-of:2:abacad & without:cab'", "abacad")]
#[case("list balanced:2 -n 5", "00110|01100|10011|11001")]
#[case("list balanced-changes -n 5", "01010|10101")]
#[case("check balanced:2 00110", "yes")]
fn commands_print_and_do_not_warn(#[case] arguments: &str, #[case] lines: &str) {
    let run = run(arguments);
    assert_eq!(run.stderr, "");
    assert_eq!(run.text(0), lines.replace('|', "\n") + "\n");
}

#[test]
fn a_length_that_cannot_be_balanced_gets_the_nearest_that_can() {
    let run = run("list balanced:2 --letters abc -n 11");
    assert!(run.stderr.contains("-n 10 or -n 19"), "{}", run.stderr);
    assert_eq!(run.text(0), "");
}

#[test]
fn threads_and_shards_give_the_same_words() {
    let job = "list balanced:2 -n 21";
    let whole = ok(&format!("{job} --threads 1"));
    assert!(ok(&format!("{job} --threads 3")) == whole);
    let mut parts = [1, 2, 3].map(|number| lines(&format!("{job} --shard {number}/3"))).concat();
    parts.sort();
    assert!(parts.iter().eq(whole.lines()));
}

#[test]
fn a_long_sequence_is_shuffled_from_fasta() {
    let base = |place: usize| ['A', 'C', 'G', 'T'][place * place / 7 % 4];
    let gene = String::from_iter((0..50_000).map(base));
    let wrapped = (0..1000).map(|line| format!("{}\r\n", &gene[50 * line..][..50]));
    let fasta = format!(">gene\r\n{}", String::from_iter(wrapped)).replacen("AAAC", "aaac", 9);
    let drawn =
        Folder::with("gene.fa", fasta).ok("sample shuffle-of:2:@gene.fa --count 2 --seed 1");
    assert_eq!(drawn.lines().count(), 2);
    assert!(drawn.lines().all(|word| word != gene && sorted_pairs(word) == sorted_pairs(&gene)));
}

#[rstest]
#[case("enzyme,site\nEcoRI,GAATTC\n", "if this is a header row", "--column")]
#[case("GAATTC GGTCTC\n", "write one a line", "--split")]
fn the_advice_for_a_patterns_file_names_no_option_of_other_files(
    #[case] file: &str,
    #[case] advice: &str,
    #[case] option: &str,
) {
    let said = Folder::with("sites", file).run("count without:@sites --letters ACGT -n 6").stderr;
    assert!(said.contains(advice) && !said.contains(option), "{said}");
}
