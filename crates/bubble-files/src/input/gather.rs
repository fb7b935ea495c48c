//! Deciding which cells make one word.
//!
//! | Cells | On a line, in quotes or after a label | In a list |
//! |---|---|---|
//! | Single letters | One word | One word, or rows if a stronger separator parts them |
//! | Longer ones | One word and a warning, unless the length or `split` says otherwise | A word each |

use std::collections::VecDeque;

use bubble_core::MAX_LENGTH;
use bubble_multiset::Alphabet;

use super::Input;
use super::characters::Place;
use super::lexer::{Content, Gap, Item, Lexer, Separator, empty_cell};
use super::symbols::symbol_at;
use crate::error::{Error, Result};

/// A byte for each letter.
type Word = Vec<u8>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub(super) length: Option<usize>,
    pub(super) longest: usize,
    pub(super) split: bool,
    /// Whether the words will be joined, so that a line's groups can be told apart in silence.
    pub(super) is_text: bool,
}

/// The cells that may be one word.
#[derive(Debug, Default)]
struct Row {
    word: Word,
    start: Place,
    cells: usize,
    /// The gap after the first cell.
    gap: Option<Gap>,
    is_uneven: bool,
    /// Whether it is a whole string, or follows a label.
    is_quoted: bool,
    is_labelled: bool,
    follows_comma: bool,
    /// What stands before it on its line, if it is the first there.
    indent: Separator,
}

/// What the line or list in hand has had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Seen {
    Nothing,
    Cells,
    Lists,
}

#[derive(Debug)]
pub(super) struct Gatherer {
    pub(super) lexer: Lexer,
    pub(super) letters: Alphabet,
    /// The letter of each byte that is one.
    codes: Box<[Option<u8>; 256]>,
    pub(super) rules: Rules,
    row: Row,
    seen: Seen,
    /// Words with their lines, and how many have been found.
    ready: VecDeque<(Word, u64)>,
    found: u64,
    warned: Vec<&'static str>,
    /// The letters of the first row that ended in a separator, and of the last that did not.
    open_row: Option<(usize, Place)>,
    full_row: usize,
    /// Whether a word stood in quotes or in a list.
    pub(super) has_marks: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self { length: None, longest: MAX_LENGTH, split: false, is_text: false }
    }
}

impl Rules {
    /// Refuses a word that has `len` letters so far, or in all if it `is_whole`.
    #[inline]
    pub(super) fn check(&self, input: &Input, len: usize, is_whole: bool) -> Result<()> {
        match self.length {
            Some(length) if len > length || is_whole && len < length => {
                let found = if len > length { "more".to_owned() } else { len.to_string() };
                Err(input.error(format_args!(
                    "the word has {found} letters, but this listing's words have {length}; \
                     write one word a line"
                )))
            }
            None if len > self.longest => {
                Err(input.error(format_args!("this is past the limit of {} letters", self.longest)))
            }
            _ => Ok(()),
        }
    }
}

fn codes(letters: &Alphabet) -> Box<[Option<u8>; 256]> {
    Box::new(std::array::from_fn(|byte| {
        letters.read(char::from(byte as u8)).filter(|_| byte < 128)
    }))
}

impl Gatherer {
    pub(super) fn new(input: Input, letters: Alphabet, rules: Rules) -> Self {
        let (row, ready, found, warned, open_row, full_row, has_marks) = Default::default();
        let lexer = Lexer::new(input, Content::Letters(letters.clone()));
        Self {
            lexer,
            codes: codes(&letters),
            letters,
            rules,
            row,
            seen: Seen::Nothing,
            ready,
            found,
            warned,
            open_row,
            full_row,
            has_marks,
        }
    }

    pub(super) fn set_letters(&mut self, letters: Alphabet) {
        (self.codes, self.letters) = (codes(&letters), letters.clone());
        self.lexer.set_content(Content::Letters(letters));
    }

