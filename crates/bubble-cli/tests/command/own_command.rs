//! The command as a library, with a language of one's own.

use bubble_cli::{Family, Language, Program, Registry};
use bubble_core::{Word, from_machine};
use rstest::rstest;

use crate::model::{Definition, listing, of_weights};
use crate::pictures::labels;
use crate::process::Folder;

fn ballots(form: &str) -> Family {
    Family::new(form, "Never far behind", |parameters| {
        let step = |&slack: &u32, one| if one { Some(slack + 1) } else { slack.checked_sub(1) };
        Ok(Language::new(from_machine(parameters.take::<u8>()?.into(), step, |_| true)))
    })
}

const BALLOTS: Definition =
    |word: &Word| (0..=word.len()).all(|end| end <= 2 * word.ones_in(..end) + 1);

/// What the program writes. `@` in `line` stands for the folder.
#[track_caller]
fn output(folder: &Folder, line: &str) -> String {
    let mut registry = Registry::shipped();
    registry.register(ballots("ballots:K")).unwrap();
    let place = |argument: String| argument.replace('@', folder.path("").to_str().unwrap());
    let arguments = shlex::split(&format!("{line} -o @out")).unwrap().into_iter().map(place);
    assert_eq!(Program::new(registry).name("votes").run_with(arguments), 0, "{line}");
    folder.read("out")
}

#[test]
fn an_own_language_reaches_every_command() {
    let (folder, words) = (Folder::new(), listing(BALLOTS, 10));
    let run = |line: &str| output(&folder, line).trim_end().to_owned();
    assert_eq!(run("list ballots:1 -n 10"), words.join("\n"));
    assert_eq!(run("unrank Ballots:1 -n 10 100"), words[100]);
    assert_eq!(run(&format!("rank ballots:1 {}", words[100])), "100");
    assert_eq!(run(&format!("check ballots:1 {}", run("sample ballots:1 -n 200 --seed 1"))), "yes");
    assert!(run("verify 'ballots:1 & !pnw' -n 10").ends_with("yes"));
    assert!(
        run("compare dyck ballots:1 -n 10 --summary").contains("dyck is included in ballots:1")
    );
    assert!(run("stats ballots:1 -n 10 --format csv").contains(&format!("10,{},", words.len())));
    assert_eq!(
        run("tree ballots:1 -n 6 -d 3").matches('*').count(),
        of_weights(BALLOTS, 6, [3]).len()
    );
    assert!(
        labels(&run("compare ballots:1 pnw -n 4 --format svg")).contains(&"ballots:1".to_owned())
    );
    assert!(run("languages").contains("Never far behind"));
    let script = run("completions fish");
    assert!(
        script.contains("-c votes")
            && script.contains(" ballots'")
            && !script.contains("-c bubble")
    );

    let shards = ["ballots:1 --shard 1/2 --checkpoint @state", "ballots:01 --shard 2/2"];
    folder.write("shards", shards.map(|job| run(&format!("count {job} -n 10"))).join("\n"));
    assert_eq!(run("merge @shards"), words.len().to_string());
    assert!(folder.read("state").contains("language ballots:1\n"));
}

#[rstest]
#[case("pnw", "taken by pnw")]
#[case("Necklaces:K", "taken by necklace")]
#[case("combination", "taken by all")]
#[case("a&b", "could not read it")]
#[case("!a", "could not read it")]
#[case("two words", "could not read it")]
#[case("-a", "could not read it")]
#[case(":K", "could not read it")]
#[case("words", "nothing is left")]
fn a_bad_name_is_an_error_at_registration(#[case] form: &str, #[case] message: &str) {
    let error = Registry::shipped().register(ballots(form)).map(drop).unwrap_err();
    assert!(error.to_string().contains(message), "{error}");
}
