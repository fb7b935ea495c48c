//! The engine of the playground. The scripts in `page` call it from their workers.
//!
//! Numbers of any size cross as decimal text, and words with a byte for each letter.

#![cfg(target_arch = "wasm32")]

mod form;
mod problem;
mod query;

use bubble_languages::Registry;
use wasm_bindgen::prelude::*;

pub use form::Form;
pub use problem::Problem;
pub use query::{Finding, Query, Words};

/// A shipped family of languages.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug)]
pub struct Family {
    /// Its name, with any parameters.
    pub form: String,
    /// One of its languages.
    pub sample: String,
    /// Which words belong.
    pub description: String,
}

/// All of them.
#[wasm_bindgen]
pub fn families() -> Vec<Family> {
    let family = |own: &bubble_languages::Family| Family {
        form: own.form().to_owned(),
        sample: own.sample().unwrap_or(own.name()).to_owned(),
        description: own.description().replace("--dual", "dual"),
    };
    Registry::shipped().families().iter().map(family).collect()
}
