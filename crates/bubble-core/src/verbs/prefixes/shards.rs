//! Testing many words for one shard. Its rule is slow, but few endings and contents come again and again.

use rustc_hash::FxHashMap;

use crate::forms::{Form, bits_per_letter};
use crate::verbs::members::is_in_shard;
use crate::verbs::seam::Source;

const MAX_VERDICTS: usize = 400_000;
/// Longer endings would seldom repeat.
const MAX_BITS: usize = 18;

/// By content and by ending, which has a 1 put before it. `None` is for one that is too short to tell.
#[derive(Default)]
pub(super) struct Verdicts(FxHashMap<(u64, u32), Option<bool>>);

impl Verdicts {
    pub(super) fn is_in_shard<S: Source>(&mut self, source: &S, word: &S::Word) -> bool {
        let Some(shard) = source.options().shard else { return true };
        if self.0.len() > MAX_VERDICTS {
            self.0.clear();
        }
        // The rule reads on until it has told 256 words apart for each shard.
        let (bits, least) =
            (bits_per_letter(source.alphabet()), shard.total().ilog2() as usize + 9);
        let known = word.content_and_end(source.alphabet()).and_then(|(content, end)| {
            let lengths = [least + 1, least + 4].map(|wanted| wanted.div_ceil(bits));
            lengths.into_iter().filter(|letters| letters * bits <= MAX_BITS).find_map(|letters| {
                let ending = end % (1 << (letters * bits)) + (1 << (letters * bits));
                *self
                    .0
                    .entry((content, ending))
                    .or_insert_with(|| S::shard_has(shard, word, letters))
            })
        });
        known.unwrap_or_else(|| is_in_shard(source, word))
    }
}
