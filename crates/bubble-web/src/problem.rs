//! What goes wrong, and the limits of a browser.

use std::fmt::Display;

use bubble_core::{Error, Method, Way};
use bubble_words::Subject;
use wasm_bindgen::prelude::*;

/// An error, which is thrown.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug)]
pub struct Problem {
    /// The field of the form that has to change, if one has.
    pub field: Option<String>,
    /// What is wrong.
    pub message: String,
    /// Whether the command would do the job.
    #[wasm_bindgen(js_name = needsCommand)]
    pub needs_command: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

impl Problem {
    pub(crate) fn in_field(field: &str, message: impl Display) -> Self {
        Self { field: Some(field.to_owned()), message: message.to_string(), needs_command: false }
    }

    pub(crate) fn past_browser(reason: impl Display) -> Self {
        let message = format!("this is too large for a browser: {reason}");
        Self { field: None, message, needs_command: true }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self { field: None, message: error.to_string(), needs_command: false }
    }
}

impl From<bubble_words::Error> for Problem {
    fn from(error: bubble_words::Error) -> Self {
        let field = error.subject().map(|subject| match subject {
            Subject::Language(number) => format!("language-{number}"),
            Subject::Length => "n".to_owned(),
            Subject::Weight => "d".to_owned(),
            Subject::Content => "content".to_owned(),
            Subject::Charset => "charset".to_owned(),
            _ => "letters".to_owned(),
        });
        Self { field, message: error.worded(as_field), needs_command: false }
    }
}

/// A setting and any value, such as `content 1,1`, as an entry in the form.
pub(crate) fn as_field(setting: &str) -> String {
    let (name, value) = setting.split_once(' ').unwrap_or((setting, ""));
    let label = match name {
        "length" => "Length",
        "weight" => "Weight",
        "content" => "Content",
        "charset" => "Character class",
        _ => "Letters",
    };
    if value.is_empty() { format!("the field {label}") } else { format!("{value} under {label}") }
}

/// Refuses a method that would take more than about a minute, or more memory than a page is given.
pub(crate) fn check_method(method: Method) -> Result<()> {
    let work = method.work();
    match method.way() {
        Way::Sort if work > 4e6 => {
            Err(Problem::past_browser(format!("it sorts about {work:.0e} words")))
        }
        Way::Pass if work > 5e10 => {
            Err(Problem::past_browser(format!("it goes through about {work:.0e} words")))
        }
        Way::Formula | Way::MergedLetters | Way::Runs | Way::Burnside | Way::Halves
            if work > 2e10 =>
        {
            Err(Problem::past_browser(format!("it takes about {work:.0e} steps")))
        }
        _ => Ok(()),
    }
}
