//! Burnside's lemma: the number of classes is the mean number of words that an element fixes.
//!
//! | File | Job |
//! |---|---|
//! | `choice` | Which words are counted |
//! | `cycle_types` | The elements, grouped by the lengths of their cycles |
//! | `terms` | The terms of the sum |
//! | `shares` | The fixed words that have a content, or a range of weights |
//! | `weights` | The counts of many weights at once |

mod choice;
mod cycle_types;
mod shares;
mod terms;
mod weights;

pub(crate) use choice::Choice;
#[cfg(feature = "rand")]
pub(crate) use cycle_types::for_each_cycle;
pub(crate) use cycle_types::{CycleType, cycle_types};
#[cfg(feature = "rand")]
pub(crate) use terms::Term;
pub(crate) use terms::{falling_factorial, for_each_term};
pub(crate) use weights::counts_by_weight;
