//! The lines of `count` and `merge`.

use std::collections::BTreeMap;
use std::io::{self, Write};

use bubble_core::BigUint;
use bubble_files::Counts;
use bubble_languages::Span;
use serde_json::Value;

use crate::output::Output;
use crate::table::{Format, Table};

/// What a line stands for.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    pub(crate) by_weight: bool,
    /// Whether all lengths are added up.
    pub(crate) is_total: bool,
}

/// Prints each length's counts as soon as they are known, or their total at the end.
pub(crate) struct Printer<'a> {
    shows_length: bool,
    /// The sums so far, by any weight.
    totals: Option<BTreeMap<Option<usize>, BigUint>>,
    target: Target<'a>,
}

enum Target<'a> {
    Lines(&'a mut Output),
    Table(Table<'a>),
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        output: &'a mut Output,
        lengths: Span,
        rows: Rows,
        format: Format,
    ) -> io::Result<Self> {
        let shows_length =
            !rows.is_total && (rows.by_weight || lengths.is_range() || format != Format::Text);
        let columns = [shows_length.then_some("n"), rows.by_weight.then_some("d"), Some("count")];
        let target = match format {
            Format::Text => Target::Lines(output),
            _ => Target::Table(Table::new(output, format, columns.into_iter().flatten())?),
        };
        Ok(Self { shows_length, totals: rows.is_total.then(BTreeMap::new), target })
    }

    pub(crate) fn print(&mut self, counts: &Counts) -> io::Result<()> {
        for (index, count) in counts.sums.iter().enumerate() {
            let weight = counts.first_weight.map(|first| first + index);
            match &mut self.totals {
                Some(totals) => *totals.entry(weight).or_default() += count,
                None => self.row(self.shows_length.then_some(counts.length), weight, count)?,
            }
        }
        match &mut self.target {
            Target::Lines(output) => output.flush(),
            Target::Table(table) => table.flush(),
        }
    }

    fn row(
        &mut self,
        length: Option<usize>,
        weight: Option<usize>,
        count: &BigUint,
    ) -> io::Result<()> {
        let mut numbers = [length, weight].into_iter().flatten();
        match &mut self.target {
            Target::Lines(output) => {
                numbers.try_for_each(|number| write!(output, "{number} "))?;
                writeln!(output, "{count}")
            }
            Target::Table(table) => {
                table.row(numbers.map(Value::from).chain([count.to_string().into()]))
            }
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        for (weight, count) in self.totals.take().unwrap_or_default() {
            self.row(None, weight, &count)?;
        }
        if let Target::Table(table) = self.target { table.finish() } else { Ok(()) }
    }
}
