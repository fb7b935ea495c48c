//! Sets of nucleotide bases.

use std::str::FromStr;

use crate::error::{Error, Result};

/// The IUPAC code of each set, whose bits are A, C, G and T from the lowest.
const CODES: &[u8; 16] = b"\0ACMGRSVTWYHKDBN";

/// Some nucleotide bases, written as in `GC`. An IUPAC code stands for its bases, so `S` is the
/// same. Case does not matter, and U is T.
///
/// ```
/// assert_eq!("s".parse::<bubble_files::Bases>()?, "G,C".parse()?);
/// # Ok::<(), bubble_files::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bases(u8);

impl Bases {
    pub(super) const ALL: Self = Self(15);

    fn of_code(code: char) -> Option<Self> {
        let code = if code.eq_ignore_ascii_case(&'U') { 'T' } else { code.to_ascii_uppercase() };
        (1..16).find(|&set| char::from(CODES[usize::from(set)]) == code).map(Self)
    }

    /// What a character of a sequence may be. A gap or a masked base may be any.
    pub(super) fn in_sequence(character: char) -> Option<Self> {
        if "-.?Xx".contains(character) { Some(Self::ALL) } else { Self::of_code(character) }
    }

    /// Whether a base that is one of `possible` is among these, if that is settled.
    pub(super) fn decide(self, possible: Self) -> Option<bool> {
        match self.0 & possible.0 {
            0 => Some(false),
            common => (common == possible.0).then_some(true),
        }
    }
}

impl FromStr for Bases {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut codes = text.chars().filter(|character| !", +/".contains(*character));
        let set = codes.try_fold(0, |set, code| Some(set | Self::of_code(code)?.0));
        set.filter(|&set| set != 0).map(Self).ok_or_else(|| {
            Error::new("name bases among A, C, G and T, or their IUPAC codes, such as GC")
        })
    }
}
