//! `bubble count --checkpoint`.

use std::fs;
use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use rstest::rstest;

use crate::model::{b_file, pnw_count, resealed};
use crate::process::Folder;

const JOB: &str = "count pnw -n 11..12 --checkpoint state";

/// Kills a run as soon as `is_time` likes its checkpoint, and says whether it was still running.
fn kill_when(folder: &Folder, line: &str, is_time: impl Fn(&str) -> bool) -> bool {
    let mut child = folder.command(line).stdout(Stdio::null()).spawn().unwrap();
    let state = || fs::read_to_string(folder.path("state")).unwrap_or_default();
    while child.try_wait().unwrap().is_none() && !is_time(&state()) {
        sleep(Duration::from_millis(2));
    }
    // On Unix this is SIGKILL.
    child.kill().unwrap();
    !child.wait().unwrap().success()
}

/// Whether a line `parts LENGTH METHOD DONE of PARTS` has work left.
fn is_partly_done(state: &str) -> bool {
    let mut lines = state.lines().map(|line| Vec::from_iter(line.split(' ')));
    lines.any(|fields| matches!(fields[..], ["parts", _, _, done, "of", parts] if done != parts))
}

#[test]
fn a_census_survives_kills() {
    let (folder, job) = (Folder::new(), "count pnw -n 49..50 --checkpoint state");
    // The slow route has the same parts, and outlasts the kills on any machine.
    let slowly = format!("{job} --threads 1 --split-offset 4");
    assert!(kill_when(&folder, &slowly, |_| true));
    assert!(kill_when(&folder, &slowly, |state| !state.is_empty()));
    for _ in 0..3 {
        let before = folder.read("state");
        assert!(kill_when(&folder, &slowly, |state| state != before && is_partly_done(state)));
    }
    assert_eq!(folder.ok(job), b_file(49..=50));
    assert!(!is_partly_done(&folder.read("state")));
}

#[test]
fn a_walk_survives_kills() {
    let (folder, job) = (Folder::new(), "count 'pnw | pnw' -n 30..33 --checkpoint state");
    kill_when(&folder, job, |state| !state.is_empty());
    for _ in 0..3 {
        let before = folder.read("state");
        kill_when(&folder, &format!("{job} --threads 1"), |state| state != before);
    }
    assert_eq!(folder.ok(job), b_file(30..=33));
}

#[test]
fn saved_work_is_not_done_again() {
    let folder = Folder::new();
    assert_eq!(folder.ok(JOB), b_file(11..=12));
    let marked = folder.read("state").replace(&format!("count {}", pnw_count(11)), "count 7");
    folder.write("state", resealed(&marked));
    assert_eq!(folder.ok(JOB), "11 7\n".to_owned() + &b_file(12..=12));
}

#[test]
fn a_shard_can_have_a_checkpoint() {
    let folder = Folder::new();
    for number in [1, 2, 1] {
        folder.ok(&format!(
            "count pnw -n 36 --shard {number}/2 --checkpoint state{number} -o {number}"
        ));
    }
    assert_eq!(folder.ok("merge 1 2"), format!("{}\n", pnw_count(36)));
    folder.run("merge state1 2").is_refused(&["state1", "not a result"]);
}

#[rstest]
#[case("lyndon -n 11..12", "language pnw, not lyndon")]
#[case("pnw -n 11..13", "length 11..12, not 11..13")]
#[case("pnw -n 11..12 -d 3", "weight all, not 3")]
#[case("pnw -n 11..12 --dual", "dual no, not yes")]
#[case("pnw -n 11..12 --by-weight", "by-weight no, not yes")]
#[case("pnw -n 11..12 --shard 1/2", "shard 1/1, not 1/2")]
fn the_checkpoint_of_another_job_is_left_as_it_is(#[case] job: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.ok(JOB);
    let before = folder.read("state");
    folder.run(&format!("count {job} --checkpoint state")).is_refused(&["another job", message]);
    assert_eq!(folder.read("state"), before);
}

#[rstest]
#[case::empty(|_: &str| String::new(), "is empty")]
#[case::a_document(|_: &str| "Chapter 1\n".to_owned(), "not a checkpoint")]
#[case::cut_off(|text: &str| text[..text.len() / 2].to_owned(), "damaged or cut off")]
#[case::a_digit_more(|text: &str| text.replace("count ", "count 1"), "checksum does not match")]
#[case::doubled(|text: &str| text.repeat(2), "after its checksum")]
#[case::newer(|text: &str| resealed(&text.replace("point 1", "point 2")), "version 2")]
#[case::other_parts(
    |text: &str| "# a note\n".to_owned() + &resealed(&text.replace(" of ", " of 9")),
    "another way"
)]
fn a_damaged_checkpoint_is_left_as_it_is(
    #[case] damage: fn(&str) -> String,
    #[case] message: &str,
) {
    let folder = Folder::new();
    folder.ok(JOB);
    let damaged = damage(&folder.read("state"));
    folder.write("state", &damaged);
    let run = folder.run(JOB);
    run.is_refused(&[message]);
    assert_eq!((folder.read("state"), run.stdout), (damaged, Vec::new()));
}

#[rstest]
#[case("pnw -n 72 --checkpoint missing/state", "cannot write to missing/state")]
#[case("pnw -n 72 --checkpoint -", "a file of its own")]
#[case("pnw -n 500 --checkpoint state", "up to a length of 72")]
fn a_count_that_cannot_start_leaves_no_file(#[case] arguments: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.run(&format!("count {arguments}")).is_refused(&[message]);
    assert_eq!(folder.file_count(), 0);
}
