//! `bubble verify`.

use std::path::PathBuf;

use bubble_core::Progress;
use bubble_files::{Input, WordReader};
use bubble_languages::{Check, Report, Verifier};
use bubble_words::{Selection, WordJob};
use clap::Args;
use serde_json::json;

use crate::arguments::whole_number;
use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Result, fail, hint};
use crate::hints;
use crate::output::Output;
use crate::selection::{Arrangement, Filter, Length, settle, settle_for};
use crate::sources::{Column, Positions, begins_with_binary_words};
use crate::table::{Table, Tabular};

/// Report on a listing: Gray property, repeats, members and completeness
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble verify pnw -n 16                    our listing against the definition
  bubble verify --file words.txt             another program's listing: Gray property and repeats
  bubble verify --file words.txt necklace --dual --max-distance 8")]
pub(crate) struct Verify {
    pub(super) language: Option<Expression>,

    /// Check the words of FILE, one a line and in any order; - is standard input. With neither -n
    /// nor -d, words that all have one weight or content need to be complete only for that
    #[arg(long)]
    pub(super) file: Option<PathBuf>,
    #[command(flatten)]
    column: Column,
    /// Let blanks and commas part words, not letters
    #[arg(long, requires = "file")]
    split: bool,
    #[command(flatten)]
    positions: Positions,
    #[command(flatten)]
    length: Length,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    arrangement: Arrangement,

    /// The most swaps and flips between neighbours [default: 2, 3 with --order cyclic, and any number with --order lex or for a filter]
    #[arg(long, value_name = "K")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    max_distance: Option<usize>,
    #[command(flatten)]
    tabular: Tabular,
}

impl Verify {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let (request, languages) = (
            self.arrangement.apply(self.length.apply(self.filter.request()?)),
            self.language.as_slice(),
        );
        let report = match (&self.file, &self.language) {
            (Some(path), _) => {
                let mut input = self.column.open(path, progress, "verifying")?;
                let are_binary = || {
                    self.positions.positions_from.is_some() || begins_with_binary_words(&mut input)
                };
                self.check_file(
                    &settle_for((WordJob::Verify, are_binary), request, languages, registry)?,
                    input,
                    progress,
                )?
            }
            (None, Some(_)) => {
                let selection = settle(request, languages, registry)?;
                let length = selection.length()?;
                let report = self.verifier(&selection, length)?.check_own(progress)?;
                if report.words == 0 {
                    hints::about_empty(selection.choice(), selection.language()?, length);
                }
                hints::about_unread_input();
                report
            }
            (None, None) => {
                fail!("name a language, or add --file FILE, or --file - for standard input")
            }
        };
        self.print(&report, output)?;
        std::io::Write::flush(output)?;
        report.advice.into_iter().for_each(hint);
        Ok(())
    }

    fn verifier(&self, selection: &Selection, length: usize) -> Result<Verifier> {
        let verifier = Verifier::new(
            selection.languages().first().cloned(),
            selection.choice().clone(),
            length,
        )?;
        Ok(self.max_distance.into_iter().try_fold(verifier, Verifier::max_distance)?)
    }

    fn check_file(
        &self,
        selection: &Selection,
        input: Input,
        progress: &Progress,
    ) -> Result<Report> {
        // Where no length was given or implied, that of the first word counts.
        let (choice, given) = (
            selection.choice(),
            selection.length().ok().filter(|_| !selection.has_inferred_lengths()),
        );
        let reader = WordReader::new(input).letters(choice.letters().clone());
        let reader = if self.split { reader.split() } else { reader };
        let reader = self.positions.apply(reader, choice.letters(), given)?;
        let mut reader = given.into_iter().fold(reader, WordReader::length);
        let mut next = reader.next_bytes().transpose()?;
        let Some(length) =
            next.as_ref().map(Vec::len).or(given.filter(|_| self.language.is_some()))
        else {
            fail!("{} holds no word; write one a line", reader.name());
        };
        let (mut reader, verifier) = (reader.length(length), self.verifier(selection, length)?);
        let mut verifier =
            if self.length.length.is_none() { verifier.infer_weight() } else { verifier };
        while let Some(word) = next {
            verifier.push(&word, reader.line())?;
            next = reader.next_bytes().transpose()?;
        }
        progress.begin("looking for missing words", None);
        Ok(verifier.finish()?)
    }

    fn print(&self, report: &Report, output: &mut Output) -> Result<()> {
        let mut table = Table::new(output, self.tabular.format, ["check", "holds", "detail"])?;
        for Check { name, holds, line, detail, .. } in &report.checks {
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            table.row([json!(name), json!(holds), json!(place + detail)])?;
        }
        let (first_line, passes) =
            (report.failed().filter_map(|check| check.line).min(), report.failed().count() == 0);
        let detail = first_line.map(|line| format!("the first bad line is line {line}"));
        table.row([json!("passes"), json!(passes), json!(detail)])?;
        table.output.judge(passes)?;
        Ok(table.finish()?)
    }
}
