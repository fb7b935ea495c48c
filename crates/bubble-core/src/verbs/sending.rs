//! Sending a listing's words to a sink or a buffer, on the caller's thread.

use std::ops::ControlFlow::{self, Break, Continue};

use super::cursor::{BlocksOf, Cursor, Tables};
use super::seam::{Pause, Source};
use crate::forms::{Buffer, Form, Reading, Sink, Words};
use crate::words::Result;

impl<S: Source> Cursor<S> {
    /// [`send`] in the language's own letters.
    pub(crate) fn send_own<Z>(
        &mut self,
        source: &S,
        tables: &mut Tables<BlocksOf<S>, Z>,
        sink: &mut dyn Sink<S::Word>,
    ) -> Result<ControlFlow<()>> {
        loop {
            match self.run(source, tables, sink)? {
                Pause::End => return Ok(Continue(())),
                Pause::Stretch => {}
                Pause::Sink => return Ok(Break(())),
            }
        }
    }
}

/// Sends the words that `cursor` has left, as they come out, until `sink` breaks.
///
/// # Errors
/// A faulty oracle's, those of [`check_limit`](super::check_limit), or that the job is cancelled.
pub fn send<S: Source, Z>(
    source: &S,
    cursor: &mut Cursor<S>,
    tables: &mut Tables<BlocksOf<S>, Z>,
    sink: &mut dyn Sink<S::Word>,
) -> Result<ControlFlow<()>> {
    let mut send = |sink: &mut dyn Sink<S::Word>| cursor.send_own(source, tables, sink);
    match source.options().dual {
        true => S::Word::with_opposites(source.alphabet(), sink, send),
        false => send(sink),
    }
}

/// Appends whole blocks to `buffer` until it has gained `words` or they run out, and counts them.
///
/// # Errors
/// As for [`send`].
pub fn fill<S: Source, Z>(
    source: &S,
    cursor: &mut Cursor<S>,
    tables: &mut Tables<BlocksOf<S>, Z>,
    buffer: &mut impl Buffer<S::Word>,
    words: usize,
) -> Result<usize> {
    let mut sink = Until::new(buffer, words);
    send(source, cursor, tables, &mut sink).map(|_| sink.filled)
}

/// Breaks once a buffer has gained so many words.
pub(crate) struct Until<'a, B> {
    buffer: &'a mut B,
    reading: Reading,
    wanted: usize,
    filled: usize,
}

impl<'a, B> Until<'a, B> {
    pub(crate) fn new<F: Form>(buffer: &'a mut B, wanted: usize) -> Self
    where
        B: Buffer<F>,
    {
        Self { reading: buffer.reading(), buffer, wanted, filled: 0 }
    }

    #[inline]
    fn note(&mut self, words: usize) -> ControlFlow<()> {
        self.filled += words;
        if self.filled < self.wanted { Continue(()) } else { Break(()) }
    }
}

impl<F: Form, B: Buffer<F>> Sink<F> for Until<'_, B> {
    fn word(&mut self, word: &F) -> ControlFlow<()> {
        self.buffer.push_word(word);
        self.note(1)
    }

    fn block(&mut self, block: &mut F::Block<'_>) -> ControlFlow<()> {
        self.buffer.push_block(block, 0..block.len());
        self.note(block.len())
    }

    fn reading(&self) -> Reading {
        self.reading
    }
}
