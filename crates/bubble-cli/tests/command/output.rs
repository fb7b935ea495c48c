//! Where the output goes: files, pipes and devices.

use std::io::{self, Read};
use std::process::Stdio;

use rstest::rstest;
#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process};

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

/// A long name takes the hidden draft that macOS and Windows always have.
#[cfg(unix)]
#[rstest]
fn an_interrupted_run_leaves_no_draft(
    #[values(3, 240)] name_length: usize,
    #[values(Signal::INT, Signal::TERM)] signal: Signal,
) {
    let name = "o".repeat(name_length);
    let folder = Folder::with(&name, "good");
    let mut command = folder.command(&format!("check pnw --file - -o {name}"));
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    io::copy(&mut "110\n".repeat(200_000).as_bytes(), &mut input).unwrap();
    assert!(name_length < 200 || folder.file_count() == 2);
    kill_process(Pid::from_child(&child), signal).unwrap();
    // A shell starts a job in the background with Ctrl-C ignored, and that passes on to the command.
    if cfg!(target_os = "linux") && ignores_ctrl_c() {
        kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    }
    assert!(!child.wait().unwrap().success());
    assert_eq!((&*folder.read(&name), folder.file_count()), ("good", 1));
}

#[cfg(unix)]
#[rstest]
#[case("list dyck -n 150", Some("about 1.8e44 bytes"))]
#[case("list pnw -n 200 --format u8", Some("more than"))]
#[case("list dyck -n 150 --limit 1000000000", None)]
fn a_file_beyond_any_disk_gets_a_warning_at_once(#[case] line: &str, #[case] size: Option<&str>) {
    // The shell's limit on the size of a file ends the command with an error.
    let message =
        Folder::new().shell(&format!("trap '' XFSZ; ulimit -f 1; bubble {line} -o out 2>&1 | cat"));
    assert_eq!(message.contains("no disk holds"), size.is_some(), "{message}");
    assert!(message.contains(size.unwrap_or_default()), "{message}");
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

#[rstest]
#[case("check pnw --file in", "1101\n", "0110\n")]
#[case("check pnw --file in --format csv", "1101\n", "0110\n")]
#[case("rank pnw --file in", "1101\n", "0110\n")]
#[case("jumbled query index --file in", "1 1\n", "9 9\n")]
fn a_closed_pipe_loses_no_no(#[case] line: &str, #[case] yes: &str, #[case] no: &str) {
    let (folder, many) = (Folder::new(), yes.repeat(30_000));
    folder.feed("jumbled index --file - -o index", "0110").bytes(0);
    for (input, status) in [([no, &many], 1), ([&many, no], 1), ([yes, &many], 0)] {
        folder.write("in", input.concat());
        let (_, writer) = io::pipe().unwrap();
        let run = Run::from(folder.command(line).stdout(writer).output().unwrap());
        assert_eq!((run.status, &*run.stderr), (Some(status), ""));
    }
}

#[cfg(unix)]
#[rstest]
#[case("list pnw -n 1 -o link")]
#[case("count pnw -n 1 --checkpoint link")]
#[case("stats pnw -n 1 --plot link")]
fn a_link_may_lead_to_a_file_that_is_not_there_yet(#[case] line: &str) {
    let folder = Folder::with("usual", "");
    std::os::unix::fs::symlink("target", folder.path("link")).unwrap();
    folder.ok(line);
    let mode = |name| folder.path(name).metadata().unwrap().permissions();
    assert!(folder.path("link").is_symlink() && mode("target") == mode("usual"));
}

#[cfg(target_os = "linux")]
#[rstest]
fn an_open_file_of_the_shell_keeps_its_place(
    #[values("/dev/fd/1", "/dev/stdout", "/proc/self/fd/1", "/dev/fd/3 3>&1", "/dev/stderr 2>&1")]
    target: &str,
) {
    let script = format!("{{ echo a; bubble list pnw -n 1 -o {target}; echo b; }} > log; cat log");
    assert_eq!(Folder::new().shell(&script), "a\n0\n1\nb\n");
}

#[cfg(unix)]
#[test]
fn permissions_count_as_they_do_for_the_shell() {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;

    let folder = Folder::with("locked", "old");
    folder.write("open", "old and long");
    // Root may write anywhere, so it hands the job to nobody, who needs a copy within reach.
    folder.shell("cp \"$(command -v bubble)\" .");
    let allow =
        |name, mode| set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
    let run = |name: &str| {
        let mut command = std::process::Command::new("sh");
        let script = format!("./bubble list pnw -n 1 -o {name}");
        if rustix::process::geteuid().is_root() {
            command.uid(65_534);
        }
        Run::from(command.args(["-c", &script]).current_dir(folder.path("")).output().unwrap())
    };
    [("locked", 0o444), ("open", 0o666), ("", 0o777)]
        .into_iter()
        .for_each(|(name, mode)| allow(name, mode));
    run("locked").is_refused(&["cannot write to locked"]);
    allow("", 0o555);
    let in_locked_folder = run("open");
    allow("", 0o777);
    assert_eq!(in_locked_folder.text(0), "");
    assert_eq!([folder.read("locked"), folder.read("open")], ["old", "0\n1\n"]);
}

#[test]
fn a_name_may_be_as_long_as_the_system_allows() {
    let (folder, name) = (Folder::new(), "n".repeat(255));
    folder.ok(&format!("list pnw -n 1 -o {name}"));
    assert_eq!((&*folder.read(&name), folder.file_count()), ("0\n1\n", 1));
}

/// Each of these would run for hours.
#[rstest]
#[case("stats necklace -n 1..52 --plot missing/plot.svg")]
#[case(&format!("list pnw -n 60 -o {}", "n".repeat(300)))]
#[case("count pnw -n 72 --checkpoint missing/state")]
fn a_bad_path_shows_before_the_work(#[case] line: &str) {
    Folder::new().run(line).is_refused(&["cannot write to"]);
}

#[cfg(unix)]
#[test]
fn a_full_pipe_that_does_not_block_is_waited_for() {
    use std::io::Read;
    use std::os::fd::OwnedFd;
    use std::os::unix::net::UnixStream;

    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let folder = Folder::new();
    let mut child = folder.command("list all -n 20").stdout(OwnedFd::from(theirs)).spawn().unwrap();
    // Small reads keep it full.
    let bytes = std::iter::from_fn(|| ours.read(&mut [0; 512]).ok().filter(|&read| read > 0));
    assert_eq!(bytes.sum::<usize>(), 21 << 20);
    assert!(child.wait().unwrap().success());
}

/// Whether this process does, by the mask of signals that Linux shows.
#[cfg(unix)]
fn ignores_ctrl_c() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:\t")).unwrap();
    u64::from_str_radix(mask, 16).unwrap() >> (Signal::INT.as_raw() - 1) & 1 == 1
}
