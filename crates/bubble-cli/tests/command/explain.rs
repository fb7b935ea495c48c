use rstest::rstest;

use crate::process::{Folder, ok, run};

#[rstest]
#[case("list pnw -n 60", "stream")]
#[case("list 'necklace | dyck' -n 20", "stream")]
#[case("count necklace -n 1000", "formula")]
#[case("count pnw -n 72", "formula")]
#[case("count '!pnw' -n 72", "formula")]
#[case("count all --content 50,50,50", "formula")]
#[case("count 'dyck & avoid:3' -n 100", "keys")]
#[case("count 'lukasiewicz & lukasiewicz' --content 10,4,3,2,1", "keys")]
#[case("count 'pnw & necklace' -n 50", "pass")]
#[case("count pnw --content 10,10,10", "pass")]
#[case("count necklace -n 30 --shard 1/4", "pass")]
#[case("count pnw -n 3..72", "n = 72: formula")]
#[case("rank dyck 110100", "sizes")]
#[case("rank necklace 1111111101010101010101010101010101010100", "pass")]
#[case("rank all 210210 --alphabet 3", "formula")]
#[case("unrank inversions:50 -n 100 12345", "keys")]
#[case("unrank necklace --content 9,9,9 5000000000", "pass")]
#[case("sample pnw -n 100", "rejection")]
#[case("sample necklace --content 50,50,50", "rejection")]
#[case("sample inversions:50 -n 100", "a random rank, then keys")]
#[case("sample necklace -n 44 --by-rank", "a random rank, then pass")]
fn the_method_is_named_and_not_run(#[case] job: &str, #[case] method: &str) {
    let line = ok(&format!("{job} --explain"));
    assert!(line.starts_with(&format!("{method}: ")) && line.lines().count() == 1, "{line}");
}

/// Knuth's probes are good to a small factor. OEIS A000031(40) and A194850(30).
#[rstest]
#[case("count 'necklace | necklace' -n 40", 27_487_816_992.0)]
#[case("list pnw -n 30", 45_850_670.0)]
#[case("unrank prenecklace -n 50 1000000000", 1e9)]
fn the_work_is_about_right(#[case] job: &str, #[case] words: f64) {
    let line = ok(&format!("{job} --explain"));
    let shown: f64 = line.split(' ').nth_back(1).unwrap().parse().unwrap();
    assert!((0.3..3.0).contains(&(shown / words)), "{line}");
}

#[rstest]
#[case("count 'pnw & necklace' -n 100")]
#[case("count prenecklace --content 15,15,15")]
#[case("count '!prenecklace' --content 15,15,15")]
#[case("unrank 'pnw & necklace' -n 100 100000000000000000000")]
#[case("rank pnw --alphabet 3 2222222101010101010101010101010101010100")]
#[case("sample 'pnw & necklace' -n 100 --by-rank")]
fn a_hopeless_job_is_refused_with_or_without_it(#[case] job: &str) {
    run(job).is_refused(&["limit of 1e1"]);
    run(&format!("{job} --explain")).is_refused(&["limit of 1e1"]);
}

#[test]
fn no_file_is_written() {
    let folder = Folder::with("result", "kept");
    let line = folder.ok("count pnw -n 60 --checkpoint state -o result --explain");
    assert!(line.starts_with("formula"));
    assert_eq!((folder.file_count(), &folder.read("result")[..]), (1, "kept"));
}

#[rstest]
#[case("count without:11 -n 20000 -d 5000", "limit of")]
#[case("count without:11 -n 65536 --by-weight", "limit of")]
#[case("count prenecklace -n 100 --by-weight", "limit of")]
#[case("sample without:11 -n 4 --distinct --count 9", "only 8")]
#[case("list all -n 65 --format u64", "at most 64")]
fn any_refusal_shows_without_the_job(#[case] job: &str, #[case] cause: &str) {
    run(job).is_refused(&[cause]);
    run(&format!("{job} --explain")).is_refused(&[cause]);
}
