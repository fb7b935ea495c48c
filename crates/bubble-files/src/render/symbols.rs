//! Binary words in symbols. The kernels write them in 0s and 1s, which are replaced on the way out.

use std::io::{self, Write};

use bubble_multiset::Alphabet;

/// Takes lines that each begin with a word of `length` letters.
pub(super) struct InSymbols<'a> {
    /// Without any, all passes as it is.
    symbols: Option<&'a [String]>,
    length: usize,
    column: usize,
    output: &'a mut dyn Write,
}

impl<'a> InSymbols<'a> {
    pub(super) fn new(
        letters: Option<&'a Alphabet>,
        length: usize,
        output: &'a mut dyn Write,
    ) -> Self {
        Self { symbols: letters.and_then(Alphabet::symbols), length, column: 0, output }
    }
}

impl Write for InSymbols<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(symbols) = self.symbols else { return self.output.write(bytes) };
        let mut text = Vec::with_capacity(4 * bytes.len());
        for &byte in bytes {
            if self.column < self.length {
                text.extend((self.column > 0).then_some(b' '));
                text.extend_from_slice(symbols[usize::from(byte == b'1')].as_bytes());
            } else {
                text.push(byte);
            }
            self.column = if byte == b'\n' { 0 } else { self.column + 1 };
        }
        self.output.write_all(&text).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
