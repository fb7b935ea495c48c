//! Telling a wrapped text from a listing of words.

use super::Input;
use crate::error::Error;

/// Texts are wrapped at this width or more, though seldom between it and 64.
const WRAPPED: usize = 60;

/// The lengths of a text's lines or groups, as far as they tell it from a listing.
#[derive(Debug, Default)]
pub(super) struct LineLengths {
    count: u64,
    last: usize,
    longest: usize,
    has_fallen: bool,
}

impl LineLengths {
    pub(super) fn push(&mut self, len: usize) {
        if len > 0 {
            self.has_fallen |= len < self.last;
            (self.count, self.last, self.longest) = (self.count + 1, len, self.longest.max(len));
        }
    }

    /// A wrapped text has long lines, or a shorter last one. A column has single letters.
    pub(super) fn warn_if_listing(&self, input: &mut Input, has_marks: bool) {
        let is_short = (2..=64).contains(&self.longest) && self.longest != WRAPPED;
        if self.count > 1 && (has_marks || is_short && !self.has_fallen) {
            let (name, count) = (input.name(), self.count);
            let doubt = format!("{name} looks like {count} words, which are joined into one text");
            input.warn(Error::new(doubt).advise("for the form of each word, use pnf with `each`"));
        }
    }
}
