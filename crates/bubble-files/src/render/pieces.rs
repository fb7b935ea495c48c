//! Lines whose letters take varying room: positions, and letters outside ASCII.

use std::sync::Arc;

use bubble_core::{Block, Heads};

use bubble_core::Letters;

/// The text for each letter of a word, and for each half of a head.
#[derive(Debug)]
struct Spellings {
    /// By index, then by letter.
    letters: Vec<[Vec<u8>; 2]>,
    halves: [Vec<Vec<u8>>; 2],
    /// Whether each piece ends in a space, which the line's last must lose.
    is_spaced: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    spellings: Arc<Spellings>,
    tail: Vec<u8>,
    buffer: Vec<u8>,
    pub(super) words: usize,
}

impl Pieces {
    pub(crate) fn of_positions(length: usize) -> Self {
        let spell = |index: usize| [Vec::new(), format!("{} ", index + 1).into_bytes()];
        Self::new((0..length).map(spell).collect(), true)
    }

    pub(crate) fn of_letters(length: usize, letters: Letters) -> Self {
        Self::new(
            vec![[false, true].map(|letter| letters.of(letter).to_string().into_bytes()); length],
            false,
        )
    }

    fn new(letters: Vec<[Vec<u8>; 2]>, is_spaced: bool) -> Self {
        let halves = [0, 8].map(|start| {
            let spell = |byte: usize| {
                let eight = letters.iter().skip(start).take(8).enumerate();
                eight.flat_map(|(bit, pieces)| &pieces[byte >> (7 - bit) & 1]).copied().collect()
            };
            (0..256).map(spell).collect()
        });
        let spellings = Arc::new(Spellings { letters, halves, is_spaced });
        Self { spellings, tail: Vec::new(), buffer: Vec::new(), words: 0 }
    }

    /// The most bytes in a line of a word with up to `weight` 1s.
    pub(crate) fn widest_line(&self, weight: usize) -> usize {
        let letters = &self.spellings.letters;
        letters.last().map_or(0, |[zero, one]| zero.len() * letters.len() + one.len() * weight) + 1
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer
    }

    pub(super) fn clear(&mut self) {
        self.buffer.clear();
        self.words = 0;
    }

    pub(super) fn push(&mut self, block: Block<'_>) {
        let Spellings { letters, halves, is_spaced } = &*self.spellings;
        let word = block.template();
        self.tail.clear();
        if *is_spaced {
            let ones = word.one_indices().skip_while(|&index| index < Heads::LETTERS);
            ones.for_each(|index| self.tail.extend(&letters[index][1]));
        } else {
            let rest = word.letters().zip(letters).skip(Heads::LETTERS);
            rest.for_each(|(letter, pieces)| self.tail.extend(&pieces[usize::from(letter)]));
        }
        for head in block.heads() {
            for (half, byte) in halves.iter().zip(head.to_be_bytes()) {
                self.buffer.extend(&half[usize::from(byte)]);
            }
            self.buffer.extend(&self.tail);
            self.buffer.pop_if(|last| *is_spaced && *last == b' ');
            self.buffer.push(b'\n');
        }
        self.words += block.heads().len();
    }
}
