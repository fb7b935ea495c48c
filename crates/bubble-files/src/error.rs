//! Why a file could not be read or written.

use std::{fmt, io};

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A cause, with its file and place, and often a way out.
///
/// The way out names settings of this crate in backticks, as in `` `ones GC` ``. A front end can
/// [`respell`](Self::respell) those as its own options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: String,
    /// Never the user's text, so that its backticks are all ours.
    advice: Option<&'static str>,
    io_kind: Option<io::ErrorKind>,
}

/// Returns an [`Error`] with this cause.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::Error::new(format!($($message)*)))
    };
}
pub(crate) use fail;

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), advice: None, io_kind: None }
    }

    pub(crate) fn advise(self, advice: &'static str) -> Self {
        Self { advice: Some(advice), ..self }
    }

    /// Whether the way out names this setting.
    pub(crate) fn advises(&self, setting: &str) -> bool {
        let mut settings = self.advice.unwrap_or_default().split('`').skip(1).step_by(2);
        settings.any(|own| own.split(' ').next() == Some(setting))
    }

    /// The kind of failure, if it was the system's.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }

    /// The message, with each setting that it names as `spell` writes it.
    ///
    /// ```
    /// let error = bubble_files::read_word("ab", Default::default()).unwrap_err();
    /// assert!(error.respell(|setting| format!("--{setting}")).ends_with("with --letters XY"));
    /// ```
    pub fn respell(&self, spell: impl Fn(&str) -> String) -> String {
        let Some(advice) = self.advice else { return self.cause.clone() };
        let part = |(index, part): (usize, &str)| {
            if index % 2 == 1 { spell(part) } else { part.to_owned() }
        };
        format!("{}; {}", self.cause, advice.split('`').enumerate().map(part).collect::<String>())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.respell(|setting| format!("`{setting}`")))
    }
}

impl std::error::Error for Error {}

impl From<bubble_core::Error> for Error {
    fn from(error: bubble_core::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl From<bubble_core::verbs::Refusal> for Error {
    fn from(refusal: bubble_core::verbs::Refusal) -> Self {
        bubble_core::Error::from(refusal).into()
    }
}

/// Readers and writers put the file's name into their errors.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self { io_kind: Some(error.kind()), ..Self::new(error.to_string()) }
    }
}
