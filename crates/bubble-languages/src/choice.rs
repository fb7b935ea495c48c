//! Which of a language's words, in which order, as a plain value.

use bubble_core::verbs::check_letters;
use bubble_core::wording::{excerpt, plural};
use bubble_core::{Error, Listing, MAX_LENGTH, Oracle, Order, Result, Word};
use bubble_multiset::{Alphabet, Contents};

use crate::expression::{Parts, Spelling};
use crate::patterns::Classes;
use crate::{AnyListing, Language, Span};

/// The options of a listing, to keep or to pass on before there is one. The default is all binary
/// words in cool-lex order.
///
/// ```
/// use bubble_languages::Choice;
///
/// let mut choice = Choice::default();
/// (choice.weights, choice.dual) = (Some(2.into()), true);
/// let first = choice.listing(&"lyndon".parse()?, 6)?.words().next().transpose()?;
/// assert_eq!(first, Some(vec![0, 0, 0, 1, 0, 1]));
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Choice {
    /// The numbers of 1s in the words as they come out; `None` for all.
    pub weights: Option<Span>,
    /// Whether 0 and 1 are exchanged, or each letter with its opposite.
    pub dual: bool,
    /// The order.
    pub order: Order,
    /// Whether that order runs backwards.
    pub reversed: bool,
    letters: Alphabet,
    content: Option<Vec<usize>>,
    classes: Classes,
}

impl Choice {
    /// Chooses the alphabet by any of a content, a size and the letters' names. With two letters the
    /// words are the binary ones. Only binary words with no content take [`weights`](Self::weights).
    ///
    /// # Errors
    /// [`Error::BadParameter`] if they disagree, or leave no meaning for a weight; or as for
    /// [`Contents::of`].
    pub fn alphabet(
        mut self,
        content: Option<Vec<usize>>,
        size: Option<usize>,
        letters: Option<Alphabet>,
    ) -> Result<Self> {
        let sizes = [
            ("the content has", content.as_ref().map(Vec::len)),
            ("the alphabet has", size),
            ("there are names for", letters.as_ref().map(Alphabet::size)),
        ];
        let mut given = sizes.into_iter().filter_map(|(what, size)| Some((what, size?)));
        let (first, size) = given.next().unwrap_or(("", 2));
        if let Some((other, others)) = given.find(|&(_, others)| others != size) {
            let (size, others) = (plural(size, "letter"), plural(others, "letter"));
            return Err(Error::BadParameter(format!(
                "{first} {size}, but {other} {others}; a content gives 0 for a letter that does not occur"
            )));
        }
        if self.weights.is_some() && (size != 2 || content.is_some()) {
            return Err(weight_without_meaning());
        }
        content.as_deref().map(Contents::of).transpose()?;
        if let Some(&[_, ones]) = content.as_deref() {
            self.weights = Some(ones.into());
        }
        Ok(Self { letters: letters.map_or_else(|| Alphabet::standard(size), Ok)?, content, ..self })
    }

    /// Says that the letters are [those that regular expressions name](crate::inference::named_letters). Then
    /// `\d`, `\w` and `\s` are ASCII, and `.` and negated classes range over printable ASCII.
    #[must_use]
    pub fn with_ascii_classes(self) -> Self {
        // Over ASCII letters both readings agree, and stored jobs should not tell them apart.
        let differs = !self.letters.characters().iter().all(char::is_ascii);
        Self { classes: if differs { Classes::Ascii } else { Classes::Unicode }, ..self }
    }

    /// The language with all of this choice that its meaning depends on, as checkpoints and shard results name it.
    pub fn identify(&self, language: &Language) -> String {
        let mut files = Vec::from_iter(&language.about.files);
        // One path may begin with another.
        files.sort_by_key(|(path, _)| std::cmp::Reverse(path.len()));
        let mut name = files
            .iter()
            .fold(language.to_string(), |name, (path, contents)| name.replace(path, contents));
        if language.has_patterns() {
            name += &format!(" over {}", self.letters);
        }
        let spelling = self.spelling(None);
        let uses_symbols = |parts: Option<&Parts<_>>| matches!(parts, Some(Parts::Pattern(pattern)) if spelling.rule(pattern).is_ok_and(|rule| rule.uses_symbols));
        if let Some(symbols) = self.letters.names().filter(|_| language.has_part(&uses_symbols)) {
            name += &format!(" as {}", symbols.join(" "));
        }
        if self.classes == Classes::Ascii { name + " with ASCII classes" } else { name }
    }

    /// The names of the letters.
    pub fn letters(&self) -> &Alphabet {
        &self.letters
    }

    /// How often each letter occurs, if that was chosen.
    pub fn content(&self) -> Option<&[usize]> {
        self.content.as_deref()
    }

