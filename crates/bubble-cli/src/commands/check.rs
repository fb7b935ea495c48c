//! `bubble check`.

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use bubble_core::{MAX_LENGTH, Oracle, Word};
use clap::Args;
use serde_json::json;

use crate::failure::{Answer, Result, excerpt, fail};
use crate::input::{Scanner, word_argument};
use crate::language::Language;
use crate::letters::Spelling;
use crate::output::Output;
use crate::selection::{Filter, LANGUAGE_HELP};
use crate::table::{Format, Table, Tabular};

/// Say yes or no for each word; the status is 1 if any is not in the language
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble check pnw 1101001 1001010           a no shows the offending substring
  bubble check dyck '(()())' --letters ')('
  bubble check necklace --file words.txt --format csv")]
pub(crate) struct Check {
    #[arg(help = LANGUAGE_HELP)]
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

type Words<'a> = Box<dyn Iterator<Item = Result<Word>> + 'a>;

impl Check {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer> {
        let (oracle, mut all_pass) = (self.language.oracle()?, true);
        let mut verdicts = self.read_words()?.map(|word| {
            let word = word?;
            let seen = if self.dual { word.complement() } else { word.clone() };
            if oracle.check_length(word.len()).is_err() {
                let _ = Filter { weight: None, dual: false }.listing(&self.language, word.len())?;
            }
            let is_member = oracle.contains(&seen)?;
            all_pass &= is_member;
            let reason = (!is_member).then(|| self.reason(&word, &seen)).flatten();
            Ok((word, is_member, reason))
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
            let words = self.words.iter().map(|text| word_argument(text, letters));
            return Ok(Box::new(words.collect::<Result<Vec<_>>>()?.into_iter().map(Ok)));
        };
        let mut scanner = Scanner::open(path)?;
        let name = scanner.name().to_owned();
        let mut next_word = move || match self.language.implied_length() {
            Some(length) => scanner.next_word_of_length(letters, length),
            None if self.language == Language::PrefixNormal => {
                scanner.next_word(letters, bubble_pnw::MAX_TEXT_LENGTH)
            }
            None => scanner.next_word(letters, MAX_LENGTH),
        };
        let Some(first) = next_word()? else { fail!("{name} holds no word; write one a line") };
        let rest = std::iter::from_fn(move || next_word().transpose());
        Ok(Box::new([Ok(first)].into_iter().chain(rest)))
    }

    /// `seen` is `word` as the oracle sees it.
    fn reason(&self, word: &Word, seen: &Word) -> Option<String> {
        if self.language != Language::PrefixNormal {
            return None;
        }
        let (violation, letters) = (bubble_pnw::violation(seen)?, self.spelling.letters);
        let spell = |range: Range<usize>| {
            excerpt(&letters.spell(&range.filter_map(|index| word.get(index)).collect()))
        };
        let range = violation.range();
        Some(format!(
            "{} (letters {} to {}) has more {}s than the prefix {}: {} against {}",
            spell(range.clone()),
            range.start + 1,
            range.end,
            letters.of(!self.dual),
            spell(0..range.len()),
            violation.ones(),
            violation.prefix_ones()
        ))
    }
}
