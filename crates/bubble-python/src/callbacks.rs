//! Oracles whose code is Python's.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use bubble_core::{Node, Word, from_children, from_machine, from_membership};
use bubble_languages::{Alphabet, Language, Multiset, from_automaton};
use bubble_multiset::MAX_LETTERS;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

use crate::calls::raise;

/// A waiting thread insists on the lock only after 5 ms, so a turn must last longer.
const CALLS_IN_A_TURN: u32 = 1 << 17;

/// A function written in C would never look for Ctrl-C, or give other threads their turn.
fn call<T>(
    function: &Py<PyAny>,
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
        py.check_signals().and_then(|()| read(function.bind(py).call1(arguments)?))
    }))
}

/// A function of a word's text, as a test of its letters.
pub(crate) fn test(
    function: Py<PyAny>,
    letters: Alphabet,
) -> impl Fn(&[u8]) -> bool + Clone + Send + Sync {
    let function = std::sync::Arc::new(function);
    move |word| call(&function, (letters.spell(word),), |answer| answer.is_truthy())
}

pub(crate) fn standard_test(function: Py<PyAny>) -> impl Fn(&[u8]) -> bool + Clone + Send + Sync {
    test(function, Alphabet::standard(MAX_LETTERS).unwrap_or_default())
}

pub(crate) fn membership(function: Py<PyAny>) -> Language {
    let is_member = standard_test(function);
    let multiset = Multiset::new(bubble_multiset::from_membership(is_member.clone()));
    let binary = is_member.clone();
    let oracle = from_membership(move |word: &Word| binary(&word.to_bytes()));
    Language::new(oracle)
        .defined_by(move |word| is_member(&word.to_bytes()))
        .over_alphabets(multiset)
}

/// The states are numbers from 0, the start.
pub(crate) fn machine(step: Py<PyAny>, accept: Py<PyAny>) -> Language {
    let step = move |&state: &u32, one: bool| {
        call(&step, (state, one), |next| next.extract::<Option<u32>>())
    };
    Language::new(from_machine(0, step, move |&state| {
        call(&accept, (state,), |answer| answer.is_truthy())
    }))
}

/// The states are as for [`machine`], and the letters are numbers too.
pub(crate) fn automaton(step: Py<PyAny>, accept: Py<PyAny>) -> Language {
    let step = move |&state: &u32, letter| {
        call(&step, (state, letter), |next| next.extract::<Option<u32>>())
    };
    from_automaton(0, step, move |&state| call(&accept, (state,), |answer| answer.is_truthy()))
}

pub(crate) fn children(children: Py<PyAny>, roots: Py<PyAny>) -> Language {
    let parts = |node: Node<'_>| (node.word().to_string(), node.ones(), node.zeros());
    let oracle = from_children(move |node| call(&children, parts(node), |number| number.extract()));
    Language::new(oracle.roots(move |root| call(&roots, parts(root), |answer| answer.is_truthy())))
}
