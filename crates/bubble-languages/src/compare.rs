//! Listings over any one alphabet, side by side.

use bubble_core::internal::Merge;
use bubble_core::{Comparison, Error, Progress, Result, Row, Summary};

use crate::AnyListing;

/// A summary looks at each word, and this many take days.
const MAX_SUMMARY_WORDS: u64 = 10_000_000_000_000;

type Rows<'a, W> = Box<dyn Iterator<Item = Result<Row<W>>> + 'a>;

/// The words of listings that one [`Choice`](crate::Choice) made, merged in their common order.
///
/// ```
/// use bubble_languages::{Choice, compare, summary};
///
/// let choice = Choice::default().alphabet(None, Some(3), None)?;
/// let listings = [choice.listing(&"necklace".parse()?, 2)?, choice.listing(&"lyndon".parse()?, 2)?];
/// let progress = Default::default();
/// assert_eq!(compare(&listings, &progress)?.count(), 6);
/// assert_eq!(summary(&listings, &progress)?.first_only_in(0, 1), Some(&vec![0, 0]));
/// # Ok::<(), bubble_languages::Error>(())
/// ```
///
/// # Errors
/// As for [`Comparison::with`] and [`AnyListing::check_limit`].
pub fn compare<'a>(
    listings: &'a [AnyListing],
    progress: &'a Progress,
) -> Result<impl Iterator<Item = Result<Row<Vec<u8>>>>> {
    let rows: Rows<'a, Vec<u8>> = match listings {
        [AnyListing::Multiset(first), ..] => {
            let mut merge = Merge::default();
            for listing in listings {
                let mut words = match listing {
                    AnyListing::Multiset(own) if own.contents() == first.contents() => {
                        listing.words()
                    }
                    _ => return Err(unlike()),
                };
                merge.add(move || words.next().transpose())?;
            }
            Box::new(std::iter::from_fn(move || merge.next(|a, b| first.compare(a, b))))
        }
        _ => Box::new(binary(listings)?.map(|row| Ok(row?.map(|word| word.to_bytes())))),
    };
    Ok(watched(rows, listings, progress))
}

/// The totals of [`compare`].
///
/// # Errors
/// As for that and [`AnyListing::check_summary`].
pub fn summary(listings: &[AnyListing], progress: &Progress) -> Result<Summary<Vec<u8>>> {
    listings.iter().try_for_each(AnyListing::check_summary)?;
    match listings {
        [AnyListing::Multiset(_), ..] => compare(listings, progress)?.collect(),
        _ => Ok(watched(binary(listings)?, listings, progress)
            .collect::<Result<Summary>>()?
            .map(|word| word.to_bytes())),
    }
}

impl AnyListing {
    /// Says at once whether a [`summary`] can pass its words.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past 10^13 words.
    pub fn check_summary(&self) -> Result<()> {
        match self.estimate() {
            Ok(words) if words > MAX_SUMMARY_WORDS => Err(Error::TooLarge(format!(
                "a summary passes every word, and there are more than the limit of {MAX_SUMMARY_WORDS:e}"
            ))),
            _ => self.check_limit(),
        }
    }
}

fn unlike() -> Error {
    Error::BadParameter("compared listings must agree in their letters".into())
}

fn binary(listings: &[AnyListing]) -> Result<Comparison<'_>> {
    listings.iter().try_fold(Comparison::new(), |comparison, listing| match listing {
        AnyListing::Binary(own) => listing.check_limit().and_then(|()| comparison.with(own)),
        AnyListing::Multiset(_) => Err(unlike()),
    })
}

fn watched<T>(
    rows: impl Iterator<Item = Result<T>>,
    listings: &[AnyListing],
    progress: &Progress,
) -> impl Iterator<Item = Result<T>> {
    progress.begin(
        format!("comparing, n = {}", listings.first().map_or(0, AnyListing::word_length)),
        None,
    );
    (1..).zip(rows).map(|(number, row): (u64, _)| {
        if number % 4096 == 0 {
            progress.offer_total(|| {
                listings.iter().map(|listing| listing.estimate().unwrap_or(0)).max()
            });
            progress.advance(4096)?;
        }
        row
    })
}