    /// The weights that are chosen, by the field or by a content of two letters.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if [`weights`](Self::weights) was set beside a larger alphabet or another content.
    pub fn checked_weights(&self) -> Result<Option<Span>> {
        let implied = self.content().filter(|_| self.is_binary()).map(|content| content[1].into());
        match self.weights {
            None => Ok(implied),
            weights if self.is_binary() && (implied.is_none() || implied == weights) => Ok(weights),
            _ => Err(weight_without_meaning()),
        }
    }

    /// Whether there are two letters.
    pub fn is_binary(&self) -> bool {
        self.letters.size() == 2
    }

    /// The one length of the words, if the content or the language fixes that.
    pub fn implied_length(&self, language: &Language) -> Option<usize> {
        self.content().map(|content| content.iter().sum()).or_else(|| language.implied_length())
    }

    /// A whole binary listing with these options.
    pub fn apply<O: Oracle>(&self, listing: Listing<O>) -> Listing<O> {
        let weights = self.checked_weights().unwrap_or(self.weights);
        let listing = listing.weights(weights.map_or(0..=usize::MAX, Span::values));
        let listing = if self.dual { listing.dual() } else { listing }.order(self.order);
        if self.reversed { listing.reversed() } else { listing }
    }

    /// The chosen words of one length.
    ///
    /// # Errors
    /// If the content has another length, or the language lacks the alphabet or refuses the length.
    pub fn listing(&self, language: &Language, length: usize) -> Result<AnyListing> {
        let contents = self.contents(length)?;
        self.check_preserved(language, length)?;
        let language = self.spelt(language, length)?;
        if self.is_binary() {
            return Ok(AnyListing::Binary(self.apply(language.words(length)?)));
        }
        let listing = bubble_multiset::Listing::new(language.multiset()?.oracle.clone(), contents)?
            .order(self.order);
        let listing = language.compiled().prepared(listing);
        let listing = if self.dual { listing.dual() } else { listing };
        Ok(AnyListing::Multiset(if self.reversed { listing.reversed() } else { listing }))
    }

    pub(crate) fn spelling(&self, length: Option<usize>) -> Spelling {
        Spelling { letters: self.letters.clone(), classes: self.classes, dual: self.dual, length }
    }

    /// The language with any patterns read in the chosen letters, for one length.
    pub(crate) fn spelt(&self, language: &Language, length: usize) -> Result<Language> {
        language.spelt(self.spelling(Some(length)))
    }

    /// The listing of each length in turn: rising, or falling if the order is reversed.
    ///
    /// # Errors
    /// At once, if the first length or the last is refused.
    pub fn listings(
        &self,
        language: &Language,
        lengths: Span,
    ) -> Result<impl DoubleEndedIterator<Item = Result<AnyListing>> + Clone> {
        let (first, last) = (lengths.first(), lengths.last());
        let _ = (self.listing(language, last)?, self.listing(language, first)?);
        let length = move |rising| if self.reversed { first + last - rising } else { rising };
        Ok(lengths.values().map(move |rising| self.listing(language, length(rising))))
    }

    /// The same, from the word after `word` on, which may have any of the lengths.
    ///
    /// # Errors
    /// As for [`listings`](Self::listings) and [`AnyListing::after`].
    pub fn listings_after(
        &self,
        language: &Language,
        lengths: Span,
        word: &[u8],
    ) -> Result<impl DoubleEndedIterator<Item = Result<AnyListing>> + Clone> {
        let length = word.len().clamp(lengths.first(), lengths.last());
        let first = self.listing(language, length)?.after(word)?;
        let left = match self.reversed {
            true => Span::range(lengths.first(), length)?,
            false => Span::range(length, lengths.last())?,
        };
        let begun = move |listing: AnyListing| {
            if listing.word_length() == length { first.clone() } else { listing }
        };
        Ok(self.listings(language, left)?.map(move |listing| listing.map(&begun)))
    }

    /// The chosen words that have this content, in cool-lex order.
    pub(crate) fn narrowed(&self, content: Option<Vec<usize>>) -> Self {
        let content = self.content.clone().or(content.filter(|_| self.weights.is_none()));
        let ones = content.as_ref().filter(|_| self.is_binary()).map(|content| content[1].into());
        let (order, reversed) = Default::default();
        Self { weights: self.weights.or(ones), content, order, reversed, ..self.clone() }
    }

    pub(crate) fn contents(&self, length: usize) -> Result<Contents> {
        self.checked_weights()?;
        let contents = self
            .content()
            .map_or_else(|| Contents::over(self.letters.size(), length), Contents::of)?;
        match contents.length() {
            own if own == length => Ok(contents),
            own => Err(Error::BadParameter(format!(
                "the content makes words of {}, not {length}",
                plural(own, "letter")
            ))),
        }
    }

