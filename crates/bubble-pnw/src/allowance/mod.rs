//! Counting prefix normal words without listing them.
//!
//! Number a word's 1s from 0, and let `x[i]` be the index of 1 number `i`. A word that holds a 1 is
//! prefix normal exactly when `x[0] = 0` and `x[a + b] ≥ x[a] + x[b]` throughout. The smaller term
//! of such a sum lies in the first half of the word, so the first half sets every rule that the
//! second must obey.
//!
//! The rules are bounds on differences. Hence, among the endings that a prefix admits, one has
//! the most 1s and has each of them at least as early as any other ending does. We call it the
//! prefix's **allowance**. If it has `k` 1s, the admitted endings depend only on it and on
//! `x[0..k]`, the **pattern**, so prefixes that agree in both can be counted together.
//!
//! A depth-first walk visits every prefix of half the length and files its allowance by `k`. Just
//! before the walk moves `x[k - 1]`, it **settles** the allowances with `k` 1s. The first 1 of each
//! is either written where it stands, which leaves `k - 1`, or postponed by a letter, which may
//! push the later 1s along and the last one off the end. Equal allowances merge at every step.
//! When the walk is over, only empty allowances remain, and their counts are the answer.
//!
//! | File | Job |
//! |---|---|
//! | `census` | The public plan: parts and columns |
//! | `walk` | The depth-first walk of one part |
//! | `prefix` | The walk's current prefix, and its allowance |
//! | `ledger` | The filed allowances, and the order in which they are settled |
//! | `entry` | An allowance and its count in 64 bits; writing and postponing a 1 |
//! | `pile` | A list of entries that whole vectors can read and append to |
//! | `merge` | Adding up the entries of a pile that have equal allowances |

mod census;
mod entry;
mod ledger;
mod merge;
mod pile;
mod prefix;
mod walk;

pub use census::Census;

/// The longest words whose entries fit 64 bits; `entry` checks this while compiling.
const MAX_LENGTH: usize = 72;

/// The most letters that an allowance covers.
const MAX_TAIL: usize = MAX_LENGTH / 2;

/// How many first letters the words of one part share. Saved results depend on this.
const fn head_length(length: usize) -> usize {
    if length == 0 { 0 } else { length / 5 + 1 }
}
