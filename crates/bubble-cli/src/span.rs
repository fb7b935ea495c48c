//! Numbers and ranges, as the options take them.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// Parses a number, with an error that shows the right form.
pub(crate) fn whole_number<T: FromStr>(text: &str) -> Result<T, &'static str> {
    let text = text.trim();
    text.parse().map_err(|_| {
        if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
            "the number is too large"
        } else {
            "write one whole number from 0 up, in digits alone, such as 8"
        }
    })
}

/// `N`, or `A..B` with both ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) first: usize,
    pub(crate) last: usize,
    /// `5..5` is a range, and prints as a table.
    pub(crate) is_range: bool,
}

impl Span {
    pub(crate) fn single(value: usize) -> Self {
        Self { first: value, last: value, is_range: false }
    }

    pub(crate) fn values(self) -> RangeInclusive<usize> {
        self.first..=self.last
    }
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| {
            part.trim()
                .parse()
                .map_err(|_| "write a number such as 8, or a range such as 1..20".to_owned())
        };
        let Some((first, last)) = text.split_once("..=").or_else(|| text.split_once("..")) else {
            return number(text).map(Self::single);
        };
        let (first, last) = (number(first)?, number(last)?);
        if first > last {
            return Err(format!("the range runs backwards; write {last}..{first}"));
        }
        Ok(Self { first, last, is_range: true })
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_range { write!(f, "{}..{}", self.first, self.last) } else { self.first.fmt(f) }
    }
}
