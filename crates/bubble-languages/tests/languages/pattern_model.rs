//! Random patterns, with their text and their plain meaning. Letters are taken modulo the alphabet.

use std::cell::RefCell;
use std::collections::HashMap;

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use crate::group_model::{Generator, generators, is_smallest};
use crate::operands::{self, FILTERS, KEYED, Names, WITHOUT_KEY};
use crate::verbs::defines;

#[derive(Clone, Debug)]
pub(crate) enum Regex {
    Any,
    Class(Vec<u8>, bool),
    Joined(Vec<Regex>),
    Either(Vec<Regex>),
    Repeated(Box<Regex>, usize, Option<usize>),
}

/// The least number, and how many more are allowed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range(usize, Option<usize>);

#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Regex(Regex),
    Substrings(Vec<Vec<u8>>, bool),
    MaxRun(usize),
    Runs(Vec<u8>, Range),
    Occurs(Vec<u8>, Range),
    Sum(Range),
    Sorted,
    DrawnFrom(Vec<u8>),
    /// Look-aheads, each with whether it has to match, before a regular expression.
    Ahead(Vec<(Regex, bool)>, Regex),
    Matches(Regex, Range),
    /// Values from -2 up, which repeat for a larger alphabet; and a range from -4 up.
    Total(Vec<i8>, Range),
    /// The length of the substrings, and a word that repeats up to the listing's length.
    ShuffleOf(usize, Vec<u8>),
    Balanced(usize),
    BalancedChanges,
    UpTo(Vec<Generator>),
    BothStrands(Box<Expression>),
    Shipped(Names),
    Not(Box<Expression>),
    Circular(Box<Expression>),
    Both(Vec<Expression>),
    Either(Vec<Expression>),
}

fn regex() -> impl Strategy<Value = Regex> {
    let class = (vec(0..60_u8, 1..3), any::<bool>())
        .prop_map(|(letters, is_in)| Regex::Class(letters, is_in));
    prop_oneof![1 => Just(Regex::Any), 3 => class].prop_recursive(3, 10, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..4).prop_map(Regex::Joined),
            vec(inner.clone(), 2..4).prop_map(Regex::Either),
            (inner, 0..3_usize, option::weighted(0.3, 0..3_usize))
                .prop_map(|(own, least, more)| Regex::Repeated(Box::new(own), least, more)),
        ]
    })
}

pub(crate) fn shipped() -> impl Strategy<Value = Expression> {
    prop_oneof![select(&KEYED[..]), select(&WITHOUT_KEY[..]), select(&FILTERS[..])]
        .prop_map(Expression::Shipped)
}

fn pattern() -> impl Strategy<Value = Expression> {
    use Expression as E;
    let range =
        |most: usize| (0..most, option::of(0..most)).prop_map(|(least, more)| Range(least, more));
    let letters = || vec(0..60_u8, 1..3);
    let anything = || Regex::Repeated(Box::new(Regex::Any), 0, None);
    prop_oneof![
        regex().prop_map(|own| E::Regex(Regex::Repeated(Box::new(own), 0, None))),
        (regex(), regex()).prop_map(move |(first, last)| E::Regex(Regex::Joined(vec![
            first,
            anything(),
            last
        ]))),
        (vec(vec(0..60_u8, 2..5), 1..3), prop::bool::ANY)
            .prop_map(|(words, is_in)| E::Substrings(words, is_in)),
        (0..4_usize).prop_map(E::MaxRun),
        (letters(), range(3)).prop_map(|(letters, range)| E::Runs(letters, range)),
        (letters(), range(6)).prop_map(|(letters, range)| E::Occurs(letters, range)),
        range(10).prop_map(E::Sum),
        (vec((regex(), any::<bool>()), 1..3), regex()).prop_map(move |(ahead, first)| E::Ahead(
            ahead,
            Regex::Joined(vec![first, anything()])
        )),
        (regex(), range(5)).prop_map(|(own, range)| E::Matches(own, range)),
        (vec(-2..4_i8, 1..5), range(10)).prop_map(|(values, range)| E::Total(values, range)),
        Just(E::Sorted),
        vec(0..60_u8, 4..20).prop_map(E::DrawnFrom),
        // A short word to avoid gives an automaton many dead ends, and leaves it many words.
        vec(0..60_u8, 3..5).prop_map(|word| E::Substrings(vec![word], false)),
    ]
}

