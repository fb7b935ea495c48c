//! Cells, and what stands around them in a spreadsheet's rows and in the lists that Python, NumPy,
//! Sage, R, MATLAB and Mathematica print.
#![allow(clippy::doc_markdown, reason = "NumPy is a name, not code")]

use bubble_multiset::Alphabet;

use super::Input;
use super::accents::Accents;
use super::characters::{Place, is_blank};
use super::symbols::symbol_at;
use crate::error::{Error, Result};

const MAX_DEPTH: usize = 16;
/// What these functions are called on is read as a list.
const LIST_CALLS: [&str; 9] =
    ["array", "np.array", "numpy.array", "tensor", "matrix", "vector", "Word", "set", "c"];
/// NumPy wraps single values in these, with a number of bits.
const SCALAR_CALLS: [&str; 4] = ["np.int", "np.uint", "np.float", "np.str_"];

/// What a cell is made of. These characters are never taken for marks.
#[derive(Clone, Debug)]
pub(super) enum Content {
    Letters(Alphabet),
    /// Quotes around numbers are passed over.
    Digits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Item {
    /// Its content is next in the input. [`Lexer::end_cell`] must follow that.
    Cell,
    /// Cells follow, up to this closing quote.
    Quote(char),
    Truth(bool),
    Open,
    /// The end of a list, and whether its brackets were round.
    Close(bool),
    /// Sage's `word:`.
    Label,
    /// Only outside brackets.
    LineEnd,
    End,
    /// The last character, which has no meaning here.
    Misfit(char),
}

/// What parts two cells, from the weakest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Separator {
    #[default]
    Blank,
    Tab,
    Comma,
    Semicolon,
}

/// All that stands between an item and the one before.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gap {
    pub(super) separator: Separator,
    pub(super) tabs: usize,
    /// Its second comma or semicolon.
    empty_cell: Option<Place>,
}

#[derive(Debug)]
pub(super) struct Lexer {
    pub(super) input: Input,
    content: Content,
    /// The closing mark of each open list, and where that began.
    open: Vec<(char, Place)>,
    open_scalars: usize,
    /// Whether the line or list in hand has had an item.
    has_item: bool,
    pub(super) gap: Gap,
    /// Whether the last line ended in a comment.
    pub(super) had_comment: bool,
}

fn closing(opening: char) -> Option<char> {
    let pairs = ["()", "[]", "{}", "\"\"", "''", "“”", "‘’", "„“"];
    pairs.iter().find_map(|pair| pair.strip_prefix(opening)?.chars().next())
}

impl Gap {
    /// Adds a character at `place`, if it is a separator.
    #[inline]
    pub(super) fn widen(&mut self, character: char, place: Place) -> bool {
        let separator = match character {
            ',' => Separator::Comma,
            ';' => Separator::Semicolon,
            '\t' => Separator::Tab,
            _ if is_blank(character) => Separator::Blank,
            _ => return false,
        };
        if separator.min(self.separator) >= Separator::Comma {
            self.empty_cell.get_or_insert(place);
        }
        self.tabs += usize::from(character == '\t');
        self.separator = self.separator.max(separator);
        true
    }

    /// Refuses a gap between two values that leaves out a third.
    #[inline]
    pub(super) fn check(&self, input: &Input) -> Result<()> {
        self.empty_cell.map_or(Ok(()), |place| Err(empty_cell(input, place)))
    }
}

pub(super) fn empty_cell(input: &Input, place: Place) -> Error {
    input.error_at(place, "a cell is empty here, so a value may be lost; fill it, or remove it")
}

impl Lexer {
    pub(super) fn new(input: Input, content: Content) -> Self {
        let (open, open_scalars, has_item, gap, had_comment) = Default::default();
        let mut lexer = Self {
            input,
            content: Content::Digits,
            open,
            open_scalars,
            has_item,
            gap,
            had_comment,
        };
        lexer.set_content(content);
        lexer
    }

    pub(super) fn set_content(&mut self, content: Content) {
        if let Content::Letters(letters) = &content {
            self.input.set_accents(Accents::of(letters));
        }
        self.content = content;
    }

    /// How many lists are open.
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    #[inline]
    fn is_content(&self, character: char) -> bool {
        match &self.content {
            Content::Letters(letters) if letters.symbols().is_some() => false,
            Content::Letters(letters) if character.is_ascii_punctuation() || character <= ' ' => {
                letters.characters().contains(&character)
            }
            Content::Letters(letters) => letters.read(character).is_some(),
            Content::Digits => character.is_ascii_digit() || character == '+',
        }
    }

    pub(super) fn next(&mut self) -> Result<Item> {
        self.gap = Gap::default();
        let item = loop {
            if let Some(item) = self.step()? {
                break item;
            }
        };
        let is_value =
            !matches!(item, Item::Close(_) | Item::LineEnd | Item::End | Item::Misfit(_));
        if is_value && self.has_item {
            self.gap.check(&self.input)?;
        }
        self.has_item = !matches!(item, Item::Open | Item::Label | Item::LineEnd);
        Ok(item)
    }

