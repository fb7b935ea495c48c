//! The checks of a listing over a larger alphabet.

use bubble_core::internal::WordSet;
use bubble_core::wording::plural;
use bubble_core::{Error, Order, Progress, Result, Word};
use bubble_multiset::{All, Contents, Listing, Oracle, from_membership};
use bubble_verify::BRUTE_FORCE_WORDS;
use bubble_verify::multiset::{ShiftCheck, check_listing};

use super::{Check, Failure, MAX_WORDS, Report, Task, no_language, too_many_to_test};

#[derive(Debug)]
pub(super) struct MultisetCheck {
    contents: Contents,
    shifts: ShiftCheck,
    seen: WordSet,
    /// The content of all words so far, for as long as that may stand for the listing's.
    only_content: Option<Vec<usize>>,
    fits_dual: bool,
    jump: Failure,
    repeat: Failure,
    stranger: Failure,
    missing: Failure,
}

impl MultisetCheck {
    pub(super) fn new(Task { language, choice, .. }: &Task, length: usize) -> Result<Self> {
        let contents = choice.contents(length)?;
        language.iter().try_for_each(|language| language.multiset().map(drop))?;
        All.words(&[0])?.order(choice.order).check_limit()?;
        let (shifts, seen, only_content, jump, repeat, stranger, missing) = Default::default();
        Ok(Self {
            contents,
            shifts,
            seen,
            only_content,
            fits_dual: true,
            jump,
            repeat,
            stranger,
            missing,
        })
    }

    pub(super) fn infer_content(self) -> Self {
        Self { only_content: self.contents.content().is_none().then(Vec::new), ..self }
    }

    /// Each letter in as few bits as it needs, so that the set of binary words serves.
    fn packed(&self, word: &[u8]) -> Word {
        let bits = self.contents.alphabet().next_power_of_two().ilog2();
        word.iter().flat_map(|letter| (0..bits).map(move |bit| letter >> bit & 1 == 1)).collect()
    }

    pub(super) fn push(&mut self, task: &Task, word: &[u8], line: u64) -> Result<()> {
        let (choice, packed, line) = (&task.choice, self.packed(word), Some(line));
        if word.len() != self.contents.length() {
            return Err(Error::WrongLength { expected: self.contents.length(), found: word.len() });
        }
        let is_member =
            task.language.as_ref().map_or(Ok(true), |language| choice.contains(language, word))?;
        self.check_word(task, word, line, is_member);
        if !self.seen.insert(&packed)? && self.repeat.is_none() {
            let first = self.seen.position(&packed).unwrap_or(0) + 1;
            self.repeat =
                Some((line, format!("{} repeats word {first}", choice.letters().spell(word))));
        }
        if let Some(only) = self.only_content.take() {
            let count = |letter| word.iter().filter(|&&own| usize::from(own) == letter).count();
            self.only_content = Some(Vec::from_iter((0..self.contents.alphabet()).map(count)))
                .filter(|own| only.is_empty() || only == *own);
        }
        if self.fits_dual
            && let Some(language) = &task.language
        {
            self.fits_dual = choice.opposite().contains(language, word)?;
        }
        Ok(())
    }

    fn check_word(&mut self, task: &Task, word: &[u8], line: Option<u64>, is_member: bool) {
        let spell = |word| task.choice.letters().spell(word);
        self.shifts.push(word);
        if self.jump.is_none()
            && let Some([previous, word]) = self.shifts.first_jump()
        {
            self.jump = Some((
                line,
                format!("{} to {} is not {}", spell(previous), spell(word), self.shift()),
            ));
        }
        if self.stranger.is_none() && !self.contents.admits(word) {
            self.stranger = Some((line, format!("{} has another content", spell(word))));
        } else if self.stranger.is_none() && !is_member {
            self.stranger = Some((line, task.stranger(word)));
        }
    }

