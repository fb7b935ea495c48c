//! `bubble stats`.

use std::path::PathBuf;

use bubble_core::{BigUint, Shard};
use clap::Args;
use num_traits::{ToPrimitive, Zero};
use serde_json::json;

use crate::counting::{Plan, Request, Statistic};
use crate::failure::Result;
use crate::output::Output;
use crate::pictures;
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
    #[arg(long, value_name = "FILE.svg", value_parser = pictures::svg_path)]
    pub(super) plot: Option<PathBuf>,
    #[command(flatten)]
    tabular: Tabular,
}

/// The quotient rounded to six decimals, however large its terms.
fn quotient(dividend: &BigUint, divisor: &BigUint) -> Option<f64> {
    let millionths =
        (!divisor.is_zero()).then(|| (dividend * 2_000_000_u32 / divisor + 1_u8) / 2_u8)?;
    Some(millionths.to_f64()? / 1e6)
}

impl Stats {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let (Series { language, filter, .. }, lengths) = (&self.series, self.series.lengths()?);
        let plan = |length, statistic| {
            let request = Request {
                statistic,
                dual: filter.dual,
                shard: Shard::WHOLE,
                split_offset: 0,
                is_stored: false,
            };
            Plan::new(filter.listing(language, length)?, request)
        };
        let sums = |plan: Plan| plan.run(None, |_| Ok(())).map(|tally| tally.sums);
        // The hardest length is planned first, so that a hopeless range is refused at once.
        let hardest = self.series.hardest_length()?;
        let mut hardest_plan = Some(plan(hardest, Statistic::CriticalPrefixes)?);
        let step = language.dyck_arity().unwrap_or(1);
        let before = lengths.first.checked_sub(1).filter(|_| language.implied_length().is_none());
        let before = before.map(|length| length - length % step);
        let mut previous = match before {
            Some(length) => sums(plan(length, Statistic::Words)?)?.swap_remove(0),
            None => BigUint::ZERO,
        };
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
        for length in lengths.values() {
            let planned = hardest_plan.take_if(|_| length == hardest);
            let sums =
                sums(planned.map_or_else(|| plan(length, Statistic::CriticalPrefixes), Ok)?)?;
            let (count, critical) = (&sums[0], &sums[1]);
            let has_words = length.is_multiple_of(step);
            let ratio = quotient(count, &previous).filter(|_| has_words);
            let mean = quotient(critical, count);
            table.row([
                json!(length),
                json!(count.to_string()),
                decimal(ratio),
                json!(critical.to_string()),
                decimal(mean),
            ])?;
            ratios.extend(ratio.map(|ratio| (length, ratio)));
            means.extend(mean.map(|mean| (length, mean)));
            if has_words {
                previous.clone_from(count);
            }
        }
        if let Some(path) = &self.plot {
            Output::save(
                path,
                pictures::growth(&language.to_string(), step, &ratios, &means)?.as_bytes(),
            )?;
        }
        Ok(table.finish()?)
    }
}
