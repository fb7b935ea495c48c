//! Words from a given one upwards.

use std::cmp::Ordering;

use bubble_core::{AnyReader, Key, Node, Oracle, Prefix, Result, Word};

/// The words that are lexicographically at least a bound, whose length they have.
///
/// ```
/// use bubble_catalog::{AtLeast, Oracle};
///
/// let listing = AtLeast::new("1001".parse()?).words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["1010", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A node reads one run of the bound. The key is one bit, so ranks take polynomial time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AtLeast {
    bound: Word,
    /// The bound begins `1^ones 0^zeros`.
    ones: usize,
    zeros: usize,
}

impl AtLeast {
    /// The words that are at least `bound`.
    pub fn new(bound: Word) -> Self {
        let node = Node::new(&bound);
        Self { ones: node.ones(), zeros: node.zeros(), bound }
    }

    /// The state of a suffix that gains a 1 at `start`, with 0s up to the old suffix.
    #[inline]
    fn extended(&self, start: usize, suffix: &Suffix) -> Suffix {
        let is_ahead = self.bound.get(start) == Some(false);
        let keeps_up = || start + 1 + self.bound.run_length(start + 1, false) >= suffix.start;
        Suffix { start, reaches_bound: is_ahead || suffix.reaches_bound && keeps_up() }
    }
}

/// Where a node's suffix starts, and whether it is at least the bound's letters from there on.
#[derive(Clone, Copy, Debug)]
pub struct Suffix {
    start: usize,
    reaches_bound: bool,
}

impl Oracle for AtLeast {
    type State = Suffix;

    fn root(&self, root: Node<'_>) -> Option<Suffix> {
        (*root.word() >= self.bound)
            .then(|| Suffix { start: self.bound.len(), reaches_bound: true })
    }

    #[inline]
    fn children(&self, node: Node<'_>, suffix: &Suffix) -> usize {
        match (node.ones() - 1).cmp(&self.ones) {
            Ordering::Less => 0,
            Ordering::Equal if self.zeros <= node.zeros() => {
                let tied = self.extended(self.ones + self.zeros, suffix);
                self.zeros - usize::from(!tied.reaches_bound)
            }
            _ => node.zeros(),
        }
    }

    #[inline]
    fn descend(&self, child: Node<'_>, suffix: &Suffix) -> Suffix {
        self.extended(child.suffix_start(), suffix)
    }

    #[inline]
    fn key(&self, _: Node<'_>, suffix: &Suffix) -> Option<Key> {
        Some(Key::new(suffix.reaches_bound.into()))
    }

    fn check_length(&self, length: usize) -> Result<()> {
        crate::require_length(self.bound.len(), length)
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        let bound = self.bound.to_bytes();
        let step = move |[is_tied]: [usize; 1], letter, prefix: Prefix<'_>| {
            let own = bound[prefix.letters().len() - 1];
            (is_tied == 0 || letter >= own).then_some([usize::from(is_tied == 1 && letter == own)])
        };
        Some(AnyReader::from_counters([1], step, |_| true))
    }
}