/// The patterns whose listings walk prefixes.
fn read_pattern() -> impl Strategy<Value = Expression> {
    prop_oneof![
        4 => (1..4_usize, vec(0..60_u8, 5..14)).prop_map(|(order, word)| Expression::ShuffleOf(order, word)),
        2 => (1..4_usize).prop_map(Expression::Balanced),
        1 => Just(Expression::BalancedChanges),
        12 => generators().prop_map(Expression::UpTo),
    ]
}

/// An intersection that an exact method can count or sample.
pub(crate) fn solvable() -> impl Strategy<Value = Expression> {
    use Expression as E;
    let named = |names: &'static [Names]| select(names).prop_map(E::Shipped);
    let rings = named(&[("necklace", "necklace"), ("lyndon", "lyndon"), ("bracelet", "bracelet")]);
    let mirrors = named(&[("palindrome", "palindrome"), ("reversible", "palindrome")]);
    let runs = || {
        let some_runs = (vec(0..60_u8, 1..3), 0..3_usize, option::of(0..3_usize))
            .prop_map(|(letters, least, more)| E::Runs(letters, Range(least, more)));
        prop_oneof![(1..4_usize).prop_map(E::MaxRun), some_runs]
    };
    let ring_part = prop_oneof![pattern(), runs()].prop_map(|own| E::Circular(Box::new(own)));
    let led = |(first, others): (E, Vec<E>)| E::Both([vec![first], others].concat());
    prop_oneof![
        (rings, vec(prop_oneof![3 => ring_part, 1 => pattern()], 1..3)).prop_map(led),
        (mirrors, vec(prop_oneof![pattern(), runs()], 1..3)).prop_map(led),
        (
            generators().prop_map(E::UpTo),
            vec(
                prop_oneof![
                    pattern(),
                    shipped(),
                    runs().prop_map(|own| E::Circular(Box::new(own)))
                ],
                0..2
            )
        )
            .prop_map(led),
        (read_pattern(), vec(prop_oneof![pattern(), shipped()], 0..2)).prop_map(led),
        vec(runs(), 1..3).prop_map(E::Both),
        vec(pattern(), 1..4).prop_map(E::Both),
    ]
}

/// Two operands under one operator, where each of them and the whole may be negated.
pub(crate) fn pair() -> impl Strategy<Value = Expression> {
    let negated = |(own, chance)| if chance == 0 { Expression::Not(Box::new(own)) } else { own };
    let operand =
        (prop_oneof![6 => shipped(), 4 => pattern(), 1 => read_pattern()], 0..4).prop_map(negated);
    let joined = (vec(operand, 2), any::<bool>()).prop_map(|(operands, is_union)| match is_union {
        true => Expression::Either(operands),
        false => Expression::Both(operands),
    });
    (joined, 0..4).prop_map(negated)
}

pub(crate) fn expression() -> impl Strategy<Value = Expression> {
    use Expression as E;
    prop_oneof![8 => pattern(), 4 => shipped(), 1 => read_pattern()].prop_recursive(
        3,
        6,
        2,
        |inner| {
            prop_oneof![
                2 => inner.clone().prop_map(|own| E::Not(Box::new(own))),
                1 => inner.clone().prop_map(|own| E::Circular(Box::new(own))),
                1 => inner.clone().prop_map(|own| E::BothStrands(Box::new(own))),
                2 => vec(inner.clone(), 2..4).prop_map(E::Both),
                2 => vec(inner, 2..4).prop_map(E::Either),
            ]
        },
    )
}

