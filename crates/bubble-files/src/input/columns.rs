//! Reading only some columns of a table with a header.

use bubble_core::wording::{excerpt, plural, shortened};

use super::Input;
use super::table::{FIRST_ROWS, Row, commonest, rows, separators};
use crate::error::{Error, Result, fail};

/// A table is held in memory.
const MAX_TABLE_BYTES: usize = 1 << 30;

/// The header's row, and the place of each chosen column.
struct Header {
    separator: u8,
    row: Row,
    places: Vec<usize>,
}

impl Input {
    /// Reads only one column of a CSV or TSV file with a header, with each cell as a line. `column` is its name, or
    /// its number from 1. Titles above the header and empty rows are passed over, and errors name the file's own lines.
    ///
    /// ```
    /// use bubble_files::{Input, WordReader};
    ///
    /// let table = Input::new("plate.csv", "Plate 1\nwell;code\nA1;0110\nA2;1001\n".as_bytes());
    /// let words = WordReader::new(table.column("code")?).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(words, ["0110".parse()?, "1001".parse()?]);
    /// # Ok::<(), bubble_files::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the columns that there are, if this is none of them. Also at an empty cell above one that is filled, at
    /// a row with more cells than the header, and past 1 GiB.
    pub fn column(self, column: &str) -> Result<Self> {
        self.columns(&[column])
    }

    /// The same for several columns, whose cells are read as one line with blanks between them.
    #[doc(hidden)]
    pub fn columns(mut self, columns: &[&str]) -> Result<Self> {
        if columns.is_empty() {
            return Ok(self);
        }
        let mut text = self.whole_table()?;
        let separators = separators(&mut text);
        let header = self.header(&text, &separators, columns)?;
        let label = header.label();
        let mut cells = String::new();
        let mut lines = Vec::new();
        let mut first_empty = None;
        let mut first_comment = None;
        let mut total = None;
        for row in rows(&text, header.separator) {
            if row.is_unclosed {
                fail!(
                    "{}, line {}: a quote in this row lacks its closing \"",
                    self.name(),
                    row.line
                );
            }
            // Files that were joined repeat their header.
            let is_header = (0..row.width()).all(|place| row.cell(place) == header.row.cell(place));
            if row.line <= header.row.line || is_header {
                continue;
            }
            let chosen = Vec::from_iter(header.places.iter().map(|&place| row.cell(place)));
            let is_empty = chosen.iter().all(|cell| cell.is_empty());
            if row.is_comment() {
                let looks_filled = !is_empty && (row.extent() > 1 || !row.cell(0).contains(' '));
                first_comment = first_comment.or(looks_filled.then_some(row.line));
                continue;
            }
            self.check_width(&row, &header)?;
            match first_empty {
                _ if is_empty => first_empty = first_empty.or(Some(row.line)),
                Some(line) => fail!(
                    "{}, line {line}, {label}: the cell is empty, so a value may be lost; fill it, or remove the row",
                    self.name()
                ),
                None => {
                    let ends_line = |own| matches!(own, '\n' | '\u{85}' | '\u{2028}' | '\u{2029}');
                    cells += &chosen.join(" ").replace(ends_line, " ");
                    cells.push('\n');
                    lines.push(row.line);
                    total = row.is_total().then_some(row.line);
                }
            }
        }
        if lines.is_empty() {
            fail!(
                "{} has nothing in {label} below line {}, which is taken as its header",
                self.name(),
                header.row.line
            );
        }
        if let Some(line) = first_empty {
            self.warn_at(
                line,
                format!("{label} is empty from here on, so these rows are passed over"),
            );
        }
        if let Some(line) = first_comment {
            self.warn_at(line, "the row begins as a comment does, and is passed over".to_owned());
        }
        if let Some(line) = total {
            self.warn_at(
                line,
                "the last row is read as the others are; if it is their total, remove it"
                    .to_owned(),
            );
        }
        Ok(self.of_cells(cells, lines, label))
    }

    fn warn_at(&mut self, line: u64, doubt: String) {
        self.warn(Error::new(format!("{}, line {line}: {doubt}", self.name())));
    }

    /// All of the text, with `\n` after each line.
    fn whole_table(&mut self) -> Result<String> {
        self.ahead()?;
        if let Some(way_out) = self.foreign {
            return Err(
                Error::new(format!("{} is no CSV or TSV file", self.name())).advise(way_out)
            );
        }
        let mut text = String::new();
        while let Some(character) = self.next()? {
            text.push(character);
            if text.len() > MAX_TABLE_BYTES {
                fail!(
                    "{} is past the limit of 1 GiB for a table; cut the column out first",
                    self.name()
                );
            }
        }
        Ok(text)
    }

    fn check_width(&self, row: &Row, header: &Header) -> Result<()> {
        if row.extent() > header.row.width() {
            fail!(
                "{}, line {}: the row has {}, and the header in line {} has {}; name each column, and put quotes \
                 round a cell that holds {:?}",
                self.name(),
                row.line,
                plural(row.extent(), "cell"),
                header.row.line,
                header.row.width(),
                char::from(header.separator)
            );
        }
        Ok(())
    }

