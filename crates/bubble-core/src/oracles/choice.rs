//! A language with a choice of its words and their order. Later folders add the verbs.

use std::cmp::Ordering;
use std::ops::{Range, RangeBounds};

use crate::oracles::{Filtered, Oracle};
use crate::words::{
    Direction, Error, InstructionSet, Order, Progress, Result, Shard, Watch, Word, check_length,
    clamped,
};

/// A language's words of one length, in one order. Nothing is computed until it is asked for.
///
/// | To | Call |
/// |---|---|
/// | Choose the words | [`weight`](Self::weight), [`weights`](Self::weights), [`after`](Self::after), [`shard`](Self::shard), [`filter`](Self::filter), [`dual`](Self::dual) |
/// | Choose the order | [`order`](Self::order), [`reversed`](Self::reversed) |
/// | List | [`iter`](Self::iter), [`visit`](Self::visit), [`fold`](Self::fold), [`visit_blocks`](Self::visit_blocks) |
/// | List on many cores | [`visit_batches`](Self::visit_batches), `par_fold` (feature `rayon`) |
/// | Count | [`count`](Self::count), [`count_by_weight`](Self::count_by_weight) |
/// | Jump | [`rank`](Self::rank), [`unrank`](Self::unrank), `samples` (feature `rand`) |
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let listing = from_membership(|_| true).words(4)?.weight(2).after(&"0101".parse()?)?;
/// let rest: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(rest, ["0011", "1001", "1100"]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a listing does nothing until it is visited"]
pub struct Listing<O> {
    pub(crate) oracle: O,
    pub(crate) settings: Settings,
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) length: usize,
    /// As the user sees them, after any complement.
    pub(crate) weights: Range<usize>,
    pub(crate) order: Order,
    pub(crate) reversed: bool,
    pub(crate) dual: bool,
    /// As the oracle sees it, before any complement.
    pub(crate) after: Option<Word>,
    pub(crate) shard: Option<Shard>,
    pub(crate) instruction_set: InstructionSet,
    pub(crate) walk_limit: u64,
    pub(crate) blocks: Blocks,
    pub(crate) use_formulas: bool,
    pub(crate) watch: Watch,
}

/// The blocks that a walk may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blocks {
    None,
    Narrow,
    /// Wide ones too, once their tables have been missed enough.
    Earned,
    /// Wide ones from the first node on.
    Eager,
}

impl Settings {
    pub(crate) fn direction(&self) -> Direction {
        Direction { co_lex: self.order == Order::CoLex, reversed: self.reversed }
    }

    /// The weights as the oracle sees them.
    pub(crate) fn tree_weights(&self) -> Range<usize> {
        let Range { start, end } = self.weights;
        if self.dual { self.length + 1 - end..self.length + 1 - start } else { start..end }
    }

    /// Turns a word as the user sees it into the oracle's, or back.
    pub(crate) fn translate(&self, word: &Word) -> Word {
        if self.dual { word.complement() } else { word.clone() }
    }

    /// Compares two words, as the oracle sees them, by their place in the listing.
    pub(crate) fn compare(&self, a: &Word, b: &Word) -> Ordering {
        let ordering = self.order.compare(a, b);
        if self.runs_backwards() { ordering.reverse() } else { ordering }
    }

    /// Lexicographic order alone is that of the words as they come out.
    pub(crate) fn runs_backwards(&self) -> bool {
        self.reversed != (self.dual && self.order == Order::Lex)
    }

    /// The listing that a lexicographic one is sorted from; any other as it is.
    pub(crate) fn unsorted(&self) -> Self {
        match self.order {
            Order::Lex => Self { order: Order::CoolLex, after: None, ..self.clone() },
            _ => self.clone(),
        }
    }

    /// Whether a word of the language, as the oracle sees it, is among those chosen.
    pub(crate) fn admits(&self, word: &Word) -> bool {
        let follows = |start| self.compare(word, start).is_gt();
        (self.weights.len() > self.length || self.tree_weights().contains(&word.weight()))
            && self.after.as_ref().is_none_or(follows)
            && self.shard.is_none_or(|shard| shard.holds(word))
    }
}

impl<O: Oracle> Listing<O> {
    /// All words of `length` letters: weights rising, each in cool-lex order.
    ///
    /// # Errors
    /// [`Error::TooLong`] past [`MAX_LENGTH`](crate::MAX_LENGTH), the oracle's own error for a
    /// length that it refuses, or that of [`InstructionSet::active`].
    pub fn new(oracle: O, length: usize) -> Result<Self> {
        check_length(length)?;
        oracle.check_length(length)?;
        let settings = Settings {
            length,
            weights: 0..length + 1,
            order: Order::default(),
            reversed: false,
            dual: false,
            after: None,
            shard: None,
            instruction_set: InstructionSet::active()?,
            walk_limit: 10_u64.pow(15),
            blocks: Blocks::Earned,
            use_formulas: true,
            watch: Watch::default(),
        };
        Ok(Self { oracle, settings })
    }

    /// Only the words with this many 1s. A weight above the length leaves no word.
    pub fn weight(self, weight: usize) -> Self {
        self.weights(weight..=weight)
    }

