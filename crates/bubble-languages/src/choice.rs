//! Which of a language's words, in which order, as a plain value.

use bubble_core::{AnyOracle, Listing, Oracle, Order, Result, Word};

use crate::{Language, Span};

/// The options of a listing, to keep or to pass on before there is one. The default is all words
/// in cool-lex order.
///
/// ```
/// use bubble_languages::{Choice, Language};
///
/// let mut choice = Choice::default();
/// (choice.weights, choice.dual) = (Some(2.into()), true);
/// let listing = choice.apply("lyndon".parse::<Language>()?.words(6)?);
/// assert_eq!(listing.unrank(0_u8)?.to_string(), "000101");
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Choice {
    /// The numbers of 1s in the words as they come out; `None` for all.
    pub weights: Option<Span>,
    /// Whether 0 and 1 are exchanged.
    pub dual: bool,
    /// The order.
    pub order: Order,
    /// Whether that order runs backwards.
    pub reversed: bool,
}

impl Choice {
    /// A whole listing with these options.
    pub fn apply<O: Oracle>(self, listing: Listing<O>) -> Listing<O> {
        let listing = listing.weights(self.weights.map_or(0..=usize::MAX, Span::values));
        let listing = if self.dual { listing.dual() } else { listing }.order(self.order);
        if self.reversed { listing.reversed() } else { listing }
    }

    /// The listing of each length in turn: rising, or falling if the order is reversed.
    ///
    /// # Errors
    /// At once, if the language refuses the first length or the last.
    pub fn listings(
        self,
        language: &Language,
        lengths: Span,
    ) -> Result<impl DoubleEndedIterator<Item = Result<Listing<AnyOracle>>> + Clone> {
        let (first, last) = (lengths.first(), lengths.last());
        let _ = (language.words(last)?, language.words(first)?);
        let length = move |rising| if self.reversed { first + last - rising } else { rising };
        Ok(lengths.values().map(move |rising| Ok(self.apply(language.words(length(rising))?))))
    }

    /// Turns a word as it comes out into the language's own, or back.
    pub fn translate(self, word: &Word) -> Word {
        if self.dual { word.complement() } else { word.clone() }
    }
}
