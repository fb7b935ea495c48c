//! What a suffix means to an automaton, within one content.
//!
//! A node of a cool-lex tree is a non-increasing prefix and a suffix, and its subtree is all arrangements
//! of that prefix. Its words are those that lead to a state from which the suffix is accepted.

use std::sync::{Arc, PoisonError};

use num_bigint::BigUint;

use super::backwards::{Backwards, Cell};
use super::graph::{DEAD, MAX_NODES};
use super::paths::{MAX_TABLE_BYTES, Paths, Side};
use super::restriction::Restriction;
use crate::words::Key;

/// The states that accept a node's suffix, among those that an arrangement of its prefix reaches.
#[derive(Clone, Debug)]
pub struct SuffixStates {
    words: Arc<Restriction>,
    set: Set,
}

/// Some nodes of a cell, a bit for each. If there are none, the cell is [`DEAD`].
#[derive(Clone, Debug)]
struct Set {
    cell: u32,
    first_limb: u64,
    /// Most cells need none.
    other_limbs: Option<Box<[u64]>>,
}

impl Set {
    const EMPTY: Self = Self { cell: DEAD, first_limb: 0, other_limbs: None };

    #[inline(always)]
    fn bit(&self, node: u32) -> u64 {
        match &self.other_limbs {
            Some(limbs) if node >= 64 => {
                limbs.get(node as usize / 64 - 1).map_or(0, |limb| limb >> (node % 64) & 1)
            }
            _ => self.first_limb.unbounded_shr(node) & 1,
        }
    }

    /// The set for the suffix with `letter` put before it.
    #[inline(always)]
    fn after(&self, graph: &Backwards, letter: u8) -> Self {
        let before = if self.cell == DEAD { None } else { graph.before(self.cell, letter) };
        let Some((cell, next)) = before else { return Self::EMPTY };
        let limb = |next: &[u32]| next.iter().rfold(0, |limb, &next| limb << 1 | self.bit(next));
        let (first, others) = next.split_at(next.len().min(64));
        let other_limbs =
            (!others.is_empty()).then(|| others.chunks(64).map(limb).collect::<Box<[_]>>());
        let other_limbs = other_limbs.filter(|limbs| limbs.iter().any(|&limb| limb != 0));
        match (limb(first), other_limbs) {
            (0, None) => Self::EMPTY,
            (first_limb, other_limbs) => Self { cell, first_limb, other_limbs },
        }
    }
}

impl SuffixStates {
    pub(super) fn of_root(words: Arc<Restriction>) -> Self {
        let set =
            Set { cell: words.cells[words.graph.nodes() - 1], first_limb: 1, other_limbs: None };
        Self { words, set }
    }

    #[inline(always)]
    fn graph(&self) -> &Backwards {
        let graph = self.words.backwards.get().and_then(|graph| graph.as_ref().ok());
        graph.expect("a root is made only once its graph is")
    }

    #[inline]
    fn cell(&self) -> Option<&Cell> {
        self.graph().cells.get(self.set.cell as usize)
    }

    #[inline]
    fn nodes(&self) -> impl Iterator<Item = usize> {
        let nodes = self.cell().map_or(0..0, |cell| cell.nodes.clone());
        let own = nodes.clone().filter(move |node| self.set.bit(node - nodes.start) == 1);
        own.map(|node| node as usize)
    }

    /// Whether the subtree has no word.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.set.cell == DEAD
    }

    /// Whether the node itself is a word.
    #[inline]
    pub fn keeps(&self) -> bool {
        self.cell().is_some_and(|cell| self.set.bit(cell.corner) == 1)
    }

    /// The states of a node below, whose prefix has so many letters. `letter_at` reads its word.
    #[inline]
    pub fn below(&self, prefix_len: usize, letter_at: impl Fn(usize) -> u8) -> Self {
        let (graph, mut set) = (self.graph(), self.set.clone());
        for index in (prefix_len..self.cell().map_or(0, |cell| cell.read as usize)).rev() {
            set = set.after(graph, letter_at(index));
            if set.cell == DEAD {
                break;
            }
        }
        Self { words: Arc::clone(&self.words), set }
    }

    /// Those children that move `letter` and have words, by how far it moves, falling. `smaller` is the
    /// letters of the prefix that it can pass.
    #[inline]
    pub fn children(
        &self,
        letter: u8,
        smaller: impl DoubleEndedIterator<Item = u8> + ExactSizeIterator,
    ) -> impl Iterator<Item = usize> {
        let (graph, mut set) = (self.graph(), self.set.clone());
        let (mut passed, mut left) = (smaller.enumerate().rev(), None);
        std::iter::from_fn(move || {
            loop {
                if let Some(left) = left {
                    set = set.after(graph, left);
                }
                let (index, last) = passed.next().filter(|_| set.cell != DEAD)?;
                left = Some(last);
                if set.after(graph, letter).cell != DEAD {
                    return Some(index + 1);
                }
            }
        })
    }

    /// A number that no other automaton or length has.
    pub fn automaton_id(&self) -> usize {
        self.words.automaton.0
    }

    /// The state after any prefix, unless no word has that. It is the same for every content.
    pub fn state_after(&self, prefix: impl IntoIterator<Item = u8>) -> Option<u32> {
        self.words.automaton.1.read(prefix).map(|node| node as u32)
    }

    /// The states, rising.
    #[inline]
    pub fn states(&self) -> impl Iterator<Item = u32> {
        self.nodes().map(|node| self.words.states[node])
    }

    /// Equal for nodes with equal prefixes whose subtrees have the same words.
    #[inline]
    pub fn key(&self) -> Key {
        let mut key = Key::empty();
        key.pack(self.states().map(u64::from), MAX_NODES as u64 - 1);
        key
    }

    /// About how many words the subtree has.
    #[inline]
    pub fn rough_size(&self) -> f64 {
        self.nodes().map(|node| f64::from(self.graph().rough_prefixes[node])).sum()
    }

    /// Their exact number.
    pub fn size(&self) -> BigUint {
        let Some(cell) = self.cell() else { return BigUint::ZERO };
        let mut prefixes = self.graph().prefixes.lock().unwrap_or_else(PoisonError::into_inner);
        let count = || Paths::new(Arc::clone(&self.words.graph), Side::Prefixes, MAX_TABLE_BYTES);
        prefixes.get_or_insert_with(count).at(cell.read as usize).1.sum(self.nodes())
    }
}
