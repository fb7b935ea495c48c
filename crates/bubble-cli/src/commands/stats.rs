//! `bubble stats`.

use std::io::Write;
use std::path::PathBuf;

use bubble_files::{Output, growth};
use clap::Args;
use serde_json::json;

use crate::arguments::svg_path;
use crate::context::Context;
use crate::failure::{Result, hint};
use crate::selection::AnyLengths;
use crate::table::{Format, Table, Tabular};

/// Print the count, its growth ratio and the mean critical prefix length for each length
///
/// The critical prefix of a word is its longest non-increasing one: its leading 1s and the 0s after
/// them. It is taken before --dual exchanges the letters. The ratio is to the count of the length before; for Dyck words,
/// to that of the last length before that has words.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble stats pnw -n 1..50 --plot growth.svg    the paper's growth figure
  bubble stats necklace -n 1..24 --format csv")]
pub(crate) struct Stats {
    #[command(flatten)]
    pub(super) words: AnyLengths,

    /// Also draw the ratios and the means
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    pub(super) plot: Option<PathBuf>,
    #[command(flatten)]
    tabular: Tabular,
}

impl Stats {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let selection = self.words.settle(Default::default(), registry)?;
        let (language, choice, lengths) =
            (selection.language()?, selection.choice().clone(), selection.lengths()?);
        let plot = self.plot.as_deref().map(|path| Output::create(Some(path))).transpose()?;
        let rows = growth(language.clone(), lengths, choice, progress)?;
        let format = self.tabular.format;
        let cell =
            |text: Option<String>| json!(text.or((format == Format::Text).then(|| "-".into())));
        let decimal = |value: Option<f64>| match format {
            Format::Json => json!(value),
            _ => cell(value.map(|value| format!("{value:.6}"))),
        };
        let mut table =
            Table::new(output, format, ["n", "count", "ratio", "critical_sum", "critical_mean"])?;
        let (mut ratios, mut means, mut out_of_reach) = (Vec::new(), Vec::new(), None);
        for row in rows {
            let row = row?;
            table.row([
                json!(row.length),
                json!(row.count.to_string()),
                decimal(row.ratio),
                cell(row.critical_sum.as_ref().map(ToString::to_string)),
                decimal(row.critical_mean),
            ])?;
            out_of_reach = out_of_reach.or(row.critical_sum.is_none().then_some(row.length));
            ratios.extend(row.ratio.map(|ratio| (row.length, ratio)));
            means.extend(row.critical_mean.map(|mean| (row.length, mean)));
        }
        if let Some(length) = out_of_reach {
            hint(format_args!(
                "the critical prefixes take too long from n = {length} on, and are left out"
            ));
        }
        if let Some(mut plot) = plot {
            let (name, step) = (language.to_string(), language.length_step());
            plot.write_all(bubble_pictures::growth(&name, step, &ratios, &means)?.as_bytes())?;
            plot.finish()?;
        }
        Ok(table.finish()?)
    }
}