    /// The next word, with its line.
    pub(super) fn next(&mut self) -> Result<Option<(Word, u64)>> {
        while self.ready.is_empty() {
            let (item, place) = (self.lexer.next()?, self.lexer.input.next_place());
            match item {
                Item::Cell => {
                    let mut cell = Word::default();
                    self.read_cell(&mut cell)?;
                    self.add(cell, place, false)?;
                }
                Item::Quote(closing) => {
                    let cell = self.read_quoted(closing)?;
                    // A spreadsheet may quote each letter, or a cell that it has nothing for.
                    match cell.len() {
                        0 if self.lexer.depth() == 0 => self.pass_empty_quotes(place)?,
                        len => self.add(cell, place, len != 1)?,
                    }
                }
                Item::Truth(truth) => {
                    let read = |names: [char; 2]| self.letters.read(names[usize::from(truth)]);
                    let letter = read(['F', 'T']).or(read(['0', '1'])).unwrap_or(truth.into());
                    self.add(vec![letter], place, false)?;
                }
                Item::Label => {
                    self.flush()?;
                    self.note(Seen::Cells)?;
                    self.row = Row { start: place, is_labelled: true, ..Row::default() };
                }
                Item::Open => {
                    self.note(Seen::Lists)?;
                    (self.seen, self.has_marks) = (Seen::Nothing, true);
                }
                Item::Close(is_round) => {
                    // `[]` alone is a list of no words.
                    self.end_row(is_round || self.lexer.depth() > 0)?;
                    self.seen = Seen::Lists;
                }
                Item::LineEnd => {
                    self.check_row_ends(self.lexer.gap.separator)?;
                    self.compare_rows();
                    self.end_row(self.rules.length == Some(0))?;
                }
                Item::End => {
                    self.check_row_ends(self.lexer.gap.separator)?;
                    self.flush()?;
                    // A typed word may be empty.
                    if self.found == 0 && !self.lexer.input.is_file {
                        self.emit(Word::default(), 1)?;
                    }
                    break;
                }
                Item::Misfit(character) => return Err(self.misfit(character)),
            }
        }
        Ok(self.ready.pop_front())
    }

    fn pass_empty_quotes(&mut self, place: Place) -> Result<()> {
        let ahead = self.lexer.input.ahead()?.lines().next().unwrap_or_default();
        let is_last = ahead.trim_start_matches([',', ';', '\t', ' ', '"']).is_empty();
        if self.row.cells == 0 || is_last {
            self.check_row_ends(self.lexer.gap.separator)
        } else {
            Err(empty_cell(&self.lexer.input, place))
        }
    }

    fn note(&mut self, seen: Seen) -> Result<()> {
        if ![Seen::Nothing, seen].contains(&std::mem::replace(&mut self.seen, seen)) {
            let cause = "letters and lists stand side by side here; give only the words";
            return Err(self.lexer.input.error(cause));
        }
        Ok(())
    }

    /// Appends a run of letters, or one symbol.
    #[inline]
    fn read_cell(&mut self, word: &mut Word) -> Result<()> {
        let (input, start) = (&mut self.lexer.input, word.len());
        if let Some(symbols) = self.letters.symbols() {
            let Some((letter, characters)) = symbol_at(symbols, input.ahead()?) else {
                return Ok(());
            };
            (0..characters).try_for_each(|_| input.next().map(drop))?;
            word.push(letter);
            self.rules.check(input, word.len(), false)?;
            return self.lexer.end_cell();
        }
        loop {
            // One letter too many is read, so that the error stands there.
            let room =
                (self.rules.length.unwrap_or(self.rules.longest) - word.len()).saturating_add(1);
            let (ahead, code) = (input.ahead()?, |byte: u8| self.codes[usize::from(byte)]);
            let count = ahead.bytes().take(room).take_while(|&byte| code(byte).is_some()).count();
            word.extend(ahead.as_bytes()[..count].iter().map(|&byte| code(byte).unwrap_or(0)));
            let next = ahead[count..].chars().next();
            let other = next
                .filter(|next| !next.is_ascii() && count < room)
                .and_then(|next| self.letters.read(next));
            input.pass(count);
            if let Some(letter) = other {
                word.push(letter);
                input.next()?;
            }
            self.rules.check(input, word.len(), false)?;
            if other.is_none() && (next.is_some() || count == 0) {
                // As a number, a longer word would have lost its leading 0s.
                return if word.len() == start + 1 { self.lexer.end_cell() } else { Ok(()) };
            }
        }
    }

