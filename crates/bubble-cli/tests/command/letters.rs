//! Users' letters stay text in each format that has a syntax of its own.

use rstest::rstest;

use crate::model::{cool_lex, respell};
use crate::pictures::{labels, picture};
use crate::process::{feed, json, ok};

#[rstest]
fn svg_json_and_csv_give_the_words_back(
    #[values(['<', '&'], ['"', '\\'], [',', '\''], [']', '>'], ['○', '●'])] letters: [char; 2],
) {
    let quote = |text: &str| shlex::try_quote(text).unwrap().into_owned();
    let option = format!("--letters {}", quote(&String::from_iter(letters)));
    let words = Vec::from_iter(cool_lex(4, 2).map(|word| respell(&word, letters)));
    let compare = format!("compare all dyck -n 4 -d 2 {option} --format");

    let rows = json(&format!("{compare} json"));
    assert!(rows.as_array().unwrap().iter().map(|row| row["word"].as_str().unwrap()).eq(&words));
    let table = ok(&format!("{compare} csv"));
    let records = csv::Reader::from_reader(table.as_bytes()).into_records();
    assert_eq!(Vec::from_iter(records.map(|record| record.unwrap()[0].to_owned())), words);
    for line in
        [format!("{compare} svg -o"), format!("tree all -n 4 -d 2 {option} --format svg -o")]
    {
        let labels = labels(&picture(&line));
        assert!(words.iter().all(|word| labels.contains(word)), "{labels:?}");
    }
    let labels = labels(&picture(&format!("pnf {} {option} --plot", quote(&words[0]))));
    assert!(labels.iter().any(|label| label.ends_with(&words[0])), "{labels:?}");
}

#[rstest]
#[case(r#"'"\'"#, r#"[label="\\\"""#)]
#[case("'N\\'", r#"[label="\\N""#)]
#[case("'<&'", r#"[label="&amp;<""#)]
fn dot_labels_are_escaped(#[case] letters: &str, #[case] label: &str) {
    let dot = ok(&format!("tree all -n 2 -d 1 --format dot --letters {letters}"));
    assert!(dot.contains(label), "{dot}");
}

#[rstest]
fn a_csv_cell_is_no_formula(#[values('=', '+', '-', '@')] one: char) {
    let table = ok(&format!("compare dyck all -n 1 -d 1 --format csv --letters 1{one}"));
    assert_eq!(table, format!("word,dyck,all\n'{one},no,yes\n"));
}

#[test]
fn letters_win_over_comments_and_separators() {
    for (letters, word) in [(".#", "#.##"), (",1", "1,11"), (" x", "x xx"), ("aA", "AaAA")] {
        let form = feed(&format!("pnf --file - --letters '{letters}'"), word);
        let letters = Vec::from_iter(letters.chars()).try_into().unwrap();
        assert_eq!(form.text(0), respell("1101", letters) + "\n");
    }
}
