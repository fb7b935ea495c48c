//! Intersections, unions, negations and filters.

use bubble_core::{AnyReader, AnyState, BigUint, Key, Result};

use crate::{AnyOracle, Contents, Node, Oracle, Sieve};

pub(crate) struct Intersection(pub(crate) [AnyOracle; 2]);
pub(crate) struct Union(pub(crate) [AnyOracle; 2]);
pub(crate) struct Negation(pub(crate) AnyOracle);
pub(crate) struct Filtered<F>(pub(crate) AnyOracle, pub(crate) F);

/// An operand's state, for as long as the walk is within its tree.
type Side = Option<AnyState>;

fn descend_side(oracle: &AnyOracle, child: Node<'_>, side: &Side) -> Side {
    let (state, shift, parent) = (side.as_ref()?, child.shift()?, child.parent()?);
    let places = oracle.children(Node::new(&parent), parent[shift.from], state);
    (shift.to - shift.from <= places).then(|| oracle.descend(child, state))
}

fn keeps_side(oracle: &AnyOracle, node: Node<'_>, side: &Side) -> bool {
    side.as_ref().is_some_and(|state| oracle.keeps(node, state))
}

/// Strikes the words of one operand, and gives them.
fn take_side(
    oracle: &AnyOracle,
    node: Node<'_>,
    side: &Side,
    sieve: &mut Sieve<'_>,
) -> Option<Vec<u64>> {
    side.as_ref().map_or(Some(Vec::new()), |state| sieve.take(|own| oracle.sift(node, state, own)))
}

/// The methods in which all of these operands have a say.
macro_rules! ask_each {
    (|$this:ident| $operands:expr) => {
        fn sifts_shorter_prefixes(&self) -> bool {
            let $this = self;
            $operands.into_iter().all(|oracle| oracle.sifts_shorter_prefixes())
        }

        fn check_contents(&self, contents: &Contents) -> Result<()> {
            let $this = self;
            $operands.into_iter().try_for_each(|oracle| oracle.check_contents(contents))
        }

        fn check_root(&self, root: Node<'_>) -> Result<()> {
            let $this = self;
            $operands.into_iter().try_for_each(|oracle| oracle.check_root(root))
        }
    };
}

impl Oracle for Intersection {
    type State = [AnyState; 2];

    ask_each!(|this| &this.0);

    fn root(&self, root: Node<'_>) -> Option<Self::State> {
        Some([self.0[0].root(root)?, self.0[1].root(root)?])
    }

    fn children(&self, node: Node<'_>, letter: u8, [left, right]: &Self::State) -> usize {
        self.0[0].children(node, letter, left).min(self.0[1].children(node, letter, right))
    }

    fn descend(&self, child: Node<'_>, parent: &Self::State) -> Self::State {
        [0, 1].map(|side| self.0[side].descend(child, &parent[side]))
    }

    fn key(&self, node: Node<'_>, [left, right]: &Self::State) -> Option<Key> {
        Some(self.0[0].key(node, left)?.joined(&self.0[1].key(node, right)?))
    }

    fn sift(&self, node: Node<'_>, state: &Self::State, sieve: &mut Sieve<'_>) -> bool {
        self.0.iter().zip(state).all(|(oracle, state)| oracle.sift(node, state, sieve))
    }

    fn may_begin(&self, pattern: &[u8]) -> bool {
        self.0.iter().all(|oracle| oracle.may_begin(pattern))
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        self.0.iter().all(|oracle| oracle.may_have_root(start, length))
    }

    fn is_filtered(&self) -> bool {
        self.0.iter().any(AnyOracle::is_filtered)
    }

    fn keeps(&self, node: Node<'_>, state: &Self::State) -> bool {
        self.0.iter().zip(state).all(|(oracle, state)| oracle.keeps(node, state))
    }

    fn may_keep(&self, node: Node<'_>, state: &Self::State) -> bool {
        self.0.iter().zip(state).all(|(oracle, state)| oracle.may_keep(node, state))
    }

    fn barren_children(&self, node: Node<'_>, letter: u8, [left, right]: &Self::State) -> usize {
        self.0[0]
            .barren_children(node, letter, left)
            .max(self.0[1].barren_children(node, letter, right))
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        Some(self.0[0].reader(length)?.intersection(self.0[1].reader(length)?))
    }

    fn contains(&self, word: &[u8]) -> bool {
        self.0.iter().all(|oracle| oracle.contains(word))
    }
}

impl Oracle for Union {
    type State = [Side; 2];

