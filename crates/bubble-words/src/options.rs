//! A request's options as they were given, and the choice that they make.

use bubble_core::{Order, Shard};
use bubble_languages::{Alphabet, Choice, Span, inference};

use crate::error::{Error, Result, Subject, about};

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) letters: Option<String>,
    pub(crate) charset: Option<String>,
    pub(crate) symbols: Option<Vec<String>>,
    pub(crate) names: Option<Vec<String>>,
    pub(crate) size: Option<usize>,
    pub(crate) content: Option<Vec<usize>>,
    pub(crate) weights: Option<Result<Span>>,
    pub(crate) lengths: Option<Result<Span>>,
    pub(crate) dual: bool,
    pub(crate) order: Option<Order>,
    pub(crate) reversed: bool,
    pub(crate) shard: Option<bubble_core::Result<Shard>>,
}

impl Options {
    /// Whether nothing says which letters the words have.
    pub(crate) fn leave_letters_open(&self) -> bool {
        let Self { letters, charset, symbols, names, size, content, weights, .. } = self;
        [letters, charset].iter().all(|text| text.is_none())
            && [symbols, names].iter().all(|list| list.is_none())
            && size.is_none()
            && content.is_none()
            && weights.is_none()
    }

    fn alphabet(&self) -> Result<Option<Alphabet>> {
        let characters = match (&self.letters, &self.charset) {
            (Some(_), Some(_)) => {
                let cause = "the letters are given twice, one by one and as a character class; leave one out";
                return Err(Error::new(cause).about(Subject::Charset));
            }
            (Some(letters), None) => Some(about(Subject::Letters, letters.parse())?),
            (None, Some(class)) => Some(about(Subject::Charset, inference::charset(class))?),
            (None, None) => None,
        };
        let Some(list) = self.symbols.as_ref().or(self.names.as_ref()) else {
            return Ok(characters);
        };
        let named = characters.map_or_else(|| Alphabet::standard(list.len()), Ok).and_then(|own| {
            if self.symbols.is_some() { own.with_symbols(list) } else { Ok(own.with_names(list)) }
        });
        about(Subject::Letters, named).map(Some)
    }

    pub(crate) fn choice(&self) -> Result<Choice> {
        let mut choice = Choice::default();
        choice.weights = self.weights.clone().transpose()?;
        (choice.dual, choice.order, choice.reversed) =
            (self.dual, self.order.unwrap_or_default(), self.reversed);
        let subject = match (&self.weights, &self.content) {
            (Some(_), _) => Subject::Weight,
            (_, Some(_)) => Subject::Content,
            _ => Subject::Letters,
        };
        about(subject, choice.alphabet(self.content.clone(), self.size, self.alphabet()?))
    }
}
