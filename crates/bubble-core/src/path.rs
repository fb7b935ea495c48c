//! A place in the traversal of one tree: a word, and what is left to do at it and its ancestors.

use std::ops::Range;

use crate::number::approximate_binomial;
use crate::order::Direction;
use crate::{Error, Heads, Node, Oracle, Result, Word};

/// One call of the paper's recursion.
#[derive(Clone, Debug)]
pub(crate) struct Frame<S> {
    pub(crate) ones: usize,
    pub(crate) zeros: usize,
    pub(crate) state: S,
    /// How many children are in the language.
    pub(crate) children: usize,
    /// The numbers of the children still to be taken.
    pub(crate) todo: Range<usize>,
    /// Whether the node itself is still to be visited.
    pub(crate) unvisited: bool,
}

/// The explicit stack. `word` is the last frame's word.
#[derive(Clone, Debug)]
pub(crate) struct Path<S> {
    pub(crate) word: Word,
    pub(crate) frames: Vec<Frame<S>>,
}

/// Asks the oracle, which is promised nodes that have children in the full tree.
#[inline(always)]
pub(crate) fn claimed_children<O: Oracle>(oracle: &O, node: Node<'_>, state: &O::State) -> usize {
    if node.ones == 0 || node.zeros == 0 { 0 } else { oracle.children(node, state) }
}

/// It takes no `Node`, which would then have to live in memory on the hot path too.
#[cold]
fn too_many_children(word: &Word, claimed: usize, available: usize) -> Error {
    Error::TooManyChildren { word: word.clone(), claimed, available }
}

/// Moves between a node with `ones` leading 1s and its child `number`, in either direction.
#[inline(always)]
fn swap(word: &mut Word, ones: usize, number: usize) {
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
        let (ones, zeros) = (node.ones, node.zeros);
        Ok(Self { ones, zeros, state, children, todo: 1..children + 1, unvisited: true })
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

    /// Whether all of the node's subtree is still to come.
    pub(crate) fn is_untouched(&self) -> bool {
        self.unvisited && self.todo.len() == self.children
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
        if self.ones + self.zeros < Heads::LETTERS {
            return 0;
        }
        Heads::LETTERS.saturating_sub(self.ones).min(self.children)
    }

    /// An upper bound on the words in child `number`'s subtree.
    fn child_bound(&self, number: usize) -> f64 {
        approximate_binomial(self.ones - 1 + number, number)
    }
}

/// Follows the path from the root to `word`, and gives `word`'s frame if it is in the language.
/// Each ancestor goes to `passed`, with the number of the child taken.
pub(crate) fn follow<O: Oracle>(
    oracle: &O,
    word: &Word,
    mut passed: impl FnMut(Frame<O::State>, usize),
) -> Result<Option<Frame<O::State>>> {
    let Path { word: mut current, mut frames } = Path::root(oracle, word.len(), word.weight())?;
    let Some(mut frame) = frames.pop() else { return Ok(None) };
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

impl<S: Clone> Path<S> {
    pub(crate) fn empty() -> Self {
        Self { word: Word::default(), frames: Vec::new() }
    }

    /// All words of one weight.
    pub(crate) fn root<O: Oracle<State = S>>(
        oracle: &O,
        len: usize,
        weight: usize,
    ) -> Result<Self> {
        let word = Word::root(len, weight);
        let node = Node { word: &word, ones: weight, zeros: len - weight };
        let frame = oracle.root(node).map(|state| Frame::new(oracle, node, state)).transpose()?;
        Ok(Self { word, frames: frame.into_iter().collect() })
    }

    /// The words of `word`'s weight that come after it.
    pub(crate) fn after<O: Oracle<State = S>>(
        oracle: &O,
        word: &Word,
        direction: Direction,
    ) -> Result<Self> {
        let mut frames = Vec::new();
        let last = follow(oracle, word, |mut frame, taken| {
            frame.todo = if direction.reversed { 1..taken } else { taken + 1..frame.todo.end };
            frame.unvisited = !direction.node_first();
            frames.push(frame);
        })?;
        let mut last = last.ok_or_else(|| Error::NotListed(word.clone()))?;
        last.unvisited = false;
        if !direction.node_first() {
            last.todo = 1..1;
        }
        frames.push(last);
        Ok(Self { word: word.clone(), frames })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    /// Goes down to child `number` of the last frame.
    pub(crate) fn enter<O: Oracle<State = S>>(&mut self, oracle: &O, number: usize) -> Result<()> {
        if let Some(frame) = self.frames.last() {
            let child = frame.child(oracle, &mut self.word, number)?;
            self.frames.push(child);
        }
        Ok(())
    }

    /// If `word` is the next word, marks it as visited.
    pub(crate) fn take_due_node(&mut self, direction: Direction) -> bool {
        let due = self.frames.last_mut().filter(|frame| frame.is_due(direction));
        due.is_some_and(|frame| std::mem::take(&mut frame.unvisited))
    }

    /// Goes down to the last frame's next child, or up if it has none.
    pub(crate) fn step<O: Oracle<State = S>>(
        &mut self,
        oracle: &O,
        direction: Direction,
    ) -> Result<()> {
        match self.frames.last_mut().and_then(|frame| frame.take_child(direction)) {
            Some(number) => self.enter(oracle, number)?,
            None => self.leave(),
        }
        Ok(())
    }

    /// Drops the last frame, with whatever is left in it.
    #[inline(always)]
    pub(crate) fn leave(&mut self) {
        if let [.., parent, child] = &self.frames[..] {
            swap(&mut self.word, parent.ones, child.zeros);
        }
        self.frames.truncate(self.frames.len().saturating_sub(1));
    }

    /// Cuts off the last frame's next `count` children, and its node if that adjoins them.
    pub(crate) fn cut(&mut self, direction: Direction, count: usize) -> Self {
        let part = self.frames.last_mut().map(|frame| {
            let todo = frame.take_children(direction, count);
            let unvisited = frame.is_due(direction);
            frame.unvisited &= !unvisited;
            Frame { todo, unvisited, ..frame.clone() }
        });
        Self { word: self.word.clone(), frames: part.into_iter().collect() }
    }

    /// Cuts off the next stretch that cannot hold many more than `limit` words, with its bound.
    pub(crate) fn cut_within<O: Oracle<State = S>>(
        &mut self,
        oracle: &O,
        direction: Direction,
        limit: f64,
    ) -> Result<Option<(Self, f64)>> {
        while let Some(frame) = self.frames.last() {
            let (mut count, mut bound) = (0, 0.0);
            for number in frame.upcoming(direction) {
                let with_child = bound + frame.child_bound(number);
                // A block is never cut, since its pieces would take the plain traversal.
                if with_child > limit && number > frame.block_children() {
                    break;
                }
                (count, bound) = (count + 1, with_child);
            }
            if count > 0 || frame.is_due(direction) {
                return Ok(Some((self.cut(direction, count), bound)));
            }
            self.step(oracle, direction)?;
        }
        Ok(None)
    }
}
