//! The patterns that say how often each substring occurs: `shuffle-of`, `balanced` and `balanced-changes`.

use std::sync::Arc;

use bubble_core::verbs::Solver;
use bubble_core::{AnyReader, Error, MAX_LENGTH, Result};

use super::pattern::{Pattern, ReadLanguage, Rule};
use super::syntax::Letter;
use super::typed_words::Reading;
use crate::exact::{EulerPaths, SubstringGraph};

/// Each substring of so many letters, sorted.
fn substrings(word: &[u8], order: usize) -> Vec<&[u8]> {
    let mut substrings = Vec::from_iter(word.windows(order));
    substrings.sort_unstable();
    substrings
}

/// How often each letter occurs. Most words that are no shuffle differ in this, which is quicker to see.
fn content_of(word: &[u8]) -> [u32; 256] {
    let mut content = [0; 256];
    word.iter().for_each(|&letter| content[usize::from(letter)] += 1);
    content
}

fn check_order(name: &str, order: usize) -> Result<()> {
    let refusal = || {
        Error::BadParameter(format!(
            "{name} takes substrings of 1 to {MAX_LENGTH} letters, not {order}"
        ))
    };
    (1..=MAX_LENGTH).contains(&order).then_some(()).ok_or_else(refusal)
}

struct Shuffles {
    word: Vec<u8>,
    order: usize,
    alphabet: usize,
}

impl Shuffles {
    fn paths(&self, length: usize, is_dual: bool) -> EulerPaths {
        let own = |&letter: &u8| if is_dual { (self.alphabet - 1) as u8 - letter } else { letter };
        let graph = || {
            SubstringGraph::shuffles(
                &Vec::from_iter(self.word.iter().map(own)),
                self.order,
                self.alphabet,
            )
        };
        EulerPaths((length == self.word.len()).then(|| Arc::new(graph())))
    }
}

impl ReadLanguage for Shuffles {
    fn reader(&self, length: usize, is_dual: bool) -> Result<AnyReader> {
        Ok(self.paths(length, is_dual).reader())
    }

    fn solver(&self, length: usize) -> Result<Arc<dyn Solver>> {
        Ok(Arc::new(self.paths(length, false)))
    }
}

pub(super) fn shuffle_of(order: usize, typed: Vec<Letter>) -> Result<Pattern> {
    check_order("shuffle-of", order)?;
    // The length has to be known before the letters are, so each name in angle brackets is taken for a symbol.
    let text = String::from_iter(typed.iter().map(|letter| letter.character));
    let mut pieces = text.split('<');
    let first = pieces.next().unwrap_or_default().chars().count();
    let length = first
        + pieces
            .map(|piece| 1 + piece.split_once('>').map_or(piece, |(_, rest)| rest).chars().count())
            .sum::<usize>();
    if length > MAX_LENGTH {
        return Err(Error::TooLong { length, limit: MAX_LENGTH });
    }
    let pattern = Pattern::read(move |letters| {
        let mut reading = Reading::new(letters);
        let word = reading.exact_word(&typed)?;
        if word.len() != length {
            return Err(Error::BadParameter("shuffle-of takes <…> for a symbol, so its word cannot have both < and > as letters".into()));
        }
        let shuffles = Shuffles { word: word.clone(), order, alphabet: letters.size() };
        let content = content_of(&word);
        let holds = move |other: &[u8]| {
            other.len() == word.len()
                && other.iter().zip(&word).take(order - 1).all(|(a, b)| a == b)
                && content_of(other) == content
                && substrings(other, order) == substrings(&word, order)
        };
        Ok(reading.finish(Rule::of_reader(move |word| Ok(holds(word)), shuffles)))
    });
    Ok(pattern.with_lengths(length..=length).with_named_letters(text.chars().collect()))
}

/// The words in which some substrings all occur equally often, and at least once.
#[derive(Clone, Copy)]
struct Balanced {
    order: usize,
    alphabet: usize,
    /// Whether those are the pairs of different letters, and not all strings.
    is_of_changes: bool,
}

impl Balanced {
    /// How many different substrings a word has, unless no word is so long.
    fn strings(self) -> Option<usize> {
        let strings = self.alphabet.checked_pow(self.order as u32)?
            - if self.is_of_changes { self.alphabet } else { 0 };
        (1..=MAX_LENGTH).contains(&strings).then_some(strings)
    }

    /// How often each substring occurs, if a word can have this length.
    fn times(self, length: usize) -> Option<usize> {
        let (places, strings) = (length.checked_sub(self.order - 1)?, self.strings()?);
        (places > 0 && places.is_multiple_of(strings)).then_some(places / strings)
    }

    fn holds(self, word: &[u8]) -> bool {
        let Some(times) = self.times(word.len()) else { return false };
        // If none occurs too often, then each occurs just so often.
        let mut counts = vec![0; self.alphabet.pow(self.order as u32)];
        word.windows(self.order).all(|string| {
            let count = &mut counts[string
                .iter()
                .fold(0, |number, &letter| number * self.alphabet + usize::from(letter))];
            *count += 1;
            *count <= times && !(self.is_of_changes && string[0] == string[1])
        })
    }

    fn paths(self, length: usize) -> EulerPaths {
        let graph = |times| match self.is_of_changes {
            true => SubstringGraph::changes(self.alphabet, times),
            false => SubstringGraph::balanced(self.order, self.alphabet, times),
        };
        EulerPaths(self.times(length).map(graph).map(Arc::new))
    }

    fn pattern(order: usize, is_of_changes: bool) -> Pattern {
        Pattern::read(move |letters| {
            let balanced = Self { order, alphabet: letters.size(), is_of_changes };
            Ok(Rule::of_reader(move |word| Ok(balanced.holds(word)), balanced))
        })
    }
}

impl ReadLanguage for Balanced {
    /// It has the opposite of each of its words, so the dual is the same.
    fn reader(&self, length: usize, _: bool) -> Result<AnyReader> {
        Ok(self.paths(length).reader())
    }

    fn solver(&self, length: usize) -> Result<Arc<dyn Solver>> {
        Ok(Arc::new(self.paths(length)))
    }

    fn possible_lengths(&self) -> Option<Vec<usize>> {
        let lengths = |strings| (strings + self.order - 1..=MAX_LENGTH).step_by(strings).collect();
        Some(self.strings().map_or_else(Vec::new, lengths))
    }
}

pub(super) fn balanced(order: usize) -> Result<Pattern> {
    check_order("balanced", order).map(|()| Balanced::pattern(order, false))
}

pub(super) fn balanced_changes() -> Pattern {
    Balanced::pattern(2, true)
}
