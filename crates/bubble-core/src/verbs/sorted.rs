//! An order that the language has no walk for, as a walk through the sorted words of another order.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use super::limits::{
    check_sorting, check_sorting_closely, estimate_all, packed_bits, sorting_limit,
    too_many_to_sort,
};
use super::members::compare_own;
use super::method::{Method, Verb, Way};
use super::prefixes::PrefixWalk;
use super::seam::{Estimate, Measure, Pause, Reach, Source, Walk};
use crate::forms::{Form, Sink, Words};
use crate::words::{Count, Result, Word, add};

const BLOCK_WORDS: usize = 1 << 11;

/// The ranks that are left. The words are sorted when the first is needed.
#[derive(Clone, Debug)]
pub(super) struct Sorted {
    words: Option<Arc<Packed>>,
    left: Range<usize>,
}

/// A listing's packed words, in its order.
#[derive(Debug)]
pub(super) struct Packed {
    bits: usize,
    /// The limbs of one word.
    width: usize,
    limbs: Vec<u64>,
    /// Words of more than two limbs stay where they came, and their places are sorted instead.
    places: Vec<u32>,
}

/// The sink that packs the words.
struct Packer<'a, S> {
    source: &'a S,
    /// The limbs of the word to start after.
    start: Option<Vec<u64>>,
    incoming: Vec<u64>,
    packed: Packed,
}

fn limbs_of(packed: &Word) -> impl Iterator<Item = u64> {
    (0..packed.len().div_ceil(64).max(1)).map(|index| packed.limb(index))
}

impl<S: Source> Packer<'_, S> {
    /// All words of `walk`.
    fn filled(mut self, mut walk: impl Walk<S>) -> Result<Packed> {
        let mut blocks = Default::default();
        loop {
            match walk.run(self.source, &mut blocks, &mut self)? {
                Pause::End => return Ok(self.packed),
                Pause::Stretch => self.source.options().watch.check()?,
                Pause::Sink => return Err(too_many_to_sort(self.source).into()),
            }
        }
    }

    /// Keeps those of the incoming words that follow the start. It breaks when the memory is full.
    fn keep(&mut self) -> ControlFlow<()> {
        let Self { source, start, incoming, packed: Packed { width, limbs, .. } } = self;
        if let Some(start) = start {
            let backwards = source.options().runs_backwards();
            let follows =
                |word: &&[u64]| if backwards { **word < **start } else { **word > **start };
            *incoming = incoming.chunks(*width).filter(follows).flatten().copied().collect();
        }
        let needed = limbs.len() + incoming.len();
        if needed > limbs.capacity() {
            let room = sorting_limit(*source) * *width;
            if needed > room {
                return Break(());
            }
            limbs.reserve_exact(needed.min(room - limbs.len()));
        }
        limbs.append(incoming);
        Continue(())
    }
}

impl<S: Source> Sink<S::Word> for Packer<'_, S> {
    fn word(&mut self, word: &S::Word) -> ControlFlow<()> {
        self.incoming.extend(limbs_of(&word.packed(self.source.alphabet())));
        self.keep()
    }

    fn block(&mut self, block: &mut <S::Word as Form>::Block<'_>) -> ControlFlow<()> {
        block.pack(self.source.alphabet(), &mut self.incoming);
        self.keep()
    }
}

impl Packed {
    fn of<S: Source>(source: &S) -> Result<Self> {
        // A count here would compile a counter for every oracle that is only listed.
        check_sorting(source, || Ok(BigUint::ZERO))??;
        let (bits, options) = (packed_bits(source), source.options());
        let limbs = |word: &S::Word| limbs_of(&word.packed(source.alphabet())).collect();
        let width = bits.div_ceil(64).max(1);
        let packed = Self { bits, width, limbs: Vec::new(), places: Vec::new() };
        let start = options.after.as_ref().filter(|_| !options.walks_prefixes).map(limbs);
        let packer = Packer { source, start, incoming: Vec::new(), packed };
        Ok(match options.walks_prefixes {
            true => packer.filled(PrefixWalk::of(source)?)?.reordered(source),
            false => packer
                .filled(S::Walk::start(source, None, false)?)?
                .sorted(options.runs_backwards()),
        })
    }

    fn word_at<S: Source>(&self, source: &S, rank: usize) -> S::Word {
        let packed = Word::from_limbs(self.bits, self.limbs_at(rank).iter().copied());
        S::Word::unpacked(packed, source.alphabet())
    }

    /// The words after the source's start, in the order of its trees.
    fn reordered<S: Source>(self, source: &S) -> Self {
        let mut words = Vec::from_iter((0..self.len()).map(|rank| self.word_at(source, rank)));
        if let Some(start) = &source.options().after {
            words.retain(|word| compare_own(source, word, start).is_gt());
        }
        words.sort_unstable_by(|a, b| compare_own(source, a, b));
        let mut limbs = Vec::with_capacity(words.len() * self.width);
        words.iter().for_each(|word| limbs.extend(limbs_of(&word.packed(source.alphabet()))));
        Self { limbs, ..self }
    }

