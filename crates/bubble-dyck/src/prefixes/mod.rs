//! The number of prefixes of Dyck words with so many 1s and 0s, along a path.
//!
//! For arity 2 that is a ballot number. Larger arities have no product formula, and two methods
//! that step from one letter to the next: one is quick near the boundary, where random words keep,
//! and the other anywhere.

mod diagonal;
mod series;

use bubble_core::{BigUint, SteppedBinomial};

use self::diagonal::Diagonal;
use self::series::Series;

/// A step of the series costs about as much as this many entries of a diagonal, for each unit of
/// the arity.
const SERIES_COST: usize = 40;
/// A change of method must earn what the series takes to begin.
const LONG_DIAGONAL: usize = 300;

pub(crate) struct Prefixes {
    arity: usize,
    binomial: SteppedBinomial,
    method: Option<Method>,
}

enum Method {
    Diagonal(Diagonal),
    Series(Series),
}

impl Prefixes {
    pub(crate) fn new(arity: usize) -> Self {
        Self { arity, binomial: SteppedBinomial::default(), method: None }
    }

    /// It is quickest when neither number rises from one question to the next.
    pub(crate) fn count(&mut self, ones: usize, zeros: usize) -> BigUint {
        let arity = self.arity;
        let Some(height) = ((arity - 1) * ones).checked_sub(zeros) else { return BigUint::ZERO };
        if zeros < arity {
            // Any word will do that begins with a 1.
            return self.binomial.at(ones.saturating_sub(1), zeros).clone();
        }
        if arity == 2 {
            return self.binomial.at(ones, zeros) * (height + 1) / (ones + 1);
        }
        let is_high = height / arity > LONG_DIAGONAL.max(SERIES_COST * arity);
        let (method, words) = match self.method.take() {
            Some(Method::Series(mut series)) if series.reaches(ones, zeros) => {
                let words = series.count(ones, zeros);
                (Method::Series(series), words)
            }
            _ if is_high => {
                let mut series = Series::new(arity, ones, zeros);
                let words = series.count(ones, zeros);
                (Method::Series(series), words)
            }
            earlier => {
                let mut diagonal = match earlier {
                    Some(Method::Diagonal(diagonal)) if diagonal.reaches(ones, zeros) => diagonal,
                    _ => Diagonal::new(arity, ones),
                };
                let words = diagonal.count(ones, zeros);
                (Method::Diagonal(diagonal), words)
            }
        };
        self.method = Some(method);
        words
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each prefix ends in a 1 or in a 0.
    fn by_definition(arity: usize, most_ones: usize) -> Vec<Vec<BigUint>> {
        let mut rows = vec![vec![BigUint::from(1_u8)]];
        for ones in 1..=most_ones {
            let mut sum = BigUint::ZERO;
            let next = |zeros: usize| {
                sum += rows[ones - 1].get(zeros).unwrap_or(&BigUint::ZERO);
                sum.clone()
            };
            let row = (0..=(arity - 1) * ones).map(next).collect();
            rows.push(row);
        }
        rows
    }

    #[test]
    fn each_method_follows_any_path() {
        for (arity, zeros_per_one) in
            [3, 4, 7].into_iter().flat_map(|k| (0..9).map(move |z| (k, z)))
        {
            let rows = by_definition(arity, 20);
            let (mut ones, mut zeros) = (20, (arity - 1) * 20 - zeros_per_one);
            let (mut diagonal, mut series) =
                (Diagonal::new(arity, ones), Series::new(arity, ones, zeros));
            while zeros >= arity {
                assert_eq!(
                    diagonal.count(ones, zeros),
                    rows[ones][zeros],
                    "{arity} {ones} {zeros}"
                );
                assert_eq!(series.count(ones, zeros), rows[ones][zeros], "{arity} {ones} {zeros}");
                ones -= 1;
                zeros = zeros.saturating_sub(zeros_per_one).min((arity - 1) * ones);
            }
        }
    }

    #[test]
    fn questions_may_come_in_any_order() {
        for (arity, most_ones) in [(1, 5), (2, 40), (3, 700), (5, 30)] {
            let (rows, mut prefixes) = (by_definition(arity, most_ones), Prefixes::new(arity));
            for turn in 0..200_usize {
                let ones = turn.pow(3) % (most_ones + 1);
                let zeros = turn.pow(2) % rows[ones].len();
                assert_eq!(
                    prefixes.count(ones, zeros),
                    rows[ones][zeros],
                    "{arity} {ones} {zeros}"
                );
            }
        }
    }
}
