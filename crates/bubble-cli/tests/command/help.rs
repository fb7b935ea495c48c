//! The help, and the shell completions.

use rstest::rstest;

use crate::process::{Folder, ok, run};

/// The commands under `parent`, as its help lists them.
fn commands(parent: &str) -> Vec<String> {
    let help = ok(&format!("{parent} --help"));
    let rows = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = rows.take_while(|row| !row.is_empty()).filter_map(|row| row[2..].split(' ').next());
    let names = names.filter(|name| !["", "help"].contains(name));
    names.map(|name| format!("{parent} {name}").trim().to_owned()).collect()
}

#[test]
fn each_command_has_an_example_of_itself() {
    let all = [vec![String::new()], commands(""), commands("jumbled")].concat();
    assert_eq!(all.len(), 22);
    for command in all {
        for flag in ["-h", "--help"] {
            let help = ok(&format!("{command} {flag}"));
            let examples = help.split_once("\nExamples:\n").map(|(_, examples)| examples);
            assert!(
                examples.is_some_and(|text| text.contains(&format!("bubble {command}"))),
                "{help}"
            );
        }
    }
}

#[test]
fn no_command_or_a_misspelt_one_is_status_2() {
    let bare = run("");
    assert!(bare.status == Some(2) && bare.stderr.contains("Examples:"), "{}", bare.stderr);
    run("lsit pnw").is_refused(&["'list'"]);
    assert_eq!(ok("--version"), format!("bubble {}\n", env!("CARGO_PKG_VERSION")));
}

#[rstest]
fn completions_know_commands_options_and_languages(#[values("bash", "zsh", "fish")] shell: &str) {
    let script = ok(&format!("completions {shell}"));
    for word in ["debruijn", "by-weight", "coollex", "unit-interval"] {
        assert!(script.contains(word), "{word}");
    }
}

#[cfg(target_os = "linux")]
#[rstest]
#[case("deb", "debruijn")]
#[case("list neck", "necklace")]
#[case("list pnw --rev", "--reverse")]
#[case("list pnw --order cy", "cyclic")]
#[case("jumbled q", "query")]
fn bash_completes(#[case] typed: &str, #[case] completed: &str) {
    let folder = Folder::new();
    folder.ok("completions bash -o script");
    let script = format!(
        r#"source "$0"; COMP_WORDS=(bubble {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
           _bubble bubble "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[*]}}""#
    );
    let mut bash = std::process::Command::new("bash");
    let output = bash.args(["-c", &script]).arg(folder.path("script")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), completed);
}
