//! *Euler paths*: the words that have each substring of K letters a given number of times.
//!
//! Those substrings are the edges of a graph, each from its first K − 1 letters to its last K − 1. A word is then a
//! path that takes each edge so often.

mod count;
mod draws;
mod graph;
mod reader;
mod trees;

use std::sync::Arc;

use bubble_core::verbs::{Counting, Draws, Need, Solver, Watch};
use bubble_core::{AnyReader, BigUint, Error, Method, Result, Statistic, Way};

pub(crate) use graph::SubstringGraph;

use super::burnside::by_statistic;
use super::quota::Quota;

/// The words of a [`SubstringGraph`], if there is one for their length.
#[derive(Clone)]
pub(crate) struct EulerPaths(pub(crate) Option<Arc<SubstringGraph>>);

impl EulerPaths {
    pub(crate) fn reader(&self) -> AnyReader {
        match &self.0 {
            Some(graph) => reader::of(graph),
            None => AnyReader::all().negation(),
        }
    }
}

impl Solver for EulerPaths {
    fn counting(&self, limits: &[usize], statistic: Statistic, _: Need) -> Option<Counting> {
        let Some(graph) = self.0.clone() else {
            // The limits of a range of weights add up to more than the length, which is not known here.
            let nothing =
                Counting::new(Method::new(Way::EulerPaths, 1.0), |_| Ok(vec![BigUint::ZERO]));
            return (statistic == Statistic::Words).then_some(nothing);
        };
        let starts = |quota: Quota| graph.starts_within(quota.content().unwrap_or(limits)).len();
        let starts = Vec::from_iter(
            Quota::each(limits, graph.word_length(), statistic).into_iter().map(starts),
        );
        let words = graph.words_of_one_start()?;
        let counts = starts.into_iter().map(move |starts| &words * starts).collect();
        let method =
            Method::new(Way::EulerPaths, (graph.word_length() + graph.vertices().pow(2)) as f64);
        Some(Counting::new(method, move |_| Ok(by_statistic(counts, statistic))))
    }

    fn draws(&self, limits: &[usize], _: &Watch) -> Result<Option<Arc<dyn Draws>>> {
        let graph = self.0.clone().ok_or(Error::Empty)?;
        let starts = Some(graph.starts_within(limits)).filter(|starts| !starts.is_empty());
        Ok(Some(Arc::new(draws::EulerDraws::new(graph, starts.ok_or(Error::Empty)?))))
    }

    fn advice(&self, _: &[usize]) -> Option<String> {
        let graph = self.0.as_ref().filter(|graph| graph.words_of_one_start().is_none())?;
        Some(format!(
            "a count takes a determinant with a row for each of {} substrings, so choose a smaller K; samples need none",
            graph.vertices()
        ))
    }
}
