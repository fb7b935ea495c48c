//! `bubble verify`.

use std::path::{Path, PathBuf};

use bubble_core::{MAX_LENGTH, Oracle, Order, Word};
use bubble_verify::{Audit, Fault, GrayCheck, check_listing};
use clap::Args;
use serde_json::json;

use crate::failure::{Answer, Result, fail, plural};
use crate::input::Scanner;
use crate::language::Language;
use crate::letters::Spelling;
use crate::output::Output;
use crate::progress::Progress;
use crate::selection::{Arrangement, Filter, LANGUAGE_HELP, Length};
use crate::span::{Span, whole_number};
use crate::table::{Table, Tabular};

/// Each word is tested by its definition, which takes about a microsecond.
const MAX_WORDS: u64 = 2_000_000_000;

/// Report on a listing: Gray property, repeats, members and completeness
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble verify pnw -n 16                    our listing against the definition
  bubble verify --file words.txt             another program's listing: Gray property and repeats
  bubble verify --file words.txt necklace --dual --max-distance 8")]
pub(crate) struct Verify {
    #[arg(help = LANGUAGE_HELP, required_unless_present = "file")]
    language: Option<Language>,

    /// Check the words of FILE, one a line and in any order; - is standard input. With neither -n
    /// nor -d, words that all have one weight need to be complete only for that weight
    #[arg(long)]
    pub(super) file: Option<PathBuf>,
    #[command(flatten)]
    length: Length,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    arrangement: Arrangement,

    /// The most swaps and flips between neighbours [default: 2, or 3 with --order cyclic]
    #[arg(long, value_name = "K")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    max_distance: Option<usize>,
    #[command(flatten)]
    spelling: Spelling,
    #[command(flatten)]
    tabular: Tabular,
}

/// A failed check: what is wrong, and at which line of a file.
struct Finding {
    line: Option<u64>,
    text: String,
}

struct Report {
    length: usize,
    gray: GrayCheck,
    jump: Option<Finding>,
    repeat: Option<Finding>,
    stranger: Option<Finding>,
    missing: Option<Finding>,
    /// The weights for which the listing should be complete.
    weights: Option<Span>,
}

impl Verify {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer> {
        let report = match (&self.file, &self.language) {
            (Some(path), _) => self.check_file(path)?,
            (None, Some(language)) => self.check_language(language)?,
            (None, None) => fail!("name a language, or a file with --file"),
        };
        self.print(&report, output)
    }

    fn is_cyclic(&self) -> bool {
        self.arrangement.order() == Order::Cyclic
    }

    fn report(&self, length: usize) -> Report {
        let gray =
            GrayCheck::new(self.max_distance.unwrap_or(if self.is_cyclic() { 3 } else { 2 }));
        let weights = self.filter.weight;
        Report { length, gray, jump: None, repeat: None, stranger: None, missing: None, weights }
    }

    fn undo_dual(&self, word: &Word) -> Word {
        if self.filter.dual { word.complement() } else { word.clone() }
    }

    /// The fault in the user's letters.
    fn finding(&self, line: Option<u64>, fault: &Fault) -> Finding {
        let spell = |word| self.spelling.letters.spell(word);
        let text = match fault {
            Fault::Jump { previous, word, distance, limit, .. } => format!(
                "{} to {} takes {distance} swaps and flips; --max-distance is {limit}",
                spell(previous),
                spell(word)
            ),
            Fault::Repeat { word, first, .. } => {
                format!("{} repeats word {}", spell(word), first + 1)
            }
            Fault::Missing { word, .. } => format!("{} is missing", spell(word)),
            other => other.to_string(),
        };
        Finding { line, text }
    }

    /// Takes the next word for the Gray and the member checks.
    fn push(
        &self,
        report: &mut Report,
        word: &Word,
        line: Option<u64>,
        is_member: impl Fn(&Word) -> Result<bool>,
    ) -> Result<()> {
        report.gray.push(word)?;
        if report.jump.is_none() {
            report.jump = report.gray.first_jump().map(|fault| self.finding(line, fault));
        }
        if report.stranger.is_none() {
            let cause = match (self.filter.weight, &self.language) {
                (Some(weights), _) if !weights.values().contains(&word.weight()) => {
                    format!("has weight {}, not {weights}", word.weight())
                }
                (_, Some(language)) if !is_member(&self.undo_dual(word))? => {
                    format!(
                        "is not in {}",
                        Filter { weight: None, ..self.filter }.describe(language)
                    )
                }
                _ => return Ok(()),
            };
            report.stranger = Some(Finding {
                line,
                text: format!("{} {cause}", self.spelling.letters.spell(word)),
            });
        }
        Ok(())
    }

