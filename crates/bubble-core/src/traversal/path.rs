//! A place in the traversal of one tree: a word, and what is left to do at it and its ancestors.

use crate::oracles::{Frame, Oracle, follow, swap};
use crate::words::{Direction, Error, Result, Word};

/// The explicit stack. `word` is the last frame's word.
#[derive(Clone, Debug)]
pub(crate) struct Path<S> {
    pub(crate) word: Word,
    pub(crate) frames: Vec<Frame<S>>,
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
        let frame = Frame::root(oracle, &word, weight)?;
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
            frame.unvisited &= !direction.node_first();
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

    /// Goes on to where a walk of the last frame stopped, whose own frames were then `left`.
    pub(crate) fn catch_up<O: Oracle<State = S>>(
        &mut self,
        oracle: &O,
        left: Vec<Frame<()>>,
    ) -> Result<()> {
        for (depth, Frame { zeros, todo, unvisited, .. }) in left.into_iter().enumerate() {
            if depth > 0 {
                self.enter(oracle, zeros)?;
            }
            if let Some(frame) = self.frames.last_mut() {
                (frame.todo, frame.unvisited) = (todo, unvisited);
            }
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
