//! The check of an oracle's answers node by node, which shows the method to blame.

use bubble_core::{BigUint, Key, Node, Oracle, Sizes, Word};
use rustc_hash::FxHashMap;

use crate::Fault;

/// The number of a subtree's shape, and whether its top node is a word.
type Subtree = (usize, bool);

/// Checks `root`, `children`, `descend`, `keeps`, `key` and `sizes` on the trees of one length.
pub(crate) struct TreeCheck<'a, O: Oracle> {
    oracle: &'a O,
    is_member: &'a dyn Fn(&Word) -> bool,
    sizes: Option<Sizes<'a, O::State>>,
    keys: Keys,
}

/// What was found under each key so far.
#[derive(Default)]
struct Keys {
    /// A number for each shape, which is the list of a node's children. A leaf's is 0.
    shapes: FxHashMap<Vec<Subtree>, usize>,
    /// The first node with each number of 1s, number of 0s and key, and its shape.
    keyed: FxHashMap<(usize, usize, Key), (Word, usize)>,
    /// The first node with each number of 1s and the empty key to have a child of each number.
    shared: FxHashMap<(usize, usize), (Word, Subtree)>,
}

impl Keys {
    /// Gives the number of the shape.
    fn check(
        &mut self,
        node: Node<'_>,
        key: Option<Key>,
        below: Vec<Subtree>,
    ) -> Result<usize, Fault> {
        let word = node.word();
        if key.as_ref().is_some_and(Key::is_empty) {
            for (number, &child) in (1..).zip(&below) {
                let entry = self.shared.entry((node.ones(), number));
                let (other, its_child) = entry.or_insert_with(|| (word.clone(), child));
                if *its_child != child {
                    let (node, other) = (other.clone(), word.clone());
                    return Err(Fault::WrongEmptyKey { node, other, number });
                }
            }
        }
        let unused = self.shapes.len() + 1;
        let shape = *self.shapes.entry(below).or_insert(unused);
        if let Some(key) = key {
            let entry = self.keyed.entry((node.ones(), node.zeros(), key));
            let (other, its_shape) = entry.or_insert_with(|| (word.clone(), shape));
            if *its_shape != shape {
                return Err(Fault::WrongKey { node: other.clone(), other: word.clone() });
            }
        }
        Ok(shape)
    }
}

impl<'a, O: Oracle> TreeCheck<'a, O> {
    pub(crate) fn new(oracle: &'a O, is_member: &'a dyn Fn(&Word) -> bool, length: usize) -> Self {
        Self { oracle, is_member, sizes: oracle.sizes(length), keys: Keys::default() }
    }

    /// `members` are all that the tree should hold.
    pub(crate) fn check_tree(&mut self, root: Word, members: &[Word]) -> Result<(), Fault> {
        let state = self.oracle.root(Node::new(&root));
        if self.oracle.is_filtered() {
            members.iter().try_for_each(|word| check_reached(self.oracle, word))?;
        } else if state.is_some() != (self.is_member)(&root) {
            return Err(Fault::WrongRoot { root, is_member: state.is_none() });
        }
        state.map_or(Ok(()), |state| self.check_node(&root, &state, None).map(drop))
    }

    /// Gives the subtree and its number of words. `promiser` is the parent, if its key is empty.
    fn check_node(
        &mut self,
        word: &Word,
        state: &O::State,
        promiser: Option<&Word>,
    ) -> Result<(Subtree, u64), Fault> {
        let (node, is_member) = (Node::new(word), (self.is_member)(word));
        if self.oracle.is_filtered() && self.oracle.keeps(node, state) != is_member {
            return Err(Fault::WrongKeeps { node: word.clone(), is_member });
        }
        let children = self.checked_children(node, state)?;
        let (mut shape, mut words) = (0, u64::from(is_member));
        if !children.is_empty() {
            let key = self.oracle.key(node, state);
            let has_empty_key = key.as_ref().is_some_and(Key::is_empty);
            if let Some(parent) = promiser.filter(|_| !has_empty_key) {
                return Err(Fault::KeyBelowEmptyKey { node: parent.clone(), child: word.clone() });
            }
            let mut below = Vec::with_capacity(children.len());
            for child in &children {
                let state = self.oracle.descend(Node::new(child), state);
                let (subtree, size) =
                    self.check_node(child, &state, has_empty_key.then_some(word))?;
                below.push(subtree);
                words += size;
            }
            shape = self.keys.check(node, key, below)?;
        }
        match self.sizes.as_mut().map(|sizes| sizes(node, state)) {
            Some(claimed) if claimed != BigUint::from(words) => {
                Err(Fault::WrongSize { node: word.clone(), claimed, actual: words.into() })
            }
            _ => Ok(((shape, is_member), words)),
        }
    }

    fn checked_children(&self, node: Node<'_>, state: &O::State) -> Result<Vec<Word>, Fault> {
        let claimed = claimed_children(self.oracle, node, state);
        let all = (1..).map_while(|number| node.child(number));
        let children: Vec<_> = match self.oracle.is_filtered() {
            true => all.take(claimed).collect(),
            false => all.take_while(self.is_member).collect(),
        };
        match children.len() {
            actual if actual == claimed => Ok(children),
            actual => Err(Fault::WrongChildren { node: node.word().clone(), claimed, actual }),
        }
    }
}

/// The oracle is promised nodes that have children in the full tree.
pub(crate) fn claimed_children<O: Oracle>(oracle: &O, node: Node<'_>, state: &O::State) -> usize {
    if node.ones() == 0 || node.zeros() == 0 { 0 } else { oracle.children(node, state) }
}

/// Checks that a filtered oracle's tree leads to `word`.
fn check_reached<O: Oracle>(oracle: &O, word: &Word) -> Result<(), Fault> {
    let mut current = root(word.len(), word.weight());
    let cut_off = |node, is_root| Fault::CutOff { word: word.clone(), node, is_root };
    let Some(mut state) = oracle.root(Node::new(&current)) else {
        return Err(cut_off(current, true));
    };
    for index in (0..word.len()).rev().filter(|&index| word[index]) {
        let node = Node::new(&current);
        let number = index + 1 - node.ones();
        let Some(child) = node.child(number) else { break };
        if number > claimed_children(oracle, node, &state) {
            return Err(cut_off(current, false));
        }
        (state, current) = (oracle.descend(Node::new(&child), &state), child);
    }
    Ok(())
}

pub(crate) fn root(length: usize, weight: usize) -> Word {
    (0..length).map(|index| index < weight).collect()
}
