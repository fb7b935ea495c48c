//! Random [`Paths`], each with a chance in proportion to the weights of its classes.

use std::sync::Arc;

use bubble_core::verbs::{Draws, Random, Watch};
use bubble_core::{BigUint, Error, Result, Way};
use smallvec::SmallVec;

use super::paths::{Goal, Paths};
use super::upper_bound::UpperBound;

/// The most numbers of a table, which take 8 bytes each, and the most edges that its cells may look at.
const MAX_NUMBERS: f64 = (1 << 24) as f64;
const MAX_EDGE_VISITS: f64 = (1 << 26) as f64;

/// A step through the table takes as long as so many more letters of a shuffle.
pub(super) const STEP_COST: usize = 3;

type Terms = SmallVec<[UpperBound; 16]>;

/// For each cell and node, a bound on the total weight of the paths from there.
pub(super) struct PathTable {
    paths: Arc<Paths>,
    strides: Vec<usize>,
    /// Each class's weight, exactly and as a bound.
    weights: Vec<(u64, UpperBound)>,
    bounds: Vec<UpperBound>,
    /// Each goal with each of its nodes, and the bound on all that begins so.
    starts: Vec<(usize, u32)>,
    start_bounds: Vec<UpperBound>,
}

impl PathTable {
    pub(super) fn fits(paths: &Paths) -> bool {
        paths.cells() * paths.nodes() as f64 <= MAX_NUMBERS
            && paths.edge_visits() <= MAX_EDGE_VISITS
    }

    /// The table of paths that [fit](Self::fits). With their own [choices](Paths::choices) for `weights`, all words
    /// are equally likely.
    pub(super) fn new(paths: Arc<Paths>, weights: &[u64], watch: &Watch) -> Result<Self> {
        let mut table = Self {
            strides: paths.strides(),
            weights: weights.iter().map(|&weight| (weight, UpperBound::of(weight))).collect(),
            bounds: vec![UpperBound::ZERO; paths.cells() as usize * paths.nodes()],
            starts: Vec::new(),
            start_bounds: Vec::new(),
            paths: Arc::clone(&paths),
        };
        let mut terms = Terms::new();
        paths.for_each_cell(watch, |cell, left| {
            for node in 0..paths.nodes() {
                table.terms(cell, left, node, &mut terms);
                table.bounds[cell * paths.nodes() + node] = match cell {
                    0 => UpperBound::of(paths.graph.endings[node].into()),
                    _ => UpperBound::sum(&terms),
                };
            }
        })?;
        for (index, goal) in paths.goals.iter().enumerate() {
            let spellings = UpperBound::of_big(&paths.classes.spellings(&goal.quota));
            let cell = paths.cell_of(&paths.start_of(goal));
            for &node in &goal.nodes {
                table.starts.push((index, node));
                table.start_bounds.push(table.at(cell, node).times(spellings));
            }
        }
        Ok(table)
    }

    #[inline]
    fn at(&self, cell: usize, node: u32) -> UpperBound {
        self.bounds[cell * self.paths.nodes() + node as usize]
    }

    /// Sets `terms` to the bound on the paths that begin with each edge of a node.
    #[inline]
    fn terms(&self, cell: usize, left: &[usize], node: usize, terms: &mut Terms) {
        terms.clear();
        terms.extend(self.paths.graph.edges[node].iter().map(|&(class, next)| {
            let (_, weight) = self.weights[usize::from(class)];
            match left[self.paths.axis_of(class)] {
                0 => UpperBound::ZERO,
                _ => self.at(cell - self.strides[usize::from(class)], next).times(weight),
            }
        }));
    }

    /// A path's chance is its weight over this.
    pub(super) fn total(&self) -> UpperBound {
        UpperBound::sum(&self.start_bounds)
    }

    /// A goal and one of its class words, or seldom none. The total must not be 0.
    pub(super) fn attempt(&self, random: &mut Random) -> Option<(&Goal, Vec<u8>)> {
        let paths = &*self.paths;
        let exact_start = |index: usize| {
            let (goal, node) = self.starts[index];
            let goal = &paths.goals[goal];
            self.at(paths.cell_of(&paths.start_of(goal)), node).to_big()
                * paths.classes.spellings(&goal.quota)
        };
        let (goal, mut node) =
            self.starts[UpperBound::choose(&self.start_bounds, exact_start, random)?];
        let goal = &paths.goals[goal];
        let mut left = paths.start_of(goal);
        let mut cell = paths.cell_of(&left);
        let mut word = Vec::with_capacity(left.iter().sum());
        let mut terms = Terms::new();
        while cell > 0 {
            let edges = &paths.graph.edges[node as usize];
            let exact = |edge: usize| {
                let (class, next) = edges[edge];
                let class = usize::from(class);
                self.at(cell - self.strides[class], next).to_big() * self.weights[class].0
            };
            self.terms(cell, &left, node as usize, &mut terms);
            let (class, next) = edges[UpperBound::choose(&terms, exact, random)?];
            word.push(class);
            left[paths.axis_of(class)] -= 1;
            cell -= self.strides[usize::from(class)];
            node = next;
        }
        Some((goal, word))
    }

    /// How often each class occurs on average, for paths of so many letters from node 0 with no content.
    pub(super) fn mean_counts(&self, length: usize) -> Vec<f64> {
        let mut counts = vec![0.0; self.weights.len()];
        let mut chances = vec![0.0; self.paths.nodes()];
        let mut terms = Terms::new();
        chances[0] = 1.0;
        for cell in (1..=length).rev() {
            let earlier = std::mem::replace(&mut chances, vec![0.0; self.paths.nodes()]);
            for (node, chance) in
                earlier.into_iter().enumerate().filter(|&(_, chance)| chance > 1e-12)
            {
                self.terms(cell, &[cell], node, &mut terms);
                for (term, &(class, next)) in terms.iter().zip(&self.paths.graph.edges[node]) {
                    let share = chance * term.over(self.at(cell, node as u32));
                    counts[usize::from(class)] += share;
                    chances[next as usize] += share;
                }
            }
        }
        counts
    }
}

/// Uniform words of some [`Paths`].
pub(super) struct PathDraws {
    table: PathTable,
    way: Way,
}

impl PathDraws {
    /// With [`Way::Halves`], a path is the right half of a palindrome.
    pub(super) fn new(paths: Paths, way: Way, watch: &Watch) -> Result<Self> {
        let choices = paths.choices();
        let table = PathTable::new(Arc::new(paths), &choices, watch)?;
        if table.total().is_zero() { Err(Error::Empty) } else { Ok(Self { table, way }) }
    }
}

impl Draws for PathDraws {
    fn way(&self) -> Way {
        self.way
    }

    fn pool_size(&self) -> BigUint {
        self.table.total().to_big()
    }

    fn may_fail(&self) -> bool {
        false
    }

    fn extra_cost(&self) -> usize {
        self.table.paths.longest() * STEP_COST
    }

    fn attempt(&self, random: &mut Random, _: &Watch) -> Result<Option<Vec<u8>>> {
        let Some((goal, mut word)) = self.table.attempt(random) else { return Ok(None) };
        self.table.paths.classes.spell(&mut word, &goal.quota, random);
        Ok(Some(match self.way {
            Way::Halves => word.iter().rev().chain(&goal.middle).chain(&word).copied().collect(),
            _ => word,
        }))
    }
}
