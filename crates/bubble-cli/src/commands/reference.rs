//! `bubble languages` and `bubble completions`.

use std::io::Write;

use bubble_languages::Family;
use clap::Args;
use clap_complete::Shell;
use serde_json::json;

use crate::arguments::is_language;
use crate::context::Context;
use crate::failure::Result;
use crate::table::{Format, Table, Tabular};

/// Print the languages that the commands take
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble languages
  bubble languages --format json")]
pub(crate) struct Languages {
    #[command(flatten)]
    tabular: Tabular,
}

/// Print a script that completes commands and options in a shell
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  source <(bubble completions bash)
  source <(bubble completions zsh)           after compinit
  bubble completions fish -o ~/.config/fish/completions/bubble.fish")]
pub(crate) struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Languages {
    pub(super) fn run(self, Context { registry, output, .. }: &mut Context<'_>) -> Result<()> {
        let mut table = Table::new(output, self.tabular.format, ["name", "words"])?;
        for family in registry.families() {
            table.row([json!(family.form()), json!(family.description())])?;
        }
        table.finish()?;
        if self.tabular.format == Format::Text {
            writeln!(
                output,
                "\n'A & B' is an intersection and 'A | B' a union; & binds tighter, and ( ) group.\n\
                 '!A' is the words not in A. It binds tightest; it is a filter, and no bubble language.\n\
                 '/REGEX/' is the words that match as a whole. A RANGE is K, A..B, A.. or ..B."
            )?;
            let is_larger = |family: &&Family| {
                family.sample().is_some_and(|text| {
                    registry
                        .parse(text)
                        .is_ok_and(|own| own.has_patterns() || own.multiset().is_ok())
                })
            };
            let names =
                Vec::from_iter(registry.families().iter().filter(is_larger).map(Family::name));
            writeln!(output, "These take --content and --alphabet: {}", names.join("  "))?;
        }
        Ok(())
    }
}

impl Completions {
    pub(super) fn run(
        self,
        Context { registry, parser, output, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let names: Vec<_> =
            registry.families().iter().map(|family| family.name().to_owned()).collect();
        // Only here are the names a closed list, since the parser takes expressions too.
        let suggest = |argument: clap::Arg| match is_language(&argument) {
            true => argument.value_parser(names.clone()).help("The language"),
            false => argument,
        };
        let mut command = parser().mut_subcommands(|command| command.mut_args(suggest));
        let name = &command.get_name().to_owned();
        // The generator panics if a write fails, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        // For fish, the generator leaves out the values of positional arguments.
        if self.shell == Shell::Fish {
            let takes_language =
                |command: &&clap::Command| command.get_positionals().any(is_language);
            for command in command.get_subcommands().filter(takes_language) {
                let condition = format!(
                    "__fish_{}_using_subcommand {}",
                    name.replace('-', "_"),
                    command.get_name()
                );
                writeln!(
                    script,
                    "complete -c {name} -n '{condition}' -f -a '{}'",
                    names.join(" ")
                )?;
            }
        }
        Ok(output.write_all(&script)?)
    }
}
