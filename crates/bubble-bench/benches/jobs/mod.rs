//! Each job pairs a baseline with the library's way to the same words.

#[path = "../../../../examples/custom_oracle.rs"]
#[allow(dead_code, reason = "only the example's oracle is timed")]
mod custom_oracle;
mod requests;

use std::cell::{LazyCell, OnceCell};
use std::hint::black_box;

use bubble_bench::{Digest, baselines, digest, text};
use bubble_catalog::{All, Inversions};
use bubble_core::{
    Batching, BigUint, InstructionSet, Listing, Numbers, Oracle, Result, Word, from_machine,
};
use bubble_dyck::Dyck;
use bubble_lyndon::Lyndon;
use bubble_necklace::Necklaces;
use bubble_pnw::{Census, PrefixNormal};

use self::custom_oracle::Ballots;

/// A timed run, which gives the number of words or letters that it went through.
pub(crate) type Run = Box<dyn Fn(InstructionSet) -> Result<u64>>;

/// One row of the benchmarks.
pub(crate) struct Job {
    /// The way, the language and the size.
    pub(crate) name: String,
    /// What the library is timed beside: the published algorithm, or a hand-written oracle.
    pub(crate) baseline: Option<Run>,
    /// The library.
    pub(crate) library: Run,
}

/// The words of a batch, as in the command.
const BATCH_WORDS: usize = 1 << 15;

/// The words that are timed of a listing that is too long.
const STRETCH: u64 = 10_000_000;

/// Writes every word into a buffer as a `u64`, on one thread.
fn write<O: Oracle<State: Send> + Sync>(listing: Listing<O>, set: InstructionSet) -> Result<u64> {
    let (batching, mut words) = (Batching::default().threads(1).batch_size(BATCH_WORDS), 0);
    let consume = |batch: &Numbers| words += black_box(batch.as_slice()).len() as u64;
    listing.instruction_set(set).visit_batches(
        batching,
        || Numbers::with_instruction_set(set),
        consume,
    )?;
    Ok(words)
}

/// The limit of `write`: the same buffer filled with a counter.
fn fill(words: u64, set: InstructionSet) -> u64 {
    let mut buffer = vec![0; BATCH_WORDS + 8];
    let skipped = buffer.as_ptr().align_offset(64).min(8);
    let buffer = &mut buffer[skipped..][..BATCH_WORDS];
    for start in (0..words).step_by(BATCH_WORDS) {
        fearless_simd::dispatch!(set.level(), _ => {
            for (index, slot) in buffer.iter_mut().enumerate() {
                *slot = start + index as u64;
            }
        });
        black_box(&buffer);
    }
    words
}

fn alone(
    name: impl Into<String>,
    library: impl Fn(InstructionSet) -> Result<u64> + 'static,
) -> Job {
    Job { name: name.into(), baseline: None, library: Box::new(library) }
}

fn pair(
    name: &str,
    baseline: impl Fn() -> u64 + 'static,
    library: impl Fn(InstructionSet) -> Result<u64> + 'static,
) -> Job {
    Job { baseline: Some(Box::new(move |_| Ok(baseline()))), ..alone(name, library) }
}

fn words(digest: Digest) -> u64 {
    black_box(digest).words
}

fn dense() -> Vec<Job> {
    let n = black_box(34);
    let paper = move || words(baselines::prefix_normal::<u64>(n, 0..=n));
    vec![
        alone("write/counter", |set| Ok(fill(1 << 31, set))),
        pair("write/pnw 34", paper, |set| write(PrefixNormal.words(34)?, set)),
        pair("fold/pnw 34", paper, |set| digest(PrefixNormal.words(34)?, set).map(words)),
        pair(
            "write/necklace 34",
            move || words(baselines::necklaces(n, false)),
            |set| write(Necklaces.words(34)?, set),
        ),
        pair(
            "write/lyndon 34",
            move || words(baselines::necklaces(n, true)),
            |set| write(Lyndon.words(34)?, set),
        ),
        alone("write/necklace 36 d 18", |set| write(Necklaces.words(36)?.weight(18), set)),
        pair(
            "write/dyck 38",
            move || words(baselines::dyck(n + 4)),
            |set| write(Dyck::BINARY.words(38)?, set),
        ),
        pair(
            "write/all 34 d 17",
            move || words(baselines::combinations(n, n / 2)),
            |set| write(All.words(34)?.weight(17), set),
        ),
        alone("write/example oracle 32", |set| write(Ballots { deficit: 3 }.words(32)?, set)),
        alone("next/pnw 32", |set| {
            let mut words = PrefixNormal.words(32)?.instruction_set(set).into_iter();
            Ok(std::iter::from_fn(|| black_box(words.next())).count() as u64)
        }),
    ]
}

