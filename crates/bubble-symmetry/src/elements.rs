//! The list of a group's elements.
//!
//! The rotations of a long word would fill gigabytes. So elements that differ only by a rotation form a
//! *coset*, which stores one row of places, and each element adds its own offset to that row.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use bubble_core::{Error, Result};
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::notation::{Generator, Permutations};

pub(crate) const MAX_ORDER: usize = 200_000;
/// The rows take two bytes for each of these.
const MAX_STORED_PLACES: usize = 1 << 25;

/// The image of each letter. Any byte can index it.
pub(crate) type LetterMap = [u8; 256];

/// The elements, of which the first is the identity.
pub(crate) struct Elements {
    pub(crate) length: usize,
    pub(crate) alphabet: usize,
    /// Whether the group is these elements, each with every permutation of the letters.
    pub(crate) relabels: bool,
    /// The permutations of the letters that the elements have, with the identity first.
    pub(crate) maps: Vec<LetterMap>,
    /// The number of elements in each coset. Those are consecutive.
    pub(crate) rotations: usize,
    /// Whether the places are moved by all rotations, perhaps by all reflections, and in no other way.
    pub(crate) is_ring: bool,
    /// Whether some element moves any place to any other.
    pub(crate) is_transitive: bool,
    rows: Vec<u16>,
    inverse_rows: OnceLock<Vec<u16>>,
    stored: Vec<Stored>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stored {
    row_start: u32,
    offset: u16,
    map: u16,
}

/// One element. Its *image* of a word has at each place the mapped letter of that place's source.
#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    row: &'a [u16],
    offset: usize,
    pub(crate) map_number: usize,
    pub(crate) map: &'a LetterMap,
}

impl Element<'_> {
    #[inline]
    pub(crate) fn length(self) -> usize {
        self.row.len()
    }

    #[inline]
    pub(crate) fn source(self, place: usize) -> usize {
        let source = usize::from(self.row[place]) + self.offset;
        source.min(source.wrapping_sub(self.row.len()))
    }

    /// One letter of the image of `word`.
    #[inline]
    pub(crate) fn letter(self, word: &[u8], place: usize) -> u8 {
        self.map[usize::from(word[self.source(place)])]
    }
}

impl Elements {
    /// The generators must fit the length.
    pub(crate) fn new(generators: &[Generator], length: usize, alphabet: usize) -> Result<Self> {
        let relabels = alphabet > 2 && generators.contains(&Generator::Relabelling);
        let identity = Vec::from_iter((0..alphabet).map(|letter| letter as u8));
        let permutations = || {
            let all = generators.iter().flat_map(|own| own.permutations(length, alphabet));
            all.map(|own| match relabels {
                true => Permutations { letters: identity.clone(), ..own },
                false => own,
            })
        };
        let offsets = permutations().filter(|own| own.letters == identity).filter_map(|own| {
            let offset = usize::from(*own.places.first()?);
            let rotated = (offset..length).chain(0..offset);
            own.places.iter().map(|&place| usize::from(place)).eq(rotated).then_some(offset)
        });
        let stride = offsets.fold(length.max(1), gcd);
        let mut cosets = Cosets::new(length, stride);
        let places = (0..length).map(|place| place as u16).collect();
        cosets.insert(Permutations { places, letters: identity.clone() })?;
        cosets.generate(permutations(), alphabet)?;
        let Cosets { rows, maps, rotations, all, .. } = cosets;
        let rotated = |coset: Stored| {
            (0..rotations).map(move |turns| Stored { offset: (turns * stride) as u16, ..coset })
        };
        let stored = all.into_iter().flat_map(rotated).collect();
        let reflects = |row: &[u16]| {
            (0..length).all(|place| usize::from(row[place]) == (length - place) % length)
        };
        let is_ring = rotations == length && rows.chunks(length).skip(1).all(reflects);
        let first_sources = FxHashSet::from_iter(rows.iter().step_by(length.max(1)));
        let is_transitive = first_sources.len() * rotations == length;
        Ok(Self {
            length,
            alphabet,
            relabels,
            maps,
            rotations,
            is_ring,
            is_transitive,
            rows,
            inverse_rows: OnceLock::new(),
            stored,
        })
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.stored.len()
    }

    #[inline]
    pub(crate) fn get(&self, number: usize) -> Element<'_> {
        let Stored { row_start, offset, map } = self.stored[number];
        let row = &self.rows[row_start as usize..][..self.length];
        let map_number = usize::from(map);
        Element { row, offset: offset.into(), map_number, map: &self.maps[map_number] }
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Element<'_>> {
        (0..self.len()).map(|number| self.get(number))
    }

    /// The table that [`targets`](Self::targets) needs.
    pub(crate) fn inverse_rows(&self) -> &[u16] {
        self.inverse_rows.get_or_init(|| self.inverted_rows())
    }

    fn inverted_rows(&self) -> Vec<u16> {
        let mut inverses = vec![0; self.rows.len()];
        for (inverse, row) in inverses.chunks_mut(self.length).zip(self.rows.chunks(self.length)) {
            for (place, &source) in row.iter().enumerate() {
                inverse[usize::from(source)] = place as u16;
            }
        }
        inverses
    }

    /// For an element, the place of which each place is the source.
    #[inline]
    pub(crate) fn targets<'a>(
        &self,
        number: usize,
        inverse_rows: &'a [u16],
    ) -> impl Fn(usize) -> usize + Copy + use<'a> {
        let Stored { row_start, offset, .. } = self.stored[number];
        let inverse = &inverse_rows[row_start as usize..][..self.length];
        move |source| {
            let unrotated = source.wrapping_sub(offset.into());
            inverse[unrotated.min(unrotated.wrapping_add(inverse.len()))].into()
        }
    }

    /// Whether each element leaves every letter as it is.
    pub(crate) fn keeps_letters(&self) -> bool {
        self.maps.len() == 1 && !self.relabels
    }

    /// Whether any element moves a place.
    pub(crate) fn moves_places(&self) -> bool {
        self.rotations > 1 || self.rows.len() > self.length
    }
}

