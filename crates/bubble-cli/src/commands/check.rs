//! `bubble check`.

use std::io::Write;
use std::path::PathBuf;

use bubble_core::Word;
use bubble_files::{Input, WordReader, read_word};
use bubble_languages::Language;
use clap::Args;
use serde_json::json;

use super::Context;
use crate::arguments::Spelling;
use crate::failure::{Answer, Result, fail};
use crate::table::{Format, Table, Tabular};

/// Say yes or no for each word; the status is 1 if any is not in the language
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble check pnw 1101001 1001010           a no shows the offending substring
  bubble check dyck '(()())' --letters ')('
  bubble check necklace --file words.txt --format csv")]
pub(crate) struct Check {
    language: Language,

    /// The words to check
    #[arg(value_name = "WORD", required_unless_present = "file", conflicts_with = "file")]
    words: Vec<String>,

    /// Read the words from FILE, one a line; - is standard input
    #[arg(long)]
    pub(super) file: Option<PathBuf>,

    /// Exchange 0 and 1 in the language
    #[arg(long)]
    dual: bool,
    #[command(flatten)]
    spelling: Spelling,
    #[command(flatten)]
    tabular: Tabular,
}

type Words<'a> = Box<dyn Iterator<Item = bubble_files::Result<Word>> + 'a>;

impl Check {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<Answer> {
        progress.begin("checking", None);
        let translate = |word: &Word| if self.dual { word.complement() } else { word.clone() };
        let (spell, mut all_pass) =
            (|word: &Word| self.spelling.letters.spell(&translate(word)), true);
        let mut verdicts = self.read_words()?.map(|word| {
            let word: Word = word?;
            let is_member = self.language.contains(&translate(&word))?;
            all_pass &= is_member;
            let reason = (!is_member).then(|| self.language.objection(&translate(&word), spell));
            Ok((word, is_member, reason.flatten()))
        });
        if self.tabular.format == Format::Text {
            verdicts.try_for_each(|verdict: Result<_>| -> Result<()> {
                Ok(match verdict? {
                    (_, true, _) => writeln!(output, "yes"),
                    (_, false, None) => writeln!(output, "no"),
                    (_, false, Some(reason)) => writeln!(output, "no: {reason}"),
                }?)
            })?;
        } else {
            let mut table = Table::new(output, self.tabular.format, ["word", "member", "reason"])?;
            for verdict in verdicts.by_ref() {
                let (word, is_member, reason) = verdict?;
                table.row([
                    json!(self.spelling.letters.spell(&word)),
                    json!(is_member),
                    json!(reason),
                ])?;
            }
            table.finish()?;
        }
        drop(verdicts);
        Ok(all_pass.into())
    }

    /// Arguments are all read before the first answer; a file is streamed.
    fn read_words(&self) -> Result<Words<'_>> {
        let letters = self.spelling.letters;
        let Some(path) = &self.file else {
            let words = self.words.iter().map(|text| read_word(text, letters));
            return Ok(Box::new(words.collect::<Result<Vec<_>, _>>()?.into_iter().map(Ok)));
        };
        let reader = WordReader::new(Input::open(path)?).letters(letters);
        let reader = reader.longest(self.language.longest_word());
        let mut reader =
            self.language.implied_length().into_iter().fold(reader, WordReader::length);
        let Some(first) = reader.next() else {
            fail!("{} holds no word; write one a line", reader.name())
        };
        Ok(Box::new([first].into_iter().chain(reader)))
    }
}
