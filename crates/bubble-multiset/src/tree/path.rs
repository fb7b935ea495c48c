//! The crate's one traversal:
//!
//! ```text
//! for each letter x of the prefix but the smallest, rising:
//!     for i in 1..=Oracle(x):
//!         move the last x right by i places
//!         Generate(the letters before it)
//!         move it back
//! Visit()
//! ```
//!
//! [`Path::advance`] runs it on an explicit stack.

use std::ops::Range;

use bubble_core::verbs::Direction;
use bubble_core::{AnyState, Error, Result, Shard};
use smallvec::SmallVec;

use super::shards;
use crate::node::{Shift, root_of};
use crate::{AnyOracle, Node, Oracle};

/// Fewer children of one letter are entered sooner than the oracle is asked which have words.
const MANY_CHILDREN: usize = 3;

/// What all paths of a listing share.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub(crate) oracle: AnyOracle,
    pub(crate) direction: Direction,
    pub(crate) shard: Option<Shard>,
}

/// A word, and what is left to do at it and at its ancestors.
#[derive(Clone, Debug, Default)]
pub(crate) struct Path {
    pub(crate) word: Vec<u8>,
    frames: Vec<Frame>,
    /// The least depth since a caller last set this.
    pub(crate) lowest: usize,
}

#[derive(Clone, Debug)]
struct Frame {
    /// How it came from its parent. Its prefix ends at `shift.to`.
    shift: Shift,
    state: AnyState,
    stage: Stage,
    /// For each letter that moves, where it stands and the places that it may take.
    reaches: SmallVec<[(usize, Range<usize>); 4]>,
    /// The children to come, numbered from 0 across the letters.
    todo: Range<usize>,
    unvisited: bool,
    /// Whether the walk has stopped before its next child.
    has_paused: bool,
    /// Whether the whole subtree is known to lie in the shard.
    is_ours: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Fresh,
    Offered,
    /// The oracle has given its children.
    Open,
}

/// Where a walk pauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The path's word is the next.
    Word,
    /// The path's whole subtree is next. The walk goes into it, unless it is [passed](Path::pass).
    Subtree,
    /// A node that is no word, so that a long search can be stopped.
    Nothing,
    /// The [first children](Path::first_children) that move a letter are next, unless they are passed.
    Children,
}

impl Path {
    /// Walks on to the next stop, or to the end of the tree.
    pub(crate) fn advance(&mut self, rules: &Rules) -> Result<Option<Stop>> {
        self.advance_with(rules, false)
    }

    /// The same, which may also stop before several children.
    #[inline]
    pub(crate) fn advance_with(
        &mut self,
        rules: &Rules,
        joins_children: bool,
    ) -> Result<Option<Stop>> {
        let Rules { oracle, direction, shard } = rules;
        while let Some(frame) = self.frames.last_mut() {
            let node = Node { word: &self.word, prefix_len: frame.shift.to };
            // A caller may have a quicker way through the subtree.
            if frame.stage == Stage::Fresh && frame.is_ours {
                frame.stage = Stage::Offered;
                return Ok(Some(Stop::Subtree));
            }
            frame.open(oracle, node)?;
            // Visit(), after the children or before them.
            if (frame.todo.is_empty() || direction.node_first())
                && std::mem::take(&mut frame.unvisited)
            {
                let is_ours = frame.is_ours
                    || shard.is_none_or(|shard| {
                        shards::owns(shard, Node { word: node.word, prefix_len: 0 }) == Some(true)
                    });
                return Ok(Some(if is_ours && oracle.keeps(node, &frame.state) {
                    Stop::Word
                } else {
                    Stop::Nothing
                }));
            }
            if joins_children
                && frame.is_ours
                && !frame.has_paused
                && frame.first_children(*direction).is_some()
            {
                frame.has_paused = true;
                return Ok(Some(Stop::Children));
            }
            frame.has_paused = false;
            // Move a letter and call Generate, or return and move it back.
            match if direction.reversed { frame.todo.next_back() } else { frame.todo.next() } {
                Some(number) => self.enter(rules, number),
                None => self.leave(),
            }
        }
        Ok(None)
    }

    /// All words of a root's content.
    pub(crate) fn of_root(rules: &Rules, word: Vec<u8>) -> Result<Self> {
        rules.oracle.check_root(Node::new(&word))?;
        let (state, shift) =
            (rules.oracle.root(Node::new(&word)), Shift { from: 0, to: word.len() });
        let frame = state.map(|state| Frame::new(rules, &word, shift, state, false));
        Ok(Self { word, frames: frame.into_iter().collect(), lowest: 0 })
    }