    ask_each!(|this| &this.0);

    fn root(&self, root: Node<'_>) -> Option<Self::State> {
        Some(self.0.each_ref().map(|oracle| oracle.root(root)))
            .filter(|sides| sides.iter().any(Side::is_some))
    }

    fn children(&self, node: Node<'_>, letter: u8, state: &Self::State) -> usize {
        let places = |(oracle, side): (&AnyOracle, &Side)| {
            Some(oracle.children(node, letter, side.as_ref()?))
        };
        self.0.iter().zip(state).filter_map(places).max().unwrap_or(0)
    }

    fn descend(&self, child: Node<'_>, parent: &Self::State) -> Self::State {
        [0, 1].map(|side| descend_side(&self.0[side], child, &parent[side]))
    }

    fn sift(&self, node: Node<'_>, state: &Self::State, sieve: &mut Sieve<'_>) -> bool {
        let [Some(left), Some(right)] =
            [0, 1].map(|side| take_side(&self.0[side], node, &state[side], sieve))
        else {
            return false;
        };
        sieve.restore([&left, &right]);
        true
    }

    fn may_begin(&self, pattern: &[u8]) -> bool {
        self.0.iter().any(|oracle| oracle.may_begin(pattern))
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        self.0.iter().any(|oracle| oracle.may_have_root(start, length))
    }

    fn is_filtered(&self) -> bool {
        self.0.iter().any(AnyOracle::is_filtered)
    }

    fn keeps(&self, node: Node<'_>, state: &Self::State) -> bool {
        self.0.iter().zip(state).any(|(oracle, side)| keeps_side(oracle, node, side))
    }

    fn may_keep(&self, node: Node<'_>, state: &Self::State) -> bool {
        self.0
            .iter()
            .zip(state)
            .any(|(oracle, side)| side.iter().any(|state| oracle.may_keep(node, state)))
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        Some(self.0[0].reader(length)?.union(self.0[1].reader(length)?))
    }

    fn contains(&self, word: &[u8]) -> bool {
        self.0.iter().any(|oracle| oracle.contains(word))
    }
}

impl Oracle for Negation {
    type State = Side;

    ask_each!(|this| [&this.0]);

    fn root(&self, root: Node<'_>) -> Option<Side> {
        (!self.0.holds_all()).then(|| self.0.root(root))
    }

    fn children(&self, node: Node<'_>, letter: u8, _: &Side) -> usize {
        node.places(letter)
    }

    fn descend(&self, child: Node<'_>, parent: &Side) -> Side {
        descend_side(&self.0, child, parent)
    }

    fn sift(&self, node: Node<'_>, state: &Side, sieve: &mut Sieve<'_>) -> bool {
        take_side(&self.0, node, state, sieve).is_some()
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, node: Node<'_>, state: &Side) -> bool {
        !keeps_side(&self.0, node, state)
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        num_traits::CheckedSub::checked_sub(&contents.arrangements(), &self.0.formula(contents)?)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.0.reader(length).map(AnyReader::negation)
    }

    fn contains(&self, word: &[u8]) -> bool {
        !self.0.contains(word)
    }
}

impl<F: Fn(&[u8]) -> bool + Send + Sync + 'static> Oracle for Filtered<F> {
    type State = AnyState;

    ask_each!(|this| [&this.0]);

    fn root(&self, root: Node<'_>) -> Option<AnyState> {
        self.0.root(root)
    }

    fn children(&self, node: Node<'_>, letter: u8, state: &AnyState) -> usize {
        self.0.children(node, letter, state)
    }

    fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
        self.0.descend(child, parent)
    }

    fn sift(&self, node: Node<'_>, state: &AnyState, sieve: &mut Sieve<'_>) -> bool {
        self.0.sift(node, state, sieve).then(|| sieve.retain(&self.1)).is_some()
    }

    fn may_begin(&self, pattern: &[u8]) -> bool {
        self.0.may_begin(pattern)
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        self.0.may_have_root(start, length)
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, node: Node<'_>, state: &AnyState) -> bool {
        self.0.keeps(node, state) && self.1(node.word())
    }

    fn may_keep(&self, node: Node<'_>, state: &AnyState) -> bool {
        self.0.may_keep(node, state)
    }

    fn barren_children(&self, node: Node<'_>, letter: u8, state: &AnyState) -> usize {
        self.0.barren_children(node, letter, state)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.0.reader(length).map(AnyReader::loose)
    }

    fn contains(&self, word: &[u8]) -> bool {
        self.0.contains(word) && self.1(word)
    }
}
