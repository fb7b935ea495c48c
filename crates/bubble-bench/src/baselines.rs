//! Our own implementations of the published one-word-at-a-time algorithms. Each folds its words
//! into a [`Digest`] and writes nothing.

use std::hint::black_box;

use bubble_core::{InstructionSet, Word};
use fearless_simd::{Level, dispatch};
use num_traits::{AsPrimitive, PrimInt};

use crate::Digest;

/// Stops the compiler from turning a branch into selects, which would chain each word to the last.
#[inline(always)]
fn keep_branch() {
    black_box(());
}

/// For the baselines that gain from the processor's own instructions.
fn best_level() -> Level {
    InstructionSet::available().max().unwrap_or(InstructionSet::Portable).level()
}

fn root<W: PrimInt>(length: usize, weight: usize) -> W {
    (length - weight..length).fold(W::zero(), |word, bit| word | W::one() << bit)
}

/// The state of `GeneratePN` (Burcsi, Fici, Lipták, Ruskey and Sawada, 2014), with positions from 1.
struct GeneratePn {
    length: usize,
    /// The word, padded with 0s.
    letters: [u8; 512],
    /// `F(γ)` for each depth, which saves restoring it.
    most_ones: [[u8; 256]; 256],
    digest: Digest,
}

impl GeneratePn {
    fn visit<W: PrimInt + AsPrimitive<u64>>(&mut self, s: u8, t: u8, word: W) {
        let (depth, s, t) = (s, usize::from(s), usize::from(t));
        if s > 0 && t > 0 {
            let suffix = &self.letters[s + t + 1..][..s + t];
            let [own, inherited] = self.most_ones[s..].first_chunk_mut().expect("s is below 255");
            let mut ones = 0;
            for ((own, &inherited), letter) in own.iter_mut().zip(&*inherited).zip(suffix) {
                ones += letter;
                *own = inherited.max(ones);
            }
            let mut z: u8 = suffix[..s.saturating_sub(t)].iter().sum();
            for i in 1..=t {
                if self.most_ones[s][(s + i - 2) % 256] >= depth || z + 1 >= depth {
                    break;
                }
                let moved = W::one() << (self.length - s) | W::one() << (self.length - s - i);
                (self.letters[s], self.letters[(s + i) % 512]) = (0, 1);
                self.visit(depth - 1, i as u8, word ^ moved);
                (self.letters[s], self.letters[(s + i) % 512]) = (1, 0);
                z += self.letters[(2 * (s + i) - 1) % 512] + self.letters[2 * (s + i) % 512];
            }
        }
        self.digest = self.digest.with(word.as_());
    }
}

/// Prefix normal words by the paper's algorithm, in a `W` with a bit for each letter.
pub fn prefix_normal<W: PrimInt + AsPrimitive<u64>>(
    length: usize,
    weights: impl Iterator<Item = usize>,
) -> Digest {
    weights.fold(Digest::default(), |digest, weight| {
        let mut state =
            GeneratePn { length, letters: [0; 512], most_ones: [[0; 256]; 256], digest };
        state.letters[1..=weight].fill(1);
        state.visit(weight as u8, (length - weight) as u8, root::<W>(length, weight));
        state.digest
    })
}

/// Necklaces, or only the `aperiodic` ones, by Fredricksen, Kessler and Maiorana's rule: lower the
/// last 1, and repeat the word up to it.
pub fn necklaces(length: usize, aperiodic: bool) -> Digest {
    dispatch!(best_level(), _ => necklaces_here(length, aperiodic))
}

#[inline(always)]
fn necklaces_here(length: usize, aperiodic: bool) -> Digest {
    let is_wanted =
        |period: &usize| length.is_multiple_of(*period) && (!aperiodic || *period == length);
    let wanted: u64 = (1..=length).filter(is_wanted).map(|period| 1 << period).sum();
    let (mut digest, mut word, mut period) = (Digest::default(), root::<u64>(length, length), 1);
    loop {
        if wanted >> period & 1 == 1 {
            digest = digest.with(word);
        }
        if word == 0 {
            return digest;
        }
        period = length - word.trailing_zeros() as usize;
        word &= word - 1;
        let mut known = period;
        while known < length {
            (word, known) = (word | word >> known, 2 * known);
        }
    }
}

/// Dyck words by Ruskey and Williams's loopless cool-lex rule, for a length of at least 4.
pub fn dyck(length: usize) -> Digest {
    dispatch!(best_level(), _ => dyck_here(length))
}

#[inline(always)]
fn dyck_here(length: usize) -> Digest {
    let mut word: u64 = root(length, length / 2);
    let mut digest = Digest::default().with(word);
    let second = 1 << (length - 2);
    // `one` follows the first 01, and `zero` is the first 0. The path touches 0 if `one` is at `floor`.
    let (mut one, mut zero, mut floor) = (1_u64 << (length / 2), 1_u64 << (length / 2), 4_u64);
    while one > 2 {
        word = word & !one | zero;
        (one, zero, floor) = (one >> 1, zero >> 1, floor >> 2);
        if word & one == 0 {
            if one == floor {
                keep_branch();
                one >>= 1;
            } else {
                word = (word | one) & !second;
                (one, zero, floor) = (second >> 1, second, second);
            }
        }
        digest = digest.with(word);
    }
    digest
}

/// Combinations by Ruskey and Williams's loopless cool-lex rule, for `0 < weight < length`.
pub fn combinations(length: usize, weight: usize) -> Digest {
    dispatch!(best_level(), _ => combinations_here(length, weight))
}

#[inline(always)]
fn combinations_here(length: usize, weight: usize) -> Digest {
    let mut word: u64 = root(length, weight);
    let mut digest = Digest::default().with(word);
    let first = 1 << (length - 1);
    let (mut one, mut zero) = (1_u64 << (length - weight), 1_u64 << (length - weight));
    while one > 1 {
        word = word & !one | zero;
        (one, zero) = (one >> 1, zero >> 1);
        if word & one == 0 {
            keep_branch();
            word = (word | one) & !first;
            if zero < first >> 1 {
                keep_branch();
                one = first >> 1;
            }
            zero = first;
        }
        digest = digest.with(word);
    }
    digest
}

/// The same rule on an array, for any length. It counts the words.
pub fn long_combinations(length: usize, weight: usize) -> u64 {
    let mut letters: Vec<_> = (0..length).map(|index| index < weight).collect();
    let (mut one, mut zero, mut words) = (weight - 1, weight - 1, 1);
    while one + 1 < length {
        (letters[one], letters[zero]) = (false, true);
        (one, zero, words) = (one + 1, zero + 1, words + 1);
        if !letters[one] {
            (letters[one], letters[0]) = (true, false);
            (one, zero) = (if zero > 1 { 1 } else { one }, 0);
        }
        black_box(letters.as_ptr());
    }
    words
}

/// The prefix normal form by trying every window of every length.
pub fn normal_form(text: &Word) -> Word {
    let sums: Vec<_> = bubble_pnw::prefix_ones(text).into_iter().map(|ones| ones as i32).collect();
    let most = |len: usize| {
        sums[len..].iter().zip(&sums).fold(0, |most, (end, start)| most.max(end - start))
    };
    let most: Vec<i32> = dispatch!(best_level(), _ => {
        let mut all = Vec::new();
        for len in 0..sums.len() {
            all.push(most(len));
        }
        all
    });
    most.windows(2).map(|pair| pair[1] > pair[0]).collect()
}