    fn check_file(&self, path: &Path) -> Result<Report> {
        let (mut scanner, letters) = (Scanner::open(path)?, self.spelling.letters);
        let given = self.length.length.or_else(|| self.language.as_ref()?.implied_length());
        let mut next = match given {
            Some(length) => scanner.next_word_of_length(letters, length)?,
            None => scanner.next_word(letters, MAX_LENGTH)?,
        };
        let Some(length) =
            next.as_ref().map(Word::len).or(given.filter(|_| self.language.is_some()))
        else {
            fail!("{} holds no word; write one a line", scanner.name());
        };
        let listing = self
            .language
            .as_ref()
            .map(|language| self.filter.listing(language, length))
            .transpose()?;
        let is_member = |word: &Word| {
            Ok(listing.as_ref().map_or(Ok(true), |listing| listing.oracle().contains(word))?)
        };
        let (mut report, mut audit) = (self.report(length), Audit::new());
        let mut only_weight =
            next.as_ref().map(Word::weight).filter(|_| self.length.length.is_none());
        while let Some(word) = next {
            let line = Some(scanner.line());
            self.push(&mut report, &word, line, is_member)?;
            audit.push(&word)?;
            if report.repeat.is_none() {
                report.repeat = audit.first_repeat().map(|fault| self.finding(line, fault));
            }
            only_weight.take_if(|weight| *weight != word.weight());
            next = scanner.next_word_of_length(letters, length)?;
        }
        if let Some(listing) = listing {
            report.weights = report.weights.or(only_weight.map(Span::single));
            let expected = listing.weights(report.weights.map_or(0..=length, Span::values));
            report.missing =
                audit.first_missing(&expected)?.map(|fault| self.finding(None, &fault));
        }
        Ok(report)
    }

    /// Words that rise strictly in the listing's order cannot repeat, so none is kept.
    fn check_language(&self, language: &Language) -> Result<Report> {
        let length = self.length.or_implied([language])?;
        let listing = self.arrangement.apply(self.filter.listing(language, length)?);
        if listing.iter().next().is_none() {
            self.filter.explain_empty(language, length);
        }
        let estimate = listing.estimate()?;
        if estimate > MAX_WORDS {
            fail!(
                "there are more than the limit of {MAX_WORDS:e} words to test by their \
                 definition; choose a shorter length, or one weight with -d"
            );
        }
        let mut progress = Progress::new("verifying", false, || 2 * estimate);
        let (mut report, mut previous) = (self.report(length), None);
        for word in &listing {
            self.push(&mut report, &word, None, |word| Ok(language.defines(word)))?;
            let seen = self.undo_dual(&word);
            let rises = |previous| match self.arrangement.order().compare(&previous, &seen) {
                ordering if self.arrangement.reverse => ordering.is_gt(),
                ordering => ordering.is_lt(),
            };
            if !previous.replace(seen.clone()).is_none_or(rises) {
                let text =
                    format!("{} is repeated or out of order", self.spelling.letters.spell(&word));
                report.repeat.get_or_insert(Finding { line: None, text });
            }
            progress.advance(1);
        }
        let members = listing.weight_range().try_fold(0, |members, weight| {
            let weight = if self.filter.dual { length - weight } else { weight };
            let words =
                check_listing(listing.oracle(), |word| language.defines(word), length, weight)?;
            progress.advance(words);
            Ok(members + words)
        });
        report.missing = match members {
            Ok(members) if members == report.gray.word_count() => None,
            Ok(members) => Some(Finding {
                line: None,
                text: format!("the language has {}", plural(members, "word")),
            }),
            Err(fault) => Some(self.finding(None, &fault)),
        };
        Ok(report)
    }

    fn print(&self, report: &Report, output: &mut Output) -> Result<Answer> {
        let Report { gray, jump, repeat, stranger, missing, .. } = report;
        let steps = |distance| {
            format!("{distance} {}", if distance == 1 { "swap or flip" } else { "swaps and flips" })
        };
        let closing = format!("the last word is {} from the first", steps(gray.closing_distance()));
        let open = (self.is_cyclic() && !gray.is_cyclic())
            .then(|| Finding { line: None, text: closing.clone() });
        let size = format!("{} of length {}", plural(gray.word_count(), "word"), report.length);
        let mut checks = vec![
            (
                "gray code",
                jump,
                format!("{size}; neighbours differ by at most {}", steps(gray.largest_distance())),
            ),
            ("cyclic", &open, closing),
            ("no repeats", repeat, String::new()),
        ];
        if self.language.is_some() || self.filter.weight.is_some() {
            checks.push(("members", stranger, String::new()));
        }
        if let Some(language) = &self.language {
            let weights = report
                .weights
                .map_or_else(|| "all weights".to_owned(), |weights| format!("weight {weights}"));
            checks.push(("complete", missing, format!("for {language}, {weights}")));
        }
        let mut table = Table::new(output, self.tabular.format, ["check", "holds", "detail"])?;
        for (check, finding, detail) in &checks {
            let detail = match finding {
                Some(Finding { line: Some(line), text }) => format!("line {line}: {text}"),
                Some(Finding { line: None, text }) => text.clone(),
                None => detail.clone(),
            };
            // Only the cyclic order promises a cycle, so elsewhere a no is not a failure.
            let holds = if *check == "cyclic" { gray.is_cyclic() } else { finding.is_none() };
            table.row([json!(check), json!(holds), json!(detail)])?;
        }
        let findings = || checks.iter().filter_map(|(_, finding, _)| finding.as_ref());
        let first_line = findings().filter_map(|finding| finding.line).min();
        let passes = findings().next().is_none();
        table.row([
            json!("passes"),
            json!(passes),
            json!(first_line.map(|line| format!("the first bad line is line {line}"))),
        ])?;
        table.finish()?;
        Ok(passes.into())
    }
}
