//! The run-time choice of vector instructions.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use fearless_simd::Level;

use crate::words::{Error, Result};

const VARIABLE: &str = "BUBBLE_SIMD";

/// A level of vector instructions. Every level gives the same results.
///
/// ```
/// use bubble_core::InstructionSet;
///
/// assert!(InstructionSet::available().any(|set| set == InstructionSet::Portable));
/// assert_eq!("AVX2".parse(), Ok(InstructionSet::Avx2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// What every processor of the target has: SSE2 on x86-64, NEON on 64-bit ARM.
    Portable,
    /// x86-64-v3.
    Avx2,
    /// AVX-512 with the extensions of Ice Lake and Zen 4.
    Avx512,
}

impl InstructionSet {
    const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The levels that this processor has, lowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|set| set.exact_level().is_some())
    }

    /// The level in use by default: the processor's best, capped by the environment variable
    /// `BUBBLE_SIMD` (`avx512`, `avx2` or `portable`), which is read once.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if the variable holds anything else.
    pub fn active() -> Result<Self> {
        static ACTIVE: OnceLock<Result<InstructionSet>> = OnceLock::new();
        let choose = || {
            let cap = match std::env::var_os(VARIABLE).filter(|value| !value.is_empty()) {
                Some(value) => value.to_string_lossy().parse().map_err(|error| {
                    Error::BadParameter(format!("the variable {VARIABLE} is wrong: {error}"))
                })?,
                None => Self::Avx512,
            };
            Ok(Self::available().filter(|&set| set <= cap).max().unwrap_or(Self::Portable))
        };
        ACTIVE.get_or_init(choose).clone()
    }

    /// The token that `fearless_simd::dispatch!` takes, for an oracle's own kernels.
    /// A level that the processor lacks gives the portable one.
    #[inline]
    pub fn level(self) -> Level {
        self.exact_level().unwrap_or(Level::baseline())
    }

    #[inline]
    fn exact_level(self) -> Option<Level> {
        match self {
            Self::Portable => Some(Level::baseline()),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => Level::new().as_avx2().map(Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => Level::new().as_avx512().map(Level::Avx512),
            #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for InstructionSet {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let plain = name.trim().replace('-', "");
        Self::ALL.into_iter().find(|set| set.name().eq_ignore_ascii_case(&plain)).ok_or_else(|| {
            Error::BadParameter(format!(
                "{name:?} is no instruction set; use avx512, avx2 or portable"
            ))
        })
    }
}
