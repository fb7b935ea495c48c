//! The folders of the source depend one way only.

use std::fs;
use std::path::{Path, PathBuf};

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = fs::read_to_string(source.join("lib.rs")).unwrap();
    let folders = root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let (folders, mut uses) = (Vec::from_iter(folders), 0);
    for (index, folder) in folders.iter().enumerate() {
        for file in files_in(&source.join(folder)) {
            let text = fs::read_to_string(&file).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for path in code.flat_map(|line| line.split("crate::").skip(1)) {
                let used = path.split("::").next().unwrap();
                assert!(folders[..=index].contains(&used), "{} uses {path}", file.display());
                uses += 1;
            }
        }
    }
    assert!(uses > folders.len());
}