    fn header(&mut self, text: &str, separators: &[u8], columns: &[&str]) -> Result<Header> {
        let first_rows = |separator| Vec::from_iter(rows(text, separator).take(FIRST_ROWS));
        let names = Vec::from_iter(columns.iter().filter(|column| number_in(column).is_none()));
        let with_names = |&separator: &u8| {
            let has_names = |row: &Row| names.iter().all(|name| !places_of(name, row).is_empty());
            let candidates = first_rows(separator).into_iter().filter(has_names);
            // A title may be the very name of a column.
            Some((separator, candidates.min_by_key(|row| row.extent() == 1)?))
        };
        let named = separators.iter().filter(|_| !names.is_empty()).find_map(with_names);
        let by_shape = first_rows(separators[0]);
        let guessed = || Some((separators[0], header_by_shape(&by_shape)?.clone()));
        let Some((separator, row)) = named.or_else(guessed) else {
            fail!("{} holds no table; write a header, and a row for each word", self.name());
        };
        let places =
            columns.iter().map(|column| self.place_of(column, &row)).collect::<Result<Vec<_>>>()?;
        if names.is_empty() && places.iter().all(|&place| looks_like_data(&row, place, &by_shape)) {
            let doubt = format!(
                "{:?} is taken as the name of its column; if it is a value, add a header above it",
                excerpt(row.cell(places[0]))
            );
            self.warn_at(row.line, doubt);
        }
        Ok(Header { separator, row, places })
    }

    fn place_of(&mut self, column: &str, header: &Row) -> Result<usize> {
        let named = places_of(column, header);
        let numbered = number_in(column).filter(|number| (1..=header.width()).contains(number));
        match (numbered, &named[..]) {
            (Some(number), &[other, ..]) if other + 1 != number => {
                let doubt = format!(
                    "{number} is taken as a column's number, from 1; the column with the name {number} has the number {}",
                    other + 1
                );
                self.warn_at(header.line, doubt);
                Ok(number - 1)
            }
            (Some(number), _) => Ok(number - 1),
            (None, &[place]) => Ok(place),
            (None, [first, second, ..]) => fail!(
                "{}, line {}: columns {} and {} both have the name {:?}; choose one by its number",
                self.name(),
                header.line,
                first + 1,
                second + 1,
                excerpt(column)
            ),
            (None, []) => {
                let numbered = |place| format!("{} {:?}", place + 1, excerpt(header.cell(place)));
                let all = Vec::from_iter((0..header.extent()).map(numbered)).join(", ");
                fail!(
                    "{} has no column {:?}; the columns in line {} are {}",
                    self.name(),
                    excerpt(column),
                    header.line,
                    shortened(&all, 2000)
                )
            }
        }
    }
}

impl Header {
    /// The chosen columns, for a message.
    fn label(&self) -> String {
        let name = |&place: &usize| match self.row.cell(place) {
            "" => (place + 1).to_string(),
            name => format!("{:?}", excerpt(name)),
        };
        let names = Vec::from_iter(self.places.iter().map(name));
        format!("column{} {}", if names.len() > 1 { "s" } else { "" }, names.join(" and "))
    }
}

fn number_in(column: &str) -> Option<usize> {
    column.trim().parse().ok()
}

/// The cells of `row` that have this name, or else those that differ from it only in case, blanks and marks.
fn places_of(name: &str, row: &Row) -> Vec<usize> {
    let plain = |text: &str| {
        let text = text.trim_matches(|own| super::is_blank(own) || "#\"'".contains(own));
        let words = Vec::from_iter(text.split(super::is_blank).filter(|word| !word.is_empty()));
        String::from_iter(unicode_normalization::UnicodeNormalization::nfc(
            &*words.join(" ").to_lowercase(),
        ))
    };
    let filled = || (0..row.width()).filter(|&place| !row.cell(place).is_empty());
    let exact = Vec::from_iter(filled().filter(|&place| row.cell(place) == name));
    let name = plain(name);
    if exact.is_empty() {
        filled().filter(|&place| plain(row.cell(place)) == name).collect()
    } else {
        exact
    }
}

/// The first row that is as long as most are, since titles are shorter. Some programs write the header as a comment.
fn header_by_shape(rows: &[Row]) -> Option<&Row> {
    let (extent, _) = commonest(rows.iter().filter(|row| !row.is_comment()).map(Row::extent));
    let first = rows.iter().position(|row| !row.is_comment() && row.extent() >= extent)?;
    let is_data = (0..extent).any(|place| looks_like_data(&rows[first], place, rows));
    let comment = rows[..first].iter().find(|row| row.is_comment() && row.extent() == extent);
    comment.filter(|_| is_data).or(Some(&rows[first]))
}

/// Whether a cell is a number, or has only characters that the cells below it have, and the length of one of them.
fn looks_like_data(row: &Row, place: usize, rows: &[Row]) -> bool {
    let cell = row.cell(place);
    let below = || {
        let cells = rows.iter().filter(|own| own.line > row.line).map(|own| own.cell(place));
        // A repeated header is no evidence.
        cells.filter(|&own| own != cell)
    };
    let is_alike = || {
        below().any(|own| own.len() == cell.len())
            && cell.chars().all(|character| below().any(|own| own.contains(character)))
    };
    let are_bases = || super::diagnosis::looks_like_bases(cell);
    !cell.is_empty()
        && (cell.bytes().all(|byte| byte.is_ascii_digit()) || are_bases() || is_alike())
}
