//! Comparisons, statistics and verification.

use bubble_core::Row;
use bubble_languages::{AnyListing, Span, Verifier};
use pyo3::prelude::*;

use crate::calls::{Result, here, run};
use crate::choice::Choice;
use crate::integers::Natural;
use crate::language::Language;
use crate::listing::Listing;

pub(crate) type Listings<'py> = Vec<PyRef<'py, Listing>>;
/// For two listings, their common words, and the first of one that the other lacks.
type Overlap = (u64, Option<String>);
type GrowthRow = (usize, Natural, Option<f64>, Option<Natural>, Option<f64>);
type CheckRow = (&'static str, bool, bool, Option<u64>, String);

pub(crate) fn run_on_all<T: Send + 'static>(
    py: Python<'_>,
    listings: &Listings<'_>,
    work: impl FnOnce(&[AnyListing], &bubble_languages::Alphabet, &bubble_core::Progress) -> Result<T>
    + Send
    + 'static,
) -> Result<T> {
    let letters =
        listings.first().map(|listing| listing.choice.letters().clone()).unwrap_or_default();
    let inner = Vec::from_iter(listings.iter().map(|listing| listing.inner.clone()));
    run(py, listings.iter().any(|listing| listing.calls_back), move |progress| {
        work(
            &Vec::from_iter(inner.into_iter().map(|listing| listing.progress(progress))),
            &letters,
            progress,
        )
    })
}

/// The first rows of a comparison.
#[pyfunction]
pub(crate) fn compare(
    py: Python<'_>,
    listings: Listings<'_>,
    limit: usize,
) -> Result<Vec<(String, Vec<bool>)>> {
    run_on_all(py, &listings, move |listings, letters, progress| {
        let cells = |row: Row<Vec<u8>>| {
            (
                letters.spell(row.word()),
                (0..listings.len()).map(|listing| row.is_in(listing)).collect(),
            )
        };
        bubble_languages::compare(listings, progress)?
            .take(limit)
            .map(|row| Ok(cells(row?)))
            .collect()
    })
}

/// The overlap of each listing with each.
#[pyfunction]
pub(crate) fn summary(py: Python<'_>, listings: Listings<'_>) -> Result<Vec<Vec<Overlap>>> {
    run_on_all(py, &listings, |listings, letters, progress| {
        let summary =
            bubble_languages::summary(listings, progress)?.map(|word| letters.spell(&word));
        let overlaps = |a| {
            (0..listings.len())
                .map(|b| (summary.common(a, b), summary.first_only_in(a, b).cloned()))
                .collect()
        };
        Ok((0..listings.len()).map(overlaps).collect())
    })
}

/// A comparison as SVG.
#[pyfunction]
pub(crate) fn columns(
    py: Python<'_>,
    listings: Listings<'_>,
    names: Vec<String>,
) -> Result<String> {
    let letters =
        listings.first().map(|listing| listing.shown.clone()).transpose()?.unwrap_or_default();
    run_on_all(py, &listings, move |listings, _, progress| {
        let length = listings.first().map_or(0, AnyListing::word_length);
        Ok(bubble_pictures::columns(
            &names,
            bubble_languages::compare(listings, progress)?,
            length,
            &letters,
        )?)
    })
}

/// The figures of each length.
#[pyfunction]
pub(crate) fn growth(
    py: Python<'_>,
    language: &Language,
    choice: &Choice,
    first: usize,
    last: usize,
) -> Result<Vec<GrowthRow>> {
    let (language, choice, lengths) =
        (language.inner.clone(), choice.inner.clone(), Span::range(first, last)?);
    run(py, false, move |progress| {
        let cells = |row: bubble_files::GrowthRow| {
            (
                row.length,
                Natural(row.count),
                row.ratio,
                row.critical_sum.map(Natural),
                row.critical_mean,
            )
        };
        bubble_files::growth(language, lengths, choice, progress)?
            .map(|row| Ok(cells(row?)))
            .collect()
    })
}

/// Those figures as SVG.
#[pyfunction]
pub(crate) fn growth_plot(
    language: &Language,
    ratios: Vec<(usize, f64)>,
    means: Vec<(usize, f64)>,
) -> Result<String> {
    Ok(bubble_pictures::growth(
        &language.inner.to_string(),
        language.inner.length_step(),
        &ratios,
        &means,
    )?)
}

/// The checks of some words, or else of the language's own listing.
#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    language: Option<&Language>,
    choice: &Choice,
    length: usize,
    words: Option<Bound<'_, PyAny>>,
    infers_weight: bool,
    max_distance: Option<usize>,
) -> Result<Vec<CheckRow>> {
    let is_own = words.is_none();
    let verifier = here(|| {
        let verifier = Verifier::new(
            language.map(|language| language.inner.clone()),
            choice.inner.clone(),
            length,
        )?;
        let verifier = max_distance.into_iter().try_fold(verifier, Verifier::max_distance)?;
        let mut verifier = if infers_weight { verifier.infer_weight() } else { verifier };
        for (number, word) in
            (1..).zip(words.map(|words| words.try_iter()).transpose()?.into_iter().flatten())
        {
            verifier.push(&word?.extract::<Vec<u8>>()?, number)?;
        }
        Ok(verifier)
    })?;
    let report = run(py, language.is_some_and(|language| language.calls_back), move |progress| {
        Ok(if is_own { verifier.check_own(progress) } else { verifier.finish() }?)
    })?;
    Ok(report
        .checks
        .into_iter()
        .map(|check| (check.name, check.holds, check.is_required, check.line, check.detail))
        .collect())
}
