//! The whole `bubble` command, with one more language: `ballots:K`.
//!
//! `cargo run --release --example own_command -- list 'ballots:1 & necklace' -n 6`

use std::process::ExitCode;

use bubble_cli::{Family, Language, Program, Registry};
use bubble_core::{Result, from_machine};

fn main() -> Result<ExitCode> {
    let description = "No prefix has more than K 0s beyond its 1s";
    let ballots = Family::new("ballots:K", description, |parameters| {
        let deficit = u64::from(parameters.take::<u32>()?);
        let step = |&slack: &u64, one| if one { Some(slack + 1) } else { slack.checked_sub(1) };
        Ok(Language::new(from_machine(deficit, step, |_| true)))
    });
    let mut registry = Registry::shipped();
    registry.register(ballots.example("ballots:3"))?;
    Ok(Program::new(registry).run())
}
