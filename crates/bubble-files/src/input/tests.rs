//! The reader on arbitrary bytes, and on arbitrary ways to save one text.

use std::io::Cursor;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{Input, words};

fn input(bytes: Vec<u8>) -> Input {
    Input::new("file", Cursor::new(bytes))
}

fn encode(text: &str, encoding: usize) -> Vec<u8> {
    let text = if encoding % 2 == 1 { format!("\u{feff}{text}") } else { text.to_owned() };
    match encoding / 2 {
        0 => text.into_bytes(),
        1 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

#[test]
fn a_line_end_or_a_character_may_straddle_two_reads() {
    for padding in 65_528..65_538 {
        let text = format!("{}é\r\né\r\nx", " ".repeat(padding));
        let error = words::read_all(input(text.into_bytes()), "éa".parse().unwrap());
        assert!(error.unwrap_err().to_string().starts_with("file, line 3, column 1: found 'x'"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

    #[test]
    fn a_text_reads_the_same_however_it_was_saved(
        pieces in vec((any::<bool>(), any::<bool>(), select(&["", "", " ", ",", "\t", "\u{a0}", "\n", "\r", "\r\n\r\n", " # ab é\n"][..])), 1..60),
        encoding in 0..6_usize,
    ) {
        let spell = |&(letter, upper, gap): &(bool, bool, &str)| {
            format!("{}{gap}", [['a', 'A'], ['b', 'B']][usize::from(letter)][usize::from(upper)])
        };
        let bytes = encode(&pieces.iter().map(spell).collect::<String>(), encoding);
        let text = words::read_all(input(bytes), "ab".parse().unwrap());
        prop_assert_eq!(text, Ok(pieces.iter().map(|piece| piece.0).collect()));
    }

    #[test]
    fn any_bytes_give_words_of_one_length_or_a_place(
        bytes in vec(prop_oneof![9 => select(&b"0011\n\r #,"[..]), 1 => any::<u8>()], 0..40),
    ) {
        let mut input = input(bytes);
        loop {
            match input.next_word_of_length("01".parse().unwrap(), 2) {
                Ok(Some(word)) => prop_assert_eq!(word.len(), 2),
                Ok(None) => break,
                Err(error) => {
                    prop_assert!(error.to_string().contains(", column "));
                    break;
                }
            }
        }
    }
}
