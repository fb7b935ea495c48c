//! Putting a narrow block into co-lex order, without sorting it.

use std::sync::OnceLock;

use crate::oracles::{Candidates, Heads};

/// Enough limbs for a bit for each head of the commonest weight.
const SET_LIMBS: usize = 12_870_usize.div_ceil(64);

/// All heads of one weight, in co-lex order.
struct CoLex {
    candidates: Candidates,
    /// For each 16-bit number that is one of the heads, its index.
    places: Vec<u16>,
}

impl CoLex {
    fn new(ones: usize) -> Self {
        let (mut heads, mut places) = (Heads::all(ones).to_vec(), vec![0; 1 << Heads::LETTERS]);
        heads.sort_unstable_by_key(|head| head.reverse_bits());
        for (place, &head) in (0..).zip(&heads) {
            places[usize::from(head)] = place;
        }
        Self { candidates: heads.into_iter().collect(), places }
    }
}

/// Appends `heads`, which have so many 1s each, in co-lex order.
pub(super) fn append_co_lex(heads: &[u16], ones: usize, out: &mut Heads) {
    static BY_ONES: [OnceLock<CoLex>; Heads::LETTERS + 1] = [const { OnceLock::new() }; _];
    let (order, mut set) = (BY_ONES[ones].get_or_init(|| CoLex::new(ones)), [0; SET_LIMBS]);
    for &head in heads {
        let place = usize::from(order.places[usize::from(head)]);
        set[place / 64] |= 1 << (place % 64);
    }
    out.extend_selected(&order.candidates, &set);
}
