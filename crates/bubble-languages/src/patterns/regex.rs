//! The two patterns that have a regular expression: `/REGEX/`, and `matches`.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use bubble_core::Result;
use bubble_core::automata::{Machine, Steps};
use bubble_core::wording::{excerpt, is_printable, position_in_any_case};
use bubble_multiset::Alphabet;
use regex_syntax::ast::LiteralKind;
use regex_syntax::hir::{Hir, Look};

use super::counters::counted;
use super::hir::{anything, lengths_of, within_letters, without_empty};
use super::machines::{joined, negation_of};
use super::matcher::{machine_of, matcher_of};
use super::pattern::{Pattern, Rule};
use super::regex_text::{Classes, RegexText};
use super::symbols::{about_places, with_symbols_replaced};
use crate::warning::{Warning, WarningKind};

/// The bytes of each letter.
type Encoding = Arc<[Vec<u8>]>;

/// The pattern of a regular expression, which has a slash at each end.
pub(crate) fn of_regex(text: &str) -> Result<Pattern> {
    let pattern = pattern_of(text.into(), 1..text.len() - 1, whole_words)?;
    let Some(regex) = &pattern.regex else { return Ok(pattern) };
    let (main, ahead) = regex.hirs(Classes::Unicode)?;
    let (mut fewest, mut most) = lengths_of(&main);
    for (hir, _) in ahead.iter().filter(|(_, is_wanted)| *is_wanted) {
        let (own_fewest, own_most) = lengths_of(hir);
        let reaches_end = hir.properties().look_set_suffix().contains(Look::End);
        (fewest, most) =
            (fewest.max(own_fewest), if reaches_end { most.min(own_most) } else { most });
    }
    Ok(pattern.with_lengths(fewest..=most))
}

/// The words in which a match of these bytes of `text` ends at so many places.
pub(super) fn of_matches(
    text: Arc<str>,
    body: Range<usize>,
    range: RangeInclusive<usize>,
) -> Result<Pattern> {
    pattern_of(text, body, move |regex, letters, classes| {
        counted_matches(regex, letters, classes, range.clone())
    })
}

fn pattern_of(
    text: Arc<str>,
    body: Range<usize>,
    new_rule: impl Fn(&RegexText, &Alphabet, Classes) -> Result<Rule> + Send + Sync + 'static,
) -> Result<Pattern> {
    let parse = |text, body| {
        RegexText::new(text, body).and_then(|own| own.hirs(Classes::Unicode).map(|_| Arc::new(own)))
    };
    let typed = parse(Arc::clone(&text), body.clone());
    if let Err(error) = &typed {
        // The name of a symbol, such as <-1>, may be no valid syntax until the symbols are known.
        let as_letters = with_symbols_replaced(&text, body.clone(), |_| Some('a'));
        as_letters.and_then(|(text, body)| parse(text, body).ok()).ok_or_else(|| error.clone())?;
    }
    let regex = typed.clone().ok();
    let new_rule = move |letters: &Alphabet, classes| {
        let symbol = |name: &str| {
            Some(letters.characters()[usize::from(super::symbols::letter_named(name, letters)?)])
        };
        let replaced = with_symbols_replaced(&text, body.clone(), symbol);
        let uses_symbols = replaced.is_some();
        let regex = replaced.map_or_else(|| typed.clone(), |(text, body)| parse(text, body))?;
        check_letters(&regex, letters)?;
        Ok(Rule {
            uses_symbols,
            warnings: warnings(&regex, letters),
            ..new_rule(&regex, letters, classes)?
        })
    };
    Ok(Pattern::with_classes(new_rule).with_regex(regex))
}

fn is_letter(character: char, regex: &RegexText, letters: &Alphabet) -> bool {
    letters.characters().contains(&character)
        || regex.items.ignores_case
            && position_in_any_case(letters.characters(), character).is_some()
}

fn check_letters(regex: &RegexText, letters: &Alphabet) -> Result<()> {
    // A class such as [^\n] names what can never be a letter, and means no harm.
    let mut needed = regex
        .items
        .literals
        .iter()
        .filter(|(literal, is_in_class)| !is_in_class || is_printable(literal.c));
    match needed.find(|(literal, _)| !is_letter(literal.c, regex, letters)) {
        Some((literal, _)) => Err(regex.letter(literal).foreign(letters)),
        None => Ok(()),
    }
}