fn spelt(word: &[u8], letters: &[char]) -> String {
    let escaped = |&letter: &u8| match letters[usize::from(letter) % letters.len()] {
        own if own.is_ascii_alphanumeric() || !own.is_ascii() => own.to_string(),
        own => format!("\\{own}"),
    };
    word.iter().map(escaped).collect()
}

fn is_among(letter: u8, named: &[u8], alphabet: usize) -> bool {
    named.iter().any(|&own| own % alphabet as u8 == letter)
}

impl Regex {
    fn text(&self, letters: &[char]) -> String {
        let each = |parts: &[Self]| Vec::from_iter(parts.iter().map(|part| part.text(letters)));
        match self {
            Self::Any => ".".into(),
            Self::Class(own, true) if own.len() == 1 => spelt(own, letters),
            Self::Class(own, is_in) => {
                format!("[{}{}]", if *is_in { "" } else { "^" }, spelt(own, letters))
            }
            Self::Joined(parts) => each(parts).concat(),
            Self::Either(parts) => format!("({})", each(parts).join("|")),
            Self::Repeated(own, least, more) => {
                let most = more.map(|more| (least + more).to_string()).unwrap_or_default();
                format!("(?:{}){{{least},{most}}}", own.text(letters))
            }
        }
    }

    /// Where a match can end that begins at one of `starts`, with a bit for each place. `places` has those
    /// of each letter.
    fn ends(&self, places: &[u128], starts: u128) -> u128 {
        let past = |test: &dyn Fn(u8) -> bool| {
            let fitting = (0..).zip(places).filter(|&(letter, _)| test(letter));
            (starts & fitting.map(|(_, places)| places).sum::<u128>()) << 1
        };
        match self {
            Self::Any => past(&|_| true),
            Self::Class(named, is_in) => {
                past(&|letter| is_among(letter, named, places.len()) == *is_in)
            }
            Self::Joined(parts) => {
                parts.iter().fold(starts, |starts, part| part.ends(places, starts))
            }
            Self::Either(parts) => {
                parts.iter().fold(0, |ends, part| ends | part.ends(places, starts))
            }
            Self::Repeated(own, least, more) => {
                let first = (0..*least).fold(starts, |starts, _| own.ends(places, starts));
                let further =
                    |&ends: &u128| Some(ends | own.ends(places, ends)).filter(|&all| all != ends);
                std::iter::successors(Some(first), further)
                    .take(more.unwrap_or(128) + 1)
                    .last()
                    .unwrap()
            }
        }
    }

    fn matches(&self, word: &[u8], alphabet: usize) -> bool {
        self.ends(&places_of(word, alphabet), 1) >> word.len() == 1
    }
}

fn places_of(word: &[u8], alphabet: usize) -> Vec<u128> {
    let mut places = vec![0; alphabet];
    (0..).zip(word).for_each(|(place, &letter)| places[usize::from(letter)] |= 1 << place);
    places
}

impl Range {
    fn text(self) -> String {
        match self {
            Self(least, None) => format!("{least}.."),
            Self(only, Some(0)) => only.to_string(),
            Self(0, Some(most)) => format!("..{most}"),
            Self(least, Some(more)) => format!("{least}..{}", least + more),
        }
    }

    fn has(self, number: usize) -> bool {
        number >= self.0 && self.1.is_none_or(|more| number <= self.0 + more)
    }
}

/// `word` again and again, up to `length` letters, and at least one.
fn repeated(word: &[u8], length: usize) -> Vec<u8> {
    word.iter().copied().cycle().take(length.max(1)).collect()
}

fn substring_counts(word: &[u8], order: usize) -> HashMap<&[u8], usize> {
    let mut counts = HashMap::new();
    word.windows(order).for_each(|substring| *counts.entry(substring).or_default() += 1);
    counts
}

/// Whether so many different substrings occur, all equally often.
fn is_even(counts: &HashMap<&[u8], usize>, substrings: usize) -> bool {
    substrings > 0 && counts.len() == substrings && counts.values().min() == counts.values().max()
}