    fn read_quoted(&mut self, closing: char) -> Result<Word> {
        let (mut word, start) = (Word::default(), self.lexer.input.place());
        let (mut cells, mut gap) = (0, Gap::default());
        loop {
            let before = word.len();
            self.read_cell(&mut word)?;
            if word.len() > before {
                std::mem::take(&mut gap).check(&self.lexer.input)?;
                cells += 1;
            }
            let is_alone = self.lexer.depth() == 0;
            let input = &mut self.lexer.input;
            // A spreadsheet marks a cell as text with one leading quote.
            if closing == '\''
                && is_alone
                && input.ahead()?.chars().next().is_none_or(|next| next < ' ')
            {
                break;
            }
            match input.next()? {
                Some(character) if character == closing => break,
                Some('\n') | None => {
                    return Err(
                        input.error_at(start, format!("this quote lacks its closing {closing}"))
                    );
                }
                Some(character) if gap.widen(character, input.place()) => {}
                Some(character) => return Err(self.misfit(character)),
            }
        }
        if 1 < cells && cells < word.len() && self.rules.length.is_none() && !self.rules.is_text {
            self.warn_joined(start, word.len(), "if they are several words, quote each");
        }
        self.has_marks |= word.len() > 1;
        Ok(word)
    }

    #[inline]
    fn add(&mut self, cell: Word, start: Place, is_quoted: bool) -> Result<()> {
        self.note(Seen::Cells)?;
        let (gap, depth) = (self.lexer.gap, self.lexer.depth());
        if let [tens @ 1..10, units @ ..10] = cell[..]
            && (depth > 0 || gap.separator > Separator::Blank)
            && !is_quoted
            && self.rules.length != Some(2)
            && usize::from(10 * tens + units) < self.letters.size()
            && self.letters.characters().starts_with(&['0', '1'])
        {
            self.warn(
                start,
                "number",
                "this is read as two letters; if it is one, write a for 10, b for 11, and so on",
            );
        }
        let Row { ref word, cells, is_labelled, .. } = self.row;
        let are_letters = word.len() == cells && cell.len() == 1;
        let is_stronger = self.row.gap.is_some_and(|first| gap.separator > first.separator);
        let is_listed = (depth > 0 || self.rules.is_text) && !is_labelled;
        let is_full = self.rules.length == Some(word.len()) && (cells == 1 || is_stronger);
        let is_split = self.rules.split && depth <= 1 && !is_labelled;
        if cells > 1 && word.len() == cells && cell.len() != 1 && depth > 0 && !is_labelled {
            let Row { word, start, .. } = std::mem::take(&mut self.row);
            word.into_iter().try_for_each(|letter| self.emit(vec![letter], start.0))?;
        } else if cells > 0
            && (is_quoted
                || self.row.is_quoted
                || is_full
                || is_split
                || is_listed && (!are_letters || is_stronger))
        {
            self.flush()?;
        }
        if self.row.cells == 0 {
            let follows_comma = cells == 0 && depth == 0 && gap.separator >= Separator::Comma;
            let is_labelled = self.row.is_labelled;
            let indent = if cells == 0 && depth == 0 { gap.separator } else { Separator::Blank };
            self.row = Row {
                word: cell,
                start,
                cells: 1,
                is_quoted,
                is_labelled,
                follows_comma,
                indent,
                ..Row::default()
            };
            return Ok(());
        }
        let first = *self.row.gap.get_or_insert(gap);
        if are_letters && gap.separator == Separator::Tab && first.separator == Separator::Tab {
            if gap.tabs != first.tabs {
                return Err(empty_cell(&self.lexer.input, start));
            }
            if gap.tabs > 1 {
                self.warn(
                    start,
                    "tabs",
                    "two tabs are read as one; if a cell is empty here, fill it",
                );
            }
        }
        if are_letters && std::mem::take(&mut self.row.follows_comma) {
            let doubt = "the row begins with an empty cell, which is passed over; fill it if a letter is lost";
            self.warn((start.0, 1), "leading", doubt);
        }
        self.row.is_uneven |= !are_letters || gap.separator != first.separator;
        self.row.word.extend(cell);
        self.row.cells += 1;
        self.rules.check(&self.lexer.input, self.row.word.len(), false)
    }

