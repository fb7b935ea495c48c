//! The `bubble` command: arguments, files, formats and pictures around the libraries.

mod commands;
mod counting;
mod failure;
mod input;
mod language;
mod letters;
mod output;
mod pictures;
mod progress;
mod render;
mod selection;
mod span;
mod stored;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::failure::{Answer, Failure, Result, tell};
use crate::output::Output;

/// Lists, counts and compares binary bubble languages in cool-lex Gray code order.
///
/// Exit status: 0 for success, 1 for a "no", 2 for bad input or any other failure.
#[derive(Debug, Parser)]
#[command(
    name = "bubble",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  bubble list pnw -n 5                       the prefix normal words of 5 letters
  bubble list lyndon -n 6 -d 2 --dual        Lyndon words as in Sage and the textbooks
  bubble count pnw -n 1..50                  their numbers, without listing them
  bubble compare pnw prenecklace -n 8 --summary
  bubble languages                           all that LANGUAGE may be"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Write to FILE instead of standard output; a failed run leaves FILE as it was
    #[arg(short, long, value_name = "FILE", global = true, display_order = 900)]
    output: Option<PathBuf>,

    /// Use T threads, for the same output [default: all cores]
    #[arg(long, value_name = "T", global = true, display_order = 901)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn run(Cli { command, output, threads }: Cli) -> Result<Answer> {
    bubble_core::InstructionSet::active()?;
    let (reads, writes) = command.files();
    output::refuse_overlap(&reads, &[writes, output.as_deref()])?;
    let mut output = Output::create(output.as_deref())?;
    let answer = command.run(&mut output, threads.map_or(0, usize::from))?;
    match output.finish().map_err(Failure::from) {
        // A no stays a no, though nobody reads why.
        Ok(()) | Err(Failure::ClosedPipe) => Ok(answer),
        Err(failure) => Err(failure),
    }
}

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(Failure::Message(message)) => {
            tell("error", message);
            ExitCode::from(2)
        }
    }
}
