//! The bytes of a file, unpacked if it is gzip.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use bubble_core::Progress;
use flate2::bufread::GzDecoder;

use crate::waiting::Waiting;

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

/// Unpacks each member of a gzip file in turn. Archivers and tapes pad those with zeros.
struct Members(Option<GzDecoder<BufReader<Stream>>>);

impl Read for Members {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            match member.read(buffer)? {
                0 if !buffer.is_empty() => {}
                count => return Ok(count),
            }
            let rest = member.get_mut();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

impl Source {
    pub(super) fn new(stream: impl Read + Send + 'static) -> Self {
        Self { stream: Box::new(Waiting(stream)), is_packed: None }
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
                self.wrap(|stream| Members(Some(GzDecoder::new(BufReader::new(stream)))));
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
