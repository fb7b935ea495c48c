//! One type for any borrowed oracle, so that each check is compiled once and not for each oracle.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use bubble_core::{
    BigUint, Count, CountInParts, CountRequest, Heads, Key, Node, Oracle, Result, Sieve, Sizes,
    Word,
};

/// Unlike an `AnyOracle`, it asks for no `Send` and no `'static`.
#[derive(Clone)]
pub(crate) struct Opaque<'a>(Rc<dyn Language<'a> + 'a>);

pub(crate) type State<'a> = Rc<dyn Place<'a> + 'a>;

/// The methods of [`Oracle`] that take no state.
trait Language<'a> {
    fn root(self: Rc<Self>, root: Node<'_>) -> Option<State<'a>>;
    fn may_begin(&self, head: u128) -> bool;
    fn is_filtered(&self) -> bool;
    fn formula(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<u128>>;
    fn row(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<Vec<u128>>>;
    fn begin_sizes(&self, length: usize) -> bool;
    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>>;
    fn check_length(&self, length: usize) -> Result<()>;
    fn contains(&self, word: &Word) -> Result<bool>;
}

/// A state with its oracle.
pub(crate) trait Place<'a> {
    fn children(&self, node: Node<'_>) -> usize;
    fn descend(&self, child: Node<'_>) -> State<'a>;
    fn key(&self, node: Node<'_>) -> Option<Key>;
    fn block(&self, node: Node<'_>, heads: &mut Heads) -> bool;
    fn sift(&self, node: Node<'_>, sieve: &mut Sieve<'_>) -> bool;
    fn keeps(&self, node: Node<'_>) -> bool;
    fn size(&self, node: Node<'_>) -> BigUint;
}

struct Typed<'a, O: Oracle> {
    oracle: &'a O,
    /// Those last asked for. A check works on one length at a time.
    sizes: RefCell<Option<Sizes<'a, O::State>>>,
}

impl<'a> Opaque<'a> {
    pub(crate) fn new<O: Oracle>(oracle: &'a O) -> Self {
        Self(Rc::new(Typed { oracle, sizes: RefCell::new(None) }))
    }
}

impl<'a, O: Oracle> Language<'a> for Typed<'a, O> {
    fn root(self: Rc<Self>, root: Node<'_>) -> Option<State<'a>> {
        let state = self.oracle.root(root)?;
        Some(Rc::new((self, state)))
    }

    fn may_begin(&self, head: u128) -> bool {
        self.oracle.may_begin(head)
    }

    fn is_filtered(&self) -> bool {
        self.oracle.is_filtered()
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

    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>> {
        self.oracle.count_in_parts(request)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.oracle.check_length(length)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        self.oracle.contains(word)
    }
}

impl<'a, O: Oracle> Place<'a> for (Rc<Typed<'a, O>>, O::State) {
    fn children(&self, node: Node<'_>) -> usize {
        self.0.oracle.children(node, &self.1)
    }

    fn descend(&self, child: Node<'_>) -> State<'a> {
        Rc::new((Rc::clone(&self.0), self.0.oracle.descend(child, &self.1)))
    }

    fn key(&self, node: Node<'_>) -> Option<Key> {
        self.0.oracle.key(node, &self.1)
    }

    fn block(&self, node: Node<'_>, heads: &mut Heads) -> bool {
        self.0.oracle.block(node, &self.1, heads)
    }

    fn sift(&self, node: Node<'_>, sieve: &mut Sieve<'_>) -> bool {
        self.0.oracle.sift(node, &self.1, sieve)
    }

    fn keeps(&self, node: Node<'_>) -> bool {
        self.0.oracle.keeps(node, &self.1)
    }

    fn size(&self, node: Node<'_>) -> BigUint {
        self.0.sizes.borrow_mut().as_mut().map(|sizes| sizes(node, &self.1)).unwrap_or_default()
    }
}

impl<'a> Oracle for Opaque<'a> {
    type State = State<'a>;

    fn root(&self, root: Node<'_>) -> Option<State<'a>> {
        Rc::clone(&self.0).root(root)
    }

    fn children(&self, node: Node<'_>, state: &State<'a>) -> usize {
        state.children(node)
    }

    fn descend(&self, child: Node<'_>, parent: &State<'a>) -> State<'a> {
        parent.descend(child)
    }

    fn key(&self, node: Node<'_>, state: &State<'a>) -> Option<Key> {
        state.key(node)
    }

    fn block(&self, node: Node<'_>, state: &State<'a>, heads: &mut Heads) -> bool {
        state.block(node, heads)
    }

    fn sift(&self, node: Node<'_>, state: &State<'a>, sieve: &mut Sieve<'_>) -> bool {
        state.sift(node, sieve)
    }

    fn may_begin(&self, head: u128) -> bool {
        self.0.may_begin(head)
    }

    fn is_filtered(&self) -> bool {
        self.0.is_filtered()
    }

    fn keeps(&self, node: Node<'_>, state: &State<'a>) -> bool {
        state.keeps(node)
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

    fn sizes(&self, length: usize) -> Option<Sizes<'_, State<'a>>> {
        self.0
            .begin_sizes(length)
            .then(|| Box::new(|node: Node<'_>, state: &State<'a>| state.size(node)) as _)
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
}
