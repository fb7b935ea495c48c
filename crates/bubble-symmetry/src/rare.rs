//! Words that nearly consist of one *common* letter, as lists of their other, *rare* letters.

use smallvec::SmallVec;

use crate::elements::Elements;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RareLetter {
    pub(crate) place: u16,
    pub(crate) letter: u8,
}

#[derive(Clone)]
pub(crate) struct SparseWord {
    pub(crate) common: u8,
    /// By rising place.
    pub(crate) rare: SmallVec<[RareLetter; 8]>,
}

/// The first place at which an image differs from its word.
#[derive(Clone, Copy)]
pub(crate) struct Difference {
    pub(crate) place: u16,
    pub(crate) image_is_smaller: bool,
}

impl SparseWord {
    /// The word, unless it is short or has many rare letters.
    fn of(word: &[u8]) -> Option<Self> {
        const MOST_RARE: usize = 16;
        let head = word.get(..4 * MOST_RARE)?;
        let times = |letter: &&u8| head.iter().filter(|own| own == letter).count();
        let common = *head[..=MOST_RARE].iter().max_by_key(times)?;
        let rare = word.iter().enumerate().filter(|&(_, &letter)| letter != common);
        let rare = rare.map(|(place, &letter)| RareLetter { place: place as u16, letter });
        let rare = SmallVec::from_iter(rare.take(MOST_RARE + 1));
        (rare.len() <= MOST_RARE).then_some(Self { common, rare })
    }

    /// Compares the word with its image, in which each letter has moved to the `target` of its place.
    pub(crate) fn difference(&self, target: impl Fn(usize) -> usize) -> Option<Difference> {
        let moved =
            |own: &RareLetter| RareLetter { place: target(own.place.into()) as u16, ..*own };
        let first = *self.rare.first()?;
        // The first rare letters mostly differ, which spares the sorting.
        let least = self.rare.iter().map(moved).min()?;
        let (own, image) = if least == first {
            let mut image = SmallVec::<[_; 8]>::from_iter(self.rare.iter().map(moved));
            image.sort_unstable();
            self.rare.iter().copied().zip(image).find(|(own, image)| own != image)?
        } else {
            (first, least)
        };
        let place = own.place.min(image.place);
        let letter = |rare: RareLetter| if rare.place == place { rare.letter } else { self.common };
        Some(Difference { place, image_is_smaller: letter(image) < letter(own) })
    }

    pub(crate) fn has_smaller_image(&self, target: impl Fn(usize) -> usize) -> bool {
        self.difference(target).is_some_and(|difference| difference.image_is_smaller)
    }
}

/// Whether a word is its own smallest image, if it is long and has few rare letters.
pub(crate) fn is_smallest(elements: &Elements, word: &[u8]) -> Option<bool> {
    let word = elements.keeps_letters().then(|| SparseWord::of(word))??;
    // Each element's inverse is in the group, so sources serve as well as targets.
    Some(!elements.iter().any(|element| word.has_smaller_image(|place| element.source(place))))
}
