//! Files that each version of each format wrote. They must open for good, so they are never renewed.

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
#[case("v1-census.checkpoint", "pnw -n 44", pnw_count(44))]
#[case("v1-walk.checkpoint", "'pnw | pnw' -n 30", pnw_count(30))]
// OEIS A001867(20).
#[case("v2.checkpoint", "'necklace | necklace' --alphabet 3 -n 20", 174_342_216)]
// OEIS A179043(5).
#[case("up-to.checkpoint", "'up-to:torus:5x5 | up-to:torus:5x5'", 1_342_208)]
fn a_checkpoint_resumes(#[case] name: &str, #[case] words: &str, #[case] count: u64) {
    let (folder, job) = (copy_of(&[name]), format!("count {words} --checkpoint {name}"));
    let saved = folder.read(name).replace('\r', "");
    assert_eq!(folder.ok(&job), format!("{count}\n"));

    // A mark in the saved sum shows that the count went on from there.
    let sum = saved.lines().find_map(|line| line.strip_prefix("count ")).unwrap();
    let marked = format!("count {}", sum.parse::<u64>().unwrap() + 1);
    folder.write(name, resealed(&saved.replace(&format!("count {sum}"), &marked)));
    assert_eq!(folder.ok(&job), format!("{}\n", count + 1));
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
fn so_do_those_over_a_larger_alphabet() {
    // As Sawada's fixed-content program counts them.
    let (folder, count) = (copy_of(&["v2-1.shard", "v2-2.shard"]), "19003476\n");
    assert_eq!(folder.ok("merge v2-1.shard v2-2.shard"), count);
    folder.ok("count necklace --content 7,7,7 --shard 2/2 -o new");
    assert_eq!(folder.ok("merge v2-1.shard new"), count);
}

#[test]
fn so_do_those_up_to_a_symmetry() {
    // OEIS A179043(4). The stored shard was counted from a file with these generators.
    let folder = copy_of(&["up-to.shard"]);
    folder.write("generators", "torus:4x4\n");
    folder.ok("count up-to:@generators --shard 2/2 -o new");
    assert_eq!(folder.ok("merge up-to.shard new"), "4156\n");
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
