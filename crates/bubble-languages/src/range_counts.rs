//! Counts of one expression at length after length, as a table of growth or a range asks for them.

use std::sync::PoisonError;

use bubble_core::{BigUint, Progress, Result};

use crate::exact::EachLength;
use crate::expression::{Parts, RangeCounts, Spelling};
use crate::patterns::Shape;
use crate::{Choice, Language};

/// Whoever counts so many lengths may go on through them all, so then one pass counts each.
const LENGTHS_BEFORE_A_PASS: usize = 3;

impl Language {
    /// The number of chosen words of one length, if a pass for several lengths gives it.
    pub(crate) fn count_among_lengths(
        &self,
        choice: &Choice,
        length: usize,
        progress: &Progress,
    ) -> Result<Option<BigUint>> {
        let Some(expression) = self.expression().filter(|_| choice.content().is_none()) else {
            return Ok(None);
        };
        let (spelling, weights) = (choice.spelling(None), choice.checked_weights()?);
        let kept = || expression.range_counts.lock().unwrap_or_else(PoisonError::into_inner);
        // It is taken out, since a user's automaton may wait for another thread that wants the lock.
        let known =
            kept().take().filter(|known| (&known.spelling, known.weights) == (&spelling, weights));
        let mut known = known.unwrap_or(RangeCounts {
            spelling,
            weights,
            lengths_asked: 0,
            longest: 0,
            pass: None,
        });
        known.lengths_asked += 1;
        if length > known.longest {
            // Lengths that rise one by one must not begin a new pass each.
            known.longest =
                if known.pass.is_some() { length.max(2 * known.longest) } else { length };
            known.pass = None;
        }
        if known.lengths_asked >= LENGTHS_BEFORE_A_PASS && known.pass.is_none() {
            known.pass = Some(self.pass(choice, known.longest)?);
        }
        let count =
            known.pass.as_mut().and_then(Option::as_mut).map(|pass| pass.count(length, progress));
        *kept() = Some(known);
        count.unwrap_or(Ok(None))
    }

    fn pass(&self, choice: &Choice, longest: usize) -> Result<Option<EachLength>> {
        let language = match choice.checked_weights()? {
            Some(weights) => {
                let one = crate::patterns::escaped(choice.letters().characters()[1]);
                self.clone()
                    & format!("occurs:{one}:{}..{}", weights.first(), weights.last()).parse()?
            }
            None => self.clone(),
        };
        let spelling = choice.spelling(Some(longest));
        let machine = language
            .suits_shorter_words(&spelling)?
            .then(|| language.machine(&spelling))
            .transpose()?;
        Ok(machine.flatten().and_then(|machine| EachLength::new(&machine, longest)))
    }

    /// Whether its machine for one length is right for all shorter words too.
    fn suits_shorter_words(&self, spelling: &Spelling) -> Result<bool> {
        let has_reversal = |language: &Self| {
            let lacks_reversal = |parts: Option<&Parts<Self>>| match parts {
                Some(Parts::Pattern(pattern)) => !spelling
                    .rule(pattern)
                    .is_ok_and(|rule| rule.reversed.is_some() || rule.shape.is_unordered()),
                parts => !matches!(parts, Some(Parts::Negation(_) | Parts::Joined { .. })),
            };
            !language.has_part(&lacks_reversal)
        };
        Ok(match self.parts() {
            None => false,
            // A sum with negative values is shifted by the length.
            Some(Parts::Pattern(_)) => {
                !matches!(self.shape(spelling)?, Shape::Sum { values, .. } if values.iter().any(|&value| value < 0))
            }
            Some(Parts::BothStrands(inner)) if !has_reversal(inner) => false,
            Some(parts) => parts.operands().iter().try_fold(true, |all, operand| {
                Ok::<_, bubble_core::Error>(all && operand.suits_shorter_words(spelling)?)
            })?,
        })
    }
}
