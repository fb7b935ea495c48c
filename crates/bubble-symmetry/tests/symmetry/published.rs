//! Published numbers of classes. The A-numbers are those of the OEIS.

use bubble_symmetry::{Generators, Group};

use crate::model::Case;
use crate::walks::{Language, Walk};

/// Checks Burnside's sum, and a listing if that is short.
fn check(text: &str, length: usize, limits: &[usize], expected: u64) {
    let case = Case::new(text, length, limits);
    assert_eq!(case.group().count(limits), Ok(expected.into()), "{case}");
    if expected < 500_000 {
        assert_eq!(
            Walk::default().words(&case, &Language::of(&case)).len() as u64,
            expected,
            "{case}"
        );
    }
}

#[test]
fn binary_tori_are_a179043_and_a255016() {
    let plain = [2, 7, 64, 4156, 1_342_208, 1_908_897_152];
    let reflected = [2, 6, 26, 805, 172_112, 239_123_150];
    for (side, (plain, reflected)) in (1..).zip(plain.into_iter().zip(reflected)) {
        let cells = side * side;
        check(&format!("torus:{side}x{side}"), cells, &[cells; 2], plain);
        check(&format!("torus:{side}x{side},grid:{side}x{side}"), cells, &[cells; 2], reflected);
    }
}

#[test]
fn rings_are_a000013_a002076_and_a006840() {
    check("rotation,complement", 20, &[20; 2], 26_272);
    check("rotation,complement", 35, &[35; 2], 490_853_416);
    check("rotation,relabelling", 10, &[10; 3], 1002);
    check("rotation,relabelling", 20, &[20; 3], 29_058_526);
    check("rotation,reflection,complement", 20, &[10; 2], 2518);
    check("rotation,reflection,complement", 32, &[16; 2], 4_707_969);
}

#[test]
fn graphs_are_a000088() {
    for (nodes, expected) in (4..).zip([11, 34, 156, 1044]) {
        let edges =
            Vec::from_iter((0..nodes).flat_map(|high| (0..high).map(move |low| [low, high])));
        let of_edges = |node: &dyn Fn(usize) -> usize| {
            let image = |edge: &[usize; 2]| {
                edges
                    .iter()
                    .position(|own| edge.iter().all(|&end| own.contains(&node(end))))
                    .unwrap()
            };
            Vec::from_iter(edges.iter().map(image))
        };
        let turn = of_edges(&|node| (node + 1) % nodes);
        let exchange = of_edges(&|node| if node < 2 { 1 - node } else { node });
        check(&format!("{turn:?},{exchange:?}"), edges.len(), &[edges.len(); 2], expected);
    }
}

#[test]
fn colourings_of_the_corners_of_a_cube_are_a000616() {
    for (dimension, expected) in (1..).zip([3, 6, 22, 402, 1_228_158]) {
        let corners = 1 << dimension;
        check(
            &format!("grid:{}", vec!["2"; dimension].join("x")),
            corners,
            &[corners; 2],
            expected,
        );
    }
}

/// Okhotnikov, Charpentier and Cadars, J. Cheminform. 8:17, Table 2.
#[test]
fn substitutions_in_a_face_centred_cubic_cell_are_those_of_supercell() {
    let generators = Generators::from_lines(include_str!("fcc32.txt")).unwrap();
    assert_eq!(Group::new(&generators, 32, 2).unwrap().order(), 1536_u32.into());
    for (replaced, expected) in [(2, 5), (4, 71), (8, 8043), (16, 404_582)] {
        check(&generators.to_string(), 32, &[32 - replaced, replaced], expected);
    }
}
