//! Words whose 1s keep within bounds.

use bubble_core::{Key, Node, Oracle};

/// The words with one 1 for each bound, the `i`-th at a position (from 1) of at most bound `i`:
/// the bases of a Schubert matroid, and the linear extensions of a B-poset.
///
/// ```
/// use bubble_catalog::{Bounded, Oracle};
///
/// let listing = Bounded::new([2, 3]).words(4)?;
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A word costs constant time. The key is empty, so counts and ranks take polynomial time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bounded {
    bounds: Vec<usize>,
}

impl Bounded {
    /// The words with these bounds, whose number is the weight.
    pub fn new(bounds: impl IntoIterator<Item = usize>) -> Self {
        Self { bounds: bounds.into_iter().collect() }
    }
}

impl Oracle for Bounded {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        let fits = || (1..).zip(&self.bounds).all(|(position, &bound)| position <= bound);
        (root.ones() == self.bounds.len() && fits()).then_some(())
    }

    #[inline]
    fn children(&self, node: Node<'_>, (): &()) -> usize {
        node.zeros().min(self.bounds[node.ones() - 1] - node.ones())
    }

    #[inline]
    fn descend(&self, _: Node<'_>, (): &()) {}

    #[inline]
    fn key(&self, _: Node<'_>, (): &()) -> Option<Key> {
        Some(Key::empty())
    }
}
