//! How a command ends.

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// A command that ran to its end: status 0, or status 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The cause and the way out.
    Message(String),
    /// The reader has seen enough.
    ClosedPipe,
}

/// Returns a [`Failure::Message`].
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::failure::Failure::Message(format!($($message)*)))
    };
}
pub(crate) use fail;

impl From<bubble_core::Error> for Failure {
    fn from(error: bubble_core::Error) -> Self {
        Self::Message(error.to_string())
    }
}

/// Readers and writers put the file's name into their errors.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(error.to_string()),
        }
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

pub(crate) fn hint(message: impl Display) {
    tell("hint", message);
}

/// `text`, cut short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    shortened(text, 80)
}

/// The first `characters` of `text`, and a sign if there were more.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `count` with the right form of a regular noun.
pub(crate) fn plural(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
