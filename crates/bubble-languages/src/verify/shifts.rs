//! What is particular to verifying words over other than two letters.

use bubble_core::wording::plural;
use bubble_core::{Error, Order, Progress, Result};
use bubble_multiset::{All, Contents, Listing, Oracle, from_membership};
use bubble_verify::BRUTE_FORCE_WORDS;
use bubble_verify::multiset::{ShiftCheck, check_listing};

use super::report::{Check, Failure};
use super::task::{Defined, GrayCode, Task};
use crate::{Choice, Language};

#[derive(Debug)]
pub(super) struct Shifts {
    shifts: ShiftCheck,
    /// In the language's own letters.
    contents: Contents,
}

impl Shifts {
    pub(super) fn new(Task { choice, length, .. }: &Task) -> Result<Self> {
        All.words(&[0])?.order(choice.order).check_limit()?;
        let contents = match choice.content().filter(|_| choice.dual) {
            Some(content) => Contents::of(&Vec::from_iter(content.iter().rev().copied()))?,
            None => choice.contents(*length)?,
        };
        Ok(Self { shifts: ShiftCheck::new(), contents })
    }

    fn shift(&self) -> &'static str {
        if self.shifts.is_rightward() { "one right shift" } else { "one left shift" }
    }

    /// Otherwise the definition alone drives a traversal, with the bubble property on trust.
    fn tries_all_words(&self, language: &Language) -> Result<bool> {
        Ok(language.multiset()?.oracle.is_filtered()
            || self.contents.arrangements() <= BRUTE_FORCE_WORDS.into())
    }
}

impl GrayCode for Shifts {
    fn allow(&mut self, _: usize) -> Result<()> {
        let reason = "a distance counts swaps and flips of binary words; over other alphabets neighbours are checked for one shift";
        Err(Error::BadParameter(reason.into()))
    }

    fn push(&mut self, word: &[u8], _: bool) -> Result<()> {
        self.shifts.push(word);
        Ok(())
    }

    fn first_jump(&self, task: &Task) -> Option<String> {
        let [previous, word] = self.shifts.first_jump()?.map(|word| task.spell(word));
        Some(format!("{previous} to {word} is not {}", self.shift()))
    }

    fn checks(&self, Task { language, choice, length, .. }: &Task, jump: Failure) -> [Check; 2] {
        let promises = |language: &Language| language.multiset().is_ok_and(|own| own.is_shift_code);
        let is_gray = choice.order == Order::CoolLex && language.as_ref().is_none_or(promises);
        let (words, shift) = (plural(self.shifts.word_count(), "word"), self.shift());
        let measured =
            format!("{words} of length {length}; neighbours of one content differ by {shift}");
        let is_cyclic = self.shifts.is_cyclic();
        let closing = match (&jump, is_cyclic) {
            (Some(_), _) => "a cycle must be a Gray code first",
            (None, true) => "the last word of each content is one such shift from its first",
            (None, false) => "the last word of a content is no such shift from its first",
        };
        [
            Check { is_required: is_gray, ..Check::new("gray code", jump, measured) },
            Check {
                holds: is_cyclic,
                is_required: false,
                ..Check::new("cyclic", None, closing.to_owned())
            },
        ]
    }

    fn advice(&self, task: &Task, failed: &[&str], _: Option<&[u8]>) -> Option<String> {
        let [lex, colex] = ["order lex", "order colex"].map(task.setting);
        (failed == ["gray code"]).then(|| {
            format!("only the gray code check fails; {lex} or {colex} does not require it")
        })
    }

    fn describe(&self, choice: &Choice) -> String {
        let numbers =
            |content: &[usize]| Vec::from_iter(content.iter().map(usize::to_string)).join(",");
        choice
            .content()
            .map_or("all contents".to_owned(), |content| format!("content {}", numbers(content)))
    }

    fn misfit(&self, _: &Choice, _: &[u8]) -> String {
        "has another content".to_owned()
    }

    fn defines(&self, language: &Language, own: &[u8]) -> Result<bool> {
        Ok(language.multiset()?.defines(own))
    }

    fn words_to_test(&self, _: &Task, language: &Language, listed: u64) -> Result<u64> {
        let all = || self.contents.arrangements().try_into().unwrap_or(u64::MAX);
        Ok(if self.tries_all_words(language)? { all() } else { listed })
    }

    fn check_defined(&self, _: &Task, language: &Language, progress: &Progress) -> Result<Defined> {
        let (multiset, watcher) = (language.multiset()?.clone(), progress.clone());
        let (oracle, contents) = (multiset.oracle.clone(), self.contents.clone());
        let is_member = move |word: &[u8]| watcher.advance(1).is_ok() && multiset.defines(word);
        Ok(match self.tries_all_words(language)? {
            true => check_listing(oracle, is_member, contents).map_err(|fault| fault.to_string()),
            false => Ok(Listing::new(from_membership(is_member), contents)?
                .progress(progress)
                .count()?),
        })
    }
}
