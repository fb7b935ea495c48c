//! The one place that picks a listing's walk.

use std::any::Any;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::limits::is_better_sorted;
use super::method::{Method, Verb};
use super::prefixes::{PrefixWalk, Ranker, Ranks};
use super::seam::{Estimate, Measure, Pause, Reach, Source, Walk};
use super::sorted::{Packed, Sorted};
use crate::forms::Sink;
use crate::words::{Count, Order, Result};

/// A place in a listing, by the walk that its order needs.
pub struct Cursor<S: Source>(Chosen<S::Walk>);

#[derive(Clone)]
enum Chosen<W> {
    Own(W),
    Prefixes(Box<PrefixWalk>),
    Sorted(Sorted),
}

/// What the walks of one listing have worked out, for the next cursor. `B` and `Z` are the
/// [`Blocks`](Walk::Blocks) and the [`Sizes`](Walk::Sizes) of the source's own.
#[derive(Default)]
pub struct Tables<B, Z = ()> {
    own: (B, Z),
    prefixes: (Option<Box<dyn Any + Send + Sync>>, Ranks),
    sorted: ((), Option<Arc<Packed>>),
}

pub(super) type BlocksOf<S> = <<S as Source>::Walk as Walk<S>>::Blocks;
pub(super) type SizesOf<S, C> = <<S as Source>::Walk as Walk<S>>::Sizes<C>;
pub(super) type TablesOf<S, C> = Tables<BlocksOf<S>, SizesOf<S, C>>;

/// The same expression for each walk, which may name that walk's pair of tables.
macro_rules! for_each_walk {
    ($chosen:expr, $walk:pat $(, $pair:pat = $tables:ident)? => $value:expr) => {
        match $chosen {
            Chosen::Own($walk) => { $(let $pair = &mut $tables.own;)? $value }
            Chosen::Prefixes($walk) => { $(let $pair = &mut $tables.prefixes;)? $value }
            Chosen::Sorted($walk) => { $(let $pair = &mut $tables.sorted;)? $value }
        }
    };
}

impl<S: Source> Cursor<S> {
    /// The start of the listing.
    ///
    /// # Errors
    /// If the source lacks its order.
    pub fn new(source: &S) -> Result<Self> {
        let options = source.options();
        Self::start(source, options.after.as_ref(), options.runs_backwards())
    }

    pub(super) fn start(source: &S, after: Option<&S::Word>, backwards: bool) -> Result<Self> {
        Ok(Self(match source.options().order {
            Order::Lex if source.options().walks_prefixes => {
                Chosen::Prefixes(Box::new(PrefixWalk::start(source, after, backwards)?))
            }
            _ if source.options().walks_prefixes => {
                // The source's own walk says whether it has this order.
                S::Walk::start(source, None, false)?;
                Chosen::Sorted(Sorted::start(source, after, backwards)?)
            }
            Order::Lex => match source.reader().filter(|_| !is_better_sorted(source)) {
                Some(reader) => {
                    Chosen::Prefixes(Box::new(PrefixWalk::new(source, reader, after, backwards)?))
                }
                None => Chosen::Sorted(Sorted::start(source, after, backwards)?),
            },
            _ => Chosen::Own(S::Walk::start(source, after, backwards)?),
        }))
    }

    /// The same words by the cheapest walk, for a job to which their order makes no difference.
    pub(super) fn unordered(self, source: &S) -> Result<Self> {
        let options = source.options();
        let is_whole = match &self.0 {
            Chosen::Own(_) => false,
            Chosen::Prefixes(walk) => walk.is_unbegun(),
            Chosen::Sorted(walk) => walk.is_unbegun() && options.after.is_none(),
        };
        match is_whole {
            true if options.walks_prefixes => {
                Ok(Self(Chosen::Prefixes(Box::new(PrefixWalk::of(source)?))))
            }
            true => Ok(Self(Chosen::Own(S::Walk::start(source, None, options.reversed)?))),
            false => Ok(self),
        }
    }

