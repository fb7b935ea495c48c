//! Patterns: languages that speak of the letters as they are printed.
//!
//! | File | Job |
//! |---|---|
//! | `pattern` | A pattern, and the rule that it becomes once the letters are known |
//! | `syntax` | Its parameters, each character with its place |
//! | `typed_words`, `symbols` | The words in those parameters, and symbols by name |
//! | `kinds` | The patterns that have names |
//! | `counters` | Those that add up a value for each letter |
//! | `balance` | Those that say how often each substring occurs |
//! | `up_to` | The classes of a group |
//! | `regex` | Those that have a regular expression |
//! | `regex_text`, `hir` | A regular expression as it was typed, and once it is parsed |
//! | `matcher` | Regular expressions and sets of words, as machines |
//! | `substrings` | The test of one word for many substrings |
//! | `machines`, `reversal` | The machines of `&`, `\|`, `!`, `circular` and `both-strands` |
//! | `drawn_from` | That pattern as an oracle, for where its machine would be too large |

mod balance;
mod counters;
mod drawn_from;
mod hir;
mod kinds;
mod machines;
mod matcher;
mod pattern;
mod regex;
mod regex_text;
mod reversal;
mod substrings;
mod symbols;
mod syntax;
mod typed_words;
mod up_to;

pub(crate) use drawn_from::DrawnFrom;
pub(crate) use kinds::{KINDS, Kind, run_limits};
pub(crate) use machines::{circular, complement_of, joined, negation_of};
pub(crate) use pattern::{NewMachine, Pattern, ReadLanguage, Rule, Shape};
pub(crate) use regex::of_regex;
pub(crate) use regex_text::{Classes, members_of_class};
pub(crate) use reversal::reversal_of;
pub(crate) use syntax::{MARKS, escaped};
pub(crate) use up_to::up_to;
