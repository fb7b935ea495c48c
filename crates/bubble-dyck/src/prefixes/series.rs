//! The prefixes as a coefficient of a power series. A letter costs `2K` short divisions.
//!
//! For arity `K`, `s` 1s and `t` 0s, Lagrange inversion gives the count as the coefficient of `x^t` in
//! `S - (K-1) x^(K-1) (1-x) B`, where
//!
//! ```text
//! S = (1-x^K)^(s+t) / ((1-x)^s (1-x^(K-1))^t),   A = S/(1-x),   B = S/(1-x^(K-1)),   C = S/(1-x^K).
//! ```
//!
//! The logarithmic derivative of `S` ties their coefficients together:
//!
//! ```text
//! j S[j] = s A[j-1] + t (K-1) B[j-K+1] - (s+t) K C[j-K]
//! ```
//!
//! That gives the next `S[j]` from the last few of `A`, `B` and `C`. For a letter less, the new `S`,
//! `A` and `B` are sums of the old series, and the same rule gives the new `C`.

use bubble_core::BigUint;
use num_bigint::BigInt;

/// From further away, a new series is quicker.
const MAX_STEPS: usize = 4096;

/// The coefficients around `k = t - 2`.
pub(super) struct Series {
    arity: usize,
    ones: usize,
    zeros: usize,
    /// `A` at the last index of `c`.
    a: BigInt,
    /// `B` from `k - K + 2` on, and `C` from `k - K + 1` on, both up to `k` or to `k + K`.
    b: Vec<BigInt>,
    c: Vec<BigInt>,
}

impl Series {
    /// `zeros` is at least 2.
    pub(super) fn new(arity: usize, ones: usize, zeros: usize) -> Self {
        let start =
            |len: usize| (1..=len).map(|index| BigInt::from(u8::from(index == len))).collect();
        let mut series =
            Self { arity, ones, zeros, a: 1.into(), b: start(arity - 1), c: start(arity) };
        for index in 1..=zeros - 2 {
            series.extend(index);
            series.b.remove(0);
            series.c.remove(0);
        }
        series.look_ahead();
        series
    }

    /// `s A[j-1] + t (K-1) B[j-K+1]`.
    fn gain(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * self.ones as u64 + b * (self.zeros * (self.arity - 1)) as u64
    }

    fn loss_factor(&self) -> u64 {
        ((self.ones + self.zeros) * self.arity) as u64
    }

    /// Appends the coefficients at `index`.
    fn extend(&mut self, index: usize) {
        let (b, c) = (&self.b[self.b.len() + 1 - self.arity], &self.c[self.c.len() - self.arity]);
        let s = (self.gain(&self.a, b) - c * self.loss_factor()) / index as u64;
        self.a += &s;
        let (b, c) = (b + &s, s + c);
        self.b.push(b);
        self.c.push(c);
    }

    fn look_ahead(&mut self) {
        (self.zeros - 1..).take(self.arity).for_each(|index| self.extend(index));
    }

    /// `C[j-K]`, from the other three series.
    fn solved(&self, j: usize, s: BigInt, a: &BigInt, b: &BigInt) -> BigInt {
        (self.gain(a, b) - s * j as u64) / self.loss_factor()
    }

    /// Now `S = (1-x) C`, `A = C` and `B = B - x C`.
    fn drop_one(&mut self) {
        let (arity, mut c) = (self.arity, std::mem::take(&mut self.c));
        self.ones -= 1;
        self.b.truncate(arity);
        self.b.iter_mut().zip(&c).for_each(|(b, c)| *b -= c);
        let solved = |i: usize| {
            let a = &c[arity - 1 + i];
            self.solved(self.zeros - 1 + i, &c[arity + i] - a, a, &self.b[i])
        };
        self.c = (0..arity).map(solved).collect();
        self.a = c.swap_remove(arity - 1);
        self.b.pop();
    }

    /// Now `S = (1-x^(K-1)) C` and `B = C`, and `k` falls by 1.
    fn drop_zero(&mut self) {
        let (arity, mut c) = (self.arity, std::mem::take(&mut self.c));
        self.zeros -= 1;
        self.a = c[..arity - 1].iter().sum();
        let mut a = self.a.clone();
        let solved = |i: usize| {
            let s = &c[arity - 1 + i] - &c[i];
            let next = &a + &s;
            self.solved(self.zeros - 1 + i, s, &std::mem::replace(&mut a, next), &c[i])
        };
        self.c = (0..arity).map(solved).collect();
        c.truncate(arity - 1);
        self.b = c;
    }

    pub(super) fn reaches(&self, ones: usize, zeros: usize) -> bool {
        ones <= self.ones
            && zeros <= self.zeros
            && self.ones + self.zeros <= ones + zeros + MAX_STEPS
    }

    /// `zeros` is at least 2.
    pub(super) fn count(&mut self, ones: usize, zeros: usize) -> BigUint {
        while self.ones > ones || self.zeros > zeros {
            if self.zeros > zeros {
                self.drop_zero();
            } else {
                self.drop_one();
            }
            self.look_ahead();
        }
        let (arity, Self { b, c, .. }) = (self.arity, &*self);
        let words = &c[arity + 1] - &c[1] - (&b[1] - &b[0]) * (arity - 1) as u64;
        words.into_parts().1
    }
}
