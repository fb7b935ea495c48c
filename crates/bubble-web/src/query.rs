//! The jobs of the page.

use bubble_core::{BigUint, Error, Progress, Statistic, Verb, Word};
use bubble_languages::{AnyListing, Choice, CountOptions, CountPlan, inference};
use bubble_pictures::{Tree, TreeFormat};
use bubble_words::{Draw, Selection, Series};
use wasm_bindgen::prelude::*;

use crate::form::{Form, read_word};
use crate::problem::{Problem, Result, as_field, check_method};

const MAX_DOWNLOAD_BYTES: usize = 100 << 20;
/// A larger tree could not be read on a page.
const MAX_TREE_WORDS: u8 = 130;

#[wasm_bindgen]
extern "C" {
    /// Tells the page what share of a job is done.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(share: f64);
}

/// The words that a form asks for. Of several languages, those of any.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Query {
    selection: Selection,
    each: Vec<Series>,
    merged: Series,
}

/// Some words.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug, Default)]
pub struct Words {
    /// Their letters, end to end.
    pub letters: Vec<u8>,
    /// The length of each.
    pub lengths: Vec<usize>,
    /// For each, a bit for each language that holds it.
    pub members: Vec<u32>,
}

/// What is known of a typed word.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug)]
pub struct Finding {
    /// For each language, why it lacks the word; empty if it has it.
    pub objections: Vec<String>,
    /// Each kind of normal form, and then the word's.
    pub forms: Vec<String>,
    /// For a binary word, its prefix normal forms as SVG.
    pub plot: Option<String>,
}

#[wasm_bindgen]
#[allow(clippy::missing_errors_doc, reason = "each throws a `Problem`")]
impl Query {
    /// Reads a form.
    #[wasm_bindgen(constructor)]
    pub fn new(form: &Form) -> Result<Self> {
        let selection = form.settle()?;
        let (each, lengths) = (selection.each_series()?, selection.lengths()?);
        for series in &each {
            series
                .listing(lengths.last())?
                .check_limit()
                .map_err(|error| Problem::in_field("order", error))?;
        }
        let merged = match (&each[..], selection.languages().iter().cloned().reduce(|a, b| a | b)) {
            ([only], _) => only.clone(),
            (_, Some(any)) => Series::new(any, selection.choice().clone(), lengths)
                .map_err(|error| Problem::in_field("language-0", error))?,
            (_, None) => return Err(Problem::in_field("language-0", "type a language")),
        };
        Ok(Self { selection, each, merged })
    }

    /// The length of the longest words.
    pub fn length(&self) -> usize {
        self.merged.lengths().last()
    }

    /// That of the shortest, if they have a range of lengths.
    pub fn shortest(&self) -> Option<usize> {
        Some(self.merged.lengths())
            .filter(|lengths| lengths.is_range())
            .map(|lengths| lengths.first())
    }

    /// The class of the letters, if they are those that a regular expression names.
    #[wasm_bindgen(js_name = inferredCharset)]
    pub fn inferred_charset(&self) -> Option<String> {
        self.selection.has_inferred_letters().then(|| inference::class_of(self.choice().letters()))
    }

    /// Where the form may have been meant otherwise.
    pub fn warnings(&self) -> Vec<String> {
        self.selection.warnings().iter().map(|warning| warning.worded(as_field)).collect()
    }

    /// The name of each letter.
    pub fn names(&self) -> Vec<String> {
        let letters = self.choice().letters();
        (0..letters.size()).map(|letter| letters.spell(&[letter as u8])).collect()
    }

    /// The number of words of one language.
    pub fn count(&self, number: usize) -> Result<String> {
        let (series, options, mut total) =
            (&self.each[number], CountOptions::new(Statistic::Words), BigUint::ZERO);
        check_method(series.explain(Verb::Count)?)?;
        for length in series.lengths().values() {
            let plan = CountPlan::new(
                series.language(),
                self.choice(),
                length,
                options,
                &Progress::new(),
            )?;
            let count = plan.map_err(Error::from)?.run(None, |so_far| {
                report_progress(so_far.done as f64 / so_far.parts as f64);
                Ok::<_, Error>(())
            })?;
            total += count.sums.iter().sum::<BigUint>();
        }
        Ok(total.to_string())
    }

    /// The word of a rank.
    pub fn unrank(&self, rank: &str) -> Result<Vec<u8>> {
        let past_the_end = || Problem::in_field("rank", "there are not so many words");
        let rank = rank.parse().map_err(|_| past_the_end())?;
        match self.merged.explain(Verb::Unrank(&rank)) {
            Err(Error::RankOutOfRange) => return Err(past_the_end()),
            method => check_method(method?)?,
        }
        self.merged.unrank_each(&[rank])?.pop().flatten().ok_or_else(past_the_end)
    }

    /// The rank of a typed word, if it is listed.
    pub fn rank(&self, typed: &str) -> Result<Option<String>> {
        let word = read_word(typed, self.choice().letters())?;
        if !self.merged.contains(&word)? {
            return Ok(None);
        }
        check_method(self.merged.explain(Verb::Rank(&word))?)?;
        Ok(self.merged.rank_each(&[word])?.pop().flatten().map(|rank| rank.to_string()))
    }

