//! `bubble verify`.

use std::path::{Path, PathBuf};

use bubble_core::wording::plural;
use bubble_core::{Order, Progress};
use bubble_files::WordReader;
use bubble_languages::{Finding, Flaw, Language, Report, Verifier};
use clap::Args;
use serde_json::json;

use super::Context;
use crate::arguments::{Spelling, whole_number};
use crate::failure::{Result, fail, hint};
use crate::output::Output;
use crate::selection::{Arrangement, Filter, Length};
use crate::sources::open;
use crate::table::{Table, Tabular};

/// Report on a listing: Gray property, repeats, members and completeness
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble verify pnw -n 16                    our listing against the definition
  bubble verify --file words.txt             another program's listing: Gray property and repeats
  bubble verify --file words.txt necklace --dual --max-distance 8")]
pub(crate) struct Verify {
    language: Option<Language>,

    /// Check the words of FILE, one a line and in any order; - is standard input. With neither -n
    /// nor -d, words that all have one weight need to be complete only for that weight
    #[arg(long)]
    pub(super) file: Option<PathBuf>,
    /// Let blanks and commas part words, not letters
    #[arg(long, requires = "file")]
    split: bool,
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
    spelling: Spelling,
    #[command(flatten)]
    tabular: Tabular,
}

/// One line of the report. A check that is only measured may say no without failing.
struct Row {
    check: &'static str,
    holds: bool,
    is_required: bool,
    line: Option<u64>,
    detail: String,
}

