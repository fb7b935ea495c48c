//! How far apart words have to be.

use bubble_core::{Error, Result};
use bubble_languages::Alphabet;

/// A way to measure how much two words differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Distance {
    /// The number of places at which the letters differ. Each place past the end of the shorter word counts too.
    #[default]
    Hamming,
    /// The fewest substitutions, insertions and deletions that turn one word into the other: Levenshtein's distance.
    Edit,
}

impl Distance {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Hamming => "Hamming distance",
            Self::Edit => "edit distance",
        }
    }
}

/// The least distance between any two words of a set, for [`Draw::apart`](crate::Draw::apart) and
/// [`Request::check_apart`](crate::Request::check_apart).
///
/// ```
/// use bubble_words::{Apart, Distance, Draw, words};
///
/// let apart = Apart::new(3).distance(Distance::Edit).both_strands();
/// let bases = words("max-run:2").letters("ACGT").length(10);
/// let barcodes = bases.build()?.draw(Draw::new(96, 1).apart(apart))?;
/// assert!(bases.check_apart(&barcodes, apart)?.iter().all(Option::is_none));
/// # Ok::<(), bubble_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Apart {
    pub(super) least: usize,
    pub(super) distance: Distance,
    pub(super) has_both_strands: bool,
}

impl Apart {
    /// A Hamming distance of at least `least`, which is 1 or more.
    pub fn new(least: usize) -> Self {
        Self { least, distance: Distance::Hamming, has_both_strands: false }
    }

    /// Measures by this distance.
    pub fn distance(self, distance: Distance) -> Self {
        Self { distance, ..self }
    }

    /// Keeps each word as far from every reverse complement too, its own included. Of K letters, the complement of
    /// letter x is K − 1 − x, which over `ACGT` is the pairing base.
    pub fn both_strands(self) -> Self {
        Self { has_both_strands: true, ..self }
    }

    /// Says whether the rule has a meaning over these letters.
    pub(super) fn check(self, letters: &Alphabet) -> Result<()> {
        if self.least == 0 {
            let cause = "any two words are at least 0 apart; choose a distance of 1 or more";
            return Err(Error::BadParameter(cause.into()));
        }
        match mispaired_base(letters).filter(|_| self.has_both_strands) {
            Some((base, partner)) => Err(Error::BadParameter(format!(
                "the letters {letters} would pair {base} with {partner}, as the first letter pairs with the last; \
                 for both strands, give the bases in the order ACGT"
            ))),
            None => Ok(()),
        }
    }
}

/// For the four bases and at most one more letter, a base whose opposite letter is not the one that it pairs with.
fn mispaired_base(letters: &Alphabet) -> Option<(char, char)> {
    let names = letters.characters();
    let as_dna = |name: &char| match name.to_ascii_uppercase() {
        'U' => 'T',
        base => base,
    };
    let bases = Vec::from_iter(names.iter().map(as_dna));
    if bases.len() > 5 || !"ACGT".chars().all(|base| bases.contains(&base)) {
        return None;
    }
    let opposite = |place: usize| bases.len() - 1 - place;
    let is_mispaired = |&place: &usize| {
        matches!(bases[place], 'A' | 'C')
            && !matches!((bases[place], bases[opposite(place)]), ('A', 'T') | ('C', 'G'))
    };
    (0..bases.len()).find(is_mispaired).map(|place| (names[place], names[opposite(place)]))
}
