//! A number or a range of them, as people write lengths and weights.

use std::fmt;
use std::num::{IntErrorKind, ParseIntError};
use std::ops::RangeInclusive;
use std::str::FromStr;

use bubble_core::{Error, Result};

/// `N`, or `A..B` with both ends. `..B` begins at 0, and `A..` has no end.
///
/// ```
/// use bubble_languages::Span;
///
/// assert_eq!("3..5".parse::<Span>()?.values(), 3..=5);
/// assert_eq!("4".parse(), Ok(Span::from(4)));
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    first: usize,
    last: usize,
    is_range: bool,
}

impl Span {
    /// The range `first..last`, with both ends.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if it runs backwards.
    pub fn range(first: usize, last: usize) -> Result<Self> {
        if first > last {
            let reason = format!("the range runs backwards; write {last}..{first}");
            return Err(Error::BadParameter(reason));
        }
        Ok(Self { first, last, is_range: true })
    }

    /// The least value.
    pub fn first(self) -> usize {
        self.first
    }

    /// The greatest value, which is `usize::MAX` if it has no end.
    pub fn last(self) -> usize {
        self.last
    }

    /// Whether it was given as a range, as even `5..5` is.
    pub fn is_range(self) -> bool {
        self.is_range
    }

    /// All values.
    pub fn values(self) -> RangeInclusive<usize> {
        self.first..=self.last
    }
}

impl From<usize> for Span {
    fn from(value: usize) -> Self {
        Self { first: value, last: value, is_range: false }
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |part: &str| {
            part.trim().parse().map_err(|error: ParseIntError| {
                Error::BadParameter(match error.kind() {
                    IntErrorKind::PosOverflow => "the number is too large".into(),
                    _ => "write a whole number such as 8, or a range such as 1..20".into(),
                })
            })
        };
        match text.split_once("..=").or_else(|| text.split_once("..")) {
            Some((first, last)) => match (first.trim(), last.trim()) {
                ("", last) => Self::range(0, number(last)?),
                (first, "") => Self::range(number(first)?, usize::MAX),
                _ => Self::range(number(first)?, number(last)?),
            },
            None => number(text).map(Self::from),
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.is_range, self.last) {
            (false, _) => self.first.fmt(f),
            (true, usize::MAX) => write!(f, "{}..", self.first),
            (true, last) => write!(f, "{}..{last}", self.first),
        }
    }
}
