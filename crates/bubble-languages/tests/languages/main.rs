//! The shipped languages, as a front end gets them.

mod blocks;
mod lexicographic;
mod limits;
mod model;
mod names;
mod pattern_model;
mod patterns;
mod verbs;
