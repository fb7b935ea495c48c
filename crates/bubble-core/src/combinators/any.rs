//! One type for every oracle, whose walks still run in the oracle's own compiled code.

use std::any::Any;
use std::fmt;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::blocks::BlockSource;
use crate::oracles::{CountInParts, CountRequest, Erased, Frame, Heads, Key, Oracle, Sieve, Sizes};
use crate::traversal::{Path, Relay, Sink};
use crate::words::{Count, Node, Result, Word};

/// An oracle whose type is chosen at run time. Clones share it.
///
/// A listing hands each subtree to the wrapped oracle as a whole, so it is as fast as that one's,
/// while the code that uses it is compiled only once.
///
/// ```
/// use bubble_core::{AnyOracle, Oracle, from_children, from_membership};
///
/// let all = AnyOracle::new(from_children(|node| node.zeros()));
/// let reversible = AnyOracle::new(from_membership(|word| *word >= word.reversed()));
/// let counts = [all, reversible].map(|oracle| oracle.words(4)?.count::<u64>());
/// assert_eq!(counts, [Ok(16), Ok(10)]);
/// ```
#[derive(Clone)]
pub struct AnyOracle {
    inner: Arc<dyn DynOracle>,
    is_filtered: bool,
}

/// The state of an [`AnyOracle`].
pub struct AnyState(Box<dyn DynState>);

trait DynState: Any + Send + Sync {
    fn boxed(&self) -> Box<dyn DynState>;
}

impl<S: Clone + Send + Sync + 'static> DynState for S {
    fn boxed(&self) -> Box<dyn DynState> {
        Box::new(self.clone())
    }
}

impl AnyState {
    /// Erases the type of `state`.
    #[inline]
    pub fn new(state: impl Clone + Send + Sync + 'static) -> Self {
        Self(Box::new(state))
    }

    /// The state, which must be an `S`.
    #[inline]
    pub fn get<S: 'static>(&self) -> &S {
        (&*self.0 as &dyn Any).downcast_ref().expect("an oracle sees only its own states")
    }
}

impl AnyOracle {
    /// Erases the type of `oracle`.
    pub fn new<O>(oracle: O) -> Self
    where
        O: Oracle<State: Send + Sync + 'static> + Send + Sync + 'static,
    {
        match (&oracle as &dyn Any).downcast_ref::<Self>() {
            Some(erased) => erased.clone(),
            None => Self { is_filtered: oracle.is_filtered(), inner: Arc::new(Typed(oracle)) },
        }
    }
}

