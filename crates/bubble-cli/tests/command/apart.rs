//! `--apart`, in `sample` and `check`.

use rstest::rstest;

use crate::process::{lines, run};

#[test]
fn samples_differ_in_so_many_places() {
    let words = lines("sample all --letters ACGT -n 8 --count 200 --apart 3 --seed 1");
    assert_eq!(words.len(), 200);
    for (number, word) in words.iter().enumerate() {
        let differences =
            |other: &String| word.chars().zip(other.chars()).filter(|(a, b)| a != b).count();
        assert!(words[..number].iter().all(|other| differences(other) >= 3), "{word}");
    }
}

#[test]
fn a_no_names_the_earlier_word_beside_any_other_reason() {
    assert_eq!(run("check all --apart 3 0101 1010").text(0), "yes\nyes\n");
    assert_eq!(
        run("check without:11 --apart 3 --distance edit 0101 1010 0111").text(1),
        "yes\nno: it is at edit distance 2 from word 1, 0101\n\
         no: it fails without:11, and it is at edit distance 1 from word 1, 0101\n"
    );
}

#[test]
fn bases_that_a_regular_expression_names_pair_as_bases() {
    assert_eq!(
        run("check /[ACGT]+/ --apart 1 --both-strands AACC GGTT").text(1),
        "yes\nno: it is at Hamming distance 0 from the reverse complement of word 1, AACC\n"
    );
}

#[rstest]
#[case("sample all -n 3 --apart 3 --count 3", "found only 2 of 3 words")]
#[case("sample all -n 3 --apart 3 --count 3", "repeats this run")]
#[case("sample all -n 3..4 --apart 3 --count 3 --per-length", "at length 3, found only 2")]
#[case("sample dyck -n 3 --apart 1", "the listing is empty")]
#[case("sample all -n 3 --apart 0 --explain", "1 or more")]
#[case("sample all -n 3 --distance edit", "--apart")]
#[case("check all 01 --both-strands", "--apart")]
fn refusals(#[case] line: &str, #[case] message: &str) {
    run(line).is_refused(&[message]);
}
