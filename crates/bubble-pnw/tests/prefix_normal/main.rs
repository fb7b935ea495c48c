//! The tests of the crate, as one program, which compiles sooner than several.

mod allowance;
mod classes;
mod jumbled;
mod listing;
mod normal_forms;
mod text_support;
