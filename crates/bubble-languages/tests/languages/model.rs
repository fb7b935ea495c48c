//! Listings made from plain definitions, with no traversal.

use std::collections::BTreeSet;

use bubble_core::Order;

pub(crate) type Letters = Vec<u8>;

/// The non-increasing word of each content, rising.
pub(crate) fn roots(alphabet: usize, length: usize) -> BTreeSet<Letters> {
    (0..length).fold(BTreeSet::from([Vec::new()]), |roots, _| {
        let longer = |root: Letters| {
            let top = root.last().copied().unwrap_or(alphabet as u8 - 1);
            (0..=top).map(move |letter| [&root[..], &[letter]].concat())
        };
        roots.into_iter().flat_map(longer).collect()
    })
}

/// The arrangements of a root in cool-lex order, by the rule of Williams, *Loopless generation of
/// multiset permutations using a constant number of variables by prefix shifts* (2009).
fn cool_lex(root: &[u8]) -> Vec<Letters> {
    let (mut word, mut words) = (root.to_vec(), Vec::new());
    while words.is_empty() || word != root {
        let moved = match word.windows(2).position(|pair| pair[0] < pair[1]) {
            Some(fall) if word.get(fall + 2).is_some_and(|next| *next <= word[fall]) => fall + 3,
            Some(fall) => fall + 2,
            None => word.len(),
        };
        word[..moved].rotate_right(moved.min(1));
        words.push(word.clone());
    }
    words
}

/// The way down to a word: from its end, each letter that is larger than one before it, with its place.
fn steps_from_root(word: &Letters) -> Vec<(u8, usize)> {
    let has_moved = |&place: &usize| word[..place].iter().any(|&before| before < word[place]);
    (0..word.len()).rev().filter(has_moved).map(|place| (word[place], place)).collect()
}

/// All arrangements of these roots. Lexicographic order is left to the caller, who knows of the dual.
pub(crate) fn arrangements(roots: impl IntoIterator<Item = Letters>, order: Order) -> Vec<Letters> {
    let mut roots = Vec::from_iter(roots);
    if order == Order::Cyclic {
        let weight = |root: &Letters| root.iter().map(|&letter| isize::from(letter)).sum::<isize>();
        roots.sort_by_key(|root| {
            if weight(root) % 2 == 1 { (0, weight(root)) } else { (1, -weight(root)) }
        });
    }
    let tree = |root: &Letters| {
        let mut words = cool_lex(root);
        if order == Order::CoLex {
            words.sort_by_cached_key(steps_from_root);
        }
        words
    };
    roots.iter().flat_map(tree).collect()
}

fn mix(seed: u64) -> u64 {
    let bits = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Version 1 of the two rules, as the documentation of `Shard` and of the multisets' `shard` spells them.
pub(crate) fn shard_of(word: &[u8], alphabet: usize, total: u64) -> u64 {
    let count =
        |end: usize, letter| word[..end].iter().filter(|&&own| own == letter).count() as u64;
    let (mut m, mut share) = (word.len(), 1_u64 << 62);
    let top = word.iter().copied().max().unwrap_or(0);
    let mut hash = match alphabet {
        2 => mix(count(m, 1)),
        _ => (0..=top).fold(0, |hash: u64, letter| mix(hash.wrapping_add(count(m, letter)))),
    };
    let reads_on = |m: usize| {
        if alphabet == 2 { m > 16 && (2..m as u64).contains(&count(m, 1)) } else { m > 8 }
    };
    while share > (1 << 54) / total && reads_on(m) {
        share = share / m as u64 * count(m, word[m - 1]);
        hash = match (alphabet, word[m - 1]) {
            (2, 0) => hash,
            (2, _) => mix(hash.wrapping_add(m as u64)),
            (_, letter) => mix(hash.wrapping_add(letter.into())),
        };
        m -= 1;
    }
    hash % total + 1
}

/// Version 1 of the rule for listings that walk prefixes, as `docs/formats.md` spells it. The word is as printed.
pub(crate) fn prefix_shard_of(word: &[u8], total: u64) -> u64 {
    let (mut share, mut hash) = (1_u64 << 62, 0_u64);
    for (earlier, &letter) in word.iter().enumerate() {
        if share <= (1 << 49) / total {
            break;
        }
        let times = word[..earlier].iter().filter(|&&own| own == letter).count() as u64;
        let unseen = (0..=letter).filter(|own| !word[..earlier].contains(own)).count() as u64;
        share /= earlier as u64 + 1;
        share = if times > 0 { share * times } else { share / unseen };
        hash = mix(hash.wrapping_add(letter.into()));
    }
    hash % total + 1
}
