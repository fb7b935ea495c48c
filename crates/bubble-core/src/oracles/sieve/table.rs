//! The candidates of the wide blocks at all nodes with one number of leading 1s.

use std::ops::Range;

use crate::forms::{Planes, groups};
use crate::words::{Direction, leading_ones_128};

pub(crate) const MAX_HEAD_LETTERS: usize = 128;
/// Heads of more than 32 letters take twice the room or more, and come in many more tables.
const MAX_LONG_HEADS: usize = 1 << 12;
/// So many heads are looked at for each candidate that a table may have.
const ENTRIES_PER_HEAD: usize = 8;

/// Whether a head is a candidate, or `None` if no word lies below it either.
pub(crate) type Judge<'a> = &'a dyn Fn(u128) -> Option<bool>;

/// The heads below a node's first few children, in a listing's order.
#[derive(Clone, Debug)]
pub(crate) struct CandidateTable {
    pub(super) ones: usize,
    pub(super) heads: Vec<u128>,
    /// The same heads in pre-order, as a tree, with any that lie above them.
    pub(super) tree: Vec<Entry>,
    /// How many heads the first so many children hold.
    ends: Vec<usize>,
    is_reversed: bool,
    pub(super) planes: Planes,
    /// About how many heads were looked at for each candidate.
    pub(crate) sparseness: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    /// Its place in the listing's order, if it is a candidate.
    pub(super) index: Option<u16>,
    /// The heads in its subtree.
    pub(super) size: u16,
}

struct Builder<'a> {
    judge: Judge<'a>,
    limit: usize,
    finished: usize,
    /// In pre-order, and the tree has their places in post-order.
    heads: Vec<u128>,
    tree: Vec<Entry>,
}

impl Builder<'_> {
    /// Adds child `number` of a node, and its subtree. `None` if that passes the limit.
    fn add(&mut self, ones: usize, number: usize, suffix: u128) -> Option<bool> {
        let (suffix, place) = (suffix | 1 << (MAX_HEAD_LETTERS - ones - number), self.tree.len());
        let head = suffix | leading_ones_128(ones - 1);
        let Some(is_candidate) = (self.judge)(head) else { return Some(false) };
        if self.heads.len() >= self.limit
            || place >= (ENTRIES_PER_HEAD * self.limit).min(u16::MAX.into())
        {
            return None;
        }
        self.heads.extend(is_candidate.then_some(head));
        self.tree.push(Entry { index: None, size: 0 });
        for below in (1..=number).take_while(|_| ones > 1) {
            if !self.add(ones - 1, below, suffix)? {
                break;
            }
        }
        self.tree[place] = Entry {
            index: is_candidate.then_some(self.finished as u16),
            size: (self.tree.len() - place) as u16,
        };
        self.finished += usize::from(is_candidate);
        Some(true)
    }
}

impl CandidateTable {
    /// Takes children for as long as their heads are at most `limit`, and within `length` letters.
    pub(crate) fn new(
        ones: usize,
        length: usize,
        limit: usize,
        direction: Direction,
        judge: Judge<'_>,
    ) -> Self {
        let mut builder =
            Builder { judge, limit, finished: 0, heads: Vec::new(), tree: Vec::new() };
        let (mut ends, mut letters) = (vec![0], ones);
        let mut entries = 0;
        for number in 1..=length.min(MAX_HEAD_LETTERS) - ones {
            builder.limit = if ones + number > 32 { limit.min(MAX_LONG_HEADS) } else { limit };
            // Once a child is lost, so are those after it.
            if letters + 1 == ones + number {
                let Some(is_added) = builder.add(ones, number, 0) else { break };
                letters += usize::from(is_added);
            }
            ends.push(builder.heads.len());
            entries = builder.tree.len();
        }
        let (len, Builder { heads: pre_order, mut tree, .. }) = (ends[ends.len() - 1], builder);
        tree.truncate(entries);
        let mut heads = vec![0; len];
        let indexes = tree.iter_mut().filter_map(|entry| entry.index.as_mut());
        for (place, (index, head)) in indexes.zip(pre_order).enumerate() {
            let forward = if direction.co_lex { place } else { (*index).into() };
            *index = if direction.reversed { len - 1 - forward } else { forward } as u16;
            heads[usize::from(*index)] = head;
        }
        let second = if letters > 64 { &heads[..] } else { &[] };
        let planes = match letters {
            ..=32 => Planes::Short(groups(&heads, |head| (head >> 96) as u32)),
            _ => Planes::Long([
                groups(&heads, |head| (head >> 64) as u64),
                groups(second, |head| head as u64),
            ]),
        };
        let sparseness = (tree.len() / len.max(1)).max(1);
        Self { ones, heads, tree, ends, is_reversed: direction.reversed, planes, sparseness }
    }

    /// How many children it covers.
    #[inline]
    pub(crate) fn reach(&self) -> usize {
        self.ends.len() - 1
    }

    pub(crate) fn len(&self) -> usize {
        self.heads.len()
    }

    pub(crate) fn has_all_heads(&self) -> bool {
        self.tree.len() == self.len()
    }

    /// Where the heads below these children stand.
    #[inline]
    pub(crate) fn places(&self, children: &Range<usize>) -> Range<usize> {
        let (start, end) = (self.ends[children.start - 1], self.ends[children.end - 1]);
        if self.is_reversed { self.len() - end..self.len() - start } else { start..end }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.tree[..])
            + self.len() * if let Planes::Short(..) = self.planes { 20 } else { 32 }
    }
}
