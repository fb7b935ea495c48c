//! The roots of a listing's trees, in lexicographic order.

use super::path::Rules;
use crate::{Contents, Oracle};

#[derive(Clone, Debug)]
pub(super) struct Roots {
    root: Vec<u8>,
    /// The largest letter; `None` if the content is fixed.
    top: Option<u8>,
    is_begun: bool,
}

impl Roots {
    pub(super) fn new(contents: &Contents) -> Self {
        let top = Some((contents.alphabet() - 1) as u8).filter(|_| contents.content().is_none());
        Self { root: contents.root().unwrap_or(vec![0; contents.length()]), top, is_begun: false }
    }

    /// Goes on after this root.
    pub(super) fn resume(&mut self, root: Vec<u8>) {
        (self.root, self.is_begun) = (root, true);
    }

    /// `takes` may drop all roots with some start, by saying that it has dealt with them.
    pub(super) fn next(
        &mut self,
        rules: &Rules,
        takes: &mut dyn FnMut(&[u8]) -> bool,
    ) -> Option<Vec<u8>> {
        let mut is_fresh = !std::mem::replace(&mut self.is_begun, true);
        let Some(top) = self.top else { return is_fresh.then(|| self.root.clone()) };
        let (length, root) = (self.root.len(), &mut self.root);
        // A search by backtracking: the letters before `index` stand, and a fresh place takes any letter.
        let mut index = if is_fresh { 0 } else { length };
        while !is_fresh || index < length {
            if !is_fresh {
                let Some(before) = index.checked_sub(1) else {
                    self.top = None;
                    return None;
                };
                index = before;
            }
            let (old, top) =
                (u16::from(root[index]), u16::from(*root[..index].last().unwrap_or(&top)));
            let fits = |letter: &u16| {
                root[index] = *letter as u8;
                rules.oracle.may_have_root(&root[..=index], length) && !takes(&root[..=index])
            };
            is_fresh = match rules.direction.reversed {
                false => (if is_fresh { 0 } else { old + 1 }..top + 1).find(fits),
                true => (0..if is_fresh { top + 1 } else { old }).rfind(fits),
            }
            .is_some();
            index += usize::from(is_fresh);
        }
        Some(root.clone())
    }
}
