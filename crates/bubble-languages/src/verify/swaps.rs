//! What is particular to verifying binary words.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use bubble_core::wording::plural;
use bubble_core::{Order, Progress, Result, Word, binomial};
use bubble_verify::{BRUTE_FORCE_WORDS, Fault, GrayCheck, check_listing};

use super::report::{Check, Failure};
use super::task::{Defined, GrayCode, MAX_WORDS, Task};
use crate::{Choice, Language, Span};

#[derive(Debug)]
pub(super) struct Swaps {
    gray: GrayCheck,
    has_own_limit: bool,
    /// The last of another program's words.
    previous: Option<Word>,
    /// Each way in which two of its neighbours have compared lexicographically.
    slopes: BTreeSet<Ordering>,
    /// Their least and greatest weights.
    seen_weights: Option<Span>,
}

fn steps(distance: usize) -> String {
    format!("{distance} {}", if distance == 1 { "swap or flip" } else { "swaps and flips" })
}

impl Swaps {
    pub(super) fn new(task: &Task) -> Self {
        let gray = GrayCheck::new(if task.choice.order == Order::Cyclic { 3 } else { 2 });
        Self {
            gray,
            has_own_limit: false,
            previous: None,
            slopes: BTreeSet::new(),
            seen_weights: None,
        }
    }

    fn is_sorted(&self) -> bool {
        self.previous.is_some() && self.slopes.len() <= 1
    }
}

impl GrayCode for Swaps {
    fn allow(&mut self, distance: usize) -> Result<()> {
        (self.gray, self.has_own_limit) = (GrayCheck::new(distance), true);
        Ok(())
    }

    fn push(&mut self, word: &[u8], is_foreign: bool) -> Result<()> {
        let word = Word::from_bytes(word)?;
        self.gray.push(&word)?;
        if is_foreign {
            let weight = word.weight();
            let seen = self.seen_weights.unwrap_or(weight.into());
            self.seen_weights = Span::range(seen.first().min(weight), seen.last().max(weight)).ok();
            self.slopes.extend(self.previous.as_ref().map(|previous| previous.cmp(&word)));
            self.previous = Some(word);
        }
        Ok(())
    }

    fn first_jump(&self, task: &Task) -> Option<String> {
        let Fault::Jump { previous, word, distance, limit, .. } = self.gray.first_jump()? else {
            return None;
        };
        let [previous, word] = [previous, word].map(|word| task.spell(&word.to_bytes()));
        let setting = (task.setting)("max-distance");
        Some(format!("{previous} to {word} takes {distance} swaps and flips; {setting} is {limit}"))
    }

    fn checks(&self, Task { language, choice, length, .. }: &Task, jump: Failure) -> [Check; 2] {
        let gray = &self.gray;
        let (words, largest) = (plural(gray.word_count(), "word"), steps(gray.largest_distance()));
        let measured =
            format!("{words} of length {length}; neighbours differ by at most {largest}");
        let closing = match jump {
            Some(_) => "a cycle must be a Gray code first".to_owned(),
            None => format!("the last word is {} from the first", steps(gray.closing_distance())),
        };
        let is_filter = language.as_ref().is_some_and(Language::is_filtered);
        let is_gray = !is_filter && choice.order != Order::Lex || self.has_own_limit;
        let is_cycle = is_gray && choice.order == Order::Cyclic;
        [
            Check { is_required: is_gray, ..Check::new("gray code", jump, measured) },
            Check {
                holds: gray.is_cyclic(),
                is_required: is_cycle,
                ..Check::new("cyclic", None, closing)
            },
        ]
    }

    fn advice(&self, task: &Task, failed: &[&str], missing: Option<&[u8]>) -> Option<String> {
        let (distance, closing) = (self.gray.largest_distance(), self.gray.closing_distance());
        let setting = task.setting;
        match failed {
            ["gray code"] => {
                let order = match distance {
                    _ if self.is_sorted() => {
                        format!(", as does {} for these sorted words", setting("order lex"))
                    }
                    3 if closing <= 3 => format!(", as does {}", setting("order cyclic")),
                    _ => String::new(),
                };
                let distance = setting(&format!("max-distance {distance}"));
                Some(format!("only the gray code check fails; {distance} allows it{order}"))
            }
            ["cyclic"] | ["gray code", "cyclic"] => {
                let distance = setting(&format!("max-distance {}", distance.max(closing)));
                Some(format!("only the distances fail; {distance} allows them"))
            }
            ["complete"] => {
                let weight = missing?.iter().copied().map(usize::from).sum();
                let seen = self.seen_weights.filter(|seen| !seen.values().contains(&weight))?;
                let weights = setting(&format!("weight {seen}"));
                Some(format!(
                    "only the complete check fails; {weights} asks for the file's weights alone"
                ))
            }
            _ => None,
        }
    }

    fn describe(&self, choice: &Choice) -> String {
        choice
            .weights
            .map_or_else(|| "all weights".to_owned(), |weights| format!("weight {weights}"))
    }

    fn misfit(&self, choice: &Choice, word: &[u8]) -> String {
        let weight: usize = word.iter().copied().map(usize::from).sum();
        let chosen = choice.weights.map(|weights| weights.to_string());
        format!("has weight {weight}, not {}", chosen.unwrap_or_default())
    }

    fn defines(&self, language: &Language, own: &[u8]) -> Result<bool> {
        Ok(language.defines(&Word::from_bytes(own)?))
    }

    fn words_to_test(&self, task: &Task, language: &Language, listed: u64) -> Result<u64> {
        let weights = task.choice.apply(language.words(task.length)?).weight_range();
        let of_weight = |weight| binomial(task.length, weight).unwrap_or(u64::MAX);
        let add = |sum: u64, weight| {
            Some(sum.saturating_add(of_weight(weight))).filter(|&sum| sum <= MAX_WORDS)
        };
        if language.is_filtered() {
            return Ok(weights.clone().try_fold(0, add).unwrap_or(u64::MAX));
        }
        // A weight with few binary words has each of them tested, however few belong.
        let is_few = |&weight: &usize| weight.min(task.length - weight) <= 12;
        let sizes = weights.filter(is_few).map(of_weight);
        Ok(listed.max(sizes.filter(|&all| all <= BRUTE_FORCE_WORDS).sum()))
    }

    fn check_defined(
        &self,
        task: &Task,
        language: &Language,
        progress: &Progress,
    ) -> Result<Defined> {
        let (Task { choice, length, .. }, mut members) = (task, 0);
        for weight in choice.apply(language.words(*length)?).weight_range() {
            let weight = if choice.dual { length - weight } else { weight };
            let is_member = |word: &Word| progress.advance(1).is_ok() && language.defines(word);
            members += match check_listing(language.oracle(), is_member, *length, weight) {
                Ok(words) => words,
                Err(Fault::Missing { word, .. }) => return Ok(Err(task.missing(&word.to_bytes()))),
                Err(Fault::Repeat { word, first, .. }) => {
                    return Ok(Err(task.repeat(&word.to_bytes(), first)));
                }
                Err(fault) => return Ok(Err(fault.to_string())),
            };
        }
        Ok(Ok(members))
    }
}
