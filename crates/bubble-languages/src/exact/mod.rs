//! Exact counts and uniform samples that need neither a walk through the words, nor one automaton with a counter for
//! each letter. All of it works in the letters as they are printed.
//!
//! | File | Job |
//! |---|---|
//! | `parts`, `intersection` | The parts of an expression, and those as the solver of its listing |
//! | `counting`, `drawing` | The choice of a method for those parts |
//! | `merged_letters`, `runs`, `weighted`, `euler`, `burnside`, `halves` | One method each |
//! | `no_repeats` | Words with no equal neighbours, for `runs` |
//! | `each_length` | The counts of all lengths in one pass |
//! | `dfa`, `quota` | Small automata; contents, and classes of letters |
//! | `paths`, `path_draws` | The dynamic programming that most of the methods share |
//! | `upper_bound` | Exact choices from rounded numbers |

mod burnside;
mod counting;
mod dfa;
mod drawing;
mod each_length;
mod euler;
mod halves;
mod intersection;
mod merged_letters;
mod no_repeats;
mod parts;
mod path_draws;
mod paths;
mod quota;
mod runs;
mod upper_bound;
mod weighted;

pub(crate) use each_length::EachLength;
pub(crate) use euler::{EulerPaths, SubstringGraph};
pub(crate) use intersection::Intersection;
pub(crate) use parts::{Part, Traits};
