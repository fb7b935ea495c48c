//! What is particular to lexicographic order: its formulas and tables, long words, and de Bruijn windows.

use bubble_core::{BigUint, Order, Result, Verb, Way, Word};
use bubble_languages::{AnyListing, Choice, Language, Registry, Span, de_bruijn, de_bruijn_index};
use rstest::rstest;

use crate::model::{self, Letters};

/// `letters` is an alphabet and a length, the same with the fewest and most 1s, or a 0 and a content.
fn listing(name: &str, letters: &[usize], dual: bool, reversed: bool) -> Result<AnyListing> {
    let (mut choice, length) = match *letters {
        [0, ref content @ ..] => {
            (Choice::default().alphabet(Some(content.to_vec()), None, None)?, content.iter().sum())
        }
        _ => (Choice::default().alphabet(None, Some(letters[0]), None)?, letters[1]),
    };
    if let [2, _, fewest, most] = *letters {
        choice.weights = Some(Span::range(fewest, most)?);
    }
    (choice.order, choice.dual, choice.reversed) = (Order::Lex, dual, reversed);
    choice.listing(&name.parse()?, length)
}

fn defines(language: &Language, word: &[u8]) -> bool {
    Word::from_bytes(word)
        .map_or_else(|_| language.multiset().unwrap().defines(word), |word| language.defines(&word))
}

#[test]
fn every_shipped_language_streams() -> Result<()> {
    let registry = Registry::shipped();
    for family in registry.families() {
        let name = family.sample().unwrap_or(family.name());
        let length = Choice::default().implied_length(&name.parse()?).unwrap_or(60);
        assert_eq!(
            listing(name, &[2, length], false, false)?.explain(Verb::List)?.way(),
            Way::Stream,
            "{name}"
        );
    }
    Ok(())
}

#[rstest]
fn ranks_without_passing_match_the_sorted_words(
    #[values("all", "necklace", "lyndon", "palindrome", "lukasiewicz", "!lukasiewicz")] name: &str,
    #[values(&[2, 12], &[2, 13, 3, 8], &[3, 7], &[17, 3], &[0, 6, 6], &[0, 4, 2, 2], &[0, 3, 2, 0, 1, 1])]
    letters: &[usize],
) -> Result<()> {
    let language: Language = name.parse()?;
    let alphabet = if letters[0] == 0 { letters.len() - 1 } else { letters[0] };
    let all = listing("all", letters, false, false)?;
    let roots = model::roots(alphabet, all.word_length()).into_iter();
    let mut words =
        model::arrangements(roots.filter(|root| all.contains(root) == Ok(true)), Order::Lex);
    words.retain(|word| defines(&language, word));
    words.sort();
    for reversed in [false, true] {
        let mut listing = listing(name, letters, false, reversed)?.walk_limit(0);
        let mut rest = &words[..];
        for skipped in [0, words.len() / 3] {
            if skipped > 0 {
                (listing, rest) = (listing.after(&words[skipped - 1])?, &words[skipped..]);
                assert_eq!(listing.count()?, rest.len().into());
            }
            let ranks = Vec::from_iter((0..=rest.len()).rev().step_by(1 + rest.len() / 40));
            let expected = Vec::from_iter(ranks.iter().map(|&rank| rest.get(rank).cloned()));
            let ranks = Vec::from_iter(ranks.into_iter().map(BigUint::from));
            assert_eq!(listing.unrank_each(&ranks)?, expected);
            let found = listing.rank_each(&Vec::from_iter(expected.into_iter().flatten()))?;
            assert!(found.iter().flatten().eq(&ranks[1..]));
        }
        words.reverse();
    }
    Ok(())
}

