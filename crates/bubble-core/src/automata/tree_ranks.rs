//! Ranks in the trees of all contents, from one table for them all.
//!
//! A node of a cool-lex tree is a sorted prefix and a suffix. Its subtree has the arrangements of that prefix which
//! reach a node of the graph from which the suffix is accepted. So one number for each content of a prefix and each
//! node of the graph gives the size of every subtree, and no content needs a graph of its own.

use std::sync::Arc;

use smallvec::SmallVec;

use super::graph::Graph;
use crate::words::Order;

/// The most numbers of a table, at 16 bytes each, and the most steps to fill it.
const MAX_NUMBERS: usize = 1 << 22;
const MAX_STEPS: usize = 1 << 25;

/// How often each letter occurs.
type Content = SmallVec<[usize; 8]>;

/// The ranks of an automaton's words of one length, with the contents rising as their non-increasing words do.
#[derive(Debug)]
pub struct TreeRanks {
    graph: Arc<Graph>,
    alphabet: usize,
    /// The most nodes in a layer. A set of such nodes is a bit for each.
    width: usize,
    /// `places[j][s]` is C(s + j, j + 1), and a content's number is the sum of those for its partial sums.
    places: Vec<Vec<usize>>,
    /// By the number of a content and by node: the prefixes with that content which reach the node.
    prefixes: Vec<u128>,
    /// Each content that has words, with the number of words up to its last.
    trees: Vec<(Content, u128)>,
}

/// A node of a tree.
#[derive(Clone)]
struct Subtree {
    /// The content of its prefix, and the length of that.
    content: Content,
    length: usize,
    /// The nodes of the graph from which its suffix is accepted.
    accepting: u64,
}

/// A child moves `letter` to `place`.
struct Child {
    letter: u8,
    place: usize,
    accepting: u64,
    words: u128,
}

fn sorted_falling(content: &[usize]) -> impl DoubleEndedIterator<Item = u8> {
    content
        .iter()
        .enumerate()
        .rev()
        .flat_map(|(letter, &count)| std::iter::repeat_n(letter as u8, count))
}

