//! One type for any borrowed oracle, so that each check is compiled once and not for each oracle.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use bubble_core::{BigUint, Count, Node, Oracle, Result, Sizes, forward_oracle};

/// An oracle, or one of its states with it. Unlike an `AnyOracle`, it asks for no `Send` and no
/// `'static`, so a state cannot be cast back to its type, and answers for itself instead.
#[derive(Clone)]
pub(crate) struct Opaque<'a>(Rc<dyn Hidden<'a> + 'a>);

trait Hidden<'a> {
    forward_oracle!(declare());
    fn root(&self, root: Node<'_>) -> Option<Opaque<'a>>;
    fn descend(&self, child: Node<'_>) -> Opaque<'a>;
    fn formula(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<u128>>;
    fn row(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<Vec<u128>>>;
    fn begin_sizes(&self, length: usize) -> bool;
    fn size(&self, node: Node<'_>) -> BigUint;
}

struct Typed<'a, O: Oracle> {
    oracle: &'a O,
    state: Option<O::State>,
    /// Those last asked for. A check works on one length at a time.
    sizes: Rc<RefCell<Option<Sizes<'a, O::State>>>>,
}

impl<'a> Opaque<'a> {
    pub(crate) fn new<O: Oracle>(oracle: &'a O) -> Self {
        Self(Rc::new(Typed { oracle, state: None, sizes: Rc::default() }))
    }
}

impl<'a, O: Oracle> Typed<'a, O> {
    fn state(&self) -> &O::State {
        self.state.as_ref().expect("only a state is asked about a node")
    }

    fn with_state(&self, state: O::State) -> Opaque<'a> {
        Opaque(Rc::new(Self { state: Some(state), sizes: Rc::clone(&self.sizes), ..*self }))
    }
}

impl<'a, O: Oracle> Hidden<'a> for Typed<'a, O> {
    forward_oracle!((), |this| this.oracle, |this, ()| (this.oracle, this.state()));

    fn root(&self, root: Node<'_>) -> Option<Opaque<'a>> {
        self.oracle.root(root).map(|state| self.with_state(state))
    }

    fn descend(&self, child: Node<'_>) -> Opaque<'a> {
        self.with_state(self.oracle.descend(child, self.state()))
    }

    fn formula(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<u128>> {
        self.oracle.formula(length, weights)
    }

    fn row(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<Vec<u128>>> {
        self.oracle.formula_by_weight(length, weights)
    }

    fn begin_sizes(&self, length: usize) -> bool {
        self.sizes.replace(self.oracle.sizes(length));
        self.sizes.borrow().is_some()
    }

    fn size(&self, node: Node<'_>) -> BigUint {
        self.sizes.borrow_mut().as_mut().map(|sizes| sizes(node, self.state())).unwrap_or_default()
    }
}

impl Oracle for Opaque<'_> {
    type State = Self;

    forward_oracle!(Self, |this| this.0, |_, state| (&state.0, &()));

    fn root(&self, root: Node<'_>) -> Option<Self> {
        self.0.root(root)
    }

    fn descend(&self, child: Node<'_>, parent: &Self) -> Self {
        parent.0.descend(child)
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

    fn sizes(&self, length: usize) -> Option<Sizes<'_, Self>> {
        let size = |node: Node<'_>, state: &Self| state.0.size(node);
        self.0.begin_sizes(length).then(|| Box::new(size) as _)
    }
}
