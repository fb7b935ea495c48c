//! Small parts of messages, which the sibling crates share. They may change in any release.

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
