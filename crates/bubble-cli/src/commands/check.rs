//! `bubble check`.

use std::io::Write;

use bubble_files::WordReader;
use bubble_words::{EarlierWords, WordJob};
use clap::Args;
use serde_json::json;

use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Result, hint};
use crate::selection::{Convention, settle_for};
use crate::sources::{Places, WordSource};
use crate::spacing::Spacing;
use crate::table::{Format, Table, Tabular};

/// Say yes or no for each word; the status is 1 if any is not in the language, or is too near another
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble check pnw 1101001 1001010           a no shows the offending substring
  bubble check dyck '(()())' --letters ')('
  bubble check necklace --file words.txt --format csv
  bubble check all --letters ACGT --apart 3 --file plate.csv --column barcode")]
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
    spacing: Spacing,
    #[command(flatten)]
    tabular: Tabular,
}

impl Check {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let Self { language, words, convention, source, places, spacing, tabular } = self;
        let mut words = source.given(&words, progress);
        // A letter's complement depends on the whole alphabet, so the words may not add to that.
        let characters = if spacing.both_strands { String::new() } else { words.characters() };
        let job = (WordJob::Check { letters: &characters }, || words.are_binary());
        let selection = settle_for(job, convention.request()?, &[language], registry)?;
        let (language, choice) = (selection.language()?, selection.choice());
        // Letters that were inferred have no convention.
        let mut fit_dual = !selection.has_inferred_letters();
        if tabular.format != Format::Text {
            convention.check_names()?;
        }
        let (letters, opposite) = (choice.letters(), choice.opposite());
        let mut earlier =
            spacing.rule().map(|apart| EarlierWords::new(apart, letters)).transpose()?;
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
            let too_near = earlier.as_mut().and_then(|earlier| {
                let too_near = earlier.check_and_push(&word)?;
                Some(earlier.describe(too_near))
            });
            fit_dual &= too_near.is_none();
            let passes = is_member && too_near.is_none();
            let reason = match (reason, too_near) {
                (Some(reason), Some(too_near)) => Some(format!("{reason}, and {too_near}")),
                (None, Some(too_near)) if !is_member => {
                    Some(format!("it is not in the language, and {too_near}"))
                }
                (reason, too_near) => reason.or(too_near),
            };
            match &mut table {
                Ok(table) => {
                    table.output.judge(passes)?;
                    table.row([json!(letters.spell(&word)), json!(passes), json!(reason)])?;
                }
                Err(output) => {
                    output.judge(passes)?;
                    let reason = reason.map(|reason| format!(": {reason}")).unwrap_or_default();
                    writeln!(output, "{}{reason}", if passes { "yes" } else { "no" })?;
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
