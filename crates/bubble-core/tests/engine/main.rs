//! The traversal and all that is built on it, against listings made from definitions.

mod counting;
mod faulty_oracles;
mod iterator;
mod model;
mod orders;
mod threads;
mod words;