    /// Refuses a row of symbols whose first or last cell is empty. With no length to hold it to, it would pass
    /// for a shorter word. `last` is what follows its last symbol.
    fn check_row_ends(&self, last: Separator) -> Result<()> {
        let Row { cells, gap, indent, start, is_quoted, .. } = self.row;
        let is_open =
            self.rules.length.is_none() && !self.rules.split && self.letters.symbols().is_some();
        if !is_open || cells == 0 || is_quoted {
            return Ok(());
        }
        let parts_cells = |separator| match gap {
            Some(gap) => separator == gap.separator && separator > Separator::Blank,
            None => separator >= Separator::Comma,
        };
        let input = &self.lexer.input;
        match (parts_cells(indent), parts_cells(last)) {
            (true, _) => Err(empty_cell(input, (start.0, 1))),
            (_, true) => Err(empty_cell(input, input.place())),
            _ => Ok(()),
        }
    }

    /// A row that ends in a separator, beside a longer one that does not, may have lost a letter.
    #[inline]
    fn compare_rows(&mut self) {
        let Row { ref word, cells, gap: Some(Gap { separator, .. }), .. } = self.row else {
            return;
        };
        if cells != word.len() || separator == Separator::Blank {
            return;
        }
        match self.lexer.gap.separator == separator {
            true if self.open_row.is_none() => {
                self.open_row = Some((cells, self.lexer.input.place()));
            }
            true => {}
            false => self.full_row = cells,
        }
        if let Some((_, place)) = self.open_row.filter(|&(cells, _)| cells < self.full_row) {
            let doubt =
                "the row ends in an empty cell, which is passed over; fill it if a letter is lost";
            self.warn(place, "trailing", doubt);
        }
    }

    fn end_row(&mut self, may_be_empty: bool) -> Result<()> {
        if std::mem::replace(&mut self.seen, Seen::Nothing) == Seen::Nothing && may_be_empty {
            return self.emit(Word::default(), self.lexer.input.line());
        }
        self.flush()
    }

    #[inline]
    fn flush(&mut self) -> Result<()> {
        let Row { word, start, cells, is_uneven, is_labelled, .. } = std::mem::take(&mut self.row);
        if is_uneven && self.rules.length.is_none() && !self.rules.is_text {
            let way_out = match self.lexer.input.is_file {
                true => "if they are several words, add `split`",
                false => "if they are several words, give each on its own, or add `split`",
            };
            self.warn_joined(start, word.len(), way_out);
        }
        if cells > 0 || is_labelled { self.emit(word, start.0) } else { Ok(()) }
    }

    #[inline]
    fn emit(&mut self, word: Word, line: u64) -> Result<()> {
        self.rules.check(&self.lexer.input, word.len(), true)?;
        self.ready.push_back((word, line));
        self.found += 1;
        Ok(())
    }

    fn is_new_doubt(&mut self, kind: &'static str) -> bool {
        let is_new = !self.warned.contains(&kind);
        self.warned.extend(is_new.then_some(kind));
        is_new
    }

    fn warn(&mut self, place: Place, kind: &'static str, doubt: &str) {
        if self.is_new_doubt(kind) {
            let message = self.lexer.input.error_at(place, doubt);
            self.lexer.input.warn(message);
        }
    }

    fn warn_joined(&mut self, place: Place, len: usize, way_out: &'static str) {
        if self.is_new_doubt("joined") {
            let doubt = format!("groups of letters are read as one word of {len} letters");
            let message = self.lexer.input.error_at(place, doubt).advise(way_out);
            self.lexer.input.warn(message);
        }
    }

    fn misfit(&mut self, character: char) -> Error {
        let is_first = self.found == 0 && self.row.cells == 0;
        self.lexer.input.foreign_letter(character, &self.letters, is_first)
    }
}