/// State machines, each beside the hand-keyed oracle of its language. Unfolding is timed too.
fn machines() -> Vec<Job> {
    let slack = |&slack: &u32, one| if one { Some(slack + 1) } else { slack.checked_sub(1) };
    let spare = |&(zeros, spare): &(u32, u32), one| match one {
        true => Some((zeros, spare.checked_sub(zeros)?)),
        false => Some((zeros + 1, spare)),
    };
    vec![
        Job {
            baseline: Some(Box::new(|set| write(Ballots { deficit: 3 }.words(34)?, set))),
            ..alone("machine/ballots 34", move |set| {
                write(from_machine(3, slack, |_| true).words(34)?, set)
            })
        },
        Job {
            baseline: Some(Box::new(|set| write(Inversions::new(110).words(34)?.weight(17), set))),
            ..alone("machine/inversions 34 d 17", move |set| {
                write(from_machine((0, 110), spare, |_| true).words(34)?.weight(17), set)
            })
        },
        alone("machine/jumps 200", move |_| {
            let listing = from_machine(3, slack, |_| true).words(200)?;
            let middle = listing.unrank(listing.count::<BigUint>()? / 2_u8)?;
            black_box((listing.rank::<BigUint>(&middle)?, listing.samples(1)?.next()));
            Ok(1)
        }),
    ]
}

/// Shows every whole word to a visitor that the optimiser cannot see through. The baselines keep
/// their count in a register, which such a visitor cannot, so the words are counted beforehand.
fn visit_all<O: Oracle>(listing: Result<Listing<O>>) -> impl Fn(InstructionSet) -> Result<u64> {
    let words = OnceCell::new();
    move |set| {
        let listing = listing.as_ref().map_err(Clone::clone)?.by_ref().instruction_set(set);
        let words = words.get_or_init(|| listing.count()).clone();
        listing.visit(|word| _ = black_box(word))?;
        words
    }
}

fn sparse() -> Vec<Job> {
    let paper = || words(baselines::prefix_normal::<u128>(black_box(128), 6..=6));
    let loopless = || baselines::long_combinations(black_box(500), 4);
    vec![
        pair(
            "visit/pnw 128 d 6",
            paper,
            visit_all(PrefixNormal.words(128).map(|all| all.weight(6))),
        ),
        alone("visit/necklace 128 d 6", visit_all(Necklaces.words(128).map(|all| all.weight(6)))),
        pair("visit/all 500 d 4", loopless, visit_all(All.words(500).map(|all| all.weight(4)))),
        alone("visit/dyck:5 50", visit_all(Dyck::new(5).and_then(|dyck| dyck.words(50)))),
    ]
}

/// The first `words` words of a listing.
struct Stretch<O> {
    listing: Listing<O>,
    last: Word,
    words: u64,
}

impl<O: Oracle> Stretch<O> {
    /// Where the words are too many, it starts at a random one, as the first are not typical.
    fn of(listing: Listing<O>) -> Result<Self> {
        let (listing, words) = if listing.estimate()? < 10 * STRETCH {
            let words = listing.count()?;
            (listing, words)
        } else {
            let start = listing.samples(1)?.next().expect("samples never end")?;
            (listing.after(&start)?, STRETCH)
        };
        Ok(Self { last: listing.unrank(words - 1)?, listing, words })
    }

    fn visit(&self, set: InstructionSet) -> Result<u64> {
        let until_last = |word: &Word| if *black_box(word) == self.last { Err(()) } else { Ok(()) };
        let _ = self.listing.by_ref().instruction_set(set).visit(until_last)?;
        Ok(self.words)
    }
}

/// The visitor on words of growing length, half of whose letters are 1s.
fn growing<O: Oracle + Copy + 'static>(name: &str, oracle: O) -> impl Iterator<Item = Job> {
    [20, 32, 48, 64, 100, 200].into_iter().map(move |length| {
        let stretch = LazyCell::new(move || Stretch::of(oracle.words(length)?.weight(length / 2)));
        alone(format!("growth/{name} {length}"), move |set| {
            stretch.as_ref().map_err(Clone::clone)?.visit(set)
        })
    })
}

/// Normal forms run at the active instruction set, whichever is asked for.
fn forms(kind: &'static str, length: usize) -> Job {
    let (own, other) = (text(kind, length), text(kind, length));
    let library = move |_| Ok(bubble_pnw::normal_form(&own)?.len() as u64);
    pair(
        &format!("form/{kind} {length}"),
        move || baselines::normal_form(&other).len() as u64,
        library,
    )
}

/// Every job.
pub(crate) fn all() -> Vec<Job> {
    let mut jobs = dense();
    jobs.extend(machines());
    jobs.extend(sparse());
    jobs.extend(
        requests::all()
            .into_iter()
            .map(|(name, engine, request)| pair(&name, engine, move |_| Ok(request()))),
    );
    jobs.extend(
        growing("pnw", PrefixNormal)
            .chain(growing("necklace", Necklaces))
            .chain(growing("dyck", Dyck::BINARY)),
    );
    jobs.push(alone("count/pnw 50", |set| {
        Ok(Census::total(50)?.instruction_set(set).count()[0] as u64)
    }));
    jobs.extend(["random", "periodic", "fibonacci"].map(|kind| forms(kind, 300_000)));
    jobs
}
