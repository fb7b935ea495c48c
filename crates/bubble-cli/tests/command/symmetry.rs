//! `up-to`, its files of generators, and `--class-size`.

use std::collections::BTreeSet;

use rstest::rstest;

use crate::model::resealed;
use crate::process::{Folder, lines, ok, run};

const HEXAGON: &str = "1 2 3 4 5 0\n5 4 3 2 1 0\n";

/// The rotations of a word and of its reversal.
fn images(word: &str) -> BTreeSet<String> {
    let turns = (0..word.len()).map(|turn| format!("{}{}", &word[turn..], &word[..turn]));
    turns.flat_map(|turned| [turned.chars().rev().collect(), turned]).collect()
}

/// The smallest word of each class of a hexagon's colourings, with the size of that class.
fn hexagons() -> Vec<String> {
    let classes = BTreeSet::from_iter((0..64).map(|number| images(&format!("{number:06b}"))));
    classes.iter().map(|class| format!("{}\t{}", class.first().unwrap(), class.len())).collect()
}

#[rstest]
#[case("count up-to:torus:4x4,grid:4x4 -d 8", "153")]
#[case("count up-to:reverse-complement --letters ACGT -n 4", "136")]
#[case("list up-to:rotation,complement -n 4 --class-size", "0000\t2|0001\t8|0011\t4|0101\t2")]
#[case("list up-to:rotation -n 1..2 --class-size", "0\t1|1\t1|00\t1|01\t2|11\t1")]
#[case("list necklace -n 4 -d 2 --class-size --format positions", "1 3\t2|1 2\t4")]
#[case("list up-to:rotation -n 4 -d 2 --dual", "0011|0101")]
#[case("list up-to:rotation -n 4 -d 2 --order coollex", "0101|0011")]
#[case("canonical up-to:reverse-complement TGTAATC --letters ACGT", "GATTACA")]
fn commands_print_and_do_not_warn(#[case] arguments: &str, #[case] lines: &str) {
    let run = run(arguments);
    assert_eq!(run.stderr, "");
    assert_eq!(run.text(0), lines.replace('|', "\n") + "\n");
}

#[rstest]
fn a_sample_has_the_size_of_its_class(
    #[values("up-to:rotation,reflection", "bracelet")] language: &str,
) {
    let drawn = lines(&format!("sample {language} -n 4..6 --alphabet 3 --count 50 --class-size"));
    assert_eq!(drawn.len(), 50);
    for line in drawn {
        let (word, size) = line.split_once('\t').unwrap();
        assert_eq!(size, images(word).len().to_string());
    }
}

#[rstest]
#[case("list pnw -n 4 --class-size", "stand for no classes")]
#[case("sample necklace -n 4 --class-size --format u64", "use --format bits")]
#[case("count up-to:complement -n 6 -d 2", "does not preserve the weight")]
#[case("count up-to:shift --content 3,2,1", "does not preserve the content")]
#[case("count up-to:torus:2x2 -n 5", "length 4, not 5")]
#[case("count up-to:rotation,[(1,2)] -n 9", "nauty")]
#[case("count up-to:@missing.txt", "cannot read missing.txt")]
fn a_job_that_does_not_fit_its_group_is_refused(#[case] arguments: &str, #[case] message: &str) {
    run(arguments).is_refused(&[message]);
}

#[rstest]
#[case::from_zero(HEXAGON, "")]
#[case::spreadsheet("\u{feff}sep=;\r\n2;3;4;5;6;1\r\n;;;;;\r\n6;5;4;3;2;1", "")]
#[case::cycles("# From GAP.\n(1,2,3,4,5,6)\n(1,6)(2,5)(3,4)\n", "-n 6")]
#[case::a_name("rotation\n[5, 4, 3, 2, 1, 0]\n", "")]
fn a_file_gives_the_generators(#[case] file: &str, #[case] length: &str) {
    let listed =
        Folder::with("group", file).ok(&format!("list up-to:@group {length} --class-size"));
    assert_eq!(Vec::from_iter(listed.lines()), hexagons());
}

#[rstest]
#[case("", "group: there is no generator")]
#[case("1 0 2\n\n0 1 1\n", "group, line 3: this is no permutation: it has 1 twice")]
#[case("1 0\n1 2 0\n", "group, line 2: [1 2 0] is for words of length 3, not 2")]
#[case("first,second\n1,0\n", "begin a title or a header with #")]
#[case("(1,2,3)\n", "-n")]
fn a_bad_file_of_generators_is_refused(#[case] file: &str, #[case] message: &str) {
    Folder::with("group", file).run("count up-to:@group").is_refused(&[message]);
}

#[rstest]
#[case("up-to:torus:5x5 -d 12")]
#[case("up-to:rotation,relabelling --alphabet 3 -n 13 --class-size")]
fn threads_give_the_same_bytes(#[case] job: &str) {
    let alone = ok(&format!("list {job} --threads 1"));
    assert!(alone.lines().is_sorted());
    for threads in [2, 5] {
        assert!(ok(&format!("list {job} --threads {threads}")) == alone);
    }
}

#[test]
fn shards_hold_each_class_once() {
    let shard = |number| lines(&format!("list up-to:torus:4x4 --shard {number}/3"));
    let mut all = [1, 2, 3].map(shard).concat();
    all.sort();
    // OEIS A179043.
    assert_eq!(all.len(), 4156);
    assert_eq!(all, lines("list up-to:torus:4x4"));
}

/// A folder with the file `group`, the same generators in `moved`, and others in `other`.
fn groups() -> Folder {
    let folder = Folder::with("group", HEXAGON);
    folder.write("moved", "# From 1.\n6,5,4,3,2,1\n2,3,4,5,6,1\n");
    folder.write("other", "1 2 3 4 5 0\n");
    folder
}

#[test]
fn shards_merge_only_for_the_same_generators() {
    let folder = groups();
    folder.ok("count up-to:@group --shard 1/2 -o 1");
    folder.ok("count up-to:@moved --shard 2/2 -o 2");
    assert_eq!(folder.ok("merge 1 2"), format!("{}\n", hexagons().len()));
    folder.write("group", folder.read("other"));
    for stranger in ["up-to:rotation -n 6", "up-to:@other", "up-to:@group"] {
        folder.ok(&format!("count {stranger} --shard 2/2 -o 2"));
        folder.run("merge 1 2").is_refused(&["language up-to:"]);
    }
}

#[test]
fn a_checkpoint_resumes_only_for_the_same_generators() {
    let folder = groups();
    folder.ok("count up-to:@group --checkpoint state");
    // A mark in the saved sum shows that the count went on from there.
    let sum = format!("count {}\n", hexagons().len());
    let marked = resealed(&folder.read("state").replace(&sum, "count 7\n"));
    folder.write("state", &marked);
    assert_eq!(folder.ok("count up-to:@moved --checkpoint state"), "7\n");
    folder.write("group", folder.read("other"));
    for stranger in ["up-to:rotation -n 6", "up-to:@other", "up-to:@group"] {
        folder.run(&format!("count {stranger} --checkpoint state")).is_refused(&["another job"]);
    }
    assert_eq!(folder.read("state"), marked);
}
