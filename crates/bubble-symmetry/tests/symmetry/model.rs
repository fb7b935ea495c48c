//! Generators as their definitions give them, and classes by brute force.

use std::collections::HashSet;
use std::rc::Rc;

use bubble_core::verbs::Random;
use bubble_symmetry::Group;

pub(crate) type Word = Vec<u8>;
type Move = Rc<dyn Fn(&[u8]) -> Word>;

/// A group, with a choice of words that it preserves.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) text: String,
    pub(crate) length: usize,
    pub(crate) limits: Vec<usize>,
}

impl std::fmt::Display for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} at length {} within {:?}", self.text, self.length, self.limits)
    }
}

pub(crate) fn below(random: &mut Random, bound: usize) -> usize {
    random.below_small(bound as u64) as usize
}

impl Case {
    /// The generators in `text` are joined by commas, and have none inside.
    pub(crate) fn new(text: &str, length: usize, limits: &[usize]) -> Self {
        Self { text: text.into(), length, limits: limits.into() }
    }

    /// A case with about `words` words, or fewer.
    pub(crate) fn random(random: &mut Random, words: usize) -> Self {
        loop {
            let alphabet = [1, 2, 2, 2, 2, 3, 3, 4, 5, 6][below(random, 10)];
            let length = words.ilog(alphabet.max(2)) as usize - below(random, 3);
            let generators = (0..=below(random, 3)).map(|_| random_generator(random, length));
            let text = Vec::from_iter(generators).join(",");
            let mut case = Self { text, length, limits: vec![length; alphabet] };
            let Ok(group) = Group::new(&case.text.parse().unwrap(), length, alphabet) else {
                continue;
            };
            let limits = (0..20).map(|_| random_limits(random, length, alphabet));
            let limits = Vec::from_iter(limits.filter(|own| group.check_preserves(own).is_ok()));
            if let Some(limits) = limits.first().filter(|_| below(random, 3) > 0) {
                case.limits.clone_from(limits);
            }
            return case;
        }
    }

    pub(crate) fn group(&self) -> Group {
        Group::new(&self.text.parse().unwrap(), self.length, self.limits.len()).unwrap()
    }

    /// The chosen words, rising.
    pub(crate) fn words(&self) -> Vec<Word> {
        fn extend(word: &mut Word, left: usize, limits: &mut [usize], all: &mut Vec<Word>) {
            if left == 0 {
                return all.push(word.clone());
            }
            for letter in 0..limits.len() {
                if limits[letter] > 0 {
                    limits[letter] -= 1;
                    word.push(letter as u8);
                    extend(word, left - 1, limits, all);
                    word.pop();
                    limits[letter] += 1;
                }
            }
        }
        let mut all = Vec::new();
        extend(&mut Vec::new(), self.length, &mut self.limits.clone(), &mut all);
        all
    }

    /// The classes, each with its smallest word first, in the order of those words.
    pub(crate) fn classes(&self) -> Vec<Vec<Word>> {
        let alphabet = self.limits.len();
        let moves = Vec::from_iter(self.text.split(',').flat_map(|own| moves(own, alphabet)));
        let mut seen = HashSet::new();
        let mut classes = Vec::new();
        for word in self.words() {
            let mut class = Vec::from_iter(seen.insert(word.clone()).then_some(word));
            let mut next = 0;
            while let Some(word) = class.get(next).cloned() {
                let images = moves.iter().map(|image| image(&word));
                class.extend(images.filter(|image| seen.insert(image.clone())));
                next += 1;
            }
            classes.extend((next > 0).then_some(class));
        }
        classes
    }

    pub(crate) fn smallest_words(&self) -> Vec<Word> {
        self.classes().into_iter().map(|mut class| class.swap_remove(0)).collect()
    }
}

