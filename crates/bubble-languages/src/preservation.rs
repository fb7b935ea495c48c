//! The search for a word which shows that the group of `up-to:… & A` does not preserve A.

use bubble_core::Result;
use bubble_core::verbs::{Random, Solver, Watch};
use bubble_core::wording::excerpt;

use crate::membership::{Judge, WordTest};
use crate::{Choice, Language, Warning, WarningKind};

/// The search tries so many words of A and as many others, within about so many steps for each kind.
const WORDS: usize = 400;
const STEPS: usize = 1 << 21;

/// A warning if some word is in A and its canonical form is not, or the other way round. Such a word is a proof, so
/// there is no false alarm.
pub(crate) fn about_unpreserved(
    language: &Language,
    choice: &Choice,
    length: usize,
) -> Option<Warning> {
    let operands = language.operands(false);
    let classes = operands.iter().position(|operand| operand.own_symmetry().is_some())?;
    let others = operands.iter().enumerate().filter(|&(index, _)| index != classes);
    let others =
        others.map(|(_, &operand)| operand.clone()).reduce(|all, operand| all & operand)?;
    let [inside, outside] = witness(operands[classes], &others, choice, length).ok()??;
    let spell = |word: &[u8]| excerpt(&choice.letters().spell(word));
    Some(Warning::new(WarningKind::Symmetry, |_| {
        format!(
            "the group does not preserve '{}', which has {} but not the equivalent {}; a class is kept only if its \
             smallest word belongs. To test the whole class, use circular(…) for rotations or both-strands(…) for the \
             reverse complement, or name the images too",
            excerpt(&others.to_string()),
            spell(&inside),
            spell(&outside)
        )
    }))
}

/// A word of `others`, and one of its class that is none.
fn witness(
    classes: &Language,
    others: &Language,
    choice: &Choice,
    length: usize,
) -> Result<Option<[Vec<u8>; 2]>> {
    let group = choice.group(classes, length)?;
    let spelling = choice.spelling(Some(length));
    let test = WordTest::new(others, &spelling, Judge::Oracle)?;
    let Some(limits) = choice.letter_limits(length)? else { return Ok(None) };
    let own_limits = if choice.dual { limits.into_iter().rev().collect() } else { limits };
    let order = usize::try_from(group.order()).unwrap_or(STEPS);
    let (mut random, watch) = (Random::new(0), Watch::default());
    // Either kind of word may be too rare to turn up among the other.
    for side in [others.clone(), !others.clone()] {
        let Ok(Some(draws)) = side.solver(&spelling, length)?.draws(&own_limits, &watch) else {
            continue;
        };
        for _ in 0..(STEPS / (length + order.min(STEPS) + draws.extra_cost())).clamp(8, WORDS) {
            let Some(own) = draws.attempt(&mut random, &watch)? else { continue };
            let word = choice.translate(&own);
            let smallest = group.canonical(&word)?;
            match (test.passes_printed(&word), test.passes_printed(&smallest)) {
                (true, false) => return Ok(Some([word, smallest])),
                (false, true) => return Ok(Some([smallest, word])),
                _ => {}
            }
        }
    }
    Ok(None)
}
