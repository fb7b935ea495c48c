//! Every verb, with every option and on every walk, against the plain definitions.

use bubble_core::verbs::{self, Form, Source};
use bubble_core::{Batching, BigUint, Error, Order, Result, Shard, Word};
use bubble_languages::{Alphabet, AnyListing, Choice, Language, Multiset};
use bubble_multiset::{Rows, from_membership};
use bubble_verify::multiset::definitions;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::model::{self, Letters};

const EVERY_ALPHABET: [&str; 12] = [
    "all",
    "all",
    "necklace",
    "lyndon",
    "prenecklace",
    "bracelet",
    "palindrome",
    "pnw",
    "lukasiewicz",
    "lukasiewicz | bracelet",
    "pnw & !lyndon",
    "own",
];
const BINARY: [&str; 9] = [
    "dyck",
    "forest:2",
    "inversions:30",
    "avoid:3",
    "reversible",
    "!avoid:2",
    "unit-interval",
    "transpositions:2",
    "dyck:3 | bounded:3,9",
];

/// A language, and the letters of its words: how many there are, their length, and any content.
#[derive(Clone, Debug)]
struct Words(&'static str, usize, usize, Option<Vec<usize>>);

/// The larger sizes reach the blocks and the tables.
fn words() -> impl Strategy<Value = Words> {
    let of =
        |name, content: Vec<usize>| Words(name, content.len(), content.iter().sum(), Some(content));
    let any = || select(&EVERY_ALPHABET[..]);
    let binary = || prop_oneof![any(), select(&BINARY[..])];
    let few = |content: &Vec<usize>| content.iter().sum::<usize>() <= 10;
    let long = vec![vec![9, 9], vec![15, 5], vec![4, 18], vec![68, 2], vec![2, 130]];
    prop_oneof![
        (any(), vec(0..5_usize, 1..5).prop_filter("few", few))
            .prop_map(move |(name, content)| of(name, content)),
        (any(), select(vec![vec![4, 3, 2, 1], vec![4, 4, 1, 0, 1], vec![1, 40, 1]]))
            .prop_map(move |(name, content)| of(name, content)),
        (any(), select(vec![(1, 5), (3, 0), (3, 4), (3, 9), (4, 7), (5, 6)]))
            .prop_map(|(name, (size, length))| Words(name, size, length, None)),
        (binary(), select(long)).prop_map(move |(name, content)| of(name, content)),
        (binary(), 0..15_usize).prop_map(|(name, length)| Words(name, 2, length, None)),
    ]
}

fn language(name: &str) -> Result<Language> {
    match name {
        "own" => Ok(Multiset::new(from_membership(definitions::necklace)).into()),
        _ => name.parse(),
    }
}

pub(crate) fn defines(language: &Language, alphabet: usize, word: &[u8]) -> bool {
    match alphabet {
        2 => language.defines(&Word::from_bytes(word).unwrap()),
        _ => language.multiset().unwrap().defines(word),
    }
}

fn batches(listing: &AnyListing, batching: Batching) -> Result<Vec<Vec<Letters>>> {
    let mut batches = Vec::new();
    match listing {
        AnyListing::Binary(listing) => {
            listing.visit_batches(batching, Vec::new, |words: &Vec<Word>| {
                batches.push(words.iter().map(Word::to_bytes).collect());
            })
        }
        AnyListing::Multiset(listing) => listing.visit_batches(batching, Rows::new, |rows| {
            batches.push(rows.iter().map(<[u8]>::to_vec).collect());
        }),
    }?;
    Ok(batches)
}

/// What has no method on `AnyListing`: a fold, the order of neighbours, and the sums of the parts.
macro_rules! check_own_methods {
    ($listing:ident, $model:ident) => {{
        assert_eq!($listing.fold(0, |words, _| words + 1)?, $model.len());
        for pair in $model.windows(2).take(500) {
            let [a, b] = [0, 1].map(|side| Form::from_bytes(&pair[side]).unwrap());
            assert!(verbs::compare($listing, &a, &b).is_lt());
        }
        if $listing.options().order != Order::Lex {
            let parts = $listing.parts()?;
            let counts = (0..parts.len()).map(|part| parts.count(part));
            assert_eq!(counts.sum::<Result<u128>>()?, $model.len() as u128);
        }
    }};
}

/// The options of a listing, and what is asked of it.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    order: Order,
    reversed: bool,
    pub(crate) dual: bool,
    filtered: bool,
    sharded: bool,
    start: Option<Index>,
    picks: Vec<Index>,
    threads: usize,
    size: usize,
    limit: Option<u64>,
}

