//! Telling a file of another format from its first bytes.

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
