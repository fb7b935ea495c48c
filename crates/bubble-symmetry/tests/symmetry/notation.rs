//! The text of generators, and the errors that it may have.

use bubble_symmetry::{BigUint, Error, Generators, Group, Result};

fn group(text: &str, length: usize, alphabet: usize) -> Result<Group> {
    Group::new(&text.parse()?, length, alphabet)
}

fn assert_says<T: std::fmt::Debug>(result: Result<T>, part: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(part), "{message:?} lacks {part:?}");
}

#[test]
fn each_list_of_generators_has_one_spelling() {
    for (text, spelling) in [
        (" reflection , rotation,rotation", "rotation,reflection"),
        ("relabeling,shift,reverse-complement", "reverse-complement,shift,relabelling"),
        ("grid:2X2,[1,2, 0 ,3],torus:2x2", "torus:2x2,grid:2x2,[1 2 0 3]"),
        ("[ (5 4) (6)(2,3,1) ],[()]", "[()],[(1,2,3)(4,5)]"),
    ] {
        let generators: Generators = text.parse().unwrap();
        assert_eq!(generators.to_string(), spelling);
        assert_eq!(spelling.parse(), Ok(generators));
    }
    assert_eq!("[(1,2)],rotation".parse::<Generators>().unwrap().implied_length(), None);
    assert_eq!(
        group("[(1,2,3)(4,5)]", 6, 2).unwrap().canonical(&[1, 0, 0, 1, 0, 0]).unwrap(),
        [0, 0, 1, 0, 1, 0]
    );
}

#[test]
fn files_are_read_as_other_programs_write_them() {
    for text in [
        "# Two generators.\n1 2 0\n\n0 2 1 # The second.",
        "\u{feff}2,3,1\r\n1,3,2\r\n",
        "\"2\";\"3\";\"1\"\r1\t3\t2",
        "[[1 2 0]\n [0 2 1]]",
        "[[1 2\n  0]\n [0\n 2\n 1]]",
        "array([[1, 2, 0],\n       [0, 2, 1]])",
        "[\n  [ 2, 3, 1 ],\n  [ 1, 3, 2 ];\n]",
        "sep=;\n2;3;1\n1;3;2",
        "```csv\n2,3,1\n1,3,2\n```",
        "1.000000000000000000e+00 2.0 0.0\n0 2 1",
    ] {
        assert_eq!(Generators::from_lines(text), "[1 2 0],[0 2 1]".parse(), "{text:?}");
    }
    let cycles = Generators::from_lines("[ ( 1, 2,\n 3)( 4, 5),\n  (1,2) ]\ncomplement");
    assert_eq!(cycles, "[(1,2,3)(4,5)],[(1,2)],complement".parse());
}

#[test]
fn errors_in_a_file_name_their_line() {
    for (text, part) in [
        ("# Nothing.\n", "there is no generator"),
        ("0 1 2\n\n0 1 1", "line 3: this is no permutation: it has 1 twice"),
        ("1 2 4", "line 1: this is no permutation: it has 4, but its places are 1 to 3"),
        ("0 1\n0 1 2", "line 2: [0 1 2] is for words of length 3, not 2"),
        ("(0 1 2)", "from 1"),
        ("[(1,2), (3,4)]", "one generator or two"),
        ("[[0, 1], [1, 0]]", "one generator a line"),
        ("0 1 2.5", "\"2.5\" is not the number of a place"),
        ("NaN,3,1", "\"NaN\" is not the number of a place"),
        ("Report of 2024\n1 0", "begin a title or a header with #"),
        ("site,image", "line 1: \"site,image\" is no generator"),
    ] {
        assert_says(Generators::from_lines(text), part);
    }
}

#[test]
fn bad_generators_are_errors() {
    for (text, part) in [
        ("", "there is no generator"),
        ("rotate", "is no generator; use rotation"),
        ("torus", "needs sides"),
        ("grid:3x0", "needs sides"),
        ("torus:99999999999x99999999999", "past the limit"),
        ("[1 2 3]", "it has 3, but its places are 0 to 2"),
        ("[0 -1]", "not the number of a place"),
        ("[0 1", "does not end with ]"),
        ("[]", "no places"),
        ("[(1,2)(2,3)]", "have 2 twice"),
        ("[(1,2]", "cycles are written as"),
        ("[(1,70000)]", "past the limit"),
        ("torus:2x2,[0 1 2]", "length 3, not 4"),
        ("torus:2x3", "length 6, not 4"),
        ("[(1,5)]", "moves place 5, but the length is 4"),
    ] {
        assert_says(group(text, 4, 2), part);
    }
    assert_says(group("shift", 4, 0), "from 1 to 256");
    assert!(matches!(group("rotation", 65_537, 2), Err(Error::TooLong { .. })));
}

#[test]
fn a_group_past_the_limit_is_refused_at_any_length() {
    for length in [9, 65_536] {
        assert_says(group("[(1,2)],[(1,2,3,4,5,6,7,8,9)]", length, 2), "nauty");
    }
    let order = |text, length, alphabet| group(text, length, alphabet).unwrap().order();
    assert_eq!(order("[(1,2)],[(1,2,3,4,5,6,7,8)],shift", 8, 4), BigUint::from(4 * 40_320_u32));
    assert_eq!(order("rotation,reflection", 65_536, 2), BigUint::from(2 * 65_536_u32));
    assert_eq!(order("relabelling", 5, 26), (1..=26_u32).map(BigUint::from).product());
}
