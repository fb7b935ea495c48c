//! A language with a choice of its words and their order.

use std::cmp::Ordering;

use bubble_core::internal::{Direction, Watch};
use bubble_core::{Error, InstructionSet, Order, Progress, Result, Shard};

use crate::blocks::BlockSource;
use crate::node::compare_in_trees;
use crate::tree::{self, Cursor, Rules};
use crate::{AnyOracle, Contents, Oracle};

/// A language's words of one length, in one order. Nothing is computed until it is asked for.
///
/// | To | Call |
/// |---|---|
/// | Choose the words | [`after`](Self::after), [`shard`](Self::shard), [`filter`](Self::filter), [`dual`](Self::dual) |
/// | Choose the order | [`order`](Self::order), [`reversed`](Self::reversed) |
/// | List | [`iter`](Self::iter), [`visit`](Self::visit), [`fold`](Self::fold), [`visit_batches`](Self::visit_batches) |
/// | Count | [`count`](Self::count), [`parts`](Self::parts) |
/// | Jump | [`rank`](Self::rank), [`unrank`](Self::unrank), [`samples`](Self::samples) |
///
/// ```
/// use bubble_multiset::{All, Oracle};
///
/// let listing = All.words(&[1, 2, 1])?.after(&[0, 1, 1, 2])?;
/// assert_eq!(Vec::from_iter(listing), [[1, 0, 1, 2], [1, 1, 0, 2], [2, 1, 1, 0]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a listing does nothing until it is visited"]
pub struct Listing {
    pub(crate) oracle: AnyOracle,
    /// As the user sees them.
    contents: Contents,
    pub(crate) order: Order,
    pub(crate) reversed: bool,
    dual: bool,
    /// As the oracle sees it.
    pub(crate) after: Option<Vec<u8>>,
    pub(crate) shard: Option<Shard>,
    /// `None` for the plain traversal.
    instruction_set: Option<InstructionSet>,
    pub(crate) walk_limit: u64,
    pub(crate) watch: Watch,
}

impl Listing {
    /// The words with these contents: their roots rising, and each tree in cool-lex order.
    ///
    /// # Errors
    /// That of [`InstructionSet::active`].
    pub fn new(oracle: impl Oracle, contents: Contents) -> Result<Self> {
        let (order, reversed, dual, after, shard, watch) = Default::default();
        let (oracle, instruction_set) = (AnyOracle::new(oracle), Some(InstructionSet::active()?));
        Ok(Self {
            oracle,
            contents,
            order,
            reversed,
            dual,
            after,
            shard,
            instruction_set,
            walk_limit: 10_u64.pow(15),
            watch,
        })
    }

    /// The words in this order. [`Order::Lex`] is sorted in memory, up to 2^27 words in 2 GiB.
    /// [`Order::Cyclic`] arranges weights, so with it every verb gives [`Error::BadParameter`].
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// The same words backwards. A second call undoes the first.
    pub fn reversed(self) -> Self {
        Self { reversed: !self.reversed, ..self }
    }

    /// Each word with letter `x` made `alphabet - 1 - x`, in the same order. The content counts the
    /// letters as they come out. A second call undoes the first.
    pub fn dual(self) -> Self {
        Self { dual: !self.dual, ..self }
    }

