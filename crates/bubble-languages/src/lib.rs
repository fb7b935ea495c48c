#![doc = include_str!("../README.md")]

mod choice;
mod compare;
mod compile;
mod compiled;
mod count_plan;
mod cycles;
mod description;
pub mod doubts;
mod exact;
mod expression;
mod family;
#[doc(hidden)]
pub mod inference;
mod language;
mod listing;
mod membership;
mod multiset;
mod parse;
mod patterns;
mod preservation;
mod registry;
mod shipped;
mod solving;
mod span;
mod symmetry;
mod unwalkable;
mod verify;
mod warning;
mod word_files;

pub use bubble_core::{self, Error, Result};
pub use bubble_multiset::{self, Alphabet};
pub use bubble_symmetry::{self, Generators, Group};
pub use choice::Choice;
pub use compare::{compare, summary};
pub use compile::from_automaton;
pub use count_plan::{CountOptions, CountPlan, Cut, PartialCount};
pub use cycles::{de_bruijn, de_bruijn_index};
pub use family::{Family, Parameters};
pub use language::Language;
pub use listing::{AnyListing, AnyWords};
pub use multiset::Multiset;
pub use registry::Registry;
pub use span::Span;
pub use verify::{Check, Report, Verifier};
pub use warning::{Warning, WarningKind, as_method};
pub use word_files::{FileContents, WordFile};
