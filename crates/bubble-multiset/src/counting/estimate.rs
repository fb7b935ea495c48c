//! About how many words are left, by Knuth's random probes of the tree (1975). The probes have a
//! fixed seed, so that no result depends on chance.

use bubble_core::Result;
use bubble_core::internal::{AnyState, Random};
use num_traits::ToPrimitive;

use super::sample::shuffled;
use crate::node::{Shift, root_of};
use crate::tree::{Cursor, Path};
use crate::{AnyOracle, Contents, Listing, Node, Oracle};

const PROBES: usize = 64;
/// So many trees are probed in turn. The others are reached through random words.
const FIRST_TREES: usize = 1024;
/// How many children of a filtered tree are drawn, to find one that may keep a word.
const DRAWS: usize = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ahead {
    pub(super) nodes: f64,
    pub(super) words: f64,
}

struct Prober<'a> {
    oracle: &'a AnyOracle,
    random: Random,
    ahead: Ahead,
    /// The estimate may end once it has this many nodes.
    enough: f64,
}

/// What a walk through the rest of `cursor` passes. Trees that a formula counts are left out.
pub(super) fn remaining(listing: &Listing, cursor: &Cursor, enough: f64) -> Result<Ahead> {
    let (oracle, contents) = (&listing.oracle, listing.tree_contents());
    // All words before a cursor's end are a bound on those that it has left.
    let mut cursor = cursor.turned(&contents).unwrap_or_else(|| Ok(cursor.clone()))?;
    let shards = listing.shard.map_or(1.0, |shard| shard.total() as f64);
    let mut prober =
        Prober { oracle, random: Random::new(0), ahead: Ahead::default(), enough: enough * shards };
    let has_formula = shards == 1.0
        && oracle.formula(&Contents::of_word(&cursor.path.word, contents.alphabet())).is_some();
    let (mut trees, few) = (0, contents.content().is_some() || has_formula);
    prober.add_path(&mut cursor.path, if few { PROBES } else { 4 }, 1.0)?;
    while !has_formula && !prober.is_done() && trees < FIRST_TREES && cursor.next_tree() {
        prober.add_path(&mut cursor.path, if few { PROBES } else { 4 }, 1.0)?;
        trees += 1;
    }
    if trees == FIRST_TREES {
        let first = std::mem::take(&mut prober.ahead);
        for _ in 0..4 * PROBES {
            let root = root_of(&shuffled(&contents, &mut prober.random));
            let trees = (contents.arrangements()
                / Contents::of_word(&root, contents.alphabet()).arrangements())
            .to_f64();
            prober.add_path(
                &mut Path::of_root(&cursor.rules, root),
                1,
                trees.unwrap_or(f64::MAX) / (4 * PROBES) as f64,
            )?;
            if prober.is_done() {
                break;
            }
        }
        prober.ahead = if first.nodes > prober.ahead.nodes { first } else { prober.ahead };
    }
    Ok(Ahead { nodes: prober.ahead.nodes / shards, words: prober.ahead.words / shards })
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
            let ((node, state), draws) =
                (path.node(), if self.oracle.is_filtered() { DRAWS } else { 1 });
            let (shares, mut alive) = (shares(node, &shifts), Vec::new());
            let total: f64 = shares.iter().sum();
            for _ in 0..draws {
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
            weight *= alive.len() as f64 / draws as f64;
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

impl Listing {
    /// About how many words there are, found quickly. It is exact where a formula gives it.
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn estimate(&self) -> Result<u64> {
        if let Some(total) = self.exact_total() {
            return Ok(total.to_u64().unwrap_or(u64::MAX));
        }
        let Ahead { nodes, words } = self.ahead(1e30)?;
        Ok(if nodes > 1e30 { nodes } else { words.round() } as u64)
    }

    /// What a walk through all its words passes.
    pub(super) fn ahead(&self, enough: f64) -> Result<Ahead> {
        // A filter that keeps every word hides the formulas.
        let walked = if self.oracle.formula(&self.tree_contents()).is_some() {
            self.clone().filter(|_| true)
        } else {
            self.clone()
        };
        remaining(&walked, &walked.cursor()?, enough)
    }
}