    /// Whether a word of any length has the chosen letters, and any weight or content that was chosen.
    pub fn fits(&self, word: &[u8]) -> bool {
        let count = |letter: usize| word.iter().filter(|&&own| usize::from(own) == letter).count();
        word.iter().all(|&letter| usize::from(letter) < self.letters.size())
            && self.weights.is_none_or(|weights| weights.values().contains(&count(1)))
            && self.content().is_none_or(|content| {
                (0..content.len()).all(|letter| content[letter] == count(letter))
            })
    }

    /// Whether a word that [`fits`](Self::fits) is in the language, as it comes out.
    ///
    /// # Errors
    /// For a letter outside the alphabet, and as for [`Language::contains`] and [`Language::multiset`].
    pub fn contains(&self, language: &Language, word: &[u8]) -> Result<bool> {
        self.checked_weights()?;
        check_letters(word, self.letters.size())?;
        let (fits, own) = (self.fits(word), self.translate(word));
        if word.len() > MAX_LENGTH && !self.is_binary() {
            return Err(Error::TooLong { length: word.len(), limit: MAX_LENGTH });
        }
        if !self.is_binary() && !language.has_patterns() {
            language.multiset()?;
        }
        Ok(fits && language.holds_by_oracles(&own, &self.spelling(None))?)
    }

    /// Why the language does not [contain](Self::contains) a word, where that can be shown.
    pub fn objection(&self, language: &Language, word: &[u8]) -> Option<String> {
        if !self.fits(word) {
            return Some("it has another content".to_owned());
        }
        if let Some(smallest) =
            language.own_symmetry().and_then(|_| self.canonical(language, word).ok())
        {
            let objection = || {
                format!(
                    "the smallest word of its class is {}",
                    excerpt(&self.letters.spell(&smallest))
                )
            };
            return (smallest != word).then(objection);
        }
        if language.has_patterns() {
            let fails = |part: &&Language| self.contains(part, word) == Ok(false);
            let failed = language
                .operands(false)
                .into_iter()
                .filter(fails)
                .map(|part| excerpt(&part.to_string()));
            return Some(Vec::from_iter(failed))
                .filter(|own| !own.is_empty())
                .map(|own| format!("it fails {}", own.join(" and ")));
        }
        let own = Word::from_bytes(&self.translate(word)).ok().filter(|_| self.is_binary())?;
        language.objection(&own, |part| self.letters.spell(&self.translate(&part.to_bytes())))
    }

    /// The member that stands for `word`, both as they come out.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if the language has no such forms, or the word does not [fit](Self::fits).
    pub fn canonical(&self, language: &Language, word: &[u8]) -> Result<Vec<u8>> {
        self.checked_weights()?;
        check_letters(word, self.letters.size())?;
        if !self.fits(word) {
            return Err(Error::BadParameter(format!(
                "{} lacks the chosen content",
                excerpt(&self.letters.spell(word))
            )));
        }
        if let Some(symmetry) = language.own_symmetry() {
            return symmetry.group(word.len(), self.letters.size())?.canonical(word);
        }
        let own = self.translate(word);
        let lacking = || {
            Error::BadParameter(format!(
                "{} has no canonical forms over this alphabet",
                excerpt(&language.to_string())
            ))
        };
        Ok(self.translate(&match self.is_binary() {
            true => language.canonical(&Word::from_bytes(&own)?)?.to_bytes(),
            false => language.multiset()?.canonical.as_ref().ok_or_else(lacking)?(&own),
        }))
    }

    /// The same choice with the other convention, in which each letter is its opposite.
    #[must_use]
    pub fn opposite(&self) -> Self {
        Self { dual: !self.dual, ..self.clone() }
    }

    /// Says that the [`opposite`](Self::opposite) would give an `outcome`, since books differ in their
    /// conventions. `dual` is the front end's name for that setting.
    pub fn suggest_opposite(&self, dual: &str, outcome: &str) -> String {
        let change = if self.dual { "without" } else { "with" };
        let effect = if self.is_binary() { "exchanges 0 and 1" } else { "reverses the alphabet" };
        format!("{change} {dual}, which {effect}, {outcome}")
    }

    /// Turns a word as it comes out into the language's own, or back.
    pub fn translate(&self, word: &[u8]) -> Vec<u8> {
        let top = (self.letters.size() - 1) as u8;
        word.iter()
            .map(|&letter| if self.dual { top.wrapping_sub(letter) } else { letter })
            .collect()
    }
}

fn weight_without_meaning() -> Error {
    let reason =
        "a weight counts the 1s of binary words; a content alone says how often each letter occurs";
    Error::BadParameter(reason.into())
}
