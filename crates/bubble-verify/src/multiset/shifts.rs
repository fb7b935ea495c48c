//! The streaming check of the shift Gray property.

/// Whether moving one letter to the left turns `a` into `b`. Equal words need no move.
///
/// ```
/// use bubble_verify::multiset::is_left_shift;
///
/// assert!(is_left_shift(&[0, 1, 1, 2], &[2, 0, 1, 1]) && !is_left_shift(&[2, 0, 1, 1], &[0, 1, 1, 2]));
/// ```
pub fn is_left_shift(a: &[u8], b: &[u8]) -> bool {
    let differs = |(a, b): (&u8, &u8)| a != b;
    let ends = a.iter().zip(b).position(differs).zip(a.iter().zip(b).rposition(differs));
    a.len() == b.len()
        && ends.is_none_or(|(first, last)| {
            a[last] == b[first] && a[first..last] == b[first + 1..=last]
        })
}

/// Checks that neighbours of one content differ by one [left shift](is_left_shift), or else all by one
/// right shift, as in a reversed listing. No shift changes the content, so where that changes nothing
/// is required. It keeps three words.
///
/// ```
/// use bubble_multiset::{Oracle, PrefixNormal};
/// use bubble_verify::multiset::ShiftCheck;
///
/// let mut check = ShiftCheck::new();
/// PrefixNormal.words(&[0, 1, 2, 4])?.visit(|word| check.push(word))?;
/// assert_eq!(check.first_jump(), Some([&[3, 3, 2, 3, 1, 2, 3][..], &[3, 2, 3, 1, 3, 2, 3]]));
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ShiftCheck {
    /// The first word of the content in hand.
    first: Vec<u8>,
    last: Vec<u8>,
    words: u64,
    /// Whether a step has been no left shift, and no right one; and a step that closes a content.
    missed: [bool; 2],
    missed_closing: [bool; 2],
    first_jump: Option<[Vec<u8>; 2]>,
}

fn sorted(word: &[u8]) -> Vec<u8> {
    let mut word = word.to_vec();
    word.sort_unstable();
    word
}

fn also_missed([left, right]: [bool; 2], a: &[u8], b: &[u8]) -> [bool; 2] {
    [left || !is_left_shift(a, b), right || !is_left_shift(b, a)]
}

impl ShiftCheck {
    /// A check with no word yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next word.
    pub fn push(&mut self, word: &[u8]) {
        let missed = also_missed(self.missed, &self.last, word);
        if self.words > 0 && missed != [true; 2] {
            self.missed = missed;
        } else if self.words == 0 || sorted(&self.last) != sorted(word) {
            self.missed_closing = also_missed(self.missed_closing, &self.last, &self.first);
            word.clone_into(&mut self.first);
        } else if self.first_jump.is_none() {
            self.first_jump = Some([self.last.clone(), word.to_vec()]);
        }
        word.clone_into(&mut self.last);
        self.words += 1;
    }

    /// The number of words so far.
    pub fn word_count(&self) -> u64 {
        self.words
    }

    /// Whether the shifts go to the right.
    pub fn is_rightward(&self) -> bool {
        self.missed[0]
    }

    /// The first neighbours of one content that no such shift joins.
    pub fn first_jump(&self) -> Option<[&[u8]; 2]> {
        self.first_jump.as_ref().map(|[previous, word]| [&previous[..], word])
    }

    /// Whether there is no jump, and such a shift leads from the last word of each content to its first.
    pub fn is_cyclic(&self) -> bool {
        let closing = also_missed(self.missed_closing, &self.last, &self.first);
        self.first_jump.is_none() && (0..2).any(|way| !self.missed[way] && !closing[way])
    }
}