    /// Up to `count` words from the start, or after a word; with `backwards`, those before it.
    pub fn words(&self, after: Option<Vec<u8>>, backwards: bool, count: usize) -> Result<Words> {
        check_method(self.merged.explain(Verb::List)?)?;
        let series = if backwards { self.merged.clone().reversed() } else { self.merged.clone() };
        match after {
            Some(word) => self.gather(words_of(series.listings_after(&word)?).take(count)),
            None => self.gather(words_of(series.listings()).take(count)),
        }
    }

    /// Uniform words. A seed gives those of the command.
    pub fn sample(&self, count: usize, seed: u64) -> Result<Words> {
        check_method(self.merged.explain(Verb::Sample)?)?;
        if self.shortest().is_some() {
            check_method(self.merged.explain(Verb::Count)?)?;
        }
        self.gather(self.merged.draw(Draw::new(count, seed))?)
    }

    /// All words, a line for each.
    pub fn download(&self) -> Result<Vec<u8>> {
        let too_long = || {
            Problem::past_browser(format!("the file would pass {} MB", MAX_DOWNLOAD_BYTES >> 20))
        };
        let (expected, mut text) =
            (self.merged.listing(self.length())?.estimate()? as f64, String::new());
        // An estimate may be some times too high.
        if expected * (self.length() + 1) as f64 > 8.0 * MAX_DOWNLOAD_BYTES as f64 {
            return Err(too_long());
        }
        for (done, word) in words_of(self.merged.listings()).enumerate() {
            self.choice().letters().spell_into(&word?, &mut text);
            text.push('\n');
            if text.len() > MAX_DOWNLOAD_BYTES {
                return Err(too_long());
            } else if done.is_multiple_of(1 << 14) {
                report_progress(done as f64 / expected.max(done as f64 + 1.0));
            }
        }
        Ok(text.into_bytes())
    }

    /// The first language's tree as SVG, if it has one weight or content, and few words.
    pub fn tree(&self) -> Option<String> {
        let listing = self.each[0].listing(self.selection.length().ok()?).ok()?;
        let content = listing.only_tree().ok()?.0?;
        let all = Choice::default().alphabet(Some(content), None, None).ok()?;
        let words = all.listing(&"all".parse().ok()?, self.length()).ok()?.count().ok()?;
        let tree = Some(Tree::new().letters(self.choice().letters().clone()))
            .filter(|_| words <= MAX_TREE_WORDS.into())?;
        tree.draw(&listing, TreeFormat::Svg).ok()
    }

    /// Looks up a typed word, which may have any length.
    #[wasm_bindgen(js_name = lookUp)]
    pub fn look_up(&self, typed: &str) -> Result<Finding> {
        let (letters, choice) = (self.choice().letters(), self.choice());
        let word = read_word(typed, letters)?;
        let objection = |listing: &Series| {
            Ok(match choice.weights {
                _ if !listing.lengths().values().contains(&word.len()) => {
                    format!("its length is {}, not {}", word.len(), listing.lengths())
                }
                _ if listing.contains(&word)? => String::new(),
                Some(_) if !choice.fits(&word) => "it has another weight".to_owned(),
                _ => choice
                    .objection(listing.language(), &word)
                    .unwrap_or_else(|| "it is none of the words".to_owned()),
            })
        };
        let objections = self.each.iter().map(objection).collect::<Result<_>>()?;
        let mut any = Choice::default().alphabet(None, None, Some(letters.clone()))?;
        any.dual = choice.dual;
        let (mut forms, mut plot) = (Vec::new(), None);
        if let Some(binary) = letters.binary() {
            let own = Word::from_bytes(&word)?;
            let by_zeros = bubble_pnw::normal_form(&own.complement())?.complement();
            for (letter, form) in [(1, bubble_pnw::normal_form(&own)?), (0, by_zeros)] {
                forms.push(format!("Prefix normal form for {}", letters.spell(&[letter])));
                forms.push(letters.spell(&form.to_bytes()));
            }
            plot = bubble_pictures::forms(&own, binary).ok();
        }
        for kind in ["Necklace", "Bracelet"] {
            forms.extend([kind.to_owned(), letters.spell(&any.canonical(&kind.parse()?, &word)?)]);
        }
        Ok(Finding { objections, forms, plot })
    }
}

fn words_of(
    listings: impl Iterator<Item = bubble_core::Result<AnyListing>>,
) -> impl Iterator<Item = bubble_core::Result<Vec<u8>>> {
    listings.flat_map(|listing| {
        listing.map_or_else(|error| Box::new(std::iter::once(Err(error))) as _, |own| own.words())
    })
}

impl Query {
    fn choice(&self) -> &Choice {
        self.selection.choice()
    }

    fn gather(&self, words: impl Iterator<Item = bubble_core::Result<Vec<u8>>>) -> Result<Words> {
        let mut gathered = Words::default();
        for word in words {
            let (word, mut members) = (word?, 0);
            for (number, listing) in self.each.iter().enumerate() {
                members |= u32::from(self.each.len() == 1 || listing.contains(&word)?) << number;
            }
            gathered.lengths.push(word.len());
            gathered.letters.extend(word);
            gathered.members.push(members);
        }
        Ok(gathered)
    }
}
