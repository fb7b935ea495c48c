//! The computation tree of one weight or content.

mod svg;
mod text;

use std::collections::HashSet;

use bubble_core::{Error, Order, Result};
use bubble_languages::AnyListing;
use bubble_multiset::{All, Alphabet, Listing, Node, Oracle as _};

/// Wider words would not fit a screen.
const MAX_LENGTH: usize = 64;
/// The most words that a filter may drop on the way to the few that are drawn.
const MAX_PASSED: u64 = 1_000_000_000;

/// The options of a picture of the tree that a listing's words lie in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    members_only: bool,
    letters: Option<Alphabet>,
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
    /// All words of the weight or content, in the standard letters.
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
    pub fn letters(self, letters: Alphabet) -> Self {
        Self { letters: Some(letters), ..self }
    }

    /// Draws the tree of the listing's language, length, and weight or content.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if the listing has several trees, and [`Error::TooLarge`] past 64
    /// letters or the format's limit.
    pub fn draw(&self, listing: &AnyListing, format: TreeFormat) -> Result<String> {
        let limit = if format == TreeFormat::Text { 20_000 } else { 1000 };
        let too_large = || {
            Error::TooLarge(format!(
                "the tree is too large to read: the limit is {limit} words of up to {MAX_LENGTH} \
                 letters"
            ))
        };
        if listing.word_length() > MAX_LENGTH {
            return Err(too_large());
        }
        let (content, language) = listing.only_tree()?;
        let all = content.map(|content| all_words(&content, listing.is_dual())).transpose()?;
        let words = match (&all, self.members_only) {
            (None, _) => Vec::new(),
            (Some(all), true) => with_ancestors(all, first_words(language.clone(), limit)?),
            (Some(all), false) => first_words(all.clone().into(), limit)?,
        };
        let Some(all) = all.filter(|_| words.len() <= limit) else {
            return if words.is_empty() { draw_nodes(&[], format, true) } else { Err(too_large()) };
        };
        let letters = self
            .letters
            .clone()
            .map_or_else(|| Alphabet::standard(all.contents().alphabet()), Ok)?;
        let node = |word: &Vec<u8>| {
            let depth = ancestry(all.translate(word)).count() - 1;
            Ok(TreeNode { label: letters.spell(word), depth, is_member: language.contains(word)? })
        };
        draw_nodes(
            &words.iter().map(node).collect::<Result<Vec<_>>>()?,
            format,
            letters.size() == 2,
        )
    }
}

fn draw_nodes(nodes: &[TreeNode], format: TreeFormat, is_binary: bool) -> Result<String> {
    match format {
        TreeFormat::Text => Ok(text::text(nodes)),
        TreeFormat::Dot => Ok(text::dot(nodes)),
        TreeFormat::Svg => svg::svg(nodes, is_binary),
    }
}

/// The words of a content, in pre-order.
fn all_words(content: &[usize], is_dual: bool) -> Result<Listing> {
    All.words(content).map(|all| if is_dual { all.dual() } else { all }.order(Order::CoLex))
}

/// One more than `limit` words in pre-order, or all if they are fewer.
fn first_words(listing: AnyListing, limit: usize) -> Result<Vec<Vec<u8>>> {
    let listing = listing.order(Order::CoLex).walk_limit(MAX_PASSED);
    if listing.is_filtered() {
        listing.count()?;
    }
    listing.words().take(limit + 1).collect()
}

fn ancestry(word: Vec<u8>) -> impl Iterator<Item = Vec<u8>> {
    std::iter::successors(Some(word), |word| Node::new(word).parent())
}

/// A filter drops words above those that it keeps, and the tree needs them.
fn with_ancestors(all: &Listing, members: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    let lines = members.iter().flat_map(|word| ancestry(all.translate(word)));
    let mut words = Vec::from_iter(lines.map(|word| all.translate(&word)).collect::<HashSet<_>>());
    words.sort_unstable_by(|a, b| all.compare(a, b));
    words
}
