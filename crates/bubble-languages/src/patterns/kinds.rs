//! The patterns that have names. Stored files hold those, so they must not change.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bubble_core::Result;
use bubble_core::automata::Machine;
use bubble_multiset::Alphabet;

use super::machines::negated;
use super::pattern::{NewMachine, Pattern, Rule, Shape};
use super::regex::containing;
use super::substrings::SubstringIndex;
use super::syntax::{Fields, Letter};

pub(crate) struct Kind {
    pub(crate) form: &'static str,
    pub(crate) example: &'static str,
    pub(crate) description: &'static str,
    read: fn(&mut Fields) -> Result<Pattern>,
}

pub(crate) static KINDS: [Kind; 8] = [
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
        description: "Each whole run of one of these letters has such a length",
        read: |fields| {
            let (named, range) = (fields.letters()?, fields.range()?);
            let lengths = move |is_named| if is_named { range.clone() } else { 0..=usize::MAX };
            Ok(Pattern::new(move |letters| {
                Ok(runs(marks(&named, letters)?.into_iter().map(&lengths).collect()))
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
                Ok(sum(
                    marks(&named, letters)?.into_iter().map(usize::from).collect(),
                    range.clone(),
                ))
            }))
        },
    },
    Kind {
        form: "sum:RANGE",
        example: "sum:..3",
        description: "The sum of the letters, each counted by its place in the alphabet, from 0",
        read: |fields| {
            let range = fields.range()?;
            Ok(Pattern::new(move |letters| Ok(sum((0..letters.size()).collect(), range.clone()))))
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
            Ok(Pattern::new(move |letters| {
                let mut limits = vec![0; letters.size()];
                for letter in &word {
                    limits[usize::from(letter.one_of(letters)?)] += 1;
                }
                Ok(drawn_from(limits))
            }))
        },
    },
];

impl Kind {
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

/// For each letter, whether it is named.
fn marks(named: &[Letter], letters: &Alphabet) -> Result<Vec<bool>> {
    let mut marks = vec![false; letters.size()];
    for letter in named {
        letter.any_of(letters)?.into_iter().for_each(|letter| marks[usize::from(letter)] = true);
    }
    Ok(marks)
}

fn substrings(words: Vec<Vec<Letter>>, is_wanted: bool) -> Pattern {
    Pattern::new(move |letters| {
        let places =
            |word: &Vec<Letter>| word.iter().map(|letter| letter.any_of(letters)).collect();
        let words = words.iter().map(places).collect::<Result<Vec<Vec<Vec<u8>>>>>()?;
        let machine = containing(&words, letters.size())?;
        let index = SubstringIndex::new(words, letters.size());
        let holds = move |word: &[u8]| index.occurs_in(word) == is_wanted;
        Ok(Rule::new(holds, move |length| {
            Ok(if is_wanted { machine(length)? } else { negated(machine(length)?) })
        }))
    })
}

/// Adds to a count that must end within `range`, and cannot exceed `most`. Counts that are sure to are all
/// taken as one.
fn counted(count: usize, range: &RangeInclusive<usize>, most: usize) -> Option<usize> {
    if *range.end() >= most {
        Some(count.min(*range.start()))
    } else {
        (count <= *range.end()).then_some(count)
    }
}

/// `lengths` has those of each letter's runs.
fn runs(lengths: Vec<RangeInclusive<usize>>) -> Rule {
    let (lengths, machine) = (lengths.clone(), run_limits(lengths));
    let holds = move |word: &[u8]| {
        word.chunk_by(u8::eq).all(|run| lengths[usize::from(run[0])].contains(&run.len()))
    };
    Rule::new(holds, move |length| machine(length))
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

/// `values` has what each letter adds.
fn sum(values: Vec<usize>, range: RangeInclusive<usize>) -> Rule {
    let (own_values, own_range) = (values.clone(), range.clone());
    let holds = move |word: &[u8]| {
        own_range.contains(&word.iter().map(|&letter| own_values[usize::from(letter)]).sum())
    };
    let machine = move |length: usize| {
        let (values, range, least) = (values.clone(), range.clone(), *range.start());
        let (alphabet, most) = (values.len(), length * values.iter().max().unwrap_or(&0));
        let step = move |&sum: &usize, letter| {
            counted(sum + values[usize::from(letter)], &range, most).filter(|_| least <= most)
        };
        Ok(Machine::from_closures(alphabet, 0, step, move |&sum| sum >= least))
    };
    Rule::new(holds, machine).shaped(Shape::Unordered)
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