/// The walk and the ranks share no code but the reader, and the count comes from the tree.
#[rstest]
#[case("all", &[0, 300, 1, 200, 7])]
#[case("all", &[2, 400, 90, 250])]
#[case("dyck", &[2, 1200])]
#[case("dyck:3", &[2, 300])]
#[case("forest:3 & avoid:9", &[2, 120])]
#[case("inversions:60 | transpositions:2", &[2, 70, 30, 40])]
#[case("lukasiewicz", &[5, 60])]
#[case("palindrome", &[0, 60, 41, 30])]
#[case("necklace", &[4, 50])]
#[case("lyndon", &[2, 70, 31, 33])]
#[case("lyndon", &[0, 8, 8, 8])]
#[case("prenecklace", &[3, 45])]
#[case("pnw", &[2, 34])]
#[case("pnw", &[2, 33, 14, 17])]
fn far_ranks_agree_with_the_walk(
    #[case] name: &str,
    #[case] letters: &[usize],
    #[values(false, true)] dual: bool,
) -> Result<()> {
    let listing = listing(name, letters, dual, false)?.walk_limit(0);
    let total = listing.clone().walk_limit(u64::MAX).count()?;
    let (middle, last) = (&total * 5_u8 / 7_u8, &total - 1_u8);
    let ranks = [middle.clone(), middle + 9000_u16, last, total];
    let [Some(middle), Some(later), Some(last), None] = &listing.unrank_each(&ranks)?[..] else {
        panic!("the ranks end elsewhere than the count")
    };
    assert_eq!(listing.clone().after(middle)?.words().nth(8999).transpose()?.as_ref(), Some(later));
    assert_eq!(listing.clone().reversed().words().next().transpose()?.as_ref(), Some(last));
    let found = listing.rank_each(&[middle.clone(), later.clone(), last.clone()])?;
    assert!(found.iter().flatten().eq(&ranks[..3]));
    Ok(())
}

/// A reader that did not prune would meet exponentially many dead prefixes before these.
#[rstest]
fn long_listings_begin_at_once(
    #[values(
        "necklace",
        "lyndon",
        "prenecklace",
        "bracelet",
        "palindrome",
        "pnw",
        "necklace & pnw"
    )]
    name: &str,
    #[values(&[2, 150], &[2, 150, 56, 56], &[3, 140], &[0, 10, 60, 70])] letters: &[usize],
    #[values(false, true)] reversed: bool,
) -> Result<()> {
    // Prefix normal words are pruned by their sum alone, which is exact for two letters only.
    let letters = if name == "pnw" && letters[0] == 0 { &[0, 3, 8, 9] } else { letters };
    let words = listing(name, letters, false, reversed)?
        .words()
        .take(20)
        .collect::<Result<Vec<Letters>>>()?;
    let language = name.parse()?;
    assert!(words.len() == 20 && words.is_sorted_by(|a, b| a != b && (a > b) == reversed));
    assert!(words.iter().all(|word| defines(&language, word)));
    Ok(())
}

/// Past 1024 letters, the walk keeps only some of its states, and works the others out again.
#[test]
fn a_very_long_word_is_followed_as_a_short_one_is() -> Result<()> {
    let word = |second: usize, third: usize| {
        Letters::from_iter((0..2100).map(|index| u8::from([0, second, third].contains(&index))))
    };
    let words = listing("pnw", &[0, 2097, 3], false, false)?.after(&word(1001, 2003))?;
    let expected =
        [word(1001, 2002)].into_iter().chain((2000..2100).rev().map(|third| word(1000, third)));
    assert_eq!(words.words().take(101).collect::<Result<Vec<_>>>()?, Vec::from_iter(expected));
    Ok(())
}

#[test]
fn samples_by_rank_take_this_order_where_their_own_is_out_of_reach() -> Result<()> {
    let necklaces = Choice::default().listing(&"necklace".parse()?, 90)?.for_jumps();
    assert_eq!(necklaces.explain(Verb::SampleByRank)?.way(), Way::Formula);
    let words = necklaces.samples(3, 1, false, true)?.collect::<Result<Vec<_>>>()?;
    assert!(
        words[0] != words[1]
            && words.iter().all(|word| defines(&"necklace".parse().unwrap(), word))
    );
    Ok(())
}

#[rstest]
fn each_window_is_found_where_it_stands(
    #[values((1, 3), (2, 1), (2, 2), (2, 8), (2, 9), (3, 4), (3, 6), (5, 3), (20, 2))] size: (
        usize,
        usize,
    ),
    #[values(false, true)] dual: bool,
) -> Result<()> {
    let (mut choice, order) = (Choice::default().alphabet(None, Some(size.0), None)?, size.1);
    choice.dual = dual;
    let cycle = Vec::from_iter(de_bruijn(&choice, order)?.0);
    for (index, window) in cycle.repeat(order + 1).windows(order).take(cycle.len()).enumerate() {
        assert_eq!(de_bruijn_index(&choice, order, window)?, index.into(), "{window:?}");
    }
    Ok(())
}