pub(crate) type Test = Box<dyn Fn(&[u8]) -> bool>;

impl Expression {
    pub(crate) fn text(&self, letters: &[char], length: usize) -> String {
        let each = |parts: &[Self]| {
            Vec::from_iter(parts.iter().map(|part| format!("({})", part.text(letters, length))))
        };
        match self {
            Self::Regex(regex) => format!("/{}/", regex.text(letters)),
            Self::Substrings(words, is_in) => {
                let words = Vec::from_iter(words.iter().map(|word| spelt(word, letters))).join(",");
                format!("{}:{words}", if *is_in { "contains" } else { "without" })
            }
            Self::MaxRun(most) => format!("max-run:{most}"),
            Self::Runs(named, range) => format!("runs:{}:{}", spelt(named, letters), range.text()),
            Self::Occurs(named, range) => {
                format!("occurs:{}:{}", spelt(named, letters), range.text())
            }
            Self::Sum(range) => format!("sum:{}", range.text()),
            Self::Sorted => "sorted".into(),
            Self::DrawnFrom(word) => format!("drawn-from:{}", spelt(word, letters)),
            Self::Ahead(ahead, main) => {
                let group = |(own, is_wanted): &(Regex, bool)| {
                    format!("(?{}{})", if *is_wanted { '=' } else { '!' }, own.text(letters))
                };
                format!("/{}{}/", String::from_iter(ahead.iter().map(group)), main.text(letters))
            }
            Self::Matches(regex, range) => {
                format!("matches:/{}/:{}", regex.text(letters), range.text())
            }
            Self::Total(values, Range(least, more)) => {
                let values =
                    Vec::from_iter(values.iter().cycle().take(letters.len()).map(i8::to_string));
                let [least, most] = [Some(*least), more.map(|more| least + more)]
                    .map(|end| end.map(|end| (end as i64 - 4).to_string()).unwrap_or_default());
                format!("total:{least}..{most}:{}", values.join(","))
            }
            Self::ShuffleOf(order, word) => {
                format!("shuffle-of:{order}:{}", spelt(&repeated(word, length), letters))
            }
            Self::Balanced(order) => format!("balanced:{order}"),
            Self::UpTo(generators) => format!(
                "up-to:{}",
                Vec::from_iter(generators.iter().map(|own| own.text(length))).join(",")
            ),
            Self::BalancedChanges => "balanced-changes".into(),
            Self::BothStrands(own) => format!("both-strands({})", own.text(letters, length)),
            Self::Shipped(names) => operands::name(*names, letters.len(), length),
            Self::Not(own) => format!("!({})", own.text(letters, length)),
            Self::Circular(own) => format!("circular({})", own.text(letters, length)),
            Self::Both(parts) => each(parts).join("&"),
            Self::Either(parts) => each(parts).join("|"),
        }
    }

