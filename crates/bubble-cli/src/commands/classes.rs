//! `bubble classes`.

use std::io::Write;

use bubble_core::{Error, Word};
use clap::Args;
use serde_json::json;

use crate::arguments::{Spelling, whole_number};
use crate::context::Context;
use crate::failure::{Result, fail};
use crate::output::Output;
use crate::sources::{Positions, typed_word};
use crate::table::{Format, Table, Tabular};

/// Print each prefix normal word with the words whose normal form it is
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble classes -n 5                        Table 1 of the paper
  bubble classes --of 10011011001001")]
pub(crate) struct Classes {
    /// The length of the words, at most 22
    #[arg(short = 'n', long, value_name = "N", required_unless_present = "of")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    length: Option<usize>,

    /// Only the class of this word, of up to 64 letters
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    of: Option<String>,
    #[command(flatten)]
    positions: Positions,
    #[command(flatten)]
    spelling: Spelling,
    #[command(flatten)]
    tabular: Tabular,
}

impl Classes {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        progress.begin("searching", None);
        let Some(text) = &self.of else {
            return match bubble_pnw::classes(self.length.unwrap_or(0)) {
                Ok(classes) => {
                    self.print(classes.iter().map(|class| (class.form(), class.words())), output)
                }
                Err(error) => fail!(
                    "{error}, as the table holds all 2^n words; \
                     --of WORD finds one class of longer words"
                ),
            };
        };
        let letters = self.spelling.letters.into();
        let word = Word::from_bytes(&typed_word(text, &letters, self.positions, self.length)?)?;
        if let Some(expected) = self.length.filter(|&length| length != word.len()) {
            fail!("--of does not fit -n: {}", Error::WrongLength { expected, found: word.len() });
        }
        let class = bubble_pnw::class_of(&word)?;
        self.print([(&bubble_pnw::normal_form(&word)?, &class[..])], output)
    }

    fn print<'a>(
        &self,
        classes: impl IntoIterator<Item = (&'a Word, &'a [Word])>,
        output: &mut Output,
    ) -> Result<()> {
        let spell = |word| self.spelling.letters.spell(word);
        if self.tabular.format == Format::Text {
            for (form, words) in classes {
                write!(output, "{}:", spell(form))?;
                words.iter().try_for_each(|word| write!(output, " {}", spell(word)))?;
                writeln!(output)?;
            }
            return Ok(());
        }
        let mut table = Table::new(output, self.tabular.format, ["form", "word"])?;
        for (form, words) in classes {
            words
                .iter()
                .try_for_each(|word| table.row([json!(spell(form)), json!(spell(word))]))?;
        }
        Ok(table.finish()?)
    }
}
