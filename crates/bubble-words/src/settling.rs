//! From a request to its languages, letters, lengths and warnings.

use std::cell::Cell;
use std::sync::LazyLock;

use bubble_core::wording::{excerpt, is_printable, shortened};
use bubble_core::{BigUint, MAX_LENGTH, Order, Shard, Verb, Way};
use bubble_languages::{
    Alphabet, Choice, FileContents, Language, Registry, Span, Warning, WarningKind, WordFile,
    doubts, inference,
};

use crate::error::{Error, Result, Subject, about};
use crate::into_language::sealed::Given;
use crate::request::Request;
use crate::selection::Selection;

/// So many steps take about a tenth of a second.
const QUICK_COUNT: f64 = 1e8;

/// The letters that a file may have if it is to give the alphabet.
const FILE_LETTERS: &str = "0-9A-Za-z";

static SHIPPED: LazyLock<Registry> = LazyLock::new(Registry::shipped);

/// A job on words that are given, so that it needs no length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordJob<'a> {
    /// Saying whether each is in the language. Regular expressions can judge a word with letters that they do not name.
    Check {
        /// The characters that the words may have.
        letters: &'a str,
    },
    /// Giving the rank of each.
    Rank,
    /// Checking that they are a listing.
    Verify,
}

/// A job with a test of whether its words have only 0s and 1s.
type GivenWords<'a> = Option<(WordJob<'a>, &'a mut dyn FnMut() -> bool)>;

impl Request {
    /// Decides all that the request leaves open.
    ///
    /// With no letters, weight or content, the letters are those that its regular expressions name. They stay 0
    /// and 1 if no others are named, or if a length is given at which there are binary words. With no length, the
    /// lengths are those of the content, of a language's parameters, or of all words if there is a longest.
    ///
    /// # Errors
    /// If an expression or an option is malformed, or the options do not fit together.
    pub fn settle(&self) -> Result<Selection> {
        self.settled(None)
    }

    /// The same for a job on given words. If the letters are in doubt, `are_binary` is asked whether those words
    /// have only 0s and 1s, and then they stay the letters.
    ///
    /// # Errors
    /// As for [`settle`](Self::settle).
    #[doc(hidden)]
    pub fn settle_for(
        &self,
        job: WordJob<'_>,
        mut are_binary: impl FnMut() -> bool,
    ) -> Result<Selection> {
        self.settled(Some((job, &mut are_binary)))
    }

    /// The same for checking one word, which may have any printable characters.
    ///
    /// # Errors
    /// As for [`settle`](Self::settle).
    #[doc(hidden)]
    pub fn settle_for_word(&self, word: &str) -> Result<Selection> {
        // With all of ASCII, one compiled expression serves most words.
        let letters =
            String::from_iter((' '..='~').chain(word.chars().filter(|own| !own.is_ascii())));
        self.settle_for(WordJob::Check { letters: &letters }, || {
            word.chars().all(|own| "01".contains(own))
        })
    }

