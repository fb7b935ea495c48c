//! The buffer that an oracle fills with a block.

use super::tables::{self, HeadSet};
use super::{Candidates, Finder, kernel};
use crate::InstructionSet;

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
    /// Where a union or an intersection finds the blocks of its two languages.
    operands: Option<Box<[Finder; 2]>>,
}

impl Heads {
    /// The number of letters in a head.
    pub const LETTERS: usize = 16;

    pub(super) fn new(instruction_set: InstructionSet) -> Self {
        Self { instruction_set, buffer: Vec::new(), len: 0, operands: None }
    }

    /// Every head that a block may hold at a node with `ones` leading 1s: the words of 16 letters
    /// and that weight in cool-lex order, less the last, which is the node's own.
    pub fn all(ones: usize) -> &'static [u16] {
        if ones > Self::LETTERS { &[] } else { &tables::cool_lex(ones).heads }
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
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[u16] {
        &self.buffer[..self.len]
    }

    pub(super) fn as_mut_slice(&mut self) -> &mut [u16] {
        &mut self.buffer[..self.len]
    }

    /// Appends `operation` of two languages' blocks, if `find` gets both.
    pub(crate) fn combine(
        &mut self,
        ones: usize,
        find: impl FnOnce(&mut [Finder; 2]) -> Option<(&[u16], &[u16])>,
        operation: impl Fn(u64, u64) -> u64,
    ) -> bool {
        let finder = || Finder::new(self.instruction_set);
        let operands = self.operands.get_or_insert_with(|| Box::new([finder(), finder()]));
        let Some((left, right)) = find(operands) else { return false };
        let table = tables::cool_lex(ones);
        HeadSet::of(table, left).combined(&HeadSet::of(table, right), operation).list_into(self);
        true
    }
}

impl Extend<u16> for Heads {
    fn extend<I: IntoIterator<Item = u16>>(&mut self, heads: I) {
        heads.into_iter().for_each(|head| self.push(head));
    }
}
