//! A place in a listing: a path in one tree, and the trees to come.

use bubble_core::verbs::{SharedTables, Watch};
use bubble_core::{BigUint, Key, Result};

use super::path::{Path, Rules, Stop};
use super::roots::Roots;
use crate::Contents;
use crate::contents::rough_arrangements;
use crate::node::root_of;

/// All that the size of a subtree depends on: each letter of its prefix with its count, and its key.
pub(crate) type Shape = (Vec<(u8, u32)>, Key);

/// The walk of the multisets' trees.
#[derive(Clone, Debug)]
pub struct TreeWalk {
    pub(crate) rules: Rules,
    pub(crate) path: Path,
    later: Later,
    watch: Watch,
    pub(crate) tables: SharedTables,
    pub(crate) counting: Counting,
}

/// Where the paths after the one in hand come from.
#[derive(Clone, Debug)]
enum Later {
    Nothing,
    Trees(Roots),
    /// So many more pieces of another walk, each a word or a subtree of at most `limit` arrangements.
    Pieces {
        of: Box<TreeWalk>,
        left: u64,
        limit: f64,
        /// Whether the other walk's path is [without its states](Path::forget_states).
        lacks_states: bool,
    },
}

/// What a count or a skip has to remember while words are passed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Counting {
    /// Whether the walk stands at the start of its listing.
    pub(crate) is_at_start: bool,
    /// The keyed subtrees that it is within, with their depths and the total before each.
    pub(crate) open: Vec<(usize, Shape, BigUint)>,
    /// The work of formulas and keys so far, in about nanoseconds.
    pub(crate) work: u64,
    /// Whether formulas and keys still serve, so that passing ends where one of them does.
    pub(crate) has_shortcuts: bool,
}

impl TreeWalk {
    pub(crate) fn new(
        rules: Rules,
        contents: &Contents,
        after: Option<&[u8]>,
        watch: Watch,
    ) -> Result<Self> {
        let (mut roots, mut path) = (Roots::new(contents), Path::default());
        if let Some(word) = after {
            path = Path::after(&rules, word)?;
            roots.resume(root_of(word));
        }
        let (tables, counting) = Default::default();
        Ok(Self { rules, path, later: Later::Trees(roots), watch, tables, counting })
    }

    /// A walk with the same rules, over `path` alone.
    pub(crate) fn over(&self, path: Path) -> Self {
        let (rules, watch) = (self.rules.clone(), self.watch.clone());
        Self {
            rules,
            path,
            later: Later::Nothing,
            watch,
            tables: self.tables.clone(),
            counting: Counting::default(),
        }
    }

    /// Begins the next path, which may be empty; `false` at the end of the listing.
    pub(crate) fn next_path(&mut self) -> Result<bool> {
        self.next_path_past(&mut |_| false)
    }

    /// The same past the trees whose roots begin with something that `takes` has dealt with.
    pub(crate) fn next_path_past(&mut self, takes: &mut dyn FnMut(&[u8]) -> bool) -> Result<bool> {
        let path = match &mut self.later {
            Later::Nothing | Later::Pieces { left: 0, .. } => None,
            Later::Trees(roots) => roots
                .next(&self.rules, takes)
                .map(|root| Path::of_root(&self.rules, root))
                .transpose()?,
            Later::Pieces { of, left, limit, lacks_states } => {
                if std::mem::take(lacks_states) {
                    of.path.restore_states(&self.rules.oracle)?;
                }
                *left -= 1;
                of.next_piece(*limit)?.map(|(stop, _)| of.path.detach(stop))
            }
        };
        Ok(path.map(|path| self.path = path).is_some())
    }

    /// The next stop of the path in hand.
    #[inline]
    pub(crate) fn advance_in_path(&mut self, joins_children: bool) -> Result<Option<Stop>> {
        self.watch.check()?;
        self.path.advance_with(&self.rules, joins_children)
    }

    /// The next stop of any path.
    pub(crate) fn advance(&mut self) -> Result<Option<Stop>> {
        loop {
            match self.advance_in_path(false)? {
                None if self.next_path()? => {}
                stop => return Ok(stop),
            }
        }
    }

    /// The next word, or the next subtree of at most `limit` arrangements, with their number.
    fn next_piece(&mut self, limit: f64) -> Result<Option<(Stop, f64)>> {
        while let Some(stop) = self.advance()? {
            let size = if stop == Stop::Subtree {
                rough_arrangements(self.path.node().0.prefix())
            } else {
                1.0
            };
            if size <= limit {
                return Ok(Some((stop, size)));
            }
        }
        Ok(None)
    }

    /// The same pieces of a whole listing, to be kept for later. A state may hold the automaton of its
    /// content, and those of a thousand parts would fill the memory.
    pub(crate) fn without_states(mut self) -> Self {
        if let Later::Pieces { of, lacks_states, .. } = &mut self.later {
            of.path.forget_states();
            *lacks_states = true;
        }
        self
    }

    /// Cuts off pieces of about `limit` arrangements together, and gives their number.
    pub(crate) fn cut_pieces(&mut self, limit: f64) -> Result<Option<(Self, f64)>> {
        let (start, limit) = (Box::new(self.clone()), limit.max(1.0));
        let (mut pieces, mut bound) = (0, 0.0);
        while bound < 0.75 * limit
            && let Some((stop, size)) = self.next_piece(limit)?
        {
            if stop == Stop::Subtree {
                self.path.pass();
            }
            (pieces, bound) = (pieces + 1, bound + size);
        }
        let later = Later::Pieces { of: start, left: pieces, limit, lacks_states: false };
        Ok((pieces > 0).then(|| (Self { later, ..self.over(Path::default()) }, bound)))
    }
}
