//! The check of `key`, `sizes` and `keeps` on nodes whose subtrees are too large to pass.

use std::hash::BuildHasher;

use bubble_core::{BigUint, Key, Node, Oracle, Word};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Fault;
use crate::tree::{self, claimed_children};

/// The paths are as many as hold about this many letters together, in all their nodes.
const LETTERS: usize = 1 << 22;
const FEWEST_PATHS: usize = 4;
const MOST_PATHS: usize = 2000;
/// Sizes are checked on this many of them.
const SIZED_PATHS: usize = 8;

/// A node with all that the oracle says of it.
#[derive(Clone)]
struct Visited<S> {
    word: Word,
    state: S,
    children: usize,
    is_kept: bool,
}

impl<S> Visited<S> {
    fn new<O: Oracle<State = S>>(oracle: &O, word: Word, state: S) -> Self {
        let node = Node::new(&word);
        let children = claimed_children(oracle, node, &state).min(node.zeros());
        let is_kept = !oracle.is_filtered() || oracle.keeps(node, &state);
        Self { word, state, children, is_kept }
    }

    fn child<O: Oracle<State = S>>(&self, oracle: &O, number: usize) -> Option<Self> {
        let word = Node::new(&self.word).child(number).filter(|_| number <= self.children)?;
        let state = oracle.descend(Node::new(&word), &self.state);
        Some(Self::new(oracle, word, state))
    }

    /// A leaf's subtree depends on nothing, so the oracle is not asked.
    fn key<O: Oracle<State = S>>(&self, oracle: &O) -> Option<Key> {
        oracle.key(Some(Node::new(&self.word)).filter(|_| self.children > 0)?, &self.state)
    }
}

/// How a path picks among a node's children. A limit shows first at the last child, while the
/// others spread the paths over the tree.
#[derive(Clone, Copy)]
enum Steer {
    Last,
    First,
    Evenly(usize),
    /// As a random word of the full tree would.
    BySize(usize),
    /// Keeps the node's share of 0s, so that the path stays long.
    Thinly(usize),
}

impl Steer {
    fn pick<S>(self, at: &Visited<S>) -> usize {
        let (ones, last) = (Node::new(&at.word).ones(), at.children);
        let random = |seed, draw| FxBuildHasher.hash_one((seed, draw, &at.word)) as usize >> 8;
        match self {
            Self::Last => last,
            Self::First => 1,
            Self::Evenly(seed) => 1 + random(seed, 0) % last.max(1),
            Self::Thinly(seed) => last.saturating_sub(random(seed, 0) % 3).max(1),
            Self::BySize(seed) => {
                let stops = |&number: &usize| random(seed, number) % (ones + number) < ones;
                (1..=last).rev().find(stops).unwrap_or(1)
            }
        }
    }
}

pub(crate) fn check_long_nodes<O: Oracle>(
    oracle: &O,
    is_member: &dyn Fn(&Word) -> bool,
    length: usize,
    weight: usize,
) -> Result<(), Fault> {
    let root = tree::root(length, weight);
    let state = (weight <= length).then(|| oracle.root(Node::new(&root))).flatten();
    let Some(root) = state.map(|state| Visited::new(oracle, root, state)) else { return Ok(()) };
    let (mut seen, mut sizes) = (FxHashMap::default(), oracle.sizes(length));
    if sizes.is_none() && root.key(oracle).is_none() && !oracle.is_filtered() {
        return Ok(());
    }
    for seed in 0..(LETTERS / (length * (weight + 1)).max(1)).clamp(FEWEST_PATHS, MOST_PATHS) {
        let steer = [Steer::BySize, Steer::Thinly, Steer::BySize, Steer::Evenly][seed % 4](seed);
        let mut next = Some(root.clone());
        while let Some(at) = next {
            let node = Node::new(&at.word);
            if oracle.is_filtered() && at.is_kept != is_member(&at.word) {
                return Err(Fault::WrongKeeps { is_member: !at.is_kept, node: at.word });
            }
            if let Some(sizes) = sizes.as_mut().filter(|_| seed < SIZED_PATHS) {
                let claimed = sizes(node, &at.state);
                let children =
                    (1..=at.children).rev().filter_map(|number| at.child(oracle, number));
                let below = children.map(|child| sizes(Node::new(&child.word), &child.state));
                let actual = below.sum::<BigUint>() + u8::from(at.is_kept);
                if claimed != actual {
                    return Err(Fault::WrongSize { node: at.word, claimed, actual });
                }
            }
            if let Some(key) = at.key(oracle) {
                let other = seen.insert((node.ones(), node.zeros(), key), at.clone());
                let steers = [Steer::Last, Steer::First, Steer::BySize(seed)];
                if let Some(other) = other.filter(|other| other.word != at.word)
                    && !steers.into_iter().all(|steer| look_alike(oracle, &other, &at, steer))
                {
                    return Err(Fault::WrongKey { node: other.word, other: at.word });
                }
            }
            next = at.child(oracle, steer.pick(&at));
        }
    }
    Ok(())
}

/// Whether two subtrees agree along one path. States are carried down, whatever their keys say.
fn look_alike<O: Oracle>(
    oracle: &O,
    a: &Visited<O::State>,
    b: &Visited<O::State>,
    steer: Steer,
) -> bool {
    let (mut a, mut b) = (a.clone(), b.clone());
    while a.children == b.children {
        let number = steer.pick(&a);
        match a.child(oracle, number).zip(b.child(oracle, number)) {
            Some(children) if children.0.is_kept == children.1.is_kept => (a, b) = children,
            children => return children.is_none(),
        }
    }
    false
}
