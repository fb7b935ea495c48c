//! Finding any of many substrings in a word.

/// Substrings, each given by the letters that its places may have.
pub(super) struct SubstringIndex {
    alphabet: usize,
    /// A trie of the substrings that have one letter at each place: by node and letter the next node, or 0.
    next: Vec<u32>,
    /// By node, whether a substring ends there.
    ends: Vec<bool>,
    /// The other substrings.
    coded: Vec<Vec<Vec<u8>>>,
}

impl SubstringIndex {
    pub(super) fn new(substrings: Vec<Vec<Vec<u8>>>, alphabet: usize) -> Self {
        let (plain, coded): (Vec<_>, _) = substrings
            .into_iter()
            .partition(|places| places.iter().all(|letters| letters.len() == 1));
        let (mut next, mut ends) = (vec![0; alphabet], vec![false]);
        for places in plain {
            let mut node = 0;
            for letters in places {
                let edge = node * alphabet + usize::from(letters[0]);
                if next[edge] == 0 {
                    next[edge] = ends.len() as u32;
                    ends.push(false);
                    next.resize(ends.len() * alphabet, 0);
                }
                node = next[edge] as usize;
            }
            ends[node] = true;
        }
        Self { alphabet, next, ends, coded }
    }

    pub(super) fn occurs_in(&self, word: &[u8]) -> bool {
        let occurs = |places: &Vec<Vec<u8>>| {
            let fits =
                |part: &[u8]| part.iter().zip(places).all(|(letter, own)| own.contains(letter));
            word.windows(places.len()).any(fits)
        };
        (0..word.len()).any(|start| self.begins(&word[start..])) || self.coded.iter().any(occurs)
    }

    /// Whether a substring of the trie is a prefix of `letters`.
    fn begins(&self, letters: &[u8]) -> bool {
        let mut node = 0;
        for &letter in letters {
            let row = &self.next[node * self.alphabet..][..self.alphabet];
            node = row.get(usize::from(letter)).map_or(0, |&next| next as usize);
            if node == 0 || self.ends[node] {
                break;
            }
        }
        self.ends[node]
    }
}
