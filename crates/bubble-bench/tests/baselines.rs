//! A ratio means something only if both sides give the same words.

use bubble_bench::{baselines, digest, text};
use bubble_catalog::All;
use bubble_core::{InstructionSet, Oracle, Result};
use bubble_dyck::Dyck;
use bubble_lyndon::Lyndon;
use bubble_necklace::Necklaces;
use bubble_pnw::PrefixNormal;
use rstest::rstest;

#[rstest]
fn generators_agree(#[values(4, 18, 28)] n: usize) -> Result<()> {
    let set = InstructionSet::active()?;
    assert_eq!(baselines::prefix_normal::<u64>(n, 0..=n), digest(PrefixNormal.words(n)?, set)?);
    assert_eq!(baselines::necklaces(n, false), digest(Necklaces.words(n)?, set)?);
    assert_eq!(baselines::necklaces(n, true), digest(Lyndon.words(n)?, set)?);
    assert_eq!(baselines::dyck(n), digest(Dyck::BINARY.words(n)?, set)?);
    assert_eq!(baselines::combinations(n, n / 2), digest(All.words(n)?.weight(n / 2), set)?);
    assert_eq!(baselines::long_combinations(4 * n, 3), All.words(4 * n)?.weight(3).count()?);
    assert_eq!(
        baselines::prefix_normal::<u128>(4 * n, 4..=4).words,
        PrefixNormal.words(4 * n)?.weight(4).count()?
    );
    Ok(())
}

#[rstest]
fn normal_forms_agree(#[values("random", "periodic", "fibonacci")] kind: &str) {
    let text = text(kind, 5000);
    assert_eq!(bubble_pnw::normal_form(&text), Ok(baselines::normal_form(&text)));
}
