//! Words that few swaps sort.

use bubble_core::{Key, Node, Oracle};

/// The words of weight `d` with at most `k` 0s among their first `d` letters: those that `k` swaps
/// turn into `1^d 0^(n-d)`.
///
/// ```
/// use bubble_catalog::{Oracle, Transpositions};
///
/// let listing = Transpositions::new(1).words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "0101", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A word costs constant time. The key is the weight and the swaps left, so ranks take polynomial
/// time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transpositions {
    most: usize,
}

impl Transpositions {
    /// The words that at most this many swaps sort.
    pub fn new(most: usize) -> Self {
        Self { most }
    }
}

/// How many more 1s may leave the first `weight` letters.
#[derive(Clone, Copy, Debug)]
pub struct SpareSwaps {
    weight: usize,
    spare: usize,
}

impl Oracle for Transpositions {
    type State = SpareSwaps;

    fn root(&self, root: Node<'_>) -> Option<SpareSwaps> {
        Some(SpareSwaps { weight: root.ones(), spare: self.most })
    }

    #[inline]
    fn children(&self, node: Node<'_>, state: &SpareSwaps) -> usize {
        if state.spare > 0 { node.zeros() } else { node.zeros().min(state.weight - node.ones()) }
    }

    #[inline]
    fn descend(&self, child: Node<'_>, state: &SpareSwaps) -> SpareSwaps {
        let has_left = child.suffix_start() >= state.weight;
        SpareSwaps { spare: state.spare - usize::from(has_left), ..*state }
    }

    /// Once all words below pass, they do so for each node below.
    #[inline]
    fn key(&self, node: Node<'_>, &SpareSwaps { weight, spare }: &SpareSwaps) -> Option<Key> {
        let all_pass = spare >= node.ones().min(node.suffix_start().saturating_sub(weight));
        Some(if all_pass { Key::empty() } else { Key::new(weight as u64).with(spare as u64) })
    }
}
