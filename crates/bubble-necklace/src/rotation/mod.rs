//! What necklaces, Lyndon words and prenecklaces share.
//!
//! A word `w` is at least its rotation that starts with the suffix `v` exactly when `w^∞ >= v^∞`.
//! So of all rotations that start in a node's suffix, only the one with the largest `v^∞` matters,
//! whatever the letters before it. For prenecklaces, `v` is followed by 0s instead.

mod block;
mod formula;
mod least;
mod ranks;
mod reader;
mod rule;
mod sift;

pub(crate) use formula::{by_weight, count, count_by_weight, total};
pub(crate) use ranks::Rings;
pub(crate) use reader::reader;
pub(crate) use rule::{Rival, Rule};
pub(crate) use sift::{first_letters, later_runs, may_begin};

/// The methods of `Oracle` that follow from a [`Rule`].
macro_rules! traverse_by {
    ($rule:expr) => {
        type State = $crate::rotation::Rival;

        #[inline(always)]
        fn children(&self, node: Node<'_>, rival: &Self::State) -> usize {
            $rule.children(node, rival)
        }

        #[inline(always)]
        fn descend(&self, child: Node<'_>, rival: &Self::State) -> Self::State {
            $rule.descend(child, rival)
        }

        #[inline(always)]
        fn block(&self, node: Node<'_>, rival: &Self::State, heads: &mut Heads) -> bool {
            $rule.block(node, rival, heads)
        }

        fn sift(
            &self,
            node: Node<'_>,
            rival: &Self::State,
            sieve: &mut bubble_core::Sieve<'_>,
        ) -> bool {
            $rule.sift(node, rival, sieve);
            true
        }

        fn chain(&self, node: Node<'_>, rival: &Self::State) -> Option<usize> {
            Some($rule.chain(node, rival))
        }

        fn reader(&self, _: usize) -> Option<bubble_core::AnyReader> {
            Some($crate::rotation::reader($rule))
        }

        fn may_begin(&self, head: u128) -> bool {
            $crate::rotation::may_begin(head)
        }
    };
}
pub(crate) use traverse_by;
