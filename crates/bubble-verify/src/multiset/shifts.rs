//! The streaming check of the shift Gray property.

/// Whether moving one letter turns `a` into `b`. Equal words need no move.
///
/// ```
/// use bubble_verify::multiset::is_shift;
///
/// assert!(is_shift(&[0, 1, 1, 2], &[2, 0, 1, 1]) && !is_shift(&[0, 1, 2, 3], &[1, 0, 3, 2]));
/// ```
pub fn is_shift(a: &[u8], b: &[u8]) -> bool {
    let differs = |(a, b): (&u8, &u8)| a != b;
    let (Some(first), Some(last)) =
        (a.iter().zip(b).position(differs), a.iter().zip(b).rposition(differs))
    else {
        return a.len() == b.len();
    };
    let moves_left =
        |a: &[u8], b: &[u8]| a[last] == b[first] && a[first..last] == b[first + 1..=last];
    a.len() == b.len() && (moves_left(a, b) || moves_left(b, a))
}

/// Checks that neighbours of one content differ by one [shift](is_shift). No shift changes the
/// content, so where that changes nothing is required. It keeps three words.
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
    has_open_content: bool,
    first_jump: Option<[Vec<u8>; 2]>,
}

fn sorted(word: &[u8]) -> Vec<u8> {
    let mut word = word.to_vec();
    word.sort_unstable();
    word
}

impl ShiftCheck {
    /// A check with no word yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next word.
    pub fn push(&mut self, word: &[u8]) {
        if self.words == 0 || !is_shift(&self.last, word) {
            if self.words == 0 || sorted(&self.last) != sorted(word) {
                self.has_open_content |= !is_shift(&self.last, &self.first);
                word.clone_into(&mut self.first);
            } else if self.first_jump.is_none() {
                self.first_jump = Some([self.last.clone(), word.to_vec()]);
            }
        }
        word.clone_into(&mut self.last);
        self.words += 1;
    }

    /// The number of words so far.
    pub fn word_count(&self) -> u64 {
        self.words
    }

    /// The first neighbours of one content that no shift joins.
    pub fn first_jump(&self) -> Option<[&[u8]; 2]> {
        self.first_jump.as_ref().map(|[previous, word]| [&previous[..], word])
    }

    /// Whether there is no jump, and a shift leads from the last word of each content to its first.
    pub fn is_cyclic(&self) -> bool {
        self.first_jump.is_none() && !self.has_open_content && is_shift(&self.last, &self.first)
    }
}
