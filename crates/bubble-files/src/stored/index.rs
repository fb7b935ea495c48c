//! The file of a jumbled index. Version 1, little-endian:
//!
//! | Bytes | Content |
//! |---|---|
//! | 8 | `BUBBLEJX` |
//! | 4 | The version |
//! | 8 | The text's length `n` |
//! | 2 · 8⌈n/64⌉ | The normal form, then the dual one, as the limbs of a `Word` |
//! | 4 | The CRC-32 of all before it |

use std::io::{self, Write};

use bubble_core::Word;
use bubble_pnw::{JumbledIndex, MAX_TEXT_LENGTH};

use crate::Input;
use crate::error::{Result, fail};

const MAGIC: &[u8; 8] = b"BUBBLEJX";
const VERSION: u32 = 1;
const MAX_BYTES: u64 = 24 + 16 * MAX_TEXT_LENGTH.div_ceil(64) as u64;

/// Writes an index, in two bits for each letter of its text.
///
/// ```
/// use bubble_files::{Input, read_index, write_index};
///
/// let (index, mut file) = (bubble_pnw::JumbledIndex::new(&"10011".parse()?)?, Vec::new());
/// write_index(&index, &mut file)?;
/// assert_eq!(read_index(Input::new("text.index", std::io::Cursor::new(file)))?, index);
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// Those of `output`.
pub fn write_index(index: &JumbledIndex, output: &mut impl Write) -> io::Result<()> {
    output.write_all(&encode(index))
}

fn encode(index: &JumbledIndex) -> Vec<u8> {
    let mut bytes =
        [&MAGIC[..], &VERSION.to_le_bytes(), &(index.len() as u64).to_le_bytes()].concat();
    let limbs = index.normal_form().limbs().chain(index.dual_normal_form().limbs());
    bytes.extend(limbs.flat_map(u64::to_le_bytes));
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// Reads what [`write_index`] wrote, in this release or an earlier one.
///
/// # Errors
/// If the file is no index, is damaged, or is of a newer format.
pub fn read_index(mut input: Input) -> Result<JumbledIndex> {
    let (bytes, name) = (input.bytes(MAX_BYTES + 1)?, input.name());
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        fail!(
            "{name} is no jumbled index; make one with `bubble jumbled index --file TEXT -o INDEX`"
        );
    };
    if let Some(version) = rest.first_chunk().map(|bytes| u32::from_le_bytes(*bytes))
        && version != VERSION
    {
        fail!(
            "{name} is damaged, or of a newer format (version {version}); \
             update bubble, or index the text again"
        );
    }
    match checked_index(&bytes) {
        Some(index) => Ok(index),
        None => fail!("{name} is damaged or cut off; index the text again"),
    }
}

fn checked_index(bytes: &[u8]) -> Option<JumbledIndex> {
    let (content, checksum) = bytes.split_last_chunk()?;
    let (length, limbs) = content.get(MAGIC.len() + 4..)?.split_first_chunk()?;
    let length = usize::try_from(u64::from_le_bytes(*length)).ok()?;
    if crc32fast::hash(content) != u32::from_le_bytes(*checksum)
        || limbs.len() != 16 * length.div_ceil(64)
    {
        return None;
    }
    let (most, fewest) = limbs.split_at(limbs.len() / 2);
    let word = |limbs: &[u8]| {
        Word::from_limbs(length, limbs.as_chunks().0.iter().copied().map(u64::from_le_bytes))
    };
    // A word drops any bits past its length, which no index has.
    JumbledIndex::from_forms(word(most), word(fewest)).ok().filter(|index| encode(index) == bytes)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::Index;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn decode(bytes: &[u8]) -> Result<JumbledIndex> {
        read_index(Input::new("index", io::Cursor::new(bytes.to_vec())))
    }

    #[test]
    fn bits_past_the_length_are_damage_whatever_the_checksum() {
        let mut bytes = encode(&JumbledIndex::new(&"0".parse().unwrap()).unwrap());
        bytes.truncate(bytes.len() - 4);
        bytes[20] = 1;
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        assert!(decode(&bytes[..]).is_err());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn an_index_is_read_back_unless_it_was_changed(
            text in vec(any::<bool>(), 0..200),
            place in any::<Index>(),
            change in 1..=255_u8,
        ) {
            let index = JumbledIndex::new(&text.into_iter().collect()).unwrap();
            let mut bytes = encode(&index);
            prop_assert_eq!(decode(&bytes[..]), Ok(index));
            let place = place.index(bytes.len());
            prop_assert!(decode(&bytes[..place]).is_err());
            prop_assert!(decode(&[&bytes[..], &[change]].concat()).is_err());
            bytes[place] ^= change;
            prop_assert!(decode(&bytes[..]).is_err());
        }
    }
}
