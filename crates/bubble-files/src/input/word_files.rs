//! The words that `@FILE` stands for in a pattern.

use bubble_languages::WordFile;
use bubble_multiset::Alphabet;
use sha2::{Digest, Sha256};

use super::{Input, WordReader};
use crate::error::{Error, Result, fail};

/// No automaton within the limits could hold more.
const MAX_LETTERS: usize = 1 << 22;
/// The IUPAC's codes for several bases.
const BASE_CODES: &str = "RYSWKMBDHVN";
/// The settings of a reader that do not reach a pattern's file, each with the advice to give in its place.
const WAYS_OUT: [(&str, &str); 4] = [
    (
        "column",
        "if this is a header row, begin it with # or remove it, and keep just the column of words",
    ),
    ("split", "if they are several words, write one a line"),
    ("ones", "for bases, add `letters ACGT`; a pattern's file may be FASTA, but not FASTQ"),
    ("positions-from", "other letters are named with `letters XY`, and more with `alphabet K`"),
];

/// Reads the words for a pattern over these letters, as a [`WordReader`] does. Over ACGT or ACGU, they may have
/// IUPAC codes.
///
/// ```
/// use bubble_files::{Input, read_word_file};
/// use bubble_languages::{Choice, Registry};
///
/// let sites = read_word_file(Input::new("sites.fa", ">HinfI\nGANTC\n".as_bytes()), &"ACGT".parse()?)?;
/// let language = Registry::shipped().parse_with_files("contains:@sites.fa", |_, _| Ok(sites.clone()))?;
/// let bases = Choice::default().alphabet(None, None, Some("ACGT".parse()?))?;
/// assert_eq!(bases.listing(&language, 5)?.count()?, 4_u8.into());
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// If it has no word, an empty word, or more than 4 million letters, and as for a [`WordReader`].
pub fn read_word_file(input: Input, letters: &Alphabet) -> Result<WordFile> {
    let readable = with_base_codes(letters).unwrap_or_else(|| letters.clone());
    let mut reader = WordReader::new(input.reworded(for_pattern)).letters(readable.clone());
    let (mut words, mut total) = (Vec::new(), 0);
    while let Some(word) = reader.next_bytes().transpose().map_err(for_pattern)? {
        total += word.len();
        let (name, line) = (reader.name(), reader.line());
        if word.is_empty() {
            fail!("{name}, line {line}: the word is empty, and every word contains that one");
        } else if total > MAX_LETTERS {
            fail!(
                "{name}, line {line}: the words are past the limit of {MAX_LETTERS} letters in all"
            );
        }
        let word = String::from_iter(word.iter().map(|&letter| in_pattern(letter, &readable)));
        words.push(word);
    }
    if words.is_empty() {
        fail!("{} holds no word; write one a line", reader.name());
    }
    let digest = digest_of(&words);
    Ok(WordFile::new(words, digest))
}

fn for_pattern(error: Error) -> Error {
    match WAYS_OUT.iter().find(|(setting, _)| error.advises(setting)) {
        Some((_, advice)) => error.advise(advice),
        None => error,
    }
}

/// What stored jobs hold in place of the path of a file with these lines.
pub(super) fn digest_of(lines: &[String]) -> String {
    let digest = lines
        .iter()
        .fold(Sha256::new(), |digest, line| digest.chain_update(line).chain_update("\n"));
    digest.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}

fn with_base_codes(letters: &Alphabet) -> Option<Alphabet> {
    let has = |base| letters.read(base).is_some();
    let are_bases = letters.size() == 4 && "ACG".chars().all(has) && (has('T') || has('U'));
    format!("{letters}{BASE_CODES}")
        .parse()
        .ok()
        .filter(|_| are_bases && letters.symbols().is_none())
}

/// A symbol goes by its name where it can, so that no warning takes its place for a number that was meant.
fn in_pattern(letter: u8, letters: &Alphabet) -> String {
    let has_brackets = !letters.characters().contains(&'<');
    match letters.symbols().map(|symbols| &symbols[usize::from(letter)]) {
        Some(symbol) if has_brackets && !symbol.contains('>') => format!("<{symbol}>"),
        _ => letters.characters()[usize::from(letter)].to_string(),
    }
}
