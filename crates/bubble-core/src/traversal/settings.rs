//! All that a binary listing is, apart from its oracle.

use std::ops::Range;

use crate::verbs::Options;
use crate::words::Word;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) length: usize,
    /// As the words come out, after any complement.
    pub(crate) weights: Range<usize>,
    pub(crate) blocks: BlockKinds,
    pub(crate) options: Options<Word>,
}

/// The blocks that a walk may use, unless it is plain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockKinds {
    Narrow,
    /// Wide ones too, once their tables have been missed enough.
    Earned,
    /// Wide ones from the first node on.
    Eager,
}

impl Settings {
    /// The weights as the oracle sees them.
    pub(crate) fn tree_weights(&self) -> Range<usize> {
        let Range { start, end } = self.weights;
        if self.options.dual { self.length + 1 - end..self.length + 1 - start } else { start..end }
    }
}
