//! De Bruijn cycles over any alphabet.

use bubble_core::verbs::Form;
use bubble_core::{BigUint, Error, Result, binomial};
use bubble_multiset::{least_de_bruijn, universal_cycle};
use bubble_necklace::DeBruijn;

use crate::Choice;

type Letters = Box<dyn Iterator<Item = u8> + Send>;

/// The letters of a cycle, streamed, and their number: the least de Bruijn sequence of this order, or
/// the universal cycle of the chosen weight or content.
///
/// ```
/// let (cycle, _) = bubble_languages::de_bruijn(&Default::default(), 3)?;
/// assert_eq!(Vec::from_iter(cycle), [0, 0, 0, 1, 0, 1, 1, 1]);
/// # Ok::<(), bubble_languages::Error>(())
/// ```
///
/// # Errors
/// [`Error::BadParameter`] for order 0, for several weights, or if the content has another length.
pub fn de_bruijn(choice: &Choice, order: usize) -> Result<(Letters, BigUint)> {
    let (contents, top) = (choice.contents(order)?, (choice.letters().size() - 1) as u8);
    let (cycle, total): (Letters, _) = match (choice.weights, contents.content()) {
        (Some(weights), _) if weights.first() < weights.last() => {
            return Err(Error::BadParameter("a cycle holds the words of one weight".into()));
        }
        (Some(weight), _) => {
            let weight = Some(weight.first())
                .filter(|&weight| choice.dual && weight <= order)
                .map_or(weight.first(), |weight| order - weight);
            (Box::new(DeBruijn::new(order, weight)?.map(u8::from)), binomial(order, weight)?)
        }
        (None, Some(content)) => {
            let own = if choice.dual {
                content.iter().rev().copied().collect()
            } else {
                content.to_vec()
            };
            (Box::new(universal_cycle(&own)?), contents.arrangements())
        }
        (None, None) => {
            (Box::new(least_de_bruijn(contents.alphabet(), order)?), contents.arrangements())
        }
    };
    Ok((if choice.dual { Box::new(cycle.map(move |letter| top - letter)) } else { cycle }, total))
}

/// Where `window` begins, from 0, in the least de Bruijn sequence of this order; see
/// [`bubble_necklace::de_bruijn_index`].
///
/// ```
/// let index = bubble_languages::de_bruijn_index(&Default::default(), 6, &[0, 1, 0, 1, 0, 1])?;
/// assert_eq!(index, 46_u8.into());
/// # Ok::<(), bubble_languages::Error>(())
/// ```
///
/// # Errors
/// [`Error::BadParameter`] with a weight or a content, and for a window of another length.
pub fn de_bruijn_index(choice: &Choice, order: usize, window: &[u8]) -> Result<BigUint> {
    if choice.weights.is_some() || choice.content().is_some() {
        let reason = "windows are found in the least sequence, which has no weight or content";
        return Err(Error::BadParameter(reason.into()));
    }
    if window.len() != order {
        return Err(Error::BadParameter(format!(
            "a window in the sequence of order {order} has that many letters, not {}",
            window.len()
        )));
    }
    let (alphabet, window) = (choice.letters().size(), window.to_vec());
    let own = if choice.dual { window.opposite(alphabet) } else { window };
    bubble_necklace::de_bruijn_index(&own, alphabet)
}
