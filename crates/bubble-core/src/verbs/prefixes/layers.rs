//! The graph of a reader's keys, with a layer for each length of prefix, and the words below each.

use std::hash::BuildHasher;
use std::mem::needs_drop;

use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::place::Place;
use crate::words::{Count, Result, Watch};

pub(super) const DESCRIPTION: &str = "a table of the reader's keys (it would outgrow 160 MiB)";
const MAX_GRAPH_BYTES: usize = 160 << 20;
/// Past this, only some layers keep their sizes, and the others are worked out again when needed.
const MAX_SIZE_BYTES: usize = 96 << 20;
/// The node of a prefix that no word has.
const NO_WORDS: u32 = u32::MAX;

/// For each layer but the last, the node that each of its nodes reaches by each letter. The last layer
/// is one node, for all accepted words.
pub(super) struct Graph {
    layers: Vec<Vec<u32>>,
    alphabet: usize,
}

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

impl Graph {
    /// The graph below the empty prefix, of words that are not empty, unless it is too large.
    pub(super) fn of(mut place: Place, watch: &Watch) -> Result<Option<Self>> {
        let (length, alphabet) = (place.prefix().left(), place.prefix().alphabet().len());
        let mut layers = vec![Vec::new(); length];
        let mut keys = Vec::from_iter((0..length).map(|_| Keys::default()));
        // The nodes that the first letters of the begun prefixes reach, and for each of those its key and
        // where its own begin.
        let (mut begun, mut reached) =
            (Vec::from_iter(place.key().map(|key| (key, 0))), Vec::new());
        let mut bytes = 0;
        while let Some(&(_, first)) = begun.last() {
            let (layer, letter) = (begun.len() - 1, reached.len() - first);
            if letter < alphabet && !place.enter(letter as u8) {
                reached.push(NO_WORDS);
                continue;
            }
            let node = if letter == alphabet {
                let (next, (key, _)) = (&reached[first..], begun.swap_remove(layer));
                let mut node = NO_WORDS;
                if layer == 0 || next.iter().any(|&next| next != NO_WORDS) {
                    node = (layers[layer].len() / alphabet) as u32;
                    layers[layer].extend_from_slice(next);
                }
                keys[layer].insert(key.numbers(), node);
                bytes += size_of_val(next) + size_of_val(key.numbers()) + 16;
                reached.truncate(first);
                watch.check()?;
                node
            } else if layer + 1 == length {
                if place.is_accepted() { 0 } else { NO_WORDS }
            } else {
                let Some(key) = place.key().filter(|_| bytes <= MAX_GRAPH_BYTES) else { break };
                let Some(node) = keys[layer + 1].node_of(key.numbers()) else {
                    begun.push((key, reached.len()));
                    continue;
                };
                node
            };
            reached.push(node);
            place.leave();
        }
        Ok((!layers[0].is_empty()).then_some(Self { layers, alphabet }))
    }

    fn next(&self, layer: usize, node: u32) -> &[u32] {
        &self.layers[layer][node as usize * self.alphabet..][..self.alphabet]
    }
}

/// A graph with the number of words below each node.
pub(in crate::verbs) struct Table<C> {
    graph: Graph,
    /// By layer. Those that are not kept are empty.
    sizes: Vec<Vec<C>>,
    /// Every layer whose number this divides is kept.
    stride: usize,
}

impl<C: Count> Table<C> {
    /// It gives the graph back if a size overflows.
    pub(super) fn new(graph: Graph) -> Result<Self, Graph> {
        let (length, mut bytes) = (graph.layers.len(), 0);
        let mut table = Self { graph, sizes: vec![Vec::new(); length], stride: 1 };
        table.sizes.push(vec![C::one()]);
        for layer in (0..length).rev() {
            if !table.add_up(layer) {
                return Err(table.graph);
            }
            let digits =
                |size: &C| (size as &dyn std::any::Any).downcast_ref().map_or(0, BigUint::bits);
            let size_bytes = |size| if needs_drop::<C>() { 48 + digits(size) / 8 } else { 16 };
            bytes += table.sizes[layer].iter().map(size_bytes).sum::<u64>();
            if bytes > MAX_SIZE_BYTES as u64 {
                (table.stride, bytes) = (length.isqrt(), 0);
                table.forget(layer + 1..length);
            }
            table.forget(layer + 1..length.min(layer + 2));
        }
        Ok(table)
    }

    fn add_up(&mut self, layer: usize) -> bool {
        let later = &self.sizes[layer + 1];
        let size = |next: &[u32]| {
            let mut sizes = next.iter().filter_map(|&node| later.get(node as usize));
            sizes.try_fold(C::zero(), |sum, size| sum.checked_add(size))
        };
        let sizes: Option<_> =
            self.graph.layers[layer].chunks(self.graph.alphabet).map(size).collect();
        sizes.map(|sizes| self.sizes[layer] = sizes).is_some()
    }

    fn forget(&mut self, layers: std::ops::Range<usize>) {
        for layer in layers.filter(|layer| layer % self.stride > 0) {
            self.sizes[layer] = Vec::new();
        }
    }

    /// What each letter reaches from a node, and the sizes there.
    #[inline(always)]
    fn children(&mut self, layer: usize, node: u32) -> (&[u32], &[C]) {
        if self.sizes[layer + 1].is_empty() {
            self.restore(layer + 1);
        }
        (self.graph.next(layer, node), &self.sizes[layer + 1])
    }

    #[cold]
    fn restore(&mut self, layer: usize) {
        let length = self.graph.layers.len();
        self.forget(0..length);
        (layer..length.min(layer.next_multiple_of(self.stride)))
            .rev()
            .all(|layer| self.add_up(layer));
    }

    pub(super) fn total(&self) -> &C {
        &self.sizes[0][0]
    }

    /// The rank of one of its words.
    pub(super) fn rank(&mut self, word: &[u8]) -> C {
        let (mut node, mut rank) = (0, C::zero());
        for (layer, &letter) in word.iter().enumerate() {
            let (next, sizes) = self.children(layer, node);
            let earlier =
                next[..usize::from(letter)].iter().filter_map(|&node| sizes.get(node as usize));
            rank = earlier.fold(rank, |rank, size| rank + size.clone());
            node = next[usize::from(letter)];
            // Only a faulty reader refuses a word of its language.
            if node == NO_WORDS {
                break;
            }
        }
        rank
    }

    /// The word of a rank below the total.
    pub(super) fn unrank(&mut self, mut rank: C) -> Vec<u8> {
        let (mut node, mut word) = (0, vec![0; self.graph.layers.len()]);
        for (layer, letter) in word.iter_mut().enumerate() {
            let (next, sizes) = self.children(layer, node);
            for (own, &child) in next.iter().enumerate() {
                (*letter, node) = (own as u8, child);
                match sizes.get(child as usize).map(|size| rank.checked_sub(size)) {
                    Some(Some(rest)) => rank = rest,
                    Some(None) => break,
                    None => {}
                }
            }
        }
        word
    }
}
