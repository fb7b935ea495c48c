//! Languages.

use std::sync::LazyLock;

use bubble_core::{Order, Word};
use bubble_languages::{Alphabet, Registry};
use bubble_verify::multiset;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use crate::callbacks::{self, Functions};
use crate::calls::{Result, here};

static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::shipped);

/// A language.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Language {
    pub(crate) inner: bubble_languages::Language,
    /// Whether Python is called for each word.
    pub(crate) calls_back: bool,
    pub(crate) functions: Functions,
}

type Callable<'a, 'py> = &'a Bound<'py, PyAny>;

impl Language {
    fn of_functions(
        name: &str,
        calls_back: bool,
        make: impl FnOnce(&mut Functions) -> PyResult<bubble_languages::Language>,
    ) -> PyResult<Self> {
        let mut functions = Functions::default();
        Ok(Self { inner: make(&mut functions)?.named(name), calls_back, functions })
    }

    fn combined(&self, other: &Self, inner: bubble_languages::Language) -> Self {
        let functions = self.functions.and(&other.functions);
        Self { inner, calls_back: self.calls_back || other.calls_back, functions }
    }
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
        Ok(Self {
            inner: REGISTRY.parse(expression)?,
            calls_back: false,
            functions: Functions::default(),
        })
    }

    #[staticmethod]
    fn up_to(generators: &str) -> Result<Self> {
        Ok(Self {
            inner: bubble_languages::Language::up_to(generators.parse()?),
            calls_back: false,
            functions: Functions::default(),
        })
    }

    #[staticmethod]
    fn of_machine(name: &str, step: Callable<'_, '_>, accept: Callable<'_, '_>) -> PyResult<Self> {
        Self::of_functions(name, false, |own| {
            Ok(callbacks::machine(own.keep(step)?, own.keep(accept)?))
        })
    }

    #[staticmethod]
    fn of_automaton(
        name: &str,
        step: Callable<'_, '_>,
        accept: Callable<'_, '_>,
    ) -> PyResult<Self> {
        Self::of_functions(name, false, |own| {
            Ok(callbacks::automaton(own.keep(step)?, own.keep(accept)?))
        })
    }

    #[staticmethod]
    fn of_membership(name: &str, is_member: Callable<'_, '_>) -> PyResult<Self> {
        Self::of_functions(name, true, |own| Ok(callbacks::membership(own.keep(is_member)?)))
    }

    #[staticmethod]
    fn of_children(
        name: &str,
        children: Callable<'_, '_>,
        roots: Callable<'_, '_>,
    ) -> PyResult<Self> {
        Self::of_functions(name, true, |own| {
            Ok(callbacks::children(own.keep(children)?, own.keep(roots)?))
        })
    }

    fn intersection(&self, other: &Self) -> Self {
        self.combined(other, self.inner.clone() & other.inner.clone())
    }

    fn union(&self, other: &Self) -> Self {
        self.combined(other, self.inner.clone() | other.inner.clone())
    }

    fn negation(&self) -> Self {
        Self { inner: !self.inner.clone(), functions: self.functions.clone(), ..*self }
    }

    fn circular(&self) -> Self {
        Self { inner: self.inner.clone().circular(), functions: self.functions.clone(), ..*self }
    }

    fn both_strands(&self) -> Self {
        Self {
            inner: self.inner.clone().both_strands(),
            functions: self.functions.clone(),
            ..*self
        }
    }

    fn named(&self, name: &str) -> Self {
        Self { inner: self.inner.clone().named(name), functions: self.functions.clone(), ..*self }
    }

    fn calls_back(&self) -> bool {
        self.calls_back
    }

    fn name(&self) -> String {
        self.inner.to_string()
    }

    /// Whether it is listed in lexicographic order where no order is asked for.
    fn is_lex_by_default(&self) -> bool {
        self.inner.default_order() == Order::Lex
    }

    fn implied_length(&self) -> Option<usize> {
        self.inner.implied_length()
    }

    /// What is wrong with it by `definition`, if anything.
    fn fault(
        &self,
        definition: Callable<'_, '_>,
        alphabet: usize,
        up_to: usize,
    ) -> Result<Option<String>> {
        let mut functions = Functions::default();
        let is_member = callbacks::standard_test(functions.keep(definition)?);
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

    fn __traverse__(&self, visit: PyVisit<'_>) -> std::result::Result<(), PyTraverseError> {
        self.functions.traverse(&visit)
    }
}
