//! Each job and its baseline under Criterion, at the active instruction set.
//!
//! `cargo bench --bench criterion -- [FILTER]`

mod jobs;

use bubble_core::{InstructionSet, Result};
use criterion::{Criterion, SamplingMode};

fn main() -> Result<()> {
    let set = InstructionSet::active()?;
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for job in jobs::all() {
        let mut group = criterion.benchmark_group(&job.name);
        group.sampling_mode(SamplingMode::Flat);
        let baseline = job.baseline.iter().map(|run| ("baseline", run));
        for (name, run) in baseline.chain([("library", &job.library)]) {
            group.bench_function(name, |bencher| {
                bencher.iter(|| run(set).expect("each job is valid"));
            });
        }
        group.finish();
    }
    criterion.final_summary();
    Ok(())
}
