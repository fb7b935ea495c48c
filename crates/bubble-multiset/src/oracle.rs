//! The trait that plugs a language into the traversal.

use bubble_core::{AnyReader, BigUint, Key, Result};

use crate::any::WithReader;
use crate::combinators::{Filtered, Intersection, Negation, Union};
use crate::node::root_of;
use crate::{AnyOracle, Contents, Listing, Node, Sieve};

/// A language that stays closed when a word's first ascent is swapped, as from `1023` to `1203`.
///
/// Such a language keeps, for each letter, the first few of a [`Node`]'s children. The three required
/// methods say how many. Each of the others has a default, and says what a wrong answer costs.
///
/// ```
/// use bubble_multiset::{Node, Oracle};
///
/// /// At most so many pairs of a smaller letter before a larger one.
/// struct Inversions(usize);
///
/// impl Oracle for Inversions {
///     /// How many more are allowed.
///     type State = usize;
///
///     fn root(&self, _: Node<'_>) -> Option<usize> {
///         Some(self.0)
///     }
///     fn children(&self, node: Node<'_>, letter: u8, &spare: &usize) -> usize {
///         node.places(letter).min(spare)
///     }
///     fn descend(&self, child: Node<'_>, &spare: &usize) -> usize {
///         spare - child.prefix().iter().filter(|&&passed| passed < child.suffix()[0]).count()
///     }
/// }
///
/// // OEIS A008302: the permutations of four letters have 1, 3, 5, 6, 5, 3, 1 of each number.
/// assert_eq!(Inversions(2).words(&[1, 1, 1, 1])?.count::<u64>()?, 1 + 3 + 5);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
pub trait Oracle: Send + Sync + 'static {
    /// What a node inherits from its parent.
    type State: Clone + Send + Sync + 'static;

    /// The state of a content's non-increasing word, or `None` if the language lacks it.
    fn root(&self, root: Node<'_>) -> Option<Self::State>;

    /// How many of the children that move `letter` belong: at most [`Node::places`]. It is asked
    /// only about letters that can move.
    fn children(&self, node: Node<'_>, letter: u8, state: &Self::State) -> usize;

    /// The state of a child that belongs. The letter that moved begins its suffix.
    fn descend(&self, child: Node<'_>, parent: &Self::State) -> Self::State;

    /// All that a subtree depends on besides the node's prefix. Equal keys share their blocks, and
    /// their sizes for counts and ranks. A key that tells too little gives wrong results.
    fn key(&self, node: Node<'_>, state: &Self::State) -> Option<Key> {
        let _ = (node, state);
        None
    }

    /// Strikes from `sieve` the arrangements of the node's prefix that are no words, and returns
    /// `true`; or returns `false` to have them walked. A wrong strike gives wrong words.
    fn sift(&self, node: Node<'_>, state: &Self::State, sieve: &mut Sieve<'_>) -> bool {
        let _ = (node, state, sieve);
        false
    }

    /// Whether [`sift`](Self::sift) also takes a node whose prefix has given its last letters to the suffix, with
    /// the same state. Several children then make one block, which can halve the time.
    fn sifts_shorter_prefixes(&self) -> bool {
        false
    }

    /// `false` if no word begins with letters that compare as those of `pattern` do. That makes
    /// blocks denser. A wrong `false` loses words.
    fn may_begin(&self, pattern: &[u8]) -> bool {
        let _ = pattern;
        true
    }

    /// `false` if the language has no root of `length` letters that begins with `start`. That spares
    /// a listing of every content the search through those. A wrong `false` loses words.
    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        let _ = (start, length);
        true
    }

    /// Whether only some nodes of the tree are words: those that [`keeps`](Self::keeps) picks.
    fn is_filtered(&self) -> bool {
        false
    }

    /// Whether a node of a [filtered](Self::is_filtered) tree is a word.
    fn keeps(&self, node: Node<'_>, state: &Self::State) -> bool {
        let _ = (node, state);
        true
    }

    /// `false` if no node of this subtree is kept. It is then passed over, so a wrong `false` loses
    /// words.
    fn may_keep(&self, node: Node<'_>, state: &Self::State) -> bool {
        let _ = (node, state);
        true
    }

    /// How many of the children that move `letter`, from the first, have no word in their subtrees. It is
    /// asked of a [filtered](Self::is_filtered) tree, to pass over those. A wrong number loses words.
    fn barren_children(&self, node: Node<'_>, letter: u8, state: &Self::State) -> usize {
        let _ = (node, letter, state);
        0
    }

    /// For a [filtered](Self::is_filtered) oracle whose words are too rare for a [`Sieve`]: if a node's subtree
    /// has up to some thousands, appends them end to end and gives `true`. They must be in both cool-lex and
    /// co-lex order, so none may lie below another.
    fn rare_words(&self, node: Node<'_>, state: &Self::State, words: &mut Vec<u8>) -> bool {
        let _ = (node, state, words);
        false
    }

    /// Whether every word belongs, so that ranks are arithmetic. A wrong `true` gives wrong ranks.
    fn holds_all(&self) -> bool {
        false
    }

    /// The number of words, where a formula gives it. A wrong number is a wrong count or rank.
    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        let _ = contents;
        None
    }

    /// The number of words in a node's subtree, where that is quick. A wrong number is a wrong rank.
    fn size(&self, node: Node<'_>, state: &Self::State) -> Option<BigUint> {
        let _ = (node, state);
        None
    }

    /// The number of words of `length` letters whose root begins with `start`, so that a rank need not go
    /// through their contents. A wrong number is a wrong rank.
    fn words_with_root(&self, start: &[u8], length: usize) -> Option<Result<BigUint>> {
        let _ = (start, length);
        None
    }

    /// Refuses a listing for which the language is not defined, or is past a limit.
    ///
    /// # Errors
    /// That refusal.
    fn check_contents(&self, contents: &Contents) -> Result<()> {
        let _ = contents;
        Ok(())
    }

    /// Refuses the tree of a [`root`](Self::root), before that is asked.
    ///
    /// # Errors
    /// Usually [`TooLarge`](crate::Error::TooLarge), for a table that the tree would need.
    fn check_root(&self, root: Node<'_>) -> Result<()> {
        let _ = root;
        Ok(())
    }

    /// The same language, for words of this length, read from the left. With it, lexicographic order
    /// streams; without, that is sorted in memory. A wrong reader gives wrong words in that order.
    fn reader(&self, length: usize) -> Option<AnyReader> {
        let _ = length;
        None
    }

    /// Whether `word` is in the language. The default follows the tree down to it.
    fn contains(&self, word: &[u8]) -> bool {
        let (mut at, mut prefix_len) = (root_of(word), word.len());
        let mut state = self.root(Node::new(&at));
        while let Some(own) = state {
            let node = Node { word: &at, prefix_len };
            let Some(shift) = node.step_towards(word) else { return self.keeps(node, &own) };
            let belongs = shift.to - shift.from <= self.children(node, at[shift.from], &own);
            shift.apply(&mut at);
            prefix_len = shift.to;
            state = belongs.then(|| self.descend(Node { word: &at, prefix_len }, &own));
        }
        false
    }

    /// The words in which letter `x` occurs `content[x]` times.
    ///
    /// # Errors
    /// As for [`Contents::of`] and [`Listing::new`].
    fn words(self, content: &[usize]) -> Result<Listing>
    where
        Self: Sized,
    {
        Listing::new(self, Contents::of(content)?)
    }

    /// The words of `length` letters below `alphabet`.
    ///
    /// # Errors
    /// As for [`Contents::over`] and [`Listing::new`].
    fn words_over(self, alphabet: usize, length: usize) -> Result<Listing>
    where
        Self: Sized,
    {
        Listing::new(self, Contents::over(alphabet, length)?)
    }

    /// The words in both languages.
    fn intersection(self, other: impl Oracle) -> AnyOracle
    where
        Self: Sized,
    {
        AnyOracle::new(Intersection([AnyOracle::new(self), AnyOracle::new(other)]))
    }

    /// The words in either language.
    fn union(self, other: impl Oracle) -> AnyOracle
    where
        Self: Sized,
    {
        AnyOracle::new(Union([AnyOracle::new(self), AnyOracle::new(other)]))
    }

    /// The words that are not in this language, as a filter on all words.
    fn negation(self) -> AnyOracle
    where
        Self: Sized,
    {
        AnyOracle::new(Negation(AnyOracle::new(self)))
    }

    /// The same language with this for its [`reader`](Self::reader), as an oracle of closures needs it.
    fn with_reader(
        self,
        reader: impl Fn(usize) -> Option<AnyReader> + Send + Sync + 'static,
    ) -> AnyOracle
    where
        Self: Sized,
    {
        AnyOracle::new(WithReader(AnyOracle::new(self), reader))
    }

    /// The words of this language that pass any test.
    fn filter(self, test: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> AnyOracle
    where
        Self: Sized,
    {
        AnyOracle::new(Filtered(AnyOracle::new(self), test))
    }
}
