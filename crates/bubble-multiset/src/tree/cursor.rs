//! A place in a listing: a path in one tree, and the trees to come.

use bubble_core::Result;
use bubble_core::internal::Watch;

use super::roots::Roots;
use super::{Path, Rules, Stop};
use crate::Contents;
use crate::contents::rough_arrangements;
use crate::node::root_of;

#[derive(Clone, Debug)]
pub(crate) struct Cursor {
    pub(crate) rules: Rules,
    pub(crate) path: Path,
    roots: Option<Roots>,
    /// The word that the cursor ends before.
    end: Option<Vec<u8>>,
    watch: Watch,
}

/// Some consecutive pieces of a listing, for a thread or as a part of a count.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    cursor: Cursor,
    pieces: u64,
    limit: f64,
}

impl Cursor {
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
        Ok(Self { rules, path, roots: Some(roots), end: None, watch })
    }

    /// A cursor with the same rules, over `path` alone.
    pub(crate) fn over(&self, path: Path) -> Self {
        Self { rules: self.rules.clone(), path, roots: None, end: None, watch: self.watch.clone() }
    }

    /// Only the words before a listed one that is still to come.
    pub(crate) fn until(self, word: Vec<u8>) -> Self {
        Self { end: Some(word), ..self }
    }

    /// The end, as the start of a cursor that runs the other way.
    pub(crate) fn turned(&self, contents: &Contents) -> Option<Result<Self>> {
        let mut rules = self.rules.clone();
        rules.direction.reversed ^= true;
        Some(Self::new(rules, contents, Some(self.end.as_ref()?), self.watch.clone()))
    }

    /// Whether the subtree in hand holds the cursor's end, and so cannot be taken whole.
    fn is_above_end(&self) -> bool {
        let node = self.path.node().0;
        self.end.as_ref().is_some_and(|end| {
            end.ends_with(node.suffix()) && root_of(&end[..node.prefix_len]) == node.prefix()
        })
    }

    /// Begins the next tree; `false` at the end of the listing.
    pub(crate) fn next_tree(&mut self) -> bool {
        let root = self.roots.as_mut().and_then(|roots| roots.next(&self.rules));
        root.map(|root| self.path = Path::of_root(&self.rules, root)).is_some()
    }

    #[inline]
    pub(crate) fn advance(&mut self) -> Result<Option<Stop>> {
        loop {
            self.watch.check()?;
            let stop = self.path.advance(&self.rules)?;
            match stop {
                None if self.next_tree() => {}
                Some(Stop::Subtree) if self.end.is_some() && self.is_above_end() => {}
                Some(Stop::Word) if self.end.as_ref() == Some(&self.path.word) => {
                    *self = self.over(Path::default());
                }
                _ => return Ok(stop),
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

    /// Cuts off a stretch of about `limit` arrangements, and gives their number.
    pub(crate) fn cut(&mut self, limit: f64) -> Result<Option<(Stretch, f64)>> {
        let (mut stretch, mut bound) =
            (Stretch { cursor: self.clone(), pieces: 0, limit: limit.max(1.0) }, 0.0);
        while bound < 0.75 * stretch.limit
            && let Some((stop, size)) = self.next_piece(stretch.limit)?
        {
            if stop == Stop::Subtree {
                self.path.pass();
            }
            (stretch.pieces, bound) = (stretch.pieces + 1, bound + size);
        }
        Ok((stretch.pieces > 0).then_some((stretch, bound)))
    }
}

impl Iterator for Stretch {
    type Item = Result<Cursor>;

    fn next(&mut self) -> Option<Result<Cursor>> {
        self.pieces = self.pieces.checked_sub(1)?;
        let piece = self.cursor.next_piece(self.limit).transpose()?;
        Some(piece.map(|(stop, _)| {
            let path = self.cursor.path.detach(stop);
            self.cursor.over(path)
        }))
    }
}
