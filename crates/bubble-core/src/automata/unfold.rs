//! From a machine to its least graph for one length.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::graph::{DEAD, Graph, check_whole_size};
use super::machine::Machine;
use crate::words::Result;

impl Graph {
    pub(crate) fn unfold(machine: &mut Machine<'_>, length: usize) -> Result<Self> {
        let mut layers = reach(machine, length)?;
        // The node of each state in the layer that was merged last, numbered within that layer.
        let (mut nodes, mut is_empty) = (vec![DEAD; machine.states()], true);
        for state in layers.pop().unwrap_or_default() {
            if machine.accepts(state)? {
                (nodes[state as usize], is_empty) = (0, false);
            }
        }
        let merged = |states: Vec<u32>| merge(machine, &states, &mut nodes);
        let rows = Vec::from_iter(layers.into_iter().rev().map(merged));
        Ok(Self::from_rows(rows.into_iter().rev(), machine.alphabet(), is_empty))
    }

    /// For each layer but the last, the rows say what each of its nodes reaches by each letter, counting
    /// within the next layer. The last is one node.
    pub(crate) fn from_rows(
        layers: impl Iterator<Item = Vec<u32>>,
        alphabet: usize,
        is_empty: bool,
    ) -> Self {
        let mut graph = Self::begun();
        for rows in layers {
            let following = (graph.nodes() + rows.len() / alphabet) as u32;
            for row in rows.chunks(alphabet) {
                for (letter, &next) in row.iter().enumerate().filter(|(_, next)| **next != DEAD) {
                    graph.push_edge(letter as u8, following + next);
                }
                graph.end_node();
            }
            graph.end_layer();
        }
        if !is_empty {
            graph.end_node();
        }
        graph.end_layer();
        graph
    }
}

/// The states after each number of letters.
fn reach(machine: &mut Machine<'_>, length: usize) -> Result<Vec<Vec<u32>>> {
    let (mut layers, mut nodes) = (vec![vec![0]], 1);
    // The last layer that each state was put in.
    let mut met = Vec::new();
    for read in 1..=length {
        let mut reached = Vec::new();
        let mut reached_again = 0;
        for &state in &layers[read - 1] {
            for letter in 0..machine.alphabet() {
                let Some(next) = machine.step(state, letter as u8)? else { continue };
                met.resize(machine.states(), 0);
                let last_met = std::mem::replace(&mut met[next as usize], read);
                if last_met < read {
                    reached.push(next);
                    reached_again += usize::from(last_met > 0 && last_met == read - 1);
                }
            }
        }
        check_whole_size(nodes + reached.len(), nodes * machine.alphabet())?;
        if reached_again == layers[read - 1].len() && read < length {
            // A layer that holds the one before it is held by each later one, so the size is foreseen.
            let before_last = nodes.saturating_add(reached.len().saturating_mul(length - read));
            check_whole_size(
                before_last.saturating_add(reached.len()),
                before_last.saturating_mul(machine.alphabet()),
            )?;
        }
        nodes += reached.len();
        layers.push(reached);
    }
    Ok(layers)
}

/// The rows of a layer. States without an accepted future are dropped, and those with equal ones share
/// a node.
fn merge(machine: &Machine<'_>, states: &[u32], nodes: &mut [u32]) -> Vec<u32> {
    let (alphabet, mut rows) = (machine.alphabet(), Vec::new());
    let mut known = HashTable::with_capacity(states.len());
    let node_of = |&state: &u32| {
        let start = rows.len();
        let next = machine.row(state).iter();
        rows.extend(next.map(|&next| nodes.get(next as usize).copied().unwrap_or(DEAD)));
        let row = |node: &u32| &rows[*node as usize * alphabet..][..alphabet];
        let (hash, new) =
            (|node: &u32| FxBuildHasher.hash_one(row(node)), (start / alphabet) as u32);
        let node = match row(&new).iter().all(|&next| next == DEAD) {
            true => DEAD,
            false => {
                *known.entry(hash(&new), |old| row(old) == row(&new), hash).or_insert(new).get()
            }
        };
        rows.truncate(if node == new { start + alphabet } else { start });
        node
    };
    let own = Vec::from_iter(states.iter().map(node_of));
    states.iter().zip(own).for_each(|(&state, node)| nodes[state as usize] = node);
    rows
}
