//! Filling batches on many threads.

use std::ops::ControlFlow::{self, Break, Continue};

use bubble_core::internal::{BatchLimits, Hand, from_control, into_control, together};
use bubble_core::{Batching, Flow, Order, Result};

use super::{Piece, Stream};
use crate::tree::Stretch;
use crate::{Listing, Rows};

/// By default, a batch stays in a core's own cache.
const BATCH_BYTES: usize = 256 << 10;

struct Filler {
    rows: Rows,
    /// A piece that must be cut.
    spill: Rows,
    limits: BatchLimits,
    /// How many more words are wanted.
    allowed: u64,
}

type Empty<'a> = dyn FnMut(&mut Rows) -> ControlFlow<()> + 'a;

impl Filler {
    /// Adds the words of `stream`, and calls `empty` whenever the batch is full.
    fn fill(&mut self, stream: &mut Stream, empty: &mut Empty<'_>) -> Result<ControlFlow<()>> {
        while self.allowed > 0
            && let Some(piece) = stream.next()?
        {
            if self.push(piece, empty).is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    #[inline]
    fn push(&mut self, piece: Piece<'_>, empty: &mut Empty<'_>) -> ControlFlow<()> {
        let Self { rows, spill, limits: BatchLimits { words: capacity, is_loose, .. }, .. } = self;
        let wanted = self.allowed.min(piece.len() as u64) as usize;
        self.allowed -= wanted as u64;
        if *is_loose && rows.len() + wanted > *capacity {
            empty(rows)?;
        }
        if rows.len() + wanted <= *capacity {
            rows.push(piece);
            rows.truncate(rows.len() + wanted - piece.len());
            return Continue(());
        }
        spill.truncate(0);
        spill.push(piece);
        let mut left = 0..wanted;
        while !left.is_empty() {
            if rows.len() == *capacity {
                empty(rows)?;
            }
            let end = left.end.min(left.start + *capacity - rows.len());
            rows.extend(spill, std::mem::replace(&mut left.start, end)..end);
        }
        Continue(())
    }
}

impl Listing {
    /// Fills batches with the words on several threads, and shows them to `consume` one at a time, in
    /// the listing's order. This is the quickest way to get words into memory.
    ///
    /// ```
    /// use bubble_multiset::{Batching, Necklaces, Oracle, Rows};
    ///
    /// let (listing, mut text) = (Necklaces.words(&[2, 1, 1, 0])?, Vec::<u8>::new());
    /// listing.visit_batches(Batching::default(), || Rows::lines(b"ACGT"), |batch| text.extend(batch.as_bytes()))?;
    /// assert_eq!(text, b"GACA\nGAAC\nGCAA\n");
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn visit_batches<R: Flow + Send>(
        &self,
        batching: Batching,
        new_batch: impl Fn() -> Rows,
        mut consume: impl FnMut(&Rows) -> R + Send,
    ) -> Result<R> {
        let mut flow = Continue(());
        self.fill_batches(batching.limits(), new_batch().fitted(self), &mut |rows| {
            if !rows.is_empty() {
                flow = into_control(consume(rows));
                rows.truncate(0);
            }
            if flow.is_break() { Break(()) } else { Continue(()) }
        })?;
        Ok(from_control(flow))
    }

    fn fill_batches(
        &self,
        mut limits: BatchLimits,
        rows: Rows,
        empty: &mut (dyn FnMut(&mut Rows) -> ControlFlow<()> + Send),
    ) -> Result<()> {
        if limits.is_loose {
            limits.words = limits.words.min(BATCH_BYTES / (self.word_length() + 1));
        }
        let new_filler =
            || Filler { rows: rows.clone(), spill: rows.clone(), limits, allowed: limits.allowed };
        if limits.threads == 1 || self.order == Order::Lex {
            let mut filler = new_filler();
            if filler.fill(&mut Stream::new(self)?, empty)?.is_continue() {
                let _ = empty(&mut filler.rows);
            }
            return Ok(());
        }
        let work = |hand: &Hand<'_, Stretch, Rows>| {
            let (mut filler, mut stream) = (new_filler(), Stream::unsorted(self)?);
            while let Some(stretch) = hand.take()? {
                filler.allowed = u64::MAX;
                for piece in stretch {
                    stream.cursor = piece?;
                    if filler.fill(&mut stream, &mut |rows| hand.pass(rows))?.is_break() {
                        return Ok(());
                    }
                }
                if hand.finish(&mut filler.rows, u64::MAX - filler.allowed).is_break() {
                    break;
                }
            }
            Ok(())
        };
        let mut cursor = self.cursor()?;
        together(limits, &mut |limit| cursor.cut(limit), &|| rows.clone(), empty, &work)
    }
}
