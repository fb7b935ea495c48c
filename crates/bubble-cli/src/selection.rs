//! The arguments that choose a listing, shared by the commands.

use bubble_core::{Error, Listing, Oracle, Order};
use clap::{Args, ValueEnum};

use crate::failure::{Result, excerpt, fail, hint};
use crate::language::{AnyOracle, Language};
use crate::span::{Span, whole_number};

pub(crate) const LANGUAGE_HELP: &str = "A name such as pnw, necklace, lyndon, dyck:3 or all, or an \
    expression such as 'pnw & necklace'; see `bubble languages`. Necklaces and Lyndon words are \
    largest rotations: --dual gives the smallest, as in Sage and the textbooks";

/// Which words of a length.
#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Filter {
    /// Only words with D 1s, or with A to B
    #[arg(
        short = 'd',
        long,
        visible_alias = "density",
        value_name = "D|A..B",
        allow_negative_numbers = true
    )]
    pub(crate) weight: Option<Span>,

    /// Exchange 0 and 1 in each word; -d counts the 1s as printed
    #[arg(long)]
    pub(crate) dual: bool,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Length {
    /// The length of the words; at-least and knapsack imply theirs
    #[arg(short = 'n', long, value_name = "N", value_parser = whole_number::<usize>)]
    #[arg(allow_negative_numbers = true)]
    pub(crate) length: Option<usize>,
}

/// One language's words of one length.
#[derive(Clone, Debug, Args)]
pub(crate) struct Selection {
    #[arg(help = LANGUAGE_HELP)]
    pub(crate) language: Language,
    #[command(flatten)]
    pub(crate) length: Length,
    #[command(flatten)]
    pub(crate) filter: Filter,
}

/// One language's words of one length or several.
#[derive(Clone, Debug, Args)]
pub(crate) struct Series {
    #[arg(help = LANGUAGE_HELP)]
    pub(crate) language: Language,
    /// The length of the words, or a range of lengths
    #[arg(short = 'n', long, value_name = "N|A..B", allow_negative_numbers = true)]
    length: Option<Span>,
    #[command(flatten)]
    pub(crate) filter: Filter,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Arrangement {
    /// The order of the words
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    order: OrderName,

    /// The same listing backwards
    #[arg(long)]
    pub(crate) reverse: bool,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum OrderName {
    /// Weights rising, each tree in post-order: a Gray code
    #[default]
    #[value(alias = "cool-lex")]
    Coollex,
    /// Weights rising, each tree in pre-order
    #[value(alias = "co-lex")]
    Colex,
    /// Odd weights up, then even weights down: a cyclic Gray code
    Cyclic,
}

impl Filter {
    pub(crate) fn listing(self, language: &Language, length: usize) -> Result<Listing<AnyOracle>> {
        self.listing_by(language.oracle()?, language, length)
    }

    fn listing_by<O: Oracle>(
        self,
        oracle: O,
        language: &Language,
        length: usize,
    ) -> Result<Listing<O>> {
        let listing = match oracle.words(length) {
            Err(Error::WrongLength { expected, found }) => fail!(
                "{language} has words of {expected} letters, not {found}; at-least:WORD takes a \
                 word of n letters, and knapsack:CAP:S1,S2,… takes n sizes"
            ),
            listing => listing?.weights(self.weight.map_or(0..=length, Span::values)),
        };
        Ok(if self.dual { listing.dual() } else { listing })
    }

    /// The language with these options, for a message.
    pub(crate) fn describe(self, language: &Language) -> String {
        let dual = if self.dual { " --dual" } else { "" };
        let weights = self.weight.map(|weights| format!(" -d {weights}")).unwrap_or_default();
        format!("{}{dual}{weights}", excerpt(&language.to_string()))
    }

    /// Says why a listing has no word.
    pub(crate) fn explain_empty(self, language: &Language, length: usize) {
        match (self.weight, language.dyck_arity()) {
            (Some(weight), _) if weight.first > length => {
                hint(format_args!("a word of length {length} cannot have weight {}", weight.first));
            }
            (_, Some(arity)) if !length.is_multiple_of(arity) => hint(format_args!(
                "{language} has words only where {arity} divides the length; -n counts all letters"
            )),
            _ => hint(format_args!("{} has no word of length {length}", self.describe(language))),
        }
    }
}

impl Length {
    pub(crate) fn or_implied<'a>(
        self,
        languages: impl IntoIterator<Item = &'a Language>,
    ) -> Result<usize> {
        match self.length.or_else(|| languages.into_iter().find_map(Language::implied_length)) {
            Some(length) => Ok(length),
            None => fail!("the length of the words is missing; add it, such as -n 8"),
        }
    }
}

impl Selection {
    pub(crate) fn listing(&self) -> Result<Listing<AnyOracle>> {
        self.listing_by(self.language.oracle()?)
    }

    /// The listing by `oracle`, which is that of the language.
    pub(crate) fn listing_by<O: Oracle>(&self, oracle: O) -> Result<Listing<O>> {
        self.filter.listing_by(oracle, &self.language, self.length.or_implied([&self.language])?)
    }
}

impl Series {
    pub(crate) fn lengths(&self) -> Result<Span> {
        let implied = || Length { length: None }.or_implied([&self.language]).map(Span::single);
        self.length.map_or_else(implied, Ok)
    }

    /// The longest length that can have words, once both ends are known to be allowed.
    pub(crate) fn hardest_length(&self) -> Result<usize> {
        let Span { first, last, .. } = self.lengths()?;
        for length in [last, first] {
            let _ = self.filter.listing(&self.language, length)?;
        }
        Ok(first.max(last - last % self.language.dyck_arity().unwrap_or(1)))
    }
}

impl Arrangement {
    pub(crate) fn order(self) -> Order {
        match self.order {
            OrderName::Coollex => Order::CoolLex,
            OrderName::Colex => Order::CoLex,
            OrderName::Cyclic => Order::Cyclic,
        }
    }

    pub(crate) fn apply<O: Oracle>(self, listing: Listing<O>) -> Listing<O> {
        let listing = listing.order(self.order());
        if self.reverse { listing.reversed() } else { listing }
    }
}
