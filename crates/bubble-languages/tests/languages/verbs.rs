//! Every verb, with every option and on every walk, against the plain definitions.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use bubble_core::verbs::{self, Form, Source};
use bubble_core::{Batching, BigUint, Error, Order, Result, Shard, Word};
use bubble_languages::{AnyListing, Language};
use bubble_multiset::Rows;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::case::{Case, quoted};
use crate::model::{self, Letters};

type Checked = Result<(), TestCaseError>;

thread_local! {
    /// The command for the step that this thread has begun last, for the message of a failure or a panic.
    pub(crate) static COMMAND: RefCell<String> = const { RefCell::new(String::new()) };
}

pub(crate) fn defines(language: &Language, alphabet: usize, word: &[u8]) -> bool {
    match alphabet {
        2 => language.defines(&Word::from_bytes(word).unwrap()),
        _ => language.multiset().unwrap().defines(word),
    }
}

/// The same listing, which takes the exact methods even where a walk is quick.
pub(crate) fn solver_first(mut listing: AnyListing) -> AnyListing {
    match &mut listing {
        AnyListing::Binary(listing) => listing.options_mut().solver_comes_first = true,
        AnyListing::Multiset(listing) => listing.options_mut().solver_comes_first = true,
    }
    listing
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

/// Compares two sequences, and shows only where they first differ.
fn same<T: PartialEq + Debug>(found: &[T], expected: &[T]) -> Checked {
    let (lengths, longer) = ((found.len(), expected.len()), found.len().max(expected.len()));
    match (0..longer).find(|&place| found.get(place) != expected.get(place)) {
        None => Ok(()),
        Some(place) => Err(TestCaseError::fail(format!(
            "item {place} is {:?}, not {:?}; there are {} items, and there should be {}",
            found.get(place),
            expected.get(place),
            lengths.0,
            lengths.1
        ))),
    }
}

/// What has no method on `AnyListing`: a fold, the order of neighbours, and the sums of the parts.
macro_rules! check_own_methods {
    ($listing:ident, $model:ident) => {{
        prop_assert_eq!($listing.fold(0, |words, _| words + 1)?, $model.len());
        for pair in $model.windows(2).take(500) {
            let [a, b] = [0, 1].map(|side| Form::from_bytes(&pair[side]).unwrap());
            prop_assert!(verbs::compare($listing, &a, &b).is_lt());
        }
        if $listing.options().order != Order::Lex && !$listing.options().walks_prefixes {
            let parts = $listing.parts()?;
            let counts = (0..parts.len()).map(|part| parts.count(part));
            prop_assert_eq!(counts.sum::<Result<u128>>()?, $model.len() as u128);
        }
    }};
}

/// How a listing is narrowed, and what is asked of it.
#[derive(Clone, Debug)]
pub(crate) struct Questions {
    filtered: bool,
    sharded: bool,
    solver_comes_first: bool,
    start: Option<Index>,
    picks: Vec<Index>,
    threads: usize,
    size: usize,
    limit: Option<u64>,
    seed: u64,
}

prop_compose! {
    pub(crate) fn questions()(
        (filtered, sharded, solver_comes_first, seed) in (0..6, 0..4, any::<bool>(), 0..1000_u64),
        (start, picks) in (proptest::option::weighted(0.3, any::<Index>()), vec(any::<Index>(), 5)),
        (threads, size, limit) in (1..4_usize, 0..700_usize, proptest::option::weighted(0.2, 0..3000_u64)),
    ) -> Questions {
        let (filtered, sharded) = (filtered == 5, sharded == 3);
        Questions { filtered, sharded, solver_comes_first, start, picks, threads, size, limit, seed }
    }
}

/// A listing beside the words that it should have.
pub(crate) struct Trial<'a> {
    case: &'a Case,
    listing: AnyListing,
    model: Vec<Letters>,
    /// The options of `bubble list` that narrow it, and a comment on what no option says.
    narrowing: String,
    remark: &'static str,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(case: &'a Case, language: &Language, model: Vec<Letters>) -> Result<Self> {
        COMMAND.set(case.command("list"));
        let listing = case.choice()?.listing(language, case.size.length)?;
        let remark = if case.expression.is_some() { "" } else { " # by from_membership" };
        Ok(Self { case, listing, model, narrowing: String::new(), remark })
    }

    fn spell(&self, word: &[u8]) -> String {
        quoted(&self.case.letters().spell(word))
    }

    fn begin(&self, verb: &str, arguments: &str) {
        let Self { case, narrowing, remark, .. } = self;
        COMMAND.set(match verb == "list" || narrowing.is_empty() {
            true => format!("{}{narrowing}{arguments}{remark}", case.command(verb)),
            false => {
                format!("{}{narrowing}{remark} # then {verb}{arguments}", case.command("list"))
            }
        });
    }

    fn narrow(
        &mut self,
        Questions { filtered, sharded, solver_comes_first, start, .. }: &Questions,
    ) -> Result<()> {
        if *solver_comes_first {
            self.listing = solver_first(self.listing.clone());
            self.remark = " # with the solver first";
        }
        if *filtered {
            let test = |word: &[u8]| word.get(1) <= word.last();
            self.listing = self.listing.clone().filter(test);
            self.model.retain(|word| test(word));
            self.remark = " # filtered: the second letter is at most the last";
        }
        if let Some(start) = start.filter(|_| !self.model.is_empty()) {
            let start = start.index(self.model.len());
            self.narrowing += &format!(" --after={}", self.spell(&self.model[start]));
            self.listing = self.listing.clone().after(&self.model[start])?;
            self.model.drain(..=start);
        }
        if *sharded {
            let (case, alphabet) = (self.case, self.case.size.alphabet());
            self.narrowing += " --shard 2/3";
            self.listing = self.listing.clone().shard(Shard::new(2, 3)?);
            let walks_prefixes = case.language()?.default_order() == Order::Lex;
            self.model.retain(|word| match walks_prefixes {
                true => model::prefix_shard_of(word, 3) == 2,
                false => model::shard_of(&case.translated(word), alphabet, 3) == 2,
            });
        }
        Ok(())
    }

    pub(crate) fn check_words(&self) -> Checked {
        self.begin("list", "");
        same(&self.listing.words().collect::<Result<Vec<_>>>()?, &self.model)?;
        self.begin("count", "");
        same(&[self.listing.count()?], &[self.model.len().into()])
    }

    fn check_weights(&self) -> Checked {
        let AnyListing::Binary(listing) = &self.listing else { return Ok(()) };
        self.begin("count", " --by-weight");
        let mut counts = vec![0; self.case.size.length + 1];
        self.model
            .iter()
            .for_each(|word| counts[word.iter().filter(|&&letter| letter == 1).count()] += 1);
        same(
            &listing.count_by_weight::<u64>()?,
            &Vec::from_iter(listing.weight_range().map(|ones| counts[ones])),
        )
    }

    fn check_batches(&self, &Questions { threads, size, limit, .. }: &Questions) -> Checked {
        let limited = limit.map(|limit| format!(" --limit {limit}")).unwrap_or_default();
        self.begin("list", &format!(" --threads {threads}{limited}"));
        let model = &self.model;
        match &self.listing {
            AnyListing::Binary(listing) => check_own_methods!(listing, model),
            AnyListing::Multiset(listing) => check_own_methods!(listing, model),
        }
        let (batching, most) = match Batching::default().threads(threads) {
            batching if size < 500 => (batching.batch_size(size), size.max(1)),
            batching => (batching, usize::MAX),
        };
        let batches = batches(&self.listing, limit.into_iter().fold(batching, Batching::limit))?;
        prop_assert!(batches.iter().all(|batch| (1..=most).contains(&batch.len())));
        same(&batches.concat(), &model[..model.len().min(limit.unwrap_or(u64::MAX) as usize)])
    }

    /// Unranks these ranks, and ranks these words.
    pub(crate) fn check_jumps(&self, ranks: &[usize], words: &[Letters]) -> Checked {
        let Self { listing, model, .. } = self;
        let lines = Vec::from_iter(ranks.iter().map(usize::to_string)).join(" ");
        self.begin("unrank", &format!(" --split --file - <<< '{lines}'"));
        let expected = Vec::from_iter(ranks.iter().map(|&rank| model.get(rank).cloned()));
        same(
            &listing.unrank_each(&Vec::from_iter(ranks.iter().map(|&rank| rank.into())))?,
            &expected,
        )?;

        self.begin(
            "rank",
            &String::from_iter(
                [" --".to_owned()]
                    .into_iter()
                    .chain(words.iter().map(|word| format!(" {}", self.spell(word)))),
            ),
        );
        let rank = |word| model.iter().position(|own| own == word).map(BigUint::from);
        let expected = Vec::from_iter(words.iter().map(rank));
        same(&listing.rank_each(words)?, &expected)?;
        for (word, rank) in words.iter().zip(expected) {
            prop_assert_eq!(listing.contains(word)?, rank.is_some());
        }
        Ok(())
    }

    /// Each sampler gives listed words. Where those are few, it gives each about equally often.
    fn check_samples(&self, seed: u64) -> Checked {
        const DRAWS_PER_WORD: usize = 100;
        let (listed, total) = (BTreeSet::from_iter(&self.model), self.model.len());
        let draw = |count, distinct: bool, by_rank: bool| {
            let flags = [(distinct, " --distinct"), (by_rank, " --by-rank")];
            let flags = String::from_iter(
                flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag)),
            );
            self.begin("sample", &format!(" --seed {seed} --count {count}{flags}"));
            self.listing.samples(count, seed, distinct, by_rank)?.collect::<Result<Vec<_>>>()
        };
        for by_rank in [false, true] {
            let count = if (2..=6).contains(&total) { DRAWS_PER_WORD * total } else { 3 };
            let drawn = draw(count, false, by_rank);
            if total == 0 {
                prop_assert_eq!(drawn, Err(Error::Empty));
                continue;
            }
            let mut times = BTreeMap::<_, usize>::new();
            drawn?.into_iter().for_each(|word| *times.entry(word).or_default() += 1);
            prop_assert!(times.keys().all(|word| listed.contains(word)), "a sample is not listed");
            prop_assert_eq!(times.values().sum::<usize>(), count);
            // More than six standard deviations.
            let is_fair =
                times.len() == total && times.values().all(|times| (40..170).contains(times));
            prop_assert!(count == 3 || is_fair, "the samples are not uniform: {:?}", times);
        }
        // One time in five it asks for a word too many, and else for all of a short listing.
        let (count, by_rank) =
            (if seed % 5 == 4 { total + 1 } else { total.min(20) }, seed % 4 == 3);
        match (total > 0).then(|| draw(count, true, by_rank)) {
            None => {}
            Some(drawn) if count > total => {
                prop_assert!(matches!(drawn, Err(Error::BadParameter(_))));
            }
            Some(drawn) => {
                let drawn = drawn?;
                let different = BTreeSet::from_iter(&drawn);
                prop_assert!(different.is_subset(&listed), "a sample is not listed");
                prop_assert_eq!((drawn.len(), different.len()), (count, count));
            }
        }
        Ok(())
    }
}

