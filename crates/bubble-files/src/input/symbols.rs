//! Letters that are written as words or numbers.

use super::characters::is_blank;

/// Whether a symbol can end before this character. A point may begin the `.0` of a number.
fn ends_symbol(character: char) -> bool {
    is_blank(character) || ",;)]}\"'”’“#.".contains(character)
}

/// The letter of the longest symbol with which `text` begins, and its number of characters. Case matters
/// if it tells any two apart.
pub(super) fn symbol_at(symbols: &[String], text: &str) -> Option<(u8, usize)> {
    let begins = |(_, symbol): &(u8, &String)| {
        text.split_at_checked(symbol.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(symbol) && rest.chars().next().is_none_or(ends_symbol)
        })
    };
    let candidates = (0..=u8::MAX).zip(symbols).filter(begins);
    let case_matters = || {
        (1..symbols.len()).any(|later| {
            symbols[..later].iter().any(|own| own.eq_ignore_ascii_case(&symbols[later]))
        })
    };
    let (letter, symbol) =
        candidates.max_by_key(|(_, symbol)| (symbol.len(), text.starts_with(*symbol)))?;
    (text.starts_with(symbol) || !case_matters()).then(|| (letter, symbol.chars().count()))
}

/// What stands at the start of `text` in place of a symbol.
pub(super) fn token_at(text: &str) -> &str {
    let first = text.chars().next().map_or(0, char::len_utf8);
    &text[..text[first..]
        .find(|own| own != '.' && ends_symbol(own))
        .map_or(text.len(), |end| first + end)]
}
