//! A batch of words as bytes. Each format renders a block's shared letters once.

use std::io::{self, Write};

use bubble_core::{Batch, Block, Numbers, WideBatch, WideBlock, Word};

use super::changes::{Changes, write_change};
use super::lines::Lines;
use super::text::Text;

/// A batch of words as the bytes to write. Those of lines are counted.
pub(crate) enum Rendered {
    Numbers(Numbers),
    Lines(Lines, usize),
    Changes(Box<Changes>, usize),
}

impl Rendered {
    /// Writes the words, which follow `previous`, and counts them.
    pub(crate) fn write(
        &self,
        previous: &mut Option<Word>,
        output: &mut dyn Write,
    ) -> io::Result<usize> {
        match self {
            Self::Numbers(numbers) => {
                let words = numbers.as_slice();
                match cfg!(target_endian = "little") {
                    true => output.write_all(bytemuck::cast_slice(words))?,
                    false => {
                        words.iter().try_for_each(|word| output.write_all(&word.to_le_bytes()))?;
                    }
                }
                Ok(words.len())
            }
            Self::Lines(lines, words) => output.write_all(lines.bytes()).map(|()| *words),
            Self::Changes(changes, words) => {
                let (Some((first, end)), mut change) = (&changes.first, Text::default()) else {
                    return Ok(0);
                };
                if let Some(previous) = previous.replace(changes.last.clone()) {
                    write_change(&previous, first, &mut change);
                }
                let (front, back) = changes.text.bytes().split_at(*end);
                [front, change.bytes(), back].iter().try_for_each(|part| output.write_all(part))?;
                Ok(*words)
            }
        }
    }
}

impl Batch for Rendered {
    fn push(&mut self, block: Block<'_>) {
        block.words().for_each(|word| WideBlock::of_word(&word, |block| self.push_wide(block)));
    }

    fn clear(&mut self) {
        match self {
            Self::Numbers(numbers) => numbers.clear(),
            Self::Lines(lines, words) => {
                lines.clear();
                *words = 0;
            }
            Self::Changes(changes, words) => {
                changes.text.clear();
                (changes.first, *words) = (None, 0);
            }
        }
    }

    #[inline]
    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }

    #[inline]
    fn as_numbers(&mut self) -> Option<&mut Numbers> {
        if let Self::Numbers(numbers) = self { Some(numbers) } else { None }
    }
}

impl WideBatch for Rendered {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        match self {
            Self::Numbers(numbers) => numbers.push_wide(block),
            Self::Lines(lines, words) => {
                lines.push(block);
                *words += block.len();
            }
            Self::Changes(changes, words) => {
                changes.push(block);
                *words += block.len();
            }
        }
    }
}
