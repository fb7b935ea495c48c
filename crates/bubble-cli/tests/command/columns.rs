//! `--column`, on tables as spreadsheets save them.

use rstest::rstest;

use crate::process::{Folder, Run, feed, run};

/// Its first field is each word as it was read.
fn read(column: &str, table: impl AsRef<[u8]>) -> Run {
    feed(&format!("check all --letters ACGT --format csv --file - --column '{column}'"), table)
}

const BOTH: &str = "word,member,reason\nAACC,yes,\nGTGT,yes,\n";

#[rstest]
#[case::plain("id,code\na,AACC\nb,GTGT")]
#[case::marked_and_windows("\u{feff}id,code\r\na,AACC\r\nb,GTGT\r\n")]
#[case::decimal_commas("id;code;mass\na;AACC;1,5\nb;GTGT;2,5\n")]
#[case::named_separator("sep=|\nid|code\na,b;c|AACC\nb|GTGT\n")]
#[case::tabs("id\tcode\t\ta, b\n\tAACC\nb\tGTGT\t\t\n")]
#[case::titles("code,,\nPlate 1,,\n,,\n\nid,code,note\na,AACC,x\n,,\nb,GTGT,y\n")]
#[case::quotes("\"id\",\"code\"\n\"a,\"\"\n\n\",\"AACC\"\n5\" tube,=\"GTGT\"\n")]
#[case::blanks_and_case("id, Code \na, aacc \nb,\u{a0}GTGT\n")]
#[case::header_as_comment("#id\tcode\na\tAACC\n# a note\nb\tGTGT\n")]
#[case::joined("id,code\na,AACC\nid,code\nb,GTGT\n")]
fn forms_of_one_table(#[case] table: &str, #[values("code", "2")] column: &str) {
    let wide = Vec::from_iter(table.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [table.as_bytes(), &wide] {
        let run = read(column, bytes);
        assert_eq!(run.stderr, "");
        assert_eq!(run.text(0), BOTH);
    }
}

#[rstest]
#[case("code", "id,code\na,AACC\nb,GTGT\nc,\n", "line 4: column \"code\" is empty from here on")]
#[case("code", "id,code\na,AACC\n#2,TTTT\nb,GTGT\n", "line 3: the row begins as a comment")]
#[case("code", "id,code\na,AACC\nTotal,GTGT\n", "line 3: the last row")]
#[case("1", "TTTT\nAACC\nGTGT\n", "line 1: \"TTTT\" is taken as the name")]
#[case("1", "0,1\nAACC,x\nGTGT,y\n", "the name 1 has the number 2")]
fn doubts(#[case] column: &str, #[case] table: &str, #[case] warning: &str) {
    let run = read(column, table);
    assert!(run.stderr.contains(warning), "{}", run.stderr);
    assert_eq!(run.text(0), BOTH);
}

#[rstest]
#[case("cod", "Plate\nid;code\na;AC\n", "the columns in line 2 are 1 \"id\", 2 \"code\"")]
#[case("0", "id,code\na,AC\n", "no column \"0\"")]
#[case("3", "id,code\na,AC\n", "no column \"3\"")]
#[case("code", "code,code\nAC,GT\n", "columns 1 and 2 both")]
#[case("code", "Plate\n\nid,code\n\"a\nb\",AC\n\n\nc,AN\n", "line 8, column \"code\": found 'N'")]
#[case("code", "id,code\na,#N/A\n", "line 2, column \"code\": found '#'")]
#[case("code", "id,code\na,\nb,AC\n", "line 2, column \"code\": the cell is empty")]
#[case("code", "code\nA,C\nG,T\n", "line 2: the row has 2 cells")]
#[case("code", "code,note\nAC,\"x\nGT,y\n", "line 2: a quote")]
#[case("code", "id,code\n", "has nothing in column")]
#[case("code", "", "holds no table")]
#[case("code", "PK\x03\x04", "save the sheet as CSV")]
fn faults(#[case] column: &str, #[case] table: &str, #[case] message: &str) {
    read(column, table).is_refused(&[message]);
}

#[rstest]
#[case("check necklace", "word")]
#[case("rank all", "word")]
#[case("unrank all -n 4", "ones")]
#[case("canonical necklace", "word")]
#[case("verify", "word")]
#[case("debruijn -n 4 --find", "word")]
#[case("pnf", "word")]
#[case("pnf --each", "word")]
#[case("jumbled index", "word")]
#[case("jumbled find 2 1", "word")]
#[case("jumbled query index", "ones --column zeros")]
fn every_command_reads_a_column_as_a_file_of_its_own(#[case] command: &str, #[case] column: &str) {
    let folder = Folder::with("table", "ones,word,zeros\n2,0110,1\n3,1010,0\n");
    folder.write("word", "0110\n1010\n");
    folder.write("ones", "2\n3\n");
    folder.write("ones --column zeros", "2 1\n3 0\n");
    folder.ok("jumbled index --file word -o index");
    let plain = folder.run(&format!("{command} --file '{column}'"));
    assert_ne!(plain.status, Some(2), "{}", plain.stderr);
    let of_table = folder.run(&format!("{command} --file table --column {column}"));
    assert_eq!((of_table.status, of_table.stdout), (plain.status, plain.stdout));
}

#[rstest]
fn a_column_needs_a_file(
    #[values("check all 01", "unrank all -n 2 1", "pnf 01", "verify all -n 2")] line: &str,
) {
    run(&format!("{line} --column a")).is_refused(&["--file"]);
}
