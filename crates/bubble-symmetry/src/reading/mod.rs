//! The readers of canonical forms.
//!
//! | File | Job |
//! |---|---|
//! | `smallest` | The reader, which takes one of two methods |
//! | `ties` | The method for any group: the elements whose image may still be smaller than the word |
//! | `rules` | Those elements as the rules of a sieve |
//! | `sparse` | The method for long words that nearly consist of one letter |

mod rules;
mod smallest;
mod sparse;
mod ties;

use std::sync::Arc;

use bubble_core::AnyReader;

use crate::elements::Elements;

/// With `is_dual`, it reads each letter x as K − 1 − x.
pub(crate) fn reader(elements: &Arc<Elements>, is_dual: bool) -> AnyReader {
    let has_all_relabellings =
        elements.relabels || elements.alphabet == 2 && elements.maps.len() == 2;
    if has_all_relabellings && !elements.moves_places() {
        return restricted_growth(elements.length, elements.alphabet, is_dual);
    }
    AnyReader::new(smallest::Smallest::new(elements, is_dual))
}

/// The words whose letters first occur in rising order. The state is the number of letters that have occurred.
fn restricted_growth(length: usize, alphabet: usize, is_dual: bool) -> AnyReader {
    AnyReader::from_counters(
        [0],
        move |[used], letter, prefix| {
            let fits = prefix.word_length() == length && prefix.alphabet().len() == alphabet;
            let letter = fits.then_some(usize::from(letter))?;
            let letter = if is_dual { alphabet - 1 - letter } else { letter };
            (letter <= used).then(|| [used.max(letter + 1)])
        },
        move |[used]| used > 0 || length == 0,
    )
}
