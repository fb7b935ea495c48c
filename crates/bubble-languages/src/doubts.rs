//! What people type that is valid, but is seldom what they mean.
//!
//! Each function gets `setting`, which writes a name and any value, such as `content 1,1`, as the reader
//! would give it.

use bubble_core::wording::{excerpt, plural};
use unicode_segmentation::UnicodeSegmentation;

use crate::Choice;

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