    /// The words of a member's content that come after it.
    pub(crate) fn after(rules: &Rules, word: &[u8]) -> Result<Self> {
        let (mut path, direction) = (Self::of_root(rules, root_of(word))?, rules.direction);
        while let Some(frame) = path.frames.last_mut() {
            let node = Node { word: &path.word, prefix_len: frame.shift.to };
            frame.open(&rules.oracle, node)?;
            let Some(shift) = node.step_towards(word) else {
                frame.unvisited = false;
                frame.todo.end *= usize::from(direction.node_first());
                return Ok(path);
            };
            // The rest of this subtree is another shard's.
            if frame.todo.is_empty() && !frame.unvisited {
                return Ok(path);
            }
            let Some(number) = frame.number_of(shift) else { break };
            frame.todo = if direction.reversed { 0..number } else { number + 1..frame.todo.end };
            frame.unvisited &= !direction.node_first();
            path.enter(rules, number);
        }
        Err(Error::NotAmong(word.to_vec()))
    }

    /// The subtree of a node.
    pub(crate) fn of_subtree(node: Node<'_>, state: AnyState) -> Self {
        let frame = Frame::fresh(Shift { from: 0, to: node.prefix_len }, state, true);
        Self { word: node.word.to_vec(), frames: vec![frame], lowest: 0 }
    }

    /// Drops the oracle's states, until [`restore_states`](Self::restore_states). The path must begin at a root.
    pub(crate) fn forget_states(&mut self) {
        self.frames.iter_mut().for_each(|frame| frame.state = AnyState::new(()));
    }

    pub(crate) fn restore_states(&mut self, oracle: &AnyOracle) -> Result<()> {
        let Some((root, below)) = self.frames.split_first_mut() else { return Ok(()) };
        let mut word = root_of(&self.word);
        let changed =
            || Error::BadParameter("the oracle has changed its answer about a root".into());
        root.state = oracle.root(Node::new(&word)).ok_or_else(changed)?;
        let mut parent = &root.state;
        for frame in below {
            frame.shift.apply(&mut word);
            frame.state = oracle.descend(Node { word: &word, prefix_len: frame.shift.to }, parent);
            parent = &frame.state;
        }
        Ok(())
    }

    pub(crate) fn depth(&self) -> usize {
        self.frames.len()
    }

    /// The node of the last stop.
    #[inline]
    pub(crate) fn node(&self) -> (Node<'_>, &AnyState) {
        let frame = self.frames.last().expect("a path that has stopped is at a node");
        (Node { word: &self.word, prefix_len: frame.shift.to }, &frame.state)
    }

    /// Drops what is left of the last node's subtree.
    #[inline]
    pub(crate) fn pass(&mut self) {
        self.frames.last_mut().into_iter().for_each(Frame::close);
    }

    /// At [`Stop::Children`], the farthest of the shifts that are next together.
    #[inline]
    pub(crate) fn first_children(&self, direction: Direction) -> Option<Shift> {
        self.frames.last()?.first_children(direction)
    }

    /// Drops so many of the last node's children.
    #[inline]
    pub(crate) fn pass_children(&mut self, count: usize, direction: Direction) {
        let Some(frame) = self.frames.last_mut() else { return };
        frame.has_paused = false;
        if direction.reversed { frame.todo.end -= count } else { frame.todo.start += count }
    }

    /// Keeps of a root only the children that move the letter at `from`.
    pub(crate) fn keep_moves_of(&mut self, oracle: &AnyOracle, from: usize) -> Result<()> {
        let Some(frame) = self.frames.last_mut() else { return Ok(()) };
        frame.open(oracle, Node { word: &self.word, prefix_len: frame.shift.to })?;
        frame.reaches.retain(|(own, _)| *own == from);
        (frame.todo, frame.unvisited) =
            (0..frame.reaches.iter().map(|(_, places)| places.len()).sum(), false);
        Ok(())
    }

    /// Makes the subtree of the last stop the next stop again.
    #[inline]
    pub(crate) fn offer_again(&mut self) {
        self.frames.last_mut().into_iter().for_each(|frame| frame.stage = Stage::Fresh);
    }

    /// The whole subtree of the last node.
    pub(crate) fn clone_subtree(&self) -> Self {
        let (node, state) = self.node();
        Self::of_subtree(node, state.clone())
    }

    /// Cuts off what a stop stands for.
    pub(crate) fn detach(&mut self, stop: Stop) -> Self {
        let mut part = self.clone_subtree();
        match stop {
            Stop::Subtree => self.pass(),
            _ => {
                (part.frames[0].stage, part.frames[0].unvisited) =
                    (Stage::Open, stop == Stop::Word);
            }
        }
        part
    }

