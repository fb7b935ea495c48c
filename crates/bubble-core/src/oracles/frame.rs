//! An oracle's answers at one node, checked, and what is left to do there.

use std::ops::Range;

use crate::oracles::Oracle;
use crate::words::{Direction, Error, HEAD_LETTERS, Node, Result, Word, approximate_binomial};

/// One call of the paper's recursion.
#[derive(Clone, Debug)]
pub(crate) struct Frame<S> {
    pub(crate) ones: usize,
    pub(crate) zeros: usize,
    pub(crate) state: S,
    /// How many children are in the language.
    pub(crate) children: usize,
    /// Whether the node is one of the words, which it is unless a filter drops it.
    pub(crate) is_kept: bool,
    /// The numbers of the children still to be taken.
    pub(crate) todo: Range<usize>,
    /// Whether the node itself is still to be visited.
    pub(crate) unvisited: bool,
}

/// Asks the oracle, which is promised nodes that have children in the full tree.
#[inline(always)]
pub(crate) fn claimed_children<O: Oracle>(oracle: &O, node: Node<'_>, state: &O::State) -> usize {
    if node.ones == 0 || node.zeros == 0 { 0 } else { oracle.children(node, state) }
}

#[inline(always)]
pub(crate) fn is_kept<O: Oracle>(oracle: &O, node: Node<'_>, state: &O::State) -> bool {
    !oracle.is_filtered() || oracle.keeps(node, state)
}

/// It takes no `Node`, which would then have to live in memory on the hot path too.
#[cold]
fn too_many_children(word: &Word, claimed: usize, available: usize) -> Error {
    Error::TooManyChildren { word: word.clone(), claimed, available }
}

/// Moves between a node with `ones` leading 1s and its child `number`, in either direction.
#[inline(always)]
pub(crate) fn swap(word: &mut Word, ones: usize, number: usize) {
    word.flip(ones - 1);
    word.flip(ones - 1 + number);
}

impl<S> Frame<S> {
    #[inline(always)]
    pub(crate) fn new<O: Oracle<State = S>>(oracle: &O, node: Node<'_>, state: S) -> Result<Self> {
        let children = claimed_children(oracle, node, &state);
        if children > node.zeros {
            return Err(too_many_children(node.word, children, node.zeros));
        }
        let (ones, zeros, is_kept) = (node.ones, node.zeros, is_kept(oracle, node, &state));
        Ok(Self {
            ones,
            zeros,
            state,
            children,
            is_kept,
            todo: 1..children + 1,
            unvisited: is_kept,
        })
    }

    /// The frame of `word`, which is `1^weight 0^…`, if the language has that tree.
    pub(crate) fn root<O: Oracle<State = S>>(
        oracle: &O,
        word: &Word,
        weight: usize,
    ) -> Result<Option<Self>> {
        let node = Node { word, ones: weight, zeros: word.len() - weight };
        oracle.check_root(node)?;
        oracle.root(node).map(|state| Self::new(oracle, node, state)).transpose()
    }

    /// The same place with another state.
    pub(crate) fn with_state<T>(&self, state: T) -> Frame<T> {
        let Self { ones, zeros, children, is_kept, unvisited, .. } = *self;
        Frame { ones, zeros, state, children, is_kept, todo: self.todo.clone(), unvisited }
    }

    /// Turns `word` into child `number`, and gives that child's frame.
    #[inline(always)]
    pub(crate) fn child<O: Oracle<State = S>>(
        &self,
        oracle: &O,
        word: &mut Word,
        number: usize,
    ) -> Result<Self> {
        swap(word, self.ones, number);
        let child = Node { word, ones: self.ones - 1, zeros: number };
        Self::new(oracle, child, oracle.descend(child, &self.state))
    }

    #[inline(always)]
    pub(crate) fn node<'a>(&self, word: &'a Word) -> Node<'a> {
        Node { word, ones: self.ones, zeros: self.zeros }
    }

    /// Drops the first children if they are many, and a filter keeps none of their words.
    #[inline(always)]
    pub(crate) fn drop_barren<O: Oracle<State = S>>(&mut self, oracle: &O, word: &Word) {
        if oracle.is_filtered() && self.todo.start == 1 && self.todo.len() > HEAD_LETTERS {
            // Fewer would only break up the node's block.
            if let barren @ HEAD_LETTERS.. = oracle.barren_children(self.node(word), &self.state) {
                self.todo.start = self.todo.end.min(barren.saturating_add(1));
            }
        }
    }

    /// Whether all of the node's subtree is still to come.
    pub(crate) fn is_untouched(&self) -> bool {
        self.unvisited == self.is_kept && self.todo.len() == self.children
    }

    /// Whether the node itself is the next word.
    #[inline(always)]
    pub(crate) fn is_due(&self, direction: Direction) -> bool {
        self.unvisited && (direction.node_first() || self.todo.is_empty())
    }

    /// The children still to be taken, in the order of the traversal.
    #[inline(always)]
    pub(crate) fn upcoming(&self, direction: Direction) -> impl Iterator<Item = usize> + use<S> {
        let Range { start, end } = self.todo;
        (start..end)
            .map(move |number| if direction.reversed { start + end - 1 - number } else { number })
    }

    #[inline(always)]
    pub(crate) fn take_child(&mut self, direction: Direction) -> Option<usize> {
        if direction.reversed { self.todo.next_back() } else { self.todo.next() }
    }

    /// Takes the next `count` children.
    #[inline(always)]
    pub(crate) fn take_children(&mut self, direction: Direction, count: usize) -> Range<usize> {
        if direction.reversed {
            self.todo.end -= count;
            self.todo.end..self.todo.end + count
        } else {
            self.todo.start += count;
            self.todo.start - count..self.todo.start
        }
    }

    /// How many children, from the first, make up the node's block.
    #[inline(always)]
    pub(crate) fn block_children(&self) -> usize {
        if self.ones + self.zeros < HEAD_LETTERS {
            return 0;
        }
        HEAD_LETTERS.saturating_sub(self.ones).min(self.children)
    }

    /// An upper bound on the words in child `number`'s subtree.
    pub(crate) fn child_bound(&self, number: usize) -> f64 {
        approximate_binomial(self.ones - 1 + number, number)
    }
}

/// Follows the path from the root to `word`, and gives `word`'s frame if it is in the tree.
/// Each ancestor goes to `passed`, with the number of the child taken.
pub(crate) fn follow<O: Oracle>(
    oracle: &O,
    word: &Word,
    mut passed: impl FnMut(Frame<O::State>, usize),
) -> Result<Option<Frame<O::State>>> {
    let mut current = Word::root(word.len(), word.weight());
    let Some(mut frame) = Frame::root(oracle, &current, word.weight())? else { return Ok(None) };
    for index in (0..word.len()).rev().filter(|&index| word.get(index) == Some(true)) {
        let number = index + 1 - frame.ones;
        if number == 0 {
            break;
        }
        if number > frame.children {
            return Ok(None);
        }
        let child = frame.child(oracle, &mut current, number)?;
        passed(std::mem::replace(&mut frame, child), number);
    }
    Ok(Some(frame))
}
