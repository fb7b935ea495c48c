//! The verbs of a listing of one length.

use std::ops::ControlFlow;

use bubble_words::{BigUint, Format, Order, Verb, words};

use crate::all;

/// The paper lists these.
const PREFIX_NORMAL: [&str; 4] = ["11010", "10101", "11001", "11100"];

#[test]
fn each_way_to_the_words_gives_the_same() {
    let listing = words("pnw").length(5).weight(3).build().unwrap();
    assert_eq!(all(&listing), PREFIX_NORMAL);
    let (mut visited, mut written) = (Vec::new(), Vec::new());
    listing.visit(|word| visited.push(word.to_owned())).unwrap();
    assert_eq!(visited, PREFIX_NORMAL);
    assert_eq!(listing.write_to(&mut written, Format::Bits), Ok(4));
    assert_eq!(written, (PREFIX_NORMAL.join("\n") + "\n").as_bytes());
    let first = listing.visit(|word| {
        if word.ends_with('1') {
            ControlFlow::Break(word.to_owned())
        } else {
            ControlFlow::Continue(())
        }
    });
    assert_eq!(first, Ok(ControlFlow::Break("10101".to_owned())));
}

#[test]
fn a_listing_of_many_chunks_is_whole() {
    let listing = words("all").length(17).order(Order::Lex).build().unwrap();
    assert!(
        listing.iter().map(Result::unwrap).eq((0..1 << 17).map(|number| format!("{number:017b}")))
    );
}

#[test]
fn a_filter_holds_for_every_verb() {
    let listing = words("all")
        .length(4)
        .order(Order::Lex)
        .build()
        .unwrap()
        .filter(|word| word.starts_with("11"));
    assert_eq!(all(&listing), ["1100", "1101", "1110", "1111"]);
    assert_eq!((listing.count(), listing.index("1110")), (Ok(4_u8.into()), Ok(2_u8.into())));
    assert_eq!(
        Vec::from_iter(listing.count_by_weight().unwrap().into_values()),
        [0_u8, 0, 1, 2, 1].map(BigUint::from)
    );
    assert!(listing.sample(20, 1).unwrap().iter().all(|word| word.starts_with("11")));
    assert!(listing.rank("0000").is_err() && listing.verify().is_err());
}

#[test]
fn the_dual_does_not_turn_a_pattern_over() {
    let listing = words("without:11").length(2).dual().order(Order::Lex).build().unwrap();
    assert_eq!(all(&listing), ["00", "01", "10"]);
}

#[test]
fn reports_are_in_the_listings_letters() {
    let necklaces = words("necklace").letters("ab").length(4).weight(2).build().unwrap();
    assert_eq!(necklaces.verify().unwrap().failed().count(), 0);
    let report = necklaces.verify_words(["bbaa"]).unwrap();
    assert_eq!(Vec::from_iter(report.failed().map(|check| &check.detail)), ["baba is missing"]);
    assert!(necklaces.explain(Verb::Count).unwrap().to_string().starts_with("formula"));

    let both =
        words("necklace").beside("lyndon").letters("ab").length(4).weight(2).compare().unwrap();
    let rows =
        both.rows().unwrap().map(|row| row.map(|row| (row.word().clone(), row.is_in(1))).unwrap());
    assert_eq!(Vec::from_iter(rows), [("baba".to_owned(), false), ("bbaa".to_owned(), true)]);

    // OEIS A194850.
    let rows = words("pnw").lengths(1..=6).build().unwrap().stats().unwrap();
    assert_eq!(
        Vec::from_iter(rows.into_iter().map(|row| row.count)),
        [2_u8, 3, 5, 8, 14, 23].map(BigUint::from)
    );
}

#[test]
fn files_hold_the_words_and_the_count() {
    let (folder, listing) =
        (tempfile::tempdir().unwrap(), words("/[ab]{1,2}/").order(Order::Lex).build().unwrap());
    assert_eq!(listing.write(folder.path().join("words"), Format::Bits), Ok(6));
    assert_eq!(
        std::fs::read_to_string(folder.path().join("words")).unwrap(),
        "a\nb\naa\nab\nba\nbb\n"
    );
    for _ in 0..2 {
        assert_eq!(listing.count_with_checkpoint(folder.path().join("state")), Ok(6_u8.into()));
    }
}

#[cfg(feature = "pictures")]
#[test]
fn a_tree_marks_the_words() {
    let listing = words("without:bb").letters("ab").length(3).weight(2).build().unwrap();
    assert_eq!(
        listing.tree(bubble_words::TreeFormat::Text).unwrap(),
        "bba\n└── bab *\n    └── abb\n"
    );
}

#[test]
fn a_visit_shows_each_word_in_any_letters_and_stops_when_told() {
    let spellings: [&[&str]; 6] = [
        &["0", "1"],
        &["a", "é"],
        &["a", "b", "c"],
        &["a", "é", "c"],
        &["no", "yes"],
        &["do", "re", "mi"],
    ];
    for names in spellings {
        let are_symbols = names[0].len() > 1;
        let request = if are_symbols {
            words("all").symbols(names)
        } else {
            words("all").letters(&names.concat())
        };
        let listing = request.lengths(0..=10).order(bubble_words::Order::Lex).build().unwrap();
        let base = names.len();
        let spelt = |length: u32, number: usize| {
            let letters = (0..length).rev().map(|place| names[number / base.pow(place) % base]);
            Vec::from_iter(letters).join(if are_symbols { " " } else { "" })
        };
        let of_length = |length| (0..base.pow(length)).map(move |number| spelt(length, number));
        let expected = Vec::from_iter((0..=10).flat_map(of_length));
        let mut seen = Vec::new();
        listing.visit(|word| seen.push(word.to_owned())).unwrap();
        assert!(seen == expected && crate::all(&listing) == expected, "{names:?}");
        let mut visits = 0;
        let stop = listing.visit(|word| {
            visits += 1;
            if word == expected[1500] { Err(visits) } else { Ok(()) }
        });
        assert_eq!((stop.unwrap(), visits), (Err(1501), 1501));
    }
}
