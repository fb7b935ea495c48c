//! The arguments that choose a listing, shared by the commands.

use bubble_core::wording::excerpt;
use bubble_core::{AnyOracle, Listing, Order, Word};
use bubble_languages::{Choice, Language, Span};
use clap::{Args, ValueEnum};

use crate::arguments::whole_number;
use crate::failure::{Result, fail, hint};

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
    /// As printed, 0 before 1, across weights; sorted in memory
    #[value(alias = "lexicographic")]
    Lex,
}

impl Filter {
    pub(crate) fn choice(self) -> Choice {
        let mut choice = Choice::default();
        (choice.weights, choice.dual) = (self.weight, self.dual);
        choice
    }

    /// The language with these options, for a message.
    pub(crate) fn describe(self, language: &Language) -> String {
        let dual = if self.dual { " --dual" } else { "" };
        let weights = self.weight.map(|weights| format!(" -d {weights}")).unwrap_or_default();
        format!("{}{dual}{weights}", excerpt(&language.to_string()))
    }

    /// Says that the other convention would do, since books differ in theirs.
    pub(crate) fn suggest_dual(is_dual: bool, outcome: &str) {
        let change = if is_dual { "without --dual" } else { "with --dual" };
        hint(format_args!("{change}, which exchanges 0 and 1, {outcome}"));
    }

    /// [`suggest_dual`](Self::suggest_dual), if that is all that keeps `word` out of the language.
    pub(crate) fn suggest_dual_for(self, language: &Language, word: &Word) {
        let seen = self.choice().translate(word);
        if language.contains(&seen) == Ok(false)
            && language.contains(&seen.complement()) == Ok(true)
        {
            Self::suggest_dual(self.dual, "the word would be in the language");
        }
    }

    /// Says why a listing has no word.
    pub(crate) fn explain_empty(self, language: &Language, length: usize) {
        match (self.weight, language.length_step()) {
            (Some(weight), _) if weight.first() > length => {
                hint(format_args!(
                    "a word of length {length} cannot have weight {}",
                    weight.first()
                ));
            }
            (_, step) if !length.is_multiple_of(step) => hint(format_args!(
                "{language} has words only where {step} divides the length; -n counts all letters"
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

impl Lengths {
    pub(crate) fn or_implied<'a>(
        self,
        languages: impl IntoIterator<Item = &'a Language>,
    ) -> Result<Span> {
        self.length
            .map_or_else(|| Length { length: None }.or_implied(languages).map(Span::from), Ok)
    }
}

impl Selection {
    pub(crate) fn listing(&self, arrangement: Option<Arrangement>) -> Result<Listing<AnyOracle>> {
        let choice = arrangement.map_or(self.filter.choice(), |order| order.choice(self.filter));
        Ok(choice.apply(self.language.words(self.length.or_implied([&self.language])?)?))
    }
}

impl Series {
    pub(crate) fn lengths(&self) -> Result<Span> {
        self.lengths.or_implied([&self.language])
    }
}

impl Arrangement {
    pub(crate) fn choice(self, filter: Filter) -> Choice {
        let mut choice = filter.choice();
        choice.reversed = self.reverse;
        choice.order = match self.order {
            OrderName::Coollex => Order::CoolLex,
            OrderName::Colex => Order::CoLex,
            OrderName::Cyclic => Order::Cyclic,
            OrderName::Lex => Order::Lex,
        };
        choice
    }
}
