//! A language with a choice of its words and their order.

use std::ops::{Range, RangeBounds};

use crate::combinators::Filtered;
use crate::oracles::Oracle;
use crate::traversal::{BlockKinds, Settings};
use crate::verbs::{self, Options};
use crate::words::{InstructionSet, Order, Progress, Result, Shard, Word, check_length, clamped};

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
/// | See how | [`explain`](Self::explain) |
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

impl<O: Oracle> Listing<O> {
    /// All words of `length` letters: weights rising, each in cool-lex order.
    ///
    /// # Errors
    /// [`TooLong`](crate::Error::TooLong) past [`MAX_LENGTH`](crate::MAX_LENGTH), the oracle's own error for a
    /// length that it refuses, or that of [`InstructionSet::active`].
    pub fn new(oracle: O, length: usize) -> Result<Self> {
        check_length(length)?;
        oracle.check_length(length)?;
        let (blocks, options) = (BlockKinds::Earned, Options::new()?);
        let settings = Settings { length, weights: 0..length + 1, blocks, options };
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
        self.settings.options.order = order;
        self
    }

    /// The same words backwards, still streamed. A second call undoes the first.
    pub fn reversed(mut self) -> Self {
        self.settings.options.reversed ^= true;
        self
    }

    /// Each word with 0 and 1 exchanged, in the same order. A second call undoes the first.
    ///
    /// Weights count the 1s of the words as they come out, whichever call comes first. As the
    /// order is kept, they then fall.
    pub fn dual(mut self) -> Self {
        self.settings.options.dual ^= true;
        self
    }

    /// Only the words that come after `word`. Call it after [`dual`](Self::dual).
    ///
    /// # Errors
    /// [`WrongLength`](crate::Error::WrongLength), or [`NotListed`](crate::Error::NotListed) if `word` is not in the language or has a
    /// weight that was left out.
    pub fn after(mut self, word: &Word) -> Result<Self> {
        verbs::start_after(&mut self, word).map(|()| self)
    }

    /// Only the words of one shard, in the listing's order.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.settings.options.set_shard(shard);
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
        let Self { oracle, mut settings } = self;
        settings.options.loosen_solver();
        Listing { oracle: Filtered { oracle, test, sees_dual: settings.options.dual }, settings }
    }

    /// Runs at this level instead of [`InstructionSet::active`].
    pub fn instruction_set(mut self, instruction_set: InstructionSet) -> Self {
        self.settings.options.instruction_set = instruction_set;
        self
    }

    /// Visits word by word as the paper does, with no blocks: slower, for checks and timings.
    pub fn plain(mut self) -> Self {
        self.settings.options.is_plain = true;
        self
    }

    /// Uses wide blocks from the start or never, instead of once their tables pay. This is for checks,
    /// which should meet both kinds.
    pub fn wide_blocks(mut self, at_once: bool) -> Self {
        self.settings.blocks = if at_once { BlockKinds::Eager } else { BlockKinds::Narrow };
        self.settings.options.is_plain = false;
        self
    }

    /// Refuses a count or a jump that would have to pass more than about `words` words, block by
    /// block. The default is 10^15, which takes days. Formulas and keys are not limited by it.
    pub fn walk_limit(mut self, words: u64) -> Self {
        self.settings.options.walk_limit = words;
        self
    }

    /// Reports there how far a long count, jump, sort or search for a sample is, and stops it when
    /// that is [cancelled](Progress::cancel).
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.settings.options.watch = progress.into();
        self
    }

    /// Counts as if the oracle had no formula, as a cross-check.
    pub fn without_formulas(mut self) -> Self {
        self.settings.options.uses_formulas = false;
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
        self.settings.options.dual
    }

    /// Whether `word` is one of the listing's.
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn contains(&self, word: &Word) -> Result<bool> {
        verbs::contains(self, word)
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
    pub fn map_oracle<W>(mut self, wrap: impl FnOnce(O) -> W) -> Listing<W> {
        // The new oracle may have other words.
        self.settings.options.drop_solver();
        Listing { oracle: wrap(self.oracle), settings: self.settings }
    }
}
