//! Choosing each node's block, narrow or wide.

use super::co_lex::append_co_lex;
use super::narrow::NarrowBlocks;
use super::wide::WideBlocks;
use crate::forms::{BitBlock, Reading, Workspace};
use crate::oracles::{Frame, Heads, MAX_HEAD_LETTERS, Oracle, Sieve};
use crate::traversal::{BlockKinds, BlockSupply, Settings, TreeWalk};
use crate::words::{Direction, Result, Watch, Word, leading_ones_128};

/// Supplies one thread's walks with blocks, arranged in their direction.
#[derive(Clone, Debug)]
pub struct BlockSource {
    direction: Direction,
    takes_wide: bool,
    takes_runs: bool,
    wants_narrow: bool,
    /// Whether the oracle has given any, once it was asked. If not, they are cut from wide ones.
    has_narrow: Option<bool>,
    /// Absent for the plain traversal.
    finders: Option<(NarrowBlocks, WideBlocks)>,
    arranged: Heads,
    rare: Vec<u128>,
    workspace: Workspace,
    watch: Watch,
}

impl BlockSource {
    /// The source in `slot`, or a new one, fit for this walk and for a sink that reads so.
    pub(crate) fn fitted<'a, S>(
        slot: &'a mut Option<Box<Self>>,
        settings: &Settings,
        walk: &TreeWalk<S>,
        reading: Reading,
    ) -> &'a mut Self {
        let (direction, options) = (walk.plan.direction, &settings.options);
        slot.take_if(|source| source.direction != direction);
        let source = slot.get_or_insert_with(|| {
            let wide = || WideBlocks::new(settings, direction, walk.tables.open());
            Box::new(Self {
                direction,
                takes_wide: false,
                takes_runs: false,
                has_narrow: None,
                wants_narrow: false,
                finders: (!options.is_plain)
                    .then(|| (NarrowBlocks::new(options.instruction_set), wide())),
                arranged: Heads::new(options.instruction_set),
                rare: Vec::new(),
                workspace: Workspace::new(options.instruction_set.level()),
                watch: options.watch.clone(),
            })
        });
        source.wants_narrow = reading == Reading::Narrow;
        source.takes_wide = settings.blocks != BlockKinds::Narrow;
        source.takes_runs = source.takes_wide
            && !options.is_plain
            && matches!(reading, Reading::Blocks | Reading::Pausing);
        source
    }

    fn find<'a, O: Oracle>(
        &'a mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &'a Word,
    ) -> Option<BitBlock<'a>> {
        let (direction, ones, (narrow, wide)) =
            (self.direction, frame.ones, self.finders.as_mut()?);
        self.rare.clear();
        if oracle.is_filtered()
            && word.len() <= MAX_HEAD_LETTERS
            && oracle.rare_words(frame.node(word), &frame.state, &mut self.rare)
        {
            let (letters, children) =
                (ones + frame.zeros, frame.take_children(direction, frame.todo.len()));
            let last_one = |word: u128| {
                MAX_HEAD_LETTERS - (word & leading_ones_128(letters)).trailing_zeros() as usize
            };
            if frame.is_kept || children.len() < frame.children {
                self.rare.retain(|&word| children.contains(&last_one(word).wrapping_sub(ones)));
            }
            if direction.reversed {
                self.rare.reverse();
            }
            return Some(BitBlock::of_words(word, letters, &self.rare, &mut self.workspace));
        }
        if wide.renew_if_full() {
            narrow.cache.clear();
        }
        let is_wide = self.takes_wide && (!self.wants_narrow || self.has_narrow == Some(false));
        let judge = |head| oracle.may_begin(head).then(|| oracle.may_keep(head, word.len()));
        let covered = is_wide.then(|| wide.offer(ones, &frame.todo, &judge)).flatten();
        let (count, left) = (frame.block_children(), frame.todo.len());
        // A filter tests each word, and keys that seldom repeat leave the work to the plain traversal.
        let is_quick = !oracle.is_filtered() && narrow.cache.is_empty();
        if frame.todo.start == 1
            && (1..=left).contains(&count)
            && (!direction.reversed || left == count)
            && (covered.is_none() || wide.is_narrower(ones))
            && let Some(heads) = {
                let found = narrow.find(oracle, frame.node(word), &frame.state, &wide.store);
                self.has_narrow = self.has_narrow.max(Some(found.is_some()));
                found
            }
        {
            frame.take_children(direction, count);
            if is_wide {
                wide.note_narrow(ones, heads.len(), is_quick);
            }
            let heads = match direction == Direction::default() {
                true => heads,
                false => arrange(heads, ones, direction, &mut self.arranged),
            };
            return Some(BitBlock::narrow(word, heads, &mut self.workspace));
        }
        let children = covered?;
        let mut sift = |sieve: &mut Sieve<'_>| sieve.apply(oracle, frame.node(word), &frame.state);
        let picked = wide.pick(ones, &children, &mut sift)?;
        frame.take_children(direction, children.len());
        Some(BitBlock::picked(word, ones + children.end - 1, picked, &mut self.workspace))
    }
}

impl BlockSupply for BlockSource {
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
        self.takes_runs
    }

    #[inline(always)]
    fn take<'a, O: Oracle>(
        &'a mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &'a Word,
    ) -> Option<BitBlock<'a>> {
        if frame.ones < 2 || frame.todo.is_empty() { None } else { self.find(oracle, frame, word) }
    }
}

fn arrange<'a>(heads: &[u16], ones: usize, direction: Direction, out: &'a mut Heads) -> &'a [u16] {
    out.clear();
    if direction.co_lex {
        append_co_lex(heads, ones, out);
    } else {
        out.extend_from_slice(heads);
    }
    if direction.reversed {
        out.as_mut_slice().reverse();
    }
    out.as_slice()
}
