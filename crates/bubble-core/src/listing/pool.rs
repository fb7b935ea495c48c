//! What is particular to sampling binary words. A seed must keep its words, so all of it is fixed.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::options::Listing;
use super::source::Blocks;
use crate::counting::SizeCounter;
use crate::oracles::Oracle;
use crate::traversal::Path;
use crate::verbs::{Counter, Measure, Pool, Random, Source, Tables};
use crate::words::{Error, FIRST_LETTER, Order, Result, Word, binomial, binomials};

const TRIAL_DRAWS: usize = 64;
/// Up to this many words, ranks beat rejection even without keys.
const FEW_WORDS: u64 = 10_000_000;
/// Up to this many they do, if fewer than one draw in `RARE` would pass.
const WALKABLE_WORDS: u64 = 100_000_000_000;
/// Up to this many they do after a word in lexicographic order, where all that can be sorted are ranked.
const LEX_WORDS: u64 = 10_000_000_000;
const RARE: u64 = 100_000;
/// A node under a filter takes about as long as this many words in blocks.
const FILTER_COST: f64 = 100.0;
/// Rejection gives up on its first word after draws of this [cost](BinaryPool::cost).
const PATIENCE: u64 = 6_000_000_000;
/// It tries this many times as long for a later word, which is known to exist within reach.
const MORE_PATIENCE: u64 = 50;
/// With sizes, words are ranked if they are rarer than one in this many draws, or if a table of their
/// keys fits. The first release had only that table, and its seeds must keep their words.
const RARE_WITH_SIZES: u32 = 1 << 17;

type BigTables = Tables<Blocks, SizeCounter<BigUint>>;

/// All binary words of a length, or those of some weights.
pub(super) struct BinaryPool {
    length: usize,
    size: BigUint,
    /// Each weight, with the number of words up to and including it. Empty for all weights.
    weights: Vec<(usize, BigUint)>,
}

impl BinaryPool {
    fn draw_any(&self, random: &mut Random) -> Word {
        let length = self.length;
        let weight = match &self.weights[..] {
            [] => return Word::from_limbs(length, std::iter::repeat_with(|| random.limb())),
            [(weight, _)] => *weight,
            weights => {
                let rank = random.below(&self.size);
                weights[weights.partition_point(|(_, up_to)| *up_to <= rank)].0
            }
        };
        // Floyd's method: each step adds one 1, and keeps all subsets equally likely.
        // A place past `last` is drawn again, without a branch that could not be predicted.
        let (mut limbs, mut last) = (vec![0; length.div_ceil(64)], length - weight);
        while last < length {
            let index = random.masked(last as u64 + 1) as usize;
            let (is_valid, index) = (index <= last, index.min(last));
            let is_taken = limbs[index / 64] << (index % 64) >= FIRST_LETTER;
            let index = std::hint::select_unpredictable(is_taken, last, index);
            limbs[index / 64] |= u64::from(is_valid) << (63 - index % 64);
            last += usize::from(is_valid);
        }
        Word::from_limbs(length, limbs)
    }

    /// About how many nanoseconds a draw and a quick test of it take.
    fn cost(&self) -> u64 {
        let weight = self.weights.last().map_or(0, |(weight, _)| *weight);
        (100 + self.length / 12 + 8 * weight) as u64
    }
}

/// The number of words, if sizes or keys give it, and so give ranks too.
fn count_by_shortcuts<O: Oracle>(
    listing: &Listing<O>,
    tables: &mut BigTables,
) -> Result<Option<BigUint>> {
    let listing = listing.by_ref().without_formulas();
    Ok(Counter::new(&listing, tables).limit(0).total(Measure::Words)?.ok())
}

