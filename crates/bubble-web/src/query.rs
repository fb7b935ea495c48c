//! The jobs of the page.

use bubble_core::{BigUint, Error, Progress, Statistic, Verb, Word};
use bubble_languages::{AnyListing, Choice, CountOptions, CountPlan, Language};
use bubble_pictures::{Tree, TreeFormat};
use wasm_bindgen::prelude::*;

use crate::form::{Form, listing_of, read_word};
use crate::problem::{Problem, Result, check_method};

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
    languages: Vec<Language>,
    choice: Choice,
    listings: Vec<AnyListing>,
    merged: AnyListing,
}

/// Some words.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug, Default)]
pub struct Words {
    /// Their letters, end to end.
    pub letters: Vec<u8>,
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
        let (languages, choice) = (form.read_languages()?, form.read_choice()?);
        let length = form.read_length(&languages, &choice)?;
        let listing = |(number, language)| listing_of(language, number, &choice, length);
        let listings = languages.iter().enumerate().map(listing).collect::<Result<Vec<_>>>()?;
        let merged = match (&listings[..], languages.iter().cloned().reduce(|a, b| a | b)) {
            ([only], _) => only.clone(),
            (_, Some(any)) => listing_of(&any, 0, &choice, length)?,
            (_, None) => return Err(Problem::in_field("language-0", "type a language")),
        };
        Ok(Self { languages, choice, listings, merged })
    }

    /// The length of the words.
    pub fn length(&self) -> usize {
        self.merged.word_length()
    }

    /// The name of each letter.
    pub fn names(&self) -> Vec<String> {
        let letters = self.choice.letters();
        (0..letters.size()).map(|letter| letters.spell(&[letter as u8])).collect()
    }

    /// The number of words of one language.
    pub fn count(&self, number: usize) -> Result<String> {
        let (language, options) = (&self.languages[number], CountOptions::new(Statistic::Words));
        check_method(CountPlan::explain(language, &self.choice, self.length(), options)?)?;
        let plan =
            CountPlan::new(language, &self.choice, self.length(), options, &Progress::new())?;
        let count = plan.map_err(Error::from)?.run(None, |so_far| {
            report_progress(so_far.done as f64 / so_far.parts as f64);
            Ok::<_, Error>(())
        })?;
        Ok(count.sums.iter().sum::<BigUint>().to_string())
    }

    /// The word of a rank.
    pub fn unrank(&self, rank: &str) -> Result<Vec<u8>> {
        let past_the_end = || Problem::in_field("rank", "there are not so many words");
        let (rank, listing) =
            (rank.parse().map_err(|_| past_the_end())?, self.merged.clone().for_jumps());
        match listing.explain(Verb::Unrank(&rank)) {
            Err(Error::RankOutOfRange) => return Err(past_the_end()),
            method => check_method(method?)?,
        }
        listing.unrank_each(&[rank])?.pop().flatten().ok_or_else(past_the_end)
    }

    /// The rank of a typed word, if it is listed.
    pub fn rank(&self, typed: &str) -> Result<Option<String>> {
        let (word, listing) =
            (read_word(typed, self.choice.letters())?, self.merged.clone().for_jumps());
        if word.len() != self.length() || !listing.contains(&word)? {
            return Ok(None);
        }
        check_method(listing.explain(Verb::Rank(&word))?)?;
        Ok(listing.rank_each(&[word])?.pop().flatten().map(|rank| rank.to_string()))
    }

    /// Up to `count` words from the start, or after a word; with `backwards`, those before it.
    pub fn words(&self, after: Option<Vec<u8>>, backwards: bool, count: usize) -> Result<Words> {
        check_method(self.merged.explain(Verb::List)?)?;
        let listing = if backwards { self.merged.clone().reversed() } else { self.merged.clone() };
        let listing = after.into_iter().try_fold(listing, |own, word| own.after(&word))?;
        self.gather(listing.words().take(count))
    }

    /// Uniform words. A seed gives those of the command.
    pub fn sample(&self, count: usize, seed: u64) -> Result<Words> {
        check_method(self.merged.explain(Verb::Sample)?)?;
        self.gather(self.merged.samples(count, seed, false, false)?)
    }

    /// All words, a line for each.
    pub fn download(&self) -> Result<Vec<u8>> {
        let too_long = || {
            Problem::past_browser(format!("the file would pass {} MB", MAX_DOWNLOAD_BYTES >> 20))
        };
        let (expected, mut text) = (self.merged.estimate()? as f64, String::new());
        // An estimate may be some times too high.
        if expected * (self.length() + 1) as f64 > 8.0 * MAX_DOWNLOAD_BYTES as f64 {
            return Err(too_long());
        }
        for (done, word) in self.merged.words().enumerate() {
            self.choice.letters().spell_into(&word?, &mut text);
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
        let content = self.listings[0].only_tree().ok()?.0?;
        let all = Choice::default().alphabet(Some(content), None, None).ok()?;
        let words = all.listing(&"all".parse().ok()?, self.length()).ok()?.count().ok()?;
        let tree = Some(Tree::new().letters(self.choice.letters().clone()))
            .filter(|_| words <= MAX_TREE_WORDS.into())?;
        tree.draw(&self.listings[0], TreeFormat::Svg).ok()
    }

    /// Looks up a typed word, which may have any length.
    #[wasm_bindgen(js_name = lookUp)]
    pub fn look_up(&self, typed: &str) -> Result<Finding> {
        let (letters, choice) = (self.choice.letters(), &self.choice);
        let word = read_word(typed, letters)?;
        let objection = |(language, listing): (&Language, &AnyListing)| {
            Ok(match choice.weights {
                _ if word.len() != self.length() => {
                    format!("its length is {}, not {}", word.len(), self.length())
                }
                _ if listing.contains(&word)? => String::new(),
                Some(_) if !choice.fits(&word) => "it has another weight".to_owned(),
                _ => choice
                    .objection(language, &word)
                    .unwrap_or_else(|| "it is none of the words".to_owned()),
            })
        };
        let objections =
            self.languages.iter().zip(&self.listings).map(objection).collect::<Result<_>>()?;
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

impl Query {
    fn gather(&self, words: impl Iterator<Item = bubble_core::Result<Vec<u8>>>) -> Result<Words> {
        let mut gathered = Words::default();
        for word in words {
            let (word, mut members) = (word?, 0);
            for (number, listing) in self.listings.iter().enumerate() {
                members |=
                    u32::from(self.listings.len() == 1 || listing.contains(&word)?) << number;
            }
            gathered.letters.extend(word);
            gathered.members.push(members);
        }
        Ok(gathered)
    }
}
