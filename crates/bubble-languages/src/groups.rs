//! Generators, with the groups that they make for each length and alphabet.

use std::sync::{Arc, Mutex, PoisonError};

use bubble_core::Result;
use bubble_symmetry::{Generators, Group};

/// A file may have words of several lengths, and a range comes back to its first length and its last.
const KEPT_GROUPS: usize = 4;

/// A length and a number of letters.
type Size = (usize, usize);

/// Generators, with the groups that were last made of them.
pub(crate) struct Symmetry {
    pub(crate) generators: Generators,
    /// The latest last.
    groups: Mutex<Vec<(Size, Result<Group>)>>,
}

impl Symmetry {
    pub(crate) fn new(generators: Generators) -> Arc<Self> {
        Arc::new(Self { generators, groups: Mutex::default() })
    }

    pub(crate) fn group(&self, length: usize, alphabet: usize) -> Result<Group> {
        let groups = || self.groups.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, group)) = groups().iter().find(|(size, _)| *size == (length, alphabet)) {
            return group.clone();
        }
        let group = Group::new(&self.generators, length, alphabet);
        let mut groups = groups();
        let old = groups.len().saturating_sub(KEPT_GROUPS - 1);
        groups.drain(..old);
        groups.push(((length, alphabet), group.clone()));
        group
    }
}
