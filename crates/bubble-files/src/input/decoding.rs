//! From bytes to characters, in the encoding that a file's start shows.

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(super) enum Decoding {
    /// With Windows-1252 for any byte that is not UTF-8.
    Utf8 {
        /// The start of a character that the next bytes may finish.
        unfinished: Vec<u8>,
        has_stray_bytes: bool,
    },
    Utf16(Decoder),
    Utf32(fn([u8; 4]) -> u32),
}

impl Decoding {
    /// Without a byte-order mark, the wide encodings show by the zero bytes of ASCII.
    pub(super) fn guess(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, 1..=127, 0, 0, 0, ..] => {
                Self::Utf32(u32::from_le_bytes)
            }
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, 0, 0, 0, 1..=127, ..] => {
                Self::Utf32(u32::from_be_bytes)
            }
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Self::Utf16(UTF_16BE.new_decoder()),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Self::Utf16(UTF_16LE.new_decoder()),
            _ => Self::Utf8 { unfinished: Vec::new(), has_stray_bytes: false },
        }
    }

    pub(super) fn has_stray_bytes(&self) -> bool {
        matches!(self, Self::Utf8 { has_stray_bytes: true, .. })
    }

    /// Appends the characters of `bytes`, whose number four divides unless they are the last.
    pub(super) fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) {
        match self {
            Self::Utf8 { unfinished, has_stray_bytes } => {
                let bytes = [&std::mem::take(unfinished), bytes].concat();
                if let Ok(valid) = str::from_utf8(&bytes) {
                    return text.push_str(valid);
                }
                let mut chunks = bytes.utf8_chunks().peekable();
                while let Some(chunk) = chunks.next() {
                    text.push_str(chunk.valid());
                    if chunks.peek().is_none() && !is_last {
                        unfinished.extend(chunk.invalid());
                    } else if !chunk.invalid().is_empty() {
                        *has_stray_bytes = true;
                        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
                    }
                }
            }
            Self::Utf16(decoder) => {
                text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
                // With that much room it reads all. Bad bytes become U+FFFD.
                let _ = decoder.decode_to_string(bytes, text, is_last);
            }
            Self::Utf32(number) => {
                let character = |bytes: &[u8]| char::from_u32(number(bytes.try_into().ok()?));
                text.extend(bytes.chunks(4).map(|bytes| character(bytes).unwrap_or('\u{fffd}')));
            }
        }
    }
}
