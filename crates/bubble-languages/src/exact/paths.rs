//! Words as the paths through a graph whose edges are classes of letters, and their number by dynamic programming.

use std::hash::Hash;

use bubble_core::verbs::Watch;
use bubble_core::{BigUint, Result};
use rustc_hash::FxHashMap;

use super::quota::{LetterClasses, Quota};

const MAX_EDGES: usize = 1 << 20;
/// What the numbers of a count may take.
const MAX_COUNTING_BYTES: f64 = (160 << 20) as f64;

/// From any one node, a class word has at most one path that may end.
#[derive(Clone, Debug, Default)]
pub(super) struct ClassGraph {
    /// For each node, the class and the target of each edge.
    pub(super) edges: Vec<Vec<(u8, u32)>>,
    /// For each node, the number of ways in which a path may end there.
    pub(super) endings: Vec<u32>,
}

/// Words to be counted together: the paths that begin at some nodes, and meet a quota.
#[derive(Clone, Debug)]
pub(super) struct Goal {
    pub(super) nodes: Vec<u32>,
    pub(super) quota: Quota,
    /// The number of the listing's quota that these words count for.
    pub(super) column: usize,
    /// The middle letter of a palindrome, which is no part of the path.
    pub(super) middle: Option<u8>,
}

/// A table for these paths has a *cell* for each number of letters of each class that may be left, or just for each
/// number of letters if no content is fixed. A cell has a number for each node.
#[derive(Clone, Debug)]
pub(super) struct Paths {
    pub(super) graph: ClassGraph,
    pub(super) classes: LetterClasses,
    /// Either all or none have a content.
    pub(super) goals: Vec<Goal>,
    /// The most letters that are left along each axis of the table, and the axis of each class.
    sizes: Vec<usize>,
    axes: Vec<usize>,
    /// The most letters of any path.
    longest: usize,
}

impl ClassGraph {
    /// The nodes that `follow` reaches from `starts` within so many steps, each with its value, unless they are too
    /// many. `follow` adds the edges of a node. No path may end yet.
    pub(super) fn explore<N: Copy + Eq + Hash>(
        starts: &[N],
        length: usize,
        mut follow: impl FnMut(N, &mut Vec<(u8, N)>),
    ) -> Option<(Self, Vec<N>)> {
        let mut numbers = FxHashMap::default();
        let mut nodes = Vec::new();
        let mut number = |node, nodes: &mut Vec<N>| {
            *numbers.entry(node).or_insert_with(|| {
                nodes.push(node);
                nodes.len() as u32 - 1
            })
        };
        for &start in starts {
            number(start, &mut nodes);
        }
        let (mut edges, mut followed, mut edge_count) = (Vec::new(), Vec::new(), 0);
        for _ in 0..length {
            for node in edges.len()..nodes.len() {
                follow(nodes[node], &mut followed);
                edge_count += followed.len();
                edges.push(
                    followed
                        .drain(..)
                        .map(|(class, next)| (class, number(next, &mut nodes)))
                        .collect(),
                );
                if edge_count > MAX_EDGES {
                    return None;
                }
            }
        }
        edges.resize(nodes.len(), Vec::new());
        Some((Self { edges, endings: vec![0; nodes.len()] }, nodes))
    }

    /// The same nodes with each edge turned round.
    pub(super) fn reversed(self) -> Self {
        let mut edges = vec![Vec::new(); self.edges.len()];
        for (node, own) in (0..).zip(self.edges) {
            own.into_iter().for_each(|(class, next)| edges[next as usize].push((class, node)));
        }
        Self { edges, ..self }
    }
}

impl Paths {
    pub(super) fn new(graph: ClassGraph, classes: LetterClasses, goals: Vec<Goal>) -> Self {
        let has_content = goals.iter().any(|goal| goal.quota.content().is_some());
        let mut paths =
            Self { graph, classes, goals, sizes: Vec::new(), axes: Vec::new(), longest: 0 };
        let lefts = Vec::from_iter(paths.goals.iter().map(|goal| paths.left_by_class(&goal.quota)));
        let most = |class: usize| lefts.iter().map(|left| left[class]).max().unwrap_or(0);
        // A count keeps two slices across the last axis, so that is the longest.
        let mut by_size = Vec::from_iter(0..if has_content { paths.classes.len() } else { 1 });
        by_size.sort_by_key(|&class| most(class));
        let axis = |class| by_size.iter().position(|&own| own == class).unwrap_or(0);
        paths.axes = (0..paths.classes.len()).map(axis).collect();
        paths.sizes = by_size.iter().map(|&class| most(class)).collect();
        paths.longest = lefts.iter().map(|left| left.iter().sum()).max().unwrap_or(0);
        paths
    }

    fn left_by_class(&self, quota: &Quota) -> Vec<usize> {
        match quota {
            Quota::Any(length) => vec![*length],
            Quota::Content(content) => self.classes.counts(content),
        }
    }

    pub(super) fn nodes(&self) -> usize {
        self.graph.edges.len()
    }

    pub(super) fn longest(&self) -> usize {
        self.longest
    }

    pub(super) fn cells(&self) -> f64 {
        self.sizes.iter().map(|&size| size as f64 + 1.0).product()
    }

    /// The edges that all cells together look at.
    pub(super) fn edge_visits(&self) -> f64 {
        self.cells() * self.graph.edges.iter().map(|edges| edges.len() + 1).sum::<usize>() as f64
    }

