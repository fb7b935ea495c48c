//! Words, texts and numbers, as people save and paste them.

use std::io::Cursor;
use std::sync::mpsc::channel;

use bubble_core::Word;
use bubble_files::{Error, Input, RankReader, Result, TextReader, WordReader, read_queries};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rstest::rstest;

fn input(bytes: impl Into<Vec<u8>>) -> Input {
    Input::new("file", Cursor::new(bytes.into()))
}

/// What `read` makes of `text`, and whether it warned.
fn heard<T>(text: &str, read: impl FnOnce(Input) -> T) -> (T, bool) {
    let (tell, told) = channel();
    let value = read(input(text).on_notice(move |notice| tell.send(notice.is_warning()).unwrap()));
    (value, told.try_iter().any(|is_warning| is_warning))
}

fn spelt(reader: WordReader) -> Result<String> {
    Ok(reader.map(|word| Ok(word?.to_string())).collect::<Result<Vec<_>>>()?.join(" "))
}

#[rstest]
fn one_word(
    #[values(
        "1 1 0",
        "(1, 1, 0)",
        "[1, 1, 0]",
        "{1, 1, 0}",
        "\"110\"",
        "1;1;0",
        "'110'",
        "'110",
        "“110”",
        "=\"110\"",
        "\"1\",\"1\",\"0\"",
        "('1', '1', '0')",
        "\"(1, 1, 0)\"",
        "[1 1\n 0]",
        "[1. 1. 0.]",
        "[True, True, False]",
        "TRUE\tTRUE\tFALSE",
        "array([1, 1, 0], dtype=uint8)",
        "word: 1,1,0",
        "[np.int64(1), np.int64(1), np.int64(0)]",
        "1.000e+00 1.000e+00 0.000e+00",
        "c(1, 1, 0)",
        "1E+00,1E+00,0E+00",
        "110 // note",
        "110,,\n,,",
        "sep=;\n1;1;0",
        "Out[3]= {1, 1, 0}",
        "110\u{200b}\u{1a}"
    )]
    text: &str,
) {
    assert_eq!(heard(text, |input| spelt(WordReader::new(input))), (Ok("110".into()), false));
    assert_eq!(
        heard(text, |input| TextReader::new().read(input)),
        (Ok("110".parse().unwrap()), false)
    );
}

#[rstest]
fn two_words(
    #[values(
        "['110', '011']",
        "[110, 011]",
        "[[1, 1, 0],\n [0, 1, 1]]",
        "[[1 1 0]\n [0 1 1]]",
        "['110' '011']",
        "{{1, 1, 0}, {0, 1, 1}}",
        "[(1, 1, 0), (0, 1, 1)]",
        "[word: 110, word: 011]",
        "word: 110\nword: 011",
        "[1 1 0; 0 1 1]",
        "\"110\",\"011\"",
        "(1,1,0) (0,1,1)",
        "110\u{2028}011",
        "array(['110', '011'], dtype='<U3')",
        "[\n  \"110\", # first\n  \"011\"\n]"
    )]
    text: &str,
) {
    assert_eq!(heard(text, |input| spelt(WordReader::new(input))), (Ok("110 011".into()), false));
    assert_eq!(spelt(WordReader::new(input(text)).length(3)), Ok("110 011".into()));
    assert_eq!(
        heard(text, |input| TextReader::new().read(input)),
        (Ok("110011".parse().unwrap()), true)
    );
}

#[rstest]
fn a_row_is_one_word_and_a_doubt_unless_more_is_known(#[values(" ", ", ", "\t", ";")] gap: &str) {
    let text = &format!("110{gap}011");
    assert_eq!(heard(text, |input| spelt(WordReader::new(input))), (Ok("110011".into()), true));
    assert_eq!(
        heard(text, |input| spelt(WordReader::new(input).length(6))),
        (Ok("110011".into()), false)
    );
    assert_eq!(
        heard(text, |input| spelt(WordReader::new(input).length(3))),
        (Ok("110 011".into()), false)
    );
    assert_eq!(
        heard(text, |input| spelt(WordReader::new(input).split())),
        (Ok("110 011".into()), false)
    );
    assert!(spelt(WordReader::new(input(&**text)).length(2)).is_err());
}

#[rstest]
#[case("[0, 1, 10]", "01", "0 1 10")]
#[case("[(), (1,)]", "01", " 1")]
#[case("['(())', '()']", ")(", "1100 10")]
#[case("//\\\\", "\\/", "1100")]
#[case("array(['ab', 'BA'])", "ab", "01 10")]
#[case("a;;a", "a;", "0110")]
fn marks_give_way_to_letters(#[case] text: &str, #[case] letters: &str, #[case] words: &str) {
    assert_eq!(
        spelt(WordReader::new(input(text)).letters(letters.parse().unwrap())),
        Ok(words.into())
    );
}

#[rstest]
#[case("1,,0,1", "column 3: a cell is empty")]
#[case("[1, , 0]", "column 5: a cell is empty")]
#[case("1;0;;1", "column 5: a cell is empty")]
#[case("1\t0\t\t1", "a cell is empty")]
#[case("1,\"\",0", "a cell is empty")]
#[case("[[1, 0],\n[0, 1", "line 2, column 1: this list lacks")]
#[case("[1, 0)", "found ')'")]
#[case("[1] 1 1 0", "side by side")]
#[case("[1 1 ... 0]", "left a part out")]
#[case("1.1E+11", "lost digits")]
#[case("110.0", "found '.'")]
#[case(&"[".repeat(99), "limit of 16")]
fn refusals(#[case] text: &str, #[case] message: &str) {
    let error = spelt(WordReader::new(input(text))).unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
}

