//! The shortcut that supplies a walk with blocks.

use super::tables::{self, Subset};
use crate::oracles::{Finder, Frame, Heads, Oracle, Settings};
use crate::traversal::Shortcut;
use crate::words::{Direction, Word};

/// Supplies one traversal with blocks, arranged in its direction.
#[derive(Clone, Debug)]
pub(crate) struct BlockSource {
    direction: Direction,
    finder: Option<Finder>,
    arranged: Heads,
}

impl BlockSource {
    pub(crate) fn new(settings: &Settings) -> Self {
        let finder = (!settings.plain).then(|| Finder::new(settings.instruction_set));
        Self {
            direction: settings.direction(),
            finder,
            arranged: Heads::new(settings.instruction_set),
        }
    }
}

impl Shortcut for BlockSource {
    #[inline]
    fn direction(&self) -> Direction {
        self.direction
    }

    #[inline(always)]
    fn take<O: Oracle>(
        &mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &Word,
    ) -> Option<&[u16]> {
        let direction = self.direction;
        if frame.todo.start != 1 || frame.ones < 2 {
            return None;
        }
        let (count, left) = (frame.block_children(), frame.todo.len());
        if count == 0 || left < count || (direction.reversed && left > count) {
            return None;
        }
        let heads = self.finder.as_mut()?.find(oracle, frame.node(word), &frame.state)?;
        frame.take_children(direction, count);
        if direction == Direction::default() {
            return Some(heads);
        }
        Some(arrange(heads, frame.ones, direction, &mut self.arranged))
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
