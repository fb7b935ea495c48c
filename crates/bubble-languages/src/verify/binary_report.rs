//! The findings on a binary listing, in words.

use bubble_core::Order;
use bubble_core::wording::plural;

use super::binary::{Finding, Findings, Flaw};
use super::{Check, Report, Task};

fn steps(distance: usize) -> String {
    format!("{distance} {}", if distance == 1 { "swap or flip" } else { "swaps and flips" })
}

impl Findings {
    pub(super) fn report(&self, task: &Task) -> Report {
        let (Self { gray, length, .. }, Task { language, choice, .. }) = (self, task);
        let check = |name, finding: &Option<Finding>, detail| {
            Check::new(
                name,
                finding.as_ref().map(|finding| (finding.line, self.describe(&finding.flaw, task))),
                detail,
            )
        };
        let (words, largest) = (plural(gray.word_count(), "word"), steps(gray.largest_distance()));
        let measured =
            format!("{words} of length {length}; neighbours differ by at most {largest}");
        let closing = match self.jump {
            Some(_) => "a cycle must be a Gray code first".to_owned(),
            None => format!("the last word is {} from the first", steps(gray.closing_distance())),
        };
        let filter = language.as_ref().filter(|language| language.is_filtered());
        let is_gray = filter.is_none() && choice.order != Order::Lex || task.has_max_distance;
        let is_cycle = is_gray && choice.order == Order::Cyclic;
        let mut checks = vec![
            Check { is_required: is_gray, ..check("gray code", &self.jump, measured) },
            Check {
                holds: gray.is_cyclic(),
                is_required: is_cycle,
                ..check("cyclic", &None, closing)
            },
            check("no repeats", &self.repeat, String::new()),
        ];
        if language.is_some() || choice.weights.is_some() {
            checks.push(check("members", &self.stranger, String::new()));
        }
        if let Some(language) = language {
            let weights = self
                .weights
                .map_or_else(|| "all weights".to_owned(), |weights| format!("weight {weights}"));
            checks.push(check("complete", &self.missing, format!("for {language}, {weights}")));
        }
        checks.extend(filter.map(Check::of_filter));
        let report = Report { words: gray.word_count(), checks, advice: None };
        Report {
            advice: self.advice(&Vec::from_iter(report.failed().map(|check| check.name)), task),
            ..report
        }
    }

    fn describe(&self, flaw: &Flaw, task: &Task) -> String {
        let spell = |word: &bubble_core::Word| task.choice.letters().spell(&word.to_bytes());
        match flaw {
            Flaw::Jump(previous, word, distance) => format!(
                "{} to {} takes {distance} swaps and flips; --max-distance is {}",
                spell(previous),
                spell(word),
                self.gray.limit()
            ),
            Flaw::Repeat(word, first) => format!("{} repeats word {}", spell(word), first + 1),
            Flaw::Disorder(word) => format!("{} is repeated or out of order", spell(word)),
            Flaw::WrongWeight(word) => {
                let weights = task.choice.weights.map(|weights| weights.to_string());
                format!(
                    "{} has weight {}, not {}",
                    spell(word),
                    word.weight(),
                    weights.unwrap_or_default()
                )
            }
            Flaw::Stranger(word) => task.stranger(&word.to_bytes()),
            Flaw::Missing(word) => format!("{} is missing", spell(word)),
            Flaw::WrongTotal(words) => format!("the language has {}", plural(words, "word")),
            Flaw::Oracle(fault) => fault.to_string(),
        }
    }

    fn advice(&self, failed: &[&str], task: &Task) -> Option<String> {
        let (distance, closing) = (self.gray.largest_distance(), self.gray.closing_distance());
        match (failed, self.seen_weights, &self.missing) {
            (["gray code"], ..) => {
                let order = match distance {
                    _ if self.is_sorted => ", as does --order lex for these sorted words",
                    3 if closing <= 3 => ", as does --order cyclic",
                    _ => "",
                };
                Some(format!(
                    "only the gray code check fails; --max-distance {distance} allows it{order}"
                ))
            }
            (["cyclic"] | ["gray code", "cyclic"], ..) => Some(format!(
                "only the distances fail; --max-distance {} allows them",
                distance.max(closing)
            )),
            (["complete"], Some(seen), Some(Finding { flaw: Flaw::Missing(word), .. }))
                if !seen.values().contains(&word.weight()) =>
            {
                Some(format!(
                    "only the complete check fails; -d {seen} asks for the file's weights alone"
                ))
            }
            _ => (failed.contains(&"members") && self.fits_dual && task.language.is_some())
                .then(|| task.dual_advice()),
        }
    }
}
