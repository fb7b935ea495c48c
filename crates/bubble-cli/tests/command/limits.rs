//! Requests near a limit: each is answered, or refused with a way out.

use std::collections::HashMap;

use rstest::rstest;

use crate::process::{lines, ok, run};

#[rstest]
#[case("unrank necklace -n 47 2000000000000", "order lex")]
#[case("unrank pnw -n 56 2000000000000", "order lex")]
#[case("count 'pnw & palindrome' -n 20000", "choose a length")]
fn a_refusal_has_a_way_out(#[case] job: &str, #[case] way_out: &str) {
    run(job).is_refused(&["limit of", way_out]);
    run(&format!("{job} --explain")).is_refused(&["limit of", way_out]);
}

#[rstest]
// The multinomial coefficient.
#[case("count 'all & all' --content 20,20,20", "577831214478475823831865900")]
#[case(&format!("list all -n 50 --order lex --after {}0", "1".repeat(49)), &"1".repeat(50))]
fn a_large_job_with_a_short_way_is_answered(#[case] job: &str, #[case] answer: &str) {
    assert_eq!(ok(job).trim_end(), answer);
}

#[test]
fn an_expression_of_keyed_languages_is_counted() {
    // How many words have so many 0s, inversions, and 1s since the last 0.
    let mut words = HashMap::from([((0, 0, 0), 1_u64)]);
    for _ in 0..70 {
        for ((zeros, inversions, run), count) in std::mem::take(&mut words) {
            *words.entry((zeros + 1, inversions, 0)).or_default() += count;
            if zeros == 0 || run < 3 && inversions + zeros <= 90 {
                *words.entry((zeros, inversions + zeros, run + 1)).or_default() += count;
            }
        }
    }
    assert_eq!(
        ok("count 'avoid:4 & inversions:90' -n 70"),
        format!("{}\n", words.values().sum::<u64>())
    );
}

#[test]
fn far_ranks_over_a_large_alphabet_lead_back_to_their_words() {
    let rank = ok("rank necklace --alphabet 26 -n 12 nmm5cigj32je");
    assert_eq!(ok(&format!("unrank necklace --alphabet 26 -n 12 {rank}")), "nmm5cigj32je\n");
    let word = ok("unrank necklace --alphabet 26 -n 8 13000000000");
    assert_eq!(ok(&format!("rank necklace --alphabet 26 {word}")), "13000000000\n");
}

#[test]
fn rare_words_of_a_content_are_sampled() {
    let word = ok("sample palindrome --content 10,10,10,10 --seed 1").trim_end().to_owned();
    assert!(word.chars().eq(word.chars().rev()));
    assert!("0123".chars().all(|letter| word.matches(letter).count() == 10), "{word}");
    let words = "'bracelet & lyndon' --content 125,1,2";
    let (drawn, all) = (
        lines(&format!("sample {words} --by-rank --count 300 --seed 1")),
        lines(&format!("list {words}")),
    );
    assert!(drawn.len() == 300 && drawn.iter().all(|word| all.contains(word)));
}

/// At this length, the method depends on what a table is taken to cost. The checksum is the released one.
#[test]
fn a_seed_gives_the_same_word_on_every_platform() {
    assert_eq!(crc32fast::hash(ok("sample dyck -n 3870 --seed 1").as_bytes()), 0x9383_3a47);
}

#[test]
fn a_job_with_nothing_to_show_gets_a_hint() {
    use std::io::{BufRead, BufReader};

    let folder = crate::process::Folder::new();
    let mut command = folder.command("list 'pnw & !pnw' -n 60 --threads 1");
    let mut child = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    let line = BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(line.unwrap().unwrap().starts_with("hint: nothing has come of this job"));
}

#[test]
fn a_range_of_weights_may_lack_an_end_but_one_of_lengths_may_not() {
    assert_eq!([ok("count all -n 4 -d 2.."), ok("count all -n 4 -d ..1")], ["11\n", "5\n"]);
    run("count all -n 2..").is_refused(&["needs its end"]);
}
