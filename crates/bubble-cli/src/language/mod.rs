//! Languages as the command line names them.

mod names;
mod oracle;
mod parse;

use std::fmt;

use bubble_core::Word;
use bubble_verify::definitions;

pub(crate) use self::names::FAMILIES;
pub(crate) use self::oracle::AnyOracle;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    PrefixNormal,
    Necklace,
    Lyndon,
    Prenecklace,
    Dyck(usize),
    Forest(usize),
    UnitInterval,
    All,
    Inversions(usize),
    Transpositions(usize),
    Avoid(usize),
    AtLeast(Word),
    Reversible,
    Knapsack(u64, Vec<u64>),
    Bounded(Vec<usize>),
    Intersection(Box<[Self; 2]>),
    Union(Box<[Self; 2]>),
}

impl Language {
    /// Membership by the definition, with no oracle.
    pub(crate) fn defines(&self, word: &Word) -> bool {
        match self {
            Self::PrefixNormal => definitions::prefix_normal(word),
            Self::Necklace => definitions::necklace(word),
            Self::Lyndon => definitions::lyndon(word),
            Self::Prenecklace => definitions::prenecklace(word),
            Self::Dyck(arity) => definitions::dyck(word, *arity),
            Self::Forest(trees) => definitions::forest(word, *trees),
            Self::UnitInterval => definitions::unit_interval(word),
            Self::All => true,
            Self::Inversions(most) => definitions::inversions(word, *most),
            Self::Transpositions(most) => definitions::transpositions(word, *most),
            Self::Avoid(run) => definitions::avoid(word, *run),
            Self::AtLeast(bound) => definitions::at_least(word, bound),
            Self::Reversible => definitions::reversible(word),
            Self::Knapsack(capacity, sizes) => definitions::knapsack(word, *capacity, sizes),
            Self::Bounded(bounds) => definitions::bounded(word, bounds),
            Self::Intersection(pair) => pair.iter().all(|language| language.defines(word)),
            Self::Union(pair) => pair.iter().any(|language| language.defines(word)),
        }
    }

    pub(crate) fn implied_length(&self) -> Option<usize> {
        match self {
            Self::AtLeast(bound) => Some(bound.len()),
            Self::Knapsack(_, sizes) => Some(sizes.len()),
            Self::Intersection(pair) | Self::Union(pair) => {
                pair.iter().find_map(Self::implied_length)
            }
            _ => None,
        }
    }

    /// The arity, if all words are Dyck words of one.
    pub(crate) fn dyck_arity(&self) -> Option<usize> {
        match self {
            Self::Dyck(arity) => Some(*arity),
            Self::Forest(_) | Self::UnitInterval => Some(2),
            Self::Intersection(pair) => pair.iter().find_map(Self::dyck_arity),
            _ => None,
        }
    }
}

fn with_commas(numbers: &[impl ToString]) -> String {
    numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(",")
}

/// One spelling for each language. Checkpoints and shard results hold it, so it must not change.
impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PrefixNormal => f.write_str("pnw"),
            Self::Necklace => f.write_str("necklace"),
            Self::Lyndon => f.write_str("lyndon"),
            Self::Prenecklace => f.write_str("prenecklace"),
            Self::Dyck(2) => f.write_str("dyck"),
            Self::Dyck(arity) => write!(f, "dyck:{arity}"),
            Self::Forest(trees) => write!(f, "forest:{trees}"),
            Self::UnitInterval => f.write_str("unit-interval"),
            Self::All => f.write_str("all"),
            Self::Inversions(most) => write!(f, "inversions:{most}"),
            Self::Transpositions(most) => write!(f, "transpositions:{most}"),
            Self::Avoid(run) => write!(f, "avoid:{run}"),
            Self::AtLeast(bound) => write!(f, "at-least:{bound}"),
            Self::Reversible => f.write_str("reversible"),
            Self::Knapsack(capacity, sizes) => {
                write!(f, "knapsack:{capacity}:{}", with_commas(sizes))
            }
            Self::Bounded(bounds) => write!(f, "bounded:{}", with_commas(bounds)),
            Self::Intersection(pair) => {
                let [left, right] = pair.each_ref().map(|language| match language {
                    Self::Union(_) => format!("({language})"),
                    _ => language.to_string(),
                });
                write!(f, "{left} & {right}")
            }
            Self::Union(pair) => write!(f, "{} | {}", pair[0], pair[1]),
        }
    }
}
