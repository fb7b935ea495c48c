//! The computation tree of one weight.

mod svg;
mod text;

use std::collections::HashSet;

use bubble_core::{Error, Letters, Listing, Node, Oracle, Order, Result, Word, from_children};

/// Wider words would not fit a screen.
const MAX_LENGTH: usize = 64;
/// The most words that a filter may drop on the way to the few that are drawn.
const MAX_PASSED: u64 = 1_000_000_000;

/// The options of a picture of the tree that a listing's words lie in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    members_only: bool,
    letters: Letters,
}

/// How a [`Tree`] is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TreeFormat {
    /// Up to 20,000 lines, with a star for each member.
    Text,
    /// Up to 1000 nodes for Graphviz, with the members in bold.
    Dot,
    /// Up to 1000 nodes and 4000 pixels across, with the members in bold.
    Svg,
}

/// One node of a list in pre-order.
struct TreeNode {
    label: String,
    depth: usize,
    is_member: bool,
}

impl TreeNode {
    /// The index of each node's parent.
    fn parents(nodes: &[Self]) -> impl Iterator<Item = Option<usize>> {
        let parent = |(index, node): (usize, &Self)| {
            nodes[..index].iter().rposition(|earlier| earlier.depth < node.depth)
        };
        nodes.iter().enumerate().map(parent)
    }
}

impl Tree {
    /// All words of the weight, in the letters 0 and 1.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out the words that are neither in the language nor above one that is.
    #[must_use]
    pub fn members_only(self) -> Self {
        Self { members_only: true, ..self }
    }

    /// Spells the words in these letters.
    #[must_use]
    pub fn letters(self, letters: Letters) -> Self {
        Self { letters, ..self }
    }

    /// Draws the tree of the listing's language, length and weight.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if the listing has several weights, and [`Error::TooLarge`] past 64
    /// letters or the format's limit.
    pub fn draw<O: Oracle>(self, listing: &Listing<O>, format: TreeFormat) -> Result<String> {
        let (length, weights) = (listing.word_length(), listing.weight_range());
        if weights.len() > 1 {
            return Err(Error::BadParameter("a tree holds the words of one weight".into()));
        }
        let limit = if format == TreeFormat::Text { 20_000 } else { 1000 };
        let too_large = || {
            Error::TooLarge(format!(
                "the tree is too large to read: the limit is {limit} words of up to {MAX_LENGTH} \
                 letters"
            ))
        };
        if length > MAX_LENGTH {
            return Err(too_large());
        }
        let weight = weights.map(|weight| if listing.is_dual() { length - weight } else { weight });
        let weight = weight.last().unwrap_or(usize::MAX);
        let words = match self.members_only {
            true => with_ancestors(first_words(listing.oracle().words(length)?, weight, limit)?),
            false => first_words(from_children(|node| node.zeros()).words(length)?, weight, limit)?,
        };
        if words.len() > limit {
            return Err(too_large());
        }
        let node = |word: &Word| {
            let shown = if listing.is_dual() { word.complement() } else { word.clone() };
            let (depth, is_member) =
                (weight - Node::new(word).ones(), listing.oracle().contains(word)?);
            Ok(TreeNode { label: self.letters.spell(&shown), depth, is_member })
        };
        let nodes = words.iter().map(node).collect::<Result<Vec<_>>>()?;
        match format {
            TreeFormat::Text => Ok(text::text(&nodes)),
            TreeFormat::Dot => Ok(text::dot(&nodes)),
            TreeFormat::Svg => svg::svg(&nodes),
        }
    }
}

/// One more than `limit` words of one weight in pre-order, or all if they are fewer.
fn first_words<O: Oracle>(listing: Listing<O>, weight: usize, limit: usize) -> Result<Vec<Word>> {
    let listing = listing.weight(weight).order(Order::CoLex).walk_limit(MAX_PASSED);
    if listing.oracle().is_filtered() {
        listing.count::<u128>()?;
    }
    let mut words = listing.iter();
    std::iter::from_fn(|| words.try_next().transpose()).take(limit + 1).collect()
}

/// A filter drops words above those that it keeps, and the tree needs them.
fn with_ancestors(members: Vec<Word>) -> Vec<Word> {
    let parent = |word: &Word| {
        let (node, len) = (Node::new(word), word.len());
        let moves = [node.ones(), node.suffix_start()];
        (moves[1] < len)
            .then(|| (0..len).map(|index| word[index] ^ moves.contains(&index)).collect())
    };
    let lines = members.into_iter().flat_map(|word| std::iter::successors(Some(word), parent));
    let mut words = Vec::from_iter(lines.collect::<HashSet<_>>());
    words.sort_unstable_by(|a, b| Order::CoLex.compare(a, b));
    words
}