impl Verify {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let report = match (&self.file, &self.language) {
            (Some(path), _) => self.check_file(path, progress)?,
            (None, Some(language)) => {
                let report =
                    self.verifier(self.length.or_implied([language])?)?.check_own(progress)?;
                if report.gray.word_count() == 0 {
                    self.filter.explain_empty(language, report.length);
                }
                crate::hints::about_unread_input();
                report
            }
            (None, None) => {
                fail!("name a language, or add --file FILE, or --file - for standard input")
            }
        };
        let rows = self.rows(&report);
        self.print(&rows, output)?;
        std::io::Write::flush(output)?;
        self.advise(&rows, &report);
        Ok(())
    }

    /// Names the option that would allow what failed.
    fn advise(&self, rows: &[Row], report: &Report) {
        let failed = rows.iter().filter(|row| row.is_required && !row.holds).map(|row| row.check);
        let distance = report.gray.largest_distance();
        match (&Vec::from_iter(failed)[..], report.seen_weights) {
            (["gray code"], _) => {
                let order = match distance {
                    _ if report.is_sorted => ", as does --order lex for these sorted words",
                    3 if report.gray.closing_distance() <= 3 => ", as does --order cyclic",
                    _ => "",
                };
                hint(format_args!(
                    "only the gray code check fails; --max-distance {distance} allows it{order}"
                ));
            }
            (["cyclic"] | ["gray code", "cyclic"], _) => {
                let distance = distance.max(report.gray.closing_distance());
                hint(format_args!(
                    "only the distances fail; --max-distance {distance} allows them"
                ));
            }
            (["complete"], Some(seen)) if matches!(&report.missing, Some(Finding { flaw: Flaw::Missing(word), .. }) if !seen.values().contains(&word.weight())) =>
            {
                hint(format_args!(
                    "only the complete check fails; -d {seen} asks for the file's weights alone"
                ));
            }
            (failed, _)
                if failed.contains(&"members") && report.fits_dual && self.language.is_some() =>
            {
                Filter::suggest_dual(self.filter.dual, "all the words are in the language");
            }
            _ => {}
        }
    }

    fn verifier(&self, length: usize) -> Result<Verifier> {
        let verifier =
            Verifier::new(self.language.clone(), self.arrangement.choice(self.filter), length)?;
        Ok(self.max_distance.into_iter().fold(verifier, Verifier::max_distance))
    }

    fn check_file(&self, path: &Path, progress: &Progress) -> Result<Report> {
        let given = self.length.length.or_else(|| self.language.as_ref()?.implied_length());
        let reader =
            WordReader::new(open(path, progress, "verifying")?).letters(self.spelling.letters);
        let reader = if self.split { reader.split() } else { reader };
        let mut reader = given.into_iter().fold(reader, WordReader::length);
        let mut next = reader.next().transpose()?;
        let Some(length) =
            next.as_ref().map(|word| word.len()).or(given.filter(|_| self.language.is_some()))
        else {
            fail!("{} holds no word; write one a line", reader.name());
        };
        let (mut reader, verifier) = (reader.length(length), self.verifier(length)?);
        let mut verifier =
            if self.length.length.is_none() { verifier.infer_weight() } else { verifier };
        while let Some(word) = next {
            verifier.push(&word, reader.line())?;
            next = reader.next().transpose()?;
        }
        progress.begin("looking for missing words", None);
        Ok(verifier.finish()?)
    }

    /// The flaw in the user's letters.
    fn describe(&self, flaw: &Flaw, report: &Report) -> String {
        let spell = |word| self.spelling.letters.spell(word);
        match (flaw, &self.language, self.filter.weight) {
            (Flaw::Jump(previous, word, distance), ..) => format!(
                "{} to {} takes {distance} swaps and flips; --max-distance is {}",
                spell(previous),
                spell(word),
                report.gray.limit()
            ),
            (Flaw::Repeat(word, first), ..) => {
                format!("{} repeats word {}", spell(word), first + 1)
            }
            (Flaw::Disorder(word), ..) => format!("{} is repeated or out of order", spell(word)),
            (Flaw::WrongWeight(word), _, Some(weights)) => {
                format!("{} has weight {}, not {weights}", spell(word), word.weight())
            }
            (Flaw::Stranger(word), Some(language), _) => {
                let language = Filter { weight: None, ..self.filter }.describe(language);
                format!("{} is not in {language}", spell(word))
            }
            (Flaw::Missing(word), ..) => format!("{} is missing", spell(word)),
            (Flaw::WrongTotal(words), ..) => format!("the language has {}", plural(words, "word")),
            (Flaw::Oracle(fault), ..) => fault.to_string(),
            (other, ..) => format!("{other:?}"),
        }
    }

    fn rows(&self, report: &Report) -> Vec<Row> {
        let Report { gray, length, .. } = report;
        let row = |check, finding: &Option<Finding>, detail: String| Row {
            check,
            holds: finding.is_none(),
            is_required: true,
            line: finding.as_ref().and_then(|finding| finding.line),
            detail: finding.as_ref().map_or(detail, |finding| self.describe(&finding.flaw, report)),
        };
        let steps = |distance| {
            format!("{distance} {}", if distance == 1 { "swap or flip" } else { "swaps and flips" })
        };
        let (words, largest) = (plural(gray.word_count(), "word"), steps(gray.largest_distance()));
        let measured =
            format!("{words} of length {length}; neighbours differ by at most {largest}");
        let closing = match report.jump {
            Some(_) => "a cycle must be a Gray code first".to_owned(),
            None => format!("the last word is {} from the first", steps(gray.closing_distance())),
        };
        let order = self.arrangement.choice(self.filter).order;
        let filter = self.language.as_ref().filter(|language| language.is_filtered());
        let is_gray = filter.is_none() && order != Order::Lex || self.max_distance.is_some();
        let is_cycle = is_gray && order == Order::Cyclic;
        let mut rows = vec![
            Row { is_required: is_gray, ..row("gray code", &report.jump, measured) },
            Row { holds: gray.is_cyclic(), is_required: is_cycle, ..row("cyclic", &None, closing) },
            row("no repeats", &report.repeat, String::new()),
        ];
        if self.language.is_some() || self.filter.weight.is_some() {
            rows.push(row("members", &report.stranger, String::new()));
        }
        if let Some(language) = &self.language {
            let weights = report
                .weights
                .map_or_else(|| "all weights".to_owned(), |weights| format!("weight {weights}"));
            rows.push(row("complete", &report.missing, format!("for {language}, {weights}")));
        }
        if let Some(language) = filter {
            let detail =
                format!("{language} is a filter, and no bubble language: no Gray code is promised");
            rows.push(Row { holds: false, is_required: false, ..row("bubble", &None, detail) });
        }
        rows
    }

    fn print(&self, rows: &[Row], output: &mut Output) -> Result<()> {
        let mut table = Table::new(output, self.tabular.format, ["check", "holds", "detail"])?;
        for Row { check, holds, line, detail, .. } in rows {
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            table.row([json!(check), json!(holds), json!(place + detail)])?;
        }
        let failed = || rows.iter().filter(|row| row.is_required && !row.holds);
        let (first_line, passes) =
            (failed().filter_map(|row| row.line).min(), failed().count() == 0);
        let detail = first_line.map(|line| format!("the first bad line is line {line}"));
        table.row([json!("passes"), json!(passes), json!(detail)])?;
        table.output.judge(passes)?;
        Ok(table.finish()?)
    }
}