    /// Only the words whose number of 1s is in this range.
    pub fn weights(mut self, weights: impl RangeBounds<usize>) -> Self {
        self.settings.weights = clamped(weights, self.settings.length + 1);
        self
    }

    /// The words in this order.
    pub fn order(mut self, order: Order) -> Self {
        self.settings.order = order;
        self
    }

    /// The same words backwards, still streamed. A second call undoes the first.
    pub fn reversed(mut self) -> Self {
        self.settings.reversed ^= true;
        self
    }

    /// Each word with 0 and 1 exchanged, in the same order. A second call undoes the first.
    ///
    /// Weights count the 1s of the words as they come out, whichever call comes first. As the
    /// order is kept, they then fall.
    pub fn dual(mut self) -> Self {
        self.settings.dual ^= true;
        self
    }

    /// Only the words that come after `word`. Call it after [`dual`](Self::dual).
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::NotListed`] if `word` is not in the language or has a
    /// weight that was left out.
    pub fn after(mut self, word: &Word) -> Result<Self> {
        self.settings.after = Some(self.member(word)?);
        Ok(self)
    }

    /// Only the words of one shard, in the listing's order.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.settings.shard = Some(shard).filter(|&shard| shard != Shard::WHOLE);
        self
    }

    /// Only the words that pass `test`, which sees them as they come out now. Every verb still
    /// works, by passing all words of this listing; the Gray property is lost.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let palindromes = from_membership(|_| true).words(5)?.filter(|word| *word == word.reversed());
    /// assert_eq!(palindromes.count::<u64>()?, 8);
    /// assert_eq!(palindromes.unrank(2_u8)?.to_string(), "01010");
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    pub fn filter<F: Fn(&Word) -> bool>(self, test: F) -> Listing<Filtered<O, F>> {
        let Self { oracle, settings } = self;
        Listing { oracle: Filtered { oracle, test, sees_dual: settings.dual }, settings }
    }

    /// Runs at this level instead of [`InstructionSet::active`].
    pub fn instruction_set(mut self, instruction_set: InstructionSet) -> Self {
        self.settings.instruction_set = instruction_set;
        self
    }

    /// Visits word by word as the paper does, with no blocks: slower, for checks and timings.
    pub fn plain(mut self) -> Self {
        self.settings.blocks = Blocks::None;
        self
    }

    /// Uses wide blocks from the start or never, so that a check meets both kinds.
    #[doc(hidden)]
    pub fn wide_blocks(mut self, at_once: bool) -> Self {
        self.settings.blocks = if at_once { Blocks::Eager } else { Blocks::Narrow };
        self
    }

    /// Refuses a count or a jump that would have to pass more than about `words` words, block by
    /// block. The default is 10^15, which takes days. Formulas and keys are not limited by it.
    pub fn walk_limit(mut self, words: u64) -> Self {
        self.settings.walk_limit = words;
        self
    }

    /// Reports there how far a long count, jump, sort or search for a sample is, and stops it when
    /// that is [cancelled](Progress::cancel).
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.settings.watch = Watch(Some(progress.clone()));
        self
    }

    /// Counts as if the oracle had no formula, as stored shards may require.
    #[doc(hidden)]
    pub fn without_formulas(mut self) -> Self {
        self.settings.use_formulas = false;
        self
    }

    /// The length of each word.
    pub fn word_length(&self) -> usize {
        self.settings.length
    }

    /// The weights chosen, none above the length.
    pub fn weight_range(&self) -> Range<usize> {
        self.settings.weights.clone()
    }

    /// Whether the words come out with 0 and 1 exchanged; see [`dual`](Self::dual).
    pub fn is_dual(&self) -> bool {
        self.settings.dual
    }

    /// Whether `word` is one of the listing's.
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn contains(&self, word: &Word) -> Result<bool> {
        Ok(word.len() == self.settings.length && self.lists(&self.settings.translate(word))?)
    }

    /// For a word of the right length, as the oracle sees it.
    pub(crate) fn lists(&self, word: &Word) -> Result<bool> {
        Ok(self.settings.admits(word) && self.oracle.contains(word)?)
    }

    /// The language.
    pub fn oracle(&self) -> &O {
        &self.oracle
    }

    /// A copy that borrows the oracle, to narrow or reorder without giving this listing up.
    pub fn by_ref(&self) -> Listing<&O> {
        Listing { oracle: &self.oracle, settings: self.settings.clone() }
    }

    /// The same choice of words, from a wrapper of the oracle.
    #[doc(hidden)]
    pub fn map_oracle<W>(self, wrap: impl FnOnce(O) -> W) -> Listing<W> {
        Listing { oracle: wrap(self.oracle), settings: self.settings }
    }

    /// `word` as the oracle sees it, if it has the language, length and weight of this listing.
    pub(crate) fn member(&self, word: &Word) -> Result<Word> {
        let Settings { length, ref weights, .. } = self.settings;
        if word.len() != length {
            return Err(Error::WrongLength { expected: length, found: word.len() });
        }
        let translated = self.settings.translate(word);
        if weights.contains(&word.weight()) && self.oracle.contains(&translated)? {
            Ok(translated)
        } else {
            Err(Error::NotListed(word.clone()))
        }
    }
}
