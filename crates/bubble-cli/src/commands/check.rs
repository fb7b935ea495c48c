//! `bubble check`.

use std::io::Write;

use bubble_files::WordReader;
use bubble_words::WordJob;
use clap::Args;
use serde_json::json;

use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Result, hint};
use crate::selection::{Convention, settle_for};
use crate::sources::{Places, WordSource};
use crate::table::{Format, Table, Tabular};

/// Say yes or no for each word; the status is 1 if any is not in the language
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble check pnw 1101001 1001010           a no shows the offending substring
  bubble check dyck '(()())' --letters ')('
  bubble check necklace --file words.txt --format csv")]
pub(crate) struct Check {
    pub(super) language: Expression,

    /// The words to check, unless --file gives them
    #[arg(value_name = "WORD", conflicts_with = "file")]
    words: Vec<String>,

    #[command(flatten)]
    convention: Convention,
    #[command(flatten)]
    pub(super) source: WordSource,
    #[command(flatten)]
    places: Places,
    #[command(flatten)]
    tabular: Tabular,
}

impl Check {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let Self { language, words, convention, source, places, tabular } = self;
        let mut words = source.given(&words, progress);
        let job = (WordJob::Check { letters: &words.characters() }, || words.are_binary());
        let selection = settle_for(job, convention.request()?, &[language], registry)?;
        let (language, choice) = (selection.language()?, selection.choice());
        // Letters that were inferred have no convention.
        let mut fit_dual = !selection.has_inferred_letters();
        if tabular.format != Format::Text {
            convention.check_names()?;
        }
        let (letters, opposite) = (choice.letters(), choice.opposite());
        let words =
            words.read(letters, places.places.or(choice.implied_length(language)), |reader| {
                let reader = reader.longest(if choice.is_binary() {
                    language.longest_word()
                } else {
                    bubble_core::MAX_LENGTH
                });
                language.implied_length().into_iter().fold(reader, WordReader::length)
            })?;
        let mut table = match tabular.format {
            Format::Text => Err(&mut *output),
            format => Ok(Table::new(output, format, ["word", "member", "reason"])?),
        };
        for word in words {
            let word = word?;
            let is_member = choice.contains(language, &word)?;
            fit_dual = fit_dual && (is_member || opposite.contains(language, &word)?);
            let reason = (!is_member).then(|| choice.objection(language, &word)).flatten();
            match &mut table {
                Ok(table) => {
                    table.output.judge(is_member)?;
                    table.row([json!(letters.spell(&word)), json!(is_member), json!(reason)])?;
                }
                Err(output) => {
                    output.judge(is_member)?;
                    let reason = reason.map(|reason| format!(": {reason}")).unwrap_or_default();
                    writeln!(output, "{}{reason}", if is_member { "yes" } else { "no" })?;
                }
            }
        }
        table.map_or(Ok(()), Table::finish)?;
        output.flush()?;
        if fit_dual && !output.is_yes() {
            hint(choice.suggest_opposite("--dual", "each no would be a yes"));
        }
        Ok(())
    }
}
