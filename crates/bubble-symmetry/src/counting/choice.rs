//! A choice of words by how often each letter occurs.

use std::ops::RangeInclusive;

use bubble_core::{Error, Result};

use crate::elements::Elements;

/// All words, those of one content, or binary words with a range of weights.
pub(crate) struct Choice {
    length: usize,
    /// The most times that each letter occurs.
    limits: Vec<usize>,
}

impl Choice {
    pub(crate) fn new(elements: &Elements, limits: &[usize]) -> Result<Self> {
        let Elements { length, alphabet, .. } = *elements;
        if limits.len() != alphabet {
            return Err(Error::BadParameter(format!(
                "the group is for {alphabet} letters, but the content is for {}",
                limits.len()
            )));
        }
        let limits = limits.iter().map(|&limit| limit.min(length)).collect();
        let choice = Self { length, limits };
        if alphabet > 2 && !choice.is_free() && choice.spare().is_some_and(|spare| spare > 0) {
            return Err(Error::BadParameter(format!(
                "a content must add up to the length, which is {length}"
            )));
        }
        Ok(choice)
    }

    /// By how much the limits exceed the length, unless they leave no word.
    fn spare(&self) -> Option<usize> {
        self.limits.iter().sum::<usize>().checked_sub(self.length)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.spare().is_none()
    }

    pub(crate) fn is_free(&self) -> bool {
        self.limits.iter().all(|&limit| limit == self.length)
    }

    /// How often a letter may occur. The choice must not be empty.
    pub(crate) fn occurrences(&self, letter: u8) -> RangeInclusive<usize> {
        let most = self.limits[usize::from(letter)];
        most.saturating_sub(self.spare().unwrap_or(0))..=most
    }

    /// An error unless every image of a chosen word is chosen.
    pub(crate) fn check_preserved(&self, elements: &Elements) -> Result<()> {
        let limits = &self.limits;
        let differ = |&(letter, image): &(usize, usize)| limits[letter] != limits[image];
        let clash = match elements.relabels {
            true => (1..limits.len()).map(|image| (0, image)).find(differ),
            false => elements.maps.iter().find_map(|map| {
                (0..limits.len()).map(|letter| (letter, map[letter].into())).find(differ)
            }),
        };
        let Some((letter, image)) = clash.filter(|_| !self.is_empty()) else { return Ok(()) };
        let length = self.length;
        Err(Error::BadParameter(match limits[..] {
            [zeros, ones] => {
                let weight = if ones > zeros { ones } else { length - zeros };
                format!(
                    "the group does not preserve the weight: it exchanges 0 and 1, and so turns \
                     weight {weight} into {}; choose both weights, or no weight",
                    length - weight
                )
            }
            _ => format!(
                "the group does not preserve the content: it turns letter {letter} into letter \
                 {image}, but their numbers are {} and {}; give them the same number, or no content",
                limits[letter], limits[image]
            ),
        }))
    }
}
