//! Oracles whose code is Python's.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use bubble_core::{Node, Word, from_children, from_machine, from_membership};
use bubble_languages::{Alphabet, Language, Multiset, from_automaton};
use bubble_multiset::MAX_LETTERS;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::types::PyWeakrefReference;
use pyo3::{PyTraverseError, PyVisit};

use crate::calls::raise;

/// A waiting thread insists on the lock only after 5 ms, so a turn must last longer.
const CALLS_IN_A_TURN: u32 = 1 << 17;

/// The user's functions that a native object needs. Oracles hide what they hold from Python's collector, so
/// they refer to a function weakly, and each object that has such an oracle keeps the function here.
#[derive(Default)]
pub(crate) struct Functions(Vec<Py<PyAny>>);

/// One of some [`Functions`].
#[derive(Clone)]
pub(crate) struct Function(Arc<Py<PyWeakrefReference>>);

impl Functions {
    pub(crate) fn keep(&mut self, function: &Bound<'_, PyAny>) -> PyResult<Function> {
        // Not all that can be called has weak references, but a `partial` does.
        let kept = function.py().import("functools")?.call_method1("partial", (function,))?;
        let weak = PyWeakrefReference::new(&kept)?.unbind();
        self.0.push(kept.unbind());
        Ok(Function(Arc::new(weak)))
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        Python::attach(|py| {
            Self(self.0.iter().chain(&other.0).map(|own| own.clone_ref(py)).collect())
        })
    }

    pub(crate) fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.0.iter().try_for_each(|function| visit.call(function))
    }
}

impl Clone for Functions {
    fn clone(&self) -> Self {
        self.and(&Self::default())
    }
}

/// A function written in C would never look for Ctrl-C, or give other threads their turn.
fn call<T>(
    function: &Function,
    arguments: impl for<'py> PyCallArgs<'py>,
    read: fn(Bound<'_, PyAny>) -> PyResult<T>,
) -> T {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    raise(Python::attach(|py| {
        // The interpreter's lock guards the count.
        CALLS.store(CALLS.load(Relaxed).wrapping_add(1), Relaxed);
        if CALLS.load(Relaxed).is_multiple_of(CALLS_IN_A_TURN) {
            py.detach(|| ());
        }
        py.check_signals()?;
        // Only a job that was abandoned outlives its functions.
        let function = function.0.bind(py).upgrade().unwrap_or_else(|| py.None().into_bound(py));
        read(function.call1(arguments)?)
    }))
}

/// A function of a word's text, as a test of its letters.
pub(crate) fn test(
    function: Function,
    letters: Alphabet,
) -> impl Fn(&[u8]) -> bool + Clone + Send + Sync {
    move |word| call(&function, (letters.spell(word),), |answer| answer.is_truthy())
}

pub(crate) fn standard_test(function: Function) -> impl Fn(&[u8]) -> bool + Clone + Send + Sync {
    test(function, Alphabet::standard(MAX_LETTERS).unwrap_or_default())
}

pub(crate) fn membership(function: Function) -> Language {
    let is_member = standard_test(function);
    let multiset = Multiset::new(bubble_multiset::from_membership(is_member.clone()));
    let binary = is_member.clone();
    let oracle = from_membership(move |word: &Word| binary(&word.to_bytes()));
    Language::new(oracle)
        .defined_by(move |word| is_member(&word.to_bytes()))
        .over_alphabets(multiset)
}

/// The states are numbers from 0, the start.
pub(crate) fn machine(step: Function, accept: Function) -> Language {
    let step = move |&state: &u32, one: bool| {
        call(&step, (state, one), |next| next.extract::<Option<u32>>())
    };
    Language::new(from_machine(0, step, move |&state| {
        call(&accept, (state,), |answer| answer.is_truthy())
    }))
}

/// The states are as for [`machine`], and the letters are numbers too.
pub(crate) fn automaton(step: Function, accept: Function) -> Language {
    let step = move |&state: &u32, letter| {
        call(&step, (state, letter), |next| next.extract::<Option<u32>>())
    };
    from_automaton(0, step, move |&state| call(&accept, (state,), |answer| answer.is_truthy()))
}

pub(crate) fn children(children: Function, roots: Function) -> Language {
    let parts = |node: Node<'_>| (node.word().to_string(), node.ones(), node.zeros());
    let oracle = from_children(move |node| call(&children, parts(node), |number| number.extract()));
    Language::new(oracle.roots(move |root| call(&roots, parts(root), |answer| answer.is_truthy())))
}
