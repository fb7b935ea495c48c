//! A language's words over larger alphabets.

use std::fmt;
use std::sync::Arc;

use bubble_multiset::{AnyOracle, Oracle};

type Definition = Arc<dyn Fn(&[u8]) -> bool + Send + Sync>;
type Canonical = Arc<dyn Fn(&[u8]) -> Vec<u8> + Send + Sync>;

/// An oracle of `bubble-multiset`, with what else a front end wants to know of it. It joins a binary
/// [`Language`](crate::Language) through [`over_alphabets`](crate::Language::over_alphabets), or becomes one by itself.
///
/// ```
/// use bubble_languages::bubble_multiset::from_membership;
/// use bubble_languages::{Choice, Language, Multiset};
///
/// let led = Language::from(Multiset::new(from_membership(|word| word.first() == word.iter().max())));
/// let choice = Choice::default().alphabet(Some(vec![2, 1, 1]), None, None)?;
/// assert_eq!(choice.listing(&led, 4)?.count()?, 3_u8.into());
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone)]
pub struct Multiset {
    pub(crate) oracle: AnyOracle,
    definition: Option<Definition>,
    pub(crate) canonical: Option<Canonical>,
    /// Whether neighbours of one content are promised to differ by one left shift.
    pub(crate) is_shift_code: bool,
}

impl Multiset {
    /// The language of `oracle`.
    pub fn new(oracle: impl Oracle) -> Self {
        Self {
            oracle: AnyOracle::new(oracle),
            definition: None,
            canonical: None,
            is_shift_code: false,
        }
    }

    /// As [`Language::defined_by`](crate::Language::defined_by).
    #[must_use]
    pub fn defined_by(self, is_member: impl Fn(&[u8]) -> bool + Send + Sync + 'static) -> Self {
        Self { definition: Some(Arc::new(is_member)), ..self }
    }

    /// As [`Language::with_canonical`](crate::Language::with_canonical).
    #[must_use]
    pub fn with_canonical(self, form: impl Fn(&[u8]) -> Vec<u8> + Send + Sync + 'static) -> Self {
        Self { canonical: Some(Arc::new(form)), ..self }
    }

    /// Promises that neighbours of one content differ by one left shift, which a
    /// [`Verifier`](crate::Verifier) then requires.
    #[must_use]
    pub fn shift_code(self) -> Self {
        Self { is_shift_code: true, ..self }
    }

    /// The oracle.
    pub fn oracle(&self) -> &AnyOracle {
        &self.oracle
    }

    /// Whether `word` is in the language by its [definition](Self::defined_by).
    pub fn defines(&self, word: &[u8]) -> bool {
        self.definition
            .as_ref()
            .map_or_else(|| self.oracle.contains(word), |is_member| is_member(word))
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self::new(self.oracle.clone().intersection(other.oracle.clone()))
            .defined_by(move |word| self.defines(word) && other.defines(word))
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self::new(self.oracle.clone().union(other.oracle.clone()))
            .defined_by(move |word| self.defines(word) || other.defines(word))
    }

    pub(crate) fn negated(self) -> Self {
        Self::new(self.oracle.clone().negation()).defined_by(move |word| !self.defines(word))
    }
}

impl fmt::Debug for Multiset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Multiset").finish_non_exhaustive()
    }
}
