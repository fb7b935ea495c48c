//! Which words belong to which shard. This is a contract: see [`Listing::shard`](crate::Listing::shard).

use bubble_core::Shard;
use bubble_core::verbs::mix;

use crate::{MAX_LETTERS, Node};

const UNREAD_LETTERS: usize = 8;

/// Whether a subtree lies in the shard or outside it, if its suffix settles that.
pub(crate) fn owns(shard: Shard, node: Node<'_>) -> Option<bool> {
    let mut counts = [0_u32; MAX_LETTERS];
    let top = node.word.iter().fold(0, |top, &letter| {
        counts[usize::from(letter)] += 1;
        top.max(usize::from(letter))
    });
    let mut hash =
        counts[..=top].iter().fold(0, |hash: u64, &count| mix(hash.wrapping_add(count.into())));
    let (mut share, mut unread, total) = (1_u64 << 62, node.word.len(), shard.total() as u64);
    while share > (1 << 54) / total && unread > UNREAD_LETTERS {
        let letter = *node.word[..unread].last().filter(|_| unread > node.prefix_len)?;
        let count = &mut counts[usize::from(letter)];
        share = share / unread as u64 * u64::from(*count);
        (hash, *count, unread) = (mix(hash.wrapping_add(letter.into())), *count - 1, unread - 1);
    }
    Some(hash % total + 1 == shard.number() as u64)
}
