//! Words whose 1s keep within bounds.

use bubble_core::{AnyReader, Key, Node, Oracle, Prefix};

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

    fn reader(&self, length: usize) -> Option<AnyReader> {
        // Each 1 must leave room for those after it.
        let (mut bounds, mut latest) = (self.bounds.clone(), length);
        for bound in bounds.iter_mut().rev() {
            *bound = latest.min(*bound);
            latest = bound.saturating_sub(1);
        }
        let weight = bounds.len();
        let step = move |[ones]: [usize; 1], letter, prefix: Prefix<'_>| {
            let ones = ones + usize::from(letter);
            let is_in_time = bounds.get(ones).is_none_or(|&next| prefix.letters().len() < next);
            let fits = (prefix.fewest(1)..=prefix.most(1)).contains(&weight.checked_sub(ones)?);
            let was_in_time = letter == 0 || prefix.letters().len() <= bounds[ones - 1];
            (is_in_time && was_in_time && fits).then_some([ones])
        };
        Some(AnyReader::from_counters([0], step, move |[ones]| ones == weight))
    }
}
