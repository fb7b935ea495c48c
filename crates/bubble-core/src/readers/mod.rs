//! Languages that are read from the left, over any alphabet, as lexicographic order needs them.

mod any;
mod combined;
mod prefix;
mod reader;
mod states;
mod superset;
mod unfolded;

pub use any::AnyReader;
pub use prefix::Prefix;
pub(crate) use prefix::Spelt;
pub use reader::{Ranking, Reader};
pub(crate) use states::States;
pub use superset::Superset;
pub(crate) use superset::Supersets;
