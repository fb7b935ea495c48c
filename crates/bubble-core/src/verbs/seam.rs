//! What the verbs ask of a listing, and of the walk that finds its words.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::method::{Attempt, Method, Verb};
use super::options::Options;
use crate::forms::{Form, Sink};
use crate::readers::AnyReader;
use crate::words::{Count, CountInParts, Order, Result, Shard, Statistic};

/// A listing, as the verbs see it. All words here are in the language's own letters.
pub trait Source: Sized {
    /// The type of its words.
    type Word: Form;
    /// Its walk in every order but the lexicographic one, in which this takes cool-lex order.
    type Walk: Walk<Self>;

    /// Its options.
    fn options(&self) -> &Options<Self::Word>;

    /// The same, to be changed.
    fn options_mut(&mut self) -> &mut Options<Self::Word>;

    /// The length of each word.
    fn word_length(&self) -> usize;

    /// The number of letters.
    fn alphabet(&self) -> usize;

    /// The number of words of any language with the chosen weights or content. Past 10^30, any
    /// number as large will do.
    fn all_words(&self) -> f64;

    /// The most times that each letter occurs in a word. A word [fits](Self::fits) if it keeps to these.
    fn letter_limits(&self) -> Vec<usize>;

    /// The language's reader, with which lexicographic order streams.
    fn reader(&self) -> Option<AnyReader>;

    /// Whether a walk meets words that it does not list, so that the next may be far off.
    fn is_filtered(&self) -> bool;

    /// Whether a word of the right length has the chosen letters, and a chosen weight or content.
    fn fits(&self, word: &Self::Word) -> bool;

    /// Whether a word that [`fits`](Self::fits) is in the language.
    ///
    /// # Errors
    /// A faulty oracle's.
    fn holds(&self, word: &Self::Word) -> Result<bool>;

    /// The rule of the shards, which must never change. It reads a word's content and its end, and gives
    /// `None` if it needs more than so many `last_letters`.
    fn shard_has(shard: Shard, word: &Self::Word, last_letters: usize) -> Option<bool>;

    /// Compares two words as a [`Walk`](Self::Walk) that runs forwards meets them.
    fn compare_in_walk(&self, a: &Self::Word, b: &Self::Word) -> Ordering;

    /// About how many words there are, found quickly.
    ///
    /// # Errors
    /// A faulty oracle's.
    fn estimate(&self) -> Result<u64>;

    /// What to choose instead, once more than `limit` words would have to be passed.
    fn advice(&self, limit: u64) -> String;

    /// Whether the language has a count of its own, which is better than a table of its reader's keys.
    fn has_formula(&self) -> bool;

    /// The language's [own count in parts](crate::Oracle::count_in_parts), by this
    /// [route](crate::CountRequest::route), with the weights as they come out.
    fn own_parts(
        &self,
        statistic: Statistic,
        route: usize,
    ) -> Option<Result<Box<dyn CountInParts>>> {
        let _ = (statistic, route);
        None
    }

    /// The number of words of each chosen weight, by passing at most `limit`. Only binary words have
    /// weights.
    ///
    /// # Errors
    /// A faulty oracle's.
    fn counts_by_weight(&self, limit: u64) -> Attempt<Vec<BigUint>> {
        let _ = limit;
        Ok(Ok(Vec::new()))
    }
}

/// A place in the listing of a source, and the way on from there.
///
/// Four methods are required, and give every verb. The others are *shortcuts*, which spare a count or
/// a jump the passing of words. They may never pass many themselves, so that the verbs alone decide
/// when that is allowed. Any method may fail for a faulty oracle, or once the job is cancelled.
#[allow(clippy::missing_errors_doc, reason = "all have the same")]
pub trait Walk<S: Source>: Clone {
    /// What it has worked out about blocks. It passes from walk to walk, within one thread.
    type Blocks: Default;
    /// What its shortcuts have worked out, in numbers of type `C`.
    type Sizes<C: Count>: Default;

    /// The words after a member, or else all, within the source's shard.
    fn start(source: &S, after: Option<&S::Word>, backwards: bool) -> Result<Self>;

    /// Sends the next stretch of words, such as the rest of a tree.
    fn run(
        &mut self,
        source: &S,
        blocks: &mut Self::Blocks,
        sink: &mut dyn Sink<S::Word>,
    ) -> Result<Pause>;

    /// Cuts off the next words, for another thread: those among about `size` words of any language.
    /// It gives their true number too, or a bound on it.
    fn cut(&mut self, source: &S, size: f64) -> Result<Option<(Self, f64)>>;

    /// What is left to pass. It may stop at any number of nodes above `enough`.
    fn estimate(&self, source: &S, enough: f64) -> Result<Estimate>;

    /// Cuts all words into the parts that checkpoints name by number, so those must never change.
    fn parts(self, source: &S) -> Result<Vec<Self>> {
        let _ = source;
        Ok(vec![self])
    }

    /// The table or the slow formula that the shortcuts below would need for `verb`, without the work.
    fn shortcut(&self, source: &S, verb: Verb<'_>) -> Result<Option<Method>> {
        let _ = (source, verb);
        Ok(None)
    }

    /// Drops the next words for as long as it can measure them, and adds that to `total`.
    fn measure<C: Count>(
        &mut self,
        source: &S,
        sizes: &mut Self::Sizes<C>,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        let _ = (source, sizes, measure, total);
        Ok(Reach::NoShortcut)
    }

    /// Drops as many of the next `words` as it can, and takes them off that number.
    fn skip<C: Count>(
        &mut self,
        source: &S,
        sizes: &mut Self::Sizes<C>,
        words: &mut C,
    ) -> Result<Reach> {
        let _ = (source, sizes, words);
        Ok(Reach::NoShortcut)
    }

    /// The rank of a listed word, where that needs no walk. The walk stands at the listing's start.
    fn rank<C: Count>(
        &self,
        source: &S,
        sizes: &mut Self::Sizes<C>,
        word: &S::Word,
    ) -> Option<Result<C>> {
        let _ = (source, sizes, word);
        None
    }

    /// The word of a rank, or that there is none, where that needs no walk.
    fn unrank<C: Count>(
        &self,
        source: &S,
        sizes: &mut Self::Sizes<C>,
        rank: &C,
    ) -> Option<Result<Option<S::Word>>> {
        let _ = (source, sizes, rank);
        None
    }
}

/// Why [`Walk::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// No word is left.
    End,
    /// A stretch has ended, and a shortcut may serve for the next.
    Stretch,
    /// The sink broke.
    Sink,
}

/// How far a shortcut went.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// All the way.
    Done,
    /// The next stretch has to be passed.
    NoShortcut,
    /// The same, as the shortcut with this description is past its own limit.
    PastLimit(String),
}

/// What each word adds to a total.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// 1.
    #[default]
    Words,
    /// The [length of its critical prefix](Form::critical_prefix_len).
    CriticalPrefixes,
}

/// About how much a walk has left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    /// The words that it meets.
    pub nodes: f64,
    /// Those that it lists, which are fewer only under a filter.
    pub words: f64,
}

impl Estimate {
    /// The nodes that a walk meets until it has passed so many words.
    pub(super) fn nodes_to_pass(self, words: f64) -> f64 {
        if words < self.words { self.nodes / self.words * words } else { self.nodes }
    }
}

/// What a walk through all trees of the source passes.
pub(super) fn estimate_trees<S: Source>(source: &S, enough: f64) -> Result<Estimate> {
    let options = source.options();
    let after = options.after.as_ref().filter(|_| options.order != Order::Lex);
    S::Walk::start(source, after, options.reversed)?.estimate(source, enough)
}
