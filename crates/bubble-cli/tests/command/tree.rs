//! `bubble tree` as text and DOT.

use std::collections::{BTreeSet, HashMap};

use bubble_verify::definitions::prefix_normal;
use rstest::rstest;

use crate::model::{cool_lex, holds};
use crate::process::{lines, run};

#[test]
fn text_marks_the_members() {
    let expected =
        ["1100 *", "├── 1010 *", "│   └── 0110", "└── 1001", "    ├── 0101", "    └── 0011"];
    assert_eq!(lines("tree necklace -n 4 -d 2"), expected);
    assert_eq!(lines("tree necklace -n 4 -d 2 --members-only --dual"), ["0011 *", "└── 0101 *"]);
}

#[test]
fn dot_is_the_figure_of_the_paper() {
    let (mut labels, mut bold, mut edges) = (HashMap::new(), BTreeSet::new(), BTreeSet::new());
    let lines = lines("tree pnw -n 7 -d 4 --format dot");
    for line in &lines {
        match line.trim().split([' ', '"', ';']).collect::<Vec<_>>()[..] {
            [node, "[label=", word, ..] => {
                labels.insert(node, word.to_owned());
                bold.extend(line.contains("bold").then(|| word.to_owned()));
            }
            [parent, "->", child, ..] => {
                edges.insert((labels[parent].clone(), labels[child].clone()));
            }
            _ => {}
        }
    }
    assert_eq!(bold.len(), 11);
    assert_eq!(bold, cool_lex(7, 4).filter(|word| holds(prefix_normal, word)).collect());
    // A word's parent is the word with its first 0 and the next 1 swapped.
    let edge = |word: String| {
        let (mut parent, zero, one) = (word.clone(), word.find('0')?, word.find("01")? + 1);
        parent.replace_range(zero..=zero, "1");
        parent.replace_range(one..=one, "0");
        Some((parent, word))
    };
    assert_eq!(edges, cool_lex(7, 4).filter_map(edge).collect());
}

#[rstest]
#[case("-n 7", "such as -d 3")]
#[case("-n 7 -d 3..4", "one weight")]
#[case("-n 30 -d 15", "--members-only")]
#[case("-n 65 -d 1", "up to 64 letters")]
#[case("-n 14 -d 7 --format dot", "limit is 1000 words")]
fn refusals(#[case] arguments: &str, #[case] message: &str) {
    run(&format!("tree pnw {arguments}")).is_refused(&[message]);
}