    /// The test of words as they are printed. Only the shipped languages are turned over by the dual.
    pub(crate) fn test(self, alphabet: usize, length: usize, dual: bool) -> Test {
        let each = |parts: Vec<Self>| {
            Vec::from_iter(parts.into_iter().map(|part| part.test(alphabet, length, dual)))
        };
        let count = move |word: &[u8], named: &[u8]| {
            word.iter().filter(|&&own| is_among(own, named, alphabet)).count()
        };
        let reduced =
            |word: Vec<u8>| Vec::from_iter(word.into_iter().map(|own| own % alphabet as u8));
        match self {
            Self::Regex(regex) => Box::new(move |word| regex.matches(word, alphabet)),
            Self::Substrings(words, is_in) => {
                let words = Vec::from_iter(words.into_iter().map(reduced));
                Box::new(move |word| {
                    (0..word.len()).any(|at| words.iter().any(|own| word[at..].starts_with(own)))
                        == is_in
                })
            }
            Self::MaxRun(most) => Box::new(move |word| {
                word.windows(most + 1).all(|part| part.iter().any(|&own| own != part[0]))
            }),
            Self::Runs(named, range) => Box::new(move |word| {
                word.chunk_by(u8::eq).all(|run| count(run, &named) == 0 || range.has(run.len()))
            }),
            Self::Occurs(named, range) => Box::new(move |word| range.has(count(word, &named))),
            Self::Sum(range) => {
                Box::new(move |word| range.has(word.iter().copied().map(usize::from).sum()))
            }
            Self::Sorted => Box::new(|word| word.windows(2).all(|pair| pair[0] <= pair[1])),
            Self::DrawnFrom(pool) => {
                let pool = reduced(pool);
                Box::new(move |word| {
                    word.iter().all(|&own| count(word, &[own]) <= count(&pool, &[own]))
                })
            }
            Self::Ahead(ahead, main) => Box::new(move |word| {
                let begins = |own: &Regex| own.ends(&places_of(word, alphabet), 1) != 0;
                main.matches(word, alphabet)
                    && ahead.iter().all(|(own, is_wanted)| begins(own) == *is_wanted)
            }),
            Self::Matches(regex, range) => Box::new(move |word| {
                let places = places_of(word, alphabet);
                let later_ends =
                    |start: usize| regex.ends(&places, 1 << start) & !(1_u128 << start);
                range
                    .has((0..word.len()).map(later_ends).fold(0, |all, own| all | own).count_ones()
                        as usize)
            }),
            Self::Total(values, range) => Box::new(move |word| {
                let total: i64 = word
                    .iter()
                    .map(|&own| i64::from(values[usize::from(own) % values.len()]))
                    .sum();
                usize::try_from(total + 4).is_ok_and(|total| range.has(total))
            }),
            Self::ShuffleOf(order, original) => {
                let original = reduced(repeated(&original, length));
                Box::new(move |word| {
                    let start = original.len().min(order - 1);
                    word.len() == original.len()
                        && word[..start] == original[..start]
                        && substring_counts(word, order) == substring_counts(&original, order)
                })
            }
            Self::Balanced(order) => Box::new(move |word| {
                is_even(&substring_counts(word, order), alphabet.pow(order as u32))
            }),
            Self::UpTo(generators) => {
                Box::new(move |word| is_smallest(word, &generators, alphabet))
            }
            Self::BalancedChanges => Box::new(move |word| {
                word.windows(2).all(|pair| pair[0] != pair[1])
                    && is_even(&substring_counts(word, 2), alphabet * (alphabet - 1))
            }),
            Self::BothStrands(own) => {
                let test = own.test(alphabet, length, dual);
                Box::new(move |word| {
                    test(word)
                        && test(&Vec::from_iter(
                            word.iter().rev().map(|&own| (alphabet - 1) as u8 - own),
                        ))
                })
            }
            Self::Shipped(names) => {
                let language = operands::name(names, alphabet, length).parse().unwrap();
                let own =
                    move |&letter: &u8| if dual { alphabet as u8 - 1 - letter } else { letter };
                Box::new(move |word| {
                    defines(&language, alphabet, &Vec::from_iter(word.iter().map(own)))
                })
            }
            Self::Not(own) => {
                let test = own.test(alphabet, length, dual);
                Box::new(move |word| !test(word))
            }
            Self::Circular(own) => {
                let test = own.test(alphabet, length, dual);
                // Each rotation is a word that is asked about too.
                let known = RefCell::new(HashMap::new());
                let test = move |word| {
                    *known.borrow_mut().entry(word).or_insert_with_key(|word: &Vec<u8>| test(word))
                };
                Box::new(move |word| {
                    (0..=word.len()).all(|at| test([&word[at..], &word[..at]].concat()))
                })
            }
            Self::Both(parts) => {
                let tests = each(parts);
                Box::new(move |word| tests.iter().all(|test| test(word)))
            }
            Self::Either(parts) => {
                let tests = each(parts);
                Box::new(move |word| tests.iter().any(|test| test(word)))
            }
        }
    }
}