    /// How many letters an edge of each class stands for.
    pub(super) fn choices(&self) -> Vec<u64> {
        self.goals
            .first()
            .map_or(vec![1; self.classes.len()], |goal| self.classes.choices(&goal.quota))
    }

    /// How far apart the cells are that differ by one letter of each class. It needs a table that fits the memory.
    pub(super) fn strides(&self) -> Vec<usize> {
        self.axes
            .iter()
            .map(|&axis| self.sizes[..axis].iter().map(|size| size + 1).product())
            .collect()
    }

    /// The letters that are left along each axis at the start of a goal's paths.
    pub(super) fn start_of(&self, goal: &Goal) -> Vec<usize> {
        let mut left = vec![0; self.sizes.len()];
        for (class, count) in self.left_by_class(&goal.quota).into_iter().enumerate() {
            left[self.axes.get(class).copied().unwrap_or(0)] = count;
        }
        left
    }

    pub(super) fn cell_of(&self, left: &[usize]) -> usize {
        left.iter().zip(&self.sizes).rfold(0, |cell, (left, size)| cell * (size + 1) + left)
    }

    #[inline]
    pub(super) fn axis_of(&self, class: u8) -> usize {
        self.axes[usize::from(class)]
    }

    /// Shows `fill` each cell that a path can reach, after those with fewer letters left.
    pub(super) fn for_each_cell(
        &self,
        watch: &Watch,
        mut fill: impl FnMut(usize, &[usize]),
    ) -> Result<()> {
        let mut left = vec![0; self.sizes.len()];
        for cell in 0..self.cells() as usize {
            watch.check()?;
            if left.iter().sum::<usize>() <= self.longest {
                fill(cell, &left);
            }
            for (count, &size) in left.iter_mut().zip(&self.sizes) {
                *count = if *count < size { *count + 1 } else { 0 };
                if *count > 0 {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The limbs that hold the number of paths of so many letters from one node.
    fn limbs(&self) -> impl Fn(usize) -> usize + use<> {
        let letters = self.choices().iter().sum::<u64>().max(1) as f64;
        let bits = libm::log2(letters);
        move |length| (length as f64 * bits + 34.0) as usize / 64 + 1
    }

    fn kept_cells(&self) -> f64 {
        2.0 * self.cells() / self.sizes.last().map_or(1.0, |&size| size as f64 + 1.0)
    }

    /// About how many nanoseconds [`count`](Self::count) takes, or infinity if its numbers would not fit the memory.
    pub(super) fn counting_work(&self) -> f64 {
        let limbs = self.limbs()(self.longest) as f64;
        match self.kept_cells() * self.nodes() as f64 * limbs * 8.0 <= MAX_COUNTING_BYTES {
            true => self.edge_visits() * (4.0 + limbs / 2.0),
            false => f64::INFINITY,
        }
    }

    /// The number of words of each goal.
    pub(super) fn count(&self, watch: &Watch) -> Result<Vec<BigUint>> {
        let limbs = self.limbs();
        let width = limbs(self.longest);
        let kept = self.kept_cells().round() as usize;
        let strides = self.strides();
        let choices = self.choices();
        let mut goals_at = FxHashMap::<_, Vec<_>>::default();
        for (index, goal) in self.goals.iter().enumerate() {
            goals_at.entry(self.cell_of(&self.start_of(goal))).or_default().push(index);
        }
        let mut table = vec![0_u64; kept * self.nodes() * width];
        let mut counts = vec![BigUint::ZERO; self.goals.len()];
        let start_of = |cell: usize| cell % kept * self.nodes() * width;
        let (mut sum, mut sources) = (Vec::new(), Vec::new());
        self.for_each_cell(watch, |cell, left| {
            let length: usize = left.iter().sum();
            let shorter = limbs(length.saturating_sub(1));
            sum.resize(limbs(length), 0);
            sources.clear();
            let source = |(&axis, stride): (&usize, &usize)| {
                (left[axis] > 0).then(|| start_of(cell - stride))
            };
            sources.extend(self.axes.iter().zip(&strides).map(source));
            let own = start_of(cell);
            for (node, edges) in self.graph.edges.iter().enumerate() {
                sum.fill(0);
                sum[0] = if length == 0 { self.graph.endings[node].into() } else { 0 };
                for &(class, next) in edges {
                    if let Some(source) = sources[usize::from(class)] {
                        let term = &table[source + next as usize * width..][..shorter];
                        add_multiple(&mut sum, term, choices[usize::from(class)]);
                    }
                }
                table[own + node * width..][..sum.len()].copy_from_slice(&sum);
            }
            for &index in goals_at.get(&cell).into_iter().flatten() {
                let Goal { nodes, quota, .. } = &self.goals[index];
                let paths = nodes
                    .iter()
                    .map(|&node| to_big(&table[own + node as usize * width..][..sum.len()]));
                counts[index] = paths.sum::<BigUint>() * self.classes.spellings(quota);
            }
        })?;
        Ok(counts)
    }
}

/// `sum` has at least as many limbs as `term`, and room for the result.
#[inline]
fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64) {
    let (low, high) = sum.split_at_mut(term.len());
    let mut carry = 0;
    for (sum, &term) in low.iter_mut().zip(term) {
        let total = u128::from(*sum) + u128::from(term) * u128::from(factor) + carry;
        (*sum, carry) = (total as u64, total >> 64);
    }
    for sum in high {
        let total = u128::from(*sum) + carry;
        (*sum, carry) = (total as u64, total >> 64);
    }
}

fn to_big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