fn random_limits(random: &mut Random, length: usize, alphabet: usize) -> Vec<usize> {
    let mut limits = vec![0; alphabet];
    let is_even = below(random, 4) == 0;
    for place in 0..length {
        limits[if is_even { place % alphabet } else { below(random, alphabet) }] += 1;
    }
    if alphabet == 2 && below(random, 2) == 0 {
        limits.iter_mut().for_each(|limit| *limit = length.min(*limit + below(random, 3)));
    }
    limits
}

fn random_generator(random: &mut Random, length: usize) -> String {
    let names =
        ["rotation", "reflection", "complement", "reverse-complement", "shift", "relabelling"];
    let kind = below(random, 11);
    if let Some(name) = names.get(kind) {
        return (*name).into();
    }
    if kind < 9 {
        let mut sides = vec![length];
        for _ in 0..2 {
            let divisors = Vec::from_iter((1..=sides[0]).filter(|side| sides[0] % side == 0));
            let side = divisors[below(random, divisors.len())];
            sides[0] /= side;
            sides.push(side);
        }
        let name = if kind == 6 { "grid" } else { "torus" };
        return format!("{name}:{}x{}x{}", sides[0], sides[1], sides[2]);
    }
    let mut images = Vec::from_iter(0..length);
    for _ in 0..=below(random, length) {
        images.swap(below(random, length), below(random, length));
    }
    format!("{images:?}").replace(',', "")
}

fn of_letters(map: impl Fn(usize) -> usize + 'static) -> Move {
    Rc::new(move |word| word.iter().map(|&letter| map(letter.into()) as u8).collect())
}

/// `target` gets the length and a place.
fn of_places(target: impl Fn(usize, usize) -> usize + 'static) -> Move {
    Rc::new(move |word| {
        let mut image = word.to_vec();
        (0..word.len()).for_each(|place| image[target(word.len(), place)] = word[place]);
        image
    })
}

fn of_cells(sides: &[usize], change: impl Fn(&mut [usize])) -> Move {
    let target = |mut place: usize| {
        let mut cell = vec![0; sides.len()];
        for (coordinate, side) in cell.iter_mut().zip(sides).rev() {
            *coordinate = place % side;
            place /= side;
        }
        change(&mut cell);
        cell.iter().zip(sides).fold(0, |place, (coordinate, side)| place * side + coordinate)
    };
    let targets = Vec::from_iter((0..sides.iter().product()).map(target));
    of_places(move |_, place| targets[place])
}

fn moves(generator: &str, alphabet: usize) -> Vec<Move> {
    let numbers = generator.split(|own: char| !own.is_ascii_digit()).flat_map(str::parse);
    let numbers: Vec<usize> = numbers.collect();
    let reflection = of_places(|length, place| length - 1 - place);
    let complement = of_letters(move |letter| alphabet - 1 - letter);
    let shift = of_letters(move |letter| (letter + 1) % alphabet);
    let axes = 0..numbers.len();
    match generator.split(':').next().unwrap() {
        "rotation" => vec![of_places(|length, place| (place + 1) % length)],
        "reflection" => vec![reflection],
        "complement" => vec![complement],
        "reverse-complement" => vec![Rc::new(move |word| reflection(&complement(word)))],
        "shift" => vec![shift],
        "relabelling" => {
            let exchange = move |letter| if letter < 2 { (1 - letter) % alphabet } else { letter };
            vec![shift, of_letters(exchange)]
        }
        "torus" => axes
            .map(|axis| of_cells(&numbers, |cell| cell[axis] = (cell[axis] + 1) % numbers[axis]))
            .collect(),
        "grid" => {
            let mut all = Vec::new();
            for axis in axes {
                all.push(of_cells(&numbers, |cell| cell[axis] = numbers[axis] - 1 - cell[axis]));
                let twins = (0..axis).filter(|&twin| numbers[twin] == numbers[axis]);
                all.extend(twins.map(|twin| of_cells(&numbers, |cell| cell.swap(axis, twin))));
            }
            all
        }
        _ => vec![of_places(move |_, place| numbers[place])],
    }
}
