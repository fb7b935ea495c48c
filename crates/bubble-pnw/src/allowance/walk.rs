//! The depth-first walk of one part.

use fearless_simd::Simd;

use super::head_length;
use super::ledger::Ledger;
use super::prefix::Prefix;

/// The number that a walk sorts words by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statistic {
    /// Always 0.
    None,
    /// The number of 1s.
    Weight,
    /// The length of the first run of 1s and the first run of 0s together.
    CriticalPrefix,
}

/// The prefix normal words of `head_length(length)` letters, as rising integers whose lowest bit
/// is the first letter.
pub(super) fn heads<S: Simd>(simd: S, length: usize) -> Vec<u32> {
    fn extend<S: Simd>(simd: S, prefix: &mut Prefix, head: u32, end: usize, found: &mut Vec<u32>) {
        found.push(head);
        let from = (u32::BITS - head.leading_zeros()) as usize;
        for index in prefix.openings(from, end) {
            prefix.push(simd, index);
            extend(simd, prefix, head | 1 << index, end, found);
            prefix.pop();
        }
    }
    let mut found = Vec::new();
    extend(simd, &mut Prefix::new(), 0, head_length(length), &mut found);
    found.sort_unstable();
    found
}

/// How many prefix normal words of `length` letters begin with `head`, for each value of the
/// statistic from 0 to `length`. Allowances take over from prefixes after `split` letters.
pub(super) fn histogram<S: Simd>(
    simd: S,
    length: usize,
    split: usize,
    statistic: Statistic,
    head: u128,
    head_length: usize,
) -> Vec<u64> {
    let mut prefix = Prefix::new();
    for index in (0..head_length).filter(|index| head >> index & 1 == 1) {
        prefix.push(simd, index);
    }
    let base = match statistic {
        Statistic::None => 0,
        Statistic::Weight => prefix.indices().len(),
        Statistic::CriticalPrefix => second_run(&prefix).unwrap_or(head_length),
    };
    let ledger = Ledger::new(length - split, statistic == Statistic::Weight);
    let mut walk = Walk { simd, length, split, statistic, base, prefix, ledger };

    walk.visit(head_length);
    while !walk.prefix.indices().is_empty() {
        walk.retreat();
    }
    let mut histogram = vec![0; length + 1];
    for (tag, count) in walk.ledger.totals() {
        histogram[base + tag] += count;
    }
    histogram
}

struct Walk<S> {
    simd: S,
    length: usize,
    split: usize,
    statistic: Statistic,
    /// The statistic of the head, which no word of the part falls below. Tags count from here.
    base: usize,
    prefix: Prefix,
    ledger: Ledger,
}

impl<S: Simd> Walk<S> {
    /// Files the current prefix, filled up with 0s, and each prefix that adds 1s from index `from`.
    fn visit(&mut self, from: usize) {
        let simd = self.simd;
        simd.vectorize(
            #[inline(always)]
            || {
                let critical = match self.statistic {
                    Statistic::CriticalPrefix => second_run(&self.prefix),
                    _ => Some(0),
                };
                // The few prefixes whose critical prefix is still open go on until it closes.
                let end = if critical.is_some() { self.split.max(from) } else { self.length };
                let allowance = self.prefix.allowance(simd, end, self.length);
                let value = match self.statistic {
                    Statistic::Weight => {
                        self.prefix.indices().len() + allowance.count_ones() as usize
                    }
                    _ => critical.unwrap_or(self.length),
                };
                self.ledger.file(allowance, value - self.base);

                for index in self.prefix.openings(from, end) {
                    self.prefix.push(simd, index);
                    self.visit(index + 1);
                    self.retreat();
                }
            },
        );
    }

    /// Removes the last 1, once the allowances that depend on its place are settled.
    fn retreat(&mut self) {
        let simd = self.simd;
        simd.vectorize(
            #[inline(always)]
            || self.ledger.settle(simd, self.prefix.indices()),
        );
        self.prefix.pop();
    }
}

/// Where the second run of 1s begins, which is where the critical prefix ends.
#[inline(always)]
fn second_run(prefix: &Prefix) -> Option<usize> {
    let indices = prefix.indices().iter().map(|&index| index as usize);
    indices.enumerate().find_map(|(number, index)| (index != number).then_some(index))
}
