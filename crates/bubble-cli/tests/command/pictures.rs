//! The SVG pictures.

use bubble_verify::definitions::{necklace, prefix_normal};
use roxmltree::{Document, Node};
use rstest::rstest;

use crate::model::{self, cool_lex, holds, of_weights, weight};
use crate::process::Folder;

/// The picture that `line` writes, given a file's name at its end.
#[track_caller]
pub(crate) fn picture(line: &str) -> String {
    let folder = Folder::new();
    folder.ok(&format!("{line} picture.svg"));
    folder.read("picture.svg")
}

fn elements<'a>(svg: &'a Document<'_>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    svg.descendants().filter(move |node| node.has_tag_name(name))
}

fn text(node: Node<'_, '_>) -> String {
    node.text().unwrap_or_default().trim().replace('\u{a0}', " ")
}

pub(crate) fn labels(svg: &str) -> Vec<String> {
    elements(&Document::parse(svg).unwrap(), "text").map(text).collect()
}

fn number(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

#[rstest]
#[case("tree pnw -n 7 -d 4 --format svg -o")]
#[case("tree pnw -n 0 -d 0 --format svg -o")]
#[case("tree pnw -n 3 -d 5 --format svg -o")]
#[case("compare all dyck -n 8 -d 4 --format svg -o")]
#[case("compare lyndon dyck:3 -n 0 --format svg -o")]
#[case("pnf '' --plot")]
#[case("pnf 1 --plot")]
#[case("pnf 000000 --plot")]
#[case(&format!("pnf {} --plot", model::text(1000)))]
#[case("stats lyndon -n 0 --plot")]
#[case("stats pnw -n 5 --plot")]
#[case("stats all -n 0..150 --plot")]
#[case("stats dyck -n 1..9 --plot")]
fn a_picture_has_a_white_ground_with_all_labels_on_it(#[case] line: &str) {
    let svg = picture(line);
    let svg = Document::parse(&svg).unwrap();
    let ground = elements(&svg, "rect").next().unwrap();
    assert_eq!(ground.attribute("fill"), Some("#FFFFFF"));
    for (place, size) in [("x", "width"), ("y", "height")] {
        let whole = number(svg.root_element(), size);
        assert!(number(ground, size) >= whole - 1.0);
        assert!(elements(&svg, "text").all(|label| (0.0..whole).contains(&number(label, place))));
    }
}

#[test]
fn the_tree_of_the_paper_has_11_bold_words_and_no_overlap() {
    let svg = picture("tree pnw -n 7 -d 4 --format svg -o");
    let svg = Document::parse(&svg).unwrap();
    let is_bold = |label: Node<'_, '_>| label.attribute("font-weight") == Some("bold");
    let mut found =
        Vec::from_iter(elements(&svg, "text").map(|label| (text(label), is_bold(label))));
    let mut words =
        Vec::from_iter(cool_lex(7, 4).map(|word| (word.clone(), holds(prefix_normal, &word))));
    let legend = found.split_off(35);
    assert_eq!([&legend[0].0, &legend[1].0], ["in the language", "not in the language"]);
    found.sort();
    words.sort();
    assert_eq!(found, words);
    assert_eq!(found.iter().filter(|(_, is_bold)| *is_bold).count(), 11);

    let outlines = elements(&svg, "rect").filter(|node| node.attribute("fill") == Some("none"));
    let mut boxes = Vec::from_iter(
        outlines.map(|node| ["y", "x", "width"].map(|name| number(node, name) as i32)),
    );
    boxes.sort_unstable();
    assert_eq!(boxes.len(), 35 + 2);
    assert!(
        boxes.is_sorted_by(|[y, x, width], [next_y, next_x, _]| y < next_y || x + width < *next_x)
    );
}

#[test]
fn columns_have_a_black_cell_for_each_1() {
    let svg = picture("compare pnw necklace -n 8 -d 4 --format svg -o");
    let svg = Document::parse(&svg).unwrap();
    let words = [of_weights(prefix_normal, 8, [4]), of_weights(necklace, 8, [4])].concat();
    let cells = Vec::from_iter(elements(&svg, "rect").skip(1));
    let outlines = cells.iter().filter(|cell| cell.attribute("fill") == Some("none")).count();
    assert_eq!((outlines, cells.len() - outlines), (8 * words.len(), weight(&words.concat())));
}

#[test]
fn the_forms_enclose_a_dot_for_each_parikh_vector() {
    let word = "10011011001001";
    let svg = picture(&format!("pnf {word} --plot"));
    for shown in [word, "11011001001001", "00100110110011"] {
        assert!(labels(&svg).iter().any(|label| label.ends_with(shown)), "{shown}");
    }
    let pairs = (0..=14).flat_map(|ones| (0..=14).map(move |zeros| (ones, zeros)));
    let vectors = pairs.filter(|&(ones, zeros)| !model::occurrences(word, ones, zeros).is_empty());
    // The key has one more.
    assert_eq!(elements(&Document::parse(&svg).unwrap(), "circle").count(), vectors.count() + 1);
}

#[test]
fn the_growth_figure_has_a_dot_for_each_length_in_each_half() {
    let svg = picture("stats pnw -n 1..30 --plot");
    assert_eq!(elements(&Document::parse(&svg).unwrap(), "circle").count(), 60);
    assert!(labels(&svg).contains(&"pnw: count(n) / count(n-1)".to_owned()));
}

#[rstest]
#[case("tree pnw -n 12 -d 6 --format svg -o a.svg", "too wide to read")]
#[case("compare pnw all -n 100 --format svg -o a.svg", "too large to read")]
#[case("compare pnw all -n 200 -d 1 --format svg -o a.svg", "too large to read")]
#[case(&format!("pnf {} --plot a.svg", "1".repeat(1001)), "too large to read")]
#[case("pnf 101 --plot a.png", "pictures are SVG")]
#[case("pnf 101 --plot -", "a file of its own")]
fn a_refused_picture_leaves_no_file(#[case] line: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.run(line).is_refused(&[message]);
    assert_eq!(folder.file_count(), 0);
}