impl<O: Oracle> Pool<Listing<O>> for BinaryPool {
    fn of(listing: &Listing<O>) -> Result<Self> {
        let Listing { oracle, settings } = listing;
        // Under a filter, the first word may be far off; an empty listing then shows by its total.
        if !oracle.is_filtered() {
            listing.iter().try_next()?.ok_or(Error::Empty)?;
        }
        let length = settings.length;
        let has_root = |weight| -> Result<bool> {
            Ok(settings.tree_weights().contains(&weight)
                && !Path::root(oracle, length, weight)?.is_empty())
        };
        // The weights within one standard deviation of the middle hold most words. A root may be costly, so
        // the others are asked only if one of these has none.
        let middle = (length - length.isqrt()) / 2..=(length + length.isqrt()) / 2;
        if middle.map(has_root).find(|has_root| *has_root != Ok(true)).transpose()?.is_none() {
            return Ok(Self { length, size: BigUint::from(1_u8) << length, weights: Vec::new() });
        }
        let mut rooted = Vec::new();
        for weight in settings.tree_weights() {
            rooted.extend(has_root(weight)?.then_some(weight));
        }
        let (mut size, mut weights) = (BigUint::zero(), Vec::new());
        for run in rooted.chunk_by(|a, b| a + 1 == *b) {
            for (&weight, words) in run.iter().zip(binomials(length, run[0]..=length)?) {
                size += words;
                weights.push((weight, size.clone()));
            }
        }
        Ok(Self { length, size, weights })
    }

    #[inline]
    fn draw(&self, listing: &Listing<O>, random: &mut Random) -> Option<Word> {
        Some(self.draw_any(random)).filter(|word| listing.fits(word))
    }

    fn size(&self) -> BigUint {
        self.size.clone()
    }

    fn least_size(listing: &Listing<O>, word: &Word) -> Result<BigUint> {
        match Path::root(&listing.oracle, word.len(), word.weight()) {
            Ok(root) if root.is_empty() => Ok(BigUint::ZERO),
            _ => binomial(word.len(), word.weight()),
        }
    }

    fn trial_draws(&self) -> usize {
        TRIAL_DRAWS
    }

    fn patience(&self, has_found_any: bool) -> u64 {
        PATIENCE * if has_found_any { MORE_PATIENCE } else { 1 } / self.cost()
    }

    /// It is if, by the language's count, a word takes no more draws than a later one may.
    fn is_word_near(&self, listing: &Listing<O>) -> bool {
        let (options, weights) = (listing.options(), listing.settings.tree_weights());
        // A formula for short words may be a long computation.
        if self.length < 128 || options.after.is_some() || options.shard.is_some() {
            return false;
        }
        let total = listing.oracle.formula::<BigUint>(self.length, weights.start..=weights.end - 1);
        let total = total.and_then(Result::ok).filter(|total| !total.is_zero());
        let draws = total.and_then(|total| (&self.size / total).to_u64());
        draws.is_some_and(|draws| draws / MORE_PATIENCE <= PATIENCE / self.cost())
    }

    fn prefers_ranks(
        &self,
        listing: &Listing<O>,
        tables: &mut BigTables,
    ) -> Result<(bool, Option<BigUint>)> {
        if listing.options().order == Order::Lex
            && listing.options().after.is_some()
            && let Ok(total) =
                Counter::new(listing, tables).limit(LEX_WORDS).total(Measure::Words)?
        {
            return Ok((true, Some(total)));
        }
        if let Some(total) = count_by_shortcuts(listing, tables)?
            && (listing.oracle.sizes(self.length).is_none()
                || self.size > &total * RARE_WITH_SIZES
                || count_by_shortcuts(listing, &mut Tables::with_sizes(SizeCounter::trial()))?
                    .is_some())
        {
            return Ok((true, Some(total)));
        }
        let ahead = listing.ahead(u64::MAX as f64)?;
        let is_rare = self.size > BigUint::from(ahead.words.round() as u64) * RARE;
        let cost = if listing.is_filtered() && is_rare { FILTER_COST } else { 1.0 };
        let most = if is_rare { WALKABLE_WORDS } else { FEW_WORDS };
        Ok(((ahead.nodes * cost).round() as u64 <= most, None))
    }
}
