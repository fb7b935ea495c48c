//! `bubble compare`.

use std::io::Write;

use bubble_core::wording::plural;
use bubble_core::{Progress, Row, Summary};
use bubble_languages::{Alphabet, AnyListing, Choice, Language, Span, compare, summary};
use clap::{Args, ValueEnum};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Result, fail, or_else_do};
use crate::output::Output;
use crate::selection::{Arrangement, Filter, Lengths, settle};
use crate::table::{self, Table, aligned};

/// Print listings side by side, aligned in their common order
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble compare all necklace lyndon -n 6 -d 3
  bubble compare pnw prenecklace -n 1..12 --summary
  bubble compare all pnw necklace dyck -n 8 -d 4 --format svg -o columns.svg")]
pub(crate) struct Compare {
    #[arg(value_name = "LANGUAGE", required = true, num_args = 2..)]
    pub(super) languages: Vec<Expression>,
    #[command(flatten)]
    lengths: Lengths,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    arrangement: Arrangement,

    /// Print only sizes, overlaps, inclusions, and the first word that is in one only
    #[arg(long)]
    summary: bool,

    /// A table, or columns of cells from white to black
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Csv,
    Json,
    Svg,
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |a| (0..count).map(move |b| (a, b)))
}

impl Compare {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let request = self.arrangement.apply(self.lengths.apply(self.filter.request()?));
        let selection = settle(request, &self.languages, registry)?;
        self.filter.convention.check_names()?;
        let (choice, lengths, sides) =
            (selection.choice(), selection.lengths()?, Sides { languages: selection.languages() });
        let format = match self.format {
            Format::Svg if self.summary => {
                fail!("a summary has no picture; leave out --summary or --format svg")
            }
            Format::Text | Format::Svg => table::Format::Text,
            Format::Csv => table::Format::Csv,
            Format::Json => table::Format::Json,
        };
        if self.summary {
            return sides.print_summaries(choice, lengths, format, output, progress);
        }
        let length = lengths.last();
        if lengths.first() < length {
            fail!("listings stand side by side for one length; choose one, or add --summary");
        }
        let listings = sides.listings(choice, length, true)?;
        let rows = compare(&listings, progress)?;
        if self.format == Format::Svg {
            let picture = bubble_pictures::columns(&sides.names(), rows, length, choice.letters());
            let way_out = "choose one weight with -d or a smaller -n, or use --summary";
            return Ok(output.write_all(or_else_do(picture, way_out)?.as_bytes())?);
        }
        sides.print_rows(rows, choice.letters(), length, format, output)
    }
}

/// The languages that are compared.
struct Sides<'a> {
    languages: &'a [Language],
}

impl Sides<'_> {
    fn listings(
        &self,
        choice: &Choice,
        length: usize,
        explains_empty: bool,
    ) -> Result<Vec<AnyListing>> {
        let listing = |language: &Language| {
            let listing = choice.listing(language, length)?;
            listing.check_limit()?;
            if explains_empty && listing.is_empty()? {
                crate::hints::about_empty(choice, language, length);
            }
            Ok(listing)
        };
        self.languages.iter().map(listing).collect()
    }

    fn print_summaries(
        &self,
        choice: &Choice,
        lengths: Span,
        format: table::Format,
        output: &mut Output,
        progress: &Progress,
    ) -> Result<()> {
        // The last length may be one without words.
        for length in lengths.values().rev().take(4) {
            let checked = self
                .listings(choice, length, !lengths.is_range())?
                .iter()
                .try_for_each(AnyListing::check_summary);
            or_else_do(
                checked,
                "choose a smaller -n or one weight with -d, or use `bubble count 'A & B'`",
            )?;
        }
        let summary = |length| -> Result<Summary<String>> {
            Ok(summary(&self.listings(choice, length, false)?, progress)?
                .map(|word| choice.letters().spell(&word)))
        };
        if format == table::Format::Text {
            return lengths.values().try_for_each(|length| {
                let summary = summary(length)?;
                if lengths.is_range() {
                    writeln!(output, "n = {length}")?;
                }
                self.print_summary(&summary, output)
            });
        }
        let columns =
            ["n", "language", "other", "words", "common", "included", "first_not_in_other"];
        let (names, skipped) = (self.names(), usize::from(!lengths.is_range()));
        let mut table = Table::new(output, format, columns.into_iter().skip(skipped))?;
        for length in lengths.values() {
            let summary = summary(length)?;
            for (a, b) in pairs(names.len()).filter(|(a, b)| a != b) {
                let first = summary.first_only_in(a, b);
                let (words, common) =
                    (summary.size(a).to_string(), summary.common(a, b).to_string());
                let row =
                    json!([length, names[a], names[b], words, common, first.is_none(), first]);
                table.row(row.as_array().into_iter().flatten().skip(skipped).cloned())?;
            }
        }
        Ok(table.finish()?)
    }

    /// JSON needs a key of its own for a language that is named twice.
    fn names(&self) -> Vec<String> {
        let names = Vec::from_iter(self.languages.iter().map(Language::to_string));
        let name = |(index, name): (usize, &String)| match names[..index].contains(name) {
            true => format!("{name} ({})", index + 1),
            false => name.clone(),
        };
        names.iter().enumerate().map(name).collect()
    }

    fn print_rows(
        &self,
        rows: impl Iterator<Item = bubble_core::Result<Row<Vec<u8>>>>,
        letters: &Alphabet,
        length: usize,
        format: table::Format,
        output: &mut Output,
    ) -> Result<()> {
        let names = self.names();
        if format == table::Format::Text {
            let width = |letter| letters.spell(&[letter as u8]).width();
            let blanks = letters.symbols().map_or(0, |_| length.saturating_sub(1));
            let word_width = length * (0..letters.size()).map(width).max().unwrap_or(1) + blanks;
            let widths: Vec<_> = names.iter().map(|name| name.width().max(word_width)).collect();
            writeln!(output, "{}", aligned(names.iter().map(String::as_str), &widths))?;
            for row in rows {
                let row = row?;
                let word = letters.spell(row.word());
                let cells =
                    (0..names.len()).map(|listing| if row.is_in(listing) { &*word } else { "" });
                writeln!(output, "{}", aligned(cells, &widths))?;
            }
            return Ok(());
        }
        let mut table = Table::new(output, format, ["word".to_owned()].iter().chain(&names))?;
        for row in rows {
            let row = row?;
            let marks = (0..names.len()).map(|listing| json!(row.is_in(listing)));
            table.row([json!(letters.spell(row.word()))].into_iter().chain(marks))?;
        }
        Ok(table.finish()?)
    }

    fn print_summary(&self, summary: &Summary<String>, output: &mut Output) -> Result<()> {
        let names = self.names();
        for (index, name) in names.iter().enumerate() {
            writeln!(output, "{name}: {}", plural(summary.size(index), "word"))?;
        }
        for (a, b) in pairs(names.len()).filter(|(a, b)| a < b) {
            let common = summary.common(a, b);
            writeln!(
                output,
                "{} and {}: {} in common",
                names[a],
                names[b],
                plural(common, "word")
            )?;
            for (own, other) in [(a, b), (b, a)] {
                let (name, only) = (&names[own], plural(summary.size(own) - common, "word"));
                match summary.first_only_in(own, other) {
                    None => writeln!(output, "  {name} is included in {}", names[other])?,
                    Some(word) => writeln!(output, "  {only} only in {name}, first {word}")?,
                }
            }
        }
        Ok(())
    }
}
