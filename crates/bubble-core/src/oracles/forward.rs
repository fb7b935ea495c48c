//! Passing the methods of `Oracle` on. A new method needs its place in the trait, and a line here.

/// Implements every method of [`Oracle`](crate::Oracle) by that of another oracle with the same state.
///
/// ```
/// use bubble_core::{AnyOracle, AnyState, Oracle, forward_oracle, from_membership};
///
/// struct Named(&'static str, AnyOracle);
///
/// impl Oracle for Named {
///     type State = AnyState;
///
///     forward_oracle!(|this| this.1);
/// }
///
/// let all = Named("all", AnyOracle::new(from_membership(|_| true)));
/// assert_eq!(all.words(3)?.count::<u64>()?, 8);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// Two more forms serve a trait object that hides an oracle's state. They leave out the methods that
/// make a state or are generic: `root`, `descend`, `sizes` and the formulas.
///
/// - `forward_oracle!(declare STATE)` declares the methods in a trait.
/// - `forward_oracle!(STATE, |this| ORACLE, |this, state| (ORACLE, ITS_STATE))` implements them, with
///   the first closure for those that take no state.
#[macro_export]
macro_rules! forward_oracle {
    (@each $($how:tt)*) => {
        $crate::forward_oracle!(@but_reader $($how)*);
        $crate::forward_oracle!(@one [$($how)*] reader(length: usize) -> Option<$crate::AnyReader>);
    };
    (@but_reader $($how:tt)*) => {
        $crate::forward_oracle!(@others $($how)*);
        $crate::forward_oracle!(@one [$($how)*] sift(node, state, sieve: &mut $crate::Sieve<'_>) -> bool);
    };
    (@but_sift $($how:tt)*) => {
        $crate::forward_oracle!(@others $($how)*);
        $crate::forward_oracle!(@one [$($how)*] reader(length: usize) -> Option<$crate::AnyReader>);
    };
    (@others $($how:tt)*) => {
        $crate::forward_oracle!(@one [$($how)*] children(node, state) -> usize);
        $crate::forward_oracle!(@one [$($how)*] key(node, state) -> Option<$crate::Key>);
        $crate::forward_oracle!(@one [$($how)*] block(node, state, heads: &mut $crate::Heads) -> bool);
        $crate::forward_oracle!(@one [$($how)*] keeps(node, state) -> bool);
        $crate::forward_oracle!(@one [$($how)*] barren_children(node, state) -> usize);
        $crate::forward_oracle!(@one [$($how)*] chain(node, state) -> Option<usize>);
        $crate::forward_oracle!(@one [$($how)*] rare_words(node, state, words: &mut Vec<u128>) -> bool);
        $crate::forward_oracle!(@one [$($how)*] check_root(root: $crate::Node<'_>) -> $crate::Result<()>);
        $crate::forward_oracle!(@one [$($how)*] may_begin(head: u128) -> bool);
        $crate::forward_oracle!(@one [$($how)*] may_keep(head: u128, length: usize) -> bool);
        $crate::forward_oracle!(@one [$($how)*] is_filtered() -> bool);
        $crate::forward_oracle!(@one [$($how)*] formula_steps(length: usize, weights: ::std::ops::RangeInclusive<usize>) -> Option<f64>);
        $crate::forward_oracle!(@one [$($how)*] count_in_parts(request: &$crate::CountRequest) -> Option<$crate::Result<Box<dyn $crate::CountInParts>>>);
        $crate::forward_oracle!(@one [$($how)*] check_length(length: usize) -> $crate::Result<()>);
        $crate::forward_oracle!(@one [$($how)*] contains(word: &$crate::Word) -> $crate::Result<bool>);
    };
    (@one [declare $state:ty] $name:ident(node, state $(, $argument:ident: $type:ty)*) -> $answer:ty) => {
        fn $name(&self, node: $crate::Node<'_>, state: &$state $(, $argument: $type)*) -> $answer;
    };
    (@one [declare $state:ty] $name:ident($($argument:ident: $type:ty),*) -> $answer:ty) => {
        fn $name(&self $(, $argument: $type)*) -> $answer;
    };
    (
        @one [$state:ty, |$_this:ident| $_oracle:expr, |$this:pat_param, $own:pat_param| $pair:expr]
        $name:ident(node, state $(, $argument:ident: $type:ty)*) -> $answer:ty
    ) => {
        #[inline(always)]
        fn $name(&self, node: $crate::Node<'_>, $own: &$state $(, $argument: $type)*) -> $answer {
            let $this = self;
            let (oracle, state) = $pair;
            oracle.$name(node, state $(, $argument)*)
        }
    };
    (
        @one [$state:ty, |$this:ident| $oracle:expr, $($_with_state:tt)*]
        $name:ident($($argument:ident: $type:ty),*) -> $answer:ty
    ) => {
        #[inline(always)]
        fn $name(&self $(, $argument: $type)*) -> $answer {
            let $this = self;
            $oracle.$name($($argument),*)
        }
    };
    (|$this:ident| $oracle:expr) => {
        $crate::forward_oracle!(@typed each |$this| $oracle);
    };
    (@typed $methods:ident |$this:ident| $oracle:expr) => {
        $crate::forward_oracle!(@$methods Self::State, |$this| $oracle, |$this, state| (&$oracle, state));

        #[inline(always)]
        fn root(&self, root: $crate::Node<'_>) -> Option<Self::State> {
            let $this = self;
            $oracle.root(root)
        }

        #[inline(always)]
        fn descend(&self, child: $crate::Node<'_>, parent: &Self::State) -> Self::State {
            let $this = self;
            $oracle.descend(child, parent)
        }

        fn formula<C: $crate::Count>(
            &self,
            length: usize,
            weights: ::std::ops::RangeInclusive<usize>,
        ) -> Option<$crate::Result<C>> {
            let $this = self;
            $oracle.formula(length, weights)
        }

        fn formula_by_weight<C: $crate::Count>(
            &self,
            length: usize,
            weights: ::std::ops::RangeInclusive<usize>,
        ) -> Option<$crate::Result<Vec<C>>> {
            let $this = self;
            $oracle.formula_by_weight(length, weights)
        }

        fn sizes(&self, length: usize) -> Option<$crate::Sizes<'_, Self::State>> {
            let $this = self;
            $oracle.sizes(length)
        }
    };
    (declare $state:ty) => {
        $crate::forward_oracle!(@each declare $state);
    };
    ($state:ty, $($closures:tt)*) => {
        $crate::forward_oracle!(@each $state, $($closures)*);
    };
}
