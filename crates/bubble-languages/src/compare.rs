//! Listings over any one alphabet, side by side.

use std::any::Any;

use bubble_core::verbs::{Form, Merge};
use bubble_core::{Error, Progress, Result, Row, Summary};

use crate::AnyListing;
use crate::listing::either;

/// A summary looks at each word, and this many take days.
const MAX_SUMMARY_WORDS: u64 = 10_000_000_000_000;

type Rows<'a> = Box<dyn Iterator<Item = Result<Row<Vec<u8>>>> + 'a>;

/// The rows of listings that are all of the same kind as `$first`.
macro_rules! merged {
    ($first:ident, $listings:ident, $progress:ident) => {{
        let mut merge = Merge::default();
        for listing in $listings {
            let own = like($first, listing)?;
            let mut words = own.iter();
            own.check_limit().and_then(|()| merge.add(own, move || words.try_next()))?;
        }
        watched(merge, $listings, $progress)
    }};
}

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
/// As for [`Comparison::with`](bubble_core::Comparison::with) and [`AnyListing::check_limit`].
pub fn compare<'a>(
    listings: &'a [AnyListing],
    progress: &'a Progress,
) -> Result<impl Iterator<Item = Result<Row<Vec<u8>>>>> {
    let Some(first) = listings.first() else { return Ok(Box::new(std::iter::empty()) as Rows<'a>) };
    Ok(either!(first, first => {
        Box::new(merged!(first, listings, progress).map(|row| Ok(row?.map(Form::into_bytes))))
    }))
}

/// The totals of [`compare`].
///
/// # Errors
/// As for that and [`AnyListing::check_summary`].
pub fn summary(listings: &[AnyListing], progress: &Progress) -> Result<Summary<Vec<u8>>> {
    listings.iter().try_for_each(AnyListing::check_summary)?;
    let Some(first) = listings.first() else { return Ok(Summary::from_iter([])) };
    Ok(either!(first, first => {
        merged!(first, listings, progress).collect::<Result<Summary<_>>>()?.map(Form::into_bytes)
    }))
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

fn like<'a, L: Any>(_: &L, other: &'a AnyListing) -> Result<&'a L> {
    let unlike = || Error::BadParameter("compared listings must agree in their letters".into());
    either!(other, other => (other as &dyn Any).downcast_ref()).ok_or_else(unlike)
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
