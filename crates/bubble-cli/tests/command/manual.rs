//! The `console` blocks of the README and the manual: each `$` line prints the lines after it.

use std::fs;
use std::path::{Path, PathBuf};

use rstest::rstest;

use crate::pictures::labels;
use crate::process::Folder;

fn in_workspace(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)
}

/// Runs a page's commands in one folder, and gives that folder.
fn follow(page: &str) -> Folder {
    let (text, folder) = (fs::read_to_string(in_workspace(page)).unwrap(), Folder::new());
    let blocks = text.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    run_steps(page, blocks, &folder);
    folder
}

fn run_steps<'a>(page: &str, blocks: impl Iterator<Item = &'a str>, folder: &Folder) {
    let steps: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(!steps.is_empty(), "{page} shows no command");
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        assert_eq!(folder.shell(command).trim_end(), shown, "{page}: {command}");
    }
}

#[test]
fn the_picture_of_a_grid_has_the_words_that_are_listed() {
    let shown = fs::read_to_string(in_workspace("docs/pictures/symmetry.svg")).unwrap();
    let listed = Folder::new().ok("list up-to:grid:3x3 -d 2 --class-size");
    let captions = listed.lines().flat_map(|line| {
        let (word, size) = line.split_once('\t').unwrap();
        [word.to_owned(), format!("{size} words")]
    });
    assert_eq!(labels(&shown), Vec::from_iter(captions));
}

#[test]
fn seeds_keep_their_words_and_counts_their_parts() {
    let pinned = include_str!("../samples/pinned.txt").replace('\r', "");
    run_steps("pinned.txt", [pinned.trim_end()].into_iter(), &Folder::new());
}

#[rstest]
fn commands_print_what_is_shown(
    #[values(
        "README.md",
        "crates/bubble-cli/README.md",
        "docs/command.md",
        "docs/formats.md",
        "docs/languages.md",
        "docs/large-runs.md",
        "docs/patterns.md",
        "docs/recipes.md",
        "docs/symmetry.md"
    )]
    page: &str,
) {
    follow(page);
}

#[rstest]
#[case("docs/paper.md", &["tree.svg", "growth.svg", "forms.svg"])]
#[case("docs/alphabets.md", &["alphabets.svg"])]
fn commands_draw_the_pictures_shown(#[case] page: &str, #[case] pictures: &[&str]) {
    let folder = follow(page);
    for name in pictures {
        let shown = fs::read_to_string(in_workspace("docs/pictures").join(name)).unwrap();
        assert!(folder.read(name) == shown, "docs/pictures/{name} is out of date");
    }
}
