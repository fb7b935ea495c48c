//! Patterns: languages that speak of the letters as they are printed.
//!
//! | File | Job |
//! |---|---|
//! | `pattern` | A pattern, and the rule that it becomes once the letters are known |
//! | `syntax` | Its parameters, each character with its place |
//! | `kinds` | The patterns that have names |
//! | `regex` | Regular expressions and sets of words, as machines |
//! | `substrings` | The test of one word for many substrings |
//! | `machines` | The machines of `&`, `\|`, `!` and `circular` |
//! | `drawn_from` | That pattern as an oracle, for where its machine would be too large |

mod drawn_from;
mod kinds;
mod machines;
mod pattern;
mod regex;
mod substrings;
mod syntax;

pub(crate) use drawn_from::DrawnFrom;
pub(crate) use kinds::{KINDS, Kind, run_limits};
pub(crate) use machines::{circular, flipped, joined, negated};
pub(crate) use pattern::{NewMachine, Pattern, Rule, Shape};
pub(crate) use regex::of_regex;
