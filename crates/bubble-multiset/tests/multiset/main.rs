//! The crate against its definitions and published figures.

mod languages;
mod own_oracles;
mod verbs;
