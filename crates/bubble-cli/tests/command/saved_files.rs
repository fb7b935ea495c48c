//! Files as people save them, through each command that reads one.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use rstest::rstest;

use crate::process::{Folder, feed, ok};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The ways to save any file of lines.
fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("clean", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE from Windows", utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect()),
        ("gzip", gzip(text.as_bytes())),
        ("gzip of several members", text.as_bytes().chunks(3).flat_map(gzip).collect()),
        ("gzip padded with zeros", [gzip(text.as_bytes()), vec![0; 700]].concat()),
        ("CRLF", crlf.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("blank lines", format!("\n{}", text.replace('\n', "\n \n\n")).into()),
        ("comments", format!("# 0 ones\n{}", text.replace('\n', " # 11\n")).into()),
        ("a comment in Latin-1", [b"# caf\xe9\n", text.as_bytes()].concat()),
        ("stray blanks", format!("\t {}", text.replace('\n', " \t\u{a0}\n  ")).into()),
    ]
}

#[rstest]
#[case("check pnw --file in", "1101\n10\n", "yes\nyes\n")]
#[case("pnf --file in", "1001101\n1001001\n", "11011001001001\n")]
#[case("pnf --file in --ones GC", ">x y\nGATCGAC\nCTTGAAC\n", "11011001001001\n")]
#[case("jumbled find --file in 4 1", "1001101\n1001001\n", "4\n")]
#[case("jumbled query index --file in", "2 0\n2 2\n", "yes\nyes\n")]
#[case("rank dyck --file in", "1010\n1100\n", "0\n1\n")]
#[case("unrank dyck -n 4 --file in", "1\n0\n", "1100\n1010\n")]
#[case("canonical necklace --file in", "0011\n01\n", "1100\n10\n")]
#[case("pnf --each --file in", "0011\n01\n", "1100\n10\n")]
#[case(
    "canonical necklace --symbols red,blue,x --file in",
    "red blue\nblue,x;red\n",
    "blue red\nx red blue\n"
)]
#[case("merge in", &ok("count pnw -n 5 --shard 1/1"), "14\n")]
fn each_way_gives_the_same_answer(#[case] line: &str, #[case] clean: &str, #[case] answer: &str) {
    let folder = Folder::new();
    folder.feed("jumbled index --file - -o index", "0110").bytes(0);
    for (way, bytes) in ways_to_save(clean) {
        folder.write("in", bytes);
        assert_eq!(folder.ok(line), answer, "{way}");
    }
}

#[test]
fn each_way_gives_the_same_report_and_the_same_index() {
    let words = "1010\n1100\n";
    for line in ["verify --file - dyck", "jumbled index --file -"] {
        let clean = feed(line, words).bytes(0);
        for (way, bytes) in ways_to_save(words) {
            assert_eq!(feed(line, bytes).bytes(0), clean, "{way}");
        }
    }
}

/// A blank line is the word with no 1 here, so none may be added.
#[rstest]
fn positions_are_read_as_they_are_written(
    #[values(
        "check necklace -n 6",
        "rank necklace -n 6",
        "canonical bracelet -n 6",
        "pnf --each -n 6",
        "verify necklace -n 6"
    )]
    command: &str,
    #[values(" ", ",", ";", "\t", ", ")] separator: &str,
) {
    let expected =
        feed(&format!("{} --file -", command.replace(" -n 6", "")), ok("list necklace -n 6"))
            .text(0);
    let positions = ok("list necklace -n 6 --format positions").replace(' ', separator);
    for (way, bytes) in ways_to_save(&positions) {
        if !["blank lines", "comments"].contains(&way) {
            assert_eq!(
                feed(&format!("{command} --file - --positions-from 1"), bytes).text(0),
                expected,
                "{way}"
            );
        }
    }
}

#[rstest]
#[case("1 0 1 0\n1 1 0 0\n", "01")]
#[case("1,0,1,0\n1, 1, 0, 0,\n", "01")]
#[case("1\t0\t1\t0\n11 00\n", "01")]
#[case("baBA\nBBaa\n", "ab")]
#[case("öäÖÄ\nÖöää\n", "äö")]
fn letters_may_be_apart_and_in_either_case(#[case] words: &str, #[case] letters: &str) {
    let report = feed(&format!("verify --file - dyck --letters {letters}"), words).text(0);
    assert!(report.contains("2 words of length 4"), "{report}");
}

#[rstest]
#[case(b"Words of length 4\n1100\n", "line 1, column 1: found 'W'")]
#[case(b"1100\r\n\r\n10:10\r\n", "line 3, column 3: found ':'")]
#[case(b"1100\n1,,0,1\n", "line 2, column 3: a cell is empty")]
#[case(b"word,member\n1100,yes\n", "header row")]
#[case(b"@read\nACGT\n+\nIIII\n", "FASTQ")]
#[case(b"1 2 4\n", "--format positions")]
#[case(b"1100\n1010 swap(2,3)\n", "--format changes")]
#[case(b"\x0c\0\0\0\0\0\0\0", "--format u64")]
#[case(b"PK\x03\x04", "zip archive")]
#[case(b"1100\r1O10\r", "line 2, column 2: found 'O'")]
#[case(b"1100\n\"1010\n", "line 2, column 1: this quote lacks")]
#[case(b"1100\n10\xff10\n", "line 2, column 3: found a byte that is neither UTF-8 nor UTF-16")]
#[case(b"#NAME\n1,1,0,0\n1,#N/A,1,0\n", "line 3, column 3: found #N/A")]
#[case(b">chr1\nACGT\n", "--ones GC")]
fn anything_else_gets_its_line_column_and_cause(
    #[case] bytes: &[u8],
    #[case] message: &str,
    #[values("check pnw", "verify", "pnf", "jumbled index", "jumbled find 1 1")] command: &str,
) {
    Folder::with("in", bytes)
        .run(&format!("{command} --file in"))
        .is_refused(&["in, line", message]);
}

#[test]
fn stored_files_may_be_packed_but_not_cut() {
    let index = gzip(&feed("jumbled index --file -", "0110").bytes(0));
    assert_eq!(feed("jumbled query - 2 0", &index).text(0), "yes\n");
    for (line, packed) in [("jumbled query - 2 0", index), ("pnf --file -", gzip(b"0110\n"))] {
        for end in 2..packed.len() {
            feed(line, &packed[..end]).is_refused(&["gzip", "cut off"]);
        }
    }
}

#[test]
fn a_small_file_that_unpacks_past_the_limit_is_refused() {
    let packed = gzip(&[b'1'; 1 << 20]).repeat(4000);
    feed("pnf --file -", &packed).is_refused(&["column 20000001", "limit of 20000000"]);
    feed("unrank all -n 5 --file -", &packed).is_refused(&["limit of 21845 digits"]);
}

#[rstest]
#[case("check necklace --file -", "1010 1100", "--split")]
#[case("check necklace '1010 1100'", "", "--split")]
#[case("verify --file -", "10, 1100", "--split")]
#[case("rank all --file -", "1101,1", "--split")]
#[case("pnf --file -", "0110\n1010\n0101", "--each")]
#[case("jumbled index --file - --ones S", "GAT\nCAT\n", "--each")]
#[case("pnf --ones GCN GATC", "", "--ambiguous 1")]
fn a_doubtful_reading_names_the_option(
    #[case] line: &str,
    #[case] input: &str,
    #[case] option: &str,
) {
    let run = feed(line, input);
    assert!(run.stderr.starts_with("warning: ") && run.stderr.contains(option), "{}", run.stderr);
    assert!(matches!(run.status, Some(0 | 1)));
}
