//! Binary words in which one letter is rare, as the sets of its places.

use smallvec::SmallVec;

use crate::elements::Elements;

/// The places of the rare letter, rising.
pub(crate) type Places = SmallVec<[u16; 8]>;

/// The places that `places` are moved to.
#[inline]
pub(crate) fn moved(places: &[u16], target: impl Fn(usize) -> usize) -> Places {
    let mut image = Places::from_iter(places.iter().map(|&place| target(place.into()) as u16));
    image.sort_unstable();
    image
}

/// Whether the word with the rare letter at `first` is less than the word with it at as many places `second`.
#[inline]
pub(crate) fn is_less(first: &[u16], second: &[u16], rare: u8) -> bool {
    if rare == 0 { first < second } else { first > second }
}

/// Whether a word is its own smallest image, unless it is no long binary word with a rare letter.
pub(crate) fn is_smallest(elements: &Elements, word: &[u8]) -> Option<bool> {
    if elements.alphabet != 2 || !elements.keeps_letters() || word.len() <= 64 {
        return None;
    }
    let ones = word.iter().filter(|&&letter| letter == 1).count();
    let rare = u8::from(2 * ones < word.len());
    if ones.min(word.len() - ones) > 16 {
        return None;
    }
    let places = (0..word.len()).filter(|&place| word[place] == rare);
    let places = Places::from_iter(places.map(|place| place as u16));
    let Some(&first) = places.first() else { return Some(true) };
    // Each element's inverse is in the group, so sources serve as well as targets.
    Some(elements.iter().all(|element| {
        let least = places.iter().map(|&place| element.source(place.into()) as u16).min();
        match least.filter(|&least| least != first) {
            Some(least) => !is_less(&[least], &[first], rare),
            None => !is_less(&moved(&places, |place| element.source(place)), &places, rare),
        }
    }))
}
