use std::ops::ControlFlow;

use bubble_core::{Comparison, Error, InstructionSet, MAX_LENGTH, Oracle, Result, Word};

use crate::model::{Guise, Inversions, Request, inversions, places, requests};

#[test]
fn every_visitor_gives_the_defined_order() -> Result<()> {
    for request in requests() {
        let expected = request.expected();
        for set in InstructionSet::available() {
            let listing = request.listing().instruction_set(set);
            let (mut visited, mut from_blocks) = (Vec::new(), Vec::new());
            listing.visit(|word| visited.push(word.clone()))?;
            listing.visit_blocks(|block| from_blocks.extend(block.words()))?;
            assert!(visited == expected && from_blocks == expected, "{request:?} {set}");
        }
        assert!(request.listing().wide_blocks(true).iter().eq(expected.clone()), "{request:?}");
        assert!(request.listing().plain().into_iter().eq(expected), "{request:?}");
    }
    Ok(())
}

#[test]
fn comparing_words_agrees_with_the_listing() {
    for request in
        Request::all(7, 99).into_iter().filter(|request| !request.reversed && !request.dual)
    {
        let words = request.expected();
        for (i, a) in words.iter().enumerate() {
            assert!(
                words.iter().enumerate().all(|(j, b)| request.order.compare(a, b) == i.cmp(&j))
            );
        }
    }
}

#[test]
fn weights_count_the_ones_as_they_come_out() {
    for request in Request::all(18, 12) {
        let expected =
            request.expected().into_iter().filter(|word| (3..=7).contains(&word.weight()));
        assert!(request.listing().weights(3..=7).into_iter().eq(expected), "{request:?}");
        assert_eq!(request.listing().weights(19..).iter().next(), None);
    }
}

#[test]
fn a_listing_resumes_after_any_word() -> Result<()> {
    for request in requests() {
        let expected = request.expected();
        let starts: Vec<_> = if request.length < 10 {
            (0..expected.len()).collect()
        } else {
            places(expected.len()).collect()
        };
        for start in starts {
            let rest = request.listing().after(&expected[start])?;
            assert!(rest.iter().eq(expected[start + 1..].iter().cloned()), "{request:?} {start}");
        }
    }
    Ok(())
}

#[test]
fn a_visitor_can_stop_or_fail() -> Result<()> {
    let listing = Inversions { most: 20, guise: Guise::Keyed }.words(20)?;
    let (wanted, mut seen) = (listing.unrank(999_u32)?, 0);
    let flow = listing.visit(|word| {
        seen += 1;
        if *word == wanted { ControlFlow::Break(seen) } else { ControlFlow::Continue(()) }
    })?;
    assert_eq!((flow, seen), (ControlFlow::Break(1000), 1000));
    assert_eq!(listing.visit(|_| Err("full")), Ok(Err("full")));
    Ok(())
}

#[test]
fn membership_follows_the_path() -> Result<()> {
    let oracle = Inversions { most: 9, guise: Guise::Plain };
    for word in (0..1_u32 << 11).map(|bits| Word::from_int(bits, 11)) {
        let word = word?;
        assert_eq!(oracle.contains(&word), Ok(inversions(&word) <= 9), "{word}");
    }
    Ok(())
}

#[test]
fn bad_requests_are_errors() -> Result<()> {
    let oracle = Inversions { most: 1, guise: Guise::Plain };
    assert!(matches!(oracle.words(MAX_LENGTH + 1), Err(Error::TooLong { .. })));
    let after = |word: &str| oracle.words(4)?.weight(2).after(&word.parse()?).map(drop);
    assert_eq!(after("110"), Err(Error::WrongLength { expected: 4, found: 3 }));
    assert_eq!(after("0110"), Err(Error::NotListed("0110".parse()?)));
    assert_eq!(after("1110"), Err(Error::NotListed("1110".parse()?)));
    assert!(matches!(after("1x"), Err(Error::BadLetter { letter: 'x', index: 1, .. })));
    Ok(())
}

#[test]
fn the_longest_words_are_listed() -> Result<()> {
    let listing = Inversions { most: usize::MAX, guise: Guise::Plain }
        .words(MAX_LENGTH)?
        .weight(MAX_LENGTH / 2);
    let first = listing.unrank(0_u8)?;
    assert!(first.one_indices().eq(1..=MAX_LENGTH / 2));
    Ok(())
}

#[test]
fn visiting_allocates_nothing_for_each_word() -> Result<()> {
    for (length, weight, words) in [(30, 4, 27_405), (300, 2, 44_850)] {
        for guise in [Guise::Plain, Guise::Keyed] {
            let listing = Inversions { most: 9999, guise }
                .words(length)?
                .weight(weight)
                .dual()
                .weight(length - weight);
            let mut visits = 0;
            let used = allocation_counter::measure(|| listing.visit(|_| visits += 1).unwrap());
            assert_eq!(visits, words);
            assert!(used.count_total < words / 40, "{length} {guise:?}: {used:?}");
        }
    }
    Ok(())
}

#[test]
fn a_comparison_merges_listings_in_any_order() -> Result<()> {
    for wide in Request::all(17, 9) {
        let (narrow, outer) = (Request { most: 5, ..wide }.listing(), wide.listing());
        let rows = Comparison::new().with(&narrow)?.with(&outer)?.collect::<Result<Vec<_>>>()?;
        assert!(rows.iter().map(|row| row.word()).eq(&wide.expected()), "{wide:?}");
        let shared = rows.iter().filter(|row| row.is_in(0)).map(|row| row.word());
        assert!(shared.eq(&Request { most: 5, ..wide }.expected()), "{wide:?}");
        assert!(Comparison::new().with(&narrow)?.with(&wide.listing().reversed()).is_err());
    }
    Ok(())
}