pub(crate) fn check_verbs(case: &Case, questions: &Questions) -> Checked {
    COMMAND.set(case.command("list"));
    let (language, is_member) = (case.language()?, case.definition());
    if case.expression.is_some() {
        prop_assert_eq!(
            language.to_string().parse::<Language>()?.to_string(),
            language.to_string()
        );
    }
    // Which contents a group preserves has a test of its own.
    if let Err(Error::BadParameter(reason)) = case.choice()?.listing(&language, case.size.length)
        && reason.contains("preserve")
    {
        let changes_letters = ["complement", "shift", "relabelling"]
            .iter()
            .any(|name| language.to_string().contains(name));
        prop_assert!(
            changes_letters && (case.size.content.is_some() || case.size.weights.is_some())
        );
        return Ok(());
    }
    let chosen = case.words(|_| true);
    let mut asked = Vec::from_iter(
        questions.picks.iter().filter(|_| !chosen.is_empty()).map(|pick| pick.get(&chosen).clone()),
    );
    for word in &asked {
        prop_assert_eq!(
            case.choice()?.contains(&language, word)?,
            is_member(word),
            "`check` of {:?}",
            word
        );
    }
    let mut trial =
        Trial::new(case, &language, chosen.into_iter().filter(|word| is_member(word)).collect())?;
    let whole = &trial.model;
    asked.extend(
        questions.picks.iter().filter(|_| !whole.is_empty()).map(|pick| pick.get(whole).clone()),
    );
    trial.narrow(questions)?;
    trial.check_words()?;
    trial.check_weights()?;
    trial.check_batches(questions)?;
    trial.check_jumps(
        &Vec::from_iter(questions.picks.iter().map(|pick| pick.index(trial.model.len() + 1))),
        &asked,
    )?;
    trial.check_samples(questions.seed)
}
