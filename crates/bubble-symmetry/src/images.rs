//! A word's images under all elements: the smallest of them, and how many equal the word.
//!
//! With relabelling, an image stands for its *normal form*, in which the letters first occur in rising
//! order. That is the smallest of its relabellings, and is also called a restricted growth string.

use std::cmp::Ordering;

use bubble_core::Progress;

use crate::elements::{Element, Elements};
use crate::rare;

/// Gives the letters of a word their labels in its normal form.
struct Labels {
    /// 1 more than the label of each letter that has occurred, and else 0.
    of_letter: [u16; 256],
    used: u16,
}

impl Labels {
    fn new() -> Self {
        Self { of_letter: [0; 256], used: 0 }
    }

    #[inline]
    fn label(&mut self, letter: u8) -> u8 {
        let label = &mut self.of_letter[usize::from(letter)];
        if *label == 0 {
            self.used += 1;
            *label = self.used;
        }
        (*label - 1) as u8
    }
}

impl Elements {
    fn image(&self, element: Element<'_>, word: &[u8]) -> Vec<u8> {
        let mut image = Vec::from_iter((0..word.len()).map(|place| element.letter(word, place)));
        if self.relabels {
            let mut labels = Labels::new();
            image.iter_mut().for_each(|letter| *letter = labels.label(*letter));
        }
        image
    }

    /// How the image of `word` compares with `other`.
    #[inline]
    fn compare(&self, element: Element<'_>, word: &[u8], other: &[u8]) -> Ordering {
        if word.len() > 1 << 10 {
            Progress::abandon_point();
        }
        let image = (0..other.len()).map(|place| element.letter(word, place));
        if !self.relabels {
            return image.cmp(other.iter().copied());
        }
        let mut labels = Labels::new();
        image.map(|letter| labels.label(letter)).cmp(other.iter().copied())
    }

    /// The smallest image in each coset, where that takes linear time.
    fn least_rotations(&self, word: &[u8]) -> Option<impl Iterator<Item = (Vec<u8>, usize)>> {
        let least = move |first| least_rotation(self.image(self.get(first), word));
        let firsts = (0..self.len()).step_by(self.rotations);
        (self.is_ring && !self.relabels).then(|| firsts.map(least))
    }

    pub(crate) fn smallest_image(&self, word: &[u8]) -> Vec<u8> {
        if let Some((smallest, _)) = self.least_rotations(word).and_then(Iterator::min) {
            return smallest;
        }
        let mut smallest = self.image(self.get(0), word);
        for element in self.iter().skip(1) {
            if self.compare(element, word, &smallest).is_lt() {
                smallest = self.image(element, word);
            }
        }
        smallest
    }

    pub(crate) fn is_smallest(&self, word: &[u8]) -> bool {
        if !self.is_ring
            && let Some(is_smallest) = rare::is_smallest(self, word)
        {
            return is_smallest;
        }
        match self.least_rotations(word) {
            Some(mut images) => images.all(|(image, _)| *image >= *word),
            None => self.iter().all(|element| self.compare(element, word, word).is_ge()),
        }
    }

    /// The number of different images.
    pub(crate) fn distinct_images(&self, word: &[u8]) -> usize {
        if let Some(images) = self.least_rotations(word) {
            let mut images = Vec::from_iter(images);
            images.sort_unstable();
            images.dedup();
            return images.iter().map(|(_, period)| period).sum();
        }
        if self.relabels {
            let own = self.image(self.get(0), word);
            let fixes = |&element: &Element<'_>| self.compare(element, word, &own).is_eq();
            return self.len() / self.iter().filter(fixes).count();
        }
        // A canonical word begins with a long run, which tells few images apart.
        let fixes = |element: &Element<'_>| {
            (0..word.len()).rev().all(|place| element.letter(word, place) == word[place])
        };
        self.len() / self.iter().filter(fixes).count()
    }
}

/// The least rotation of a word, and the number of different rotations.
fn least_rotation(mut word: Vec<u8>) -> (Vec<u8>, usize) {
    let length = word.len();
    let letter = |index: usize| word[index.min(index.wrapping_sub(length))];
    // No start before `rival` is least, except perhaps `best`. Both agree in `matched` letters.
    let mut best = 0;
    let mut rival = 1;
    let mut matched = 0;
    while rival < length && matched < length {
        match letter(best + matched).cmp(&letter(rival + matched)) {
            Ordering::Equal => {
                matched += 1;
                continue;
            }
            Ordering::Less => rival += matched + 1,
            Ordering::Greater => {
                best = rival.max(best + matched + 1);
                rival = best + 1;
            }
        }
        matched = 0;
    }
    word.rotate_left(best);
    (word, if matched == length { rival - best } else { length })
}
