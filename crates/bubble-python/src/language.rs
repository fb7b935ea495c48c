//! Languages.

use std::sync::LazyLock;

use bubble_core::Word;
use bubble_languages::{Alphabet, Registry};
use bubble_multiset::Contents;
use bubble_verify::multiset;
use pyo3::prelude::*;

use crate::callbacks;
use crate::calls::{Result, here};

static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::shipped);

/// A language.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Language {
    pub(crate) inner: bubble_languages::Language,
    /// Whether Python is called for each word.
    pub(crate) calls_back: bool,
}

/// The form and the description of each shipped family.
#[pyfunction]
pub(crate) fn families() -> Vec<(&'static str, &'static str)> {
    REGISTRY.families().iter().map(|family| (family.form(), family.description())).collect()
}

#[pymethods]
impl Language {
    #[new]
    fn new(expression: &str) -> Result<Self> {
        Ok(Self { inner: REGISTRY.parse(expression)?, calls_back: false })
    }

    #[staticmethod]
    fn of_machine(name: &str, step: Py<PyAny>, accept: Py<PyAny>) -> Self {
        Self { inner: callbacks::machine(step, accept).named(name), calls_back: false }
    }

    #[staticmethod]
    fn of_automaton(name: &str, step: Py<PyAny>, accept: Py<PyAny>) -> Self {
        Self { inner: callbacks::automaton(step, accept).named(name), calls_back: false }
    }

    #[staticmethod]
    fn of_membership(name: &str, is_member: Py<PyAny>) -> Self {
        Self { inner: callbacks::membership(is_member).named(name), calls_back: true }
    }

    #[staticmethod]
    fn of_children(name: &str, children: Py<PyAny>, roots: Py<PyAny>) -> Self {
        Self { inner: callbacks::children(children, roots).named(name), calls_back: true }
    }

    fn intersection(&self, other: &Self) -> Self {
        Self {
            inner: self.inner.clone() & other.inner.clone(),
            calls_back: self.calls_back || other.calls_back,
        }
    }

    fn union(&self, other: &Self) -> Self {
        Self {
            inner: self.inner.clone() | other.inner.clone(),
            calls_back: self.calls_back || other.calls_back,
        }
    }

    fn negation(&self) -> Self {
        Self { inner: !self.inner.clone(), ..*self }
    }

    fn circular(&self) -> Self {
        Self { inner: self.inner.clone().circular(), ..*self }
    }

    fn name(&self) -> String {
        self.inner.to_string()
    }

    /// What is wrong with it by `definition`, if anything.
    fn fault(
        &self,
        definition: Py<PyAny>,
        alphabet: usize,
        up_to: usize,
    ) -> Result<Option<String>> {
        let is_member = callbacks::standard_test(definition);
        let language = self.inner.over(&Alphabet::standard(alphabet)?, false)?;
        here(|| match alphabet {
            2 => match bubble_verify::check_oracle(
                language.oracle(),
                |word: &Word| is_member(&word.to_bytes()),
                up_to,
            ) {
                Err(bubble_verify::Fault::Refused(error @ bubble_core::Error::TooLong { .. })) => {
                    Err(error.into())
                }
                checked => Ok(checked.err().map(|fault| fault.to_string())),
            },
            _ => match multiset::check_oracle(
                language.multiset()?.oracle().clone(),
                is_member,
                alphabet,
                up_to,
            ) {
                Err(multiset::Fault::Refused(error)) => Err(error.into()),
                checked => Ok(checked.err().map(|fault| fault.to_string())),
            },
        })
    }

    /// Why the words of one length that pass `is_member` are no bubble language, if they are none.
    #[staticmethod]
    fn closure_fault(
        is_member: Py<PyAny>,
        alphabet: usize,
        length: usize,
    ) -> Result<Option<String>> {
        let (is_member, contents) =
            (callbacks::standard_test(is_member), Contents::over(alphabet, length)?);
        here(|| {
            Ok(multiset::check_closure(is_member, &contents).err().map(|fault| fault.to_string()))
        })
    }
}
