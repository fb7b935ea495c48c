//! The trait that plugs a language into the traversal.

use std::any::Any;
use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::combinators::{Filtered, Intersection, Negation, Union, WithReader};
use crate::listing::Listing;
use crate::oracles::{Heads, Sieve, follow};
use crate::readers::AnyReader;
use crate::words::{Count, CountInParts, CountRequest, Key, Node, Result, Word};

/// What [`Oracle::sizes`] returns: from a node and its state, the number of words in its subtree.
pub type Sizes<'a, S> = Box<dyn FnMut(Node<'_>, &S) -> BigUint + 'a>;

/// An `AnyOracle` and one of its states. No other crate can name it, or so override its method.
#[derive(Debug)]
pub struct Erased<'a> {
    pub(crate) oracle: &'a dyn Any,
    pub(crate) state: &'a dyn Any,
}

/// A bubble language, told as the number of children that each of its nodes keeps.
///
/// The words of one length and weight form a tree (see [`Node`]). A language is a bubble language
/// exactly when it holds the parent and the left siblings of each of its words, so one number for
/// each node describes it. For a start, [`from_machine`](crate::from_machine),
/// [`from_membership`](crate::from_membership) and [`from_children`](crate::from_children) make
/// an oracle of closures.
///
/// Three methods are required. The default of each other one costs only speed. A wrong answer
/// from any gives wrong words, but never undefined behaviour; `bubble_verify::check_oracle` finds
/// the shortest case.
///
/// ```
/// use bubble_core::{Key, Node, Oracle};
///
/// /// Words with at most this many pairs of a 0 before a 1.
/// struct Inversions(usize);
///
/// impl Oracle for Inversions {
///     /// The inversions still allowed.
///     type State = usize;
///
///     fn root(&self, _: Node<'_>) -> Option<usize> {
///         Some(self.0)
///     }
///     fn children(&self, node: Node<'_>, spare: &usize) -> usize {
///         node.zeros().min(*spare)
///     }
///     fn descend(&self, child: Node<'_>, spare: &usize) -> usize {
///         spare - child.zeros()
///     }
///     fn key(&self, _: Node<'_>, spare: &usize) -> Option<Key> {
///         Some(Key::new(*spare as u64))
///     }
/// }
///
/// // The partitions of 0, 1, …, 10.
/// assert_eq!(Inversions(10).words(100)?.weight(50).count::<u64>()?, 139);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub trait Oracle {
    /// What the oracle remembers about a node's suffix.
    type State: Clone;

    /// The state of `root`, a word `1^d 0^(n-d)`, or `None` if it is not in the language.
    /// Either run may be empty.
    fn root(&self, root: Node<'_>) -> Option<Self::State>;

    /// How many of `node`'s children, from the first, are in the language: at most
    /// `node.zeros()`. The node is in the language, and has at least one leading 1 and one 0.
    fn children(&self, node: Node<'_>, state: &Self::State) -> usize;

    /// The state of `child`, which is in the language, from its parent's.
    ///
    /// Its number among its siblings is `child.zeros()`, and the 1 that moved stands at index
    /// `child.suffix_start()`.
    fn descend(&self, child: Node<'_>, parent: &Self::State) -> Self::State;

    /// A promise that, among words of one length and of any weight, nodes with equal
    /// [`ones`](Node::ones), [`zeros`](Node::zeros) and key have subtrees of one shape.
    ///
    /// With few distinct keys, counts, ranks and samples take polynomial time, and listings run
    /// at full speed from a cache of blocks. [`Key::empty`] promises more: that every node below
    /// has the empty key too.
    fn key(&self, node: Node<'_>, state: &Self::State) -> Option<Key> {
        let _ = (node, state);
        None
    }

    /// Lists, in one step, the words below `node` that differ from it only in their first
    /// [`Heads::LETTERS`] letters. Returns `false` to leave them to the plain traversal.
    ///
    /// It is asked only where `1 < node.ones() < Heads::LETTERS <= node.suffix_start()`. `heads` starts
    /// empty, and takes the first letters of those words in the order of [`Heads::all`], without
    /// the node's own.
    fn block(&self, node: Node<'_>, state: &Self::State, heads: &mut Heads) -> bool {
        let _ = (node, state, heads);
        false
    }

    /// Strikes from `sieve` the words below `node` that are not in the language. Returns `false`,
    /// with none struck, to leave them to the key, to [`block`](Self::block) or to the plain
    /// traversal.
    ///
    /// Unlike `block`, it serves every weight, order and combination. The node has at least two
    /// leading 1s, and a child. The words may lie below children that the language lacks.
    fn sift(&self, node: Node<'_>, state: &Self::State, sieve: &mut Sieve<'_>) -> bool {
        let _ = (node, state, sieve);
        false
    }

    /// `false` if no word of the language begins with `head` up to its last 1. A head has 128
    /// letters, the first most significant. Those that pass must form a bubble language.
    ///
    /// Only they become candidates in a [`Sieve`], so `sift` need not test this again, and a block
    /// can reach further.
    fn may_begin(&self, head: u128) -> bool {
        let _ = head;
        true
    }

    /// Whether [`keeps`](Self::keeps) is asked. The words are then only some of the tree's nodes,
    /// so they need not be a bubble language or a Gray code.
    fn is_filtered(&self) -> bool {
        false
    }

    /// Whether a node of a [filtered](Self::is_filtered) oracle's tree is one of its words. Its
    /// children are visited either way.
    ///
    /// Blocks, formulas and sizes hold only the words that are kept, and a key also settles which
    /// nodes below are.
    fn keeps(&self, node: Node<'_>, state: &Self::State) -> bool {
        let _ = (node, state);
        true
    }

    /// `false` if a [filtered](Self::is_filtered) oracle keeps no word of this length that begins with `head`
    /// up to its last 1. Unlike [`may_begin`](Self::may_begin), it says nothing about the words below. Such
    /// heads are no candidates in a [`Sieve`], which makes blocks denser.
    fn may_keep(&self, head: u128, length: usize) -> bool {
        let _ = (head, length);
        true
    }

    /// How many children of a [filtered](Self::is_filtered) oracle's node, from the first, have no word in
    /// their subtrees. It is asked where there are many, to pass over those.
    fn barren_children(&self, node: Node<'_>, state: &Self::State) -> usize {
        let _ = (node, state);
        0
    }

    /// How many words lie below a node `1^s 0 γ` that has a child. Each has that 0 one place further left. In
    /// dense words of more than 128 letters most are in such a chain, and an answer spares a node for each.
    /// A wrong one gives wrong words.
    fn chain(&self, node: Node<'_>, state: &Self::State) -> Option<usize> {
        let _ = (node, state);
        None
    }

    /// For a [filtered](Self::is_filtered) oracle whose words are too rare for a [`Sieve`], and have at most 128
    /// letters: if a node's subtree has up to some thousands, appends them and gives `true`. The first letter is
    /// the most significant. They must be in both cool-lex and co-lex order, so none may lie below another.
    fn rare_words(&self, node: Node<'_>, state: &Self::State, words: &mut Vec<u128>) -> bool {
        let _ = (node, state, words);
        false
    }

    /// The number of words of this length with a weight in `weights`, where the language has a
    /// quicker way than its tree. The range is not empty, and ends at `length` at the latest.
    ///
    /// This is a hook for [`Listing::count`], which is the one to call.
    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let _ = (length, weights);
        None
    }

    /// [`formula`](Self::formula) for each of `weights`. Override it where one pass gives them all.
    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        weights.map(|weight| self.formula(length, weight..=weight)).collect()
    }

    /// About how many steps [`formula`](Self::formula) takes, where that can be long. It is then not
    /// run to [explain](Listing::explain) a count.
    fn formula_steps(&self, length: usize, weights: RangeInclusive<usize>) -> Option<f64> {
        let _ = (length, weights);
        None
    }

    /// A way to the number of words in any node's subtree, the node's own among them, for this
    /// length. Ranks and samples then need no table of keys.
    ///
    /// One jump asks about at most two nodes for each letter: down from the root, and at each node
    /// about its children from the last backwards. So the closure can step from its last answer,
    /// as a [`SteppedBinomial`](crate::SteppedBinomial) does.
    fn sizes(&self, length: usize) -> Option<Sizes<'_, Self::State>> {
        let _ = length;
        None
    }

    /// A [formula](Self::formula) that takes long, cut into parts, so that a front end can show its
    /// progress, save it, and share it out. Planning the parts should be quick.
    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>> {
        let _ = request;
        None
    }

    /// The same language, for words of this length, read from the left. With it,
    /// [`Order::Lex`](crate::Order::Lex) streams; without, that order is sorted in memory.
    fn reader(&self, length: usize) -> Option<AnyReader> {
        let _ = length;
        None
    }

    /// Refuses a length for which the language is not defined. The other methods see only
    /// lengths that passed.
    ///
    /// # Errors
    /// Usually [`Error::WrongLength`](crate::Error::WrongLength).
    fn check_length(&self, length: usize) -> Result<()> {
        let _ = length;
        Ok(())
    }

    /// Refuses the tree of a [`root`](Self::root), before that is asked.
    ///
    /// # Errors
    /// Usually [`Error::TooLarge`](crate::Error::TooLarge), for a table that the tree would need.
    fn check_root(&self, root: Node<'_>) -> Result<()> {
        let _ = root;
        Ok(())
    }

    /// The language's words of one length: the entry to listing, counting, ranking and sampling.
    ///
    /// # Errors
    /// As for [`Listing::new`].
    fn words(self, length: usize) -> Result<Listing<Self>>
    where
        Self: Sized,
    {
        Listing::new(self, length)
    }

    /// Whether `word` is in the language, found by following its path from the root.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_children};
    ///
    /// let starts_with_one = from_children(|node| if node.ones() > 1 { node.zeros() } else { 0 });
    /// assert!(starts_with_one.contains(&"1001".parse()?)?);
    /// assert!(!starts_with_one.contains(&"0101".parse()?)?);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Listing::new`], or if the oracle claims too many children on the way.
    fn contains(&self, word: &Word) -> Result<bool> {
        let _ = Listing::new(self, word.len())?;
        Ok(follow(&self, word, |_, _| {})?.is_some_and(|frame| frame.is_kept))
    }

    /// The words in both languages.
    fn intersection<O: Oracle>(self, other: O) -> Intersection<Self, O>
    where
        Self: Sized,
    {
        Intersection(self, other)
    }

    /// The words in either language.
    fn union<O: Oracle>(self, other: O) -> Union<Self, O>
    where
        Self: Sized,
    {
        Union(self, other)
    }

    /// The words that are not in the language. They are a filter on all words, so intersect them
    /// with a language that prunes the tree.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let reversible = from_membership(|word| *word >= word.reversed());
    /// let others: Vec<_> = reversible.negation().words(3)?.iter().map(|w| w.to_string()).collect();
    /// assert_eq!(others, ["001", "011"]);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    fn negation(self) -> Negation<Self>
    where
        Self: Sized,
    {
        Negation(self)
    }

    /// The words of the language that pass `test`, which may be any set; see [`Listing::filter`].
    fn filter<F: Fn(&Word) -> bool>(self, test: F) -> Filtered<Self, F>
    where
        Self: Sized,
    {
        Filtered { oracle: self, test, sees_dual: false }
    }

    /// The same language with this for its [`reader`](Self::reader), as an oracle of closures needs it.
    fn with_reader<F: Fn(usize) -> Option<AnyReader>>(self, reader: F) -> WithReader<Self, F>
    where
        Self: Sized,
    {
        WithReader(self, reader)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn erased<'a>(&'a self, _: &'a Self::State) -> Option<Erased<'a>> {
        None
    }
}

impl<O: Oracle + ?Sized> Oracle for &O {
    type State = O::State;

    crate::forward_oracle!(|this| **this);

    #[inline(always)]
    fn erased<'a>(&'a self, state: &'a Self::State) -> Option<Erased<'a>> {
        (**self).erased(state)
    }
}
