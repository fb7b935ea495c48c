//! The shipped languages, as a front end gets them.

mod blocks;
mod case;
mod crossing;
#[path = "../../../bubble-verify/tests/effort/mod.rs"]
mod effort;
mod hard_jobs;
mod lexicographic;
mod limits;
mod misuse;
mod model;
mod names;
mod operands;
mod paper;
mod pattern_model;
mod patterns;
mod random;
mod verbs;
