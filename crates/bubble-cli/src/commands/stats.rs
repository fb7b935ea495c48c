//! `bubble stats`.

use std::path::PathBuf;

use bubble_files::{Output, growth};
use clap::Args;
use serde_json::json;

use super::Context;
use crate::arguments::svg_path;
use crate::failure::Result;
use crate::selection::Series;
use crate::table::{Format, Table, Tabular};

/// Print the count, its growth ratio and the mean critical prefix length for each length
///
/// The critical prefix of a word is its leading 1s and the 0s after them. With --dual it is taken
/// before 0 and 1 are exchanged. The ratio is to the count of the length before; for Dyck words,
/// to that of the last length before that has words.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble stats pnw -n 1..50 --plot growth.svg    the paper's growth figure
  bubble stats necklace -n 1..24 --format csv")]
pub(crate) struct Stats {
    #[command(flatten)]
    series: Series,

    /// Also draw the ratios and the means
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    pub(super) plot: Option<PathBuf>,
    #[command(flatten)]
    tabular: Tabular,
}

impl Stats {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let (Series { language, filter, .. }, lengths) = (&self.series, self.series.lengths()?);
        let rows = growth(language.clone(), lengths, filter.choice(), progress)?;
        let format = self.tabular.format;
        let decimal = |value: Option<f64>| match format {
            Format::Json => json!(value),
            Format::Csv => json!(value.map(|value| format!("{value:.6}"))),
            Format::Text => {
                json!(value.map_or_else(|| "-".to_owned(), |value| format!("{value:.6}")))
            }
        };
        let mut table =
            Table::new(output, format, ["n", "count", "ratio", "critical_sum", "critical_mean"])?;
        let (mut ratios, mut means) = (Vec::new(), Vec::new());
        for row in rows {
            let row = row?;
            table.row([
                json!(row.length),
                json!(row.count.to_string()),
                decimal(row.ratio),
                json!(row.critical_sum.to_string()),
                decimal(row.critical_mean),
            ])?;
            ratios.extend(row.ratio.map(|ratio| (row.length, ratio)));
            means.extend(row.critical_mean.map(|mean| (row.length, mean)));
        }
        if let Some(path) = &self.plot {
            let (name, step) = (language.to_string(), language.length_step());
            Output::save(path, bubble_pictures::growth(&name, step, &ratios, &means)?.as_bytes())?;
        }
        Ok(table.finish()?)
    }
}