    /// The shifts to the last node's children that are still to come.
    pub(crate) fn upcoming(&mut self, oracle: &AnyOracle) -> Result<Vec<Shift>> {
        let Some(frame) = self.frames.last_mut() else { return Ok(Vec::new()) };
        frame.open(oracle, Node { word: &self.word, prefix_len: frame.shift.to })?;
        Ok(frame.todo.clone().map(|number| frame.shift_of(number)).collect())
    }

    #[inline]
    fn enter(&mut self, rules: &Rules, number: usize) {
        let Some(parent) = self.frames.last() else { return };
        let shift = parent.shift_of(number);
        shift.apply(&mut self.word);
        let state =
            rules.oracle.descend(Node { word: &self.word, prefix_len: shift.to }, &parent.state);
        let child = Frame::new(rules, &self.word, shift, state, parent.is_ours);
        self.frames.push(child);
    }

    #[inline]
    pub(crate) fn leave(&mut self) {
        if let Some(frame) = self.frames.pop().filter(|_| !self.frames.is_empty()) {
            frame.shift.undo(&mut self.word);
        }
        self.lowest = self.lowest.min(self.frames.len());
    }
}

impl Frame {
    #[inline]
    fn fresh(shift: Shift, state: AnyState, is_ours: bool) -> Self {
        Self {
            shift,
            state,
            stage: Stage::Fresh,
            reaches: SmallVec::new(),
            todo: 0..0,
            unvisited: true,
            has_paused: false,
            is_ours,
        }
    }

    #[inline]
    fn new(rules: &Rules, word: &[u8], shift: Shift, state: AnyState, is_ours: bool) -> Self {
        let node = Node { word, prefix_len: shift.to };
        let owned =
            rules.shard.filter(|_| !is_ours).map_or(Some(true), |shard| shards::owns(shard, node));
        let mut frame = Self::fresh(shift, state, owned == Some(true));
        if owned == Some(false) || !rules.oracle.may_keep(node, &frame.state) {
            frame.close();
        }
        frame
    }

    #[inline]
    fn close(&mut self) {
        (self.stage, self.todo, self.unvisited) = (Stage::Open, 0..0, false);
    }

    /// Asks the oracle about the children, unless that is done.
    #[inline]
    fn open(&mut self, oracle: &AnyOracle, node: Node<'_>) -> Result<()> {
        if std::mem::replace(&mut self.stage, Stage::Open) == Stage::Open {
            return Ok(());
        }
        for (letter, run) in node.runs().skip(1) {
            let (places, from) = (oracle.children(node, letter, &self.state), run.end - 1);
            if places > node.prefix_len - run.end {
                return Err(Error::BadParameter(format!(
                    "the oracle claims {places} children for letter {letter} of {:?}, which has only {}; \
                     `children` may return at most `node.places(letter)`",
                    node.word,
                    node.places(letter)
                )));
            }
            let barren = match places {
                MANY_CHILDREN.. => oracle.barren_children(node, letter, &self.state).min(places),
                _ => 0,
            };
            self.reaches.push((from, from + 1 + barren..from + 1 + places));
            self.todo.end += places - barren;
        }
        Ok(())
    }

    /// The farthest shift of the next letter, if all up to it are to come, and they are several.
    #[inline]
    fn first_children(&self, direction: Direction) -> Option<Shift> {
        let next = if direction.reversed {
            self.todo.clone().next_back()
        } else {
            self.todo.clone().next()
        }?;
        let mut first = 0;
        for (from, places) in &self.reaches {
            if next < first + places.len() {
                let count = places.len().min(self.todo.end - first);
                let is_whole = places.start == from + 1 && self.todo.start <= first;
                return (is_whole && count > 1).then_some(Shift { from: *from, to: from + count });
            }
            first += places.len();
        }
        None
    }

    #[inline]
    fn shift_of(&self, mut number: usize) -> Shift {
        for (from, places) in &self.reaches {
            if number < places.len() {
                return Shift { from: *from, to: places.start + number };
            }
            number -= places.len();
        }
        unreachable!("`todo` numbers the reaches")
    }

    fn number_of(&self, shift: Shift) -> Option<usize> {
        let is_own =
            |(from, places): &(_, Range<_>)| *from == shift.from && places.contains(&shift.to);
        let own = self.reaches.iter().position(is_own)?;
        let earlier: usize = self.reaches[..own].iter().map(|(_, places)| places.len()).sum();
        Some(earlier + shift.to - self.reaches[own].1.start)
    }
}