/// The methods of [`Oracle`], without generics.
trait DynOracle: Send + Sync {
    fn root(&self, root: Node<'_>) -> Option<AnyState>;
    fn children(&self, node: Node<'_>, state: &AnyState) -> usize;
    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState;
    fn key(&self, node: Node<'_>, state: &AnyState) -> Option<Key>;
    fn block(&self, node: Node<'_>, state: &AnyState, heads: &mut Heads) -> bool;
    fn sift(&self, node: Node<'_>, state: &AnyState, sieve: &mut Sieve<'_>) -> bool;
    fn may_begin(&self, head: u128) -> bool;
    fn keeps(&self, node: Node<'_>, state: &AnyState) -> bool;
    fn formula(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<BigUint>>;
    fn row(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<Vec<BigUint>>>;
    fn sizes(&self, length: usize) -> Option<Sizes<'_, AnyState>>;
    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>>;
    fn check_length(&self, length: usize) -> Result<()>;
    fn contains(&self, word: &Word) -> Result<bool>;

    /// Walks what is left of `frame`, and gives the frames that are left when `sink` breaks.
    fn walk(
        &self,
        word: &Word,
        frame: Frame<&AnyState>,
        blocks: &mut BlockSource,
        sink: &mut dyn Sink<Break = ()>,
    ) -> Result<ControlFlow<Vec<Frame<()>>>>;
}

struct Typed<O>(O);

impl<O: Oracle<State: Send + Sync + 'static> + Send + Sync> DynOracle for Typed<O> {
    fn root(&self, root: Node<'_>) -> Option<AnyState> {
        self.0.root(root).map(AnyState::new)
    }

    fn children(&self, node: Node<'_>, state: &AnyState) -> usize {
        self.0.children(node, state.get())
    }

    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
        AnyState::new(self.0.descend(child, parent.get()))
    }

    fn key(&self, node: Node<'_>, state: &AnyState) -> Option<Key> {
        self.0.key(node, state.get())
    }

    fn block(&self, node: Node<'_>, state: &AnyState, heads: &mut Heads) -> bool {
        self.0.block(node, state.get(), heads)
    }

    fn sift(&self, node: Node<'_>, state: &AnyState, sieve: &mut Sieve<'_>) -> bool {
        sieve.apply(&self.0, node, state.get())
    }

    fn may_begin(&self, head: u128) -> bool {
        self.0.may_begin(head)
    }

    fn keeps(&self, node: Node<'_>, state: &AnyState) -> bool {
        self.0.keeps(node, state.get())
    }

    fn formula(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<BigUint>> {
        self.0.formula(length, weights)
    }

    fn row(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<Vec<BigUint>>> {
        self.0.formula_by_weight(length, weights)
    }

    fn sizes(&self, length: usize) -> Option<Sizes<'_, AnyState>> {
        let mut sizes = self.0.sizes(length)?;
        Some(Box::new(move |node, state| sizes(node, state.get())))
    }

    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>> {
        self.0.count_in_parts(request)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        self.0.contains(word)
    }

    fn walk(
        &self,
        word: &Word,
        frame: Frame<&AnyState>,
        blocks: &mut BlockSource,
        sink: &mut dyn Sink<Break = ()>,
    ) -> Result<ControlFlow<Vec<Frame<()>>>> {
        let frames = vec![frame.with_state(frame.state.get::<O::State>().clone())];
        let mut path = Path { word: word.clone(), frames };
        let flow = path.walk(&self.0, 0, blocks, sink)?;
        Ok(flow.map_break(|()| path.frames.iter().map(|frame| frame.with_state(())).collect()))
    }
}

impl Oracle for AnyOracle {
    type State = AnyState;

    fn root(&self, root: Node<'_>) -> Option<AnyState> {
        self.inner.root(root)
    }

    #[inline]
    fn children(&self, node: Node<'_>, state: &AnyState) -> usize {
        self.inner.children(node, state)
    }

    #[inline]
    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
        self.inner.descend(child, parent)
    }

    #[inline]
    fn key(&self, node: Node<'_>, state: &AnyState) -> Option<Key> {
        self.inner.key(node, state)
    }

    #[inline]
    fn block(&self, node: Node<'_>, state: &AnyState, heads: &mut Heads) -> bool {
        self.inner.block(node, state, heads)
    }

    #[inline]
    fn sift(&self, node: Node<'_>, state: &AnyState, sieve: &mut Sieve<'_>) -> bool {
        self.inner.sift(node, state, sieve)
    }

    #[inline]
    fn may_begin(&self, head: u128) -> bool {
        self.inner.may_begin(head)
    }

    #[inline]
    fn is_filtered(&self) -> bool {
        self.is_filtered
    }

    #[inline]
    fn keeps(&self, node: Node<'_>, state: &AnyState) -> bool {
        self.inner.keeps(node, state)
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(self.inner.formula(length, weights)?.and_then(|count| count.convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        let row = self.inner.row(length, weights)?;
        Some(row.and_then(|row| row.into_iter().map(|count| count.convert()).collect()))
    }

    fn sizes(&self, length: usize) -> Option<Sizes<'_, AnyState>> {
        self.inner.sizes(length)
    }

    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>> {
        self.inner.count_in_parts(request)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.inner.check_length(length)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        self.inner.contains(word)
    }

    #[inline(always)]
    fn erased<'a>(&'a self, state: &'a AnyState) -> Option<Erased<'a>> {
        Some(Erased { oracle: self, state })
    }
}

/// What becomes of a path when its sink breaks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AtBreak {
    /// It stands at the next word.
    Pause,
    /// It is of no more use, which spares an [`AnyOracle`] a second descent.
    Abandon,
}

/// [`Path::walk`], compiled once for all sinks.
#[inline]
pub(crate) fn walk<O: Oracle, K: Sink>(
    oracle: &O,
    path: &mut Path<O::State>,
    floor: usize,
    blocks: &mut BlockSource,
    sink: &mut K,
) -> Result<ControlFlow<K::Break>> {
    erasing(sink, |sink| walk_until(AtBreak::Pause, oracle, path, floor, blocks, sink))
}

/// Lends `sink` to `send` without its type, and gives back the value with which it broke.
#[inline]
pub(crate) fn erasing<K: Sink>(
    sink: &mut K,
    send: impl FnOnce(&mut dyn Sink<Break = ()>) -> Result<ControlFlow<()>>,
) -> Result<ControlFlow<K::Break>> {
    let mut sink = Stopping { sink, stop: None };
    let _ = send(&mut sink)?;
    Ok(sink.stop.map_or(Continue(()), Break))
}

/// For an [`AnyOracle`], this runs in the code of the oracle inside.
#[inline(never)]
pub(crate) fn walk_until<O: Oracle>(
    at_break: AtBreak,
    oracle: &O,
    path: &mut Path<O::State>,
    floor: usize,
    blocks: &mut BlockSource,
    sink: &mut dyn Sink<Break = ()>,
) -> Result<ControlFlow<()>> {
    while let Some([.., frame]) = path.frames.get(floor..) {
        let Some((any, state)) =
            oracle.erased(&frame.state).and_then(|Erased { oracle, state }| {
                Some((oracle.downcast_ref::<AnyOracle>()?, state.downcast_ref()?))
            })
        else {
            return path.walk(oracle, floor, blocks, sink);
        };
        if let Break(left) = any.inner.walk(&path.word, frame.with_state(state), blocks, sink)? {
            if at_break == AtBreak::Pause {
                path.catch_up(oracle, left)?;
            }
            return Ok(Break(()));
        }
        path.leave();
    }
    Ok(Continue(()))
}

/// Keeps the value with which a sink breaks, so that one walk serves all sinks.
struct Stopping<'a, K: Sink> {
    sink: &'a mut K,
    stop: Option<K::Break>,
}

impl<K: Sink> Relay for Stopping<'_, K> {
    type Inner = K;
    type Break = ();

    #[inline(always)]
    fn relay(&mut self, send: impl FnOnce(&mut K) -> ControlFlow<K::Break>) -> ControlFlow<()> {
        send(self.sink).map_break(|stop| self.stop = Some(stop))
    }
}

impl Clone for AnyState {
    fn clone(&self) -> Self {
        Self((*self.0).boxed())
    }
}

impl fmt::Debug for AnyState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyState").finish_non_exhaustive()
    }
}

impl fmt::Debug for AnyOracle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyOracle").finish_non_exhaustive()
    }
}
