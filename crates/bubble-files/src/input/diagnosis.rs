//! Saying what a file is, when it is not what was wanted.

use super::Input;
use crate::error::Error;

/// The way out for a file that is no text.
pub(super) type Foreign = &'static str;

/// The first bytes of other formats.
const MAGIC: [(&[u8], Foreign); 11] = [
    (b"PK\x03\x04", "this is a zip archive or a workbook; unpack it, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "this is an office document; save it as CSV or as plain text"),
    (b"BZh", "this is packed with bzip2, and only gzip is read; unpack it with bunzip2"),
    (b"\xfd7zXZ", "this is packed with xz, and only gzip is read; unpack it with unxz"),
    (b"\x28\xb5\x2f\xfd", "this is packed with zstd, and only gzip is read; unpack it with unzstd"),
    (b"7z\xbc\xaf", "this is a 7-Zip archive; unpack it"),
    (b"%PDF", "this is a PDF; save its text as a plain file"),
    (b"{\\rtf", "this is rich text; save it as plain text"),
    (b"\x93NUMPY", "this is an array in NumPy's own format; save it with numpy.savetxt"),
    (b"BUBBLEJX", "this is a jumbled index, which only jumbled query reads, as its first argument"),
    (b"bubble-", "this is a shard's result or a checkpoint, which only merge and count read"),
];

/// `text` is what `start`, the first bytes of a file, were decoded to.
pub(super) fn foreign(start: &[u8], text: &str) -> Option<Foreign> {
    let is_binary =
        |character: char| character < ' ' && !matches!(character, '\t'..='\r' | '\u{1a}');
    let first_line = text.lines().next().unwrap_or_default();
    // Whole numbers of up to 64 bits may happen to decode as text, but not as lines of ASCII.
    let is_garbled = first_line.len() > 64 && first_line.chars().filter(char::is_ascii).count() < 8;
    match MAGIC.iter().find(|(magic, _)| start.starts_with(magic)) {
        Some((_, way_out)) => Some(way_out),
        None if start.get(257..262) == Some(b"ustar") => Some("this is a tar archive; unpack it"),
        None if start.len().is_multiple_of(8) && (text.contains(is_binary) || is_garbled) => {
            Some("this is binary, as a listing in `format u64` is; list the words in `format bits`")
        }
        None => None,
    }
}

impl Input {
    /// The error for the last character, which does not belong. It gives `cause`, and what the file
    /// seems to be, or else `way_out`. `is_first` says that nothing has been read from it yet.
    pub(super) fn misfit(
        &mut self,
        character: char,
        cause: &str,
        is_first: bool,
        way_out: &'static str,
    ) -> Error {
        let (foreign, is_first) = (self.foreign, is_first && self.is_file);
        let ahead = self.ahead().unwrap_or_default().chars().take_while(|&next| next >= ' ');
        let rest: String = [character].into_iter().chain(ahead).take(60).collect();
        let word = rest.split(|next: char| !next.is_ascii_alphabetic()).next().unwrap_or_default();
        // Among numbers, a name says more than its first letter.
        let is_name = cause.contains("number") && word.len() > 1;
        let found = if is_name { format!("{word:?}") } else { self.describe(character) };
        self.error(format_args!("found {found}, {cause}")).advise(match character {
            _ if foreign.is_some() => foreign.unwrap_or(way_out),
            '@' if is_first => {
                "this looks like FASTQ; turn it into FASTA, as with seqtk seq -a, and name the \
                 bases that are 1, such as `ones GC`"
            }
            _ if rest.starts_with("swap(") || rest.starts_with("flip(") => {
                "this looks like a listing in `format changes`; list the words in `format bits`, \
                 or keep the first column, as with cut -d ' ' -f 1"
            }
            _ if rest.starts_with("...") || character == '…' => {
                "the program that printed this left a part out; have it print all"
            }
            '.' | 'E' | 'e' if rest.contains("E+") || rest.contains("e+") => {
                "this was saved as a rounded number, and has lost digits; save the column as text"
            }
            _ if is_first && character.is_alphabetic() && !looks_like_bases(&rest) => {
                match way_out.contains("`letters") {
                    true => {
                        "if this is a header row or a title, begin it with # or remove it; other \
                         letters are named with `letters XY`"
                    }
                    false => "if this is a header row or a title, begin it with # or remove it",
                }
            }
            _ => way_out,
        })
    }
}

pub(super) fn looks_like_bases(line: &str) -> bool {
    line.len() >= 4 && line.chars().all(|letter| "ACGTUNacgtun".contains(letter))
}
