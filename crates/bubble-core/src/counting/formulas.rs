//! An oracle's formulas, asked as seldom as can be.

use std::ops::RangeInclusive;

use crate::oracles::Oracle;
use crate::verbs::Refusal;
use crate::words::{Count, Result};

/// A formula may be slow, and yet give all weights in the time of one. So the answers come
/// from one row, where that fits a `u128`: from the second question on, or the first if it is known to be slow.
#[derive(Debug, Default)]
pub(super) struct Formulas {
    has_answered: bool,
    by_weight: Option<Vec<u128>>,
    /// Why a formula gave no answer, if that was for its own limit.
    pub(super) refusal: Option<Refusal>,
}

impl Formulas {
    /// Whether a question might take longer than passing a few million words.
    pub(super) fn may_be_slow(&self, length: usize) -> bool {
        self.by_weight.is_none() && length < u128::BITS as usize
    }

    pub(super) fn ask<O: Oracle, C: Count>(
        &mut self,
        oracle: &O,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let is_slow = || {
            weights.start() == weights.end()
                && oracle.formula_steps(length, weights.clone()).is_some()
        };
        if (self.has_answered || is_slow()) && self.may_be_slow(length) {
            self.by_weight = oracle.formula_by_weight(length, 0..=length).and_then(Result::ok);
        }
        if let Some(sizes) = self.by_weight.as_ref().and_then(|row| row.get(weights.clone())) {
            return Some(
                sizes.iter().fold(0_u128, |sum, &size| sum.saturating_add(size)).convert(),
            );
        }
        let answer = Refusal::from_oracle(oracle.formula(length, weights)?);
        self.has_answered = true;
        answer.map(|answer| answer.map_err(|refusal| self.refusal = Some(refusal)).ok()).transpose()
    }
}
