//! Every language, verb and order, at sizes where passing all words is hopeless.

use bubble_core::{BigUint, Error, Order, Progress, Verb, Way};
use bubble_languages::{AnyListing, Choice, Language, Registry};
use rstest::rstest;

const EXPRESSIONS: [&str; 6] = [
    "!pnw",
    "!prenecklace",
    "pnw & necklace",
    "lyndon | palindrome",
    "necklace & without:0110",
    "circular(max-run:3)",
];

/// The limits that docs/formats.md states.
fn most_work(verb: Verb<'_>, way: Way) -> f64 {
    match (verb, way) {
        (Verb::List, Way::Stream) => f64::INFINITY,
        (Verb::List, _) => f64::from(1 << 27),
        (Verb::Count, Way::Pass) => 1e15,
        (_, Way::Rejection) => f64::from(1 << 30),
        _ => 1e12,
    }
}

/// Does the job itself, or for a listing its first word.
fn attempt(listing: &AnyListing, verb: Verb<'_>) -> Result<(), Error> {
    match verb {
        Verb::List => {
            listing.check_limit().and_then(|()| listing.words().next().transpose()).map(drop)
        }
        Verb::Count => listing.count().map(drop),
        Verb::Rank(word) => listing.rank_each(&[word.to_vec()]).map(drop),
        Verb::Unrank(rank) => listing.unrank_each(std::slice::from_ref(rank)).map(drop),
        _ => listing.samples(1, 1, false, verb == Verb::SampleByRank)?.next().transpose().map(drop),
    }
}

#[rstest]
#[case::binary(2, 96, None)]
#[case::one_weight(2, 96, Some(vec![48, 48]))]
#[case::four_letters(4, 48, None)]
#[case::one_content(3, 60, Some(vec![20, 20, 20]))]
fn each_method_is_within_its_limit_or_refused_before_any_work(
    #[case] letters: usize,
    #[case] length: usize,
    #[case] content: Option<Vec<usize>>,
) {
    let registry = Registry::shipped();
    let samples = registry.families().iter().map(|family| family.sample().unwrap());
    let choice = Choice::default().alphabet(content, Some(letters), None).unwrap();
    let far = BigUint::from(10_u8).pow(20);
    for name in samples.chain(EXPRESSIONS) {
        let language: Language = name.parse().unwrap();
        // A language may lack the alphabet, the length or the order.
        let Ok(whole) = choice.listing(&language, length) else { continue };
        // Rejection is the same in each order.
        check(name, &whole, Verb::Sample);
        let member =
            whole.samples(1, 1, false, false).ok().and_then(|mut words| words.next()?.ok());
        for order in [Order::CoolLex, Order::CoLex, Order::Cyclic, Order::Lex] {
            let listing = whole.clone().order(order);
            if matches!(listing.check_limit(), Err(Error::BadParameter(_))) {
                continue;
            }
            check(name, &listing, Verb::List);
            check(name, &listing, Verb::Count);
            for verb in [Verb::Unrank(&far), Verb::SampleByRank]
                .into_iter()
                .chain(member.as_deref().map(Verb::Rank))
            {
                check(name, &listing.clone().for_jumps(), verb);
            }
        }
    }
}

#[track_caller]
fn check(name: &str, listing: &AnyListing, verb: Verb<'_>) {
    match listing.explain(verb) {
        Ok(method) => {
            assert!(method.work() <= most_work(verb, method.way()), "{name}, {verb:?}: {method}");
        }
        Err(Error::TooLarge(_)) => {
            let progress = Progress::new();
            let outcome = attempt(&listing.clone().progress(&progress), verb);
            assert!(matches!(outcome, Err(Error::TooLarge(_))), "{name}, {verb:?}: {outcome:?}");
            assert!(progress.stage().done < 1 << 24, "{name}, {verb:?}");
        }
        Err(Error::RankOutOfRange | Error::Empty) => {}
        Err(error) => panic!("{name}, {verb:?}: {error}"),
    }
}