#[rstest]
#[case(&[4, 4, 4], true)]
#[case(&[1, 2, 2, 3], true)]
#[case(&[64, 64], true)]
#[case(&[4, 4, 3], false)]
#[case(&[60, 60], false)]
#[case(&[70, 70, 70], false)]
#[case(&[1, 1, 1], false)]
fn a_text_is_doubted_if_its_lines_look_like_words(
    #[case] lines: &[usize],
    #[case] is_doubted: bool,
) {
    let text: String = lines.iter().map(|&len| "1".repeat(len) + "\n").collect();
    let (read, has_warned) = heard(&text, |input| TextReader::new().read(input));
    assert_eq!((read.map(|text| text.len()), has_warned), (Ok(lines.iter().sum()), is_doubted));
}

#[rstest]
#[case(",1,0\n", true)]
#[case("1,1,0,\n1,0,1,1\n", true)]
#[case("1,0,1,1\n1,1,0,\n", true)]
#[case("1,1,0,\n1,0,1,\n", false)]
#[case("1,1,0,\n1,0\n", false)]
fn an_empty_cell_at_a_row_s_end_is_doubted(#[case] text: &str, #[case] is_doubted: bool) {
    let (words, has_warned) = heard(text, |input| spelt(WordReader::new(input)));
    assert_eq!((words.is_ok(), has_warned), (true, is_doubted));
}

fn queries(input: Input) -> Result<Vec<[usize; 2]>> {
    let mut queries = Vec::new();
    read_queries(input, |query| {
        queries.push(query);
        Ok::<_, Error>(())
    })
    .map(|()| queries)
}

#[rstest]
fn two_queries(
    #[values(
        "4;2 // one\n+3\t3",
        "[(4, 2), (3, 3)]",
        "\"4\",\"2\"\n\"3,3\"",
        "[[4. 2.]\n [3. 3.]]"
    )]
    text: &str,
) {
    assert_eq!(queries(input(text)), Ok(vec![[4, 2], [3, 3]]));
}

#[test]
fn a_line_end_or_a_character_may_straddle_two_reads() {
    for padding in 65_520..65_538 {
        let text = format!("{}é\r\nword: é\r\nx", " ".repeat(padding));
        let error = TextReader::new().letters("éa".parse().unwrap()).read(input(text));
        assert!(error.unwrap_err().to_string().starts_with("file, line 3, column 1: found 'x'"));
    }
}

fn encode(text: &str, encoding: usize) -> Vec<u8> {
    let text = if encoding % 2 == 1 { format!("\u{feff}{text}") } else { text.to_owned() };
    match encoding / 2 {
        0 => text.into_bytes(),
        1 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.chars().filter_map(|letter| u8::try_from(letter).ok()).collect(),
    }
}

#[rustfmt::skip]
const PIECES: [&str; 24] = [
    "0", "1", "01", " ", ",", ";", "\t", "\n", "\r", "[", "]", "(", ")", "'", "\"", "#", "//", ".0", "word:",
    "array(", "np.int8(", ">", "GA", "é",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

    #[test]
    fn a_text_reads_the_same_however_it_was_saved(
        pieces in vec((any::<bool>(), any::<bool>(), select(&["", "", " ", ",", "\t", "\u{a0}", "\n", "\r", "\r\n\r\n", " # ab é\n"][..])), 1..60),
        encoding in 0..7_usize,
    ) {
        let spell = |&(letter, upper, gap): &(bool, bool, &str)| {
            format!("{}{gap}", [['a', 'A'], ['b', 'B']][usize::from(letter)][usize::from(upper)])
        };
        let bytes = encode(&pieces.iter().map(spell).collect::<String>(), encoding);
        let text = TextReader::new().letters("ab".parse().unwrap()).read(input(bytes));
        prop_assert_eq!(text, Ok(pieces.iter().map(|piece| piece.0).collect()));
    }

    #[test]
    fn no_reader_panics_or_drops_a_letter(pieces in vec(select(&PIECES[..]), 0..14), length in 0..3_usize) {
        let text = pieces.concat();
        let read = || input(&*text);
        let _ = (queries(read()), RankReader::new(read()).count());
        let _ = TextReader::new().ones("S".parse().unwrap()).record("2").read(read());
        let is_plain = !["#", "//", ".0"].iter().any(|mark| text.contains(mark));
        for reader in [WordReader::new(read()), WordReader::new(read()).split(), WordReader::new(read()).length(length)] {
            match spelt(reader) {
                Ok(words) if is_plain => {
                    prop_assert_eq!(words.replace(' ', ""), text.matches(['0', '1']).collect::<String>());
                }
                Ok(_) => {}
                Err(error) => prop_assert!(error.to_string().contains(", column ")),
            }
        }
    }

    #[test]
    fn a_record_gives_each_of_its_bases_or_an_error(
        body in vec(prop_oneof![30 => select(&b"ACGTacgtSw\n\r "[..]), 1 => select(&b"N?7\xff"[..])], 0..40),
    ) {
        let text = TextReader::new().ones("GC".parse().unwrap()).read(input([b">name\nA", &body[..]].concat()));
        let bases = b"A".iter().chain(&body).filter(|byte| !byte.is_ascii_whitespace());
        let letter = |base: &u8| b"ACGTacgtSw".contains(base).then(|| b"GCgcS".contains(base));
        prop_assert_eq!(text.ok(), bases.map(letter).collect::<Option<Word>>());
    }
}
