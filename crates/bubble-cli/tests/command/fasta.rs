//! Texts in FASTA form.

use rstest::rstest;

use crate::process::feed;

const TWO: &str = ">first one\nGGAA\n>second\nAC\nNG\n";

#[rstest]
#[case(">x\nGATC\ngauc\n", "--ones GC", "1 4 5 8")]
#[case("GATC", "--ones a,t", "2 3")]
#[case("; an old comment\n>x # 1\nGA TC\n", "--ones G", "1")]
#[case(">x\nGNAS\n", "--ones GC --ambiguous 0", "1 4")]
#[case(">a\nGGCATA", "--ones S", "1 2 3")]
#[case(">a\nGsCWAu", "--ones gc", "1 2 3")]
#[case(">a\nAGRYCTU", "--ones y", "4 5 6 7")]
#[case(">a\nRKA", "--ones D", "1 2 3")]
#[case(">a\nG-Xx.A", "--ones GC --ambiguous 1", "1 2 3 4 5")]
#[case(">1\nAA\n>10\nANA\n>2\nAG\n", "--ones GC --record 2", "2")]
#[case(">x\nGNAS\n", "--ones GC --ambiguous 1", "1 2 4")]
#[case(">x\nGNAS\n", "--ones GCS --ambiguous 0", "1 4")]
#[case(TWO, "--ones GC --record first", "1 2")]
#[case(TWO, "--ones GC --record 2 --ambiguous 0", "2 4")]
#[case(">2\nGA\n>1\nAG\n", "--ones GC --record 1", "2")]
fn the_named_bases_are_the_ones(#[case] fasta: &str, #[case] options: &str, #[case] ones: &str) {
    let starts = feed(&format!("jumbled find --file - 1 0 {options}"), fasta).text(0);
    assert_eq!(Vec::from_iter(starts.lines()).join(" "), ones);
}

#[rstest]
#[case(">x\nGA\nTNC\n", "--ones GC", &["line 3, column 2: N is an ambiguous", "--ambiguous 0"])]
#[case(TWO, "--ones GC", &["line 3, column 1", "\"second\"", "--record NAME"])]
#[case(TWO, "--ones GC --record third", &["2 records, and none is \"third\""])]
#[case(">x\nG\n>x\nA\n", "--ones GC --record x", &["line 3", "--record NUMBER"])]
#[case(">x\nGA-C\n", "--ones GC", &["line 2, column 3: - is a gap", "--ambiguous 0"])]
#[case(">x\nGSA\n", "--ones G", &["line 2, column 2: S is an ambiguous"])]
#[case(">a\nGGCATA>b\nAA\n>c\nGG", "--ones GC --record 2", &["line 2, column 7", "joined"])]
#[case(">1\nAA\n>10\nANA\n>7\nAG\n", "--ones GC --record 2", &["line 4, column 2"])]
#[case("@r\nACGT\n+\nIIII\n", "--ones GC", &["FASTQ"])]
#[case("0110\n", "--ones GC", &["needs no --ones"])]
#[case(">x\nGA\n", "--ones GX", &["such as GC"])]
#[case("0110\n", "--record 1", &["--ones"])]
fn refusals(#[case] fasta: &str, #[case] options: &str, #[case] parts: &[&str]) {
    feed(&format!("pnf --file - {options}"), fasta).is_refused(parts);
}

#[test]
fn a_record_chosen_by_number_is_named() {
    let run = feed("pnf --file - --ones GC --record 2", ">1\nAA\n>10\nAG\n");
    assert_eq!(run.stderr, "hint: record 2 of standard input is \"10\"\n");
}

#[test]
fn each_record_can_have_an_answer() {
    let fasta = ">a\nGG\nA\n>b\nGAGG\n";
    assert_eq!(feed("pnf --file - --ones S --each", fasta).text(0), "110\n1101\n");
    assert!(feed("check pnw --file - --ones S", fasta).text(1).starts_with("yes\nno: "));
    assert_eq!(feed("check pnw --file - --ones S --record a", fasta).text(0), "yes\n");
}
