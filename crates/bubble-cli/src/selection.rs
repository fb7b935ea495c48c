//! The arguments that choose a listing, shared by the commands.

use bubble_core::Order;
use bubble_languages::{AnyListing, Choice, Language, Span};
use clap::{Args, ValueEnum};

use crate::arguments::{AlphabetOptions, whole_number};
use crate::failure::{Result, fail};

/// Which words of a length.
#[derive(Clone, Debug, Args)]
pub(crate) struct Filter {
    /// Only words with D 1s, or with A to B; either end may be left out
    #[arg(
        short = 'd',
        long,
        visible_alias = "density",
        value_name = "D|A..B",
        allow_negative_numbers = true
    )]
    weight: Option<Span>,
    #[command(flatten)]
    pub(crate) convention: Convention,
}

/// The letters, and which way they run.
#[derive(Clone, Debug, Args)]
pub(crate) struct Convention {
    #[command(flatten)]
    alphabet: AlphabetOptions,

    /// Exchange 0 and 1, or reverse a larger alphabet; -d and --content count the letters as printed
    #[arg(long)]
    dual: bool,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Length {
    /// The length of the words; some languages imply theirs
    #[arg(short = 'n', long, value_name = "N", value_parser = whole_number::<usize>)]
    #[arg(allow_negative_numbers = true)]
    pub(crate) length: Option<usize>,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Lengths {
    /// The length of the words, or a range of lengths; some languages imply theirs
    #[arg(short = 'n', long, value_name = "N|A..B", allow_negative_numbers = true)]
    length: Option<Span>,
}

/// One language's words of one length.
#[derive(Clone, Debug, Args)]
pub(crate) struct Selection {
    pub(crate) language: Language,
    #[command(flatten)]
    pub(crate) length: Length,
    #[command(flatten)]
    pub(crate) filter: Filter,
}

/// One language's words of one length or several.
#[derive(Clone, Debug, Args)]
pub(crate) struct Series {
    pub(crate) language: Language,
    #[command(flatten)]
    lengths: Lengths,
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
    reverse: bool,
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
    /// As printed, 0 before 1, across weights: dictionary order
    #[value(alias = "lexicographic")]
    Lex,
}

impl Convention {
    pub(crate) fn choice(&self, weights: Option<Span>) -> Result<Choice> {
        let mut choice = Choice::default();
        (choice.weights, choice.dual) = (weights, self.dual);
        self.alphabet.apply(choice)
    }

    pub(crate) fn check_names(&self) -> Result<()> {
        self.alphabet.check_names()
    }
}

impl Filter {
    pub(crate) fn choice(&self) -> Result<Choice> {
        self.convention.choice(self.weight)
    }
}

impl Length {
    pub(crate) fn or_implied(self, choice: &Choice, languages: &[Language]) -> Result<usize> {
        match self
            .length
            .or_else(|| languages.iter().find_map(|language| choice.implied_length(language)))
        {
            Some(length) => Ok(length),
            None => fail!("the length of the words is missing; add it, such as -n 8"),
        }
    }
}

impl Lengths {
    pub(crate) fn or_implied(self, choice: &Choice, languages: &[Language]) -> Result<Span> {
        if let Some(lengths) = self.length.filter(|own| own.is_range() && own.last() == usize::MAX)
        {
            fail!(
                "a range of lengths needs its end, such as -n {lengths}{}",
                lengths.first().saturating_add(8)
            );
        }
        self.length.map_or_else(
            || Length { length: None }.or_implied(choice, languages).map(Span::from),
            Ok,
        )
    }
}

impl Selection {
    pub(crate) fn listing(&self, choice: &Choice) -> Result<AnyListing> {
        let length = self.length.or_implied(choice, std::slice::from_ref(&self.language))?;
        Ok(choice.listing(&self.language, length)?)
    }
}

impl Series {
    pub(crate) fn lengths(&self, choice: &Choice) -> Result<Span> {
        self.lengths.or_implied(choice, std::slice::from_ref(&self.language))
    }
}

impl Arrangement {
    pub(crate) fn choice(self, filter: &Filter) -> Result<Choice> {
        let mut choice = filter.choice()?;
        choice.reversed = self.reverse;
        choice.order = match self.order {
            OrderName::Coollex => Order::CoolLex,
            OrderName::Colex => Order::CoLex,
            OrderName::Cyclic => Order::Cyclic,
            OrderName::Lex => Order::Lex,
        };
        Ok(choice)
    }
}
