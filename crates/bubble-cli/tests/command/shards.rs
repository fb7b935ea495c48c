//! `bubble count --shard` and `bubble merge`.

use bubble_verify::definitions::necklace;
use rstest::rstest;

use crate::model::{b_file, of_weights, pnw_count, resealed};
use crate::process::{Folder, feed, lines, ok};

/// A folder with the files `1`, `2` and `3`.
fn three_shards(job: &str) -> Folder {
    let folder = Folder::new();
    for number in 1..=3 {
        folder.ok(&format!("count {job} --shard {number}/3 --threads {number} -o {number}"));
    }
    folder
}

#[rstest]
#[case::walk("pnw -n 1..22", b_file(1..=22))]
#[case::census("pnw -n 40", format!("{}\n", pnw_count(40)))]
#[case::formula("all -n 100", format!("{}\n", 1_u128 << 100))]
#[case::empty("dyck -n 7", "0\n".to_owned())]
#[case::by_weight(
    "necklace -n 12 -d 4..99 --by-weight --dual",
    (4..=12).map(|d| format!("12 {d} {}\n", of_weights(necklace, 12, [12 - d]).len())).collect()
)]
fn shards_add_up_in_any_order(#[case] job: &str, #[case] total: String) {
    let folder = three_shards(job);
    assert_eq!(folder.ok("merge 3 1 2"), total);
    assert_eq!(
        feed("merge -", ["2", "3", "1"].map(|name| folder.read(name)).concat()).text(0),
        total
    );
}

#[test]
fn a_total_can_be_a_table() {
    assert_eq!(three_shards("pnw -n 5").ok("merge 1 2 3 --format csv"), "n,count\n5,14\n");
}

#[test]
fn a_small_shard_counts_the_words_that_it_lists() {
    let words = lines("list pnw -n 20 --shard 2/5").len();
    assert!(ok("count pnw -n 20 --shard 2/5").contains(&format!("\ncount {words}\n")));
}

#[test]
fn two_spellings_are_one_job() {
    let folder = three_shards("pnw -n 5");
    folder.ok("count Prefix-Normal -n 5 --shard 2/3 -o 2");
    assert_eq!(folder.ok("merge 1 2 3"), "14\n");
}

#[rstest]
#[case("1", "missing 2 of 3 shards: 2/3, 3/3")]
#[case("1 2 3 2", "shard 2/3 is repeated")]
#[case("1 2 4", "cannot read 4")]
fn missing_and_repeated_shards_are_named(#[case] files: &str, #[case] message: &str) {
    three_shards("pnw -n 12").run(&format!("merge {files}")).is_refused(&[message]);
}

#[rstest]
#[case("necklace -n 12 --shard 3/3", "language necklace, not pnw")]
#[case("pnw -n 13 --shard 3/3", "length 13, not 12")]
#[case("pnw -n 12 -d 4 --shard 3/3", "weight 4, not all")]
#[case("pnw -n 12 --dual --shard 3/3", "dual yes, not no")]
#[case("pnw -n 12 --by-weight --shard 3/3", "by-weight yes, not no")]
#[case("pnw -n 12 --shard 3/4", "shard 3/4, not 1/3")]
#[case("pnw -n 12", "not a result of `bubble count --shard`")]
fn a_shard_of_another_job_is_named(#[case] job: &str, #[case] message: &str) {
    let folder = three_shards("pnw -n 12");
    folder.ok(&format!("count {job} -o stranger"));
    folder.run("merge 1 2 stranger").is_refused(&["stranger", message]);
}

#[rstest]
#[case::empty(|_: &str| String::new(), "cut off")]
#[case::no_checksum(|text: &str| text[..text.len() - 15].to_owned(), "shard 3/3 is damaged")]
#[case::a_digit_more(|text: &str| text.replace("count ", "count 1"), "checksum does not match")]
#[case::newer(|text: &str| resealed(&text.replace("shard 1\n", "shard 2\n")), "version 2")]
#[case::unfinished(|text: &str| resealed(&text.replace(" of ", " of 9")), "not finished")]
#[case::other_parts(|text: &str| resealed(&text.replace("walk", "census")), "different ways")]
fn a_damaged_shard_is_named(#[case] damage: fn(&str) -> String, #[case] message: &str) {
    let folder = three_shards("pnw -n 12");
    folder.write("third", damage(&folder.read("3")));
    let run = folder.run("merge 1 2 third");
    run.is_refused(&["third", message]);
    assert_eq!(run.stdout, b"");
}
