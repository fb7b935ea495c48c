#![doc = include_str!("../README.md")]

mod apart;
mod draws;
mod endless;
mod error;
mod into_language;
mod listing;
mod options;
mod paths;
mod reports;
mod request;
mod sampling;
mod saving;
mod selection;
mod series;
mod settling;
mod text;

pub use apart::{Apart, Distance, EarlierWords, TooNear, draw_apart};
pub use bubble_core::{self, BigUint, Flow, Method, Oracle, Order, Progress, Row, Summary, Verb};
pub use bubble_files::{Format, GrowthRow};
pub use bubble_languages::{
    self, Language, Registry, Report, Span, Warning, WarningKind, from_automaton,
};
pub use bubble_multiset;
#[cfg(feature = "pictures")]
pub use bubble_pictures::TreeFormat;
pub use draws::{Draw, LengthDraws};
pub use error::{Error, Result, Subject};
pub use into_language::{IntoLanguage, kinds};
pub use listing::Listing;
pub use paths::parse_unread;
pub use reports::Comparison;
pub use request::{Request, words};
pub use selection::Selection;
pub use series::{Series, counts_by_weight};
#[doc(hidden)]
pub use settling::WordJob;
pub use text::{Words, read_word};
