//! One type for every oracle, whose walks still run in the oracle's own compiled code.

use std::any::Any;
use std::fmt;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::blocks::BlockSource;
use crate::forms::{Reading, Sink};
use crate::forward_oracle;
use crate::oracles::{Erased, Frame, Oracle, Sieve, Sizes};
use crate::traversal::Path;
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
pub struct AnyOracle(Arc<dyn DynOracle>);

/// A state whose type is chosen at run time, as that of an [`AnyOracle`] is.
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

    /// The state.
    ///
    /// # Panics
    /// If it is no `S`.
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
            None => Self(Arc::new(Typed(oracle))),
        }
    }
}

/// The methods of [`Oracle`], without generics.
trait DynOracle: Send + Sync {
    forward_oracle!(declare AnyState);
    fn root(&self, root: Node<'_>) -> Option<AnyState>;
    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState;
    fn formula(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<BigUint>>;
    fn row(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<Vec<BigUint>>>;
    fn sizes(&self, length: usize) -> Option<Sizes<'_, AnyState>>;

    /// Walks what is left of `frame`, and gives the frames that are left when `sink` breaks.
    fn walk(
        &self,
        word: &Word,
        frame: Frame<&AnyState>,
        blocks: &mut BlockSource,
        sink: &mut dyn Sink<Word>,
    ) -> Result<ControlFlow<Vec<Frame<()>>>>;
}

struct Typed<O>(O);

impl<O: Oracle<State: Send + Sync + 'static> + Send + Sync> DynOracle for Typed<O> {
    forward_oracle!(@but_sift AnyState, |this| this.0, |this, state| (&this.0, state.get()));

    /// Sifting by a key walks a subtree, which is quicker with states that are not boxed.
    fn sift(&self, node: Node<'_>, state: &AnyState, sieve: &mut Sieve<'_>) -> bool {
        sieve.apply(&self.0, node, state.get())
    }

    fn root(&self, root: Node<'_>) -> Option<AnyState> {
        self.0.root(root).map(AnyState::new)
    }

    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
        AnyState::new(self.0.descend(child, parent.get()))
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

    fn walk(
        &self,
        word: &Word,
        frame: Frame<&AnyState>,
        blocks: &mut BlockSource,
        sink: &mut dyn Sink<Word>,
    ) -> Result<ControlFlow<Vec<Frame<()>>>> {
        let frames = vec![frame.with_state(frame.state.get::<O::State>().clone())];
        let mut path = Path { word: word.clone(), frames };
        let flow = path.walk(&self.0, blocks, sink)?;
        Ok(flow.map_break(|()| path.frames.iter().map(|frame| frame.with_state(())).collect()))
    }
}

impl Oracle for AnyOracle {
    type State = AnyState;

    forward_oracle!(AnyState, |this| this.0, |this, state| (&this.0, state));

    fn root(&self, root: Node<'_>) -> Option<AnyState> {
        self.0.root(root)
    }

    #[inline]
    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
        self.0.descend(child, parent)
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(self.0.formula(length, weights)?.and_then(|count| count.convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        let row = self.0.row(length, weights)?;
        Some(row.and_then(|row| row.into_iter().map(|count| count.convert()).collect()))
    }

    fn sizes(&self, length: usize) -> Option<Sizes<'_, AnyState>> {
        self.0.sizes(length)
    }

    #[inline(always)]
    fn erased<'a>(&'a self, state: &'a AnyState) -> Option<Erased<'a>> {
        Some(Erased { oracle: self, state })
    }
}

/// [`Path::walk`], which for an [`AnyOracle`] runs in the code of the oracle inside. When that breaks,
/// `path` is still [behind](Path::catch_up) by the frames that are given.
#[inline(never)]
pub(crate) fn walk_erased<O: Oracle>(
    oracle: &O,
    path: &mut Path<O::State>,
    blocks: &mut BlockSource,
    sink: &mut dyn Sink<Word>,
) -> Result<ControlFlow<Vec<Frame<()>>>> {
    while let Some(frame) = path.frames.last() {
        // A walk that pauses often is quicker node by node than by catching up each time.
        let erased = oracle.erased(&frame.state).filter(|_| sink.reading() != Reading::Pausing);
        let Some((any, state)) = erased.and_then(|Erased { oracle, state }| {
            Some((oracle.downcast_ref::<AnyOracle>()?, state.downcast_ref()?))
        }) else {
            return Ok(path.walk(oracle, blocks, sink)?.map_break(|()| Vec::new()));
        };
        if let Break(left) = any.0.walk(&path.word, frame.with_state(state), blocks, sink)? {
            return Ok(Break(left));
        }
        path.leave();
    }
    Ok(Continue(()))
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
