//! Bubble languages in cool-lex Gray code order.

mod error;
mod simd;
mod word;

pub use error::{Error, Result};
pub use simd::InstructionSet;
pub use word::Word;

/// The longest words that a listing may have.
pub const MAX_LENGTH: usize = 65_536;
