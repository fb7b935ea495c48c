//! A language with a choice of its words and their order.

use std::cmp::Ordering;

use bubble_core::verbs::{self, Form, Options};
use bubble_core::{InstructionSet, Order, Progress, Result, Shard};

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
/// | See how | [`explain`](Self::explain) |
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
    pub(super) oracle: AnyOracle,
    /// As the words come out.
    contents: Contents,
    pub(super) options: Options<Vec<u8>>,
}

impl Listing {
    /// The words with these contents: their roots rising, and each tree in cool-lex order.
    ///
    /// # Errors
    /// Those of [`Oracle::check_contents`] and [`InstructionSet::active`].
    pub fn new(oracle: impl Oracle, contents: Contents) -> Result<Self> {
        oracle.check_contents(&contents)?;
        Ok(Self { oracle: AnyOracle::new(oracle), contents, options: Options::new()? })
    }

    /// The words in this order. Without a [reader](Oracle::reader), [`Order::Lex`] is sorted in memory,
    /// up to 2^27 words in 2 GiB.
    /// [`Order::Cyclic`] arranges weights, so with it every verb gives [`BadParameter`](crate::Error::BadParameter).
    pub fn order(mut self, order: Order) -> Self {
        self.options.order = order;
        self
    }

    /// The same words backwards. A second call undoes the first.
    pub fn reversed(mut self) -> Self {
        self.options.reversed ^= true;
        self
    }

    /// Each word with letter `x` made `alphabet - 1 - x`, in the same order. The content counts the
    /// letters as they come out. A second call undoes the first.
    pub fn dual(mut self) -> Self {
        self.options.dual ^= true;
        self
    }

    /// Only the words that come after `word`. Call it after [`dual`](Self::dual).
    ///
    /// # Errors
    /// [`WrongLength`](crate::Error::WrongLength), or [`NotAmong`](crate::Error::NotAmong) if `word` lacks the language or the content.
    pub fn after(mut self, word: &[u8]) -> Result<Self> {
        verbs::start_after(&mut self, &word.to_vec()).map(|()| self)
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
    pub fn shard(mut self, shard: Shard) -> Self {
        self.options.set_shard(shard);
        self
    }

    /// Only the words that pass `test`, which sees them as they come out now. Every verb still works,
    /// by passing all words of this listing.
    pub fn filter(mut self, test: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> Self {
        self.options.loosen_solver();
        let alphabet = self.contents.alphabet();
        let oracle = match self.is_dual() {
            true => self.oracle.filter(move |word| test(&word.to_vec().opposite(alphabet))),
            false => self.oracle.filter(test),
        };
        Self { oracle, ..self }
    }

    /// Runs at this level instead of [`InstructionSet::active`].
    pub fn instruction_set(mut self, instruction_set: InstructionSet) -> Self {
        self.options.instruction_set = instruction_set;
        self
    }

    /// Visits word by word, with no blocks: slower, for checks and timings.
    pub fn plain(mut self) -> Self {
        self.options.is_plain = true;
        self
    }

    /// Refuses a count or a jump that would have to pass more than about `words` words. The default
    /// is 10^15. Formulas and keys are not limited by it.
    pub fn walk_limit(mut self, words: u64) -> Self {
        self.options.walk_limit = words;
        self
    }

    /// Reports there how far a long job is, and stops it when that is [cancelled](Progress::cancel).
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.options.watch = progress.into();
        self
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
        self.options.dual
    }

    /// The language.
    pub fn oracle(&self) -> &AnyOracle {
        &self.oracle
    }

    /// Whether `word` is one of the listing's.
    pub fn contains(&self, word: &[u8]) -> bool {
        verbs::contains(self, &word.to_vec()) == Ok(true)
    }

    /// Compares two words with the listing's contents by its order.
    pub fn compare(&self, a: &[u8], b: &[u8]) -> Ordering {
        verbs::compare(self, &a.to_vec(), &b.to_vec())
    }

    /// Turns a word as it comes out into the language's own, or back.
    pub fn translate(&self, word: &[u8]) -> Vec<u8> {
        verbs::translate(self, &word.to_vec())
    }

    /// The contents in the language's own letters.
    pub(super) fn tree_contents(&self) -> Contents {
        if self.is_dual() { self.contents.dual() } else { self.contents.clone() }
    }
}
