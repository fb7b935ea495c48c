//! No files of a crate import each other in a circle, and the engine hides no items for another crate.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const KINDS: [&str; 8] =
    ["struct", "enum", "trait", "type", "fn", "const", "static", "macro_rules"];

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// The source of each crate, by file, without its unit tests.
fn crates() -> impl Iterator<Item = BTreeMap<PathBuf, String>> {
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).unwrap();
    crates.map(|folder| {
        let code = |path: PathBuf| {
            let text = fs::read_to_string(&path).unwrap();
            (path, text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned())
        };
        files_in(&folder.unwrap().path().join("src")).into_iter().map(code).collect()
    })
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|name| !name.is_empty())
}

fn defined(code: &str) -> BTreeSet<&str> {
    let items =
        code.lines().filter(|line| line.starts_with("pub") || line.starts_with("macro_rules"));
    items.filter_map(|line| names(line).skip_while(|name| !KINDS.contains(name)).nth(1)).collect()
}

/// The names in each `use` of the crate's own items.
fn imported(code: &str) -> Vec<Vec<&str>> {
    let uses = code.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let is_own = |names: &Vec<&str>| ["crate", "super", "self"].contains(&names[0]);
    uses.map(|path| names(path).collect()).filter(is_own).collect()
}

#[test]
fn imports_run_one_way() {
    let (mut imports, mut on_circles) = (0, Vec::new());
    for files in crates() {
        let definitions =
            BTreeMap::from_iter(files.iter().map(|(path, code)| (path, defined(code))));
        // Of several items with one name, a path means the one that lies most along it.
        let source_of = |name: &str, path: &[&str], user: &Path| {
            let nearness = |file: &&PathBuf| {
                let along =
                    names(file.to_str().unwrap()).filter(|part| path.contains(part)).count();
                (along, file.parent() == user.parent())
            };
            let sources =
                definitions.iter().filter(|(file, names)| **file != user && names.contains(name));
            sources.map(|(file, _)| *file).max_by_key(nearness)
        };
        let mut left = BTreeMap::<_, BTreeSet<_>>::new();
        // A trait names the types that its methods return, as `Iterator` names `Map`.
        for (file, code) in files.iter().filter(|(_, code)| !code.contains("\npub trait Oracle")) {
            for path in imported(code) {
                left.entry(file)
                    .or_default()
                    .extend(path.iter().filter_map(|name| source_of(name, &path, file)));
                imports += 1;
            }
        }
        while let Some(&file) = left.keys().find(|file| {
            left[*file].iter().all(|used| !left.contains_key(used))
                || left.values().all(|used| !used.contains(*file))
        }) {
            left.remove(file);
        }
        on_circles.extend(left.into_keys().cloned());
    }
    assert!(on_circles.is_empty(), "these files are on circles: {on_circles:#?}");
    assert!(imports > 300);
}

#[test]
fn the_one_hidden_item_of_the_engine_cannot_be_named_by_another_crate() {
    // These hide what only the command, Python and the playground need, so that no release has to keep it.
    let serves_front_ends = |path: &Path| {
        let above_engine = ["bubble-files", "bubble-languages", "bubble-words"];
        path.iter().any(|part| above_engine.iter().any(|name| part == *name))
    };
    let files = crates().flatten().filter(|(path, _)| !serves_front_ends(path));
    let hidden = files.flat_map(|(_, code)| {
        let items = code.split("#[doc(hidden)]").skip(1);
        Vec::from_iter(items.map(|item| item.split(['{', ';']).next().unwrap().to_owned()))
    });
    assert!(matches!(&Vec::from_iter(hidden)[..], [item] if item.contains("Erased")));
}
