//! The paper's Lemma 5: the normal form of a random word has a critical prefix of logarithmic mean
//! length. Each fourfold length adds about the same amount to the mean.
//!
//! `cargo run --release --example critical_prefixes`

use bubble_catalog::All;
use bubble_core::{Oracle, Result};

const SAMPLES: usize = 1000;

fn main() -> Result<()> {
    println!("    n  log2 n   mean  mean - log2 n");
    for log in (4..=14).step_by(2) {
        let mut sum = 0;
        for word in All.words(1 << log)?.samples(2014)?.take(SAMPLES) {
            sum += bubble_pnw::normal_form(&word?)?.critical_prefix_len();
        }
        let mean = sum as f64 / SAMPLES as f64;
        println!("{:5}  {log:6}  {mean:5.2}  {:13.2}", 1 << log, mean - f64::from(log));
    }
    Ok(())
}
