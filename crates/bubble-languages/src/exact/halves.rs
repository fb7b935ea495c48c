//! *Halves*: the palindromes of an automaton, which reads half a word forwards and backwards at once.
//!
//! From the outside in, a node has the state after the left part and a state from which the right part is accepted.
//! The two must meet in the middle. The paths run the other way, so that each middle letter is a goal of its own.

use super::merged_letters::Regular;
use super::paths::{ClassGraph, Goal, Paths};
use super::quota::Quota;

/// The ordered automaton's states on the left and on the right, and the unordered one's after both parts.
type Node = (u32, u32, u32);

impl Regular {
    /// The palindromes among the words. Each path is the right half of one.
    pub(super) fn palindromes(&self) -> Option<Paths> {
        self.mirrored(&[(0, 0)], self.quotas.clone())
    }

    /// The words that are one letter and then a palindrome.
    pub(super) fn led_palindromes(&self) -> Option<Vec<Paths>> {
        let after = |&letter: &u8| self.ordered.step(0, letter).zip(self.unordered.step(0, letter));
        let left = |letters: &[u8]| {
            let without =
                |(column, quota): &(usize, Quota), letter| Some((*column, quota.without(letter)?));
            let each =
                |&letter: &u8| self.quotas.iter().filter_map(move |quota| without(quota, letter));
            Vec::from_iter(letters.iter().flat_map(each))
        };
        let members = &self.classes.members;
        if self.quotas.iter().all(|(_, quota)| quota.content().is_none()) {
            // Each first letter leaves the same quota, so one table serves all.
            let letters = members.concat();
            let fronts = Vec::from_iter(letters.iter().filter_map(after));
            return Some(vec![self.mirrored(&fronts, left(&letters[..letters.len().min(1)]))?]);
        }
        let of_class =
            |letters: &Vec<u8>| self.mirrored(after(&letters[0]).as_slice(), left(letters));
        members.iter().map(of_class).collect()
    }

    /// The palindromes that meet `quotas`, and are accepted after each of the `fronts`, which are pairs of states.
    fn mirrored(&self, fronts: &[(u32, u32)], quotas: Vec<(usize, Quota)>) -> Option<Paths> {
        let Self { ordered, unordered, classes, .. } = self;
        let accepting = (0..ordered.states() as u32).filter(|&state| ordered.accepts(state));
        let outermost = |&(left, counted): &(u32, u32)| {
            accepting.clone().map(move |right| (left, right, counted))
        };
        let starts = Vec::from_iter(fronts.iter().flat_map(outermost));
        let sources = Vec::from_iter(classes.examples().map(|(_, letter)| ordered.sources(letter)));
        let follow = |(left, right, counted): Node, edges: &mut Vec<_>| {
            for ((class, letter), sources) in classes.examples().zip(&sources) {
                if let Some((left, counted)) =
                    ordered.step(left, letter).zip(unordered.repeat(counted, letter, 2))
                {
                    edges.extend(
                        sources[right as usize]
                            .iter()
                            .map(|&right| (class, (left, right, counted))),
                    );
                }
            }
        };
        let (mut graph, nodes) = ClassGraph::explore(&starts, self.length / 2, follow)?;
        for (endings, &(left, right, counted)) in graph.endings.iter_mut().zip(&nodes) {
            let times = fronts.iter().filter(|&&front| front == (left, counted)).count();
            *endings = if ordered.accepts(right) { times as u32 } else { 0 };
        }
        let meets = |(left, right, counted): Node, middle: Option<u8>| {
            let after = |dfa: &super::dfa::Dfa, state| {
                middle.map_or(Some(state), |letter| dfa.step(state, letter))
            };
            after(ordered, left) == Some(right)
                && after(unordered, counted).is_some_and(|end| unordered.accepts(end))
        };
        let mut goals = Vec::new();
        for middle in classes.members.concat().into_iter().map(Some).chain([None]) {
            let meeting = Vec::from_iter(
                (0..nodes.len() as u32).filter(|&node| meets(nodes[node as usize], middle)),
            );
            for (column, quota) in &quotas {
                let half = middle
                    .map_or(Some(quota.clone()), |letter| quota.without(letter))
                    .and_then(|rest| rest.divided(2));
                goals.extend(half.map(|quota| Goal {
                    nodes: meeting.clone(),
                    quota,
                    column: *column,
                    middle,
                }));
            }
        }
        Some(Paths::new(graph.reversed(), classes.clone(), goals))
    }
}
