//! Unicode writes `é` as one code point, or as `e` and an accent. A file may have either form.

use bubble_multiset::Alphabet;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick, is_nfd};

/// Puts text into the normal form that the names of the letters have.
pub(super) struct Accents {
    is_composed: bool,
    /// The last characters so far, which the next may join.
    held: String,
}

/// Whether a character never joins the one before it, or changes places with it.
fn stands_alone(character: char) -> bool {
    canonical_combining_class(character) == 0
        && is_nfc_quick([character].into_iter()) == IsNormalized::Yes
}

impl Accents {
    /// `None` if the names are ASCII, or if normalizing could turn one letter into another.
    pub(super) fn of(letters: &Alphabet) -> Option<Self> {
        let is_composed = match letters.symbols() {
            Some(symbols) if symbols.iter().all(|symbol| symbol.is_ascii()) => return None,
            Some(symbols) if symbols.iter().all(|symbol| symbol.nfc().eq(symbol.chars())) => true,
            Some(symbols) => symbols.iter().all(|symbol| is_nfd(symbol)).then_some(false)?,
            None if letters.characters().iter().all(char::is_ascii) => return None,
            None => letters.characters().iter().copied().all(stands_alone).then_some(true)?,
        };
        Some(Self { is_composed, held: String::new() })
    }

    /// Normalizes `text` from byte `start` on, which is new.
    pub(super) fn normalize(&mut self, text: &mut String, start: usize, is_last: bool) {
        let mut new = std::mem::take(&mut self.held) + &text.split_off(start);
        if let Some(last) = new.rfind(stands_alone).filter(|&last| last > 0 && !is_last) {
            self.held = new.split_off(last);
        }
        if self.is_composed { text.extend(new.nfc()) } else { text.extend(new.nfd()) }
    }
}