fn bits(set: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl TreeRanks {
    /// The table, unless it would be large, or the graph has no word, or a rank would not fit its numbers.
    pub(super) fn new(graph: &Arc<Graph>, alphabet: usize) -> Option<Self> {
        let length = graph.length();
        let width = (0..=length)
            .map(|read| graph.layer(read).len())
            .max()
            .filter(|width| (1..=64).contains(width))?;
        let mut places = vec![Vec::from_iter(0..=length + 1)];
        for letter in 1..alphabet {
            let add = |sum: &mut usize, &place: &usize| {
                *sum = sum.saturating_add(place);
                Some(*sum)
            };
            places.push(places[letter - 1].iter().scan(0, add).collect());
        }
        let contents = places[alphabet - 1][length + 1];
        if contents.saturating_mul(width) > MAX_NUMBERS
            || contents.saturating_mul(alphabet * (width + alphabet)) > MAX_STEPS
        {
            return None;
        }
        let prefixes = vec![0; contents * width];
        let mut ranks =
            Self { graph: Arc::clone(graph), alphabet, width, places, prefixes, trees: Vec::new() };
        ranks.fill().map(|()| ranks)
    }

    fn fill(&mut self) -> Option<()> {
        self.prefixes[0] = 1;
        let mut contents = vec![Content::from_elem(0, self.alphabet)];
        for read in 0..self.graph.length() {
            let first_target = self.graph.layer(read + 1).start;
            for mut content in std::mem::take(&mut contents) {
                let row = self.row(&content);
                for letter in 0..self.alphabet {
                    content[letter] += 1;
                    let longer = self.row(&content);
                    for (bit, node) in self.graph.layer(read).enumerate() {
                        let Some(target) = self.graph.step(node, letter as u8) else { continue };
                        let sum = longer + target - first_target;
                        self.prefixes[sum] =
                            self.prefixes[sum].checked_add(self.prefixes[row + bit])?;
                    }
                    // Each longer content is made once, by adding its smallest letter.
                    if content[..letter].iter().all(|&count| count == 0) {
                        contents.push(content.clone());
                    }
                    content[letter] -= 1;
                }
            }
        }
        contents.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        let mut total = 0_u128;
        for content in contents {
            let words = self.words(&content, 1);
            total = total.checked_add(words)?;
            self.trees.extend((words > 0).then_some((content, total)));
        }
        Some(())
    }

    /// Where the numbers of a content begin.
    fn row(&self, content: &[usize]) -> usize {
        let (mut sum, mut number) = (0, 0);
        for (count, places) in content.iter().zip(&self.places) {
            sum += count;
            number += places[sum];
        }
        number * self.width
    }

    fn words(&self, content: &[usize], accepting: u64) -> u128 {
        let row = self.row(content);
        bits(accepting).map(|bit| self.prefixes[row + bit]).sum()
    }

    /// The nodes after `place` letters from which `letter` leads into a set.
    fn before(&self, place: usize, letter: u8, set: u64) -> u64 {
        let first_target = self.graph.layer(place + 1).start;
        let leads_in = |node| {
            self.graph.step(node, letter).map_or(0, |target| set >> (target - first_target) & 1)
        };
        self.graph.layer(place).rfold(0, |sources, node| sources << 1 | leads_in(node))
    }

    /// Whether the node itself is a word.
    fn is_word(&self, subtree: &Subtree) -> bool {
        let first = self.graph.layer(subtree.length).start;
        self.graph
            .read(sorted_falling(&subtree.content))
            .is_some_and(|node| subtree.accepting >> (node - first) & 1 == 1)
    }

    /// The children that have words, in their order.
    fn children(&self, subtree: &Subtree) -> Vec<Child> {
        let Subtree { mut content, length, mut accepting } = subtree.clone();
        let mut children = Vec::new();
        for (place, smallest) in (0..length).rev().zip(sorted_falling(&subtree.content).rev()) {
            for letter in usize::from(smallest) + 1..self.alphabet {
                let Some(fewer) = content[letter].checked_sub(1) else { continue };
                content[letter] = fewer;
                let accepting = self.before(place, letter as u8, accepting);
                let words = self.words(&content, accepting);
                children.extend((words > 0).then_some(Child {
                    letter: letter as u8,
                    place,
                    accepting,
                    words,
                }));
                content[letter] += 1;
            }
            content[usize::from(smallest)] -= 1;
            accepting = self.before(place, smallest, accepting);
            if accepting == 0 {
                break;
            }
        }
        children.sort_unstable_by_key(|child| (child.letter, child.place));
        children
    }

    /// Makes `subtree` its child, and writes the child's prefix and moved letter into `word`.
    fn descend(subtree: &mut Subtree, child: &Child, word: &mut [u8]) {
        word[child.place + 1..subtree.length]
            .iter()
            .for_each(|&letter| subtree.content[usize::from(letter)] -= 1);
        subtree.content[usize::from(child.letter)] -= 1;
        word.iter_mut()
            .zip(sorted_falling(&subtree.content).chain([child.letter]))
            .for_each(|(own, letter)| *own = letter);
        (subtree.length, subtree.accepting) = (child.place, child.accepting);
    }

    /// The root of the tree with this number, its word, and the number of words before that tree.
    fn root(&self, tree: usize) -> Option<(Subtree, Vec<u8>, u128)> {
        let content = self.trees.get(tree)?.0.clone();
        let word = Vec::from_iter(sorted_falling(&content));
        let earlier = tree.checked_sub(1).map_or(0, |earlier| self.trees[earlier].1);
        Some((Subtree { content, length: word.len(), accepting: 1 }, word, earlier))
    }

    /// The number of words.
    pub fn total(&self) -> u128 {
        self.trees.last().map_or(0, |&(_, total)| total)
    }

    /// The rank of one of the words. Each tree is in pre-order for [`Order::CoLex`], and else in post-order.
    pub fn rank(&self, word: &[u8], order: Order) -> Option<u128> {
        let is_pre_order = order == Order::CoLex;
        let mut content = Content::from_elem(0, self.alphabet);
        word.iter().try_for_each(|&letter| {
            content.get_mut(usize::from(letter)).map(|count| *count += 1)
        })?;
        let tree = self
            .trees
            .binary_search_by(|(own, _)| own.iter().rev().cmp(content.iter().rev()))
            .ok()?;
        let (mut subtree, mut node, mut rank) = self.root(tree)?;
        while let Some(place) = (0..subtree.length).rfind(|&place| node[place] != word[place]) {
            let children = self.children(&subtree);
            let taken = children
                .iter()
                .position(|child| (child.letter, child.place) == (word[place], place))?;
            rank += children[..taken].iter().map(|child| child.words).sum::<u128>();
            rank += u128::from(is_pre_order && self.is_word(&subtree));
            Self::descend(&mut subtree, &children[taken], &mut node);
        }
        Some(if is_pre_order {
            rank
        } else {
            rank + self.words(&subtree.content, subtree.accepting) - 1
        })
    }

    /// The word of a [rank](Self::rank).
    pub fn unrank(&self, rank: u128, order: Order) -> Option<Vec<u8>> {
        let is_pre_order = order == Order::CoLex;
        let (mut subtree, mut word, earlier) =
            self.root(self.trees.partition_point(|&(_, total)| total <= rank))?;
        let mut rank = rank - earlier;
        loop {
            if is_pre_order && self.is_word(&subtree) {
                let Some(later) = rank.checked_sub(1) else { return Some(word) };
                rank = later;
            }
            let holds_rank =
                |child: &Child| rank.checked_sub(child.words).map(|later| rank = later).is_none();
            let Some(child) = self.children(&subtree).into_iter().find(holds_rank) else {
                return Some(word);
            };
            Self::descend(&mut subtree, &child, &mut word);
        }
    }
}
