//! The line of progress, on a pseudo-terminal.

use std::fs::File;
use std::io::Read;
use std::process::Stdio;

use rstest::rstest;
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::process::Folder;

/// Each job would run for minutes or more, and is stopped when the line has shown.
#[rstest]
#[case("list pnw -n 48", "left")]
#[case("count 'pnw & necklace' -n 46", "left")]
#[case("unrank necklace -n 44 -d 22 40000000000", "left")]
#[case("verify necklace -n 2400 -d 2", "left")]
#[case("stats dyck -n 1..3000", "n = ")]
fn a_long_job_shows_its_progress(#[case] line: &str, #[case] shown: &str) {
    let terminal = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&terminal).and_then(|()| unlockpt(&terminal)).unwrap();
    tcsetwinsize(&terminal, Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 })
        .unwrap();
    let name = ptsname(&terminal, Vec::new()).unwrap().into_string().unwrap();
    let (folder, screen) = (Folder::new(), File::options().write(true).open(name).unwrap());
    let mut child = folder
        .command(line)
        .env("TERM", "xterm")
        .stdout(Stdio::null())
        .stderr(screen)
        .spawn()
        .unwrap();
    let (mut terminal, mut text, mut buffer) = (File::from(terminal), String::new(), [0; 256]);
    while !text.contains(shown)
        && text.len() < 1 << 16
        && let Ok(count @ 1..) = terminal.read(&mut buffer)
    {
        text += &String::from_utf8_lossy(&buffer[..count]);
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(text.contains(shown), "{text}");
}
