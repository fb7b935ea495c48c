//! A word as a node of its content's tree.

use std::cmp::Ordering;
use std::ops::Range;

/// A word, cut into its longest non-increasing *prefix* and a *suffix*.
///
/// The root of a content's tree is its non-increasing word. For a child, the last copy of one of the
/// prefix's letters moves right, past 1, 2 or more smaller letters of the prefix. Children come by
/// rising letter, and then by rising distance. A node's subtree is all arrangements of its prefix,
/// each followed by its suffix.
///
/// ```
/// use bubble_multiset::Node;
///
/// let node = Node::new(&[2, 1, 0, 1]);
/// assert_eq!((node.prefix(), node.suffix()), (&[2, 1, 0][..], &[1][..]));
/// assert_eq!([0, 1, 2].map(|letter| node.places(letter)), [0, 1, 2]);
/// assert_eq!(node.child(2, 2), Some(vec![1, 0, 2, 1]));
/// assert_eq!(node.parent(), Some(vec![2, 1, 1, 0]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node<'a> {
    pub(crate) word: &'a [u8],
    pub(crate) prefix_len: usize,
}

/// The way to a child: the letter at `from` moves right to `to`, where the child's suffix begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shift {
    pub(crate) from: usize,
    pub(crate) to: usize,
}

impl Shift {
    /// The letters between are sorted, so most shifts are short or move equal letters.
    #[inline]
    pub(crate) fn apply(self, word: &mut [u8]) {
        let moved = word[self.from];
        word.copy_within(self.from + 1..=self.to, self.from);
        word[self.to] = moved;
    }

    #[inline]
    pub(crate) fn undo(self, word: &mut [u8]) {
        let moved = word[self.to];
        word.copy_within(self.from..self.to, self.from + 1);
        word[self.from] = moved;
    }
}

impl<'a> Node<'a> {
    /// `word` as a node.
    pub fn new(word: &'a [u8]) -> Self {
        let ascent = word.windows(2).position(|pair| pair[0] < pair[1]);
        Self { word, prefix_len: ascent.map_or(word.len(), |index| index + 1) }
    }

    /// The whole word.
    #[inline]
    pub fn word(self) -> &'a [u8] {
        self.word
    }

    /// The longest non-increasing prefix.
    #[inline]
    pub fn prefix(self) -> &'a [u8] {
        &self.word[..self.prefix_len]
    }

    /// The rest, which the whole subtree shares.
    #[inline]
    pub fn suffix(self) -> &'a [u8] {
        &self.word[self.prefix_len..]
    }

    /// How many children move `letter`: the smaller letters of the prefix, if that holds it.
    #[inline]
    pub fn places(self, letter: u8) -> usize {
        self.last_of(letter).map_or(0, |from| self.prefix_len - 1 - from)
    }

    /// The child in which `letter` has moved this many places, from 1.
    pub fn child(self, letter: u8, places: usize) -> Option<Vec<u8>> {
        let from = self.last_of(letter).filter(|_| (1..=self.places(letter)).contains(&places))?;
        let mut child = self.word.to_vec();
        Shift { from, to: from + places }.apply(&mut child);
        Some(child)
    }

    /// The parent, unless this is a root.
    pub fn parent(self) -> Option<Vec<u8>> {
        let mut parent = self.word.to_vec();
        self.shift()?.undo(&mut parent);
        Some(parent)
    }

    /// The shift that led here from the parent.
    pub(crate) fn shift(self) -> Option<Shift> {
        let moved = *self.suffix().first()?;
        let from = self.prefix().partition_point(|&letter| letter >= moved);
        Some(Shift { from, to: self.prefix_len })
    }

    #[inline]
    pub(crate) fn last_of(self, letter: u8) -> Option<usize> {
        let last = self.prefix().partition_point(|&own| own >= letter).checked_sub(1)?;
        (self.word[last] == letter).then_some(last)
    }

    /// Each letter of the prefix, rising, with where it stands.
    #[inline]
    pub(crate) fn runs(self) -> impl Iterator<Item = (u8, Range<usize>)> {
        let mut rest = self.prefix();
        std::iter::from_fn(move || {
            let (letter, end) = (*rest.last()?, rest.len());
            rest = &rest[..rest.partition_point(|&own| own > letter)];
            Some((letter, rest.len()..end))
        })
    }

    /// The first step down to a word of this subtree, unless that is this one.
    pub(crate) fn step_towards(self, word: &[u8]) -> Option<Shift> {
        let to = self.prefix().iter().zip(word).rposition(|(own, other)| own != other)?;
        Some(Shift { from: self.last_of(word[to])?, to })
    }
}

pub(crate) fn root_of(word: &[u8]) -> Vec<u8> {
    let mut root = word.to_vec();
    root.sort_unstable_by(|a, b| b.cmp(a));
    root
}

/// Compares words of one length by their roots, and then by post-order or else by pre-order.
pub(crate) fn compare_in_trees(a: &[u8], b: &[u8], is_pre_order: bool) -> Ordering {
    let (mut word, mut prefix_len) = (root_of(a), a.len());
    word.cmp(&root_of(b)).then_with(|| {
        loop {
            let node = Node { word: &word, prefix_len };
            match [a, b].map(|below| node.step_towards(below)) {
                [Some(shift), Some(other)] if shift == other => {
                    shift.apply(&mut word);
                    prefix_len = shift.to;
                }
                [Some(a), Some(b)] => return (word[a.from], a.to).cmp(&(word[b.from], b.to)),
                [a, b] if is_pre_order => return a.is_some().cmp(&b.is_some()),
                [a, b] => return b.is_some().cmp(&a.is_some()),
            }
        }
    })
}
