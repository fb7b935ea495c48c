//! The published algorithms that the benchmarks time the library beside, and what both sides share.

pub mod baselines;

use bubble_core::{InstructionSet, Listing, Oracle, Result, Word};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// How many words there were, and the wrapping sum of their last 64 letters as numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest {
    /// The number of words.
    pub words: u64,
    /// Their sum.
    pub sum: u64,
}

impl Digest {
    /// This digest with one more word.
    #[inline(always)]
    #[must_use]
    pub fn with(self, word: u64) -> Self {
        Self { words: self.words + 1, sum: self.sum.wrapping_add(word) }
    }
}

/// Folds every word of up to 64 letters as the baselines do.
///
/// # Errors
/// Those of [`Listing::fold`].
pub fn digest<O: Oracle>(listing: Listing<O>, set: InstructionSet) -> Result<Digest> {
    let step = |digest: Digest, word: &Word| digest.with(word.to_u64().unwrap_or(0));
    listing.instruction_set(set).fold(Digest::default(), step)
}

/// The texts of the benchmarks: `random`, `periodic` or `fibonacci`.
pub fn text(kind: &str, length: usize) -> Word {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let slope = (3.0 - 5_f64.sqrt()) / 2.0;
    let height = |index: usize| (slope * (index + 1) as f64) as usize;
    match kind {
        "random" => Word::from_limbs(length, std::iter::repeat_with(|| random.next_u64())),
        "periodic" => [true, true, false, true, false].into_iter().cycle().take(length).collect(),
        _ => (0..length).map(|index| height(index + 1) > height(index)).collect(),
    }
}

/// Which jobs the arguments ask for. It is `None` under `cargo test --all-targets`, which runs a
/// benchmark without its flag.
pub fn filters() -> Option<impl Fn(&str) -> bool> {
    std::env::args().find(|argument| argument == "--bench")?;
    let filters =
        Vec::from_iter(std::env::args().skip(1).filter(|argument| !argument.starts_with('-')));
    Some(move |name: &str| filters.is_empty() || filters.iter().any(|filter| name.contains(filter)))
}

/// Takes bytes that the optimiser must really have written.
#[derive(Debug)]
pub struct Drain;

impl std::io::Write for Drain {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        Ok(std::hint::black_box(bytes).len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
