//! What every command has besides its own arguments.

use bubble_core::Progress;
use bubble_languages::Registry;

use crate::output::Output;

pub(crate) struct Context<'a> {
    pub(crate) registry: &'a Registry,
    /// Builds the parser of the whole program.
    pub(crate) parser: &'a (dyn Fn() -> clap::Command + Sync),
    pub(crate) output: Output,
    /// 0 for all cores.
    pub(crate) threads: usize,
    pub(crate) progress: Progress,
}