prop_compose! {
    pub(crate) fn options()(
        order in select(&[Order::CoolLex, Order::CoLex, Order::Lex, Order::Lex, Order::Cyclic][..]),
        (reversed, dual, filtered, sharded) in (any::<bool>(), any::<bool>(), 0..4, 0..3),
        (start, picks) in (any::<Option<Index>>(), vec(any::<Index>(), 5)),
        (threads, size, limit) in (1..4_usize, 0..700_usize, proptest::option::weighted(0.2, 0..3000_u64)),
    ) -> Options {
        let (filtered, sharded) = (filtered == 0, sharded == 0);
        Options { order, reversed, dual, filtered, sharded, start, picks, threads, size, limit }
    }
}

/// `is_member` gets words in the language's own letters.
pub(crate) fn check_verbs(
    language: &Language,
    is_member: impl Fn(&[u8]) -> bool,
    (letters, length, content): (Alphabet, usize, Option<Vec<usize>>),
    options: Options,
) -> Result<(), TestCaseError> {
    let Options { order, reversed, dual, filtered, sharded, start, picks, threads, size, limit } =
        options;
    let (alphabet, top) = (letters.size(), letters.size() as u8 - 1);
    let order = if order == Order::Cyclic && alphabet != 2 { Order::CoolLex } else { order };
    let shown = move |word: &[u8]| {
        Letters::from_iter(word.iter().map(|&letter| if dual { top - letter } else { letter }))
    };
    let roots = content.as_ref().map_or_else(
        || model::roots(alphabet, length),
        |content| {
            let letters = (0..).zip(content).flat_map(|(letter, &count)| vec![letter; count]);
            let mut root = shown(&Letters::from_iter(letters));
            root.sort_by(|a, b| b.cmp(a));
            [root].into()
        },
    );
    let members = model::arrangements(roots, order).into_iter().filter(|word| is_member(word));
    let mut model = Vec::from_iter(members.map(|word| shown(&word)));
    if order == Order::Lex {
        model.sort();
    }
    if reversed {
        model.reverse();
    }
    let mut choice = Choice::default().alphabet(content, None, Some(letters))?;
    (choice.order, choice.reversed, choice.dual) = (order, reversed, dual);
    let mut listing = choice.listing(language, length)?;
    if filtered {
        let test = |word: &[u8]| word.get(1) <= word.last();
        listing = listing.filter(test);
        model.retain(|word| test(word));
    }
    let whole = model.clone();
    if let Some(start) = start.filter(|_| !model.is_empty()).map(|start| start.index(model.len())) {
        listing = listing.after(&model[start])?;
        model = model.split_off(start + 1);
    }
    if sharded {
        listing = listing.shard(Shard::new(2, 3)?);
        model.retain(|word| model::shard_of(&shown(word), alphabet, 3) == 2);
    }

    prop_assert_eq!(&listing.words().collect::<Result<Vec<_>>>()?, &model);
    prop_assert_eq!(listing.count()?, model.len().into());
    match &listing {
        AnyListing::Binary(listing) => check_own_methods!(listing, model),
        AnyListing::Multiset(listing) => check_own_methods!(listing, model),
    }

    let (batching, most) = match Batching::default().threads(threads) {
        batching if size < 500 => (batching.batch_size(size), size.max(1)),
        batching => (batching, usize::MAX),
    };
    let batches = batches(&listing, limit.into_iter().fold(batching, Batching::limit))?;
    prop_assert!(batches.iter().all(|batch| (1..=most).contains(&batch.len())));
    prop_assert_eq!(
        &batches.concat()[..],
        &model[..model.len().min(limit.unwrap_or(u64::MAX) as usize)]
    );

    let ranks = Vec::from_iter(picks.iter().map(|pick| pick.index(model.len() + 1)));
    let expected = Vec::from_iter(ranks.iter().map(|&rank| model.get(rank).cloned()));
    prop_assert_eq!(
        listing.unrank_each(&Vec::from_iter(ranks.into_iter().map(BigUint::from)))?,
        expected
    );
    let asked = Vec::from_iter(
        picks.iter().filter(|_| !whole.is_empty()).map(|pick| pick.get(&whole).clone()),
    );
    let expected = Vec::from_iter(
        asked.iter().map(|word| model.iter().position(|own| own == word).map(BigUint::from)),
    );
    prop_assert_eq!(&listing.rank_each(&asked)?, &expected);
    for (word, rank) in asked.iter().zip(expected) {
        prop_assert_eq!(listing.contains(word)?, rank.is_some());
    }
    match listing.samples(1, 1, false, true) {
        Ok(mut samples) => prop_assert!(model.contains(&samples.next().unwrap()?)),
        Err(error) => prop_assert_eq!((error, model.len()), (Error::Empty, 0)),
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 600, ..Default::default() })]

    #[test]
    fn each_verb_matches_the_model(Words(name, alphabet, length, content) in words(), options in options()) {
        let (language, words) = (language(name)?, (Alphabet::standard(alphabet)?, length, content));
        check_verbs(&language, |word| defines(&language, alphabet, word), words, options)?;
    }
}
