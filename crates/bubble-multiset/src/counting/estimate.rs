//! About how many words are left, by Knuth's random probes of the tree (1975). The probes have a
//! fixed seed, so that no result depends on chance.

use bubble_core::verbs::{Estimate, Random};
use bubble_core::{AnyState, Result};
use num_traits::ToPrimitive;

use crate::node::{Shift, root_of};
use crate::tree::{Path, TreeWalk};
use crate::{AnyOracle, Contents, Node, Oracle};

const PROBES: usize = 64;
/// So many trees are probed in turn. The others are reached through random words.
const FIRST_TREES: usize = 1024;
/// How many children of a filtered tree are drawn, to find one that may keep a word.
const DRAWS: usize = 16;

struct Prober<'a> {
    oracle: &'a AnyOracle,
    random: Random,
    /// How many children are drawn at each step.
    draws: usize,
    ahead: Estimate,
    /// The estimate may end once it has this many nodes.
    enough: f64,
}

/// What `walk` has left to pass. Trees that a formula will count are left out.
pub(crate) fn remaining(walk: &TreeWalk, contents: &Contents, enough: f64) -> Result<Estimate> {
    let (oracle, mut walk) = (&walk.rules.oracle, walk.clone());
    let shards = walk.rules.shard.map_or(1.0, |shard| shard.total() as f64);
    let has_shortcuts = walk.counting.has_shortcuts;
    // The choice of a seed's method rests on these numbers, and so on when more children are drawn.
    let draws_more = oracle.is_filtered() || !has_shortcuts && oracle.formula(contents).is_some();
    let mut prober = Prober {
        oracle,
        random: Random::new(0),
        draws: if draws_more { DRAWS } else { 1 },
        ahead: Estimate::default(),
        enough: enough * shards,
    };
    let has_formula = has_shortcuts
        && shards == 1.0
        && oracle.formula(&Contents::of_word(&walk.path.word, contents.alphabet())).is_some();
    let probes = if contents.content().is_some() || has_formula { PROBES } else { 4 };
    prober.add_path(&mut walk.path, probes, 1.0)?;
    let mut trees = 0;
    while !has_formula && !prober.is_done() && trees < FIRST_TREES && walk.next_path()? {
        prober.add_path(&mut walk.path, probes, 1.0)?;
        trees += 1;
    }
    if trees == FIRST_TREES {
        let first = std::mem::take(&mut prober.ahead);
        for _ in 0..4 * PROBES {
            let root = root_of(&contents.draw(&mut prober.random));
            let trees = (contents.arrangements()
                / Contents::of_word(&root, contents.alphabet()).arrangements())
            .to_f64();
            prober.add_path(
                &mut Path::of_root(&walk.rules, root)?,
                1,
                trees.unwrap_or(f64::MAX) / (4 * PROBES) as f64,
            )?;
            if prober.is_done() {
                break;
            }
        }
        prober.ahead = if first.nodes > prober.ahead.nodes { first } else { prober.ahead };
    }
    Ok(Estimate { nodes: prober.ahead.nodes / shards, words: prober.ahead.words / shards })
}

impl Prober<'_> {
    fn is_done(&self) -> bool {
        self.ahead.nodes > self.enough
    }

    fn add_path(&mut self, path: &mut Path, probes: usize, weight: f64) -> Result<()> {
        while path.depth() > 0 && !self.is_done() {
            let shifts = path.upcoming(self.oracle)?;
            let (node, state) = path.node();
            self.add_node(node, state, weight);
            for _ in 0..probes {
                self.probe(node, state, shifts.clone(), weight / probes as f64)?;
            }
            path.leave();
        }
        Ok(())
    }

    fn add_node(&mut self, node: Node<'_>, state: &AnyState, weight: f64) {
        self.ahead.nodes += weight;
        self.ahead.words += if self.oracle.keeps(node, state) { weight } else { 0.0 };
    }

    /// Follows random children down, and lets each stand for all that might have been drawn.
    fn probe(
        &mut self,
        node: Node<'_>,
        state: &AnyState,
        mut shifts: Vec<Shift>,
        mut weight: f64,
    ) -> Result<()> {
        let mut path = Path::of_subtree(node, state.clone());
        while !shifts.is_empty() && !self.is_done() {
            let (node, state) = path.node();
            let (shares, mut alive) = (shares(node, &shifts), Vec::new());
            let total: f64 = shares.iter().sum();
            for _ in 0..self.draws {
                let mut left =
                    total * self.random.below_small(1 << 53) as f64 / (1_u64 << 53) as f64;
                let drawn = shares.iter().position(|share| {
                    left -= share;
                    left < 0.0
                });
                let (drawn, mut word) = (drawn.unwrap_or(0), node.word().to_vec());
                shifts[drawn].apply(&mut word);
                let child = Node { word: &word, prefix_len: shifts[drawn].to };
                let state = self.oracle.descend(child, state);
                alive.extend(
                    self.oracle
                        .may_keep(child, &state)
                        .then(|| (Path::of_subtree(child, state), shares[drawn])),
                );
            }
            weight *= alive.len() as f64 / self.draws as f64;
            let Some((child, share)) = alive.pop() else { break };
            (path, weight) = (child, weight * total / share);
            let (node, state) = path.node();
            self.add_node(node, state, weight);
            shifts = path.upcoming(self.oracle)?;
        }
        Ok(())
    }
}

/// The share of the node's arrangements that lies below each child.
fn shares(node: Node<'_>, shifts: &[Shift]) -> Vec<f64> {
    // For each place, the share whose later letters stay in place, over its length.
    let (mut stays, mut share, mut counts) = (vec![0.0; node.prefix_len], 1.0, [0.0; 256]);
    for (letter, run) in node.runs() {
        counts[usize::from(letter)] = run.len() as f64;
        for place in run.clone().rev() {
            stays[place] = share / (place + 1) as f64;
            share = stays[place] * (place + 1 - run.start) as f64;
        }
    }
    let share = |shift: &Shift| stays[shift.to] * counts[usize::from(node.word[shift.from])];
    shifts.iter().map(|shift| share(shift).max(1e-200)).collect()
}
