//! From words to their ranks, and back. Many share one table, or about one pass.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use num_bigint::BigUint;

use super::counter::Counter;
use super::cursor::Cursor;
use super::limits::packed_bits;
use super::members::{check_length, compare_own, contains, is_in_shard, translate};
use super::method::{Attempt, JUMP_LIMIT};
use super::prefixes::Ranks;
use super::seam::{Measure, Source};
use crate::forms::{Buffer, Form, Sink, Words};
use crate::words::{Count, Error, Result, partition_point};

/// How many words come before `word`.
///
/// # Errors
/// That it is [not listed](Form::not_listed), or as for [`rank_each`].
pub fn rank<S: Source, C: Count>(source: &S, word: &S::Word) -> Result<C> {
    let rank = rank_each(source, std::slice::from_ref(word))?.remove(0);
    rank.ok_or_else(|| word.clone().not_listed())
}

/// The word that has `rank` words before it.
///
/// # Errors
/// [`Error::RankOutOfRange`], or as for [`unrank_each`].
pub fn unrank<S: Source, C: Count>(source: &S, rank: C) -> Result<S::Word> {
    unrank_each(source, &[rank])?.remove(0).ok_or(Error::RankOutOfRange)
}

/// The rank of each word, or `None` for one that is not listed.
///
/// # Errors
/// [`Error::WrongLength`], or as for [`count`](super::count).
pub fn rank_each<S: Source, C: Count>(source: &S, words: &[S::Word]) -> Result<Vec<Option<C>>> {
    let (start, mut tables) = (Cursor::new(source)?, Default::default());
    words.iter().try_for_each(|word| check_length(source, word))?;
    let (mut ranks, mut to_count) = (vec![None; words.len()], Vec::new());
    for (slot, word) in words.iter().enumerate() {
        if contains(source, word)? {
            let own = translate(source, word);
            match start.rank(source, &mut tables, &own) {
                Some(rank) => ranks[slot] = Some(rank?),
                None => to_count.push((slot, own)),
            }
        }
    }
    // The last word is the hardest, and the others may lie on the way back from it.
    to_count.sort_unstable_by(|(_, a), (_, b)| compare_own(source, b, a));
    let mut counter = Counter::new(source, &mut tables);
    let (mut later, mut skipped) = (None::<Counted<'_, S::Word, C>>, None::<C>);
    for (slot, word) in &to_count {
        let counted = match later.filter(|later| later.is_on_the_way_back(word)) {
            Some(later) => {
                let before = later.before - counter.distance(word, later.word)?.convert()?;
                Counted { word, before, ..later }
            }
            None => {
                if skipped.is_none() {
                    counter.limit_jump(|| words_before(source, word))?;
                }
                counter.count_before(word).map_err(|error| Ranks::advise(source, error, false))?
            }
        };
        let skipped = match &mut skipped {
            Some(skipped) => skipped,
            unknown => unknown.insert(counter.count_up_to_start()?),
        };
        ranks[*slot] = Some(counted.before.clone() - skipped.clone());
        later = Some(counted);
    }
    Ok(ranks)
}

/// A word, and how many come before it in the listing without its `after`.
struct Counted<'a, W, C> {
    word: &'a W,
    before: C,
    /// How many of those were passed, and whether they were most.
    passed: u128,
    were_most_passed: bool,
}

impl<W: Form, C> Counted<'_, W, C> {
    /// Whether it is quicker to walk back from here than to count afresh. A formula spares the words
    /// of other weights or contents at best.
    fn is_on_the_way_back(&self, earlier: &W) -> bool {
        let letters = |word: &W| {
            let mut letters = word.clone().into_bytes();
            letters.sort_unstable();
            letters
        };
        self.passed > 0 && (self.were_most_passed || letters(self.word) == letters(earlier))
    }
}

/// The words before a member, from the last to the first.
pub(super) fn backwards_from<S: Source>(source: &S, own: &S::Word) -> Result<Cursor<S>> {
    Cursor::start(source, Some(own), !source.options().runs_backwards())
}

/// About how many words come before a member, as far as the limit on jumps. Where nothing can be
/// estimated, the count that follows meets its own limit.
pub(super) fn words_before<S: Source>(source: &S, own: &S::Word) -> Result<f64> {
    let estimate = backwards_from(source, own)?.estimate(source, JUMP_LIMIT as f64);
    Ok(estimate.map_or(0.0, |estimate| estimate.words))
}

