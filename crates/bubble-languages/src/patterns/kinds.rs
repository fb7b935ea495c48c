//! The patterns that have names. Stored files hold those, so they must not change.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bubble_core::Result;
use bubble_core::automata::Machine;
use bubble_multiset::Alphabet;

use super::balance::{balanced, balanced_changes, shuffle_of};
use super::counters::{counted, sum, sum_of_places, total, widened};
use super::machines::negation_of;
use super::matcher::containing;
use super::pattern::{NewMachine, Pattern, Rule, Shape};
use super::regex::of_matches;
use super::substrings::SubstringIndex;
use super::syntax::{Fields, Letter, escaped};
use super::typed_words::{Places, Reading};

pub(crate) struct Kind {
    pub(crate) form: &'static str,
    pub(crate) example: &'static str,
    pub(crate) description: &'static str,
    read: fn(&mut Fields) -> Result<Pattern>,
}

pub(crate) static KINDS: [Kind; 13] = [
    Kind {
        form: "contains:W1,W2,…",
        example: "contains:11",
        description: "One of these is a substring; over ACGT or ACGU, an IUPAC code stands for its bases",
        read: |fields| Ok(substrings(fields.words()?, true)),
    },
    Kind {
        form: "without:W1,W2,…",
        example: "without:11",
        description: "None of these is a substring",
        read: |fields| Ok(substrings(fields.words()?, false)),
    },
    Kind {
        form: "max-run:K",
        example: "max-run:2",
        description: "No letter stands more than K times in a row",
        read: |fields| {
            let most = fields.number()?;
            Ok(Pattern::new(move |letters| Ok(runs(vec![0..=most; letters.size()]))))
        },
    },
    Kind {
        form: "runs:LETTERS:RANGE",
        example: "runs:0:2..7",
        description: "Each maximal run of one listed letter has a length in RANGE; for a stretch of several, see matches",
        read: |fields| {
            let (named, range) = (fields.letters()?, fields.range()?);
            Ok(Pattern::new(move |letters| {
                let mut reading = Reading::new(letters);
                let marks = reading.set(&named)?;
                let lengths =
                    |&is_named: &bool| if is_named { range.clone() } else { 0..=usize::MAX };
                let round_the_ring =
                    (*range.start() > 1).then(|| runs_round_the_ring(&marks, &range, letters));
                Ok(reading
                    .finish(Rule { round_the_ring, ..runs(marks.iter().map(lengths).collect()) }))
            }))
        },
    },
    Kind {
        form: "occurs:LETTERS:RANGE",
        example: "occurs:1:2..4",
        description: "So many of the word's letters are among these",
        read: |fields| {
            let (named, range) = (fields.letters()?, fields.range()?);
            Ok(Pattern::new(move |letters| {
                let mut reading = Reading::new(letters);
                let values = reading.set(&named)?.into_iter().map(i128::from).collect();
                Ok(reading.finish(sum(values, widened(&range))))
            }))
        },
    },
    Kind {
        form: "sum:RANGE",
        example: "sum:..3",
        description: "The sum of the letters, each counted by its place in the alphabet, from 0",
        read: |fields| {
            let range = fields.range()?;
            Ok(Pattern::new(move |letters| Ok(sum_of_places(letters, &range))))
        },
    },
    Kind {
        form: "sorted",
        example: "sorted",
        description: "The letters never fall: combinations with repetition",
        read: |_| Ok(Pattern::new(|letters| Ok(sorted(letters.size())))),
    },
    Kind {
        form: "drawn-from:WORD",
        example: "drawn-from:00111",
        description: "No letter occurs more often than in WORD",
        read: |fields| {
            let word = fields.letters()?;
            let longest = word.len();
            let pattern = Pattern::new(move |letters| {
                let (mut reading, mut limits) = (Reading::new(letters), vec![0; letters.size()]);
                reading
                    .exact_word(&word)?
                    .into_iter()
                    .for_each(|letter| limits[usize::from(letter)] += 1);
                Ok(reading.finish(drawn_from(limits)))
            });
            Ok(pattern.with_lengths(0..=longest))
        },
    },
    Kind {
        form: "matches:/REGEX/:RANGE",
        example: "matches:/1.1/:2",
        description: "A match that is not empty ends at so many places, so overlapping ones count; \
            matches:/[GC]{4}/:0 has no stretch of four Gs and Cs",
        read: |fields| {
            let (text, body) = fields.regex()?;
            of_matches(text, body, fields.range()?)
        },
    },
    Kind {
        form: "total:RANGE[:V0,V1,…]",
        example: "total:3",
        description: "The sum of the symbols, which are numbers, or else of a value for each letter",
        read: |fields| {
            let (range, values) = (fields.signed_range()?, fields.any_signed_list()?);
            Ok(Pattern::new(move |letters| total(letters, values.as_deref(), range.clone())))
        },
    },
    Kind {
        form: "shuffle-of:K:WORD",
        example: "shuffle-of:2:0010111",
        description: "Begins with WORD's first K-1 letters, and has each substring of K letters as often as WORD has",
        read: |fields| shuffle_of(fields.number()?, fields.letters()?),
    },
    Kind {
        form: "balanced:K",
        example: "balanced:2",
        description: "Each string of K letters occurs equally often; the shortest are de Bruijn sequences, written out",
        read: |fields| balanced(fields.number()?),
    },
    Kind {
        form: "balanced-changes",
        example: "balanced-changes",
        description: "No letter follows itself, and each follows each other one equally often",
        read: |_| Ok(balanced_changes()),
    },
];

