//! Runs the command in a folder of its own.

use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl From<Output> for Run {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        Self { status: status.code(), stdout, stderr: String::from_utf8(stderr).unwrap() }
    }
}

impl Run {
    /// Standard output, of a run that must end with `status`.
    #[track_caller]
    pub(crate) fn bytes(self, status: i32) -> Vec<u8> {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub(crate) fn text(self, status: i32) -> String {
        String::from_utf8(self.bytes(status)).unwrap()
    }

    /// Asserts status 2, and an error that has each of `parts`.
    #[track_caller]
    pub(crate) fn is_refused(&self, parts: &[&str]) {
        assert_eq!(self.status, Some(2), "{}", self.stderr);
        for part in ["error: "].iter().chain(parts) {
            assert!(self.stderr.contains(part), "{part:?} is not in: {}", self.stderr);
        }
    }
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    /// `line` has the arguments as a shell would take them.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bubble"));
        command.args(shlex::split(line).unwrap()).current_dir(&self.0).stdin(Stdio::null());
        command
    }

    /// Standard output of a shell's `script`, which finds the command by its name.
    #[cfg(unix)]
    pub(crate) fn shell(&self, script: &str) -> String {
        let built = std::path::Path::new(env!("CARGO_BIN_EXE_bubble")).parent().unwrap();
        let path = format!("{}:{}", built.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        let run = Run::from(
            shell.args(["-c", script]).env("PATH", path).current_dir(&self.0).output().unwrap(),
        );
        assert!(
            matches!(run.status, Some(0 | 1)) && run.stderr.is_empty(),
            "{script}: {}",
            run.stderr
        );
        String::from_utf8(run.stdout).unwrap()
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        self.command(line).output().unwrap().into()
    }

    pub(crate) fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        self.command(line).stdin(file).output().unwrap().into()
    }

    /// Standard output, of a run that must succeed.
    #[track_caller]
    pub(crate) fn ok(&self, line: &str) -> String {
        self.run(line).text(0)
    }
}

pub(crate) fn run(line: &str) -> Run {
    Folder::new().run(line)
}

pub(crate) fn feed(line: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::new().feed(line, input)
}

#[track_caller]
pub(crate) fn ok(line: &str) -> String {
    run(line).text(0)
}

#[track_caller]
pub(crate) fn lines(line: &str) -> Vec<String> {
    ok(line).lines().map(str::to_owned).collect()
}

#[track_caller]
pub(crate) fn json(line: &str) -> Value {
    serde_json::from_str(&ok(line)).unwrap()
}
