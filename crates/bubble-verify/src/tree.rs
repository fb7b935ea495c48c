//! The check of an oracle's answers node by node, which shows the method to blame.

use bubble_core::{Key, Node, Oracle, Word};
use rustc_hash::FxHashMap;

use crate::Fault;

/// Checks `root`, `children`, `descend` and `key` on the trees of one length.
pub(crate) struct TreeCheck<'a, O, F> {
    oracle: &'a O,
    is_member: F,
    /// A number for each shape of subtree, which is the list of its children's numbers.
    shapes: FxHashMap<Vec<usize>, usize>,
    /// The first node with each number of 1s, number of 0s and key, and its shape.
    keyed: FxHashMap<(usize, usize, Key), (Word, usize)>,
}

impl<'a, O: Oracle, F: Fn(&Word) -> bool> TreeCheck<'a, O, F> {
    pub(crate) fn new(oracle: &'a O, is_member: F) -> Self {
        Self { oracle, is_member, shapes: FxHashMap::default(), keyed: FxHashMap::default() }
    }

    pub(crate) fn check_tree(&mut self, length: usize, weight: usize) -> Result<(), Fault> {
        let root = root(length, weight);
        match (self.oracle.root(Node::new(&root)), (self.is_member)(&root)) {
            (Some(state), true) => self.check_node(&root, &state, None).map(|_| ()),
            (None, false) => Ok(()),
            (_, is_member) => Err(Fault::WrongRoot { root, is_member }),
        }
    }

    /// Gives the number of the subtree's shape. `promiser` is the parent, if its key is empty.
    fn check_node(
        &mut self,
        word: &Word,
        state: &O::State,
        promiser: Option<&Word>,
    ) -> Result<usize, Fault> {
        let node = Node::new(word);
        let children: Vec<_> =
            (1..).map_while(|number| node.child(number)).take_while(&self.is_member).collect();
        if node.child(1).is_some() {
            let (claimed, actual) = (self.oracle.children(node, state), children.len());
            if claimed != actual {
                return Err(Fault::WrongChildren { node: word.clone(), claimed, actual });
            }
        }
        if children.is_empty() {
            return Ok(0);
        }
        let key = self.oracle.key(node, state);
        let has_empty_key = key.as_ref().is_some_and(Key::is_empty);
        if let Some(parent) = promiser.filter(|_| !has_empty_key) {
            return Err(Fault::KeyBelowEmptyKey { node: parent.clone(), child: word.clone() });
        }
        let check_child = |child| {
            let state = self.oracle.descend(Node::new(child), state);
            self.check_node(child, &state, has_empty_key.then_some(word))
        };
        let below = children.iter().map(check_child).collect::<Result<_, _>>()?;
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

pub(crate) fn root(length: usize, weight: usize) -> Word {
    (0..length).map(|index| index < weight).collect()
}
