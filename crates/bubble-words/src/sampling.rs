//! Uniform words of a series.

use bubble_core::{Error, Result};
use bubble_languages::{AnyListing, AnyWords};

use crate::apart::{draw_apart, draw_apart_per_length};
use crate::draws::{Draw, LengthDraws, seeds_of};
use crate::endless::endless_samples;
use crate::series::Series;

/// Samples of several lengths are all drawn before the first is given.
const MAX_SAMPLE_BYTES: u64 = 4 << 30;

impl Series {
    fn length_draws(&self, seed: u64) -> Result<LengthDraws> {
        self.count()?;
        let counts = self.each_length().map(|length| self.count_of(length, None));
        LengthDraws::new(counts.collect::<Result<Vec<_>>>()?, &seed.into())
    }

    fn listing_for(&self, length: usize, draw: Draw) -> Result<&AnyListing> {
        if draw.is_by_rank { self.kept_for_jumps(length) } else { self.kept_listing(length) }
    }

    fn listings_for(&self, draw: Draw) -> Result<Vec<&AnyListing>> {
        self.each_length().map(|length| self.listing_for(length, draw)).collect()
    }

    fn draw_of_length(&self, length: usize, draw: Draw) -> Result<AnyWords<'_>> {
        self.listing_for(length, draw)?.samples(
            draw.count,
            draw.seed,
            draw.is_distinct,
            draw.is_by_rank,
        )
    }

    /// Words that are exactly uniform among those of all lengths together, unless they have to be [apart](Draw::apart).
    ///
    /// # Errors
    /// [`Error::Empty`], or if there are too few for a distinct draw. Of a range, the words may take at most 4 GiB.
    pub fn draw(&self, draw: Draw) -> Result<AnyWords<'_>> {
        if let Some(apart) = draw.apart {
            let words = draw_apart(
                &self.listings_for(draw)?,
                self.choice().letters(),
                draw,
                apart,
                self.watcher(),
            )?;
            return Ok(Box::new(words.into_iter().map(Ok)));
        }
        if !self.lengths().is_range() {
            return self.draw_of_length(self.lengths().first(), draw);
        }
        if (draw.count as u64).saturating_mul(self.lengths().last() as u64 + 64) > MAX_SAMPLE_BYTES
        {
            return Err(Error::TooLarge("so many words of several lengths are past the limit of 4 GiB; draw fewer at a time".into()));
        }
        let draws = self.length_draws(draw.seed)?;
        let mut draws = if draw.is_distinct { draws.distinct(draw.count)? } else { draws };
        let numbers = Vec::from_iter(draws.by_ref().take(draw.count));
        let mut counts = vec![0; self.each_length().count()];
        numbers.iter().for_each(|&number| counts[number] += 1);
        let words_of = |((length, count), &seed)| match count {
            0 => Ok(Vec::new()),
            _ => self.draw_of_length(length, Draw { count, seed, ..draw })?.collect(),
        };
        let mut drawn = self
            .each_length()
            .zip(counts)
            .zip(draws.seeds())
            .map(words_of)
            .collect::<Result<Vec<Vec<_>>>>()?;
        // Seeds give each length's words from the last to the first.
        Ok(Box::new(numbers.into_iter().filter_map(move |number| drawn[number].pop().map(Ok))))
    }

    /// So many words of each length that has any.
    ///
    /// # Errors
    /// As for [`draw`](Self::draw). All come before the first word.
    pub fn draw_per_length(&self, draw: Draw) -> Result<AnyWords<'_>> {
        if !self.lengths().is_range() {
            return self.draw(draw);
        }
        if let Some(apart) = draw.apart {
            let listings = self.listings_for(draw)?;
            let words = draw_apart_per_length(
                &listings,
                self.choice().letters(),
                draw,
                apart,
                self.watcher(),
            )?;
            return Ok(Box::new(words.into_iter().map(Ok)));
        }
        let (seeds, mut streams) =
            (seeds_of(&draw.seed.into(), self.each_length().count()), Vec::new());
        for (length, seed) in self.each_length().zip(seeds) {
            match self.draw_of_length(length, Draw { seed, ..draw }) {
                Err(Error::Empty) => {}
                Err(Error::BadParameter(cause)) => {
                    return Err(Error::BadParameter(format!("at length {length}, {cause}")));
                }
                words => streams.push(words?),
            }
        }
        if streams.is_empty() {
            Err(Error::Empty)
        } else {
            Ok(Box::new(streams.into_iter().flatten()))
        }
    }

    /// Uniform words without end.
    pub(crate) fn samples(&self, seed: u64) -> Result<AnyWords<'_>> {
        let lengths = Vec::from_iter(self.each_length());
        let counted = lengths.clone();
        endless_samples(
            lengths.len(),
            seed,
            |number| self.count_of(counted[number], None),
            move |number, seed| self.draw_of_length(lengths[number], Draw::new(usize::MAX, seed)),
        )
    }
}
