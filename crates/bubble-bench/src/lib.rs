//! The jobs that the benchmarks time, and the published algorithms that they are timed beside.

pub mod baselines;
pub mod jobs;

#[path = "../../../examples/custom_oracle.rs"]
#[allow(dead_code, unreachable_pub, reason = "only the example's oracle is timed")]
mod custom_oracle;
