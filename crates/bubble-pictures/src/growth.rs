//! The paper's growth figure: ratios on the left, and mean critical prefixes over a logarithmic
//! axis on the right.

use std::ops::Range;

use bubble_core::Result;
use bubble_core::wording::shortened;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::*;

use crate::canvas::{ACCENT, Canvas, Drawn, GRID, INK, MARGIN, axis_font, draw};

/// More dots than this would merge into the line.
const MAX_DOTS: usize = 100;

/// Draws a language's growth ratios beside its mean critical prefix lengths. Each point is a length
/// with its value, and a ratio is to the count `step` lengths before.
///
/// ```
/// let svg = bubble_pictures::growth("pnw", 1, &[(2, 1.5), (3, 1.67)], &[(2, 2.0), (3, 2.8)])?;
/// assert!(svg.contains("count(n) / count(n-1)"));
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// Those of the plotting library, as a [`BadParameter`](bubble_core::Error::BadParameter).
pub fn growth(
    language: &str,
    step: usize,
    ratios: &[(usize, f64)],
    means: &[(usize, f64)],
) -> Result<String> {
    // Length 0 has no place on a logarithmic axis.
    let points = |values: &[(usize, f64)]| -> Vec<_> {
        values
            .iter()
            .filter(|(length, value)| *length > 0 && value.is_finite())
            .map(|&(length, value)| (length as f64, value))
            .collect()
    };
    let (ratios, means) = (points(ratios), points(means));
    let language = shortened(language, 26);
    draw(1100, 440, |canvas| {
        let (left, right) = canvas.split_horizontally(550);
        let lengths = bounds(ratios.iter().map(|point| point.0));
        let title = format!("{language}: count(n) / count(n-{step})");
        panel(&left, &title, "n", lengths.start - 1.0..lengths.end + 1.0, &ratios)?;
        let lengths = bounds(means.iter().map(|point| point.0));
        let axis = (lengths.start / 1.1..lengths.end * 1.1)
            .log_scale()
            .with_key_points(round_lengths(&lengths));
        panel(
            &right,
            &format!("{language}: mean critical prefix length"),
            "n (logarithmic)",
            axis,
            &means,
        )
    })
}

fn bounds(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    values.clone().reduce(f64::min).unwrap_or(1.0)..values.reduce(f64::max).unwrap_or(1.0)
}

/// 1, 2, 5, 10, 20, … within `lengths`, or its ends if that leaves too few.
fn round_lengths(lengths: &Range<f64>) -> Vec<f64> {
    let round = (0..5).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    let within: Vec<_> =
        round.filter(|length| (lengths.start..=lengths.end).contains(length)).collect();
    match within.len() {
        _ if lengths.is_empty() => vec![lengths.start],
        ..2 => vec![lengths.start, lengths.end],
        _ => within,
    }
}

fn panel<X>(
    canvas: &Canvas<'_>,
    title: &str,
    x_name: &str,
    x_axis: X,
    points: &[(f64, f64)],
) -> Drawn
where
    X: AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>>,
{
    let values = bounds(points.iter().map(|point| point.1));
    let padding = ((values.end - values.start) * 0.06).max(0.01);
    let mut chart = ChartBuilder::on(canvas)
        .caption(title, ("sans-serif", 20).into_font().color(&INK))
        .margin(MARGIN)
        .x_label_area_size(44)
        .y_label_area_size(56)
        .build_cartesian_2d(x_axis, values.start - padding..values.end + padding)?;
    let whole =
        |length: &f64| if length.fract() == 0.0 { length.to_string() } else { String::new() };
    let mut mesh = chart.configure_mesh();
    mesh.max_light_lines(0).bold_line_style(GRID).label_style(axis_font());
    mesh.x_desc(x_name).x_label_formatter(&whole).draw()?;
    chart.draw_series(LineSeries::new(points.iter().copied(), ACCENT))?;
    if points.len() <= MAX_DOTS {
        chart.draw_series(points.iter().map(|&point| Circle::new(point, 3, ACCENT.filled())))?;
    }
    Ok(())
}
