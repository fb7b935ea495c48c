//! Random generators of a group, with their text and their plain meaning.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Generator {
    Rotation,
    Reflection,
    Complement,
    ReverseComplement,
    Shift,
    Relabelling,
    /// With as many rows as the least divisor of the length.
    Torus,
    /// Place i takes the letter of place i + 2, within the first so many places.
    DoubleStep(usize),
}

pub(crate) fn generators() -> impl Strategy<Value = Vec<Generator>> {
    use Generator::*;
    let of_places: [&[Generator]; 8] = [
        &[],
        &[Rotation],
        &[Rotation],
        &[Reflection],
        &[Rotation, Reflection],
        &[Torus],
        &[Torus, Reflection],
        &[DoubleStep(6)],
    ];
    let of_letters = select(&[Complement, ReverseComplement, Shift, Relabelling][..]);
    let of_letters = prop_oneof![Just(Vec::new()), vec(of_letters, 1..3)];
    (select(of_places.to_vec()), of_letters).prop_filter_map("no generator", |(places, letters)| {
        Some([places, &letters].concat()).filter(|all| !all.is_empty())
    })
}

fn rows(length: usize) -> usize {
    (2..length).find(|&rows| length.is_multiple_of(rows)).unwrap_or(1)
}

fn double_step(places: usize, length: usize) -> impl Iterator<Item = usize> {
    let places = places.min(length);
    (0..length).map(move |place| if place < places { (place + 2) % places } else { place })
}

impl Generator {
    pub(crate) fn text(self, length: usize) -> String {
        match self {
            Self::Torus | Self::DoubleStep(_) if length == 0 => "rotation".into(),
            Self::Torus => format!("torus:{}x{}", rows(length), length / rows(length)),
            Self::DoubleStep(places) => {
                format!("{:?}", Vec::from_iter(double_step(places, length)))
            }
            Self::ReverseComplement => "reverse-complement".into(),
            named => format!("{named:?}").to_lowercase(),
        }
    }

    /// The images of a word under moves that generate the same group.
    fn images(self, word: &[u8], alphabet: usize) -> Vec<Vec<u8>> {
        let length = word.len();
        let top = alphabet as u8 - 1;
        let moved = |from: &dyn Fn(usize) -> usize| {
            Vec::from_iter((0..length).map(|place| word[from(place)]))
        };
        let mapped =
            |map: &dyn Fn(u8) -> u8| Vec::from_iter(word.iter().map(|&letter| map(letter)));
        let shifted = || mapped(&|letter| (letter + 1) % (top + 1));
        let width = length / rows(length);
        match self {
            Self::Rotation => vec![moved(&|place| (place + 1) % length)],
            Self::Reflection => vec![moved(&|place| length - 1 - place)],
            Self::Complement => vec![mapped(&|letter| top - letter)],
            Self::ReverseComplement => vec![word.iter().rev().map(|letter| top - letter).collect()],
            Self::Shift => vec![shifted()],
            Self::Relabelling => vec![
                shifted(),
                mapped(&|letter| if letter < 2 { top.min(1 - letter) } else { letter }),
            ],
            Self::Torus => vec![
                moved(&|place| (place + width) % length),
                moved(&|place| place / width * width + (place + 1) % width),
            ],
            Self::DoubleStep(places) => {
                vec![double_step(places, length).map(|place| word[place]).collect()]
            }
        }
    }
}

/// Whether no word that the generators reach is smaller.
pub(crate) fn is_smallest(word: &[u8], generators: &[Generator], alphabet: usize) -> bool {
    let mut seen = HashSet::from([word.to_vec()]);
    let mut waiting = vec![word.to_vec()];
    while let Some(reached) = waiting.pop() {
        for image in generators.iter().flat_map(|generator| generator.images(&reached, alphabet)) {
            if image[..] < *word {
                return false;
            }
            waiting.extend(seen.insert(image.clone()).then_some(image));
        }
    }
    true
}
