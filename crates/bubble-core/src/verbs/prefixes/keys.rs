//! The graph of a reader's keys.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::place::Place;
use crate::automata::{DEAD, Graph, Machine};
use crate::readers::AnyReader;
use crate::verbs::seam::Source;
use crate::words::{Error, Result, Watch};

pub(super) const DESCRIPTION: &str = "a table of the reader's keys (it would outgrow 160 MiB)";
pub(super) const MAX_GRAPH_BYTES: usize = 160 << 20;
/// A count needs no numbers beside the graph, so that may be larger.
const MAX_COUNTING_BYTES: usize = 256 << 20;
/// Fewer words are passed sooner than their keys are found.
const FEW_WORDS: f64 = (1 << 24) as f64;

/// The keys that one layer has met, end to end, each after its node and its own length.
#[derive(Default)]
struct Keys {
    starts: HashTable<u32>,
    numbers: Vec<u64>,
}

impl Keys {
    fn at(numbers: &[u64], start: u32) -> &[u64] {
        &numbers[start as usize + 1..][..numbers[start as usize] as u32 as usize]
    }

    fn node_of(&self, key: &[u64]) -> Option<u32> {
        let is_it = |&start: &u32| Self::at(&self.numbers, start) == key;
        let &start = self.starts.find(FxBuildHasher.hash_one(key), is_it)?;
        Some((self.numbers[start as usize] >> 32) as u32)
    }

    fn insert(&mut self, key: &[u64], node: u32) {
        let (start, numbers) = (self.numbers.len() as u32, &mut self.numbers);
        numbers.push(u64::from(node) << 32 | key.len() as u64);
        numbers.extend_from_slice(key);
        let hash = |&start: &u32| FxBuildHasher.hash_one(Self::at(numbers, start));
        self.starts.insert_unique(hash(&start), start, hash);
    }
}

impl AnyReader {
    /// Whether it is exact, and has keys for all words of this length.
    pub fn has_keys(&self, length: usize, alphabet: usize) -> bool {
        let start = || Place::start(self, length, vec![length; alphabet]);
        !self.is_loose && start().is_none_or(|mut place| place.key().is_some())
    }

    /// Those words as a machine, if it [has keys](Self::has_keys).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if they are too many.
    pub fn machine(&self, length: usize, alphabet: usize) -> Result<Machine<'static>> {
        let too_many = || Error::TooLarge(format!("this would take {DESCRIPTION}"));
        let graph = match Place::start(self, length, vec![length; alphabet]) {
            Some(place) => {
                graph_of(place, MAX_GRAPH_BYTES, &Watch::default())?.ok_or_else(too_many)?
            }
            None => Graph::from_rows(std::iter::empty(), alphabet, true),
        };
        let has_words = graph.nodes() > 0;
        let step = move |&node: &usize, letter| has_words.then(|| graph.step(node, letter))?;
        Ok(Machine::from_closures(alphabet, 0, step, move |_| has_words))
    }
}

/// The empty prefix of a whole listing, if a table of its reader's keys is the way to count it.
pub(in crate::verbs) fn counting_reader(source: &impl Source) -> Option<Place> {
    let options = source.options();
    let is_whole = options.after.is_none() && options.shard.is_none() && options.uses_formulas;
    let reader = (is_whole && source.all_words() > FEW_WORDS).then(|| source.reader())??;
    let reader = Some(reader).filter(|reader| !reader.is_loose && reader.automaton.is_none())?;
    let mut place = Place::start(&reader, source.word_length(), source.letter_limits())?;
    (place.key().is_some() && !source.has_formula()).then_some(place)
}

/// The number of words by a table of the reader's keys, where the language has no formula and that fits.
/// A prefix has one step for each letter, where a node of a tree has one for each child.
///
/// # Errors
/// If the job is cancelled.
pub fn count_by_reader(source: &impl Source) -> Result<Option<BigUint>> {
    let Some(place) = counting_reader(source) else { return Ok(None) };
    Ok(graph_of(place, MAX_COUNTING_BYTES, &source.options().watch)?.map(|graph| graph.words()))
}

/// The graph below the empty prefix, unless it lacks keys or is too large.
pub(super) fn graph_of(mut place: Place, max_bytes: usize, watch: &Watch) -> Result<Option<Graph>> {
    let (length, alphabet) = (place.prefix().left(), place.prefix().alphabet().len());
    if length == 0 {
        return Ok(Some(Graph::from_rows(std::iter::empty(), alphabet, !place.is_accepted())));
    }
    let mut layers = vec![Vec::new(); length];
    let mut keys = Vec::from_iter((0..length).map(|_| Keys::default()));
    // The nodes that the first letters of the begun prefixes reach, and for each of those its key and
    // where its own begin.
    let Some(first) = place.key() else { return Ok(None) };
    let (mut begun, mut reached) = (vec![(first, 0)], Vec::new());
    let mut bytes = 0;
    while let Some(&(_, first)) = begun.last() {
        let (layer, letter) = (begun.len() - 1, reached.len() - first);
        if letter < alphabet && !place.enter(letter as u8) {
            reached.push(DEAD);
            continue;
        }
        let node = if letter == alphabet {
            let (next, (key, _)) = (&reached[first..], begun.swap_remove(layer));
            let mut node = DEAD;
            if next.iter().any(|&next| next != DEAD) {
                node = (layers[layer].len() / alphabet) as u32;
                layers[layer].extend_from_slice(next);
            }
            keys[layer].insert(key.numbers(), node);
            bytes += size_of_val(next) + size_of_val(key.numbers()) + 16;
            reached.truncate(first);
            watch.check()?;
            node
        } else if layer + 1 == length {
            if place.is_accepted() { 0 } else { DEAD }
        } else {
            let Some(key) = place.key().filter(|_| bytes <= max_bytes) else {
                return Ok(None);
            };
            let Some(node) = keys[layer + 1].node_of(key.numbers()) else {
                begun.push((key, reached.len()));
                continue;
            };
            node
        };
        reached.push(node);
        place.leave();
    }
    drop(keys);
    let is_empty = layers[0].is_empty();
    Ok(Some(Graph::from_rows(layers.into_iter(), alphabet, is_empty)))
}
