//! *Merged letters*: the words of some automata, with the letters that those cannot tell apart taken as one.
//!
//! A content then needs a counter only for each class of letters. Each arrangement of the classes stands for equally
//! many words.

use super::dfa::Dfa;
use super::paths::{ClassGraph, Goal, Paths};
use super::quota::{LetterClasses, Quota};

/// The words that two automata accept, and that meet one of some quotas.
#[derive(Clone, Debug)]
pub(super) struct Regular {
    pub(super) length: usize,
    pub(super) ordered: Dfa,
    /// Its verdict depends only on how often each letter occurs, so it may read a word in any order.
    pub(super) unordered: Dfa,
    /// Each with its number among the listing's quotas.
    pub(super) quotas: Vec<(usize, Quota)>,
    pub(super) classes: LetterClasses,
}

impl Regular {
    pub(super) fn new(
        length: usize,
        ordered: Dfa,
        unordered: Dfa,
        quotas: Vec<(usize, Quota)>,
    ) -> Self {
        let plain = Vec::from_iter(quotas.iter().map(|(_, quota)| quota.clone()));
        let behaviour = |letter| (ordered.column(letter), unordered.column(letter));
        let classes = LetterClasses::new(ordered.alphabet(), &plain, behaviour);
        Self { length, ordered, unordered, quotas, classes }
    }

    /// All the words, unless their graph is too large.
    pub(super) fn paths(&self) -> Option<Paths> {
        self.repetitions(&self.ordered, 1)
    }

    /// The words that are `times` copies of one *period*, as the paths of that period. `periods` stands for the
    /// ordered automaton: it accepts a period if that accepts its repetition.
    pub(super) fn repetitions(&self, periods: &Dfa, times: usize) -> Option<Paths> {
        let follow = |(ordered, unordered), edges: &mut Vec<_>| {
            edges.extend(self.classes.examples().filter_map(|(class, letter)| {
                Some((
                    class,
                    (
                        periods.step(ordered, letter)?,
                        self.unordered.repeat(unordered, letter, times)?,
                    ),
                ))
            }));
        };
        let (mut graph, nodes) = ClassGraph::explore(&[(0, 0)], self.length / times, follow)?;
        let may_end =
            |(ordered, unordered)| periods.accepts(ordered) && self.unordered.accepts(unordered);
        graph.endings = nodes.into_iter().map(|node| may_end(node).into()).collect();
        let goal = |(column, quota): &(usize, Quota)| {
            Some(Goal {
                nodes: vec![0],
                quota: quota.divided(times)?,
                column: *column,
                middle: None,
            })
        };
        Some(Paths::new(graph, self.classes.clone(), self.quotas.iter().filter_map(goal).collect()))
    }
}
