//! Measuring and skipping what a walk has left, by formulas for whole trees and by keys.

use bubble_core::verbs::Reach;
use bubble_core::{BigUint, Result};
use rustc_hash::FxHashMap;

use crate::tree::{Rules, Shape, Stop, TreeWalk};
use crate::{Contents, Oracle};

/// The work that formulas and keys may take for one walk, in about nanoseconds, and their memory.
const MAX_WORK: u64 = 5_000_000_000;
const MAX_BYTES: u64 = 512 << 20;
const DESCRIPTION: &str = "formulas or a table of keys, whose limit is 512 MiB and 5e9 steps";
/// Up to this many bits, a number of words is passed sooner than a table is built.
const SHORT_SKIP_BITS: u64 = 12;

/// The sizes of the keyed subtrees that were met.
#[derive(Debug, Default)]
pub(crate) struct KeyedSizes {
    by_shape: FxHashMap<Shape, BigUint>,
    bytes: u64,
}

pub(crate) struct Shortcuts<'a> {
    pub(crate) walk: &'a mut TreeWalk,
    pub(crate) sizes: &'a mut KeyedSizes,
    pub(crate) alphabet: usize,
    pub(crate) length: usize,
    pub(crate) uses_formulas: bool,
    /// Someone waits for a jump, so its formulas get a part of the time.
    pub(crate) is_jump: bool,
}

impl Shortcuts<'_> {
    /// Adds the next words to `total`, up to a subtree that has neither a formula nor a key.
    pub(crate) fn measure(&mut self, total: &mut BigUint) -> Result<Reach> {
        while !self.is_exhausted() {
            let stop = self.advance(|size| {
                *total += size;
                true
            })?;
            let lowest = std::mem::replace(&mut self.walk.path.lowest, usize::MAX);
            let open = &mut self.walk.counting.open;
            while let Some((_, shape, before)) = open.pop_if(|(depth, ..)| *depth > lowest) {
                let size = &*total - before;
                self.sizes.bytes += 200 + size_of_val(&shape.0[..]) as u64 + size.bits() / 8;
                self.sizes.by_shape.insert(shape, size);
            }
            match stop {
                None => return Ok(Reach::Done),
                Some(Stop::Word) => *total += 1_u8,
                Some(Stop::Nothing | Stop::Children) => {}
                Some(Stop::Subtree) => {
                    if let Some(size) = self.by_formula() {
                        *total += size;
                    } else if let Some(shape) = self.shape() {
                        let Some(size) = self.sizes.by_shape.get(&shape) else {
                            let depth = self.walk.path.depth();
                            self.walk.counting.open.push((depth, shape, total.clone()));
                            continue;
                        };
                        *total += size;
                    } else {
                        return Ok(self.leave_to_passing());
                    }
                    self.walk.path.pass();
                }
            }
        }
        Ok(self.give_up())
    }

    /// Drops as many of the next `words` as formulas and keys reach, and takes them off that number.
    pub(crate) fn skip(&mut self, words: &mut BigUint) -> Result<Reach> {
        while *words != BigUint::ZERO {
            if self.is_exhausted() {
                return Ok(self.give_up());
            }
            let size =
                match self.advance(|size| (size < *words).then(|| *words -= size).is_some())? {
                    None => return Ok(Reach::Done),
                    Some(Stop::Word) => {
                        *words -= 1_u8;
                        continue;
                    }
                    Some(Stop::Nothing | Stop::Children) => continue,
                    Some(Stop::Subtree) => match self.by_formula() {
                        None if words.bits() <= SHORT_SKIP_BITS => {
                            self.walk.path.offer_again();
                            break;
                        }
                        None if self.shape().is_none() => return Ok(self.leave_to_passing()),
                        None => self.subtree_by_keys()?,
                        size => size,
                    },
                };
            if let Some(size) = size.filter(|size| size <= words) {
                *words -= size;
                self.walk.path.pass();
            }
        }
        self.walk.counting.has_shortcuts = false;
        Ok(Reach::NoShortcut)
    }

    /// The next stop. On the way, `takes` may have the size of many trees together, and drop them.
    fn advance(&mut self, mut takes: impl FnMut(BigUint) -> bool) -> Result<Option<Stop>> {
        loop {
            if let Some(stop) = self.walk.advance_in_path(false)? {
                return Ok(Some(stop));
            }
            let Rules { oracle, shard, .. } = self.walk.rules.clone();
            let (is_whole, mut failure) = (self.uses_formulas && shard.is_none(), None);
            let has_path = self.walk.next_path_past(&mut |start| {
                let words = (is_whole && failure.is_none())
                    .then(|| oracle.words_with_root(start, self.length));
                let words = words
                    .flatten()
                    .and_then(|words| words.map_err(|error| failure = Some(error)).ok());
                words.is_some_and(&mut takes)
            });
            if !failure.map_or(has_path, Err)? {
                return Ok(None);
            }
        }
    }

    /// The size of the subtree in hand, if keys give all of it.
    fn subtree_by_keys(&mut self) -> Result<Option<BigUint>> {
        let (mut subtree, mut size) =
            (self.walk.over(self.walk.path.clone_subtree()), BigUint::ZERO);
        subtree.counting.work = self.walk.counting.work;
        let reach =
            Shortcuts { walk: &mut subtree, sizes: self.sizes, ..*self }.measure(&mut size)?;
        self.walk.counting.work = subtree.counting.work;
        Ok((reach == Reach::Done).then_some(size))
    }

    fn by_formula(&mut self) -> Option<BigUint> {
        let (node, state) = self.walk.path.node();
        if let Some(size) = self.walk.rules.oracle.size(node, state) {
            return Some(size);
        }
        let root = Some(node).filter(|node| node.suffix().is_empty())?;
        let content = self.uses_formulas.then(|| Contents::of_word(root.word(), self.alphabet))?;
        let size = self.walk.rules.oracle.formula(&content)?;
        let work = 1000 + (20 + size.bits() / 16) * content.length() as u64;
        self.walk.counting.work += if self.is_jump { 5 * work } else { work };
        Some(size)
    }

    fn shape(&mut self) -> Option<Shape> {
        let (node, state) = self.walk.path.node();
        let key = self.walk.rules.oracle.key(node, state)?;
        let runs = node.runs().map(|(letter, run)| (letter, run.len() as u32)).collect();
        self.walk.counting.work += 150 + node.word().len() as u64 / 4;
        Some((runs, key))
    }

    fn is_exhausted(&self) -> bool {
        self.walk.counting.work > MAX_WORK || self.sizes.bytes > MAX_BYTES
    }

    fn leave_to_passing(&mut self) -> Reach {
        self.walk.path.offer_again();
        self.walk.counting.has_shortcuts = true;
        Reach::NoShortcut
    }

    fn give_up(&mut self) -> Reach {
        self.walk.counting.open.clear();
        self.walk.counting.has_shortcuts = false;
        Reach::PastLimit(DESCRIPTION.to_owned())
    }
}
