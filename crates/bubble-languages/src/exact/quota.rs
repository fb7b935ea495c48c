//! Which letters a word is to have, and the classes of letters that no pattern tells apart.

use std::hash::Hash;

use bubble_core::verbs::Random;
use bubble_core::{BigUint, Statistic};
use bubble_multiset::Contents;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Quota {
    /// So many letters of any kind.
    Any(usize),
    /// Each letter so often.
    Content(Vec<usize>),
}

impl Quota {
    /// The quotas of a listing with these letter limits: one, or else one for each binary weight, rising.
    pub(crate) fn each(limits: &[usize], length: usize, statistic: Statistic) -> Vec<Self> {
        let is_free = limits.iter().all(|&most| most >= length);
        match *limits {
            _ if is_free && statistic != Statistic::WordsByWeight => vec![Self::Any(length)],
            [zeros, ones] => (length - zeros..=ones)
                .map(|ones| Self::Content(vec![length - ones, ones]))
                .collect(),
            _ => vec![Self::Content(limits.to_vec())],
        }
    }

    pub(crate) fn content(&self) -> Option<&[usize]> {
        if let Self::Content(content) = self { Some(content) } else { None }
    }

    /// The quota of a word whose `times` repetitions meet this one.
    pub(super) fn divided(&self, times: usize) -> Option<Self> {
        let part = |&count: &usize| count.is_multiple_of(times).then_some(count / times);
        match self {
            Self::Any(length) => part(length).map(Self::Any),
            Self::Content(content) => {
                content.iter().map(part).collect::<Option<_>>().map(Self::Content)
            }
        }
    }

    /// What is left after one letter.
    pub(super) fn without(&self, letter: u8) -> Option<Self> {
        let mut left = self.clone();
        let count = match &mut left {
            Self::Any(length) => length,
            Self::Content(content) => &mut content[usize::from(letter)],
        };
        *count = count.checked_sub(1)?;
        Some(left)
    }
}

/// The number of arrangements of a content.
pub(crate) fn arrangements(content: &[usize]) -> BigUint {
    Contents::of(content).map(|contents| contents.arrangements()).unwrap_or_default()
}

/// The word that has each letter so often, rising.
pub(super) fn sorted_word(content: impl IntoIterator<Item = (u8, usize)>) -> Vec<u8> {
    content.into_iter().flat_map(|(letter, count)| std::iter::repeat_n(letter, count)).collect()
}

/// The letters that can occur, in classes. A *class word* has the number of a class in the place of each letter.
#[derive(Clone, Debug)]
pub(super) struct LetterClasses {
    pub(super) members: Vec<Vec<u8>>,
}

impl LetterClasses {
    /// Letters share a class if `behaviour` gives them equal values.
    pub(super) fn new<B: Eq + Hash>(
        alphabet: usize,
        quotas: &[Quota],
        behaviour: impl Fn(u8) -> B,
    ) -> Self {
        let can_occur = |&letter: &u8| quotas.iter().any(|quota| quota.without(letter).is_some());
        let mut numbers = FxHashMap::default();
        let mut members = Vec::new();
        for letter in (0..=u8::MAX).take(alphabet).filter(can_occur) {
            let class = *numbers.entry(behaviour(letter)).or_insert(members.len());
            members.resize(numbers.len(), Vec::new());
            members[class].push(letter);
        }
        Self { members }
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    /// The number of each class, with one of its letters.
    pub(super) fn examples(&self) -> impl Iterator<Item = (u8, u8)> + '_ {
        (0..=u8::MAX).zip(self.members.iter().map(|members| members[0]))
    }

    fn contents_within<'a>(
        &'a self,
        content: &'a [usize],
    ) -> impl Iterator<Item = Vec<usize>> + 'a {
        let count = |&letter: &u8| content[usize::from(letter)];
        self.members.iter().map(move |members| members.iter().map(count).collect())
    }

    /// How often each class occurs in a content.
    pub(super) fn counts(&self, content: &[usize]) -> Vec<usize> {
        self.contents_within(content).map(|counts| counts.iter().sum()).collect()
    }

    /// For each class, the number of letters that one of its places may have, unless a content fixes those.
    pub(super) fn choices(&self, quota: &Quota) -> Vec<u64> {
        let choices =
            |members: &Vec<u8>| if quota.content().is_some() { 1 } else { members.len() as u64 };
        self.members.iter().map(choices).collect()
    }

    /// The number of words of a content that one class word stands for, or 1 if there is no content.
    pub(super) fn spellings(&self, quota: &Quota) -> BigUint {
        let within = quota.content().into_iter().flat_map(|content| self.contents_within(content));
        within.map(|counts| arrangements(&counts)).product()
    }

    /// Turns a class word into a uniform one of the words that it stands for.
    pub(super) fn spell(&self, word: &mut [u8], quota: &Quota, random: &mut Random) {
        let Some(content) = quota.content() else {
            for letter in word {
                let members = &self.members[usize::from(*letter)];
                *letter = members[random.below_small(members.len() as u64) as usize];
            }
            return;
        };
        let shuffled = |(members, counts): (&Vec<u8>, Vec<usize>)| {
            let mut letters = sorted_word(members.iter().copied().zip(counts));
            random.shuffle(&mut letters);
            letters
        };
        let mut decks =
            Vec::from_iter(self.members.iter().zip(self.contents_within(content)).map(shuffled));
        for letter in word {
            *letter = decks[usize::from(*letter)].pop().unwrap_or_default();
        }
    }
}
