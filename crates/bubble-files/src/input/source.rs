//! The bytes of a file, unpacked if it is gzip.

use std::io::{self, Cursor, Read};

use bubble_core::Progress;
use flate2::read::MultiGzDecoder;

const GZIP: &[u8] = &[0x1f, 0x8b];
/// Browsers and scripts sometimes pack a packed file again.
const MAX_LAYERS: usize = 2;

type Stream = Box<dyn Read + Send>;

pub(super) struct Source {
    stream: Stream,
    /// Unknown until the first read.
    pub(super) is_packed: Option<bool>,
}

/// Reports the bytes as they lie in the file, whose size is known.
struct Counted(Stream, Progress);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.advance(count as u64).map_err(io::Error::other)?;
        Ok(count)
    }
}

impl Source {
    pub(super) fn new(stream: impl Read + Send + 'static) -> Self {
        Self { stream: Box::new(stream), is_packed: None }
    }

    fn wrap<R: Read + Send + 'static>(&mut self, wrap: impl FnOnce(Stream) -> R) {
        self.stream = Box::new(wrap(std::mem::replace(&mut self.stream, Box::new(io::empty()))));
    }

    pub(super) fn report_to(&mut self, progress: &Progress) {
        self.wrap(|stream| Counted(stream, progress.clone()));
    }

    /// The next `limit` bytes, or all that are left.
    pub(super) fn read(&mut self, limit: u64) -> io::Result<Vec<u8>> {
        if self.is_packed.is_none() {
            self.is_packed = Some(false);
            for _ in 0..MAX_LAYERS {
                let start = self.read(GZIP.len() as u64)?;
                let is_packed = start == GZIP;
                self.wrap(|stream| Cursor::new(start).chain(stream));
                if !is_packed {
                    break;
                }
                self.wrap(MultiGzDecoder::new);
                self.is_packed = Some(true);
            }
        }
        let mut bytes = Vec::with_capacity(limit.min(1 << 16) as usize);
        match self.stream.by_ref().take(limit).read_to_end(&mut bytes) {
            Ok(_) => Ok(bytes),
            Err(error) if self.is_packed == Some(true) && is_damage(&error) => {
                let cause = format!("its gzip data is damaged or cut off ({error})");
                Err(io::Error::new(error.kind(), cause))
            }
            Err(error) => Err(error),
        }
    }
}

fn is_damage(error: &io::Error) -> bool {
    use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
    matches!(error.kind(), InvalidData | InvalidInput | UnexpectedEof)
}