    /// The source's own walk with its blocks, if that is the one in use.
    pub(crate) fn own<'a, B, Z>(
        &'a mut self,
        tables: &'a mut Tables<B, Z>,
    ) -> Option<(&'a mut S::Walk, &'a mut B)> {
        if let Chosen::Own(walk) = &mut self.0 { Some((walk, &mut tables.own.0)) } else { None }
    }

    pub(super) fn run<Z>(
        &mut self,
        source: &S,
        tables: &mut Tables<BlocksOf<S>, Z>,
        sink: &mut dyn Sink<S::Word>,
    ) -> Result<Pause> {
        for_each_walk!(&mut self.0, walk, (blocks, _) = tables => walk.run(source, blocks, sink))
    }

    pub(super) fn cut(&mut self, source: &S, size: f64) -> Result<Option<(Self, f64)>> {
        Ok(match &mut self.0 {
            Chosen::Own(walk) => {
                walk.cut(source, size)?.map(|(part, words)| (Self(Chosen::Own(part)), words))
            }
            Chosen::Prefixes(walk) => walk
                .cut(source, size)?
                .map(|(part, words)| (Self(Chosen::Prefixes(Box::new(part))), words)),
            Chosen::Sorted(walk) => {
                walk.cut(source, size)?.map(|(part, words)| (Self(Chosen::Sorted(part)), words))
            }
        })
    }

    /// Cuts what is left into at least `wanted` pieces, as far as it has so many, in their order. Each round
    /// cuts all pieces again, so they follow where the words are, however rare those are among all.
    #[cfg(feature = "rayon")]
    pub(crate) fn pieces(self, source: &S, wanted: usize) -> Result<Vec<Self>> {
        const MAX_CUTS: usize = 16;
        let mut pieces = vec![(self, source.all_words().min(1e300))];
        while pieces.len() < wanted && pieces.iter().any(|&(_, bound)| bound > 1.0) {
            for (mut piece, bound) in std::mem::take(&mut pieces) {
                let (size, mut cuts) = ((bound / 4.0).max(1.0), 0);
                while cuts < MAX_CUTS
                    && let Some((part, words)) = piece.cut(source, size)?
                {
                    pieces.push((part, words.min(size)));
                    cuts += 1;
                }
                pieces.extend((cuts == MAX_CUTS).then_some((piece, bound)));
            }
        }
        Ok(pieces.into_iter().map(|(piece, _)| piece).collect())
    }

    pub(super) fn estimate(&self, source: &S, enough: f64) -> Result<Estimate> {
        for_each_walk!(&self.0, walk => walk.estimate(source, enough))
    }

    pub(super) fn shortcut(&self, source: &S, verb: Verb<'_>) -> Result<Option<Method>> {
        for_each_walk!(&self.0, walk => walk.shortcut(source, verb))
    }

    pub(super) fn measure<C: Count>(
        &mut self,
        source: &S,
        tables: &mut TablesOf<S, C>,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        for_each_walk!(&mut self.0, walk, (_, sizes) = tables => walk.measure(source, sizes, measure, total))
    }

    pub(super) fn skip<C: Count>(
        &mut self,
        source: &S,
        tables: &mut TablesOf<S, C>,
        words: &mut C,
    ) -> Result<Reach> {
        for_each_walk!(&mut self.0, walk, (_, sizes) = tables => walk.skip(source, sizes, words))
    }

    pub(super) fn rank<C: Count>(
        &self,
        source: &S,
        tables: &mut TablesOf<S, C>,
        word: &S::Word,
    ) -> Option<Result<C>> {
        for_each_walk!(&self.0, walk, (_, sizes) = tables => walk.rank(source, sizes, word))
    }

    pub(super) fn unrank<C: Count>(
        &self,
        source: &S,
        tables: &mut TablesOf<S, C>,
        rank: &C,
    ) -> Option<Result<Option<S::Word>>> {
        for_each_walk!(&self.0, walk, (_, sizes) = tables => walk.unrank(source, sizes, rank))
    }
}

impl<S: Source> Clone for Cursor<S> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<S: Source> fmt::Debug for Cursor<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").finish_non_exhaustive()
    }
}

#[cfg(feature = "rand")]
impl<B: Default, Z> Tables<B, Z> {
    /// Tables whose shortcuts begin with these sizes.
    pub(crate) fn with_sizes(sizes: Z) -> Self {
        Self {
            own: (B::default(), sizes),
            prefixes: Default::default(),
            sorted: Default::default(),
        }
    }
}

// Released iterators hold these, and may cross a `catch_unwind`. What is erased here has no invariant that
// a panic could break, beyond giving the words of a faulty reader.
impl<B: UnwindSafe, Z: UnwindSafe> UnwindSafe for Tables<B, Z> {}
impl<B: RefUnwindSafe, Z: RefUnwindSafe> RefUnwindSafe for Tables<B, Z> {}
impl UnwindSafe for PrefixWalk {}
impl RefUnwindSafe for PrefixWalk {}
impl UnwindSafe for Ranker {}
impl RefUnwindSafe for Ranker {}

impl<B, Z> fmt::Debug for Tables<B, Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables").finish_non_exhaustive()
    }
}
