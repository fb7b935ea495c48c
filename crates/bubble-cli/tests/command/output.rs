//! Where the output goes: files, pipes and devices.

use std::io::{self, Read};
use std::process::Stdio;

use rstest::rstest;

use crate::process::{Folder, Run, ok};

#[test]
fn a_file_gets_what_standard_output_would() {
    let folder = Folder::with("out", "an older and longer content than the new one");
    assert_eq!(folder.ok("list pnw -n 2 -o out"), "");
    assert_eq!((&*folder.read("out"), folder.file_count()), ("00\n10\n11\n", 1));
    assert_eq!(ok("list pnw -n 2 -o -"), "00\n10\n11\n");
}

#[rstest]
#[case("list pnw -n 5 --after 01111")]
#[case("list pnw -n 65 --format u64")]
#[case("count pnw -n 500")]
#[case("check pnw --file words")]
#[case("jumbled index --file words")]
fn a_failed_run_leaves_the_old_file_and_no_other(#[case] line: &str) {
    let folder = Folder::with("out", "good");
    folder.write("words", "110\n".repeat(20_000) + "1x0\n");
    for name in ["out", "new"] {
        folder.run(&format!("{line} -o {name}")).is_refused(&[]);
    }
    assert_eq!((&*folder.read("out"), folder.file_count()), ("good", 2));
}

#[test]
fn a_killed_run_leaves_the_old_file() {
    let folder = Folder::with("out", "good");
    let mut command = folder.command("check pnw --file - -o out");
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so answers have been written when it returns.
    let words = "110\n".repeat(200_000);
    io::copy(&mut words.as_bytes(), child.stdin.as_mut().unwrap()).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(folder.read("out"), "good");
}

#[rstest]
#[case("pnf --file text -o ./text", "named twice")]
#[case("pnf --file text --plot text", "named twice")]
#[case("jumbled index --file text -o text", "named twice")]
#[case("count pnw -n 5 --checkpoint new -o new", "named twice")]
#[case("list pnw -n 5 -o missing/out", "cannot write to missing/out")]
#[case("list pnw -n 5 -o new/", "names a folder")]
#[case("list pnw -n 5 -o .", "cannot write to .")]
#[case("pnf --file missing", "cannot read missing")]
#[case("pnf --file .", "cannot read .")]
fn a_bad_path_touches_nothing(#[case] line: &str, #[case] message: &str) {
    let folder = Folder::with("text", "0110");
    folder.run(line).is_refused(&[message]);
    assert_eq!((&*folder.read("text"), folder.file_count()), ("0110", 1));
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let folder = Folder::with("target", "old");
    std::os::unix::fs::symlink("target", folder.path("link")).unwrap();
    folder.ok("list pnw -n 1 -o link");
    assert!(folder.path("link").is_symlink());
    assert_eq!(folder.read("target"), "0\n1\n");
}

#[rstest]
#[case("list pnw -n 60")]
#[case("list pnw -n 60 --threads 1 --format u64")]
#[case("list pnw -n 60 --format changes")]
#[case("compare pnw all -n 60 --format csv")]
#[case("debruijn -n 60 -d 30")]
#[case("sample all -n 60 --seed 1 --count 4000000000")]
fn a_closed_pipe_ends_an_endless_run_quietly(#[case] line: &str) {
    let folder = Folder::new();
    let mut child =
        folder.command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1000]).unwrap();
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!((run.status, &*run.stderr), (Some(0), ""));
}

#[test]
fn a_no_keeps_its_status_though_nobody_reads_it() {
    let (_, writer) = io::pipe().unwrap();
    let run = Run::from(Folder::new().command("check pnw 01").stdout(writer).output().unwrap());
    assert_eq!((run.status, &*run.stderr), (Some(1), ""));
}

#[cfg(target_os = "linux")]
#[rstest]
fn a_full_disk_is_an_error(
    #[values("list pnw -n 3", "list pnw -n 60", "count pnw -n 9", "completions bash")] line: &str,
) {
    let folder = Folder::new();
    folder.run(&format!("{line} -o /dev/full")).is_refused(&["cannot write to /dev/full"]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Run::from(folder.command(line).stdout(full).output().unwrap());
    run.is_refused(&["cannot write to standard output", "No space left"]);
}
