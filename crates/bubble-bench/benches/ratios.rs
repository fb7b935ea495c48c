//! A table of nanoseconds a word and of ratios to the baselines, from alternating runs.
//!
//! `cargo bench --bench ratios -- [FILTER]...`

mod jobs;

use std::time::Instant;

use bubble_core::{InstructionSet, Result};

use self::jobs::Run;

const ROUNDS: usize = 5;

fn nanoseconds_a_word(run: &Run, set: InstructionSet) -> Result<f64> {
    let start = Instant::now();
    let words = run(set)?;
    Ok(start.elapsed().as_secs_f64() * 1e9 / words as f64)
}

fn main() -> Result<()> {
    let Some(is_chosen) = bubble_bench::filters() else { return Ok(()) };
    let cap = InstructionSet::active()?;
    let mut sets: Vec<_> = InstructionSet::available().filter(|&set| set <= cap).collect();
    sets.reverse();
    println!(
        "{:26}{:>9}{}",
        "ns a word",
        "baseline",
        sets.iter().map(|set| format!("{set:>18}")).collect::<String>()
    );
    for job in jobs::all() {
        if !is_chosen(&job.name) {
            continue;
        }
        let baseline = job.baseline.iter().map(|run| (run, cap));
        let runs: Vec<_> = baseline.chain(sets.iter().map(|&set| (&job.library, set))).collect();
        let mut times = vec![Vec::new(); runs.len()];
        for _ in 0..ROUNDS {
            for (times, &(run, set)) in times.iter_mut().zip(&runs) {
                times.push(nanoseconds_a_word(run, set)?);
            }
        }
        let mut medians = times
            .iter_mut()
            .map(|times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1);
        let baseline = job.baseline.as_ref().and_then(|_| medians.next());
        print!(
            "{:26}{:>9}",
            job.name,
            baseline.map_or_else(String::new, |time| format!("{time:.2}"))
        );
        for time in medians {
            let digits = if time < 0.01 { 6 } else { 3 };
            print!(
                "{time:10.digits$}{:>8}",
                baseline.map_or_else(String::new, |slow| format!("{:.1}x", slow / time))
            );
        }
        println!();
    }
    Ok(())
}
