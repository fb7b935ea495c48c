//! The rows of a CSV or TSV file, as spreadsheets save them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// In the order in which a tie is decided. Cells often hold commas where the separator is another.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The separator and the header are sought among so many rows.
pub(super) const FIRST_ROWS: usize = 200;

/// A row with a cell that is not empty.
#[derive(Clone)]
pub(super) struct Row {
    /// Where it begins, from 1.
    pub(super) line: u64,
    cells: csv::StringRecord,
    /// Whether a quote in it is never closed, so that it took the rest of the file.
    pub(super) is_unclosed: bool,
}

impl Row {
    /// The number of its cells, empty ones too.
    pub(super) fn width(&self) -> usize {
        self.cells.len()
    }

    /// The number of its cells up to the last that is not empty.
    pub(super) fn extent(&self) -> usize {
        (0..self.width()).rfind(|&place| !self.cell(place).is_empty()).map_or(0, |last| last + 1)
    }

    /// A cell without the blanks round it. A short row ends in empty cells.
    pub(super) fn cell(&self, place: usize) -> &str {
        self.cells.get(place).unwrap_or_default().trim_matches(super::is_blank)
    }

    /// Whether it is labelled as the sum of the rows above.
    pub(super) fn is_total(&self) -> bool {
        let label = self.cell(0).trim_end_matches(':');
        ["total", "totals", "grand total", "sum"].iter().any(|own| label.eq_ignore_ascii_case(own))
    }

    pub(super) fn is_comment(&self) -> bool {
        self.cell(0).starts_with('#') || self.cell(0).starts_with("//")
    }
}

/// The rows of `text`, each of whose lines ends in `\n`.
pub(super) fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let mut reader = builder.from_reader(text.as_bytes());
    let rows = std::iter::from_fn(move || {
        let start = reader.position().clone();
        let mut cells = csv::StringRecord::new();
        // Rows of any width are allowed and the text is UTF-8, so nothing can fail.
        reader.read_record(&mut cells).ok().filter(|&has_row| has_row)?;
        let saved = &text.as_bytes()[start.byte() as usize..reader.position().byte() as usize];
        let blank_lines = saved.iter().take_while(|&&byte| byte == b'\n').count();
        let is_unclosed = reader.position().byte() == text.len() as u64
            && cells.iter().next_back().is_some_and(|last| last.ends_with('\n'))
            && saved.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
        Some(Row { line: start.line() + blank_lines as u64, cells, is_unclosed })
    });
    rows.filter(|row| row.extent() > 0)
}

/// The separators that `text` may have, the likeliest first. Excel's line `sep=;` names one, and is removed.
pub(super) fn separators(text: &mut String) -> Vec<u8> {
    let first_line = text.lines().next().unwrap_or_default();
    let named = match first_line.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, rest @ ..] => {
            rest.iter().all(|byte| byte == separator || b"\" ".contains(byte)).then_some(*separator)
        }
        _ => None,
    };
    if let Some(separator) = named {
        text.drain(..first_line.len());
        return vec![separator];
    }
    // The true separator gives most rows one width.
    let evidence = |&separator: &u8| {
        let rows = rows(text, separator).take(FIRST_ROWS).filter(|row| !row.is_comment());
        let widths = Vec::from_iter(rows.map(|row| row.width()));
        let (width, even_rows) = commonest(widths.iter().copied());
        let parted_rows = widths.iter().filter(|&&width| width > 1).count();
        Reverse((if width > 1 { even_rows } else { 0 }, parted_rows))
    };
    let mut separators = SEPARATORS.to_vec();
    separators.sort_by_cached_key(evidence);
    separators
}

/// The commonest of some sizes, or the largest of the commonest, and how often it occurs.
pub(super) fn commonest(sizes: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = BTreeMap::<usize, usize>::new();
    sizes.for_each(|size| *counts.entry(size).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default()
}
