//! The buffer that an oracle fills with a block.

use std::sync::OnceLock;

use super::kernel;
use crate::oracles::Candidates;
use crate::words::{HEAD_LETTERS, InstructionSet};

/// The first 16 letters of each word of a block, as numbers with the first letter most
/// significant. [`Oracle::block`](crate::Oracle::block) fills it.
///
/// ```
/// use bubble_core::{Heads, Node, Oracle};
///
/// /// Words that start with 1.
/// struct StartsWithOne;
///
/// impl Oracle for StartsWithOne {
///     type State = ();
///
///     fn root(&self, root: Node<'_>) -> Option<()> {
///         (root.ones() > 0).then_some(())
///     }
///     fn children(&self, node: Node<'_>, _: &()) -> usize {
///         if node.ones() > 1 { node.zeros() } else { 0 }
///     }
///     fn descend(&self, _: Node<'_>, _: &()) {}
///     fn block(&self, node: Node<'_>, _: &(), heads: &mut Heads) -> bool {
///         heads.extend(Heads::all(node.ones()).iter().copied().filter(|head| head >> 15 == 1));
///         true
///     }
/// }
///
/// assert_eq!(StartsWithOne.words(20)?.count::<u64>()?, 1 << 19);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Heads {
    instruction_set: InstructionSet,
    /// Never shrinks, so that the kernel has room past `len` without filling it anew.
    buffer: Vec<u16>,
    len: usize,
}

/// Appends the heads below the node `1^ones 0^zeros suffix`, and then its own.
fn cool_lex(ones: usize, zeros: usize, suffix: u16, heads: &mut Vec<u16>) {
    for number in (1..=zeros).filter(|_| ones > 0) {
        cool_lex(ones - 1, number, suffix | 1 << (HEAD_LETTERS - ones - number), heads);
    }
    heads.push(suffix | !u16::MAX.unbounded_shr(ones as u32));
}

impl Heads {
    /// The number of letters in a head.
    pub const LETTERS: usize = HEAD_LETTERS;

    pub(crate) fn new(instruction_set: InstructionSet) -> Self {
        Self { instruction_set, buffer: Vec::new(), len: 0 }
    }

    /// Every head that a block may hold at a node with `ones` leading 1s: the words of 16 letters
    /// and that weight in cool-lex order, less the last, which is the node's own.
    pub fn all(ones: usize) -> &'static [u16] {
        static TABLES: [OnceLock<Vec<u16>>; HEAD_LETTERS + 1] = [const { OnceLock::new() }; _];
        let build = || {
            let mut heads = Vec::new();
            cool_lex(ones, HEAD_LETTERS - ones, 0, &mut heads);
            heads.pop();
            heads
        };
        TABLES.get(ones).map_or(&[], |table| table.get_or_init(build))
    }

    /// The level that the listing runs at, for the oracle's own kernels.
    #[inline]
    pub fn instruction_set(&self) -> InstructionSet {
        self.instruction_set
    }

    /// Appends one head.
    #[inline]
    pub fn push(&mut self, head: u16) {
        self.extend_from_slice(&[head]);
    }

    /// Appends `head` if it is `wanted`, without a branch.
    #[inline]
    pub(crate) fn push_if(&mut self, wanted: bool, head: u16) {
        self.room(1)[0] = head;
        self.len += usize::from(wanted);
    }

    /// Appends all of `heads`.
    #[inline]
    pub fn extend_from_slice(&mut self, heads: &[u16]) {
        self.room(heads.len()).copy_from_slice(heads);
        self.len += heads.len();
    }

    /// Appends candidate `i` wherever bit `i % 64` of `keep[i / 64]` is set, with vector
    /// instructions.
    ///
    /// ```
    /// use bubble_core::{Candidates, Heads};
    ///
    /// fn first_and_third(candidates: &Candidates, heads: &mut Heads) {
    ///     heads.extend_selected(candidates, &[0b101]);
    /// }
    /// ```
    #[inline]
    pub fn extend_selected(&mut self, candidates: &Candidates, keep: &[u64]) {
        let level = self.instruction_set.level();
        let room = self.room(candidates.len() + kernel::SLACK);
        self.len += kernel::select(level, candidates, keep, room);
    }

    #[inline]
    fn room(&mut self, count: usize) -> &mut [u16] {
        let end = self.len + count;
        if self.buffer.len() < end {
            self.buffer.resize(end, 0);
        }
        &mut self.buffer[self.len..end]
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[u16] {
        &self.buffer[..self.len]
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [u16] {
        &mut self.buffer[..self.len]
    }
}

impl Extend<u16> for Heads {
    fn extend<I: IntoIterator<Item = u16>>(&mut self, heads: I) {
        heads.into_iter().for_each(|head| self.push(head));
    }
}
