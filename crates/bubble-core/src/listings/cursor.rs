//! A place in a listing, apart from its oracle.

use std::convert::Infallible;
use std::ops::ControlFlow::{self, Break, Continue};

use crate::blocks::{BlockSource, Breadth};
use crate::combinators::{AtBreak, erasing, walk_until};
use crate::listings::{Dual, EachWide, Fold, Held, Sorted};
use crate::oracles::{Oracle, Settings};
use crate::traversal::{Path, Plan, Sink};
use crate::words::{InstructionSet, Order, Result, WideBlock, Word};

/// The words still to come are those held, then the sorted ones or else those of `path` and `plan`.
#[derive(Clone, Debug)]
pub(crate) struct Cursor<S> {
    pub(crate) held: Held,
    pub(crate) sorted: Option<Box<Sorted>>,
    pub(crate) path: Path<S>,
    pub(crate) plan: Plan<S>,
    pub(crate) blocks: BlockSource,
    pub(crate) dual: bool,
    pub(crate) instruction_set: InstructionSet,
}

/// Walks `path` for a sink that wants the words as the user sees them. A break is for good.
#[inline]
pub(crate) fn show<O: Oracle, K: Sink>(
    oracle: &O,
    path: &mut Path<O::State>,
    blocks: &mut BlockSource,
    dual: bool,
    sink: &mut K,
) -> Result<ControlFlow<K::Break>> {
    erasing(sink, |sink| show_erased(AtBreak::Abandon, oracle, path, blocks, dual, sink))
}

fn show_erased<O: Oracle>(
    at_break: AtBreak,
    oracle: &O,
    path: &mut Path<O::State>,
    blocks: &mut BlockSource,
    dual: bool,
    sink: &mut dyn Sink<Break = ()>,
) -> Result<ControlFlow<()>> {
    match dual {
        true => walk_until(at_break, oracle, path, 0, blocks, &mut Dual::new(sink)),
        false => walk_until(at_break, oracle, path, 0, blocks, sink),
    }
}

/// [`show`] with a walk of the sink's own, for a visitor that is worth compiling into it.
#[inline]
pub(crate) fn show_inlined<O: Oracle, K: Sink>(
    oracle: &O,
    path: &mut Path<O::State>,
    blocks: &mut BlockSource,
    dual: bool,
    sink: &mut K,
) -> Result<ControlFlow<K::Break>> {
    if dual || path.frames.last().is_some_and(|frame| oracle.erased(&frame.state).is_some()) {
        show(oracle, path, blocks, dual, sink)
    } else {
        path.walk(oracle, 0, blocks, sink)
    }
}

