//! Oracles from one function.

use crate::{AnyOracle, Node, Oracle};

/// The language of the words that pass `is_member`, which must stay closed when a word's first ascent
/// is swapped. `bubble_verify::multiset::check_oracle` checks that; any other set of words is a
/// [`filter`](Oracle::filter).
///
/// ```
/// use bubble_multiset::{Oracle, from_membership};
///
/// let led_by_largest = from_membership(|word| word.first() == word.iter().max());
/// assert_eq!(led_by_largest.words(&[2, 1, 1])?.count::<u64>()?, 3);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
pub fn from_membership(is_member: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> AnyOracle {
    AnyOracle::new(FromMembership(is_member))
}

/// The language that has every root, and whose [`children`](Oracle::children) need no state.
///
/// ```
/// use bubble_multiset::{Oracle, from_children};
///
/// let short_steps = from_children(|node, letter| node.places(letter).min(1));
/// assert_eq!(short_steps.words(&[1, 1, 1])?.count::<u64>()?, 4);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
pub fn from_children(
    children: impl Fn(Node<'_>, u8) -> usize + Send + Sync + 'static,
) -> AnyOracle {
    AnyOracle::new(FromChildren(children))
}

struct FromMembership<F>(F);
struct FromChildren<F>(F);

impl<F: Fn(&[u8]) -> bool + Send + Sync + 'static> Oracle for FromMembership<F> {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        self.0(root.word()).then_some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        let mut word = smallvec::SmallVec::<[u8; 64]>::from_slice(node.word());
        let from = node.prefix_len - 1 - node.places(letter);
        let belongs = |&place: &usize| {
            word.swap(place - 1, place);
            self.0(&word)
        };
        (from + 1..node.prefix_len).take_while(belongs).count()
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn contains(&self, word: &[u8]) -> bool {
        self.0(word)
    }
}

impl<F: Fn(Node<'_>, u8) -> usize + Send + Sync + 'static> Oracle for FromChildren<F> {
    type State = ();

    fn root(&self, _: Node<'_>) -> Option<()> {
        Some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        self.0(node, letter)
    }

    fn descend(&self, _: Node<'_>, (): &()) {}
}
