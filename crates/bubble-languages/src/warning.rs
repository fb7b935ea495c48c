//! A doubt about a request, which is made once for all front ends.

use std::fmt;

/// These enclose a setting in a warning's text. No letter or symbol can hold a control character.
const SETTING_MARK: char = '\u{1}';

/// Says what was understood, and what to write for another meaning that is likely.
///
/// It prints with its settings as a Rust program writes them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    kind: WarningKind,
    text: String,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// The letters look like a list or a range, and each character is taken for one.
    Letters,
    /// The brackets are in the order in which words begin with a closing one.
    Brackets,
    /// A name promises more than it gives, as `permutations` does with no content.
    Name,
    /// A parameter looks like a word, and is read as a number.
    Parameter,
    /// A pattern speaks of places in the alphabet, and the symbols are other numbers.
    Places,
    /// The words are binary, though a regular expression names other letters.
    Binary,
    /// A range in a class has characters that are no letters.
    CutRange,
    /// A pattern has a form that means something else in other tools, as `a-z` or `?+` does.
    Syntax,
    /// `circular` tests each rotation, which cuts the runs or substrings that were meant to go round.
    Rotations,
    /// A rank is among the words of one length, though the language has several.
    Lengths,
    /// No word of `balanced` or `balanced-changes` has the length.
    Unbalanced,
    /// In `up-to:… & A`, the group does not preserve A, so it matters which word stands for a class.
    Symmetry,
}

impl Warning {
    /// `text` gets a function that writes a setting: a name and any value, such as `content 1,1`.
    pub fn new(kind: WarningKind, text: impl FnOnce(fn(&str) -> String) -> String) -> Self {
        Self { kind, text: text(marked) }
    }

    /// The same, if `text` finds anything to say.
    pub(crate) fn if_any(
        kind: WarningKind,
        text: impl FnOnce(fn(&str) -> String) -> Option<String>,
    ) -> Option<Self> {
        Some(Self { kind, text: text(marked)? })
    }

    /// What it is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Its text, in which `setting` writes each setting as the reader would give it: as a flag, a keyword or a field.
    pub fn worded(&self, setting: impl Fn(&str) -> String) -> String {
        let part = |(index, part): (usize, &str)| {
            if index % 2 == 1 { setting(part) } else { part.to_owned() }
        };
        self.text.split(SETTING_MARK).enumerate().map(part).collect()
    }
}

fn marked(setting: &str) -> String {
    format!("{SETTING_MARK}{setting}{SETTING_MARK}")
}

/// A setting and any value, such as `content 1,1`, as a call on a request of `bubble-words`.
#[doc(hidden)]
pub fn as_method(setting: &str) -> String {
    match setting.split_once(' ') {
        Some(("content", counts)) => format!(".content([{counts}])"),
        Some(("symbols", names)) => format!(".symbols({:?})", Vec::from_iter(names.split(','))),
        Some(("length", range)) if range.contains("..") => {
            format!(".lengths({})", range.replace("..", "..="))
        }
        Some((name @ ("length" | "weight" | "alphabet"), number)) => format!(".{name}({number})"),
        Some((name, text)) => format!(".{name}({text:?})"),
        None => format!(".{setting}()"),
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(as_method))
    }
}
