//! The heads that a block is picked from.

/// 64 heads, on whole cache lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(align(64))]
pub(super) struct Group(pub(super) [u16; 64]);

/// A list of heads, laid out for [`Heads::extend_selected`](crate::Heads::extend_selected).
/// An oracle builds one for each number of leading 1s, once.
///
/// ```
/// use bubble_core::{Candidates, Heads};
///
/// let starting_with_one = Heads::all(2).iter().copied().filter(|head| head >> 15 == 1);
/// let candidates: Candidates = starting_with_one.collect();
/// assert_eq!(candidates.len(), 14);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Candidates {
    /// The last is padded with 0s.
    pub(super) groups: Vec<Group>,
    len: usize,
}

impl Candidates {
    /// The number of heads.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no head.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl FromIterator<u16> for Candidates {
    fn from_iter<I: IntoIterator<Item = u16>>(heads: I) -> Self {
        let (mut groups, mut len) = (Vec::new(), 0);
        for head in heads {
            groups.resize(len / 64 + 1, Group([0; 64]));
            groups[len / 64].0[len % 64] = head;
            len += 1;
        }
        Self { groups, len }
    }
}
