//! One oracle type for every language, so that each command is compiled once.

use std::ops::RangeInclusive;

use bubble_catalog::{
    All, AtLeast, Avoid, Bounded, Inversions, Knapsack, Reversible, Transpositions,
};
use bubble_core::{Count, Heads, Intersection, Key, Node, Oracle, Result, Union, Word};
use bubble_dyck::{Dyck, Forests, UnitInterval};
use bubble_lyndon::Lyndon;
use bubble_necklace::{Necklaces, Prenecklaces};
use bubble_pnw::PrefixNormal;

use super::Language;

type Both = Intersection<AnyOracle, AnyOracle>;
type Either = Union<AnyOracle, AnyOracle>;

impl Language {
    pub(crate) fn oracle(&self) -> Result<AnyOracle> {
        use AnyOracle as Any;
        Ok(match self {
            Self::PrefixNormal => Any::PrefixNormal(PrefixNormal),
            Self::Necklace => Any::Necklaces(Necklaces),
            Self::Lyndon => Any::Lyndon(Lyndon),
            Self::Prenecklace => Any::Prenecklaces(Prenecklaces),
            Self::Dyck(arity) => Any::Dyck(Dyck::new(*arity)?),
            Self::Forest(trees) => Any::Forests(Forests::new(*trees)),
            Self::UnitInterval => Any::UnitInterval(UnitInterval),
            Self::All => Any::All(All),
            Self::Inversions(most) => Any::Inversions(Inversions::new(*most)),
            Self::Transpositions(most) => Any::Transpositions(Transpositions::new(*most)),
            Self::Avoid(run) => Any::Avoid(Avoid::new(*run)),
            Self::AtLeast(bound) => Any::AtLeast(AtLeast::new(bound.clone())),
            Self::Reversible => Any::Reversible(Reversible),
            Self::Knapsack(capacity, sizes) => {
                Any::Knapsack(Knapsack::new(*capacity, sizes.clone())?)
            }
            Self::Bounded(bounds) => Any::Bounded(Bounded::new(bounds.clone())),
            Self::Intersection(pair) => {
                Any::Both(pair[0].oracle()?.intersection(pair[1].oracle()?).into())
            }
            Self::Union(pair) => Any::Either(pair[0].oracle()?.union(pair[1].oracle()?).into()),
        })
    }
}

/// Declares the two enums, and hands each method on. The `boxed` oracles hold `AnyOracle` again.
macro_rules! any_oracle {
    (plain: $($plain:ident)*; boxed: $($boxed:ident)*) => {
        #[derive(Clone, Debug)]
        pub(crate) enum AnyOracle {
            $($plain($plain),)*
            $($boxed(Box<$boxed>),)*
        }

        #[derive(Clone)]
        pub(crate) enum AnyState {
            $($plain(<$plain as Oracle>::State),)*
            $($boxed(Box<<$boxed as Oracle>::State>),)*
        }

        any_oracle!($($plain)* $($boxed)*);
    };
    ($($name:ident)*) => {
        macro_rules! hand_on {
            ($any:ident, $oracle:ident => $call:expr) => {
                match $any { $(AnyOracle::$name($oracle) => $call,)* }
            };
            ($any:ident, $oracle:ident, $state:ident => $call:expr) => {
                match ($any, $state) {
                    $((AnyOracle::$name($oracle), AnyState::$name($state)) => $call,)*
                    _ => unreachable!("an oracle sees only its own states"),
                }
            };
        }

        #[allow(clippy::useless_conversion, reason = "it boxes the states that need it")]
        impl Oracle for AnyOracle {
            type State = AnyState;

            fn root(&self, root: Node<'_>) -> Option<AnyState> {
                match self {
                    $(Self::$name(oracle) => Some(AnyState::$name(oracle.root(root)?.into())),)*
                }
            }

            #[inline]
            fn children(&self, node: Node<'_>, state: &AnyState) -> usize {
                hand_on!(self, oracle, state => oracle.children(node, state))
            }

            #[inline]
            fn descend(&self, child: Node<'_>, parent: &AnyState) -> AnyState {
                match (self, parent) {
                    $((Self::$name(oracle), AnyState::$name(parent)) => {
                        AnyState::$name(oracle.descend(child, parent).into())
                    })*
                    _ => unreachable!("an oracle sees only its own states"),
                }
            }

            #[inline]
            fn key(&self, node: Node<'_>, state: &AnyState) -> Option<Key> {
                hand_on!(self, oracle, state => oracle.key(node, state))
            }

            #[inline]
            fn block(&self, node: Node<'_>, state: &AnyState, heads: &mut Heads) -> bool {
                hand_on!(self, oracle, state => oracle.block(node, state, heads))
            }

            fn formula<C: Count>(&self, length: usize, weights: RangeInclusive<usize>) -> Option<Result<C>> {
                hand_on!(self, oracle => oracle.formula(length, weights))
            }

            fn formula_by_weight<C: Count>(
                &self,
                length: usize,
                weights: RangeInclusive<usize>,
            ) -> Option<Result<Vec<C>>> {
                hand_on!(self, oracle => oracle.formula_by_weight(length, weights))
            }

            fn check_length(&self, length: usize) -> Result<()> {
                hand_on!(self, oracle => oracle.check_length(length))
            }

            fn contains(&self, word: &Word) -> Result<bool> {
                hand_on!(self, oracle => oracle.contains(word))
            }
        }
    };
}

any_oracle! {
    plain: PrefixNormal Necklaces Lyndon Prenecklaces Dyck Forests UnitInterval All Inversions
        Transpositions Avoid AtLeast Reversible Knapsack Bounded;
    boxed: Both Either
}
