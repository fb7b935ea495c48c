//! Writing words over larger alphabets.

use std::io::{self, Write};

use bubble_multiset::{Listing, Rows};

use super::{Format, ListingWriter};
use crate::error::{Result, fail};

impl ListingWriter {
    /// The batch that holds the very bytes to write, unless a letter takes several.
    pub(super) fn finished_rows(&self) -> Option<Rows> {
        let names = self.letters.to_string();
        if self.format == Format::U8 {
            Some(Rows::new())
        } else {
            (names.is_ascii() && self.letters.symbols().is_none())
                .then(|| Rows::lines(names.as_bytes()))
        }
    }

    pub(super) fn write_rows<'a>(
        &self,
        mut words: impl Iterator<Item = &'a [u8]>,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        if self.format == Format::U8 {
            return words.try_for_each(|word| output.write_all(word));
        }
        let mut text = String::with_capacity(64);
        for word in words {
            self.letters.spell_into(word, &mut text);
            text.push('\n');
        }
        output.write_all(text.as_bytes())
    }

    pub(super) fn check_multiset(&self, listing: &Listing) -> Result<()> {
        if self.letters.size() != listing.contents().alphabet() && self.format != Format::U8 {
            fail!(
                "the listing has {} letters, and {} have names",
                listing.contents().alphabet(),
                self.letters.size()
            );
        }
        self.check_format(listing.word_length())?;
        Ok(listing.check_limit()?)
    }

    pub(super) fn write_multiset(
        &self,
        listing: &Listing,
        output: &mut (dyn Write + Send),
    ) -> Result<u64> {
        self.check_multiset(listing)?;
        let (listing, finished, mut written) =
            (listing.clone().progress(&self.progress), self.finished_rows(), 0);
        listing.visit_batches(
            self.begin(),
            || finished.clone().unwrap_or_default(),
            |rows| {
                match finished {
                    Some(_) => output.write_all(rows.as_bytes())?,
                    None => self.write_rows(rows.iter(), output)?,
                }
                self.advance(&mut written, rows.len(), || listing.estimate())
            },
        )??;
        Ok(written)
    }

    pub(super) fn write_multiset_words(
        &self,
        words: &mut dyn Iterator<Item = bubble_core::Result<Vec<u8>>>,
        output: &mut dyn Write,
    ) -> Result<u64> {
        self.check_format(0)?;
        (0..self.limit.unwrap_or(u64::MAX)).zip(words).try_fold(0, |written, (_, word)| {
            self.write_rows([&word?[..]].into_iter(), output)?;
            self.progress.advance(1)?;
            Ok(written + 1)
        })
    }
}