impl<S: Source, C: Count> Counter<'_, S, C> {
    fn count_before<'w>(&mut self, word: &'w S::Word) -> Result<Counted<'w, S::Word, C>> {
        self.passed = 0;
        let before = self.measure(backwards_from(self.source, word)?, Measure::Words)??;
        let were_most_passed = before.to_u128().is_some_and(|before| before / 2 <= self.passed);
        Ok(Counted { word, before, passed: self.passed, were_most_passed })
    }

    /// How many words the option `after` leaves out.
    fn count_up_to_start(&mut self) -> Result<C> {
        let source = self.source;
        let Some(start) = &source.options().after else { return Ok(C::zero()) };
        let is_one = source.fits(start) && source.holds(start)? && is_in_shard(source, start);
        Ok(self.count_before(start)?.before + u8::from(is_one).convert()?)
    }

    /// How many places `earlier` stands before `later`, by a walk.
    fn distance(&mut self, earlier: &S::Word, later: &S::Word) -> Result<u128> {
        let mut search = Search { source: self.source, wanted: earlier, places: 0 };
        if earlier != later {
            let mut cursor = backwards_from(self.source, later)?;
            let _ = cursor.send_own(self.source, self.tables, &mut search)?;
        }
        Ok(search.places)
    }

    /// The word of each rank, in the language's own letters, or `None` past the end.
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn words_at(&mut self, ranks: &[C]) -> Attempt<Vec<Option<S::Word>>> {
        let mut cursor = Cursor::new(self.source)?;
        let (mut words, mut wanted) = (vec![None; ranks.len()], Vec::new());
        for (slot, rank) in ranks.iter().enumerate() {
            match cursor.unrank(self.source, self.tables, rank) {
                Some(word) => words[slot] = word?,
                None => wanted.push((rank.clone(), slot)),
            }
        }
        wanted.sort_unstable_by(|a, b| b.cmp(a));
        self.limit_jump(|| {
            Ok(wanted.first().map_or(0.0, |(last, _)| last.to_f64().unwrap_or(f64::INFINITY)))
        })?;
        let mut picker = Picker { wanted, words, reached: C::zero() };
        while let Some((rank, _)) = picker.wanted.last().cloned() {
            let (gap, left) = (rank.clone() - picker.reached.clone(), picker.wanted.len());
            picker.reached = rank;
            if let Err(refusal) = self.skip(&mut cursor, gap, &mut picker)? {
                return Ok(Err(refusal));
            }
            if picker.wanted.len() == left {
                break;
            }
        }
        Ok(Ok(picker.words))
    }
}

/// Counts the words of a walk that runs backwards, up to and including one.
struct Search<'a, S: Source> {
    source: &'a S,
    wanted: &'a S::Word,
    places: u128,
}

impl<S: Source> Sink<S::Word> for Search<'_, S> {
    fn word(&mut self, word: &S::Word) -> ControlFlow<()> {
        self.places += 1;
        if word == self.wanted { Break(()) } else { Continue(()) }
    }

    fn block(&mut self, block: &mut <S::Word as Form>::Block<'_>) -> ControlFlow<()> {
        let len = block.len();
        let mut is_later = |row| compare_own(self.source, &block.word(row), self.wanted).is_gt();
        if is_later(len - 1) {
            self.places += len as u128;
            return Continue(());
        }
        self.places += partition_point(len, is_later) as u128 + 1;
        Break(())
    }
}

/// Takes the words of the wanted ranks from the block in which a jump lands.
struct Picker<W, C> {
    /// Each with its slot, the least last.
    wanted: Vec<(C, usize)>,
    words: Vec<Option<W>>,
    /// The rank of the next word that comes.
    reached: C,
}

impl<W, C: Count> Picker<W, C> {
    fn pick(&mut self, len: usize, mut word_at: impl FnMut(usize) -> W) {
        while let Some((rank, slot)) = self.wanted.last() {
            let offset = (rank.clone() - self.reached.clone()).to_usize();
            let Some(offset) = offset.filter(|&offset| offset < len) else {
                // A later rank is past these words, so their number fits.
                self.reached = self.reached.clone() + C::from_usize(len).unwrap_or_else(C::zero);
                return;
            };
            self.words[*slot] = Some(word_at(offset));
            self.wanted.pop();
        }
    }
}

impl<W: Form, C: Count> Buffer<W> for Picker<W, C> {
    fn push_word(&mut self, word: &W) {
        self.pick(1, |_| word.clone());
    }

    fn push_block(&mut self, block: &mut W::Block<'_>, rows: Range<usize>) {
        self.pick(rows.len(), |offset| block.word(rows.start + offset));
    }
}

/// Whether there are so many words of any language that one could have this rank.
pub(super) fn is_possible(source: &impl Source, rank: &BigUint) -> bool {
    rank.bits() <= packed_bits(source) as u64
}

/// The word of each rank, or `None` for one that is out of range.
///
/// # Errors
/// [`Error::TooLarge`] past the [limit](super::Options::walk_limit).
pub fn unrank_each<S: Source, C: Count>(source: &S, ranks: &[C]) -> Result<Vec<Option<S::Word>>> {
    let (mut possible, mut slots) = (Vec::<BigUint>::new(), Vec::new());
    for (slot, rank) in ranks.iter().enumerate() {
        let rank = rank.convert()?;
        if is_possible(source, &rank) {
            possible.push(rank);
            slots.push(slot);
        }
    }
    // A table in a narrow type stops at the sizes that overflow it, so it stays small.
    let found = match possible.iter().map(u128::try_from).collect::<Result<Vec<_>, _>>() {
        Ok(narrow) => Counter::new(source, &mut Default::default()).words_at(&narrow),
        Err(_) => Counter::new(source, &mut Default::default()).words_at(&possible),
    };
    let mut words = vec![None; ranks.len()];
    let found =
        found.and_then(|found| Ok(found?)).map_err(|error| Ranks::advise(source, error, true));
    for (slot, word) in slots.into_iter().zip(found?) {
        words[slot] = word.map(|own| translate(source, &own));
    }
    Ok(words)
}
