//! Every language, verb and order, at sizes where passing all words is hopeless.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use bubble_core::verbs::Random;
use bubble_core::{BigUint, Error, Order, Progress, Verb, Way};
use bubble_languages::{AnyListing, Choice, Language, Registry};
use rstest::rstest;

use crate::effort::quick_or_thorough;
use crate::verbs::defines;

const EXPRESSIONS: [&str; 6] = [
    "!pnw",
    "!prenecklace",
    "pnw & necklace",
    "lyndon | palindrome",
    "necklace & without:0110",
    "circular(max-run:3)",
];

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
        let has_length = language.implied_length().is_none();
        let has_alphabet = letters == 2 || language.has_patterns() || language.multiset().is_ok();
        let whole = match choice.listing(&language, length) {
            Err(Error::BadParameter(_)) if !(has_length && has_alphabet) => continue,
            Err(Error::TooLarge(reason)) if reason.contains("limit") => continue,
            listing => listing.unwrap_or_else(|error| panic!("{name}: {error}")),
        };
        let common = common_member(&language, &choice, length);
        // Rejection is the same in each order, and so is a count.
        let is_sampled = check(name, &whole, Verb::Sample, common.is_some());
        check(name, &whole, Verb::Count, common.is_some());
        let drawn = || whole.samples(1, 1, false, false).unwrap().next().unwrap().unwrap();
        let member = common.clone().or_else(|| is_sampled.then(drawn));
        let orders = [Order::CoolLex, Order::CoLex, Order::Lex, Order::Cyclic];
        for order in orders.into_iter().take(if letters == 2 { 4 } else { 3 }) {
            let listing = whole.clone().order(order);
            check(name, &listing, Verb::List, common.is_some());
            let jumps = [Verb::Unrank(&far), Verb::SampleByRank];
            for verb in jumps.into_iter().chain(member.as_deref().map(Verb::Rank)) {
                check(name, &listing.clone().for_jumps(), verb, common.is_some());
            }
        }
    }
}

/// A member by the definition among some hundred random words. With one, there are far more than 10^20.
fn common_member(language: &Language, choice: &Choice, length: usize) -> Option<Vec<u8>> {
    let (mut random, alphabet) = (Random::new(1), choice.letters().size());
    let language = language.over(choice.letters(), false).unwrap();
    let mut draw = || match choice.content() {
        None => Vec::from_iter((0..length).map(|_| random.below_small(alphabet as u64) as u8)),
        Some(content) => {
            let mut word =
                Vec::from_iter((0..).zip(content).flat_map(|(letter, &count)| vec![letter; count]));
            (1..length)
                .for_each(|last| word.swap(last, random.below_small(last as u64 + 1) as usize));
            word
        }
    };
    (0..300).map(|_| draw()).find(|word| defines(&language, alphabet, word))
}

/// `explain` and the job must agree on whether it is refused. Says whether the job was done.
#[track_caller]
fn check(name: &str, listing: &AnyListing, verb: Verb<'_>, is_huge: bool) -> bool {
    let (progress, method) = (Progress::new(), listing.explain(verb));
    let way = method.as_ref().ok().map(|method| method.way());
    let must_not_pass = is_huge && !matches!(verb, Verb::Rank(_));
    assert!(
        !(must_not_pass && matches!(way, Some(Way::Pass | Way::Sort))),
        "{name}, {verb:?}: {method:?}"
    );
    // A job that is allowed may take hours. It is stopped once it passes words, or has long been past its checks.
    let (working, ended) = mpsc::channel::<()>();
    let outcome = thread::scope(|scope| {
        let job = scope.spawn(|| {
            let _working = working;
            progress.govern_thread();
            attempt(&listing.clone().progress(&progress), verb)
        });
        for waited in 0.. {
            let is_past_checks = way == Some(Way::Pass) && progress.done() > 0
                || waited > quick_or_thorough(50, 5000);
            if ended.recv_timeout(Duration::from_millis(2)) != Err(RecvTimeoutError::Timeout) {
                break;
            } else if way.is_some() && is_past_checks {
                progress.cancel();
            }
        }
        job.join().unwrap_or_else(|stop| Err(*stop.downcast().expect("the job has panicked")))
    });
    match (&method, &outcome) {
        (Err(Error::TooLarge(_)), Err(Error::TooLarge(_))) => {
            assert!(
                progress.done() < 1 << 24,
                "{name}, {verb:?}: it was refused only after much work"
            );
        }
        (Ok(_), Ok(()) | Err(Error::Cancelled)) => {}
        (Ok(_) | Err(Error::Empty), Err(Error::Empty)) | (Err(Error::RankOutOfRange), Ok(())) => {
            assert!(!is_huge, "{name}, {verb:?}: {method:?}");
        }
        _ => panic!("{name}, {verb:?}: explain gives {method:?}, and the job {outcome:?}"),
    }
    outcome.is_ok()
}
