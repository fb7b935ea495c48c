//! Files that version 1 of each format wrote. They must open for good, so they are never renewed.

use std::fs;
use std::path::Path;

use rstest::rstest;

use crate::jumbled::assert_index_of;
use crate::model::{self, b_file, pnw_count, resealed};
use crate::process::Folder;

fn copy_of(names: &[&str]) -> Folder {
    let (folder, samples) =
        (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples"));
    for name in names {
        fs::copy(samples.join(name), folder.path(name)).unwrap();
    }
    folder
}

#[rstest]
#[case("v1-census.checkpoint", "pnw", 44)]
#[case("v1-walk.checkpoint", "'pnw | pnw'", 30)]
fn a_checkpoint_resumes(#[case] name: &str, #[case] language: &str, #[case] length: usize) {
    let (folder, job) =
        (copy_of(&[name]), format!("count {language} -n {length} --checkpoint {name}"));
    let saved = folder.read(name).replace('\r', "");
    assert_eq!(folder.ok(&job), format!("{}\n", pnw_count(length)));

    // A mark in the saved sum shows that the count went on from there.
    let sum = saved.lines().find_map(|line| line.strip_prefix("count ")).unwrap();
    let marked = format!("count {}", sum.parse::<u64>().unwrap() + 1);
    folder.write(name, resealed(&saved.replace(&format!("count {sum}"), &marked)));
    assert_eq!(folder.ok(&job), format!("{}\n", pnw_count(length) + 1));
}

#[test]
fn shard_results_merge_with_each_other_and_with_new_ones() {
    // Length 34 is a walk, and 35 a census.
    let folder = copy_of(&["v1-1.shard", "v1-2.shard", "v1-3.shard"]);
    assert_eq!(folder.ok("merge v1-1.shard v1-2.shard v1-3.shard"), b_file(34..=35));
    folder.ok("count pnw -n 34..35 --shard 2/3 -o new");
    assert_eq!(folder.ok("merge v1-1.shard new v1-3.shard"), b_file(34..=35));
}

#[test]
fn an_index_answers() {
    assert_index_of(&copy_of(&["v1.index"]), "v1.index", &model::text(100));
}

#[test]
fn a_count_begun_as_a_walk_goes_on_so_though_the_language_has_a_better_way() {
    let folder = copy_of(&["v1-walk.checkpoint"]);
    let saved = folder.read("v1-walk.checkpoint").replace('\r', "").replace("pnw | pnw", "pnw");
    folder.write("state", resealed(&saved));
    assert_eq!(folder.ok("count pnw -n 30 --checkpoint state"), format!("{}\n", pnw_count(30)));
}
