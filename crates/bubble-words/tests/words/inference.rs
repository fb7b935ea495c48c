//! Letters and lengths that are left out.

use bubble_words::bubble_languages::WordFile;
use bubble_words::{Order, Request, Subject, words};
use rstest::rstest;

use crate::all;

/// Each figure is a product of the sizes of the classes, or a sum of such products.
#[rstest]
#[case(words("/[A-Z]{2}[0-9]{2}/"), 26 * 26 * 100)]
#[case(words("/[a-c]{1,3}/"), 3 + 9 + 27)]
#[case(words("/[0-9]{4}/"), 10_000)]
#[case(words("/[A-Z]{2}/").length(2), 26 * 26)]
#[case(words("/[a-z]+/").lengths(0..3), 26 + 26 * 26)]
#[case(words(r"/\w\s\d/"), 63 * 10)]
#[case(words("/.[^a]/"), 95 * 94)]
#[case(words("/.{2}/"), 95 * 95)]
#[case(words("/(?i)k[s-t]/"), 2 * 4)]
#[case(words(r"/é\w/"), 63)]
#[case(words("/a{2}/ | /[bc]/"), 3)]
#[case(words("necklace & /[a-c]{3}/"), 11)]
#[case(words(r"/(?=.*[a-z])(?=.*\d).*/").charset("a-zA-Z0-9").length(2), 2 * 26 * 10)]
#[case(words(r"/^(?!.*aa)(?=.{3}$)[ab]*$/"), 5)]
#[case::binary_where_there_are_words(words("/[0-9]{4}/").length(4), 16)]
#[case::binary_with_a_weight(words("/[0-9]{4}/").weight(2), 6)]
#[case::binary_with_no_other_letter(words("/1.{1,2}/"), 2 + 4)]
#[case::binary_for_a_binary_language(words(r"dyck & /\d{4}/"), 2)]
#[case(words("total:10").symbols(1..=6).length(3), 27)]
#[case(words("without:<red><red>").symbols(["red", "gold", "blue"]).length(2), 8)]
#[case(words("/<red>+[<gold><-1>]/").symbols(["red", "gold", "-1"]).length(3), 2)]
fn requests_have_the_words_that_are_meant(#[case] request: Request, #[case] count: usize) {
    let listing = request.build().unwrap();
    assert_eq!((listing.count().unwrap(), listing.iter().count()), (count.into(), count));
}

#[test]
fn inferred_letters_are_in_the_order_of_their_code_points() {
    let listing = words("/z|[B-C]|7|-/").order(Order::Lex).build().unwrap();
    assert_eq!(all(&listing), ["-", "7", "B", "C", "z"]);
    assert!(!listing.contains("b").unwrap());
}

#[rstest]
#[case("route6", true)]
#[case("Route6", false)]
#[case("röute6", false)]
#[case("0101", false)]
#[case("a\n1", false)]
fn a_regular_expression_judges_any_text(#[case] word: &str, #[case] belongs: bool) {
    assert_eq!(words("/[a-z]+[0-9]/").contains(word), Ok(belongs));
}

#[rstest]
#[case(words("/[a-z]+/"), Subject::Length, ".length(8)")]
#[case(words("pnw").lengths(3..), Subject::Length, ".lengths(3..=11)")]
#[case(words("pnw").lengths(3..3), Subject::Length, "empty")]
#[case(words("pnw").lengths(..usize::MAX), Subject::Length, "65536")]
#[case(words("all").content([1, 2]).length(4), Subject::Length, "3 letters")]
#[case(words(r"/\p{L}/"), Subject::Charset, "256")]
#[case(words("all").charset("z-a"), Subject::Charset, "range")]
#[case(words("all").charset("a-c").letters("abc"), Subject::Charset, "twice")]
#[case(words("all").symbols(0..), Subject::Letters, "256")]
#[case(words("all").letters("abc").weight(1), Subject::Weight, "binary")]
#[case(words("/a(?=b)b/"), Subject::Language(0), "&")]
#[case(words("/(?<!a)b/"), Subject::Language(0), "& !")]
#[case(words("all").beside("nekclace"), Subject::Language(1), "necklace")]
fn a_refusal_names_the_part_to_change(
    #[case] request: Request,
    #[case] subject: Subject,
    #[case] part: &str,
) {
    let error = request.build().unwrap_err();
    assert_eq!(error.subject(), Some(subject), "{error}");
    assert!(error.to_string().contains(part), "{error}");
}

#[test]
fn text_opens_a_file_only_where_that_is_allowed() {
    let request = words("without:@x").length(2).order(Order::Lex);
    assert!(request.build().unwrap_err().to_string().contains("'@' is not one of the letters"));
    let request =
        request.files(|path, _, letters| Ok(WordFile::new(vec![letters.spell(&[1, 1])], path)));
    assert_eq!(all(&request.clone().letters("ab").build().unwrap()), ["aa", "ab", "ba"]);
    assert_eq!(all(&request.letters("@x").build().unwrap()), ["@@", "x@", "xx"]);
}
