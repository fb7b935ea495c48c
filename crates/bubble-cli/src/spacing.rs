//! The arguments that keep words apart.

use bubble_words::{Apart, Distance};
use clap::{Args, ValueEnum};

use crate::arguments::whole_number;

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Spacing {
    /// Each word must be at distance D or more from every earlier one
    #[arg(long, value_name = "D", value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    apart: Option<usize>,
    /// How --apart measures [default: hamming]
    #[arg(long, value_enum, ignore_case = true, requires = "apart")]
    distance: Option<DistanceName>,
    /// Let --apart hold for reverse complements too, a word's own among them
    #[arg(long, requires = "apart")]
    pub(crate) both_strands: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum DistanceName {
    /// The places that differ, with each place past the end of the shorter word
    Hamming,
    /// The fewest substitutions, insertions and deletions
    #[value(alias = "levenshtein")]
    Edit,
}

impl Spacing {
    pub(crate) fn rule(self) -> Option<Apart> {
        let apart = Apart::new(self.apart?).distance(match self.distance {
            None | Some(DistanceName::Hamming) => Distance::Hamming,
            Some(DistanceName::Edit) => Distance::Edit,
        });
        Some(if self.both_strands { apart.both_strands() } else { apart })
    }
}
