//! Tables as text, CSV or JSON.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use serde_json::{Map, Value};
use unicode_width::UnicodeWidthStr;

use crate::output::Output;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Csv,
    Json,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Tabular {
    /// JSON is an array of objects, with words and counts as strings
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Format,
}

/// Writes rows as they come, except as text, where columns wait to be aligned.
pub(crate) struct Table<'a> {
    pub(crate) output: &'a mut Output,
    format: Format,
    columns: Vec<String>,
    /// The rows of a text table, its header first.
    held: Vec<Vec<String>>,
    is_empty: bool,
}

fn plain(cell: &Value) -> String {
    match cell {
        Value::Null => String::new(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// `cells` in columns of these `widths`, with no spaces after the last.
pub(crate) fn aligned<'a>(cells: impl IntoIterator<Item = &'a str>, widths: &[usize]) -> String {
    let (mut line, mut padding) = (String::new(), 0);
    for (cell, width) in cells.into_iter().zip(widths) {
        if !cell.is_empty() {
            line.extend(std::iter::repeat_n(' ', std::mem::take(&mut padding)));
            line.push_str(cell);
        }
        padding += width.saturating_sub(cell.width()) + 2;
    }
    line
}

impl<'a> Table<'a> {
    pub(crate) fn new(
        output: &'a mut Output,
        format: Format,
        columns: impl IntoIterator<Item = impl Into<String>>,
    ) -> io::Result<Self> {
        let columns: Vec<String> = columns.into_iter().map(Into::into).collect();
        let mut table =
            Self { output, format, columns: columns.clone(), held: Vec::new(), is_empty: true };
        match format {
            Format::Text => table.held.push(columns),
            Format::Csv => table.write_record(columns)?,
            Format::Json => table.output.write_all(b"[")?,
        }
        Ok(table)
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = Value>) -> io::Result<()> {
        let (cells, is_first) = (cells.into_iter(), std::mem::take(&mut self.is_empty));
        match self.format {
            Format::Text => self.held.push(cells.map(|cell| plain(&cell)).collect()),
            Format::Csv => self.write_record(cells.map(|cell| plain(&cell)))?,
            Format::Json => {
                let object: Map<_, _> = self.columns.iter().cloned().zip(cells).collect();
                write!(
                    self.output,
                    "{}\n  {}",
                    if is_first { "" } else { "," },
                    Value::Object(object)
                )?;
            }
        }
        Ok(())
    }

    fn write_record(&mut self, cells: impl IntoIterator<Item = String>) -> io::Result<()> {
        // A spreadsheet would run a cell that begins like a formula.
        let as_text = |cell: String| match cell.starts_with(['=', '+', '-', '@']) {
            true => format!("'{cell}"),
            false => cell,
        };
        let mut record = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
        record.write_record(cells.into_iter().map(as_text))?;
        record.flush()?;
        self.output.write_all(record.get_ref())
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        if self.format == Format::Json {
            self.output.write_all(b"\n]\n")?;
        }
        let width =
            |column: usize| self.held.iter().map(|row| row[column].width()).max().unwrap_or(0);
        let widths: Vec<_> = (0..self.columns.len()).map(width).collect();
        let mut lines =
            self.held.iter().map(|row| aligned(row.iter().map(String::as_str), &widths));
        lines.try_for_each(|line| writeln!(self.output, "{line}"))
    }
}
