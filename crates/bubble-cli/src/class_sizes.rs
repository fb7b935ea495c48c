//! `--class-size`: each word with the number of words in its class.

use std::io::Write;

use bubble_files::ListingWriter;
use bubble_languages::Group;
use bubble_words::Selection;
use clap::Args;

use crate::arguments::Writing;
use crate::failure::{Result, fail};

/// About so many letters are written at a time.
const BATCH_LETTERS: usize = 1 << 17;

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct ClassSizes {
    /// After each word and a tab, the number of words in its class; for up-to, necklace and bracelet
    #[arg(long)]
    class_size: bool,
}

impl ClassSizes {
    /// Whether they are wanted. It is an error if the language or the format has no place for them.
    pub(crate) fn are_wanted(self, selection: &Selection, writing: Writing) -> Result<bool> {
        if self.class_size {
            if !writing.has_plain_lines() {
                fail!(
                    "--class-size adds a column to lines of text; use --format bits or --format positions"
                );
            }
            group_of(selection, selection.lengths()?.last())?;
        }
        Ok(self.class_size)
    }
}

fn group_of(selection: &Selection, length: usize) -> Result<Group> {
    Ok(selection.choice().group(selection.language()?, length)?)
}

/// Writes each word as `writer` does, with the size of its class, and says how many they were.
pub(crate) fn write_with_class_sizes(
    mut words: impl Iterator<Item = bubble_core::Result<Vec<u8>>>,
    selection: &Selection,
    writer: &ListingWriter,
    output: &mut impl Write,
) -> Result<u64> {
    let most = 1 + BATCH_LETTERS / (selection.lengths()?.last() + 1);
    let (mut lines, mut table) = (Vec::new(), Vec::new());
    let (mut size, mut written) = (1, 0);
    loop {
        let batch = words.by_ref().take(size).collect::<bubble_core::Result<Vec<_>>>()?;
        let mut sizes = Vec::with_capacity(batch.len());
        for alike in batch.chunk_by(|a, b| a.len() == b.len()) {
            let group = group_of(selection, alike[0].len())?;
            for word in alike {
                sizes.push(group.class_size(word)?);
            }
        }
        lines.clear();
        table.clear();
        written += writer.write_words(batch.into_iter().map(Ok), &mut lines)?;
        for (line, size) in lines.split(|&byte| byte == b'\n').zip(&sizes) {
            table.extend_from_slice(line);
            match u64::try_from(size) {
                Ok(small) => writeln!(table, "\t{small}"),
                Err(_) => writeln!(table, "\t{size}"),
            }?;
        }
        output.write_all(&table)?;
        if sizes.len() < size {
            return Ok(written);
        }
        // The first batches are short, so that the first lines come at once where words are rare.
        size = most.min(4 * size);
    }
}
