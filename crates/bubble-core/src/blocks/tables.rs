//! All heads of each weight in each order, built on first use.

use std::sync::OnceLock;

use super::{Candidates, Heads, collect_plainly};
use crate::{InstructionSet, Node, Word, from_children};

/// Enough limbs for a bit for each head of the commonest weight.
const SET_LIMBS: usize = 12_870_usize.div_ceil(64);

#[derive(Debug)]
pub(super) struct Table {
    pub(super) heads: Vec<u16>,
    candidates: Candidates,
    places: OnceLock<Vec<u16>>,
}

type Tables = [OnceLock<Table>; Heads::LETTERS + 1];

impl Table {
    fn new(heads: Vec<u16>) -> Self {
        Self { candidates: heads.iter().copied().collect(), heads, places: OnceLock::new() }
    }

    /// For each 16-bit number that is one of the heads, its index.
    fn places(&self) -> &[u16] {
        self.places.get_or_init(|| {
            let mut places = vec![0; 1 << Heads::LETTERS];
            for (place, &head) in (0..).zip(&self.heads) {
                places[usize::from(head)] = place;
            }
            places
        })
    }
}

pub(super) fn cool_lex(ones: usize) -> &'static Table {
    static TABLES: Tables = [const { OnceLock::new() }; _];
    TABLES[ones].get_or_init(|| {
        let root = Word::root(Heads::LETTERS, ones);
        let mut heads = Heads::new(InstructionSet::Portable);
        collect_plainly(&from_children(|node| node.zeros()), Node::new(&root), &(), &mut heads);
        Table::new(heads.as_slice().to_vec())
    })
}

pub(super) fn co_lex(ones: usize) -> &'static Table {
    static TABLES: Tables = [const { OnceLock::new() }; _];
    TABLES[ones].get_or_init(|| {
        let mut heads = cool_lex(ones).heads.clone();
        heads.sort_unstable_by_key(|head| head.reverse_bits());
        Table::new(heads)
    })
}

/// Some of a table's heads, as one bit each.
pub(super) struct HeadSet {
    table: &'static Table,
    bits: [u64; SET_LIMBS],
}

impl HeadSet {
    pub(super) fn of(table: &'static Table, heads: &[u16]) -> Self {
        let (places, mut bits) = (table.places(), [0; SET_LIMBS]);
        for &head in heads {
            let place = usize::from(places[usize::from(head)]);
            bits[place / 64] |= 1 << (place % 64);
        }
        Self { table, bits }
    }

    pub(super) fn combined(mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for (bits, &others) in self.bits.iter_mut().zip(&other.bits) {
            *bits = operation(*bits, others);
        }
        self
    }

    /// Appends the heads in the table's order.
    pub(super) fn list_into(&self, out: &mut Heads) {
        out.extend_selected(&self.table.candidates, &self.bits);
    }
}
