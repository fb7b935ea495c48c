//! What an expression says of its own letters and lengths, for a request that leaves them out.

use std::collections::BTreeSet;

use bubble_core::{Error, Result};
use bubble_multiset::{Alphabet, MAX_LETTERS};

use crate::expression::Parts;
use crate::patterns::{Pattern, members_of_class};
use crate::{Language, Span};

/// The patterns of an expression, at any depth.
pub(crate) fn patterns_of(language: &Language) -> Vec<&Pattern> {
    match language.parts() {
        Some(Parts::Pattern(pattern)) => vec![pattern],
        parts => parts.into_iter().flat_map(Parts::operands).flat_map(patterns_of).collect(),
    }
}

/// The characters of the words in these languages that imply letters, as that of `shuffle-of` does.
fn letters_of_words(languages: &[Language]) -> impl Iterator<Item = char> {
    let words = languages
        .iter()
        .flat_map(patterns_of)
        .filter_map(|pattern| pattern.named_letters.as_deref());
    words.flatten().copied()
}

/// Whether a word in these languages implies letters, as that of `shuffle-of` does.
#[doc(hidden)]
pub fn has_word_that_names_letters(languages: &[Language]) -> bool {
    letters_of_words(languages).next().is_some()
}

/// Whether a regular expression in these languages, or the word of a `shuffle-of`, names any letter but 0 and 1.
pub fn names_other_letters(languages: &[Language]) -> bool {
    let mut regexes =
        languages.iter().flat_map(patterns_of).filter_map(|pattern| pattern.regex.as_ref());
    regexes.any(|regex| regex.names_other_letters())
        || letters_of_words(languages).any(|letter| !"01".contains(letter))
}

/// Whether these languages are regular expressions that name no character, such as `/.{8}/`.
pub fn names_no_letter(languages: &[Language]) -> bool {
    let mut regexes =
        languages.iter().flat_map(patterns_of).filter_map(|pattern| pattern.regex.as_ref());
    are_only_regexes(languages) && regexes.all(|regex| regex.names_no_letter())
}

/// Whether a part of these languages has binary words alone.
pub fn needs_two_letters(languages: &[Language]) -> bool {
    languages.iter().any(|language| match language.parts() {
        Some(parts) => needs_two_letters(parts.operands()),
        None => language.multiset().is_err(),
    })
}

/// Whether these languages consist of regular expressions alone, so that more letters in the alphabet make no
/// difference to whether a word belongs.
pub fn are_only_regexes(languages: &[Language]) -> bool {
    let is_other = |parts: Option<&Parts<_>>| match parts {
        Some(Parts::Pattern(pattern)) => pattern.regex.is_none(),
        parts => matches!(parts, None | Some(Parts::BothStrands(_))),
    };
    !languages.iter().any(|language| language.has_part(&is_other))
}

/// The letters that the regular expressions in these languages name, and any `others`, in the order of their code
/// points. `\d`, `\w` and `\s` are ASCII, and `.` and negated classes range over printable ASCII.
///
/// ```
/// use bubble_languages::inference::named_letters;
///
/// assert_eq!(named_letters(&[r"/[X-Z]-\d/".parse()?], [])?.to_string(), "-0123456789XYZ");
/// # Ok::<(), bubble_languages::Error>(())
/// ```
///
/// # Errors
/// [`Error::BadParameter`] if they are none, or more than an alphabet can have.
pub fn named_letters(
    languages: &[Language],
    others: impl IntoIterator<Item = char>,
) -> Result<Alphabet> {
    let mut letters = BTreeSet::from_iter(others.into_iter().chain(letters_of_words(languages)));
    for regex in languages.iter().flat_map(patterns_of).filter_map(|pattern| pattern.regex.as_ref())
    {
        letters.extend(regex.letters(MAX_LETTERS + 1)?);
    }
    alphabet_of(letters, "the regular expression names")
}

/// The alphabet of a character class without its brackets, such as `a-zA-Z0-9`, in the order of the code points.
///
/// # Errors
/// [`Error::BadParameter`] if it is malformed, or has no letter or too many.
pub fn charset(class: &str) -> Result<Alphabet> {
    alphabet_of(members_of_class(class, MAX_LETTERS + 1)?, "the character class has")
}

fn alphabet_of(letters: BTreeSet<char>, source: &str) -> Result<Alphabet> {
    match letters.len() {
        0 => Err(Error::BadParameter(format!("{source} no printable character"))),
        1..=MAX_LETTERS => String::from_iter(letters).parse().map(Alphabet::with_exact_case),
        _ => Err(Error::BadParameter(format!(
            "{source} more than the limit of {MAX_LETTERS} letters"
        ))),
    }
}

/// Letters in the order of their code points as a class for [`charset`], with ranges where they save room.
pub fn class_of(letters: &Alphabet) -> String {
    let escaped = |&letter: &char| {
        if r"\[]^-&~".contains(letter) { format!(r"\{letter}") } else { letter.to_string() }
    };
    let run = |run: &[char]| match run {
        [first, _, .., last] => format!("{}-{}", escaped(first), escaped(last)),
        _ => run.iter().map(escaped).collect(),
    };
    letters.characters().chunk_by(|&a, &b| u32::from(a) + 1 == u32::from(b)).map(run).collect()
}

/// A range that holds the length of each word of these languages, if they have a longest. It is one length and no
/// range if they have only that.
///
/// ```
/// use bubble_languages::inference::lengths;
///
/// assert_eq!(lengths(&["/[a-c]{1,3}/ & necklace".parse()?]), Some("1..3".parse()?));
/// assert_eq!(lengths(&["/a+/".parse()?]), None);
/// # Ok::<(), bubble_languages::Error>(())
/// ```
pub fn lengths(languages: &[Language]) -> Option<Span> {
    match languages.iter().map(bounds).reduce(either)? {
        (_, usize::MAX) => None,
        // If the bounds cross there is no word, which any one length shows.
        (fewest, most) if fewest >= most => Some(most.into()),
        (fewest, most) => Span::range(fewest, most).ok(),
    }
}

fn either(left: (usize, usize), right: (usize, usize)) -> (usize, usize) {
    (left.0.min(right.0), left.1.max(right.1))
}

fn bounds(language: &Language) -> (usize, usize) {
    match language.parts() {
        None | Some(Parts::Negation(_)) => (0, usize::MAX),
        Some(Parts::Pattern(pattern)) => pattern.lengths.clone().into_inner(),
        Some(Parts::Circular(inner) | Parts::BothStrands(inner)) => bounds(inner),
        Some(Parts::Joined { sides: [left, right], is_union }) => {
            match (bounds(left), bounds(right)) {
                (left, right) if *is_union => either(left, right),
                (left, right) => (left.0.max(right.0), left.1.min(right.1)),
            }
        }
    }
}
