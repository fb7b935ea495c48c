//! The shipped languages, as a front end gets them.

mod blocks;
mod case;
mod crossing;
#[path = "../../../bubble-verify/tests/effort/mod.rs"]
mod effort;
mod exact;
mod group_model;
mod hard_jobs;
mod lexicographic;
mod limits;
mod many_jobs;
mod misuse;
mod model;
mod names;
mod operands;
mod paper;
mod pattern_model;
mod patterns;
mod random;
mod rounding;
mod symmetry;
#[path = "../../src/exact/upper_bound.rs"]
#[allow(dead_code, reason = "the test takes only its arithmetic and its choices")]
mod upper_bound;
mod verbs;
