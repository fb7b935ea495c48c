//! What people type that is valid, but is seldom what they mean.
//!
//! [`about`] and [`letters_warning`] give all of it. The other functions get `setting`, which writes a name and any value, such as `content 1,1`, as the reader
//! would give it.

use bubble_core::MAX_LENGTH;
use bubble_core::wording::{excerpt, plural, shortened};
use unicode_segmentation::UnicodeSegmentation;

use crate::expression::Parts;
use crate::inference::patterns_of;
use crate::preservation::about_unpreserved;
use crate::{Choice, Language, Span, Warning, WarningKind};

/// Pairs of letters for a step up and a step down.
const BRACKETS: [[char; 2]; 7] =
    [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>'], ['/', '\\'], ['U', 'D'], ['u', 'd']];

/// All warnings about a language with these options. `expression` is as it was typed, if it was.
pub fn about(language: &Language, choice: &Choice, expression: Option<&str>) -> Vec<Warning> {
    let remark = |remark: &String| Warning::new(WarningKind::Parameter, |_| remark.clone());
    let mut warnings = Vec::from_iter(language.remarks().iter().map(remark));

    warnings.extend(Warning::if_any(WarningKind::Name, |setting| {
        about_names(expression?, choice, setting)
    }));
    warnings.extend(about_brackets(choice).filter(|_| language.is_bracketed()));
    // A pattern that does not suit the letters gets an error from its listing.
    let rules = patterns_of(language)
        .into_iter()
        .filter_map(|pattern| choice.spelling(None).rule(pattern).ok());
    warnings.extend(rules.flat_map(|rule| rule.warnings.clone()));
    warnings.extend(about_rotations(language, choice));
    warnings.extend(about_pairing(language, choice));
    warnings
}

/// The warnings that depend on the lengths too.
pub fn about_lengths(language: &Language, choice: &Choice, lengths: Span) -> Vec<Warning> {
    let unpreserved = about_unpreserved(language, choice, lengths.last());
    about_unbalanced(language, choice, lengths).into_iter().chain(unpreserved).collect()
}

/// A hint that names the nearest lengths with words, if a part of the language has none at any of these.
fn about_unbalanced(language: &Language, choice: &Choice, lengths: Span) -> Option<Warning> {
    language.operands(false).into_iter().find_map(|part| {
        let possible = part.read_language(&choice.spelling(None)).ok()??.possible_lengths()?;
        let (shorter, others) = possible.split_at(possible.partition_point(|&own| own < lengths.first()));
        let letters = plural(choice.letters().size(), "letter");
        others.first().is_none_or(|&next| next > lengths.last()).then(|| {
            Warning::new(WarningKind::Unbalanced, |setting| {
                let nearest = shorter.last().into_iter().chain(others.first());
                let nearest = Vec::from_iter(nearest.map(|length| setting(&format!("length {length}"))));
                match nearest.is_empty() {
                    true => format!("{part} over {letters} has no word within the limit of {MAX_LENGTH} letters"),
                    false => format!("{part} over {letters} has no word of length {lengths}; the nearest that can be balanced: {}", nearest.join(" or ")),
                }
            })
        })
    })
}

/// [`about_letters`] as a value.
pub fn letters_warning(text: &str) -> Option<Warning> {
    Warning::if_any(WarningKind::Letters, |setting| about_letters(text, setting))
}

fn about_brackets(choice: &Choice) -> Option<Warning> {
    let letters = choice.letters().binary()?;
    BRACKETS.contains(&[letters.of(choice.dual), letters.of(!choice.dual)]).then(|| {
        Warning::new(WarningKind::Brackets, |setting| {
            let usual = setting(&format!("letters {}{}", letters.of(true), letters.of(false)));
            format!("the first of the letters stands for 0, so these words begin with a step down; {usual} gives the usual ones")
        })
    })
}

/// The complement of a letter is by its place, which pairs the bases only in some orders.
fn about_pairing(language: &Language, choice: &Choice) -> Option<Warning> {
    let bases = choice.letters().to_string().to_uppercase().replace('U', "T").into_bytes();
    let are_bases = bases.len() == 4 && b"ACGT".iter().all(|base| bases.contains(base));
    let are_paired = are_bases
        && matches!(
            [bases[0], bases[3]],
            [b'A', b'T'] | [b'T', b'A'] | [b'C', b'G'] | [b'G', b'C']
        );
    let takes_complement = || {
        language.has_part(&|parts| matches!(parts, Some(Parts::BothStrands(_))))
            || language
                .symmetries()
                .iter()
                .any(|symmetry| symmetry.generators.to_string().contains("complement"))
    };
    (are_bases && !are_paired && takes_complement()).then(|| {
        Warning::new(WarningKind::Places, |setting| {
            let [first, last] = [0, 3].map(|letter| choice.letters().spell(&[letter]));
            let sorted = if choice.letters().read('U').is_some() { "ACGU" } else { "ACGT" };
            format!(
                "the complement of the first letter is the last, so {first} pairs with {last}; for the pairs of DNA, write {}",
                setting(&format!("letters {sorted}"))
            )
        })
    })
}

fn about_rotations(language: &Language, choice: &Choice) -> Option<Warning> {
    let parts = language.parts()?;
    let cut = |operand: &Language| {
        let Parts::Pattern(pattern) = operand.parts()? else { return None };
        let meant = choice.spelling(None).rule(pattern).ok()?.round_the_ring.clone()?;
        Some(Warning::new(WarningKind::Rotations, |_| {
            format!(
                "circular asks each rotation for {}, also those that cut what it looks for, so few words are left; \
                 to look round the ring, write '{}'",
                excerpt(&operand.to_string()),
                shortened(&meant, 300)
            )
        }))
    };
    let own = if let Parts::Circular(inner) = parts {
        inner.operands(false).into_iter().find_map(cut)
    } else {
        None
    };
    own.or_else(|| parts.operands().iter().find_map(|operand| about_rotations(operand, choice)))
}

/// A warning about the names of letters, as they were typed.
///
/// ```
/// use bubble_languages::doubts::about_letters;
///
/// assert!(about_letters("0,1", |setting| format!("--{setting}")).unwrap().contains("--letters 01"));
/// assert_eq!(about_letters("ACGT", str::to_owned), None);
/// ```
pub fn about_letters(text: &str, setting: impl Fn(&str) -> String) -> Option<String> {
    let letters = Vec::from_iter(text.chars());
    let (size, shown) = (plural(letters.len(), "letter"), excerpt(text));
    if let Some(joined) = text.graphemes(true).find(|own| own.chars().nth(1).is_some()) {
        let symbols =
            setting(&format!("symbols {}", Vec::from_iter(text.graphemes(true)).join(",")));
        return Some(format!(
            "{joined} is {} code points, and each is a letter, so {shown} is {size}; to keep it whole, write {symbols}",
            joined.chars().count()
        ));
    }
    let inner = text.trim_matches(['[', ']', '(', ')', '{', '}', '"', '\'']);
    let names =
        Vec::from_iter(inner.split([',', ';', ' ', '|', '/']).filter(|name| !name.is_empty()));
    let is_plain = |name: &&str| name.chars().all(char::is_alphanumeric);
    let meant: Vec<String> = match letters[..] {
        [first, '-', last] if first < last && is_plain(&&*String::from_iter(first..=last)) => {
            (first..=last).map(String::from).collect()
        }
        // A long alphabet may well have a comma or a blank among its letters.
        _ if names.len() > 1
            && names.iter().all(|name| is_plain(name) && name.chars().count() <= 8) =>
        {
            names.into_iter().map(String::from).collect()
        }
        _ if inner.len() + 2 == text.len() && inner.len() > 1 && is_plain(&inner) => {
            inner.chars().map(String::from).collect()
        }
        _ => return None,
    };
    let symbols = setting(&format!("symbols {}", excerpt(&meant.join(","))));
    let way_out = match meant.iter().all(|name| name.chars().count() == 1) {
        true => {
            format!("{}, or {symbols}", setting(&format!("letters {}", excerpt(&meant.concat()))))
        }
        false => symbols,
    };
    Some(format!(
        "each character of {shown:?} is a letter, which makes {size}; for {}, write {way_out}",
        meant.len()
    ))
}

/// A hint about an expression, as it was typed, if a name in it promises more than the choice gives.
pub fn about_names(
    expression: &str,
    choice: &Choice,
    setting: impl Fn(&str) -> String,
) -> Option<String> {
    let names = Vec::from_iter(
        expression.split(['&', '|', '!', '(', ')']).map(|name| name.trim().to_lowercase()),
    );
    let has = |start: &str| names.iter().any(|name| name.starts_with(start));
    let size = choice.letters().size();
    let (name, way_out) = match (choice.content(), choice.weights) {
        (None, None) if has("permutation") || has("arrangement") => {
            ("permutations", format!("for each letter once, add {}", setting(&format!("content {}", excerpt(&vec!["1"; size].join(","))))))
        }
        (None, None) if has("combination") && size == 2 => {
            ("combinations", format!("for those of two 1s, say, add {}", setting("weight 2")))
        }
        (None, None) if has("combination") => {
            ("combinations", "the pattern sorted gives combinations with repetition, and 'sorted & max-run:1' those without".to_owned())
        }
        _ => return None,
    };
    Some(format!("{name} is another name for all, which has every word of the length; {way_out}"))
}