pub(crate) fn gcd(first: usize, second: usize) -> usize {
    if second == 0 { first } else { gcd(second, first % second) }
}

/// The cosets that have been found so far.
struct Cosets {
    length: usize,
    /// The rotations are those by multiples of this. A row's first source is below it.
    stride: usize,
    rotations: usize,
    rows: Vec<u16>,
    row_starts: HashTable<u32>,
    maps: Vec<LetterMap>,
    all: Vec<Stored>,
    known: FxHashSet<Stored>,
}

impl Cosets {
    fn new(length: usize, stride: usize) -> Self {
        Self {
            length,
            stride,
            rotations: length.max(1) / stride,
            rows: Vec::new(),
            row_starts: HashTable::new(),
            maps: Vec::new(),
            all: Vec::new(),
            known: FxHashSet::default(),
        }
    }

    /// Adds all products. A file may list a whole group, so generators that add nothing are left out.
    fn generate(
        &mut self,
        generators: impl Iterator<Item = Permutations>,
        alphabet: usize,
    ) -> Result<()> {
        // The rotation is in the first coset, but may lead from other cosets to new ones.
        let mut needed = Vec::from_iter((self.rotations > 1).then(|| self.rotation(alphabet)));
        for generator in generators {
            let closed = self.all.len();
            self.insert(self.product(0, &generator))?;
            if self.all.len() == closed {
                continue;
            }
            needed.push(generator);
            let mut next = 0;
            while next < self.all.len() {
                let untried = if next < closed { needed.len() - 1 } else { 0 };
                for generator in &needed[untried..] {
                    self.insert(self.product(next, generator))?;
                }
                next += 1;
            }
        }
        Ok(())
    }

    fn rotation(&self, alphabet: usize) -> Permutations {
        let places = (self.stride..self.length).chain(0..self.stride).map(|place| place as u16);
        Permutations { places: places.collect(), letters: self.maps[0][..alphabet].to_vec() }
    }

    fn product(&self, coset: usize, generator: &Permutations) -> Permutations {
        let Stored { row_start, map, .. } = self.all[coset];
        let row = &self.rows[row_start as usize..];
        let map = &self.maps[usize::from(map)];
        Permutations {
            places: generator.places.iter().map(|&place| row[usize::from(place)]).collect(),
            letters: generator.letters.iter().map(|&letter| map[usize::from(letter)]).collect(),
        }
    }

    fn insert(&mut self, element: Permutations) -> Result<()> {
        let row_start = self.row_start(element.places);
        let coset = Stored { row_start, offset: 0, map: self.map_number(&element.letters) };
        if self.known.insert(coset) {
            self.all.push(coset);
        }
        let order = self.all.len() * self.rotations;
        if order <= MAX_ORDER && self.rows.len() <= MAX_STORED_PLACES {
            return Ok(());
        }
        let limit = match order > MAX_ORDER {
            true => format!("{MAX_ORDER} elements"),
            false => format!("64 MiB for its permutations of {} places", self.length),
        };
        Err(Error::TooLarge(format!(
            "the group is past the limit of {limit}; for graphs, nauty is the tool"
        )))
    }

    fn row_start(&mut self, mut row: Vec<u16>) -> u32 {
        let Self { length, stride, rows, row_starts, .. } = self;
        let offset = row.first().map_or(0, |&first| usize::from(first) / *stride * *stride) as u16;
        for source in &mut row {
            let wrap = if *source < offset { *length as u16 } else { 0 };
            *source = source.wrapping_sub(offset).wrapping_add(wrap);
        }
        let stored = |&start: &u32| &rows[start as usize..][..*length];
        let hash = FxBuildHasher.hash_one(&row[..]);
        if let Some(&start) = row_starts.find(hash, |start| stored(start) == row) {
            return start;
        }
        let start = rows.len() as u32;
        row_starts.insert_unique(hash, start, |start| FxBuildHasher.hash_one(stored(start)));
        rows.extend(row);
        start
    }

    /// Shifts and complements make at most 512 maps, which their first two images tell apart quickly.
    fn map_number(&mut self, letters: &[u8]) -> u16 {
        let is_same = |map: &LetterMap| map[0] == letters[0] && map.starts_with(letters);
        let number = self.maps.iter().position(is_same).unwrap_or_else(|| {
            self.maps.push(std::array::from_fn(|letter| letters[letter % letters.len()]));
            self.maps.len() - 1
        });
        number as u16
    }
}
