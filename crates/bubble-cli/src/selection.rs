//! The arguments that choose a listing, shared by the commands.

use bubble_core::Order;
use bubble_languages::{Registry, Span};
use bubble_words::{Request, Selection, WarningKind, WordJob};
use clap::{Args, ValueEnum};

use crate::arguments::{AlphabetOptions, whole_number};
use crate::expression::{Expression, words_of_file};
use crate::failure::{Result, as_option, tell};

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
    /// The length of the words, or a range of lengths; some languages and regular expressions imply theirs
    #[arg(short = 'n', long, value_name = "N|A..B", allow_negative_numbers = true)]
    pub(crate) length: Option<Span>,
}

/// One language's words of one length.
#[derive(Clone, Debug, Args)]
pub(crate) struct OneLength {
    pub(crate) language: Expression,
    #[command(flatten)]
    pub(crate) length: Length,
    #[command(flatten)]
    pub(crate) filter: Filter,
}

/// One language's words of one length or several.
#[derive(Clone, Debug, Args)]
pub(crate) struct AnyLengths {
    pub(crate) language: Expression,
    #[command(flatten)]
    pub(crate) lengths: Lengths,
    #[command(flatten)]
    pub(crate) filter: Filter,
}

#[derive(Clone, Copy, Debug, Default, Args)]
pub(crate) struct Arrangement {
    /// The order of the words [default: coollex, or lex with up-to, shuffle-of or balanced]
    #[arg(long, value_enum, ignore_case = true)]
    order: Option<OrderName>,

    /// The same listing backwards
    #[arg(long)]
    reverse: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum OrderName {
    /// Weights rising, each tree in post-order: a Gray code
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

/// Settles a request, and tells its warnings.
pub(crate) fn settle(
    request: Request,
    languages: &[Expression],
    registry: &Registry,
) -> Result<Selection> {
    Ok(told(with_languages(request, languages, registry).settle()?, languages))
}

/// The same for a job on words that are given.
pub(crate) fn settle_for(
    (job, are_binary): (WordJob<'_>, impl FnMut() -> bool),
    request: Request,
    languages: &[Expression],
    registry: &Registry,
) -> Result<Selection> {
    Ok(told(with_languages(request, languages, registry).settle_for(job, are_binary)?, languages))
}

fn with_languages(request: Request, languages: &[Expression], registry: &Registry) -> Request {
    languages
        .iter()
        .map(|language| &language.text)
        .fold(request, Request::beside)
        .registry(registry)
        .files(words_of_file)
}

fn told(selection: Selection, languages: &[Expression]) -> Selection {
    for warning in selection.warnings() {
        let is_hint = matches!(
            warning.kind(),
            WarningKind::Brackets
                | WarningKind::Name
                | WarningKind::Parameter
                | WarningKind::Unbalanced
        );
        tell(if is_hint { "hint" } else { "warning" }, warning.worded(as_option));
    }
    languages.iter().for_each(|language| language.review_paths(selection.choice().letters()));
    selection
}

impl Convention {
    pub(crate) fn request(&self) -> Result<Request> {
        let request = Request::default();
        self.alphabet.apply(if self.dual { request.dual() } else { request })
    }

    pub(crate) fn check_names(&self) -> Result<()> {
        self.alphabet.check_names()
    }
}

impl Filter {
    pub(crate) fn request(&self) -> Result<Request> {
        Ok(self.weight.into_iter().fold(self.convention.request()?, Request::weight_span))
    }
}

impl Length {
    pub(crate) fn apply(self, request: Request) -> Request {
        self.length.into_iter().fold(request, Request::length)
    }
}

impl Lengths {
    pub(crate) fn apply(self, request: Request) -> Request {
        self.length.into_iter().fold(request, Request::length_span)
    }
}

impl OneLength {
    pub(crate) fn settle(&self, registry: &Registry) -> Result<Selection> {
        settle(
            self.length.apply(self.filter.request()?),
            std::slice::from_ref(&self.language),
            registry,
        )
    }
}

impl AnyLengths {
    pub(crate) fn request(&self, arrangement: Arrangement) -> Result<Request> {
        Ok(arrangement.apply(self.lengths.apply(self.filter.request()?)))
    }

    pub(crate) fn settle(
        &self,
        arrangement: Arrangement,
        registry: &Registry,
    ) -> Result<Selection> {
        settle(self.request(arrangement)?, std::slice::from_ref(&self.language), registry)
    }
}

impl Arrangement {
    pub(crate) fn apply(self, request: Request) -> Request {
        let request = self
            .order
            .map(|name| match name {
                OrderName::Coollex => Order::CoolLex,
                OrderName::Colex => Order::CoLex,
                OrderName::Cyclic => Order::Cyclic,
                OrderName::Lex => Order::Lex,
            })
            .into_iter()
            .fold(request, Request::order);
        if self.reverse { request.reverse() } else { request }
    }
}
