//! Testing many words for one shard. Its rule is slow, but few endings and contents come again and again.

use rustc_hash::FxHashMap;

use crate::forms::{Form, bits_per_letter};
use crate::verbs::members::is_in_shard;
use crate::verbs::seam::Source;

const MAX_BYTES: usize = 8 << 20;
/// Longer endings would seldom repeat.
const MAX_BITS: usize = 18;

#[derive(Default)]
pub(super) struct Verdicts {
    /// The letters and the bits of an ending, once they are chosen.
    ending: Option<(usize, usize)>,
    /// By content and by ending, once it is met: the verdict, unless that ending is too short to tell.
    known: FxHashMap<u64, Vec<Option<Option<bool>>>>,
}

impl Verdicts {
    #[inline]
    pub(super) fn is_in_shard<S: Source>(&mut self, source: &S, word: &S::Word) -> bool {
        let Some(shard) = source.options().shard else { return true };
        let (letters, bits) = *self.ending.get_or_insert_with(|| {
            // The rule reads on until it has told 256 words apart for each shard, and mostly a bit more.
            let (wanted, each) =
                (shard.total().ilog2() as usize + 15, bits_per_letter(source.alphabet()));
            let letters = wanted.min(MAX_BITS) / each;
            (letters, letters * each)
        });
        if self.known.len() << bits > MAX_BYTES {
            self.known.clear();
        }
        let verdict = word.content_and_end(source.alphabet()).and_then(|(content, end)| {
            let known = self.known.entry(content).or_insert_with(|| vec![None; 1 << bits]);
            *known[end as usize & ((1 << bits) - 1)]
                .get_or_insert_with(|| S::shard_has(shard, word, letters))
        });
        verdict.unwrap_or_else(|| is_in_shard(source, word))
    }
}
