//! Lexicographic ranks among the words of one content, without the graph of that content.
//!
//! The table has a number for each *cell*, which is the counts of the letters that are left, and each node of the
//! whole graph's layer. A limit on runs treats letters alike. Cells that differ only by an exchange of such letters have
//! the same numbers, so only the one whose counts fall is kept. For seven letters that is one cell in 600.

use std::sync::Arc;

use num_bigint::BigUint;

use super::graph::{DEAD, Graph};
use super::numbers::{add, subtract, to_big};
use crate::words::Progress;

/// The most limbs of a table, which are 512 MiB.
const MAX_LIMBS: usize = 1 << 26;

/// The letters of a content in the order of the table, where each has a *column*. Letters that are alike stand
/// together, with falling counts.
struct Column {
    letter: u8,
    count: usize,
    /// What one more of its letter adds to the index of a cell.
    stride: usize,
    /// Where its letter leads from each node.
    targets: Vec<u32>,
    /// For each later column that is alike, the node that each node becomes when the two letters are exchanged.
    exchanges: Vec<Vec<u32>>,
}

pub(crate) struct ContentTable {
    graph: Arc<Graph>,
    columns: Vec<Column>,
    /// Where the numbers of each cell that is kept begin.
    starts: Vec<u32>,
    limbs: Vec<u64>,
    /// By the number of letters left, the limbs of one number.
    widths: Vec<usize>,
    total: BigUint,
}

/// One letter more, from a cell that is kept to another.
struct Step<'a> {
    /// The column whose count has fallen. It is the last with the letter's count, so that the counts still fall.
    column: usize,
    /// How the nodes change, if that is not the letter's own column.
    exchange: Option<&'a [u32]>,
}

impl Step<'_> {
    #[inline]
    fn target(&self, node: usize) -> usize {
        self.exchange.map_or(node, |images| images[node] as usize)
    }
}

/// The image of each node when two letters are exchanged, unless that changes the graph's words.
fn exchanged(graph: &Graph, first: u8, second: u8) -> Option<Vec<u32>> {
    let other = |letter| match letter {
        _ if letter == first => second,
        _ if letter == second => first,
        _ => letter,
    };
    let mut images = vec![DEAD; graph.nodes()];
    images[0] = 0;
    for node in 0..graph.nodes() {
        for (letter, next) in graph.edges(node) {
            let image = graph.step(images[node] as usize, other(letter))? as u32;
            if ![DEAD, image].contains(&std::mem::replace(&mut images[next], image)) {
                return None;
            }
        }
    }
    Some(images)
}

fn columns_of(graph: &Graph, content: &[(u8, usize)]) -> Option<Vec<Column>> {
    let mut classes = Vec::<Vec<(u8, usize)>>::new();
    for &(letter, count) in content {
        match classes.iter_mut().find(|class| exchanged(graph, class[0].0, letter).is_some()) {
            Some(class) => class.push((letter, count)),
            None => classes.push(vec![(letter, count)]),
        }
    }
    let (mut columns, mut stride) = (Vec::new(), 1);
    // Columns are made from the last, whose stride is 1.
    for mut class in classes {
        class.sort_unstable_by_key(|&(_, count)| count);
        for (index, &(letter, count)) in class.iter().enumerate() {
            let later = class[..index].iter().rev();
            let exchanges = later.map(|&(other, _)| exchanged(graph, letter, other));
            let exchanges = exchanges.collect::<Option<_>>()?;
            let target = |node| graph.step(node, letter).map_or(DEAD, |next| next as u32);
            let targets = (0..graph.nodes()).map(target).collect();
            columns.push(Column { letter, count, stride, targets, exchanges });
            stride *= count + 1;
        }
    }
    columns.reverse();
    Some(columns)
}

/// Goes on to the next cell that is kept, unless this is the last. A cell comes after all that it leads to.
fn advance(columns: &[Column], counts: &mut [usize]) -> bool {
    let may_grow = |index: usize| {
        let follows_alike = index > 0 && !columns[index - 1].exchanges.is_empty();
        counts[index] < columns[index].count
            && !(follows_alike && counts[index] == counts[index - 1])
    };
    let Some(index) = (0..columns.len()).rfind(|&index| may_grow(index)) else { return false };
    counts[index] += 1;
    counts[index + 1..].fill(0);
    true
}

