//! Characters with their line and column, from UTF-8 or UTF-16 with any line ends.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use bubble_core::wording::excerpt;
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Error, Result};

const CHUNK_BYTES: u64 = 1 << 16;
/// The longest line that is kept whole. Words and texts are read letter by letter instead.
const MAX_LINE_BYTES: usize = 4 << 20;

/// What a spreadsheet saves after a `#` for a cell that failed.
const CELL_ERRORS: [&str; 7] = ["N/A", "DIV/0!", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

/// A file or a stream to read, with its name for messages.
///
/// It may be UTF-8 or UTF-16, with any line ends. An error names its line and column.
pub struct Input {
    name: String,
    /// An argument has no lines, and no comments.
    pub(super) is_file: bool,
    /// `None` once it has ended.
    source: Option<Box<dyn Read + Send>>,
    decoder: Option<Decoder>,
    chunk: String,
    read: usize,
    previous: char,
    /// Those of the last character, from 1.
    line: u64,
    column: u64,
}

/// A line without its comment.
pub(crate) struct Line {
    pub(crate) number: u64,
    pub(crate) text: String,
}

/// A byte-order mark can stand inside a file that was joined from several.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// A byte-order mark overrides this. Without one, UTF-16 shows by the zero bytes of ASCII.
fn guess_decoder(start: &[u8]) -> Decoder {
    match start {
        [0, 1..=255, ..] => UTF_16BE.new_decoder(),
        [1..=255, 0, ..] => UTF_16LE.new_decoder(),
        _ => UTF_8.new_decoder(),
    }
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
        Ok(Self::new(name, file))
    }

    /// Reads from any `source`.
    pub fn new(name: impl Into<String>, source: impl Read + Send + 'static) -> Self {
        let (name, source, chunk) = (name.into(), Some(Box::new(source) as _), String::new());
        Self {
            name,
            is_file: true,
            source,
            decoder: None,
            chunk,
            read: 0,
            previous: '\n',
            line: 0,
            column: 0,
        }
    }

    /// One word or text that was typed. It has no comments, and its errors name no line.
    pub fn typed(text: &str) -> Self {
        let name = format!("the word {:?}", excerpt(text));
        Self { is_file: false, ..Self::new(name, Cursor::new(text.to_owned())) }
    }

    /// Its name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Up to `limit` bytes of a file that is no text.
    pub(crate) fn bytes(&mut self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if let Some(source) = &mut self.source {
            source
                .take(limit)
                .read_to_end(&mut bytes)
                .map_err(|error| cannot_read(&self.name, &error))?;
        }
        Ok(bytes)
    }

    /// The line of the last character.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// An error at the last character.
    pub(super) fn error(&self, cause: impl Display) -> Error {
        self.error_at(self.line, self.column, cause)
    }

    pub(crate) fn error_at(&self, line: u64, column: u64, cause: impl Display) -> Error {
        Error::new(match self.is_file {
            true => format!("{}, line {line}, column {column}: {cause}", self.name),
            false => format!("{}, character {column}: {cause}", self.name),
        })
    }

    /// The next character. Every line ends in `\n`, the last one too.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<char>> {
        loop {
            let after_line = matches!(self.previous, '\n' | '\r');
            let character = match self.chunk[self.read..].chars().next() {
                Some(character) => {
                    self.read += character.len_utf8();
                    character
                }
                None if self.refill()? => continue,
                None if after_line => return Ok(None),
                None => '\n',
            };
            if (std::mem::replace(&mut self.previous, character), character) == ('\r', '\n') {
                continue;
            }
            (self.line, self.column) =
                if after_line { (self.line + 1, 1) } else { (self.line, self.column + 1) };
            return Ok(Some(if character == '\r' { '\n' } else { character }));
        }
    }

    #[cold]
    fn refill(&mut self) -> Result<bool> {
        if self.source.is_none() {
            return Ok(false);
        }
        let bytes = self.bytes(CHUNK_BYTES)?;
        let is_last = (bytes.len() as u64) < CHUNK_BYTES;
        let decoder = self.decoder.get_or_insert_with(|| guess_decoder(&bytes));
        self.chunk.clear();
        self.chunk.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        // With that much room it reads all. Bad bytes become U+FFFD, which only a comment may hold.
        let _ = decoder.decode_to_string(&bytes, &mut self.chunk, is_last);
        self.read = 0;
        self.source.take_if(|_| is_last);
        Ok(true)
    }

    /// Drops the rest of the line, with its end.
    pub(super) fn skip_line(&mut self) -> Result<()> {
        while self.next()?.is_some_and(|character| character != '\n') {}
        Ok(())
    }

    /// Drops the rest of the line after a `#`, unless that is a lost value and no comment.
    pub(super) fn skip_comment(&mut self) -> Result<()> {
        let (column, mut start) = (self.column, String::new());
        while let Some(character) = self.next()?.filter(|&character| character != '\n') {
            start.push(character);
            if CELL_ERRORS.contains(&&*start) {
                let cause = format!(
                    "found #{start}, which a spreadsheet writes for a failed cell; mend the cell, \
                     or put a space after # if this is a comment"
                );
                return Err(self.error_at(self.line, column, cause));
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
                return Ok(Some(Line { number: self.line, text }));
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

/// Names a character that does not belong.
pub(super) fn describe(character: char) -> String {
    match character {
        '\u{fffd}' | '\0' => "a byte that is neither UTF-8 nor UTF-16 text".to_owned(),
        _ => format!("{character:?}"),
    }
}