    fn settled(&self, words: GivenWords<'_>) -> Result<Selection> {
        let (job, mut choice) = (words.as_ref().map(|(job, _)| *job), self.options.choice()?);
        let given_lengths = self.given_lengths()?;
        // Files are read in the letters, which the rest of the expression may have to give.
        let names_files = Cell::new(false);
        let mut languages = self.parsed(&|_, contents| {
            names_files.set(true);
            Ok(WordFile::placeholder(contents))
        })?;
        // A file that gives the letters is read just once, as it may be a pipe.
        if names_files.get()
            && self.options.leave_letters_open()
            && inference::has_word_that_names_letters(&languages)
        {
            languages = self
                .with_files(&inference::charset(FILE_LETTERS)?, WordFile::with_bases_in_one_case)?;
            names_files.set(false);
        }
        let mut warnings = Vec::new();
        let mut has_inferred_letters = false;
        if self.options.leave_letters_open() {
            let stays_binary = || {
                let lengths = given_lengths.or_else(|| implied_length(&languages, &choice));
                !names_files.get() && is_binary_request(&languages, &choice, lengths, words)
            };
            match letters_of(&languages, job, stays_binary)? {
                Letters::Binary(warning) => warnings.extend(warning),
                Letters::Named(letters) => {
                    choice = choice.alphabet(None, None, Some(letters))?.with_ascii_classes();
                    has_inferred_letters = true;
                }
            }
        }
        if names_files.get() {
            languages = self.with_files(choice.letters(), |file| file)?;
        }
        let mut lengths = given_lengths.or_else(|| implied_length(&languages, &choice));
        let all_lengths =
            inference::lengths(&languages).filter(|_| lengths.is_none() && !languages.is_empty());
        // A word has always been ranked among those of its own length, where the letters needed no inference.
        let keeps_own_length =
            job == Some(WordJob::Rank) && !has_inferred_letters && self.options.charset.is_none();
        match all_lengths {
            Some(all) if keeps_own_length => warnings.extend(about_own_length(all)),
            all => lengths = lengths.or(all),
        }
        self.add_doubts(&languages, &choice, job, &mut warnings);
        if let Some(lengths) = lengths {
            warnings.extend(
                languages
                    .iter()
                    .flat_map(|language| doubts::about_lengths(language, &choice, lengths)),
            );
        }
        if self.options.order.is_none()
            && languages.iter().any(|language| language.default_order() == Order::Lex)
        {
            choice.order = Order::Lex;
        }
        Ok(Selection {
            shard: self.options.shard.clone().unwrap_or(Ok(Shard::WHOLE))?,
            has_inferred_lengths: all_lengths.is_some() && lengths.is_some(),
            languages,
            choice,
            lengths,
            has_inferred_letters,
            warnings,
        })
    }

    fn given_lengths(&self) -> Result<Option<Span>> {
        match self.options.lengths.clone().transpose()? {
            Some(open) if open.is_range() && open.last() == usize::MAX => {
                let example = format!("length {open}{}", open.first().saturating_add(8));
                Err(Error::needing("a range of lengths needs its end, such as", example)
                    .about(Subject::Length))
            }
            lengths => Ok(lengths),
        }
    }

    /// The languages, with `read` for any file that may be opened.
    fn parsed(
        &self,
        read: &dyn Fn(&str, FileContents) -> bubble_core::Result<WordFile>,
    ) -> Result<Vec<Language>> {
        self.each_language(|registry, text| match self.files {
            Some(_) => registry.parse_with_files(text, read),
            None => registry.parse(text),
        })
    }

    fn with_files(
        &self,
        letters: &Alphabet,
        adjust: fn(WordFile) -> WordFile,
    ) -> Result<Vec<Language>> {
        match self.files.as_ref().filter(|_| !letters.characters().contains(&'@')) {
            Some(read) => self.parsed(&|path, contents| read(path, contents, letters).map(adjust)),
            None => self.each_language(Registry::parse),
        }
    }

    fn each_language(
        &self,
        parse: impl Fn(&Registry, &str) -> bubble_core::Result<Language>,
    ) -> Result<Vec<Language>> {
        let language = |(number, given): (usize, &Given)| match given {
            Given::Text(text) => about(
                Subject::Language(number),
                parse(self.registry.as_ref().unwrap_or_else(|| &SHIPPED), text),
            ),
            Given::Language(language) => Ok((**language).clone()),
        };
        self.languages.iter().enumerate().map(language).collect()
    }

    fn add_doubts(
        &self,
        languages: &[Language],
        choice: &Choice,
        job: Option<WordJob<'_>>,
        warnings: &mut Vec<Warning>,
    ) {
        let options = &self.options;
        let letters = options
            .letters
            .as_deref()
            .filter(|_| options.symbols.is_none() && options.names.is_none());
        // The warning about binary words says all, and a check of binary words is right over any letters.
        let needs_no_more_letters =
            warnings.iter().any(|warning| warning.kind() == WarningKind::Binary)
                || options.leave_letters_open() && matches!(job, Some(WordJob::Check { .. }));
        let about_each = languages.iter().zip(&self.languages).flat_map(|(language, given)| {
            let text = if let Given::Text(text) = given { Some(&text[..]) } else { None };
            // A name promises fewer words, which is no matter for those that are given.
            doubts::about(
                language,
                choice,
                text.filter(|_| job.is_none_or(|job| job == WordJob::Verify)),
            )
        });
        for warning in letters.and_then(doubts::letters_warning).into_iter().chain(about_each) {
            let is_said = warnings.contains(&warning)
                || needs_no_more_letters && warning.kind() == WarningKind::CutRange;
            warnings.extend((!is_said).then_some(warning));
        }
    }
}

