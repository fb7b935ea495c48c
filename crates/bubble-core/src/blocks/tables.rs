//! Sets of heads, over tables that are built only when an order or a combinator needs them.

use std::sync::OnceLock;

use crate::oracles::{Candidates, Heads};

/// Enough limbs for a bit for each head of the commonest weight.
const SET_LIMBS: usize = 12_870_usize.div_ceil(64);

#[derive(Debug)]
pub(super) struct Table {
    candidates: Candidates,
    /// For each 16-bit number that is one of the heads, its index.
    places: Vec<u16>,
}

type Tables = [OnceLock<Table>; Heads::LETTERS + 1];

impl Table {
    fn new(heads: &[u16]) -> Self {
        let mut places = vec![0; 1 << Heads::LETTERS];
        for (place, &head) in (0..).zip(heads) {
            places[usize::from(head)] = place;
        }
        Self { candidates: heads.iter().copied().collect(), places }
    }
}

fn cool_lex(ones: usize) -> &'static Table {
    static TABLES: Tables = [const { OnceLock::new() }; _];
    TABLES[ones].get_or_init(|| Table::new(Heads::all(ones)))
}

pub(super) fn co_lex(ones: usize) -> &'static Table {
    static TABLES: Tables = [const { OnceLock::new() }; _];
    TABLES[ones].get_or_init(|| {
        let mut heads = Heads::all(ones).to_vec();
        heads.sort_unstable_by_key(|head| head.reverse_bits());
        Table::new(&heads)
    })
}

/// Appends `operation` of two blocks of a node with `ones` leading 1s, taken as sets of bits.
pub(crate) fn combine(
    ones: usize,
    blocks: [&[u16]; 2],
    operation: impl Fn(u64, u64) -> u64,
    out: &mut Heads,
) {
    let [mut left, right] = blocks.map(|heads| Subset::of(cool_lex(ones), heads));
    for (bits, &others) in left.bits.iter_mut().zip(&right.bits) {
        *bits = operation(*bits, others);
    }
    left.list_into(out);
}

/// Some of a table's heads, as one bit each.
pub(super) struct Subset {
    table: &'static Table,
    bits: [u64; SET_LIMBS],
}

impl Subset {
    pub(super) fn of(table: &'static Table, heads: &[u16]) -> Self {
        let (places, mut bits) = (&table.places, [0; SET_LIMBS]);
        for &head in heads {
            let place = usize::from(places[usize::from(head)]);
            bits[place / 64] |= 1 << (place % 64);
        }
        Self { table, bits }
    }

    /// Appends the heads in the table's order.
    pub(super) fn list_into(&self, out: &mut Heads) {
        out.extend_selected(&self.table.candidates, &self.bits);
    }
}
