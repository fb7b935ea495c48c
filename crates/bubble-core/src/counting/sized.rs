//! Measuring and skipping by an oracle's own sizes of subtrees.
//!
//! Both go down from the root and take children from the last, since the letters passed that way
//! add up to one word's length, and each question is close to the one before.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::{CheckedSub, Zero};

use crate::oracles::{Frame, Oracle, Sizes, swap};
use crate::traversal::{Path, TreeWalk};
use crate::words::{Direction, Error, Result, Word};

/// The words that `walk` has left.
pub(super) fn measure<O: Oracle>(
    oracle: &O,
    sizes: &mut Sizes<'_, O::State>,
    walk: &mut TreeWalk<O::State>,
) -> Result<BigUint> {
    let mut total = BigUint::ZERO;
    while walk.refill(oracle)? {
        let Path { mut word, frames } = std::mem::replace(&mut walk.path, Path::empty());
        let steps = || frames.iter().zip(&frames[1..]);
        steps().rev().for_each(|(parent, child)| swap(&mut word, parent.ones, child.zeros));
        for (depth, frame) in frames.iter().enumerate() {
            if let Some(parent) = depth.checked_sub(1) {
                swap(&mut word, frames[parent].ones, frame.zeros);
            }
            total += Asker { oracle, sizes, word: &mut word, frame }.below()?;
            total += u8::from(frame.unvisited);
        }
    }
    Ok(total)
}

/// Drops the next `count` words, or all if there are fewer.
pub(super) fn skip<O: Oracle>(
    oracle: &O,
    sizes: &mut Sizes<'_, O::State>,
    walk: &mut TreeWalk<O::State>,
    mut count: BigUint,
) -> Result<()> {
    let direction = walk.plan.direction;
    while !count.is_zero() {
        // A filter's tree may cost much to begin.
        if oracle.is_filtered()
            && let Some(weight) = walk.plan.next_whole_weight().filter(|_| walk.path.is_empty())
            && let Some(Ok(size)) = oracle.formula(walk.plan.length, weight..=weight)
            && let Some(rest) = count.checked_sub(&size)
        {
            count = rest;
            walk.plan.skip_weight();
            continue;
        }
        if !walk.refill(oracle)? {
            break;
        }
        if walk.path.take_due_node(direction) {
            count -= 1_u8;
            continue;
        }
        let Path { word, frames } = &mut walk.path;
        let Some(frame) = frames.last_mut() else { break };
        if frame.todo.is_empty() {
            walk.path.leave();
            continue;
        }
        let passed = Asker { oracle, sizes, word, frame }.pass_children(direction, &mut count)?;
        frame.take_children(direction, passed);
        if let Some(number) = frame.take_child(direction) {
            walk.path.enter(oracle, number)?;
        }
    }
    Ok(())
}

/// Asks for sizes at one frame, whose word is `word`.
struct Asker<'a, 'b, O: Oracle> {
    oracle: &'a O,
    sizes: &'a mut Sizes<'b, O::State>,
    word: &'a mut Word,
    frame: &'a Frame<O::State>,
}

impl<O: Oracle> Asker<'_, '_, O> {
    fn child(&mut self, number: usize) -> Result<BigUint> {
        let child = self.frame.child(self.oracle, self.word, number)?;
        let size = (self.sizes)(child.node(self.word), &child.state);
        swap(self.word, self.frame.ones, number);
        Ok(size)
    }

    fn children(&mut self, numbers: Range<usize>) -> Result<BigUint> {
        numbers.rev().map(|number| self.child(number)).sum()
    }

    /// The words below the children that are still to be taken.
    fn below(&mut self) -> Result<BigUint> {
        let Frame { todo, children, is_kept, state, .. } = self.frame;
        if todo.start > 1 || todo.is_empty() {
            return self.children(todo.clone());
        }
        let whole = (self.sizes)(self.frame.node(self.word), state);
        let others = self.children(todo.end..children + 1)? + u8::from(*is_kept);
        whole.checked_sub(&others).ok_or_else(|| self.mismatch())
    }

    /// How many of the next children hold no more than `count` words, which are taken off it.
    fn pass_children(&mut self, direction: Direction, count: &mut BigUint) -> Result<usize> {
        let todo = self.frame.todo.clone();
        if direction.reversed {
            for number in todo.clone().rev() {
                match count.checked_sub(&self.child(number)?) {
                    Some(rest) => *count = rest,
                    None => return Ok(todo.end - 1 - number),
                }
            }
            return Ok(todo.len());
        }
        let mut before = self.below()?;
        for number in todo.clone().rev() {
            if before <= *count {
                *count -= before;
                return Ok(number + 1 - todo.start);
            }
            let size = self.child(number)?;
            if size > before {
                return Err(self.mismatch());
            }
            before -= size;
        }
        Ok(0)
    }

    fn mismatch(&self) -> Error {
        let node = self.frame.node(self.word);
        Error::BadParameter(format!("`sizes` gives {node} fewer words than its children have"))
    }
}
