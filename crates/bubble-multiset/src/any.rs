//! One type for every oracle. The traversal asks it once for each block, so it is compiled only once.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use bubble_core::{AnyReader, AnyState, BigUint, Key, Result};

use crate::{Contents, Node, Oracle, Sieve};

/// An oracle whose type is chosen at run time. Clones share it.
#[derive(Clone)]
pub struct AnyOracle(Arc<dyn Oracle<State = AnyState>>);

struct Typed<O>(O);

pub(crate) struct WithReader<F>(pub(crate) AnyOracle, pub(crate) F);

impl AnyOracle {
    /// Erases the type of `oracle`.
    pub fn new(oracle: impl Oracle) -> Self {
        match (&oracle as &dyn Any).downcast_ref::<Self>() {
            Some(erased) => erased.clone(),
            None => Self(Arc::new(Typed(oracle))),
        }
    }
}

/// An oracle that passes all but `reader` on to its first field, with states that `$wrap` and `$unwrap` convert.
macro_rules! forward {
    ($wrap:path, $unwrap:path) => {
        type State = AnyState;

        fn root(&self, root: Node<'_>) -> Option<AnyState> {
            self.0.root(root).map($wrap)
        }

        fn children(&self, node: Node<'_>, letter: u8, state: &AnyState) -> usize {
            self.0.children(node, letter, $unwrap(state))
        }

        fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
            $wrap(self.0.descend(child, $unwrap(parent)))
        }

        fn key(&self, node: Node<'_>, state: &AnyState) -> Option<Key> {
            self.0.key(node, $unwrap(state))
        }

        fn sift(&self, node: Node<'_>, state: &AnyState, sieve: &mut Sieve<'_>) -> bool {
            self.0.sift(node, $unwrap(state), sieve)
        }

        fn sifts_shorter_prefixes(&self) -> bool {
            self.0.sifts_shorter_prefixes()
        }

        fn may_begin(&self, pattern: &[u8]) -> bool {
            self.0.may_begin(pattern)
        }

        fn may_have_root(&self, start: &[u8], length: usize) -> bool {
            self.0.may_have_root(start, length)
        }

        fn is_filtered(&self) -> bool {
            self.0.is_filtered()
        }

        fn keeps(&self, node: Node<'_>, state: &AnyState) -> bool {
            self.0.keeps(node, $unwrap(state))
        }

        fn may_keep(&self, node: Node<'_>, state: &AnyState) -> bool {
            self.0.may_keep(node, $unwrap(state))
        }

        fn barren_children(&self, node: Node<'_>, letter: u8, state: &AnyState) -> usize {
            self.0.barren_children(node, letter, $unwrap(state))
        }

        fn rare_words(&self, node: Node<'_>, state: &AnyState, words: &mut Vec<u8>) -> bool {
            self.0.rare_words(node, $unwrap(state), words)
        }

        fn size(&self, node: Node<'_>, state: &AnyState) -> Option<BigUint> {
            self.0.size(node, $unwrap(state))
        }

        fn words_with_root(&self, start: &[u8], length: usize) -> Option<Result<BigUint>> {
            self.0.words_with_root(start, length)
        }

        fn check_contents(&self, contents: &Contents) -> Result<()> {
            self.0.check_contents(contents)
        }

        fn check_root(&self, root: Node<'_>) -> Result<()> {
            self.0.check_root(root)
        }

        fn holds_all(&self) -> bool {
            self.0.holds_all()
        }

        fn formula(&self, contents: &Contents) -> Option<BigUint> {
            self.0.formula(contents)
        }

        fn contains(&self, word: &[u8]) -> bool {
            self.0.contains(word)
        }
    };
}

impl<O: Oracle> Oracle for Typed<O> {
    forward!(AnyState::new, AnyState::get);

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.0.reader(length)
    }
}

impl Oracle for AnyOracle {
    forward!(std::convert::identity, std::convert::identity);

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.0.reader(length)
    }
}

impl<F: Fn(usize) -> Option<AnyReader> + Send + Sync + 'static> Oracle for WithReader<F> {
    forward!(std::convert::identity, std::convert::identity);

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.1(length)
    }
}

impl fmt::Debug for AnyOracle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyOracle").finish_non_exhaustive()
    }
}
