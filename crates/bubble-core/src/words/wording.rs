//! Small parts of messages and of reading letters, so that all front ends agree.

use std::fmt::Display;

/// `text`, cut short enough for a message.
pub fn excerpt(text: &str) -> String {
    shortened(text, 80)
}

/// The first `characters` of `text`, and a sign if there were more.
pub fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `count` with the right form of a regular noun.
pub fn plural(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Where `character` stands among `letters`. It may have another case, unless that tells two of them apart.
#[inline]
pub fn position_in_any_case(letters: &[char], character: char) -> Option<usize> {
    let alike = |letters: &[char], character: char| {
        letters.iter().position(|letter| letter.to_lowercase().eq(character.to_lowercase()))
    };
    let case_matters =
        || (1..letters.len()).any(|later| alike(&letters[..later], letters[later]).is_some());
    let exact = letters.iter().position(|&letter| letter == character);
    exact.or_else(|| alike(letters, character).filter(|_| !case_matters()))
}

/// Whether a character can stand for a letter in a file.
pub fn is_printable(letter: char) -> bool {
    !letter.is_control() && !matches!(letter, '\u{feff}' | '\u{fffd}'..='\u{ffff}')
}
