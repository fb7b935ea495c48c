//! The number of spanning trees of a directed graph, as a determinant (Tutte's matrix-tree theorem).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use bubble_core::{BigUint, Progress};
use num_bigint::BigInt;

/// The elimination gives up after about so many nanoseconds.
const MAX_WORK: u64 = 1_000_000_000;

/// A row of the Laplacian matrix.
#[derive(Clone, Default)]
struct Row {
    entries: BTreeMap<usize, BigInt>,
    /// The number of the last pivot that has changed it. It is behind by the factor of each later one.
    stage: usize,
}

/// The ways to choose an edge out of each vertex that has any, other than `root`, so that all lead to `root`. An edge
/// is its source, its target and its number of copies. `None` if that takes too long.
///
/// This is the fraction-free elimination of Bareiss. It takes the sparsest row and column first, and leaves a row
/// alone for as long as it has no entry under the pivot.
pub(super) fn spanning_trees(
    vertices: usize,
    edges: impl Iterator<Item = (usize, usize, usize)>,
    root: usize,
) -> Option<BigUint> {
    let mut rows = vec![Row::default(); vertices];
    let mut columns = vec![BTreeSet::new(); vertices];
    for (source, target, copies) in
        edges.filter(|&(source, _, copies)| source != root && copies > 0)
    {
        *rows[source].entries.entry(source).or_default() += copies;
        if target != root {
            *rows[source].entries.entry(target).or_default() -= copies;
            columns[target].extend((target != source).then_some(source));
        }
    }
    let fill = |vertex: usize, rows: &[Row], columns: &[BTreeSet<usize>]| {
        rows[vertex]
            .entries
            .len()
            .checked_sub(1)
            .map(|others| Reverse((others * columns[vertex].len(), vertex)))
    };
    let mut waiting =
        BinaryHeap::from_iter((0..vertices).filter_map(|vertex| fill(vertex, &rows, &columns)));
    let mut pivots = vec![BigInt::from(1)];
    let mut work = 0;
    while let Some(next @ Reverse((_, vertex))) = waiting.pop() {
        let now = fill(vertex, &rows, &columns);
        if now != Some(next) {
            waiting.extend(now);
            continue;
        }
        Progress::abandon_point();
        let Row { mut entries, stage } = std::mem::take(&mut rows[vertex]);
        for (column, entry) in &mut entries {
            *entry = &*entry * &pivots[pivots.len() - 1] / &pivots[stage];
            columns[*column].remove(&vertex);
        }
        let pivot = entries.remove(&vertex).unwrap_or_default();
        if pivot == BigInt::ZERO {
            return Some(BigUint::ZERO);
        }
        for index in std::mem::take(&mut columns[vertex]) {
            let row = &mut rows[index];
            let factor = row.entries.remove(&vertex).unwrap_or_default();
            row.entries.values_mut().for_each(|entry| *entry *= &pivot);
            for (&column, entry) in &entries {
                *row.entries.entry(column).or_default() -= &factor * entry;
                columns[column].extend((column != index).then_some(index));
            }
            row.entries.values_mut().for_each(|entry| *entry /= &pivots[row.stage]);
            row.stage = pivots.len();
            work += row.entries.len() as u64 * (300 + 3 * (pivot.bits() / 64).pow(2));
            if work > MAX_WORK {
                return None;
            }
        }
        pivots.push(pivot);
    }
    pivots.pop().map(|determinant| determinant.into_parts().1)
}