    fn shift(&self) -> &'static str {
        if self.shifts.is_rightward() { "one right shift" } else { "one left shift" }
    }

    fn listing(&self, task: &Task, oracle: impl Oracle) -> Result<Listing> {
        Listing::new(oracle, self.contents.clone())
            .map(|listing| if task.choice.dual { listing.dual() } else { listing })
    }

    pub(super) fn finish(mut self, task: &Task) -> Result<Report> {
        if let Some(content) = self.only_content.take().filter(|content| !content.is_empty()) {
            self.contents = Contents::of(&content)?;
        }
        if let Some(language) = &task.language {
            let came = |word: &[u8]| {
                if self.seen.contains(&self.packed(word)) {
                    Ok(())
                } else {
                    Err(task.choice.letters().spell(word))
                }
            };
            let missing = self.listing(task, language.multiset()?.oracle.clone())?.visit(came)?;
            self.missing = missing.err().map(|word| (None, format!("{word} is missing")));
        }
        self.report(task)
    }

    pub(super) fn check_own(mut self, task: &Task, progress: &Progress) -> Result<Report> {
        let (choice, multiset) =
            (&task.choice, task.language.as_ref().ok_or_else(no_language)?.multiset()?.clone());
        let listing =
            self.listing(task, multiset.oracle.clone())?.order(choice.order).progress(progress);
        let listing = if choice.reversed { listing.reversed() } else { listing };
        listing.check_limit()?;
        // Past brute force, the definition alone drives a traversal, with the bubble property on trust.
        let (all, words) = (self.contents.arrangements(), listing.estimate()?);
        let is_brute = multiset.oracle.is_filtered() || all <= BRUTE_FORCE_WORDS.into();
        let tested = if is_brute { all.try_into().unwrap_or(u64::MAX) } else { words };
        if tested > MAX_WORDS {
            return Err(too_many_to_test());
        }
        progress.begin("verifying", Some(words.saturating_add(tested)));
        let (mut previous, defined, watcher) =
            (None::<Vec<u8>>, multiset.clone(), progress.clone());
        listing.visit(|word| {
            self.check_word(task, word, None, multiset.defines(&choice.translate(word)));
            if previous
                .replace(word.to_vec())
                .is_some_and(|previous| listing.compare(&previous, word).is_ge())
            {
                self.repeat.get_or_insert((
                    None,
                    format!("{} is repeated or out of order", choice.letters().spell(word)),
                ));
            }
            progress.advance(1)
        })??;
        let is_member = move |word: &[u8]| watcher.advance(1).is_ok() && defined.defines(word);
        let members = match self.contents.content() {
            _ if !is_brute => {
                Ok(self.listing(task, from_membership(is_member))?.progress(progress).count()?)
            }
            Some(content) if choice.dual => check_listing(
                multiset.oracle,
                is_member,
                Contents::of(&Vec::from_iter(content.iter().rev().copied()))?,
            ),
            _ => check_listing(multiset.oracle, is_member, self.contents.clone()),
        };
        progress.advance(0)?;
        (self.fits_dual, self.missing) = (
            false,
            match members {
                Ok(members) if members == self.shifts.word_count() => None,
                Ok(members) => {
                    Some((None, format!("the language has {}", plural(members, "word"))))
                }
                Err(fault) => Some((None, fault.to_string())),
            },
        );
        self.report(task)
    }

    fn report(self, task: &Task) -> Result<Report> {
        let (Task { language, choice, .. }, words) = (task, self.shifts.word_count());
        let multiset = language.as_ref().map(|language| language.multiset()).transpose()?;
        let is_gray = choice.order == Order::CoolLex
            && multiset.is_none_or(|multiset| multiset.is_shift_code);
        let measured = format!(
            "{} of length {}; neighbours of one content differ by {}",
            plural(words, "word"),
            self.contents.length(),
            self.shift()
        );
        let closing = match (&self.jump, self.shifts.is_cyclic()) {
            (Some(_), _) => "a cycle must be a Gray code first",
            (None, true) => "the last word of each content is one such shift from its first",
            (None, false) => "the last word of a content is no such shift from its first",
        };
        let mut checks = vec![
            Check { is_required: is_gray, ..Check::new("gray code", self.jump, measured) },
            Check {
                holds: self.shifts.is_cyclic(),
                is_required: false,
                ..Check::new("cyclic", None, closing.to_owned())
            },
            Check::new("no repeats", self.repeat, String::new()),
        ];
        if language.is_some() || choice.content().is_some() {
            checks.push(Check::new("members", self.stranger, String::new()));
        }
        if let Some(language) = language {
            let contents = self.contents.content().map_or("all contents".to_owned(), |content| {
                format!(
                    "content {}",
                    Vec::from_iter(content.iter().map(usize::to_string)).join(",")
                )
            });
            checks.push(Check::new(
                "complete",
                self.missing,
                format!("for {language}, {contents}"),
            ));
            checks.extend(
                multiset
                    .filter(|multiset| multiset.oracle.is_filtered())
                    .map(|_| Check::of_filter(language)),
            );
        }
        let report = Report { words, checks, advice: None };
        let advice = match &Vec::from_iter(report.failed().map(|check| check.name))[..] {
            ["gray code"] => Some(
                "only the gray code check fails; --order lex or --order colex does not require it"
                    .to_owned(),
            ),
            failed => (failed.contains(&"members") && self.fits_dual && language.is_some())
                .then(|| task.dual_advice()),
        };
        Ok(Report { advice, ..report })
    }
}
