//! `bubble debruijn`.

use rstest::rstest;

use crate::model::of_weights;
use crate::process::{ok, run};

#[rstest]
#[case(2, 1)]
#[case(6, 3)]
#[case(9, 3)]
#[case(12, 8)]
#[case(18, 9)]
fn each_window_comes_once(#[case] length: usize, #[case] weight: usize) {
    let line = ok(&format!("debruijn -n {length} -d {weight}"));
    let twice = line.trim_end().repeat(2);
    let mut windows =
        Vec::from_iter((0..twice.len() / 2).map(|start| &twice[start..][..length - 1]));
    let mut words = of_weights(|_| true, length - 1, [weight - 1, weight]);
    windows.sort_unstable();
    words.sort_unstable();
    assert!(windows == words);
}

#[test]
fn the_cycle_joins_the_necklaces_backwards() {
    // The aperiodic prefixes of the four necklaces, in reverse cool-lex order.
    let cycle = ["111000", "110010", "10", "110100"].concat();
    assert_eq!(ok("debruijn -n 6 -d 3"), cycle + "\n");
    assert_eq!(ok("debruijn -n 3 -d 1 --letters ab"), "baa\n");
}

#[test]
fn edges() {
    assert_eq!(ok("debruijn -n 3 -d 0"), "0\n");
    assert_eq!(ok("debruijn -n 3 -d 4"), "");
    run("debruijn -n 0 -d 0").is_refused(&["at least 1"]);
    run("debruijn -n 5 -d -1").is_refused(&["whole number"]);
}
