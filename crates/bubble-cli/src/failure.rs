//! How a command ends.

use std::fmt::Display;
use std::io::{self, Write};

use bubble_files::Input;

use crate::progress::making_room;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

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

impl From<bubble_files::Error> for Failure {
    fn from(error: bubble_files::Error) -> Self {
        match error.io_kind() {
            Some(io::ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::Message(error.respell(as_option)),
        }
    }
}

impl From<bubble_words::Error> for Failure {
    fn from(error: bubble_words::Error) -> Self {
        Self::Message(error.worded(as_option))
    }
}

/// A setting and any value, such as `content 1,1`, as it is typed in a shell.
pub(crate) fn as_option(setting: &str) -> String {
    match setting.split_once(' ') {
        Some(("length", lengths)) => format!("-n {lengths}"),
        Some((name @ ("letters" | "charset"), value)) => {
            format!("--{name} {}", shlex::try_quote(value).unwrap_or(value.into()))
        }
        _ => format!("--{setting}"),
    }
}

/// Adds the command's own way out to a refusal for size.
pub(crate) fn or_else_do<T>(result: bubble_core::Result<T>, way_out: &str) -> Result<T> {
    match result {
        Err(bubble_core::Error::TooLarge(cause)) => fail!("{cause}; {way_out}"),
        result => Ok(result?),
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
    let _ = making_room(|| writeln!(io::stderr(), "{kind}: {message}"));
}

pub(crate) fn hint(message: impl Display) {
    tell("hint", message);
}

/// The same input, whose doubts are told.
pub(crate) fn heard(input: Input) -> Input {
    input.on_notice(|notice| {
        tell(if notice.is_warning() { "warning" } else { "hint" }, notice.respell(as_option));
    })
}
