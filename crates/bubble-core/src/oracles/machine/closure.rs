//! The bubble property of a graph: whatever may follow `1^a 0^b 1` may follow `1^a 0^(b-1) 1 0`.

use rustc_hash::FxHashSet;

use super::graph::Graph;
use crate::automata::DEAD;
use crate::words::{Error, Result, Word};

const MAX_PAIRS: usize = 1 << 24;

/// The states that a word and its swap reach, and how they got there.
struct Pair {
    states: [u32; 2],
    origin: Origin,
}

enum Origin {
    /// The word is `1^ones 0^b 1`.
    Swap { ones: u32 },
    /// One more letter after a pair of the layer before.
    Step { pair: u32, letter: bool },
}

/// Follows each word and its swap together, until they meet or only the swap dies.
pub(super) fn check(graph: &Graph) -> Result<()> {
    let (mut pairs, mut total): (Vec<Vec<Pair>>, _) = (vec![Vec::new()], 0);
    let mut seen = FxHashSet::default();
    for (read, layer) in graph.layers[..graph.length()].iter().enumerate() {
        let steps = (0..).zip(&pairs[read]).flat_map(|(pair, Pair { states, .. })| {
            [false, true].map(|letter| Pair {
                states: states.map(|state| layer.step(state, letter)),
                origin: Origin::Step { pair, letter },
            })
        });
        let swaps = graph.corners(read).iter().filter_map(|&corner| {
            let ones = layer.ones[corner as usize];
            let zeros = (read - ones as usize).checked_sub(1)?;
            let early = graph.layers[read - 1].step(graph.corner(ones as usize, zeros), true);
            let states = [layer.step(corner, true), layer.step(early, false)];
            Some(Pair { states, origin: Origin::Swap { ones } })
        });
        let is_open = |Pair { states, .. }: &Pair| {
            states[0] != DEAD && states[0] != states[1] && seen.insert(*states)
        };
        let open: Vec<_> = steps.chain(swaps).filter(is_open).collect();
        let failed = open.iter().position(|pair| pair.states[1] == DEAD);
        total += open.len();
        pairs.push(open);
        if let Some(failed) = failed {
            return Err(counterexample(graph, &pairs, failed));
        }
        if total > MAX_PAIRS {
            return Err(Error::TooLarge(format!(
                "checking that the machine is a bubble language takes more than the limit of \
                 {MAX_PAIRS} pairs of states; choose a shorter length, or keep less in a state"
            )));
        }
        seen.clear();
    }
    Ok(())
}

/// The word that leads to pair `index` of the last layer, with an accepted ending.
fn counterexample(graph: &Graph, pairs: &[Vec<Pair>], mut index: usize) -> Error {
    let (mut read, mut rest) = (pairs.len() - 1, std::collections::VecDeque::new());
    let mut state = pairs[read][index].states[0];
    for layer in &graph.layers[read..graph.length()] {
        let letter = layer.step(state, false) == DEAD;
        rest.push_back(letter);
        state = layer.step(state, letter);
    }
    let ones = loop {
        match pairs[read][index].origin {
            Origin::Swap { ones } => break ones as usize,
            Origin::Step { pair, letter } => {
                rest.push_front(letter);
                (read, index) = (read - 1, pair as usize);
            }
        }
    };
    let with_one_at = |one: usize| -> Word {
        (0..read).map(|index| index < ones || index == one).chain(rest.iter().copied()).collect()
    };
    Error::NotBubble { word: with_one_at(read - 1), swapped: with_one_at(read - 2) }
}