fn warnings(regex: &RegexText, letters: &Alphabet) -> Vec<Warning> {
    let cut = regex.items.ranges.iter().find_map(|&(first, last)| {
        let lost = (first..=last).find(|&own| is_printable(own) && !is_letter(own, regex, letters))?;
        Some(Warning::new(WarningKind::CutRange, |setting| {
            format!(
                "the range {}-{} is cut to the letters {}, which lack {lost:?}; for all of it, choose the letters with {}",
                first.escape_debug(), last.escape_debug(), excerpt(&letters.to_string()), setting("charset")
            )
        }))
    });
    let possessive = regex.items.possessive.clone().map(|place| {
        let typed = &regex.source()[place];
        Warning::new(WarningKind::Syntax, |_| {
            let first = typed.trim_end_matches(['+', '?']);
            let first = if first.is_empty() { &typed[..1] } else { first };
            format!(
                "{typed} repeats a repetition, as in (x{first})+, and is no possessive quantifier; for one repetition, \
                 leave out the last +"
            )
        })
    });
    let plain =
        regex.items.literals.iter().filter(|(literal, _)| literal.kind == LiteralKind::Verbatim);
    let places =
        plain.into_iter().find_map(|(literal, _)| about_places(&literal.c.to_string(), letters));
    [cut, possessive, places].into_iter().flatten().collect()
}

fn encoding_of(letters: &Alphabet) -> Encoding {
    letters.characters().iter().map(|own| own.to_string().into()).collect()
}

fn encoded(word: &[u8], encoding: &Encoding) -> Vec<u8> {
    word.iter().flat_map(|&letter| encoding[usize::from(letter)].iter().copied()).collect()
}

fn whole_words(regex: &RegexText, letters: &Alphabet, classes: Classes) -> Result<Rule> {
    let ((main, ahead), encoding) = (regex.hirs(classes)?, encoding_of(letters));
    let ahead =
        ahead.into_iter().map(|(hir, is_wanted)| (Hir::concat(vec![hir, anything()]), is_wanted));
    let (mut machines, mut matchers) = (Vec::new(), Vec::new());
    for (hir, is_wanted) in [(main, true)].into_iter().chain(ahead) {
        let hir = within_letters(&hir, letters.characters());
        let hir = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
        let machine = machine_of(&hir, Arc::clone(&encoding), false)?;
        machines.push(if is_wanted { machine } else { negation_of(machine) });
        matchers.push((matcher_of(&hir)?, is_wanted));
    }
    let holds = move |word: &[u8]| {
        let text = encoded(word, &encoding);
        Ok(matchers.iter().all(|(matcher, is_wanted)| matcher.is_match(&text) == *is_wanted))
    };
    Ok(Rule::fallible(holds, joined(machines, false)))
}

fn counted_matches(
    regex: &RegexText,
    letters: &Alphabet,
    classes: Classes,
    range: RangeInclusive<usize>,
) -> Result<Rule> {
    let ((hir, ahead), encoding) = (regex.hirs(classes)?, encoding_of(letters));
    if !ahead.is_empty() || !hir.properties().look_set().is_empty() {
        let cause = "matches counts substrings wherever they stand, so it takes no anchor and no look-around";
        return Err(regex.error_at(0, cause));
    }
    let hir = without_empty(&within_letters(&hir, letters.characters()));
    let ends =
        machine_of(&Hir::concat(vec![anything(), hir.clone()]), Arc::clone(&encoding), false)?;
    let (matcher, own_range) =
        (matcher_of(&Hir::concat(vec![hir, Hir::look(Look::End)]))?, range.clone());
    let holds = move |word: &[u8]| {
        let (text, mut end) = (encoded(word, &encoding), 0);
        let ends_match = |&&letter: &&u8| {
            end += encoding[usize::from(letter)].len();
            matcher.is_match(&text[..end])
        };
        own_range.contains(&word.iter().filter(ends_match).count())
    };
    Ok(Rule::new(holds, move |length| {
        let counter = MatchCounter { ends: ends(length)?, range: range.clone(), length };
        Ok(Machine::new(counter.ends.alphabet(), (Some(0), 0), counter))
    }))
}

struct MatchCounter {
    /// It accepts where a match ends.
    ends: Machine<'static>,
    range: RangeInclusive<usize>,
    length: usize,
}

impl Steps for MatchCounter {
    /// That machine's state unless nothing can match, and the matches so far.
    type State = (Option<u32>, usize);

    fn step(&mut self, &(state, count): &Self::State, letter: u8) -> Result<Option<Self::State>> {
        let next = state.map(|state| self.ends.step(state, letter)).transpose()?.flatten();
        let ends_match = next.map(|next| self.ends.accepts(next)).transpose()? == Some(true);
        Ok(counted(count + usize::from(ends_match), &self.range, self.length)
            .map(|count| (next, count)))
    }

    fn accepts(&mut self, (_, count): &Self::State) -> Result<bool> {
        Ok(count >= self.range.start())
    }
}