    fn sorted(mut self, backwards: bool) -> Self {
        fn sort<T: Ord>(values: &mut [T], backwards: bool) {
            values.sort_unstable();
            if backwards {
                values.reverse();
            }
        }
        let Self { width, limbs, places, .. } = &mut self;
        match *width {
            1 => sort(limbs, backwards),
            2 => sort(limbs.as_chunks_mut::<2>().0, backwards),
            width => {
                places.extend(0..(limbs.len() / width) as u32);
                places.sort_unstable_by_key(|&place| &limbs[place as usize * width..][..width]);
                if backwards {
                    places.reverse();
                }
            }
        }
        self
    }

    fn len(&self) -> usize {
        self.limbs.len() / self.width
    }

    fn limbs_at(&self, rank: usize) -> &[u64] {
        let place = self.places.get(rank).map_or(rank, |&place| place as usize);
        &self.limbs[place * self.width..][..self.width]
    }
}

fn cached<'a>(source: &impl Source, words: &'a mut Option<Arc<Packed>>) -> Result<&'a Packed> {
    Ok(match words {
        Some(words) => words,
        None => words.insert(Arc::new(Packed::of(source)?)),
    })
}

impl Sorted {
    /// Whether the words are still to be sorted.
    pub(super) fn is_unbegun(&self) -> bool {
        self.words.is_none()
    }

    /// Takes up to `count` of the next ranks.
    fn take(&mut self, source: &impl Source, count: usize) -> Result<(&Packed, Range<usize>)> {
        let words = cached(source, &mut self.words)?;
        self.left.end = self.left.end.min(words.len());
        let start = self.left.start;
        self.left.start += count.min(self.left.len());
        Ok((words, start..self.left.start))
    }
}

/// It gives every rank at once, so it is only ever started as the source's options say.
impl<S: Source> Walk<S> for Sorted {
    type Blocks = ();
    type Sizes<C: Count> = Option<Arc<Packed>>;

    fn start(_: &S, _: Option<&S::Word>, _: bool) -> Result<Self> {
        Ok(Self { words: None, left: 0..usize::MAX })
    }

    fn run(&mut self, source: &S, (): &mut (), sink: &mut dyn Sink<S::Word>) -> Result<Pause> {
        let count = if packed_bits(source) <= 64 { BLOCK_WORDS } else { 1 };
        source.options().watch.check()?;
        let (words, ranks) = self.take(source, count)?;
        let limbs = match ranks.len() {
            0 => return Ok(Pause::End),
            1 => words.limbs_at(ranks.start),
            _ => &words.limbs[ranks],
        };
        let flow = S::Word::send_packed(limbs, words.bits, source.alphabet(), sink);
        Ok(if flow.is_break() { Pause::Sink } else { Pause::Stretch })
    }

    fn cut(&mut self, source: &S, size: f64) -> Result<Option<(Self, f64)>> {
        let left = self.take(source, size.max(1.0) as usize)?.1;
        let words = left.len() as f64;
        Ok((words > 0.0).then(|| (Self { words: self.words.clone(), left }, words)))
    }

    fn estimate(&self, source: &S, enough: f64) -> Result<Estimate> {
        estimate_all(source, enough)
    }

    fn shortcut(&self, source: &S, _: Verb<'_>) -> Result<Option<Method>> {
        check_sorting_closely(source)??;
        Ok(Some(Method::new(Way::Sort, source.estimate()? as f64)))
    }

    fn measure<C: Count>(
        &mut self,
        source: &S,
        _: &mut Option<Arc<Packed>>,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        if measure != Measure::Words {
            return Ok(Reach::NoShortcut);
        }
        *total = add(total, &self.take(source, usize::MAX)?.1.len().convert()?)?;
        Ok(Reach::Done)
    }

    fn skip<C: Count>(
        &mut self,
        source: &S,
        _: &mut Option<Arc<Packed>>,
        words: &mut C,
    ) -> Result<Reach> {
        let count = std::mem::replace(words, C::zero()).to_usize().unwrap_or(usize::MAX);
        self.take(source, count).map(|_| Reach::Done)
    }

    fn rank<C: Count>(
        &self,
        source: &S,
        words: &mut Option<Arc<Packed>>,
        word: &S::Word,
    ) -> Option<Result<C>> {
        let wanted = Vec::from_iter(limbs_of(&word.packed(source.alphabet())));
        let backwards = source.options().runs_backwards();
        Some(cached(source, words).and_then(|words| {
            let is_earlier = |rank| match words.limbs_at(rank).cmp(&wanted) {
                _ if source.options().walks_prefixes => {
                    compare_own(source, &words.word_at(source, rank), word).is_lt()
                }
                ordering if backwards => ordering.is_gt(),
                ordering => ordering.is_lt(),
            };
            crate::words::partition_point(words.len(), is_earlier).convert()
        }))
    }

    fn unrank<C: Count>(
        &self,
        source: &S,
        words: &mut Option<Arc<Packed>>,
        rank: &C,
    ) -> Option<Result<Option<S::Word>>> {
        Some(cached(source, words).map(|words| {
            Some(words.word_at(source, rank.to_usize().filter(|&rank| rank < words.len())?))
        }))
    }
}
