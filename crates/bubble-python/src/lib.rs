//! `bubble_words._native`, on which the Python sources beside this crate build the package.
//!
//! Words cross as `bytes`, with a byte for each letter.

#![cfg(feature = "extension")]

mod apart;
mod callbacks;
mod calls;
mod choice;
mod classes;
mod integers;
mod language;
mod listing;
mod reports;
mod texts;
mod writer;

use std::ffi::OsString;

use bubble_cli::{Program, Registry};
use pyo3::prelude::*;

/// Runs the `bubble` command, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| Program::new(Registry::shipped()).name("bubble").run_with(arguments))
}

/// The native part of the package. It may change in any release.
///
/// `calls` and `callbacks` rely on the interpreter's lock.
#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use super::main;
    #[pymodule_export]
    use crate::apart::{check_apart, sample_apart};
    #[pymodule_export]
    use crate::choice::{Choice, doubts_about_letters, draw_lengths};
    #[pymodule_export]
    use crate::classes::{canonical_forms, class_sizes};
    #[pymodule_export]
    use crate::language::{Language, families};
    #[pymodule_export]
    use crate::listing::{Chunks, Listing};
    #[pymodule_export]
    use crate::reports::{columns, compare, growth, growth_plot, summary, verify};
    #[pymodule_export]
    use crate::texts::{Index, class_of, classes, forms_plot, occurrences, read_text, read_words};

    #[pymodule_export]
    use crate::writer::Writer;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
