//! An automaton of `bubble-core` in the trees of multisets.

use bubble_core::automata::SuffixStates;
use bubble_core::{AnyReader, Automaton, BigUint, Result};

use crate::{Contents, Node, Oracle, Sieve};

/// How far `letter` moves in the children that have words, falling.
#[inline]
fn live_children(node: Node<'_>, letter: u8, states: &SuffixStates) -> impl Iterator<Item = usize> {
    let prefix = node.prefix();
    states.children(letter, prefix[prefix.len() - node.places(letter)..].iter().copied())
}

/// ```
/// use bubble_multiset::{Oracle, from_automaton};
///
/// // No two neighbours are equal: OEIS A110706.
/// let step = |&last: &_, letter| (last != Some(letter)).then_some(Some(letter));
/// let varied = from_automaton(None, step, |_| true).alphabet(3);
/// assert_eq!(varied.words(&[4, 4, 4])?.count::<u64>()?, 1092);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
impl Oracle for Automaton {
    type State = SuffixStates;

    fn root(&self, root: Node<'_>) -> Option<SuffixStates> {
        self.unfolded(root.word().len()).ok()?.root(root.word()).ok()?
    }

    fn children(&self, node: Node<'_>, letter: u8, states: &SuffixStates) -> usize {
        live_children(node, letter, states).next().unwrap_or(0)
    }

    fn barren_children(&self, node: Node<'_>, letter: u8, states: &SuffixStates) -> usize {
        live_children(node, letter, states).last().map_or(0, |first| first - 1)
    }

    fn descend(&self, child: Node<'_>, parent: &SuffixStates) -> SuffixStates {
        parent.below(child.prefix().len(), |index| child.word()[index])
    }

    fn sift(&self, _: Node<'_>, states: &SuffixStates, sieve: &mut Sieve<'_>) -> bool {
        sieve.retain_reaching(states)
    }

    /// Past the limit, it is the root that is refused.
    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        self.unfolded(length).and_then(|unfolded| unfolded.has_root(start)).unwrap_or(true)
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, _: Node<'_>, states: &SuffixStates) -> bool {
        states.keeps()
    }

    fn may_keep(&self, _: Node<'_>, states: &SuffixStates) -> bool {
        !states.is_empty()
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        let unfolded = self.unfolded(contents.length()).ok()?;
        contents
            .content()
            .map_or_else(|| Some(unfolded.total().clone()), |own| unfolded.count(own).ok())
    }

    fn size(&self, _: Node<'_>, states: &SuffixStates) -> Option<BigUint> {
        Some(states.size())
    }

    fn words_with_root(&self, start: &[u8], length: usize) -> Option<Result<BigUint>> {
        Some(self.unfolded(length).and_then(|unfolded| unfolded.words_with_root(start)))
    }

    fn check_contents(&self, contents: &Contents) -> Result<()> {
        self.check_listing(contents.length(), contents.alphabet())
    }

    fn check_root(&self, root: Node<'_>) -> Result<()> {
        self.unfolded(root.word().len())?.root(root.word()).map(drop)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        bubble_core::Oracle::reader(self, length)
    }

    fn contains(&self, word: &[u8]) -> bool {
        self.accepts(word) == Ok(true)
    }
}
