//! What the command should print, from definitions and published tables.

use std::iter::successors;

use bubble_core::Word;

pub(crate) type Definition = fn(&Word) -> bool;

/// Prefix normal words of 1 to 50 letters: OEIS A194850, table by Zs. Liptak.
#[rustfmt::skip]
const A194850: [u64; 50] = [
    2, 3, 5, 8, 14, 23, 41, 70, 125, 218, 395, 697, 1273, 2279, 4185, 7568, 13997, 25500, 47414,
    87024, 162456, 299947, 562345, 1043212, 1962589, 3657530, 6900717, 12910042, 24427486,
    45850670, 86970163, 163756708, 311283363, 587739559, 1119581278, 2119042830, 4044114087,
    7672115686, 14666491263, 27881848053, 53387320308, 101683368015, 194987295463, 372044041333,
    714387630156, 1365311430093, 2625028208055, 5024354246856, 9671642542091, 18538130143103,
];

pub(crate) fn pnw_count(length: usize) -> u64 {
    A194850[length - 1]
}

/// Lines `n count` of A194850.
pub(crate) fn b_file(lengths: impl Iterator<Item = usize>) -> String {
    lengths.map(|length| format!("{length} {}\n", pnw_count(length))).collect()
}

pub(crate) fn holds(definition: Definition, word: &str) -> bool {
    definition(&word.parse().unwrap())
}

pub(crate) fn weight(word: &str) -> usize {
    word.matches('1').count()
}

pub(crate) fn respell(word: &str, [zero, one]: [char; 2]) -> String {
    word.chars().map(|letter| if letter == '1' { one } else { zero }).collect()
}

pub(crate) fn complement(word: &str) -> String {
    respell(word, ['1', '0'])
}

/// The next word in cool-lex order, by the rule of Ruskey and Williams: rotate the shortest prefix
/// that ends in 010 or 011, or else the whole word.
pub(crate) fn successor(word: &str) -> String {
    let end = word.find("01").map_or(word.len(), |start| word.len().min(start + 3));
    let last = end.saturating_sub(1);
    [&word[last..end], &word[..last], &word[end..]].concat()
}

pub(crate) fn cool_lex(length: usize, weight: usize) -> impl Iterator<Item = String> {
    let root = "1".repeat(weight) + &"0".repeat(length - weight);
    successors(Some(successor(&root)), move |word| (*word != root).then(|| successor(word)))
}

/// The language's words of these weights, in cool-lex order.
pub(crate) fn of_weights(
    definition: Definition,
    length: usize,
    weights: impl IntoIterator<Item = usize>,
) -> Vec<String> {
    let words = weights.into_iter().flat_map(|weight| cool_lex(length, weight));
    words.filter(|word| holds(definition, word)).collect()
}

pub(crate) fn listing(definition: Definition, length: usize) -> Vec<String> {
    of_weights(definition, length, 0..=length)
}

/// The listing in the order that `--order` names.
pub(crate) fn ordered(definition: Definition, length: usize, order: &str) -> Vec<String> {
    let mut words = listing(definition, length);
    match order {
        "colex" => words.sort_by_key(|word| (weight(word), String::from_iter(word.chars().rev()))),
        "cyclic" => words.sort_by_key(|word| match weight(word) {
            odd if odd % 2 == 1 => odd,
            even => usize::MAX - even,
        }),
        _ => assert_eq!(order, "coollex"),
    }
    words
}

/// The word whose prefix of each length has as many 1s as the richest substring of `text`.
pub(crate) fn normal_form(text: &str) -> String {
    let most = |len| (len..=text.len()).map(|end| weight(&text[end - len..end])).max();
    (1..=text.len()).map(|len| if most(len) > most(len - 1) { '1' } else { '0' }).collect()
}

/// Where each substring of so many 1s and 0s starts, from 1.
pub(crate) fn occurrences(text: &str, ones: usize, zeros: usize) -> Vec<usize> {
    let len = ones + zeros;
    let ends = (len..=text.len()).filter(|&end| weight(&text[end - len..end]) == ones);
    ends.map(|end| end - len + 1).collect()
}

/// An irregular text: letter `i` is the parity of the 1s in the binary form of `i³`.
pub(crate) fn text(length: u64) -> String {
    (0..length).map(|index| if index.pow(3).count_ones() % 2 == 1 { '1' } else { '0' }).collect()
}

/// A changed checkpoint or shard result, with its checksum made right again.
pub(crate) fn resealed(ledger: &str) -> String {
    let content = &ledger[..ledger.rfind("crc32 ").unwrap()];
    format!("{content}crc32 {:08x}\n", crc32fast::hash(content.as_bytes()))
}
