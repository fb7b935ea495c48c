#![doc = include_str!("../README.md")]

mod allowance;
mod block;
mod census_parts;
mod census_ranks;
mod class_search;
mod classes;
mod jumbled;
mod normal_form;
mod normality;
mod oracle;
mod reader;
mod sift;
mod windows;

pub use allowance::Census;
pub use bubble_core::{self, BigUint, Comparison, Error, Listing, Oracle, Order, Result, Word};
pub use class_search::class_of;
pub use classes::{Class, classes};
pub use jumbled::{JumbledIndex, occurrences};
pub use normal_form::{MAX_TEXT_LENGTH, dual_normal_form, most_ones, normal_form, prefix_ones};
pub use normality::{Violation, is_prefix_normal, violation};
pub use oracle::PrefixNormal;
