//! One generator: its text, and the permutations that it stands for.

use std::fmt;

use bubble_core::MAX_LENGTH;

use super::permutation::{self, excerpt};

/// Generators are printed in the order of these variants, and seeds depend on that order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Generator {
    Rotation,
    Reflection,
    Complement,
    ReverseComplement,
    Shift,
    Relabelling,
    Torus(Vec<usize>),
    Grid(Vec<usize>),
    Images(Vec<u16>),
    Cycles(Vec<Vec<u16>>),
}

/// A permutation of the places, with one of the letters.
pub(crate) struct Permutations {
    pub(crate) places: Vec<u16>,
    pub(crate) letters: Vec<u8>,
}

const NAMED: [(&str, Generator); 7] = [
    ("rotation", Generator::Rotation),
    ("reflection", Generator::Reflection),
    ("complement", Generator::Complement),
    ("reverse-complement", Generator::ReverseComplement),
    ("shift", Generator::Shift),
    ("relabelling", Generator::Relabelling),
    ("relabeling", Generator::Relabelling),
];

impl Generator {
    /// The error is a whole message.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let shown = excerpt(text);
        if let Some(inside) = text.strip_prefix('[') {
            return Self::in_brackets(inside)
                .map_err(|reason| format!("the generator {shown} is no permutation: {reason}"));
        }
        let (name, sides) = text.split_once(':').unwrap_or((text, ""));
        let sides = || parse_sides(sides).map_err(|reason| format!("{shown} {reason}"));
        match name {
            "torus" => return sides().map(Self::Torus),
            "grid" => return sides().map(Self::Grid),
            _ => {}
        }
        let named = NAMED.into_iter().find(|(name, _)| *name == text);
        named.map(|(_, generator)| generator).ok_or_else(|| {
            format!(
                "{shown:?} is no generator; use rotation, reflection, complement, \
                 reverse-complement, shift, relabelling, torus:AxB, grid:AxB, or the image of \
                 each place, as in [1 2 0 3]"
            )
        })
    }

    fn in_brackets(text: &str) -> Result<Self, String> {
        let inside = text.strip_suffix(']').ok_or("it does not end with ]")?;
        match inside.contains('(') {
            true => permutation::cycles(inside).map(Self::Cycles),
            false => permutation::images(&permutation::numbers(inside)?, 0).map(Self::Images),
        }
    }

    /// The only length that it fits, if there is just one.
    pub(super) fn implied_length(&self) -> Option<usize> {
        match self {
            Self::Torus(sides) | Self::Grid(sides) => Some(sides.iter().product()),
            Self::Images(images) => Some(images.len()),
            _ => None,
        }
    }

    /// The error is a whole message.
    pub(super) fn check_length(&self, length: usize) -> Result<(), String> {
        let shown = || excerpt(&self.to_string());
        if let Some(own) = self.implied_length().filter(|&own| own != length) {
            return Err(format!("{} is for words of length {own}, not {length}", shown()));
        }
        if let Self::Cycles(cycles) = self
            && let Some(last) = cycles.iter().flatten().map(|&place| usize::from(place) + 1).max()
            && last > length
        {
            return Err(format!("{} moves place {last}, but the length is {length}", shown()));
        }
        Ok(())
    }

    /// Permutations that generate the same group. The length must fit.
    pub(crate) fn permutations(&self, length: usize, alphabet: usize) -> Vec<Permutations> {
        let both = |place: &dyn Fn(usize) -> usize, letter: &dyn Fn(usize) -> usize| Permutations {
            places: (0..length).map(|own| place(own) as u16).collect(),
            letters: (0..alphabet).map(|own| letter(own) as u8).collect(),
        };
        let same = |own| own;
        let of_places = |place: &dyn Fn(usize) -> usize| both(place, &same);
        let reverse = |place| length - 1 - place;
        let complement = |letter| alphabet - 1 - letter;
        match self {
            Self::Rotation => vec![of_places(&|place| (place + 1) % length)],
            Self::Reflection => vec![of_places(&reverse)],
            // Over more than two letters, a group takes relabelling apart from its listed elements.
            Self::Complement | Self::Relabelling => vec![both(&same, &complement)],
            Self::ReverseComplement => vec![both(&reverse, &complement)],
            Self::Shift => vec![both(&same, &|letter| (letter + 1) % alphabet)],
            Self::Torus(sides) => {
                let translation = |axis: Axis| {
                    of_places(&|place| axis.moved(place, (axis.at(place) + 1) % axis.side))
                };
                axes(sides).into_iter().map(translation).collect()
            }
            Self::Grid(sides) => {
                let axes = axes(sides);
                let mut all = Vec::new();
                for (index, axis) in axes.iter().enumerate() {
                    all.push(of_places(&|place| axis.moved(place, axis.side - 1 - axis.at(place))));
                    if let Some(twin) = axes[..index].iter().find(|twin| twin.side == axis.side) {
                        all.push(of_places(&|place| {
                            twin.moved(axis.moved(place, twin.at(place)), axis.at(place))
                        }));
                    }
                }
                all
            }
            Self::Images(images) => vec![of_places(&|place| images[place].into())],
            Self::Cycles(cycles) => {
                let mut product = of_places(&same);
                for cycle in cycles {
                    for (index, &place) in cycle.iter().enumerate() {
                        product.places[usize::from(place)] = cycle[(index + 1) % cycle.len()];
                    }
                }
                vec![product]
            }
        }
    }
}

