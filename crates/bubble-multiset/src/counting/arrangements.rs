//! Ranks among all words, in a few operations on big numbers for each letter.
//!
//! A node's prefix is runs of falling letters. Let `M[j]` count the arrangements of its first `j + 1`
//! runs, and `L[j]` be their length. The children that move one of `w` letters into run `j` then hold
//! `w · (M[j] − M[j−1]) / L[j−1]` words.

use bubble_core::verbs::Watch;
use bubble_core::{BigUint, Result};

use crate::Contents;

/// A multiset that loses letters one by one.
#[derive(Clone)]
struct Runs(Vec<Run>);

#[derive(Clone)]
struct Run {
    letter: u8,
    count: usize,
    /// The length and the arrangements of this run with all before it.
    length: usize,
    words: BigUint,
}

impl Runs {
    fn new(content: &[usize]) -> Self {
        let (mut length, mut words, mut runs) = (0, BigUint::from(1_u8), Vec::new());
        for (letter, &count) in content.iter().enumerate().rev().filter(|(_, count)| **count > 0) {
            words *= crate::contents::multinomial([length, count].into_iter());
            length += count;
            runs.push(Run { letter: letter as u8, count, length, words: words.clone() });
        }
        Self(runs)
    }

    fn remove(&mut self, run: usize) {
        let count = self.0[run].count;
        for later in &mut self.0[run..] {
            later.words *= count;
            later.words /= later.length;
            later.length -= 1;
        }
        self.0[run].count -= 1;
        if count == 1 {
            self.0.remove(run);
        }
    }

    /// The words below the children that move a letter of run `first` or a later one.
    fn from(&self, first: usize) -> BigUint {
        let larger = self.0.get(first).map_or(0, |run| run.length - run.count);
        let into = |pair: &[Run]| {
            (&pair[1].words - &pair[0].words) * (pair[0].length - larger) / pair[0].length
        };
        self.0[first.min(self.0.len())..].windows(2).map(into).sum()
    }

    /// The words below the children that move the letter of this run.
    fn moving(&self, run: usize) -> BigUint {
        let into =
            |pair: &[Run]| (&pair[1].words - &pair[0].words) * self.0[run].count / pair[0].length;
        self.0[run..].windows(2).map(into).sum()
    }

    fn without_smallest(&self) -> Self {
        let mut shorter = self.clone();
        shorter.remove(self.0.len() - 1);
        shorter
    }
}

/// The rank of `word` among all words with these contents, in post-order or else in pre-order.
pub(crate) fn rank(
    contents: &Contents,
    word: &[u8],
    is_pre_order: bool,
    watch: &Watch,
) -> Result<BigUint> {
    let own = Contents::of_word(word, contents.alphabet());
    let content = own.content().unwrap_or_default();
    let mut rank = BigUint::ZERO;
    if contents.content().is_none() {
        choose_content(contents, |letter, count, words| {
            (count < content[letter]).then(|| rank += words).is_some()
        });
    }
    // `node` is the prefix of the last node, and `runs` what is still unread of that.
    let mut node = Runs::new(content);
    let mut runs = node.clone();
    for &letter in word.iter().rev() {
        watch.check()?;
        let run = runs.0.partition_point(|run| run.letter > letter);
        let is_moved = run + 1 < runs.0.len();
        if is_moved {
            rank +=
                node.from(run + 1) + runs.without_smallest().moving(run) + u8::from(is_pre_order);
        }
        runs.remove(run);
        if is_moved {
            node.clone_from(&runs);
        }
    }
    Ok(if is_pre_order { rank } else { rank + node.from(0) })
}

/// The reverse of [`rank`], for a rank below the number of words.
pub(crate) fn unrank(
    contents: &Contents,
    mut rank: BigUint,
    is_pre_order: bool,
    watch: &Watch,
) -> Result<Vec<u8>> {
    let mut runs = Runs::new(&match contents.content() {
        Some(content) => content.to_vec(),
        None => choose_content(contents, |_, _, words| {
            (*words <= rank).then(|| rank -= words).is_some()
        }),
    });
    let mut backwards = Vec::with_capacity(contents.length());
    while let Some(last) = runs.0.last()
        && if is_pre_order { rank != BigUint::ZERO } else { &rank + 1_u8 != last.words }
    {
        rank -= u8::from(is_pre_order);
        let firsts = Vec::from_iter(1..runs.0.len());
        let run = firsts.partition_point(|&first| runs.from(first) > rank);
        rank -= runs.from(run + 1);
        loop {
            watch.check()?;
            let shorter = runs.without_smallest();
            let nearer = shorter.moving(run);
            if nearer <= rank {
                rank -= nearer;
                break;
            }
            backwards.extend(runs.0.last().map(|smallest| smallest.letter));
            runs = shorter;
        }
        backwards.push(runs.0[run].letter);
        runs.remove(run);
    }
    let prefix = runs.0.iter().flat_map(|run| std::iter::repeat_n(run.letter, run.count));
    Ok(prefix.chain(backwards.into_iter().rev()).collect())
}

/// Settles each letter's count, from the largest letter down. `passes` gets a letter, a count and
/// the words that would have it, and says whether the content comes after those.
fn choose_content(
    contents: &Contents,
    mut passes: impl FnMut(usize, usize, &BigUint) -> bool,
) -> Vec<usize> {
    let (mut content, mut free) = (vec![0; contents.alphabet()], contents.length());
    let mut words = contents.arrangements();
    for letter in (1..contents.alphabet()).rev() {
        words = words / BigUint::from(letter + 1).pow(free as u32)
            * BigUint::from(letter).pow(free as u32);
        while passes(letter, content[letter], &words) {
            content[letter] += 1;
            words = words * free / (content[letter] * letter);
            free -= 1;
        }
    }
    content[0] = free;
    content
}