    /// Reads one mark or name, which may be no item.
    #[inline]
    fn step(&mut self) -> Result<Option<Item>> {
        if let Content::Letters(letters) = &self.content
            && let Some(symbols) = letters.symbols()
            && symbol_at(symbols, self.input.ahead()?).is_some()
        {
            return Ok(Some(Item::Cell));
        }
        match self.input.ahead()?.chars().next() {
            Some(first) if first.is_ascii_alphabetic() => match self.name()? {
                Some(named) => return Ok(named),
                None if self.is_content(first) => return Ok(Some(Item::Cell)),
                None => {}
            },
            Some(first) if self.is_content(first) => return Ok(Some(Item::Cell)),
            _ => {}
        }
        let Some(character) = self.input.next()? else {
            let Some(&(closing, place)) = self.open.last() else { return Ok(Some(Item::End)) };
            let cause = format!("this list lacks its closing {closing}; is the input cut off?");
            return Err(self.input.error_at(place, cause));
        };
        let has_comments = self.input.has_comments();
        let ends_line = match character {
            '\n' => self.input.is_file,
            '#' if has_comments => self.input.skip_comment().map(|()| true)?,
            '/' if has_comments && self.input.ahead()?.starts_with('/') => {
                self.input.skip_line().map(|()| true)?
            }
            _ => false,
        };
        if ends_line {
            self.had_comment = character != '\n';
            return Ok(self.open.is_empty().then_some(Item::LineEnd));
        }
        if self.gap.widen(character, self.input.place()) { Ok(None) } else { self.mark(character) }
    }

    fn mark(&mut self, character: char) -> Result<Option<Item>> {
        if character == ')' && self.open_scalars > 0 {
            self.open_scalars -= 1;
            return Ok(None);
        }
        if self.open.pop_if(|(closing, _)| *closing == character).is_some() {
            return Ok(Some(Item::Close(character == ')')));
        }
        let next = self.input.ahead()?.chars().next();
        let holds_list = next.is_some_and(|next| "([{".contains(next) && !self.is_content(next));
        Ok(match (closing(character), &self.content) {
            (Some(closing), _) if "([{".contains(character) || holds_list => {
                Some(self.open(closing)?)
            }
            (Some(closing), Content::Letters(_)) => Some(Item::Quote(closing)),
            (_, Content::Digits) if "\"'“”‘’„".contains(character) => None,
            // A spreadsheet keeps the leading 0s of `="0110"`.
            _ if character == '=' && next == Some('"') => None,
            _ => Some(Item::Misfit(character)),
        })
    }

    fn open(&mut self, closing: char) -> Result<Item> {
        if self.open.len() == MAX_DEPTH {
            return Err(self.input.error(format_args!("lists nest past the limit of {MAX_DEPTH}")));
        }
        self.open.push((closing, self.input.place()));
        Ok(Item::Open)
    }

    /// Reads a name that programs print around their values, if one is next.
    fn name(&mut self) -> Result<Option<Option<Item>>> {
        let takes_calls = !self.is_content('(');
        // A larger alphabet may spell `true`.
        let takes_truths = !matches!(&self.content, Content::Letters(letters) if letters.size() > 2 || letters.symbols().is_some());
        let ahead = self.input.ahead()?;
        let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"._".contains(byte);
        let (name, rest) = ahead.split_at(ahead.bytes().take(16).take_while(is_part).count());
        let (len, truth) = (name.len(), name.trim_start_matches("np.").trim_end_matches('_'));
        let is_scalar =
            SCALAR_CALLS.contains(&name.trim_end_matches(|last: char| last.is_ascii_digit()));
        let (len, item) = match (name, rest.as_bytes()) {
            _ if takes_truths && truth.eq_ignore_ascii_case("true") => {
                (len, Some(Item::Truth(true)))
            }
            _ if takes_truths && truth.eq_ignore_ascii_case("false") => {
                (len, Some(Item::Truth(false)))
            }
            ("word", [b':', ..]) => (len + 1, Some(Item::Label)),
            (_, [b'(', ..]) if LIST_CALLS.contains(&name) && takes_calls => {
                self.input.pass(len + 1);
                return self.open(')').map(|item| Some(Some(item)));
            }
            (_, [b'(', ..]) if is_scalar => {
                self.open_scalars += 1;
                (len + 1, None)
            }
            ("dtype", [b'=', rest @ ..]) => {
                let value = rest
                    .iter()
                    .take(32)
                    .take_while(|&&byte| byte != b')' && byte.is_ascii_graphic());
                (len + 1 + value.count(), None)
            }
            ("sep", [b'=', b',' | b';' | b'\t', ..]) => (len + 2, None),
            ("Out", [b'[', rest @ ..]) => {
                let digits = rest.iter().take(9).take_while(|byte| byte.is_ascii_digit()).count();
                let [b']', b':' | b'=', ..] = rest[digits..] else { return Ok(None) };
                (len + digits + 3, None)
            }
            _ => return Ok(None),
        };
        self.input.pass(len);
        Ok(Some(item))
    }

    /// Passes what a number may have after its digits that leaves it whole, such as `.0`.
    pub(super) fn end_cell(&mut self) -> Result<()> {
        let Some(first @ ('.' | 'e' | 'E')) = self.input.ahead()?.chars().next() else {
            return Ok(());
        };
        if self.is_content(first) {
            return Ok(());
        }
        let ahead = self.input.ahead()?;
        let rest =
            ahead.strip_prefix('.').map_or(ahead, |decimals| decimals.trim_start_matches('0'));
        let exponent = rest.strip_prefix(['e', 'E']).and_then(|rest| rest.strip_prefix("+0"));
        let rest = exponent.map_or(rest, |digits| digits.trim_start_matches('0'));
        let len = ahead.len() - rest.len();
        if len < 32 && !rest.starts_with(|next: char| next.is_alphanumeric() || next == '.') {
            self.input.pass(len);
        }
        Ok(())
    }
}
