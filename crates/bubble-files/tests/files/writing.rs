//! Each format against its definition, for blocks of every shape.

use bubble_core::{Change, Letters, Listing, Order, Word};
use bubble_files::{Format, ListingWriter, Result};
use bubble_languages::Language;
use rstest::rstest;

fn line(format: Format, letters: Letters, before: Option<&Word>, word: &Word) -> String {
    let positions = Vec::from_iter(word.one_indices().map(|index| (index + 1).to_string()));
    match (format, before) {
        (Format::Positions, _) => positions.join(" ") + "\n",
        (Format::U8, _) => word.letters().map(|letter| char::from(u8::from(letter))).collect(),
        (Format::Changes, Some(before)) => {
            format!("{} {}\n", letters.spell(word), Change::between(before, word).unwrap())
        }
        _ => letters.spell(word) + "\n",
    }
}

#[rstest]
fn lines_are_as_defined(
    #[values((9, 0..=9), (31, 4..=4), (32, 4..=4), (33, 30..=30), (47, 3..=3), (64, 61..=61), (70, 3..=3), (130, 2..=2), (200, 198..=198), (300, 0..=2))]
    size: (usize, std::ops::RangeInclusive<usize>),
    #[values((Format::Bits, "01"), (Format::Bits, "·█"), (Format::U8, "ab"), (Format::Positions, "01"), (Format::Changes, "ab"), (Format::Changes, "·x"))]
    spelling: (Format, &str),
) -> Result<()> {
    let ((length, weights), (format, letters)) = (size, (spelling.0, spelling.1.parse()?));
    let all = "all".parse::<Language>()?.words(length)?.weights(weights).wide_blocks(true);
    let turned = all
        .clone()
        .dual()
        .weights(length + 1 - all.weight_range().end..=length - all.weight_range().start);
    for (listing, threads) in [(all.clone(), 2), (turned.reversed(), 1), (all.order(Order::Lex), 1)]
    {
        // A limit takes one thread, so a listing for two is cut short at its start instead.
        let skipped =
            if threads == 1 { None } else { listing.by_ref().reversed().iter().nth(4000) };
        let listing = skipped.iter().try_fold(listing, Listing::after)?;
        let words = Vec::from_iter(listing.by_ref().plain().into_iter().take(4000));
        let expected =
            (0..words.len()).map(|at| line(format, letters, words[..at].last(), &words[at]));
        let (writer, mut written) =
            (ListingWriter::new(format).letters(Letters::into(letters)), Vec::new());
        let writer = if threads == 1 { writer.limit(4000) } else { writer.threads(threads) };
        assert_eq!(writer.write(&listing, &mut written)?, words.len() as u64);
        assert!(written == expected.collect::<String>().as_bytes(), "{threads}");
    }
    Ok(())
}