    /// Only the words that come after `word`. Call it after [`dual`](Self::dual).
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::NotAmong`] if `word` lacks the language or the content.
    pub fn after(self, word: &[u8]) -> Result<Self> {
        Ok(Self { after: Some(self.member(word)?), ..self })
    }

    /// Only the words of one shard, in the listing's order.
    ///
    /// A word's shard depends only on the word and on the number of shards `N`. Version 1 of the
    /// rule, for a word of `n` letters before any [`dual`](Self::dual), in which letter `x` occurs
    /// `c[x]` times, with `mix` and the arithmetic as for [`Shard`]:
    ///
    /// ```text
    /// share = 2^62;  hash = 0;  m = n
    /// for x from 0 to the word's largest letter:  hash = mix(hash + c[x])
    /// while share > 2^54 / N and m > 8:
    ///     x = letter m (from 1)
    ///     share = share / m * c[x];  hash = mix(hash + x);  c[x] -= 1;  m -= 1
    /// shard = hash mod N + 1
    /// ```
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard).filter(|&shard| shard != Shard::WHOLE), ..self }
    }

    /// Only the words that pass `test`, which sees them as they come out now. Every verb still works,
    /// by passing all words of this listing.
    pub fn filter(self, test: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> Self {
        let seen = self.clone();
        let oracle = match self.dual {
            true => self.oracle.filter(move |word| test(&seen.translate(word))),
            false => self.oracle.filter(test),
        };
        Self { oracle, ..self }
    }

    /// Runs at this level instead of [`InstructionSet::active`].
    pub fn instruction_set(self, instruction_set: InstructionSet) -> Self {
        Self { instruction_set: self.instruction_set.and(Some(instruction_set)), ..self }
    }

    /// Visits word by word, with no blocks: slower, for checks and timings.
    pub fn plain(self) -> Self {
        Self { instruction_set: None, ..self }
    }

    /// Refuses a count or a jump that would have to pass more than about `words` words. The default
    /// is 10^15. Formulas and keys are not limited by it.
    pub fn walk_limit(self, words: u64) -> Self {
        Self { walk_limit: words, ..self }
    }

    /// Reports there how far a long job is, and stops it when that is [cancelled](Progress::cancel).
    pub fn progress(self, progress: &Progress) -> Self {
        Self { watch: Watch(Some(progress.clone())), ..self }
    }

    /// The length of each word.
    pub fn word_length(&self) -> usize {
        self.contents.length()
    }

    /// The contents of the words as they come out.
    pub fn contents(&self) -> &Contents {
        &self.contents
    }

    /// Whether the letters come out exchanged; see [`dual`](Self::dual).
    pub fn is_dual(&self) -> bool {
        self.dual
    }

    /// The language.
    pub fn oracle(&self) -> &AnyOracle {
        &self.oracle
    }

    /// Whether `word` is one of the listing's.
    pub fn contains(&self, word: &[u8]) -> bool {
        self.contents.admits(word) && self.lists(&self.translate(word))
    }

    /// Compares two words with the listing's contents by its order.
    pub fn compare(&self, a: &[u8], b: &[u8]) -> Ordering {
        let ordering = match (self.order, self.dual) {
            (Order::Lex, _) => a.cmp(b),
            (order, false) => compare_in_trees(a, b, order == Order::CoLex),
            (order, true) => {
                compare_in_trees(&self.translate(a), &self.translate(b), order == Order::CoLex)
            }
        };
        if self.reversed { ordering.reverse() } else { ordering }
    }

    /// Turns a word as it comes out into the language's own, or back.
    pub fn translate(&self, word: &[u8]) -> Vec<u8> {
        word.iter().map(|&letter| self.translate_letter(letter)).collect()
    }

    #[inline]
    pub(crate) fn translate_letter(&self, letter: u8) -> u8 {
        if self.dual { ((self.contents.alphabet() - 1) as u8).wrapping_sub(letter) } else { letter }
    }

    /// For a word with the right contents, as the oracle sees it.
    pub(crate) fn lists(&self, word: &[u8]) -> bool {
        let follows =
            |start: &[u8]| self.compare(&self.translate(word), &self.translate(start)).is_gt();
        self.oracle.contains(word)
            && self.shard.is_none_or(|shard| tree::holds(shard, word))
            && self.after.as_deref().is_none_or(follows)
    }

    /// `word` as the oracle sees it, if it has the language and the contents of this listing.
    pub(crate) fn member(&self, word: &[u8]) -> Result<Vec<u8>> {
        if word.len() != self.word_length() {
            return Err(Error::WrongLength { expected: self.word_length(), found: word.len() });
        }
        let own = Some(self.translate(word))
            .filter(|own| self.contents.admits(word) && self.oracle.contains(own));
        own.ok_or_else(|| Error::NotAmong(word.to_vec()))
    }

    pub(crate) fn tree_contents(&self) -> Contents {
        if self.dual { self.contents.dual() } else { self.contents.clone() }
    }

    pub(crate) fn rules(&self) -> Result<Rules> {
        if !matches!(self.order, Order::CoolLex | Order::CoLex | Order::Lex) {
            let reason = "cyclic order arranges the weights of binary words; cool-lex order is a cycle within each content";
            return Err(Error::BadParameter(reason.into()));
        }
        let direction = Direction { co_lex: self.order == Order::CoLex, reversed: self.reversed };
        Ok(Rules { oracle: self.oracle.clone(), direction, shard: self.shard })
    }

    /// In lexicographic order it passes the words before they are sorted, and knows of no `after`.
    pub(crate) fn cursor(&self) -> Result<Cursor> {
        let after = self.after.as_deref().filter(|_| self.order != Order::Lex);
        Cursor::new(self.rules()?, &self.tree_contents(), after, self.watch.clone())
    }

    pub(crate) fn blocks(&self) -> BlockSource {
        BlockSource::new(&self.oracle, self.instruction_set)
    }
}
