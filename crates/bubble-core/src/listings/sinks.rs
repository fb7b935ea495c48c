//! The receivers behind a listing's visitors.

use std::ops::ControlFlow::{self, Break, Continue};

use fearless_simd::{Level, dispatch};

use crate::oracles::{Picked, room, widen};
use crate::traversal::Sink;
use crate::words::{Block, HEAD_LETTERS, InstructionSet, WideBlock, Word, leading_ones};

/// What a visitor may return: `()` to see every word, a [`ControlFlow`] to stop early, or a
/// [`Result`] to fail. The visit returns the value that stopped it, else the one that goes on.
pub trait Flow: sealed::Sealed {}

pub(crate) mod sealed {
    use std::ops::ControlFlow;

    pub trait Sealed: Sized {
        fn proceed() -> Self;

        fn stops(&self) -> bool;

        #[inline(always)]
        fn into_control(self) -> ControlFlow<Self> {
            if self.stops() { ControlFlow::Break(self) } else { ControlFlow::Continue(()) }
        }

        #[inline]
        fn from_control(control: ControlFlow<Self>) -> Self {
            control.break_value().unwrap_or_else(Self::proceed)
        }
    }
}

/// Whether a visitor's value stops the visit.
#[inline(always)]
pub fn into_control<R: Flow>(flow: R) -> ControlFlow<R> {
    flow.into_control()
}

/// The value that a visit returns.
#[inline]
pub fn from_control<R: Flow>(control: ControlFlow<R>) -> R {
    R::from_control(control)
}

impl Flow for () {}
impl<B> Flow for ControlFlow<B> {}
impl<E> Flow for Result<(), E> {}

impl sealed::Sealed for () {
    #[inline(always)]
    fn proceed() {}

    #[inline(always)]
    fn stops(&self) -> bool {
        false
    }
}

impl<B> sealed::Sealed for ControlFlow<B> {
    #[inline(always)]
    fn proceed() -> Self {
        Continue(())
    }

    #[inline(always)]
    fn stops(&self) -> bool {
        self.is_break()
    }
}

impl<E> sealed::Sealed for Result<(), E> {
    #[inline(always)]
    fn proceed() -> Self {
        Ok(())
    }

    #[inline(always)]
    fn stops(&self) -> bool {
        self.is_err()
    }
}

/// Hands every word on as part of a block.
pub(crate) struct EachBlock<F>(pub(crate) F);

impl<B, F: FnMut(Block<'_>) -> ControlFlow<B>> Sink for EachBlock<F> {
    type Break = B;

    #[inline(always)]
    fn word(&mut self, word: &Word) -> ControlFlow<B> {
        Block::with_single(word, &mut self.0)
    }

    #[inline(always)]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<B> {
        self.0(block)
    }
}

/// Hands every word on as part of a wide block.
pub(crate) struct EachWide<F> {
    consume: F,
    widener: Widener,
}

impl<F> EachWide<F> {
    pub(crate) fn new<B>(instruction_set: InstructionSet, consume: F) -> Self
    where
        F: FnMut(WideBlock<'_>) -> ControlFlow<B>,
    {
        Self { consume, widener: Widener::new(instruction_set) }
    }
}

impl<B, F: FnMut(WideBlock<'_>) -> ControlFlow<B>> Sink for EachWide<F> {
    type Break = B;

    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<B> {
        WideBlock::of_word(word, &mut self.consume)
    }

    fn block(&mut self, block: Block<'_>) -> ControlFlow<B> {
        (self.consume)(self.widener.widen(block))
    }

    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<B> {
        (self.consume)(block)
    }
}

/// Turns blocks of 16 letters into wide ones.
#[derive(Clone, Debug)]
pub(crate) struct Widener {
    level: Level,
    limbs: Vec<u64>,
}

impl Widener {
    pub(crate) fn new(instruction_set: InstructionSet) -> Self {
        Self { level: instruction_set.level(), limbs: Vec::new() }
    }

