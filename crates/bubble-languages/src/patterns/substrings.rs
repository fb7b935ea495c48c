//! Finding any of many substrings in a word.

use std::collections::VecDeque;
use std::sync::Arc;

use bubble_core::automata::Machine;

use super::pattern::NewMachine;

/// In place of a node, once a substring has been found.
const FOUND: u32 = u32::MAX;
/// Fewer states are left to the regular expressions' automaton, which is quick enough there. Whether `circular` takes
/// a machine depends on its exact number of states, and the words of a seed depend on that.
const FEWEST_STATES: usize = 1 << 11;

/// Substrings, each given by the letters that its places may have.
pub(super) struct SubstringIndex {
    alphabet: usize,
    /// The automaton of Aho and Corasick for the substrings that have one letter at each place: by node and letter,
    /// the next node or [`FOUND`]. A node is the longest end of the letters so far that begins a substring.
    next: Vec<u32>,
    /// How many nodes can be reached.
    states: usize,
    /// The other substrings.
    coded: Vec<Vec<Vec<u8>>>,
}

impl SubstringIndex {
    pub(super) fn new(substrings: &[Vec<Vec<u8>>], alphabet: usize) -> Self {
        let (plain, coded): (Vec<_>, Vec<_>) = substrings.iter().partition(|places| {
            !places.is_empty() && places.iter().all(|letters| letters.len() == 1)
        });
        let mut next = trie_of(&plain, alphabet);
        let states = add_fallbacks(&mut next, alphabet);
        Self { alphabet, next, states, coded: coded.into_iter().cloned().collect() }
    }

    pub(super) fn occurs_in(&self, word: &[u8]) -> bool {
        let occurs = |places: &Vec<Vec<u8>>| {
            let fits =
                |part: &[u8]| part.iter().zip(places).all(|(letter, own)| own.contains(letter));
            places.is_empty() || word.windows(places.len()).any(fits)
        };
        word.iter().try_fold(0, |node, &letter| self.step(node, letter)).is_none()
            || self.coded.iter().any(occurs)
    }

    /// The next node, or `None` if a substring ends with this letter.
    fn step(&self, node: u32, letter: u8) -> Option<u32> {
        let row = &self.next[node as usize * self.alphabet..][..self.alphabet];
        Some(row.get(usize::from(letter)).copied().unwrap_or(0)).filter(|&next| next != FOUND)
    }

    /// The machine of the words that have a substring, or else of those that have none. Only many substrings with one
    /// letter at each place have one here.
    pub(super) fn machine(self: &Arc<Self>, is_wanted: bool) -> Option<NewMachine> {
        if !self.coded.is_empty() || self.states < FEWEST_STATES {
            return None;
        }
        let index = Arc::clone(self);
        Some(Arc::new(move |_| {
            let alphabet = index.alphabet;
            let index = Arc::clone(&index);
            let step = move |&node: &u32, letter| {
                let next = if node == FOUND { None } else { index.step(node, letter) };
                next.or(is_wanted.then_some(FOUND))
            };
            Ok(Machine::from_closures(alphabet, 0, step, move |&node| (node == FOUND) == is_wanted))
        }))
    }
}

/// By node and letter, the child, or [`FOUND`] where a substring ends, or 0 for neither.
fn trie_of(substrings: &[&Vec<Vec<u8>>], alphabet: usize) -> Vec<u32> {
    let mut next = vec![0; alphabet];
    for places in substrings {
        let mut node = 0;
        for (read, letters) in (1..).zip(*places) {
            let edge = node as usize * alphabet + usize::from(letters[0]);
            if read == places.len() {
                next[edge] = FOUND;
            } else if next[edge] == 0 {
                next[edge] = (next.len() / alphabet) as u32;
                next.resize(next.len() + alphabet, 0);
            }
            node = next[edge];
            if node == FOUND {
                break;
            }
        }
    }
    next
}

/// Gives each missing edge of a trie that of the node's longest proper suffix, and counts the nodes that can be reached.
fn add_fallbacks(next: &mut [u32], alphabet: usize) -> usize {
    // Each node with that suffix, the shortest first, so that the suffix's row is already whole.
    let mut waiting = VecDeque::from([(0, 0)]);
    let mut states = 0;
    while let Some((node, suffix)) = waiting.pop_front() {
        states += 1;
        for letter in 0..alphabet {
            let fallback = if node == 0 { 0 } else { next[suffix as usize * alphabet + letter] };
            let child = &mut next[node as usize * alphabet + letter];
            if *child == 0 || fallback == FOUND {
                *child = fallback;
            } else if *child != FOUND {
                waiting.push_back((*child, fallback));
            }
        }
    }
    states
}
