//! Nucleotide sequences in FASTA form, read as binary texts.

use std::str::FromStr;

use bubble_core::Word;
use bubble_pnw::MAX_TEXT_LENGTH;

use super::Input;
use super::characters::{describe, is_blank};
use crate::error::{Error, Result};
use bubble_core::wording::{excerpt, plural};

/// The four bases, then the IUPAC codes for a choice of them. U is read as T.
const CODES: &str = "ACGTNRYSWKMBDHV";
const PLAIN_BASES: usize = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct Fasta {
    pub(super) ambiguous: Option<bool>,
    pub(super) record: Option<String>,
}

/// Some nucleotide bases, written as in `GC`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bases(u16);

fn code_of(character: char) -> Option<usize> {
    CODES.find(match character.to_ascii_uppercase() {
        'U' => 'T',
        other => other,
    })
}

impl FromStr for Bases {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut bases = text.chars().filter(|&character| character != ',');
        let bits = bases.try_fold(0, |bits, base| Some(bits | 1 << code_of(base)?));
        bits.filter(|&bits| bits != 0)
            .map(Self)
            .ok_or_else(|| Error::new("name bases among A, C, G and T, such as GC"))
    }
}

impl Fasta {
    pub(super) fn read(&self, mut input: Input, ones: Bases) -> Result<Word> {
        let (start, mut has_header) = self.read_sequence(&mut input, ones, true)?;
        // Bases before the first header are a record without a name.
        let mut records = usize::from(!start.is_empty() || !has_header);
        let wanted = self.record.as_deref().unwrap_or("1");
        let is_wanted = |number: usize| wanted.parse() == Ok(number);
        let (mut by_name, mut by_number) = (None, (records == 1 && is_wanted(1)).then_some(start));
        while has_header {
            let header = input.rest_of_line(false)?.unwrap_or_default();
            let name = header.split_whitespace().next().unwrap_or_default();
            records += 1;
            let is_named = self.record.as_deref() == Some(name);
            if self.record.is_none() && records > 1 || is_named && by_name.is_some() {
                let cause = format!("a second record, {:?}, begins here", excerpt(name));
                return Err(input.error_at(input.line(), 1, cause).advise(match is_named {
                    true => "choose one with `record NUMBER`",
                    false => "choose one with `record NAME` or `record NUMBER`",
                }));
            }
            let sequence;
            (sequence, has_header) =
                self.read_sequence(&mut input, ones, is_named || is_wanted(records))?;
            if is_named {
                by_name = Some(sequence);
            } else if is_wanted(records) {
                by_number = Some(sequence);
            }
        }
        by_name.or(by_number).ok_or_else(|| {
            let records = plural(records, "record");
            Error::new(format!("{} has {records}, and none is {wanted:?}", input.name()))
                .advise("give `record` the first word of a header, or a number from 1")
        })
    }

    /// Reads up to the next header's `>`, and says whether there is one. Unless the sequence is
    /// `wanted`, its lines are passed over.
    fn read_sequence(&self, input: &mut Input, ones: Bases, wanted: bool) -> Result<(Word, bool)> {
        let (mut text, mut at_line_start) = (Word::default(), true);
        while let Some(character) = input.next()? {
            match character {
                '>' if at_line_start => return Ok((text, true)),
                '\n' => at_line_start = true,
                _ if is_blank(character) || character == ',' => {}
                _ if !wanted || character == '#' || character == ';' && at_line_start => {
                    input.skip_line()?;
                    at_line_start = true;
                }
                _ if text.len() == MAX_TEXT_LENGTH => {
                    return Err(input.error(format_args!(
                        "this is past the limit of {MAX_TEXT_LENGTH} letters"
                    )));
                }
                _ => {
                    text.push(self.letter(input, character, ones)?);
                    at_line_start = false;
                }
            }
        }
        Ok((text, false))
    }

    fn letter(&self, input: &Input, character: char, Bases(ones): Bases) -> Result<bool> {
        match (code_of(character), self.ambiguous) {
            (Some(code), _) if ones >> code & 1 == 1 => Ok(true),
            (Some(..PLAIN_BASES), _) => Ok(false),
            (Some(_), Some(letter)) => Ok(letter),
            (Some(_), None) => Err(input
                .error(format_args!("{character} is an ambiguous base"))
                .advise("say what it counts as with `ambiguous 0` or `ambiguous 1`")),
            (None, _) => Err(input
                .error(format_args!("found {}, which is no base", describe(character)))
                .advise("a header begins with >, and a text of 0 and 1 needs no `ones`")),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

        #[test]
        fn a_record_gives_each_of_its_bases_or_an_error(
            body in vec(prop_oneof![30 => select(&b"ACGTacgt\n\r "[..]), 1 => select(&b"N?7\xff"[..])], 0..40),
        ) {
            let file = [b">name\nA", &body[..]].concat();
            let input = Input::new("file", Cursor::new(file));
            let fasta = Fasta::default();
            let text = fasta.read(input, "GC".parse().unwrap());
            let bases = b"A".iter().chain(&body).filter(|byte| !byte.is_ascii_whitespace());
            let letter = |base: &u8| b"ACGTacgt".contains(base).then(|| b"GCgc".contains(base));
            prop_assert_eq!(text.ok(), bases.map(letter).collect::<Option<Word>>());
        }
    }
}
