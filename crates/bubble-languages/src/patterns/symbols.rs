//! Symbols by name, as in `<red>`.

use std::ops::Range;
use std::sync::Arc;

use bubble_multiset::Alphabet;

use crate::warning::{Warning, WarningKind};

/// The letter that is called `name` between angle brackets. Those are letters themselves if `<` is one.
pub(super) fn letter_named(name: &str, letters: &Alphabet) -> Option<u8> {
    if letters.characters().contains(&'<') {
        return None;
    }
    let Some(names) = letters.names() else {
        return letters.read(name.parse().ok()?);
    };
    // A pattern's blanks are dropped, and a Python object may have some in its name.
    let dense = |name: &str| String::from_iter(name.split_whitespace());
    let only = |is_it: &dyn Fn(&String) -> bool| {
        let mut found = (0..=u8::MAX).zip(names).filter(|(_, own)| is_it(own));
        found.next().filter(|_| found.next().is_none()).map(|(letter, _)| letter)
    };
    only(&|own| own == name).or_else(|| only(&|own| dense(own) == dense(name)))
}

/// `text` in which each `<name>` within the regular expression at `body` is the character that `symbol` gives,
/// and the new place of the expression. `None` if nothing is replaced.
pub(super) fn with_symbols_replaced(
    text: &str,
    body: Range<usize>,
    symbol: impl Fn(&str) -> Option<char>,
) -> Option<(Arc<str>, Range<usize>)> {
    let (mut replaced, mut rest) = (text[..body.start].to_owned(), &text[body.clone()]);
    let mut has_changed = false;
    while let Some(first) = rest.chars().next() {
        // These brackets hold the name of a group.
        let names_group = replaced.ends_with("(?") || replaced.ends_with("(?P");
        let name = rest
            .strip_prefix('<')
            .and_then(|after| Some(after.split_once('>')?.0))
            .filter(|_| !names_group);
        let taken = match name
            .and_then(|name| Some((name, symbol(&name.replace('\\', "")).or(symbol(name))?)))
        {
            Some((name, character)) => {
                replaced += &format!(r"\x{{{:x}}}", u32::from(character));
                has_changed = true;
                name.len() + 2
            }
            None => {
                let kept =
                    rest.chars().take(if first == '\\' { 2 } else { 1 }).map(char::len_utf8).sum();
                replaced += &rest[..kept];
                kept
            }
        };
        rest = &rest[taken..];
    }
    let end = replaced.len();
    has_changed.then(|| ((replaced + &text[body.end..]).into(), body.start..end))
}

/// A warning if `typed`, which a pattern reads as places in the alphabet, is also a symbol at another place.
pub(super) fn about_places(typed: &str, letters: &Alphabet) -> Option<Warning> {
    let standard = Alphabet::standard(letters.size()).ok()?;
    let names = letters.names().filter(|_| standard.characters() == letters.characters())?;
    names.iter().find(|name| *name == typed)?;
    let name = |character| names.get(usize::from(letters.read(character)?)).map(String::as_str);
    let meant = typed.chars().map(name).collect::<Option<Vec<_>>>()?.join(" ");
    (meant != typed).then(|| {
        Warning::new(WarningKind::Places, |_| {
            format!("a pattern's letters are places in the alphabet, from 0, so {typed} stands for {meant}; for the symbol {typed}, write <{typed}>")
        })
    })
}
