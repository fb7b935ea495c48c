//! Languages from a test on bits.

use bubble_core::{Error, InstructionSet, Oracle, Result, Word, from_bits};

use crate::model::{Request, inversions};

#[test]
fn a_test_on_bits_gives_the_defined_order() {
    for (length, most) in [(0, 0), (15, 99), (22, 18), (64, 9)] {
        for request in Request::all(length, most).into_iter().take(12) {
            let is_member = |bits: u64, length: usize| {
                inversions(&Word::from_limbs(length, [bits.unbounded_shl(64 - length as u32)]))
                    <= most
            };
            let set = InstructionSet::available().take(request.order as usize + 1).last().unwrap();
            let listing =
                request.arrange(from_bits(is_member)).instruction_set(set).wide_blocks(true);
            assert!(listing.into_iter().eq(request.expected()), "{request:?}");
        }
    }
}

#[test]
fn longer_words_are_refused() -> Result<()> {
    let refusal = from_bits(|_, _| true).words(65).map(drop);
    assert_eq!(refusal, Err(Error::TooLong { length: 65, limit: 64 }));
    Ok(())
}