fn parse_sides(text: &str) -> Result<Vec<usize>, String> {
    let side = |side: &str| side.trim().parse().ok().filter(|&side: &usize| side > 0);
    let sides: Option<Vec<usize>> = text.split(['x', 'X', '×']).map(side).collect();
    let sides = sides.ok_or("needs sides of 1 or more, as in torus:4x6 or grid:3x3x3")?;
    match sides.iter().fold(1_usize, |cells, &side| cells.saturating_mul(side)) {
        ..=MAX_LENGTH => Ok(sides),
        _ => Err(format!("is past the limit of {MAX_LENGTH} places")),
    }
}

/// One axis of a grid that is written row by row.
#[derive(Clone, Copy)]
struct Axis {
    side: usize,
    /// How far apart in the word two neighbours along the axis are.
    step: usize,
}

impl Axis {
    fn at(self, place: usize) -> usize {
        place / self.step % self.side
    }

    fn moved(self, place: usize, coordinate: usize) -> usize {
        place - self.at(place) * self.step + coordinate * self.step
    }
}

fn axes(sides: &[usize]) -> Vec<Axis> {
    let mut step = sides.iter().product();
    let axis = |&side: &usize| {
        step /= side;
        Axis { side, step }
    };
    sides.iter().filter(|&&side| side > 1).map(axis).collect()
}

fn joined(numbers: impl Iterator<Item = usize>, separator: &str) -> String {
    Vec::from_iter(numbers.map(|number| number.to_string())).join(separator)
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Torus(sides) => write!(f, "torus:{}", joined(sides.iter().copied(), "x")),
            Self::Grid(sides) => write!(f, "grid:{}", joined(sides.iter().copied(), "x")),
            Self::Images(images) => {
                write!(f, "[{}]", joined(images.iter().map(|&image| image.into()), " "))
            }
            Self::Cycles(cycles) => {
                let from_one = |&place: &u16| usize::from(place) + 1;
                let cycles = cycles.iter().map(|cycle| joined(cycle.iter().map(from_one), ","));
                write!(f, "[({})]", Vec::from_iter(cycles).join(")("))
            }
            _ => {
                let named = NAMED.iter().find(|(_, generator)| generator == self);
                f.write_str(named.map_or("", |(name, _)| name))
            }
        }
    }
}
