//! Turning words into batches on many threads, and consuming the batches in order.

use std::num::NonZeroUsize;
use std::ops::ControlFlow::{self, Break, Continue};
use std::thread;

use super::cursor::{Cursor, Tables};
use super::flow::{Flow, Outcome};
use super::seam::Source;
use super::sending::send;
use super::workers::{MAX_THREADS, Worker, run_workers};
use crate::forms::{Buffer, Form, Reading, Sink, Words};
use crate::words::Result;

const DEFAULT_WORDS: usize = 1 << 15;

/// The options of [`Listing::visit_batches`](crate::Listing::visit_batches). By default: all cores, up
/// to 32,768 words, no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Batching {
    threads: Option<NonZeroUsize>,
    words: Option<usize>,
    limit: Option<u64>,
}

impl Batching {
    /// Uses this many threads, at most 32; 0 means all cores.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Puts at most this many words in a batch, and at least one.
    #[must_use]
    pub fn batch_size(self, words: usize) -> Self {
        Self { words: Some(words.max(1)), ..self }
    }

    /// Stops after this many words. The run then uses one thread.
    #[must_use]
    pub fn limit(self, words: u64) -> Self {
        Self { limit: Some(words), ..self }
    }

    fn thread_count(self) -> usize {
        let threads = self.threads.or_else(|| thread::available_parallelism().ok());
        threads.filter(|_| self.limit.is_none()).map_or(1, |threads| threads.get().min(MAX_THREADS))
    }

    fn capacity<F: Form>(self, buffer: &impl Buffer<F>) -> usize {
        self.words.unwrap_or_else(|| buffer.preferred_words().clamp(1, DEFAULT_WORDS))
    }
}

/// A buffer with the number of words in it.
struct Batch<B> {
    buffer: B,
    words: usize,
}

type Empty<'a, B> = dyn FnMut(&mut Batch<B>) -> ControlFlow<()> + 'a;

/// Fills a batch, and has it emptied whenever it is full.
struct Filler<'a, B> {
    batch: Batch<B>,
    empty: &'a mut Empty<'a, B>,
    capacity: usize,
    /// Whether a batch ends early rather than cut a block, as it may unless the user chose its size.
    keeps_blocks_whole: bool,
    /// How many more words are wanted.
    allowed: u64,
    reading: Reading,
}

impl<'a, B> Filler<'a, B> {
    fn new<F: Form>(mut buffer: B, batching: Batching, empty: &'a mut Empty<'a, B>) -> Self
    where
        B: Buffer<F>,
    {
        Self {
            capacity: batching.capacity(&buffer),
            keeps_blocks_whole: batching.words.is_none(),
            allowed: batching.limit.unwrap_or(u64::MAX),
            reading: buffer.reading(),
            batch: Batch { buffer, words: 0 },
            empty,
        }
    }

    #[inline]
    fn note(&mut self, words: usize) -> ControlFlow<()> {
        self.batch.words += words;
        self.allowed -= words as u64;
        if self.batch.words == self.capacity || self.allowed == 0 {
            (self.empty)(&mut self.batch)?;
        }
        if self.allowed == 0 { Break(()) } else { Continue(()) }
    }
}

impl<F: Form, B: Buffer<F>> Sink<F> for Filler<'_, B> {
    fn word(&mut self, word: &F) -> ControlFlow<()> {
        self.batch.buffer.push_word(word);
        self.note(1)
    }

    fn block(&mut self, block: &mut F::Block<'_>) -> ControlFlow<()> {
        let (mut start, len) = (0, block.len());
        if self.keeps_blocks_whole && self.batch.words > 0 && self.batch.words + len > self.capacity
        {
            (self.empty)(&mut self.batch)?;
        }
        while start < len {
            let room = self.allowed.min((self.capacity - self.batch.words) as u64) as usize;
            let words = room.min(len - start);
            self.batch.buffer.push_block(block, start..start + words);
            start += words;
            self.note(words)?;
        }
        Continue(())
    }

    fn reading(&self) -> Reading {
        self.reading
    }
}

/// Fills buffers with the words on several threads, and shows them to `consume` one at a time, in the
/// listing's order. That must leave each empty.
///
/// # Errors
/// As for [`send`].
pub fn visit_batches<S, B, R>(
    source: &S,
    batching: Batching,
    new_buffer: impl Fn() -> B + Sync,
    mut consume: impl FnMut(&mut B) -> R + Send,
) -> Result<R>
where
    S: Source<Walk: Send> + Sync,
    B: Buffer<S::Word> + Send,
    R: Flow + Send,
{
    let mut outcome = Outcome::new();
    let mut empty = |batch: &mut Batch<B>| match std::mem::take(&mut batch.words) {
        0 => Continue(()),
        _ => outcome.note(consume(&mut batch.buffer)),
    };
    fill_batches(source, batching, &new_buffer, &mut empty)?;
    Ok(outcome.finish())
}

fn fill_batches<S: Source<Walk: Send> + Sync, B: Buffer<S::Word> + Send>(
    source: &S,
    batching: Batching,
    new_buffer: &(dyn Fn() -> B + Sync),
    empty: &mut (dyn FnMut(&mut Batch<B>) -> ControlFlow<()> + Send),
) -> Result<()> {
    let (mut cursor, threads) = (Cursor::new(source)?, batching.thread_count());
    if threads == 1 {
        let mut filler = Filler::new(new_buffer(), batching, empty);
        let mut tables = Tables::<_>::default();
        if filler.allowed > 0 && send(source, &mut cursor, &mut tables, &mut filler)?.is_continue()
        {
            let _ = (filler.empty)(&mut filler.batch);
        }
        return Ok(());
    }
    let work = |worker: &Worker<'_, Cursor<S>, Batch<B>>| {
        let mut pass_on = |batch: &mut _| worker.pass_on(batch);
        let mut filler = Filler::new(new_buffer(), batching, &mut pass_on);
        let mut tables = Tables::<_>::default();
        while let Some(mut task) = worker.next_task()? {
            filler.allowed = u64::MAX;
            if send(source, &mut task, &mut tables, &mut filler)?.is_break()
                || worker.finish_task(&mut filler.batch, u64::MAX - filler.allowed).is_break()
            {
                break;
            }
        }
        Ok(())
    };
    let new_batch = || Batch { buffer: new_buffer(), words: 0 };
    let (capacity, mut cut) = (batching.capacity(&new_buffer()), |size| cursor.cut(source, size));
    run_workers(threads, capacity, &mut cut, &new_batch, empty, &work)
}
