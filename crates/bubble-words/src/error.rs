//! Why a request was refused, and which of its parts has to change.

use std::fmt;

use bubble_languages::{Span, as_method};

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A cause, and often a way out. It prints with any setting as a Rust program writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: Cause,
    subject: Option<Subject>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    Engine(bubble_core::Error),
    Stream(bubble_files::Error),
    /// A text, and the setting with which it ends.
    NeedsSetting(String, String),
}

/// The part of a request that an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// The language with this number, from 0.
    Language(usize),
    /// The letters or the symbols.
    Letters,
    /// The character class of the letters.
    Charset,
    /// The content.
    Content,
    /// The weight.
    Weight,
    /// The length.
    Length,
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        bubble_core::Error::BadParameter(cause.into()).into()
    }

    /// `text` is followed by a setting, such as `length 8`.
    pub(crate) fn needing(text: impl Into<String>, setting: impl Into<String>) -> Self {
        Self { cause: Cause::NeedsSetting(text.into(), setting.into()), subject: None }
    }

    pub(crate) fn about(self, subject: Subject) -> Self {
        Self { subject: Some(subject), ..self }
    }

    /// The part of the request that has to change, if one has.
    pub fn subject(&self) -> Option<Subject> {
        self.subject
    }

    /// The engine's error, if it is one, such as [`RankOutOfRange`](bubble_core::Error::RankOutOfRange).
    pub fn engine(&self) -> Option<&bubble_core::Error> {
        if let Cause::Engine(error) = &self.cause { Some(error) } else { None }
    }

    /// The kind of failure, if it was the system's.
    pub fn io_kind(&self) -> Option<std::io::ErrorKind> {
        if let Cause::Stream(error) = &self.cause { error.io_kind() } else { None }
    }

    /// Its text, in which `setting` writes each setting as the reader would give it.
    pub fn worded(&self, setting: impl Fn(&str) -> String) -> String {
        match &self.cause {
            Cause::Engine(error) => error.to_string(),
            Cause::Stream(error) => error.respell(setting),
            Cause::NeedsSetting(text, needed) => format!("{text} {}", setting(needed)),
        }
    }
}

/// Says which part of the request a result's error is about.
pub(crate) fn about<T>(subject: Subject, result: bubble_core::Result<T>) -> Result<T> {
    result.map_err(|error| Error::from(error).about(subject))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Stream(error) => error.fmt(f),
            _ => f.write_str(&self.worded(as_method)),
        }
    }
}

impl std::error::Error for Error {}

impl From<bubble_core::Error> for Error {
    fn from(error: bubble_core::Error) -> Self {
        Self { cause: Cause::Engine(error), subject: None }
    }
}

impl From<bubble_files::Error> for Error {
    fn from(error: bubble_files::Error) -> Self {
        Self { cause: Cause::Stream(error), subject: None }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        bubble_files::Error::from(error).into()
    }
}

/// The length, for a job that takes no range.
pub(crate) fn one_length(lengths: Span) -> Result<usize> {
    if lengths.first() == lengths.last() {
        return Ok(lengths.first());
    }
    let text = format!(
        "this takes words of one length, and they have the lengths {lengths}; choose one, such as"
    );
    Err(Error::needing(text, format!("length {}", lengths.last())).about(Subject::Length))
}