impl<S: Clone> Cursor<S> {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            held: Held::default(),
            sorted: (settings.order == Order::Lex).then(|| Box::new(Sorted::new(settings))),
            path: Path::empty(),
            plan: Plan::new(settings),
            blocks: BlockSource::new(settings),
            dual: settings.dual,
            instruction_set: settings.instruction_set,
        }
    }

    pub(crate) fn taking(mut self, breadth: Breadth) -> Self {
        self.blocks.restrict(breadth);
        self
    }

    /// Replaces a finished path with the plan's next; `false` at the end of the listing.
    pub(crate) fn refill<O: Oracle<State = S>>(&mut self, oracle: &O) -> Result<bool> {
        if self.path.is_empty()
            && let Some(path) = self.plan.next(oracle)?
        {
            self.path = path;
        }
        Ok(!self.path.is_empty())
    }

    /// Sends the remaining words to `sink`, until it breaks.
    #[inline]
    pub(crate) fn run<O: Oracle<State = S>, K: Sink>(
        mut self,
        oracle: &O,
        sink: &mut K,
    ) -> Result<ControlFlow<K::Break>> {
        erasing(sink, |sink| match self.run_held(oracle, sink)? {
            Continue(()) => self.run_trees(AtBreak::Abandon, oracle, sink),
            stop => Ok(stop),
        })
    }

    /// [`run`](Self::run) by [`show_inlined`].
    #[inline]
    pub(crate) fn run_inlined<O: Oracle<State = S>, K: Sink>(
        mut self,
        oracle: &O,
        sink: &mut K,
    ) -> Result<ControlFlow<K::Break>> {
        let mut flow = erasing(sink, |sink| self.run_held(oracle, sink))?;
        while flow.is_continue() && self.refill(oracle)? {
            flow = show_inlined(oracle, &mut self.path, &mut self.blocks, self.dual, sink)?;
        }
        Ok(flow)
    }

    /// [`run`](Self::run), after whose break the cursor stands at the next word.
    pub(crate) fn run_until_pause<O: Oracle<State = S>>(
        &mut self,
        oracle: &O,
        sink: &mut dyn Sink<Break = ()>,
    ) -> Result<()> {
        if self.run_held(oracle, sink)?.is_continue() {
            let _ = self.run_trees(AtBreak::Pause, oracle, sink)?;
        }
        Ok(())
    }

    /// Sends the words that are held or sorted.
    fn run_held<O: Oracle<State = S>>(
        &mut self,
        oracle: &O,
        sink: &mut dyn Sink<Break = ()>,
    ) -> Result<ControlFlow<()>> {
        let mut flow = Continue(());
        while flow.is_continue() && (self.held.len() > 0 || self.hold_next_sorted(oracle)?) {
            let held = self.held.take(usize::MAX);
            flow = if self.dual { Dual::new(sink).wide(held) } else { sink.wide(held) };
        }
        Ok(flow)
    }

    /// [`run`](Self::run) for a cursor that holds no word and sorts none.
    pub(crate) fn run_trees<O: Oracle<State = S>>(
        &mut self,
        at_break: AtBreak,
        oracle: &O,
        sink: &mut dyn Sink<Break = ()>,
    ) -> Result<ControlFlow<()>> {
        let mut flow = Continue(());
        while flow.is_continue() && self.refill(oracle)? {
            flow =
                show_erased(at_break, oracle, &mut self.path, &mut self.blocks, self.dual, sink)?;
        }
        Ok(flow)
    }

    #[inline]
    pub(crate) fn fold<O: Oracle<State = S>, A>(
        self,
        oracle: &O,
        initial: A,
        mut step: impl FnMut(A, &Word) -> A,
    ) -> Result<A> {
        let step = move |accumulator, word: &Word| Continue(step(accumulator, word));
        let mut sink = Fold::new(self.instruction_set, initial, step);
        let Continue::<Infallible>(()) =
            self.taking(Breadth::Wide).run_inlined(oracle, &mut sink)?;
        Ok(sink.finish())
    }

    pub(crate) fn next<O: Oracle<State = S>>(&mut self, oracle: &O) -> Result<Option<Word>> {
        if self.held.len() == 0 {
            self.hold(oracle, 1)?;
        }
        Ok(self.next_held())
    }

    /// The next of the held words.
    #[inline]
    pub(crate) fn next_held(&mut self) -> Option<Word> {
        let mut word = self.held.take(1).words().next()?;
        if self.dual {
            word.invert();
        }
        Some(word)
    }

    /// Holds the next sorted words, if there are any.
    pub(crate) fn hold_next_sorted<O: Oracle<State = S>>(&mut self, oracle: &O) -> Result<bool> {
        let Some(sorted) = &mut self.sorted else { return Ok(false) };
        sorted.prepare(oracle)?.pop_into(&mut self.held);
        Ok(self.held.len() > 0)
    }

    /// Holds the next block, when no word is held; and more blocks of one limb, up to `wanted` words.
    pub(crate) fn hold<O: Oracle<State = S>>(&mut self, oracle: &O, wanted: usize) -> Result<()> {
        self.hold_next_sorted(oracle)?;
        let wanted = if self.plan.length <= 64 { wanted } else { 1 };
        while self.held.len() == 0 && self.refill(oracle)? {
            let sink: &mut dyn Sink<Break = ()> =
                &mut holding(&mut self.held, wanted, self.instruction_set);
            // An `AnyOracle` that pauses this often is quicker node by node than by descending anew.
            let _ = self.path.walk(oracle, 0, &mut self.blocks, sink)?;
        }
        Ok(())
    }
}

fn holding(
    held: &mut Held,
    wanted: usize,
    instruction_set: InstructionSet,
) -> impl Sink<Break = ()> {
    EachWide::new(instruction_set, move |block: WideBlock<'_>| {
        held.hold(block);
        if held.len() < wanted { Continue(()) } else { Break(()) }
    })
}
