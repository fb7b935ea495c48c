//! The shortcut that supplies a walk with blocks.

use super::tables::{self, Subset};
use super::wide::WideBlocks;
use crate::oracles::{Blocks, Finder, Frame, Heads, Oracle, Settings, Sieve};
use crate::traversal::{Found, Shortcut};
use crate::words::{Direction, Result, Watch, Word};

/// The blocks that a sink gains from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Breadth {
    Narrow,
    Wide,
    /// Runs of leaves too.
    Runs,
}

/// Supplies one traversal with blocks, arranged in its direction.
#[derive(Clone, Debug)]
pub(crate) struct BlockSource {
    direction: Direction,
    breadth: Breadth,
    /// Absent for the plain traversal.
    finders: Option<(Finder, WideBlocks)>,
    arranged: Heads,
    watch: Watch,
}

impl BlockSource {
    pub(crate) fn new(settings: &Settings) -> Self {
        let finders = || (Finder::new(settings.instruction_set), WideBlocks::new(settings));
        Self {
            direction: settings.direction(),
            breadth: if settings.blocks == Blocks::Narrow {
                Breadth::Narrow
            } else {
                Breadth::Runs
            },
            finders: (settings.blocks != Blocks::None).then(finders),
            arranged: Heads::new(settings.instruction_set),
            watch: settings.watch.clone(),
        }
    }

    /// Gives no blocks broader than these.
    pub(crate) fn restrict(&mut self, breadth: Breadth) {
        self.breadth = self.breadth.min(breadth);
    }

    fn find<'a, O: Oracle>(
        &'a mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &'a Word,
    ) -> Option<Found<'a>> {
        let (direction, ones, (finder, wide)) =
            (self.direction, frame.ones, self.finders.as_mut()?);
        let is_wide = self.breadth > Breadth::Narrow;
        let covered = is_wide
            .then(|| wide.offer(ones, &frame.todo, &|head| oracle.may_begin(head)))
            .flatten();
        let (count, left) = (frame.block_children(), frame.todo.len());
        // A filter tests each word, and keys that seldom repeat leave the work to the plain traversal.
        let is_quick = !oracle.is_filtered() && finder.cache.is_empty();
        if frame.todo.start == 1
            && (1..=left).contains(&count)
            && (!direction.reversed || left == count)
            && (covered.is_none() || wide.is_narrower(ones))
            && let Some(heads) = finder.find(oracle, frame.node(word), &frame.state)
        {
            frame.take_children(direction, count);
            if is_wide {
                wide.note_narrow(ones, heads.len(), is_quick);
            }
            let is_arranged = direction == Direction::default();
            return Some(Found::Narrow(if is_arranged {
                heads
            } else {
                arrange(heads, ones, direction, &mut self.arranged)
            }));
        }
        let children = covered?;
        let mut sift = |sieve: &mut Sieve<'_>| sieve.apply(oracle, frame.node(word), &frame.state);
        let picked = wide.pick(ones, &children, word, &mut sift)?;
        frame.take_children(direction, children.len());
        Some(Found::Wide(picked))
    }
}

impl Shortcut for BlockSource {
    #[inline]
    fn direction(&self) -> Direction {
        self.direction
    }

    #[inline]
    fn check(&self) -> Result<()> {
        self.watch.check()
    }

    #[inline]
    fn takes_runs(&self) -> bool {
        self.breadth == Breadth::Runs && self.finders.is_some()
    }

    #[inline(always)]
    fn take<'a, O: Oracle>(
        &'a mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &'a Word,
    ) -> Option<Found<'a>> {
        if frame.ones < 2 || frame.todo.is_empty() { None } else { self.find(oracle, frame, word) }
    }
}

fn arrange<'a>(heads: &[u16], ones: usize, direction: Direction, out: &'a mut Heads) -> &'a [u16] {
    out.clear();
    if direction.co_lex {
        Subset::of(tables::co_lex(ones), heads).list_into(out);
    } else {
        out.extend_from_slice(heads);
    }
    if direction.reversed {
        out.as_mut_slice().reverse();
    }
    out.as_slice()
}
