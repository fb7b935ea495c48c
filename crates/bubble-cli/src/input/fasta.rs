//! Nucleotide sequences in FASTA form, read as binary texts.

use std::str::FromStr;

use bubble_core::Word;
use bubble_pnw::MAX_TEXT_LENGTH;
use clap::{Args, ValueEnum};

use super::Scanner;
use super::scanner::{describe, is_blank};
use crate::failure::{Result, excerpt, fail, plural};

/// The four bases, then the IUPAC codes for a choice of them. U is read as T.
const CODES: &str = "ACGTNRYSWKMBDHV";
const PLAIN_BASES: usize = 4;

#[derive(Clone, Debug, Args)]
pub(super) struct Fasta {
    /// Read FASTA: these bases are 1 and the others 0, such as GC
    #[arg(long, value_name = "BASES")]
    pub(super) ones: Option<Bases>,

    /// What an ambiguous base such as N counts as
    #[arg(long, value_enum, value_name = "LETTER", requires = "ones")]
    ambiguous: Option<Letter>,

    /// The FASTA record to read, by the first word of its header, or by its number from 1
    #[arg(long, value_name = "NAME|NUMBER", requires = "ones")]
    record: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Letter {
    #[value(name = "0", alias = "zero")]
    Zero,
    #[value(name = "1", alias = "one")]
    One,
}

/// One bit for each of [`CODES`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Bases(u16);

fn code_of(character: char) -> Option<usize> {
    CODES.find(match character.to_ascii_uppercase() {
        'U' => 'T',
        other => other,
    })
}

impl FromStr for Bases {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut bases = text.chars().filter(|&character| character != ',');
        let bits = bases.try_fold(0, |bits, base| Some(bits | 1 << code_of(base)?));
        bits.filter(|&bits| bits != 0).map(Self).ok_or("name bases among A, C, G and T, such as GC")
    }
}

impl Fasta {
    pub(super) fn read(&self, mut scanner: Scanner, ones: Bases) -> Result<Word> {
        let (start, mut has_header) = self.read_sequence(&mut scanner, ones, true)?;
        // Bases before the first header are a record without a name.
        let mut records = usize::from(!start.is_empty() || !has_header);
        let wanted = self.record.as_deref().unwrap_or("1");
        let is_wanted = |number: usize| wanted.parse() == Ok(number);
        let (mut by_name, mut by_number) = (None, (records == 1 && is_wanted(1)).then_some(start));
        while has_header {
            let header = scanner.rest_of_line(false)?.unwrap_or_default();
            let name = header.split_whitespace().next().unwrap_or_default();
            records += 1;
            let is_named = self.record.as_deref() == Some(name);
            if self.record.is_none() && records > 1 || is_named && by_name.is_some() {
                let (name, by) =
                    (excerpt(name), if is_named { "NUMBER" } else { "NAME or --record NUMBER" });
                let cause = format!(
                    "a second record, {name:?}, begins here; choose one with --record {by}"
                );
                return Err(scanner.error_at(scanner.line(), 1, cause));
            }
            let sequence;
            (sequence, has_header) =
                self.read_sequence(&mut scanner, ones, is_named || is_wanted(records))?;
            if is_named {
                by_name = Some(sequence);
            } else if is_wanted(records) {
                by_number = Some(sequence);
            }
        }
        match by_name.or(by_number) {
            Some(sequence) => Ok(sequence),
            None => fail!(
                "{} has {}, and none is {wanted:?}; give --record the first word of a header, or \
                 a number from 1",
                scanner.name(),
                plural(records, "record")
            ),
        }
    }

    /// Reads up to the next header's `>`, and says whether there is one. Unless the sequence is
    /// `wanted`, its lines are passed over.
    fn read_sequence(
        &self,
        scanner: &mut Scanner,
        ones: Bases,
        wanted: bool,
    ) -> Result<(Word, bool)> {
        let (mut text, mut at_line_start) = (Word::default(), true);
        while let Some(character) = scanner.next()? {
            match character {
                '>' if at_line_start => return Ok((text, true)),
                '\n' => at_line_start = true,
                _ if is_blank(character) || character == ',' => {}
                _ if !wanted || character == '#' || character == ';' && at_line_start => {
                    scanner.skip_line()?;
                    at_line_start = true;
                }
                _ if text.len() == MAX_TEXT_LENGTH => {
                    return Err(scanner.error(format_args!(
                        "this is past the limit of {MAX_TEXT_LENGTH} letters"
                    )));
                }
                _ => {
                    text.push(self.letter(character, ones).map_err(|cause| scanner.error(cause))?);
                    at_line_start = false;
                }
            }
        }
        Ok((text, false))
    }

    fn letter(&self, character: char, Bases(ones): Bases) -> Result<bool, String> {
        match (code_of(character), self.ambiguous) {
            (Some(code), _) if ones >> code & 1 == 1 => Ok(true),
            (Some(..PLAIN_BASES), _) => Ok(false),
            (Some(_), Some(letter)) => Ok(letter == Letter::One),
            (Some(_), None) => Err(format!(
                "{character} is an ambiguous base; say what it counts as with --ambiguous 0 or \
                 --ambiguous 1"
            )),
            (None, _) => Err(format!(
                "found {}, which is no base; a header begins with >, and a text of 0 and 1 needs \
                 no --ones",
                describe(character)
            )),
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
            let scanner = Scanner::new("file".into(), Box::new(Cursor::new(file)));
            let fasta = Fasta { ones: None, ambiguous: None, record: None };
            let text = fasta.read(scanner, "GC".parse().unwrap());
            let bases = b"A".iter().chain(&body).filter(|byte| !byte.is_ascii_whitespace());
            let letter = |base: &u8| b"ACGTacgt".contains(base).then(|| b"GCgc".contains(base));
            prop_assert_eq!(text.ok(), bases.map(letter).collect::<Option<Word>>());
        }
    }
}
