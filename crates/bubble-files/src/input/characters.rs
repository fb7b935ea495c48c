//! Characters with their line and column, from any encoding and with any line ends.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use bubble_core::Progress;
use bubble_core::wording::excerpt;

use super::Notice;
use super::accents::Accents;
use super::decoding::Decoding;
use super::other_formats::{Foreign, foreign};
use super::source::Source;
use crate::error::{Error, Result};

const CHUNK_BYTES: u64 = 1 << 16;
/// How many bytes [`Input::ahead`] shows at least: more than a symbol takes.
const LOOK_AHEAD: usize = 256;
/// The longest line that is kept whole. Words and texts are read letter by letter instead.
const MAX_LINE_BYTES: usize = 4 << 20;

/// What a spreadsheet saves after a `#` for a cell that failed.
const CELL_ERRORS: [&str; 7] = ["N/A", "DIV/0!", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

/// A file or a stream to read, with its name for messages.
///
/// It may be gzip, and UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. An error names
/// its line and column.
pub struct Input {
    name: String,
    /// An argument has no lines, and no comments.
    pub(super) is_file: bool,
    /// `None` once it has ended.
    source: Option<Source>,
    size: Option<u64>,
    pub(crate) is_packed: bool,
    decoding: Option<Decoding>,
    pub(super) accents: Option<Accents>,
    /// What its start shows it to be, if that is no text.
    pub(super) foreign: Option<Foreign>,
    chunk: String,
    read: usize,
    is_after_line: bool,
    /// Whether the last line end was not in the file.
    pub(super) has_added_line_end: bool,
    /// That of the last character.
    place: Place,
    listener: Box<dyn FnMut(&Notice) + Send>,
    column: Option<Column>,
}

/// Where the lines came from, if they are the cells of a table.
struct Column {
    /// Its name in messages.
    label: String,
    /// The table's line for each cell, rising.
    lines: Vec<u64>,
}

/// A line and a column, from 1.
pub(super) type Place = (u64, u64);

/// A line without its comment.
pub(crate) struct Line {
    pub(crate) number: u64,
    pub(crate) text: String,
}

/// A byte-order mark can stand inside a file that was joined from several. The other invisible
/// characters come with text from web pages.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

impl Input {
    /// Opens a file, or standard input for `-`.
    ///
    /// # Errors
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        if path == Path::new("-") {
            return Ok(Self::new("standard input", io::stdin()));
        }
        let file = File::open(path).map_err(|error| cannot_read(&name, &error))?;
        let size = file.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
        Ok(Self { size, ..Self::new(name, file) })
    }

    /// Reads from any `source`.
    pub fn new(name: impl Into<String>, source: impl Read + Send + 'static) -> Self {
        Self {
            name: name.into(),
            is_file: true,
            source: Some(Source::new(source)),
            size: None,
            is_packed: false,
            decoding: None,
            accents: None,
            foreign: None,
            chunk: String::new(),
            read: 0,
            is_after_line: true,
            has_added_line_end: false,
            place: (0, 0),
            listener: Box::new(|_| {}),
            column: None,
        }
    }

    /// The input that has these `cells` as its lines, which stood in these `lines` of this one.
    pub(super) fn of_cells(self, cells: String, lines: Vec<u64>, label: String) -> Self {
        Self {
            source: None,
            chunk: cells,
            read: 0,
            is_after_line: true,
            place: (0, 0),
            column: Some(Column { label, lines }),
            ..self
        }
    }

    /// The same input, whose notices pass through `reword`.
    pub(super) fn reworded(self, reword: fn(Error) -> Error) -> Self {
        let mut listener = self.listener;
        let listener = Box::new(move |notice: &Notice| {
            listener(&Notice { message: reword(notice.message.clone()), ..*notice });
        });
        Self { listener, ..self }
    }

    /// Whether `#` and `//` begin comments. In an argument or in a table's cell they do not.
    pub(super) fn has_comments(&self) -> bool {
        self.is_file && self.column.is_none()
    }

    /// One word or text that was typed. It has no comments, and its errors name no line.
    pub fn typed(text: &str) -> Self {
        let name = format!("the word {:?}", excerpt(text));
        Self { is_file: false, ..Self::new(name, Cursor::new(text.to_owned())) }
    }

    /// Tells `listener` where the input has two sensible readings, once for each kind of doubt.
    ///
    /// ```
    /// use bubble_files::{Input, WordReader};
    ///
    /// let (tell, told) = std::sync::mpsc::channel();
    /// let input = Input::new("row", "1010 1100".as_bytes());
    /// let input = input.on_notice(move |notice| _ = tell.send(notice.to_string()));
    /// assert_eq!(WordReader::new(input).count(), 1);
    /// assert!(told.recv().unwrap().contains("`split`"));
    /// ```
    #[must_use]
    pub fn on_notice(self, listener: impl FnMut(&Notice) + Send + 'static) -> Self {
        Self { listener: Box::new(listener), ..self }
    }

    /// Begins a stage of `progress`, and reports the bytes read there.
    #[must_use]
    pub fn progress(mut self, progress: &Progress, label: &str) -> Self {
        progress.begin(label, self.size);
        self.source.iter_mut().for_each(|source| source.report_to(progress));
        self
    }

    /// Its name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole lines of its first 64 KiB, which are still to be read afterwards.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn first_lines(&mut self) -> Result<&str> {
        self.ahead()?;
        let text = &self.chunk[self.read..];
        let last_end = text.rfind(['\n', '\r']).filter(|_| self.source.is_some());
        Ok(last_end.map_or(text, |end| &text[..=end]))
    }

    /// Puts the text into this normal form, with any that has been looked at.
    pub(super) fn set_accents(&mut self, accents: Option<Accents>) {
        self.accents = accents;
        if let Some(accents) = &mut self.accents {
            accents.normalize(&mut self.chunk, self.read, self.source.is_none());
        }
    }

    /// Up to `limit` bytes of a file that is no text.
    pub(crate) fn bytes(&mut self, limit: u64) -> Result<Vec<u8>> {
        let bytes = self.source.as_mut().map_or(Ok(Vec::new()), |source| source.read(limit));
        self.is_packed |= self.source.as_ref().is_some_and(|source| source.is_packed == Some(true));
        bytes.map_err(|error| cannot_read(&self.name, &error))
    }

    /// The line of the last character.
    pub(crate) fn line(&self) -> u64 {
        self.place.0
    }

    pub(super) fn place(&self) -> Place {
        self.place
    }

    pub(super) fn next_place(&self) -> Place {
        let (line, column) = self.place;
        if self.is_after_line { (self.line_after(line), 1) } else { (line, column + 1) }
    }

    fn line_after(&self, line: u64) -> u64 {
        let Some(Column { lines, .. }) = &self.column else { return line + 1 };
        lines.get(lines.partition_point(|&own| own <= line)).copied().unwrap_or(line + 1)
    }

    /// An error at the last character.
    pub(super) fn error(&self, cause: impl Display) -> Error {
        self.error_at(self.place, cause)
    }

    pub(crate) fn error_at(&self, (line, column): Place, cause: impl Display) -> Error {
        Error::new(match &self.column {
            Some(Column { label, .. }) => format!("{}, line {line}, {label}: {cause}", self.name),
            None if self.is_file => format!("{}, line {line}, column {column}: {cause}", self.name),
            None => format!("{}, character {column}: {cause}", self.name),
        })
    }

    pub(super) fn warn(&mut self, message: Error) {
        (self.listener)(&Notice { is_warning: true, message });
    }

    pub(super) fn hint(&mut self, message: Error) {
        (self.listener)(&Notice { is_warning: false, message });
    }

    /// Names a character that does not belong.
    pub(super) fn describe(&self, character: char) -> String {
        let is_stray = self.decoding.as_ref().is_some_and(Decoding::has_stray_bytes);
        match matches!(character, '\u{fffd}' | '\0') || is_stray && !character.is_ascii() {
            true => "a byte that is neither UTF-8 nor UTF-16 text".to_owned(),
            false => format!("{character:?}"),
        }
    }

    /// Some of the characters to come, as they were saved; none only at the end.
    #[inline]
    pub(super) fn ahead(&mut self) -> Result<&str> {
        if self.chunk.len() - self.read < LOOK_AHEAD {
            self.refill()?;
        }
        Ok(&self.chunk[self.read..])
    }

    /// Passes this many of the characters [`ahead`](Self::ahead), which are ASCII within a line.
    #[inline]
    pub(super) fn pass(&mut self, count: usize) {
        if count > 0 {
            let (line, column) = self.next_place();
            (self.place, self.is_after_line) = ((line, column + count as u64 - 1), false);
            self.read += count;
        }
    }

    /// The next character. Every line ends in `\n`, the last one too.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<char>> {
        let ahead = self.ahead()?;
        let (character, bytes) = match ahead.chars().next() {
            Some('\r') => ('\n', 1 + usize::from(ahead[1..].starts_with('\n'))),
            Some(end @ ('\u{85}' | '\u{2028}' | '\u{2029}')) => ('\n', end.len_utf8()),
            Some(character) => (character, character.len_utf8()),
            None if self.is_after_line => return Ok(None),
            None => ('\n', 0),
        };
        self.read += bytes;
        self.has_added_line_end = bytes == 0;
        (self.place, self.is_after_line) = (self.next_place(), character == '\n');
        Ok(Some(character))
    }

    #[inline(never)]
    fn refill(&mut self) -> Result<()> {
        if self.source.is_none() {
            return Ok(());
        }
        let (bytes, is_first) = (self.bytes(CHUNK_BYTES)?, self.decoding.is_none());
        let is_last = (bytes.len() as u64) < CHUNK_BYTES;
        self.chunk.drain(..std::mem::take(&mut self.read));
        let decoding = self.decoding.get_or_insert_with(|| Decoding::guess(&bytes));
        let start = self.chunk.len();
        decoding.decode(&bytes, is_last, &mut self.chunk);
        if let Some(accents) = &mut self.accents {
            accents.normalize(&mut self.chunk, start, is_last);
        }
        if is_first {
            self.foreign = foreign(&bytes, &self.chunk).filter(|_| self.is_file);
            self.read = if self.chunk.starts_with('\u{feff}') { 3 } else { 0 };
        }
        // DOS ends a file with Ctrl-Z.
        if self.source.take_if(|_| is_last).is_some() && self.chunk.ends_with('\u{1a}') {
            self.chunk.pop();
        }
        Ok(())
    }

    /// Drops the rest of the line, with its end.
    pub(super) fn skip_line(&mut self) -> Result<()> {
        while self.next()?.is_some_and(|character| character != '\n') {}
        Ok(())
    }

    /// Drops the rest of the line after a `#`, unless that is a lost value and no comment.
    pub(super) fn skip_comment(&mut self) -> Result<()> {
        let (place, mut start) = (self.place, String::new());
        while let Some(character) = self.next()?.filter(|&character| character != '\n') {
            start.push(character);
            if CELL_ERRORS.contains(&&*start) {
                let cause = format!(
                    "found #{start}, which a spreadsheet writes for a failed cell; mend the cell, \
                     or put a space after # if this is a comment"
                );
                return Err(self.error_at(place, cause));
            }
            if !CELL_ERRORS.iter().any(|error| error.starts_with(&start)) {
                return self.skip_line();
            }
        }
        Ok(())
    }

    /// The rest of the line, with each blank as a space, and without a comment if it can have one.
    pub(super) fn rest_of_line(&mut self, comments: bool) -> Result<Option<String>> {
        let mut text = String::new();
        loop {
            match self.next()? {
                None => return Ok(None),
                Some('\n') => return Ok(Some(text)),
                Some('#') if comments => return self.skip_comment().map(|()| Some(text)),
                Some(_) if text.len() >= MAX_LINE_BYTES => {
                    return Err(
                        self.error("the line is past the limit of 4 MiB; is this the right file?")
                    );
                }
                Some(character) => text.push(if is_blank(character) { ' ' } else { character }),
            }
        }
    }

    /// The next line that has more than blanks, commas and a comment.
    pub(crate) fn next_line(&mut self) -> Result<Option<Line>> {
        while let Some(text) = self.rest_of_line(true)? {
            if !text.trim_matches([' ', ',']).is_empty() {
                return Ok(Some(Line { number: self.line(), text }));
            }
        }
        Ok(None)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

fn cannot_read(name: &str, error: &io::Error) -> Error {
    io::Error::new(error.kind(), format!("cannot read {name}: {error}")).into()
}