#[inline]
fn step_of<'a>(columns: &'a [Column], counts: &[usize], own: usize) -> Step<'a> {
    let alike = &columns[own].exchanges;
    let tied =
        counts[own + 1..][..alike.len()].iter().take_while(|&&count| count == counts[own]).count();
    Step { column: own + tied, exchange: tied.checked_sub(1).map(|last| &alike[last][..]) }
}

impl ContentTable {
    /// The table for these letters, each with how often it occurs. `None` if it would have more than `most_numbers`,
    /// or be past its limit. The graph must have a word, and the content at most 2^24 cells.
    pub(super) fn new(
        graph: Arc<Graph>,
        content: &[(u8, usize)],
        most_numbers: usize,
    ) -> Option<Self> {
        let (columns, length) = (columns_of(&graph, content)?, graph.length());
        let bits_per_letter = (content.len() as f64).log2();
        let widths = Vec::from_iter(
            (0..=length).map(|left| (left as f64 * bits_per_letter + 1.0) as usize / 64 + 1),
        );

        let mut counts = vec![0; columns.len()];
        let (mut numbers, mut limbs) = (0, graph.layer(length).len());
        while advance(&columns, &mut counts) {
            let left = counts.iter().sum::<usize>();
            numbers += graph.layer(length - left).len();
            limbs += graph.layer(length - left).len() * widths[left];
            if numbers > most_numbers || limbs > MAX_LIMBS {
                return None;
            }
        }
        let starts = vec![0; columns[0].stride * (columns[0].count + 1)];
        let mut table =
            Self { graph, columns, starts, limbs: vec![0; limbs], widths, total: BigUint::ZERO };
        table.fill();
        table.total = to_big(&table.limbs[limbs - table.widths[length]..]);
        Some(table)
    }

    fn fill(&mut self) {
        let Self { graph, columns, starts, limbs, widths, .. } = self;
        let length = graph.length();
        let mut counts = vec![0; columns.len()];
        let mut filled = graph.layer(length).len();
        limbs[..filled].fill(1);
        while advance(columns, &mut counts) {
            let cell: usize =
                columns.iter().zip(&counts).map(|(column, count)| column.stride * count).sum();
            let left = counts.iter().sum::<usize>();
            if left == length / 2 {
                Progress::abandon_point();
            }
            let (layer, first_next) =
                (graph.layer(length - left), graph.layer(length - left + 1).start);
            let (width, next_width) = (widths[left], widths[left - 1]);
            let (known, sums) = limbs.split_at_mut(filled);
            for own in (0..columns.len()).filter(|&own| counts[own] > 0) {
                let step = step_of(columns, &counts, own);
                let later = &known[starts[cell - columns[step.column].stride] as usize..];
                for (&next, sum) in
                    columns[own].targets[layer.clone()].iter().zip(sums.chunks_exact_mut(width))
                {
                    if next != DEAD {
                        let index = step.target(next as usize) - first_next;
                        add(sum, &later[index * next_width..][..next_width]);
                    }
                }
            }
            starts[cell] = filled as u32;
            filled += layer.len() * width;
        }
    }

    pub(crate) fn total(&self) -> &BigUint {
        &self.total
    }