impl Kind {
    /// Whether `@FILE` may stand for words among its parameters.
    pub(crate) fn takes_files(&self) -> bool {
        self.form.ends_with(":W1,W2,…") || self.form.ends_with(":WORD")
    }

    /// Whether its first parameter is a regular expression, in which operators need no backslash.
    pub(crate) fn takes_regex(&self) -> bool {
        self.form.contains("/REGEX/")
    }

    /// The pattern of `text`, which is a name and its parameters, with its one spelling.
    pub(crate) fn pattern(&self, text: &str) -> Result<(String, Pattern)> {
        let Self { form, example, .. } = *self;
        let usage = if form == example {
            format!("{form} alone")
        } else {
            format!("{form}, such as {example}")
        };
        let mut fields = Fields::new(text, form.split(':').next().unwrap_or(form), usage)?;
        let pattern = (self.read)(&mut fields)?;
        Ok((fields.finish()?, pattern))
    }
}

fn substrings(typed: Vec<Vec<Letter>>, is_wanted: bool) -> Pattern {
    Pattern::new(move |letters| {
        let (mut reading, alphabet) = (Reading::new(letters), letters.size());
        let words = typed.iter().map(|word| reading.word(word)).collect::<Result<Vec<_>>>()?;
        let machine_of =
            move |words: &[Places], index: &Arc<SubstringIndex>| match index.machine(is_wanted) {
                Some(machine) => Ok(machine),
                None if is_wanted => containing(words, alphabet),
                None => containing(words, alphabet).map(negation_of),
            };
        let round_the_ring = (is_wanted && words.iter().any(|word| word.len() > 1)).then(|| {
            let spelt = |word: &Vec<Letter>| {
                String::from_iter(word.iter().map(|letter| escaped(letter.character)))
            };
            format!("!circular(without:{})", Vec::from_iter(typed.iter().map(spelt)).join(","))
        });
        let index = Arc::new(SubstringIndex::new(&words, alphabet));
        let machine = machine_of(&words, &index)?;
        let reversed: NewMachine = Arc::new(move |length| {
            let backwards = |word: &Places| word.iter().rev().cloned().collect();
            let words = Vec::from_iter(words.iter().map(backwards));
            machine_of(&words, &Arc::new(SubstringIndex::new(&words, alphabet)))?(length)
        });
        let rule = Rule::fallible(move |word| Ok(index.occurs_in(word) == is_wanted), machine);
        Ok(reading.finish(Rule { reversed: Some(reversed), round_the_ring, ..rule }))
    })
}