    pub(crate) fn widen<'a>(&'a mut self, block: Block<'a>) -> WideBlock<'a> {
        let (heads, shared) = (block.heads(), block.first_limb(0));
        let limbs = room(&mut self.limbs, heads.len());
        widen(self.level, heads, shared, 0, limbs);
        WideBlock::new(block.template(), 0..HEAD_LETTERS.min(block.template().len()), [limbs, &[]])
    }
}

/// Folds word by word. The loop over a block is compiled for each instruction set.
pub(crate) struct Fold<A, F> {
    /// Absent only while `step` has it, and after a `Break`.
    accumulator: Option<A>,
    step: F,
    level: Level,
    scratch: Word,
}

impl<A, F> Fold<A, F> {
    pub(crate) fn new<B>(instruction_set: InstructionSet, initial: A, step: F) -> Self
    where
        F: FnMut(A, &Word) -> ControlFlow<B, A>,
    {
        let level = instruction_set.level();
        Self { accumulator: Some(initial), step, level, scratch: Word::default() }
    }

    /// The result of a fold that never broke.
    pub(crate) fn finish(self) -> A {
        self.accumulator.expect("only a break takes the accumulator for good")
    }
}

impl<A, B, F: FnMut(A, &Word) -> ControlFlow<B, A>> Sink for Fold<A, F> {
    type Break = B;

    #[inline(always)]
    fn word(&mut self, word: &Word) -> ControlFlow<B> {
        if let Some(accumulator) = self.accumulator.take() {
            self.accumulator = Some((self.step)(accumulator, word)?);
        }
        Continue(())
    }

    #[inline(always)]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<B> {
        let Self { step, scratch, .. } = self;
        if let Some(accumulator) = self.accumulator.take() {
            match dispatch!(self.level, _ => block.try_fold(scratch, accumulator, step)) {
                Continue(accumulator) => self.accumulator = Some(accumulator),
                Break(value) => return Break(value),
            }
        }
        Continue(())
    }

    #[inline]
    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<B> {
        let Self { step, scratch, .. } = self;
        if let Some(accumulator) = self.accumulator.take() {
            self.accumulator = Some(match block.template().len() {
                ..=64 => dispatch!(self.level, _ => block.try_fold_short(accumulator, step))?,
                _ => block.try_fold(scratch, accumulator, step)?,
            });
        }
        Continue(())
    }
}

/// A [`Fold`] with nothing to carry, so that a lone word costs no bookkeeping.
pub(crate) struct Visit<F>(pub(crate) Fold<(), F>);

impl<B, F: FnMut((), &Word) -> ControlFlow<B>> Sink for Visit<F> {
    type Break = B;

    #[inline(always)]
    fn word(&mut self, word: &Word) -> ControlFlow<B> {
        (self.0.step)((), word)
    }

    #[inline(always)]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<B> {
        self.0.block(block)
    }

    #[inline(always)]
    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<B> {
        self.0.wide(block)
    }
}

/// Complements the words on their way to another sink.
pub(crate) struct Dual<'a> {
    sink: &'a mut dyn Sink<Break = ()>,
    word: Word,
    heads: Vec<u16>,
    planes: [Vec<u64>; 2],
}

impl<'a> Dual<'a> {
    pub(crate) fn new(sink: &'a mut dyn Sink<Break = ()>) -> Self {
        Self { sink, word: Word::default(), heads: Vec::new(), planes: Default::default() }
    }

    fn load(&mut self, word: &Word) {
        self.word.clone_from(word);
        self.word.invert();
    }
}

impl Sink for Dual<'_> {
    type Break = ();

    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        self.load(word);
        self.sink.word(&self.word)
    }

    fn block(&mut self, block: Block<'_>) -> ControlFlow<()> {
        self.load(block.template());
        let letters = (leading_ones(self.word.len()) >> 48) as u16;
        self.heads.clear();
        self.heads.extend(block.heads().iter().map(|head| head ^ letters));
        self.sink.block(Block::new(&self.word, &self.heads))
    }

    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<()> {
        self.load(block.template());
        for (limb, (own, plane)) in
            (block.letters().start / 64..).zip(self.planes.iter_mut().zip(block.planes()))
        {
            let letters = leading_ones(self.word.len().saturating_sub(64 * limb));
            own.clear();
            own.extend(plane.iter().map(|limb| limb ^ letters));
        }
        self.sink.wide(WideBlock::new(
            &self.word,
            block.letters(),
            [&self.planes[0], &self.planes[1]],
        ))
    }

    fn picked(&mut self, picked: Picked<'_>) -> ControlFlow<()> {
        self.load(picked.template);
        let mut picked: Picked<'_> = picked;
        picked.template = &self.word;
        self.sink.picked(picked)
    }
}
