//! Languages that are read from the left, over any alphabet, as lexicographic order needs them.

mod any;
mod combined;
mod endings;
mod prefix;
mod reader;
mod sieve;
mod sifting;
mod states;
mod striking;
mod superset;
mod unfolded;

pub use any::AnyReader;
pub(crate) use endings::Endings;
pub use prefix::Prefix;
pub(crate) use prefix::Spelt;
pub use reader::{Ranking, Reader};
pub use sieve::TailSieve;
pub(crate) use sifting::{Sifting, SiftingMemory};
pub(crate) use states::States;
pub use superset::Superset;
pub(crate) use superset::Supersets;
