//! The `bubble` command.

use std::process::ExitCode;

use bubble_cli::{Program, Registry};

fn main() -> ExitCode {
    Program::new(Registry::shipped()).name("bubble").run()
}
