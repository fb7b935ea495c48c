//! The traversal and all that is built on it, against listings made from definitions.

mod bits;
mod counting;
mod faulty_oracles;
mod filters;
mod iterator;
mod machines;
mod model;
mod orders;
mod paper;
mod threads;
mod words;
