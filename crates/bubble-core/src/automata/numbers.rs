//! The number of paths at each node of a layer. They lie end to end, as a table may have millions.

use num_bigint::BigUint;

use super::graph::Graph;
use crate::words::Progress;

/// A sum has at most 2^26 terms, so it needs no more limbs while their last are below this.
const ROOMY: u64 = 1 << 36;

/// For each node of a layer, a number of `width` limbs, the least first.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbers {
    limbs: Vec<u64>,
    width: usize,
    first_node: usize,
}

impl Numbers {
    /// 1 for each node of a layer.
    pub(super) fn ones(graph: &Graph, read: usize) -> Self {
        let layer = graph.layer(read);
        Self { limbs: vec![1; layer.len()], width: 1, first_node: layer.start }
    }

    /// Zeros for a layer, wide enough for sums of these.
    fn sums(&self, graph: &Graph, read: usize) -> Self {
        Progress::abandon_point();
        let is_full = self.limbs.chunks(self.width).any(|number| number[self.width - 1] >= ROOMY);
        let (width, layer) = (self.width + usize::from(is_full), graph.layer(read));
        Self { limbs: vec![0; layer.len() * width], width, first_node: layer.start }
    }

    /// The endings from each node after so many letters, if these are those of the next layer.
    pub(super) fn endings_before(&self, graph: &Graph, read: usize) -> Self {
        let mut sums = self.sums(graph, read);
        for (node, sum) in graph.layer(read).zip(sums.limbs.chunks_mut(sums.width)) {
            graph.edges(node).for_each(|(_, next)| add(sum, self.of(next)));
        }
        sums
    }

    /// The prefixes that reach each node of the next layer, if these are those of so many letters.
    pub(super) fn prefixes_after(&self, graph: &Graph, read: usize) -> Self {
        let mut sums = self.sums(graph, read + 1);
        for node in graph.layer(read) {
            for (_, next) in graph.edges(node) {
                let start = (next - sums.first_node) * sums.width;
                add(&mut sums.limbs[start..][..sums.width], self.of(node));
            }
        }
        sums
    }

    #[inline]
    pub(super) fn of(&self, node: usize) -> &[u64] {
        &self.limbs[(node - self.first_node) * self.width..][..self.width]
    }

    pub(super) fn sum(&self, nodes: impl Iterator<Item = usize>) -> BigUint {
        let mut sum = vec![0; self.width + 1];
        nodes.for_each(|node| add(&mut sum, self.of(node)));
        to_big(&sum)
    }

    /// It is 0 only for the default, which stands for a layer that is not kept.
    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.limbs[..])
    }
}

impl Graph {
    /// The number of words that end in each node of the last layer.
    pub(super) fn words_by_end(&self) -> Numbers {
        (0..self.length()).fold(Numbers::ones(self, 0), |own, read| own.prefixes_after(self, read))
    }

    pub(crate) fn words(&self) -> BigUint {
        self.words_by_end().sum(self.layer(self.length()))
    }
}

/// `sum` has at least as many limbs, and room for the result.
#[inline]
pub(super) fn add(sum: &mut [u64], term: &[u64]) {
    let ((low, high), mut carry) = (sum.split_at_mut(term.len()), 0);
    for (sum, &term) in low.iter_mut().zip(term) {
        let total = u128::from(*sum) + u128::from(term) + carry;
        (*sum, carry) = (total as u64, total >> 64);
    }
    for sum in high {
        let total = u128::from(*sum) + carry;
        (*sum, carry) = (total as u64, total >> 64);
    }
}

/// Takes `term` off `number`, which has at least as many limbs, unless it is larger.
#[inline]
pub(super) fn subtract(number: &mut [u64], term: &[u64]) -> bool {
    let limb = |index| term.get(index).copied().unwrap_or(0);
    let differing = (0..number.len()).rfind(|&index| number[index] != limb(index));
    if differing.is_some_and(|index| number[index] < limb(index)) {
        return false;
    }
    let mut borrow = 0;
    for (index, own) in number.iter_mut().enumerate() {
        let rest = i128::from(*own) - i128::from(limb(index)) + borrow;
        (*own, borrow) = (rest as u64, rest >> 64);
    }
    true
}

pub(super) fn to_big(limbs: &[u64]) -> BigUint {
    match *limbs {
        [low] => low.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        _ => BigUint::new(
            limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        ),
    }
}
