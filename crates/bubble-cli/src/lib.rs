//! The `bubble` command as a library: its arguments, messages and progress, around any
//! [`Registry`] of languages.
//!
//! This is a whole program, with every subcommand, that knows one more language than ours:
//!
//! ```no_run
//! use bubble_cli::{Family, Language, Program, Registry, bubble_core};
//!
//! fn main() -> bubble_core::Result<std::process::ExitCode> {
//!     let mut registry = Registry::shipped();
//!     registry.register(Family::new("light:K", "At most K 1s", |parameters| {
//!         let most: usize = parameters.take()?;
//!         let step = move |&ones: &usize, one| Some(ones + usize::from(one)).filter(|&n| n <= most);
//!         Ok(Language::new(bubble_core::from_machine(0, step, |_| true)))
//!     }))?;
//!     Ok(Program::new(registry).run())
//! }
//! ```

mod arguments;
mod class_sizes;
mod commands;
mod context;
mod count_printer;
mod expression;
mod failure;
mod hints;
mod interrupts;
mod output;
mod program;
mod progress;
mod selection;
mod silence;
mod sources;
mod spacing;
mod table;

pub use bubble_languages::{Family, Language, Multiset, Registry};
pub use program::Program;
pub use {bubble_core, bubble_multiset};
