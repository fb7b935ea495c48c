#![doc = include_str!("../README.md")]

mod choice;
mod compare;
mod count_plan;
mod cycles;
pub mod doubts;
mod expression;
mod family;
mod language;
mod listing;
mod membership;
mod multiset;
mod parse;
mod patterns;
mod registry;
mod shipped;
mod span;
mod spelling;
mod verify;

pub use bubble_core::{self, Error, Result};
pub use bubble_multiset::{self, Alphabet};
pub use choice::Choice;
pub use compare::{compare, summary};
pub use count_plan::{CountOptions, CountPlan, Cut, PartialCount};
pub use cycles::{de_bruijn, de_bruijn_index};
pub use family::{Family, Parameters};
pub use language::Language;
pub use listing::{AnyListing, AnyWords};
pub use multiset::Multiset;
pub use registry::Registry;
pub use span::Span;
pub use spelling::from_automaton;
pub use verify::{Check, Report, Verifier};
