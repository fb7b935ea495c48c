//! From the arguments to an exit status.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use bubble_core::{InstructionSet, Progress};
use bubble_languages::Registry;
use clap::{Arg, CommandFactory, FromArgMatches, Parser};

use crate::arguments::is_language;
use crate::commands::Command;
use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Failure, Result, fail, tell};
use crate::output::Output;
use crate::{hints, interrupts, progress, silence};

/// Lists, counts and compares bubble languages in cool-lex Gray code order.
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
  bubble list necklace --letters ACGT -n 4   necklaces over a larger alphabet
  bubble list without:11 -n 4                a pattern, with nothing to compile
    bubble count '/[A-Z]{2}[0-9]{2}/'          a regular expression gives its letters and lengths
  bubble count pnw -n 1..50                   their numbers, without listing them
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

/// The whole command, for the languages of one registry.
#[derive(Clone, Debug)]
pub struct Program {
    registry: Arc<Registry>,
    name: String,
}

impl Program {
    /// A program that is named after its executable.
    pub fn new(registry: Registry) -> Self {
        let executable = std::env::args_os().next().unwrap_or_default();
        let name = Path::new(&executable).file_stem().and_then(|name| name.to_str());
        Self { registry: Arc::new(registry), name: name.unwrap_or("bubble").to_owned() }
    }

    /// Uses this name in help and in completions.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Runs it on the arguments of this process.
    pub fn run(&self) -> ExitCode {
        self.run_with(std::env::args_os().skip(1)).into()
    }

    /// Runs it on these arguments, and gives the exit status: 0 for success, 1 for a "no", and 2
    /// for bad input or any other failure.
    ///
    /// ```
    /// use bubble_cli::{Program, Registry};
    ///
    /// let program = Program::new(Registry::shipped());
    /// assert_eq!(program.run_with(["check", "pnw", "1101"]), 0);
    /// assert_eq!(program.run_with(["check", "pnw", "1011"]), 1);
    /// ```
    pub fn run_with(&self, arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
        let arguments =
            [self.name.clone().into()].into_iter().chain(arguments.into_iter().map(Into::into));
        self.status(arguments.collect())
    }

    fn status(&self, arguments: Vec<OsString>) -> u8 {
        let mut command = self.command();
        let parsed = command.try_get_matches_from_mut(&arguments).and_then(|matches| {
            let cli = Cli::from_arg_matches(&matches)?;
            hints::about_arguments(&command, &matches, cli.output.as_deref());
            Ok(cli)
        });
        match parsed.map(|cli| self.execute(cli)) {
            Ok(Ok(is_yes)) => u8::from(!is_yes),
            Ok(Err(Failure::ClosedPipe)) => 0,
            Ok(Err(Failure::Message(message))) => {
                tell("error", message);
                2
            }
            Err(error) => {
                let _ = error.print();
                let typed = arguments[1..].iter().map(|text| text.to_string_lossy().into_owned());
                hints::about_misuse(&command, &error, &Vec::from_iter(typed));
                if error.use_stderr() { 2 } else { 0 }
            }
        }
    }

    fn command(&self) -> clap::Command {
        let forms = Vec::from_iter(self.registry.families().iter().map(|family| family.form()));
        let help = format!(
            "A name, a /regular expression/, or an expression such as 'pnw & !necklace'; see `{} languages`. Necklaces and \
             Lyndon words are largest rotations: --dual gives the smallest, as in Sage and the \
             textbooks. The names are {}",
            self.name,
            forms.join("  ")
        );
        self.adapted(Cli::command().name(self.name.clone()), &help)
    }

    /// `command` with this program's name in its examples, and this registry's languages.
    fn adapted(&self, command: clap::Command, help: &str) -> clap::Command {
        let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let adapt = |argument: Arg| {
            if !is_language(&argument) {
                return argument;
            }
            let registry = Arc::clone(&self.registry);
            argument
                .value_parser(move |text: &str| Expression::new(text, &registry))
                .help(help.to_owned())
        };
        command
            .after_help(examples.replace("bubble", &self.name))
            .mut_args(adapt)
            .mut_subcommands(|command| self.adapted(command, help))
    }

    /// Whether the answer is yes.
    fn execute(&self, Cli { command, output, threads }: Cli) -> Result<bool> {
        InstructionSet::active()?;
        // An explanation must not replace the results of the job that it is about.
        let output = output.filter(|_| !command.explains());
        let (mut reads, writes) = command.files();
        let named = command.languages().iter().flat_map(|language| &language.paths);
        reads.extend(
            named.map(PathBuf::as_path).filter(|path| path.exists() || *path == Path::new("-")),
        );
        if reads.iter().filter(|path| **path == Path::new("-")).count() > 1
            && !command.languages().is_empty()
        {
            fail!("standard input can be read only once; put the other words in a file");
        }
        let writes = Vec::from_iter(writes.into_iter().chain(output.as_deref()));
        bubble_files::refuse_overlap(&reads, &writes)?;
        if writes.into_iter().any(bubble_files::Output::needs_hidden_draft) {
            interrupts::discard_drafts_first();
        }
        let reads_standard_input = reads.contains(&Path::new("-"));
        let is_plain_file = |path: &&Path| {
            if *path == Path::new("-") { Path::new("/dev/stdin") } else { path }.is_file()
        };
        let progress = Progress::new();
        let mut context = Context {
            registry: &self.registry,
            parser: &|| self.command(),
            output: Output::create(output.as_deref(), reads.iter().all(is_plain_file))?,
            threads: threads.map_or(0, usize::from),
            progress: progress.clone(),
        };
        // A command that reads a pipe may only be waiting for it.
        let advice = command.advice_when_silent().filter(|_| reads.iter().all(is_plain_file));
        let run = || silence::watched(&progress, advice, || command.run(&mut context));
        let ran = progress::shown(&progress, reads_standard_input, run);
        let is_yes = context.output.is_yes();
        match ran.and_then(|()| Ok(context.output.finish()?)) {
            // A no stays a no, though nobody reads why.
            Ok(()) | Err(Failure::ClosedPipe) => Ok(is_yes),
            Err(failure) => Err(failure),
        }
    }
}
