//! The words that a listing finds with a reader.

use std::sync::Arc;

use bubble_core::verbs::Source;
use bubble_core::{AnyReader, Batching, InstructionSet, Numbers, Oracle as _, Order, Shard};
use bubble_multiset::{Oracle as _, Rows};

use crate::model::{Case, Word};

type Test = dyn Fn(&[u8]) -> bool + Send + Sync;

/// A reader, with the test of a word that its oracle makes.
#[derive(Clone)]
pub(crate) struct Language {
    pub(crate) reader: AnyReader,
    pub(crate) holds: Arc<Test>,
}

impl Language {
    pub(crate) fn new(
        reader: AnyReader,
        holds: impl Fn(&[u8]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { reader, holds: Arc::new(holds) }
    }

    pub(crate) fn of(case: &Case) -> Self {
        let group = case.group();
        Self::new(group.reader(), move |word| group.is_canonical(word))
    }

    pub(crate) fn dual_of(case: &Case) -> Self {
        let group = case.group();
        let largest = (group.alphabet() - 1) as u8;
        Self::new(group.dual_reader(), move |word| {
            group.is_canonical(&Vec::from_iter(word.iter().map(|letter| largest - letter)))
        })
    }
}

/// How a listing is walked.
#[derive(Clone, Debug, Default)]
pub(crate) struct Walk {
    pub(crate) reversed: bool,
    pub(crate) dual: bool,
    pub(crate) is_plain: bool,
    pub(crate) has_threads: bool,
    /// Whether binary words take the form of a byte for each letter.
    pub(crate) in_bytes: bool,
    pub(crate) instruction_set: Option<InstructionSet>,
    pub(crate) after: Option<Word>,
    pub(crate) shard: Option<Shard>,
}

impl Walk {
    pub(crate) fn words(&self, case: &Case, language: &Language) -> Vec<Word> {
        let is_fixed = case.limits.iter().sum::<usize>() == case.length;
        match case.limits.len() == 2 && !(self.in_bytes && is_fixed) {
            true => self.binary_words(case, language.clone()),
            false => self.byte_words(case, language.clone(), is_fixed),
        }
    }

    fn set_options(&self, listing: &mut impl Source) {
        let options = listing.options_mut();
        options.order = Order::Lex;
        options.walks_prefixes = true;
        options.reversed = self.reversed;
        options.is_plain = self.is_plain;
        options.instruction_set = self.instruction_set.unwrap_or(options.instruction_set);
        options.set_shard(self.shard.unwrap_or(Shard::WHOLE));
    }

    fn batching(&self) -> Batching {
        match self.has_threads {
            true => Batching::default().threads(3).batch_size(50),
            false => Batching::default().threads(1),
        }
    }

    fn binary_words(&self, case: &Case, language: Language) -> Vec<Word> {
        let Language { reader, holds } = language;
        let oracle = bubble_core::from_membership(|_| true).filter(|word| holds(&word.to_bytes()));
        let listing = oracle.with_reader(|_| Some(reader.clone())).words(case.length).unwrap();
        let listing = if self.dual { listing.dual() } else { listing };
        let mut listing = listing.weights(case.length - case.limits[0]..=case.limits[1]);
        self.set_options(&mut listing);
        if let Some(word) = &self.after {
            listing = listing.after(&bubble_core::Word::from_bytes(word).unwrap()).unwrap();
        }
        let mut words = Vec::new();
        // Numbers and whole words come from different kernels.
        if case.length <= 64 && !self.has_threads {
            let letters = |&number: &u64| {
                Word::from_iter((0..case.length).rev().map(|bit| (number >> bit & 1) as u8))
            };
            let consume = |batch: &Numbers| words.extend(batch.as_slice().iter().map(letters));
            listing.visit_batches(self.batching(), Numbers::new, consume).unwrap();
        } else {
            let consume =
                |batch: &Vec<_>| words.extend(batch.iter().map(bubble_core::Word::to_bytes));
            listing.visit_batches(self.batching(), Vec::new, consume).unwrap();
        }
        words
    }

    fn byte_words(&self, case: &Case, language: Language, is_fixed: bool) -> Vec<Word> {
        let Language { reader, holds } = language;
        let oracle = bubble_multiset::All.filter(move |word| holds(word));
        let oracle = oracle.with_reader(move |_| Some(reader.clone()));
        let listing = match is_fixed {
            true => oracle.words(&case.limits),
            false => oracle.words_over(case.limits.len(), case.length),
        };
        let mut listing = if self.dual { listing.unwrap().dual() } else { listing.unwrap() };
        self.set_options(&mut listing);
        if let Some(word) = &self.after {
            listing = listing.after(word).unwrap();
        }
        let mut words = Vec::new();
        let consume = |batch: &Rows| words.extend(batch.iter().map(<[u8]>::to_vec));
        listing.visit_batches(self.batching(), Rows::new, consume).unwrap();
        words
    }
}