/// The expression for runs that may go round the ends. It excuses the rotations that cut one.
fn runs_round_the_ring(
    marks: &[bool],
    range: &RangeInclusive<usize>,
    letters: &Alphabet,
) -> String {
    let named = Vec::from_iter(
        letters
            .characters()
            .iter()
            .zip(marks)
            .filter(|(_, is_named)| **is_named)
            .map(|(&own, _)| own),
    );
    let cut = |&letter: &char| {
        let letter = regex_syntax::escape(&letter.to_string()).replace('/', r"\/");
        format!("{letter}.*[^{letter}].*{letter}")
    };
    let lengths = match (*range.start(), *range.end()) {
        (least, usize::MAX) => format!("{least}.."),
        (least, most) if least == most => least.to_string(),
        (least, most) => format!("{least}..{most}"),
    };
    let (cut, named) = (
        Vec::from_iter(named.iter().map(cut)).join("|"),
        String::from_iter(named.into_iter().map(escaped)),
    );
    format!("circular(runs:{named}:{lengths} | /{cut}/)")
}

/// `lengths` has those of each letter's runs.
fn runs(lengths: Vec<RangeInclusive<usize>>) -> Rule {
    let shape = Shape::Runs(lengths.clone());
    let (lengths, machine) = (lengths.clone(), run_limits(lengths));
    let holds = move |word: &[u8]| {
        word.chunk_by(u8::eq).all(|run| lengths[usize::from(run[0])].contains(&run.len()))
    };
    Rule::new(holds, move |length| machine(length)).shaped(shape)
}

/// The state is the last letter and the length of its run, unless that makes no difference.
pub(crate) fn run_limits(lengths: Vec<RangeInclusive<usize>>) -> NewMachine {
    let lengths = Arc::<[_]>::from(lengths);
    Arc::new(move |length| {
        let (lengths, ends) = (Arc::clone(&lengths), Arc::clone(&lengths));
        let may_end = move |run: &Option<(u8, usize)>| {
            run.is_none_or(|(last, run)| run >= *ends[usize::from(last)].start())
        };
        let (alphabet, accept) = (lengths.len(), may_end.clone());
        let step = move |state: &Option<(u8, usize)>, letter| {
            let run = match *state {
                Some((last, run)) if last == letter => run + 1,
                _ => may_end(state).then_some(1)?,
            };
            let range = &lengths[usize::from(letter)];
            let is_free = *range.start() <= 1 && *range.end() >= length;
            counted(run, range, length).map(|run| (!is_free).then_some((letter, run)))
        };
        Ok(Machine::from_closures(alphabet, None, step, accept))
    })
}

fn sorted(alphabet: usize) -> Rule {
    let step = |&last: &u8, letter| (letter >= last).then_some(letter);
    Rule::new(<[u8]>::is_sorted, move |_| Ok(Machine::from_closures(alphabet, 0, step, |_| true)))
        .shaped(Shape::Sorted)
}

/// The state is the letters so far, sorted, of those that could run out.
fn drawn_from(limits: Vec<usize>) -> Rule {
    let (shape, own_limits) = (Shape::Limits(limits.clone()), limits.clone());
    let holds = move |word: &[u8]| super::drawn_from::is_within(&own_limits, word);
    let machine = move |length| {
        let (alphabet, limits) = (limits.len(), limits.clone());
        let step = move |used: &Vec<(u8, usize)>, letter| {
            let (mut used, limit) = (used.clone(), limits[usize::from(letter)]);
            match used.binary_search_by_key(&letter, |&(own, _)| own) {
                _ if limit >= length => {}
                Ok(index) => {
                    used[index].1 = Some(used[index].1 + 1).filter(|&count| count <= limit)?;
                }
                Err(index) => used.insert(index, (letter, (limit > 0).then_some(1)?)),
            }
            Some(used)
        };
        Ok(Machine::from_closures(alphabet, Vec::new(), step, |_| true))
    };
    Rule::new(holds, machine).shaped(shape)
}
