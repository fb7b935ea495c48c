//! Runs the Rust code of the README and the manual as doctests.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
struct Readme;

#[doc = include_str!("../docs/oracles.md")]
struct Oracles;

#[doc = include_str!("../docs/alphabets.md")]
struct Alphabets;

#[doc = include_str!("../docs/library.md")]
struct Library;

#[doc = include_str!("../docs/engine.md")]
struct Engine;

#[doc = include_str!("../docs/recipes.md")]
struct Recipes;
