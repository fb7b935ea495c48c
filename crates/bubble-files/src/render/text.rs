//! Text that is put together from short pieces, by copies of a fixed size.

/// How far a copy may run past the end of the text.
const OVERRUN: usize = 64 + AHEAD;

/// How far ahead of its writing a loop reads.
pub(super) const AHEAD: usize = 1024;

/// Draws the bytes that are about to be written into the cache. Some processors fetch ahead only
/// for loads, and otherwise stall on short stores that straddle cache lines.
#[derive(Default)]
pub(super) struct Prefetcher(u8);

impl Prefetcher {
    #[inline(always)]
    pub(super) fn pass(&mut self, out: &[u8], written: usize) {
        self.0 ^= out[written + AHEAD];
    }
}

impl Drop for Prefetcher {
    #[inline(always)]
    fn drop(&mut self) {
        // The copy keeps the loads from being optimised away, and their sum in a register.
        std::hint::black_box(self.0);
    }
}

/// Up to `N` bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece<const N: usize> {
    padded: [u8; N],
    len: u8,
}

impl<const N: usize> Piece<N> {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.padded[..self.len.into()]
    }

    /// Writes all `N` bytes, and counts those that are its own.
    #[inline(always)]
    pub(super) fn write(&self, out: &mut [u8]) -> usize {
        out[..N].copy_from_slice(&self.padded);
        // The mask changes nothing, but spares later checks of bounds.
        usize::from(self.len) % (2 * N)
    }
}

impl<const N: usize> FromIterator<u8> for Piece<N> {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut piece = Self { padded: [0; N], len: 0 };
        for byte in bytes {
            piece.padded[usize::from(piece.len)] = byte;
            piece.len += 1;
        }
        piece
    }
}

impl<const N: usize> From<String> for Piece<N> {
    fn from(text: String) -> Self {
        text.bytes().collect()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    /// Never shrinks, so that it is not filled twice.
    buffer: Vec<u8>,
    len: usize,
}

impl Text {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// Must come before anything is added.
    #[inline]
    pub(super) fn reserve(&mut self, bytes: usize) {
        if self.buffer.len() < self.len + bytes + OVERRUN {
            self.buffer.resize(self.len + bytes + OVERRUN, 0);
        }
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, piece: &Piece<N>) {
        self.len += piece.write(&mut self.buffer[self.len..]);
    }

    #[inline(always)]
    pub(super) fn padded<const N: usize>(&self) -> [u8; N] {
        self.buffer.first_chunk().copied().unwrap_or([0; N])
    }

    /// Room for so many more bytes, to be followed by [`advance`](Self::advance).
    #[inline]
    pub(super) fn room(&mut self, bytes: usize) -> &mut [u8] {
        self.reserve(bytes);
        &mut self.buffer[self.len..]
    }

    #[inline]
    pub(super) fn advance(&mut self, bytes: usize) {
        self.len += bytes;
    }

    #[inline(always)]
    pub(super) fn extend(&mut self, bytes: &[u8]) {
        self.buffer[self.len..][..bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
    }

    #[inline(always)]
    pub(super) fn end_line(&mut self, replaces_last: bool) {
        self.len += usize::from(!replaces_last || self.len == 0);
        self.buffer[self.len - 1] = b'\n';
    }
}