enum Letters {
    Binary(Option<Warning>),
    Named(Alphabet),
}

fn letters_of(
    languages: &[Language],
    job: Option<WordJob<'_>>,
    stays_binary: impl FnOnce() -> bool,
) -> Result<Letters> {
    let names_others = inference::names_other_letters(languages);
    if languages.is_empty() || !names_others && !inference::names_no_letter(languages) {
        return Ok(Letters::Binary(None));
    }
    let named = inference::named_letters(languages, []);
    let is_possible = match &named {
        Ok(letters) => letters.size() == 2 || !inference::needs_two_letters(languages),
        Err(_) => names_others,
    };
    if !is_possible {
        return Ok(Letters::Binary(None));
    }
    if stays_binary() {
        let is_doubtful = names_others && !matches!(job, Some(WordJob::Check { .. }));
        return Ok(Letters::Binary(
            named.ok().filter(|_| is_doubtful).as_ref().and_then(about_binary),
        ));
    }
    let named = named.map_err(|error| {
        Error::needing(format!("{error}; choose the letters, as with"), "charset a-z")
            .about(Subject::Charset)
    })?;
    let widened = match job {
        Some(WordJob::Check { letters }) if inference::are_only_regexes(languages) => {
            inference::named_letters(languages, letters.chars().filter(|&own| is_printable(own)))
                .ok()
        }
        _ => None,
    };
    Ok(Letters::Named(widened.unwrap_or(named)))
}

fn about_binary(named: &Alphabet) -> Option<Warning> {
    (named.characters() != ['0', '1']).then(|| {
        Warning::new(WarningKind::Binary, |setting| {
            format!(
                "the words are binary, as no letters were given; for the {} letters of the regular expression, add {}",
                named.size(),
                setting(&format!("charset {}", shortened(&inference::class_of(named), 300)))
            )
        })
    })
}

fn about_own_length(all: Span) -> Option<Warning> {
    all.is_range().then(|| {
        Warning::new(WarningKind::Lengths, |setting| {
            let lengths = setting(&format!("length {}", excerpt(&all.to_string())));
            format!("each word is ranked among those of its own length; for its place among all, add {lengths}")
        })
    })
}

fn implied_length(languages: &[Language], choice: &Choice) -> Option<Span> {
    let of_content = choice.content().map(|counts| counts.iter().sum());
    of_content.or_else(|| languages.iter().find_map(Language::implied_length)).map(Span::from)
}

/// Whether the request has an answer in binary words.
fn is_binary_request(
    languages: &[Language],
    binary: &Choice,
    lengths: Option<Span>,
    words: GivenWords<'_>,
) -> bool {
    if languages.iter().any(|language| language.over(binary.letters(), binary.dual).is_err()) {
        return false;
    }
    if let Some((_, are_binary)) = words {
        return are_binary();
    }
    lengths.is_some_and(|lengths| {
        languages.iter().any(|language| has_words(language, binary, lengths))
    })
}

fn has_words(language: &Language, choice: &Choice, lengths: Span) -> bool {
    let possible =
        inference::lengths(std::slice::from_ref(language)).map_or(0..=MAX_LENGTH, Span::values);
    let (first, last) =
        (lengths.first().max(*possible.start()), lengths.last().min(*possible.end()));
    let finds_word = |length| -> bubble_core::Result<bool> {
        let listing = choice.listing(language, length)?;
        // A search through the weights can take far longer than an automaton's count.
        match listing.explain(Verb::Count) {
            Ok(method) if method.way() != Way::Pass && method.work() < QUICK_COUNT => {
                Ok(listing.count()? != BigUint::ZERO)
            }
            _ => Ok(!listing.is_empty()?),
        }
    };
    // A job that is too large to decide keeps its meaning, and gets its own answer or refusal.
    let is_too_large = |error| matches!(error, bubble_core::Error::TooLarge(_));
    (first..=last).any(|length| finds_word(length).unwrap_or_else(is_too_large))
}
