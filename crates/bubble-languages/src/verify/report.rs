//! What a verifier found.

/// What a [`Verifier`](crate::Verifier) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The number of words.
    pub words: u64,
    /// Each check, in the order in which they are shown.
    pub checks: Vec<Check>,
    /// The setting that would allow what failed, if there is one.
    pub advice: Option<String>,
}

/// One line of a [`Report`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// What is checked, such as `no repeats`.
    pub name: &'static str,
    /// The answer.
    pub holds: bool,
    /// A check that is only measured may say no without failing.
    pub is_required: bool,
    /// The line that was given with the first word that fails it.
    pub line: Option<u64>,
    /// That word in the chosen letters, or what was measured.
    pub detail: String,
}

/// The line and the description of a check's first failure.
pub(super) type Failure = Option<(Option<u64>, String)>;

impl Check {
    pub(super) fn new(name: &'static str, failure: Failure, detail: String) -> Self {
        let (holds, (line, detail)) = (failure.is_none(), failure.unwrap_or((None, detail)));
        Self { name, holds, is_required: true, line, detail }
    }
}

impl Report {
    /// The required checks that do not hold.
    pub fn failed(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.is_required && !check.holds)
    }
}
