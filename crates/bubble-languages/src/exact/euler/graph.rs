//! The graph of a word's substrings.

use std::ops::Range;
use std::sync::OnceLock;

use bubble_core::BigUint;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// The last letter of its substring.
    pub(super) letter: u8,
    pub(super) target: usize,
}

/// A vertex is a substring of K − 1 letters, its *label*, and an edge is one of K letters. It has an Euler path from
/// each start, and all starts have equally many.
#[derive(Debug)]
pub(crate) struct SubstringGraph {
    pub(super) alphabet: usize,
    pub(super) label_length: usize,
    /// The labels are slices of this text, which begin at these places.
    text: Vec<u8>,
    label_places: Vec<usize>,
    /// The first edge of each vertex, and the end of the last. The letters of a vertex's edges rise.
    first_edges: Vec<usize>,
    pub(super) edges: Vec<Edge>,
    /// How often a word takes each edge.
    pub(super) times: Vec<usize>,
    /// Where a word may begin. The labels of these vertices rise.
    pub(super) starts: Range<usize>,
    /// Where it ends, unless that is where it began.
    end: Option<usize>,
    /// The number of spanning trees towards the end, if a formula gives it.
    pub(super) known_trees: Option<BigUint>,
    /// The number of words from each start, once it was tried.
    pub(super) words: OnceLock<Option<BigUint>>,
}

impl SubstringGraph {
    /// The words that begin with the first `order` − 1 letters of `word`, and have its substrings of `order` letters,
    /// which is at least 1.
    pub(crate) fn shuffles(word: &[u8], order: usize, alphabet: usize) -> Self {
        let label_length = word.len().min(order - 1);
        let mut vertices = FxHashMap::default();
        let mut label_places = Vec::new();
        let vertex_at = |place: usize| {
            *vertices.entry(&word[place..][..label_length]).or_insert_with(|| {
                label_places.push(place);
                label_places.len() - 1
            })
        };
        let path = Vec::from_iter((0..=word.len() - label_length).map(vertex_at));
        let mut steps = Vec::from_iter(
            path.windows(2)
                .zip(&word[label_length..])
                .map(|(pair, &letter)| (pair[0], letter, pair[1])),
        );
        steps.sort_unstable();
        let edges = steps.chunk_by(PartialEq::eq).map(|alike| (alike[0], alike.len()));
        let graph = Self::of_edges(alphabet, label_length, word.to_vec(), label_places, edges);
        Self { starts: 0..1, end: path.last().copied(), ..graph }
    }

    /// The words that have each string of `order` letters so many times: the de Bruijn graph, with repeated edges.
    pub(crate) fn balanced(order: usize, alphabet: usize, times: usize) -> Self {
        let label_length = order - 1;
        let vertices = alphabet.pow(label_length as u32);
        let label = |vertex: usize| {
            (0..label_length as u32)
                .rev()
                .map(move |power| (vertex / alphabet.pow(power) % alphabet) as u8)
        };
        let edge = |string: usize| {
            ((string / alphabet, (string % alphabet) as u8, string % vertices), times)
        };
        let text = (0..vertices).flat_map(label).collect();
        let places = (0..vertices).map(|vertex| vertex * label_length).collect();
        let graph = Self::of_edges(
            alphabet,
            label_length,
            text,
            places,
            (0..vertices * alphabet).map(edge),
        );
        // Van Aardenne-Ehrenfest and de Bruijn, "Circuits and trees in oriented linear graphs" (1951).
        let trees = BigUint::from(alphabet).pow(vertices.saturating_sub(order) as u32);
        Self { known_trees: Some(trees * BigUint::from(times).pow(vertices as u32 - 1)), ..graph }
    }

    /// The words in which each letter follows each other one so many times, and never itself.
    pub(crate) fn changes(alphabet: usize, times: usize) -> Self {
        let others = |from| {
            (0..alphabet).filter(move |&to| to != from).map(move |to| ((from, to as u8, to), times))
        };
        let text = (0..=u8::MAX).take(alphabet).collect();
        let graph = Self::of_edges(
            alphabet,
            1,
            text,
            (0..alphabet).collect(),
            (0..alphabet).flat_map(others),
        );
        // Cayley's formula.
        let trees = BigUint::from(alphabet).pow(alphabet.saturating_sub(2) as u32);
        Self { known_trees: Some(trees * BigUint::from(times).pow(alphabet as u32 - 1)), ..graph }
    }

    /// `edges` rise, each as its source, letter and target, with how often it is taken.
    fn of_edges(
        alphabet: usize,
        label_length: usize,
        text: Vec<u8>,
        label_places: Vec<usize>,
        edges: impl Iterator<Item = ((usize, u8, usize), usize)>,
    ) -> Self {
        let mut first_edges = Vec::new();
        let (mut own_edges, mut own_times) = (Vec::new(), Vec::new());
        for ((source, letter, target), times) in edges {
            first_edges.resize(source + 1, own_edges.len());
            own_edges.push(Edge { letter, target });
            own_times.push(times);
        }
        first_edges.resize(label_places.len() + 1, own_edges.len());
        Self {
            alphabet,
            label_length,
            text,
            starts: 0..label_places.len(),
            label_places,
            first_edges,
            edges: own_edges,
            times: own_times,
            end: None,
            known_trees: None,
            words: OnceLock::new(),
        }
    }

    pub(super) fn vertices(&self) -> usize {
        self.label_places.len()
    }

    pub(super) fn word_length(&self) -> usize {
        self.label_length + self.times.iter().sum::<usize>()
    }

    pub(super) fn label(&self, vertex: usize) -> &[u8] {
        &self.text[self.label_places[vertex]..][..self.label_length]
    }

    #[inline]
    pub(super) fn edges_of(&self, vertex: usize) -> Range<usize> {
        self.first_edges[vertex]..self.first_edges[vertex + 1]
    }

    pub(super) fn edge_by(&self, vertex: usize, letter: u8) -> Option<usize> {
        self.edges_of(vertex).find(|&edge| self.edges[edge].letter == letter)
    }

    pub(super) fn end_from(&self, start: usize) -> usize {
        self.end.unwrap_or(start)
    }

    /// The starts from which a word has no letter more often than its limit.
    pub(super) fn starts_within(&self, limits: &[usize]) -> Vec<usize> {
        let mut of_edges = vec![0; self.alphabet];
        self.edges
            .iter()
            .zip(&self.times)
            .for_each(|(edge, times)| of_edges[usize::from(edge.letter)] += times);
        let fits = |&start: &usize| {
            let mut content = of_edges.clone();
            self.label(start).iter().for_each(|&letter| content[usize::from(letter)] += 1);
            content.iter().zip(limits).all(|(count, limit)| count <= limit)
        };
        self.starts.clone().filter(fits).collect()
    }
}
