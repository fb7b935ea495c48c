#![doc = include_str!("../README.md")]

mod choice;
mod family;
mod language;
mod parse;
mod registry;
mod shipped;
mod span;
mod verify;

pub use bubble_core::{self, Error, Result};
pub use choice::Choice;
pub use family::{Family, Parameters};
pub use language::Language;
pub use registry::Registry;
pub use span::Span;
pub use verify::{Finding, Flaw, Report, Verifier};
