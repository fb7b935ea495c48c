//! Hints for what people often type, and what they then mean.

use std::path::Path;

use bubble_core::wording::excerpt;
use bubble_languages::{Choice, Language, Span, WarningKind, doubts};
use clap::error::{ContextKind, ContextValue};
use clap::{ArgMatches, Command};

use crate::failure::hint;

/// Endings that promise more than lines of text.
const ENDINGS: [&str; 10] = ["svg", "dot", "json", "png", "pdf", "jpg", "gz", "zip", "xlsx", "npy"];

/// For arguments that were accepted.
pub(crate) fn about_arguments(command: &Command, matches: &ArgMatches, output: Option<&Path>) {
    if let Some((name, matches)) = matches.subcommand()
        && let Some(command) = command.find_subcommand(name)
    {
        return about_arguments(command, matches, output);
    }
    let ending =
        output.and_then(Path::extension).map(|ending| ending.to_string_lossy().to_lowercase());
    ending.into_iter().for_each(|ending| about_ending(command, matches, &ending));
}

fn about_ending(command: &Command, matches: &ArgMatches, ending: &str) {
    let option = |id: &str| command.get_arguments().find(|argument| argument.get_id() == id);
    let formats = option("format").map(|format| format.get_possible_values()).unwrap_or_default();
    let chosen = option("format").and_then(|_| matches.get_raw("format")?.next()?.to_str());
    if chosen.is_some_and(|format| format.eq_ignore_ascii_case(ending)) {
        return;
    }
    let way_out = match ending {
        _ if formats.iter().any(|format| format.get_name() == ending) => {
            format!("add --format {ending}")
        }
        "svg" if option("plot").is_some() => "a picture comes from --plot FILE.svg".to_owned(),
        _ if ENDINGS.contains(&ending) => "convert the file, or name it otherwise".to_owned(),
        _ => return,
    };
    hint(format_args!(
        "the name after -o ends in .{ending}, but does not set the format; {way_out}"
    ));
}

/// For an argument that has no place, or that stands where a language should.
pub(crate) fn about_misuse(command: &Command, error: &clap::Error, arguments: &[String]) {
    let mut named = arguments.iter().filter_map(|name| command.find_subcommand(name));
    let takes =
        |command: &Command, id: &str| command.get_arguments().any(|option| option.get_id() == id);
    let stray = error.get(ContextKind::InvalidValue).or(error.get(ContextKind::InvalidArg));
    let is_option = error.get(ContextKind::InvalidValue).is_some()
        && error.get(ContextKind::InvalidArg).is_some_and(|name| name.to_string().starts_with('-'));
    let (Some(command), Some(ContextValue::String(stray)), false) =
        (named.next(), stray, is_option)
    else {
        return;
    };
    match &stray[..] {
        "-k" => {
            return hint("for the number of 1s write -d, and for the number of letters --alphabet");
        }
        "--content" | "--alphabet" | "--symbols" | "--charset" => {
            return hint(format_args!("{} is about binary words alone", command.get_name()));
        }
        _ => {}
    }
    let has_length =
        arguments.iter().any(|own| own.starts_with("-n") || own.starts_with("--length"));
    let (option, number) = match stray.split_once('=') {
        Some((option @ ("n" | "d"), number)) => (option, number),
        _ => (if has_length { "d" } else { "n" }, &stray[..]),
    };
    let (id, meaning) =
        if option == "n" { ("length", "length") } else { ("weight", "number of 1s") };
    if number.parse::<Span>().is_ok() && takes(command, id) {
        // `unrank LANG 6 3` takes the length for its rank, and stumbles over the rank.
        let first = arguments.iter().find(|own| !has_length && own.parse::<Span>().is_ok());
        let number = first.filter(|_| number == stray).map_or(number, String::as_str);
        hint(format_args!("the {meaning} is an option: write -{option} {number}"));
    } else if (stray == "-" || Path::new(stray).is_file()) && takes(command, "file") {
        hint(format_args!("to read from there, write --file {stray}"));
    }
}

/// The language with the options that pick its words, for a message.
pub(crate) fn describe(choice: &Choice, language: &Language) -> String {
    let dual = if choice.dual { " --dual" } else { "" };
    let picked = match (choice.content(), choice.weights) {
        (Some(content), _) => {
            format!(" --content {}", Vec::from_iter(content.iter().map(usize::to_string)).join(","))
        }
        (None, Some(weights)) => format!(" -d {weights}"),
        (None, None) => String::new(),
    };
    format!("{}{dual}{picked}", excerpt(&language.to_string()))
}

/// For a word that only the convention keeps out of the language.
pub(crate) fn about_non_member(choice: &Choice, language: &Language, word: &[u8]) {
    if choice.contains(language, word) == Ok(false)
        && choice.opposite().contains(language, word) == Ok(true)
    {
        hint(choice.suggest_opposite("--dual", "the word would be in the language"));
    }
}

/// For a listing that has no word.
pub(crate) fn about_empty(choice: &Choice, language: &Language, length: usize) {
    // The warning has named the nearest lengths already.
    let warnings = doubts::about_lengths(language, choice, length.into());
    if warnings.iter().any(|warning| warning.kind() == WarningKind::Unbalanced) {
        return;
    }
    hint(match (choice.weights, language.length_step()) {
        (Some(weight), _) if weight.first() > length => {
            format!("a word of length {length} cannot have weight {}", weight.first())
        }
        (_, step) if !length.is_multiple_of(step) => {
            format!(
                "{language} has words only where {step} divides the length; -n counts all letters"
            )
        }
        _ if language.has_patterns() => format!(
            "{} has no word of length {length} over the letters {}; a pattern speaks of the whole word",
            describe(choice, language),
            excerpt(&choice.letters().to_string())
        ),
        _ => format!("{} has no word of length {length}", describe(choice, language)),
    });
}

/// For a command that could have read the words that wait on standard input, and did not.
pub(crate) fn about_unread_input() {
    #[cfg(unix)]
    if !std::io::IsTerminal::is_terminal(&std::io::stdin())
        && rustix::io::ioctl_fionread(std::io::stdin()).is_ok_and(|bytes| bytes > 0)
    {
        hint(
            "this checked bubble's own listing; to check the words on standard input, add --file -",
        );
    }
}
