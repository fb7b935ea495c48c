//! Every kind of listing, in nanoseconds a word and in *steps* of the loopless combinations loop.
//!
//! `cargo bench --bench corners -- [FILTER]...`; `BUBBLE_SIMD` sets the level.

use std::hint::black_box;
use std::time::Instant;

use bubble_bench::{Drain, baselines};
use bubble_core::{Listing, Oracle, Order, from_bits};
use bubble_files::{Format, ListingWriter, Result};
use bubble_languages::{Choice, Language};
use bubble_pnw::PrefixNormal;

const ROUNDS: usize = 5;

/// It gives the number of words that it went through.
type Run = Box<dyn Fn() -> Result<u64>>;

fn write<O: Oracle<State: Send> + Sync>(
    listing: &Listing<O>,
    format: Format,
    threads: usize,
) -> Result<u64> {
    ListingWriter::new(format).threads(threads).write(listing, &mut Drain)
}

/// A listing of the command: its language, length, weight, and the options that follow.
fn listed(
    language: &str,
    length: usize,
    weight: Option<usize>,
    options: &'static str,
) -> (String, Run) {
    let weights = weight.map(|weight| format!(" -d {weight}")).unwrap_or_default();
    let name = format!(
        "{} -n {length}{weights} {options}",
        language.split(':').next().unwrap_or(language)
    );
    let language = language.to_owned();
    let run = move || {
        let listing = language.parse::<Language>()?.words(length)?;
        let listing = weight.into_iter().fold(listing, Listing::weight);
        match options {
            "bits" => write(&listing, Format::Bits, 1),
            "positions" => write(&listing, Format::Positions, 1),
            "changes" => write(&listing, Format::Changes, 1),
            "colex" => write(&listing.order(Order::CoLex), Format::U64, 1),
            "reverse dual" => write(&listing.reversed().dual(), Format::U64, 1),
            "two threads" => write(&listing, Format::U64, 2),
            _ => write(&listing, Format::U64, 1),
        }
    };
    (name, Box::new(run))
}

/// A listing of the command with `--format u8`: of one content, or else of an alphabet and a length.
fn over_alphabet(
    language: &'static str,
    content: &[usize],
    [size, length]: [usize; 2],
) -> (String, Run) {
    let content = Some(content.to_vec()).filter(|content| !content.is_empty());
    let name = match &content {
        Some(content) => format!("{language} {content:?} u8"),
        None => format!("{language} --alphabet {size} -n {length} u8"),
    };
    let run = move || {
        let choice = Choice::default().alphabet(content.clone(), Some(size), None)?;
        let writer = ListingWriter::new(Format::U8).threads(1);
        writer.write_any(&choice.listing(&language.parse()?, length)?, &mut Drain)
    };
    (name, Box::new(run))
}

fn is_reversible(word: u64, length: usize) -> bool {
    word >= word.reverse_bits() >> (64 - length)
}

fn for_loop() -> Result<u64> {
    let (mut words, mut sum) = (0, 0_u64);
    for word in PrefixNormal.words(32)? {
        (words, sum) = (words + 1, sum.wrapping_add(word.window(0)));
    }
    Ok(black_box((words, sum)).0)
}

/// What a user would write without a generator.
fn loop_over_all_words() -> Result<u64> {
    let (length, mut batch, mut words) = (black_box(28), Vec::new(), 0);
    for word in (0..1 << length).filter(|&word| is_reversible(word, length)) {
        batch.push(word);
        if batch.len() == 1 << 15 {
            words += black_box(&batch).len();
            batch.clear();
        }
    }
    Ok((words + batch.len()) as u64)
}

fn jobs() -> Vec<(String, Run)> {
    let sizes =
        Vec::from_iter((1..=32).map(|item| (1000 * item + item * item * 7 % 311).to_string()));
    let whole = [
        ("pnw", 35),
        ("necklace", 35),
        ("lyndon", 35),
        ("prenecklace", 33),
        ("dyck", 38),
        ("unit-interval", 38),
        ("reversible", 29),
        (&format!("knapsack:190000:{}", sizes.join(",")), 32),
        ("pnw & necklace", 33),
        ("necklace | dyck", 32),
        ("pnw & reversible", 32),
        ("pnw & !necklace", 33),
        ("bracelet", 32),
        ("palindrome", 40),
    ];
    let mut jobs = Vec::from(whole.map(|(language, length)| listed(language, length, None, "u64")));
    let ways = [
        (33, "bits"),
        (33, "colex"),
        (33, "reverse dual"),
        (30, "positions"),
        (28, "changes"),
        (35, "two threads"),
    ];
    jobs.extend(ways.map(|(length, options)| listed("pnw", length, None, options)));
    let corners = [
        ("inversions:110", 34, 17, "u64"),
        ("all", 64, 7, "u64"),
        ("all", 64, 57, "u64"),
        ("necklace", 64, 8, "u64"),
        ("necklace", 64, 56, "u64"),
        ("pnw", 64, 9, "u64"),
        ("pnw", 64, 58, "u64"),
        ("all", 200, 4, "bits"),
        ("all", 200, 4, "positions"),
        ("pnw", 128, 123, "bits"),
        ("pnw", 300, 297, "bits"),
    ];
    jobs.extend(corners.map(|(language, length, weight, options)| {
        listed(language, length, Some(weight), options)
    }));
    let contents: [(_, &[_]); 4] = [
        ("all", &[2, 2, 2, 3, 3, 3]),
        ("all", &[1; 12]),
        ("necklace", &[5; 4]),
        ("necklace", &[40, 4, 3]),
    ];
    jobs.extend(contents.map(|(language, content)| {
        over_alphabet(language, content, [content.len(), content.iter().sum()])
    }));
    let alphabets = [
        ("lyndon", [4, 16]),
        ("necklace", [3, 20]),
        ("lukasiewicz", [6, 17]),
        ("pnw", [4, 14]),
        ("bracelet", [4, 14]),
    ];
    jobs.extend(alphabets.map(|(language, shape)| over_alphabet(language, &[], shape)));
    let own: [(_, fn() -> _); 3] = [
        ("a for loop, pnw -n 32", for_loop),
        ("from_bits -n 28", || write(&from_bits(is_reversible).words(28)?, Format::U64, 1)),
        ("its test on all words", loop_over_all_words),
    ];
    jobs.extend(own.map(|(name, run)| (name.to_owned(), Box::new(run) as Run)));
    jobs
}

fn nanoseconds_a_word(run: impl Fn() -> Result<u64>) -> Result<f64> {
    let start = Instant::now();
    let words = run()?;
    Ok(start.elapsed().as_secs_f64() * 1e9 / words as f64)
}

fn main() -> Result<()> {
    let Some(filters) = bubble_bench::filters() else { return Ok(()) };
    let step = || Ok(black_box(baselines::combinations(black_box(28), 14)).words);
    for (name, run) in jobs().iter().filter(|(name, _)| filters(name)) {
        let (mut own, mut loopless) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..ROUNDS {
            (own, loopless) =
                (own.min(nanoseconds_a_word(run)?), loopless.min(nanoseconds_a_word(step)?));
        }
        println!("{name:38}{own:9.2} ns{:9.2} steps", own / loopless);
    }
    Ok(())
}