    /// The word of a rank below the total.
    pub(crate) fn unrank(&self, rank: &BigUint) -> Vec<u8> {
        let (columns, length) = (&self.columns[..], self.graph.length());
        let mut rank = rank.to_u64_digits();
        rank.resize(self.widths[length], 0);
        let mut counts = Vec::from_iter(columns.iter().map(|column| column.count));
        // Each letter, rising, with the column that stands for it after the exchanges so far.
        let mut letters = Vec::from_iter(
            columns.iter().enumerate().map(|(index, column)| (column.letter, index)),
        );
        letters.sort_unstable();
        let (mut cell, mut node) = (self.starts.len() - 1, 0);
        let mut next_letter = |left: usize| {
            let (first_next, width) =
                (self.graph.layer(length - left + 1).start, self.widths[left - 1]);
            let rank = &mut rank[..self.widths[left]];
            let mut usable = letters
                .iter()
                .filter(|&&(_, own)| counts[own] > 0 && columns[own].targets[node] != DEAD);
            let (letter, own, column, next) = usable.find_map(|&(letter, own)| {
                let step = step_of(columns, &counts, own);
                let next = step.target(columns[own].targets[node] as usize);
                let start = self.starts[cell - columns[step.column].stride] as usize;
                let endings = &self.limbs[start + (next - first_next) * width..][..width];
                (!subtract(rank, endings)).then_some((letter, own, step.column, next))
            })?;
            for (_, index) in letters.iter_mut().filter(|(_, index)| [own, column].contains(index))
            {
                *index = own + column - *index;
            }
            counts[column] -= 1;
            (cell, node) = (cell - columns[column].stride, next);
            Some(letter)
        };
        let mut word = Vec::with_capacity(length);
        word.extend((1..=length).rev().map_while(&mut next_letter));
        word
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::automata::Machine;

    /// The graph of the words in which each window of three letters passes a test. A window is shorter at the start.
    fn graph_of(alphabet: usize, length: usize, allows: fn(&[u8]) -> bool) -> Arc<Graph> {
        let step = move |last: &Vec<u8>, letter| {
            let window = [&last[..], &[letter]].concat();
            allows(&window).then(|| window[window.len().saturating_sub(2)..].to_vec())
        };
        let mut machine = Machine::from_closures(alphabet, Vec::new(), step, |_| true);
        Arc::new(Graph::unfold(&mut machine, length).unwrap())
    }

    #[rstest]
    fn ranks_are_those_of_the_sorted_words(
        #[values(&[2, 2, 2, 2], &[1, 3, 2, 2], &[3, 0, 1, 4], &[0, 2, 4, 1], &[6, 1, 1, 0])] counts: &[usize; 4],
        #[values(
            |window: &[u8]| window.windows(2).all(|pair| pair[0] != pair[1]),
            |window: &[u8]| window.len() < 3 || window[0] != window[2],
            |window: &[u8]| !matches!(window, [1, 1, 1] | [3, 3, 3]),
            |window: &[u8]| !matches!(window, [0, 1, ..] | [2, 2, 3]),
        )]
        allows: fn(&[u8]) -> bool,
    ) {
        let length: usize = counts.iter().sum();
        let word_of = |number: usize| {
            Vec::from_iter((0..length).rev().map(|place| (number >> (2 * place) & 3) as u8))
        };
        let is_word = |word: &Vec<u8>| {
            (0..4).all(|letter| {
                word.iter().filter(|&&own| own == letter).count() == counts[usize::from(letter)]
            }) && (1..=length).all(|end| allows(&word[end.saturating_sub(3)..end]))
        };
        let words = Vec::from_iter((0..1 << (2 * length)).map(word_of).filter(is_word));
        let content =
            Vec::from_iter((0..).zip(counts.iter().copied()).filter(|&(_, count)| count > 0));
        let table = ContentTable::new(graph_of(4, length, allows), &content, usize::MAX).unwrap();
        assert_eq!(*table.total(), words.len().into());
        assert_eq!(Vec::from_iter((0..words.len()).map(|rank| table.unrank(&rank.into()))), words);
    }

    #[test]
    fn numbers_of_several_limbs_are_multinomials() {
        let factorial = |number: u32| (1..=number).map(BigUint::from).product::<BigUint>();
        let table =
            ContentTable::new(graph_of(3, 120, |_| true), &[(0, 30), (1, 50), (2, 40)], usize::MAX)
                .unwrap();
        let total = factorial(120) / factorial(30) / factorial(50) / factorial(40);
        assert_eq!(*table.total(), total);
        assert_eq!(table.unrank(&(total - 1_u8)), [vec![2; 40], vec![1; 50], vec![0; 30]].concat());
    }
}
