//! Words that are far apart, against the definitions of the distances.

use bubble_words::{Apart, Distance, Draw, Request, words};
use rstest::rstest;

use crate::all;

fn distance_between(distance: Distance, a: &str, b: &str) -> usize {
    if distance == Distance::Hamming {
        let differs = |&place: &usize| a.as_bytes().get(place) != b.as_bytes().get(place);
        return (0..a.len().max(b.len())).filter(differs).count();
    }
    let mut row = Vec::from_iter(0..=b.len());
    for (read, letter) in (1..).zip(a.bytes()) {
        let mut next = vec![read];
        for (place, other) in b.bytes().enumerate() {
            next.push(
                (row[place] + usize::from(letter != other))
                    .min(row[place + 1] + 1)
                    .min(next[place] + 1),
            );
        }
        row = next;
    }
    row[b.len()]
}

#[derive(Clone, Copy, Debug)]
struct Definition {
    letters: &'static str,
    least: usize,
    distance: Distance,
    has_both_strands: bool,
}

impl Definition {
    fn apart(self) -> Apart {
        let apart = Apart::new(self.least).distance(self.distance);
        if self.has_both_strands { apart.both_strands() } else { apart }
    }

    fn turned(self, word: &str) -> String {
        let opposite =
            |letter| self.letters.chars().rev().nth(self.letters.find(letter).unwrap()).unwrap();
        word.chars().rev().map(opposite).collect()
    }

    fn between(self, a: &str, b: &str) -> usize {
        let direct = distance_between(self.distance, a, b);
        if !self.has_both_strands {
            return direct;
        }
        let turned = |a, b| distance_between(self.distance, &self.turned(a), b);
        direct.min(turned(a, b)).min(turned(b, a))
    }

    /// Any earlier word that is too near, and the distance.
    fn objection(self, earlier: &[String], word: &str) -> Option<(Option<usize>, usize)> {
        let others = earlier
            .iter()
            .enumerate()
            .map(|(number, other)| (Some(number), self.between(word, other)));
        let own = self
            .has_both_strands
            .then(|| (None, distance_between(self.distance, word, &self.turned(word))));
        others.chain(own).find(|&(_, distance)| distance < self.least)
    }
}

/// Random words, most of which are a few edits from an earlier one or from its reverse complement.
fn relatives(rule: Definition, length: usize) -> Vec<String> {
    let mut generator = rand_mt::Mt::new(length as u32);
    let mut below = |limit: usize| generator.next_u32() as usize % limit;
    let mut found =
        words("all").letters(rule.letters).length(length).build().unwrap().sample(10, 1).unwrap();
    while found.len() < 70 {
        let parent = &found[below(found.len())];
        let mut word = if below(4) == 0 { rule.turned(parent) } else { parent.clone() };
        for _ in 0..rule.least - 1 + below(3) {
            let place = below(word.len() + 1);
            let end = word.len().min(place + usize::from(below(5) > 0));
            let letter = &rule.letters[below(rule.letters.len())..][..usize::from(below(5) > 0)];
            word.replace_range(place..end, letter);
        }
        found.push(word);
    }
    found
}

#[rstest]
fn a_check_names_the_first_word_that_is_too_near(
    #[values(Distance::Hamming, Distance::Edit)] distance: Distance,
    #[values(false, true)] has_both_strands: bool,
) {
    let sizes =
        [(2, 1), (3, 4), (8, 2), (10, 3), (16, 4), (17, 5), (24, 7), (34, 3), (40, 19), (70, 6)];
    for letters in ["01", "ACGT", "abcdefg"] {
        for (length, least) in sizes {
            let rule = Definition { letters, least, distance, has_both_strands };
            let given = relatives(rule, length);
            let verdicts =
                Request::default().letters(letters).check_apart(&given, rule.apart()).unwrap();
            for (number, verdict) in verdicts.into_iter().enumerate() {
                let found = verdict.map(|near| (near.earlier(), near.distance()));
                assert_eq!(
                    found,
                    rule.objection(&given[..number], &given[number]),
                    "{rule:?}, {}",
                    given[number]
                );
            }
        }
    }
}

#[rstest]
fn a_draw_keeps_the_samples_that_are_far_enough(
    #[values(Distance::Hamming, Distance::Edit)] distance: Distance,
    #[values(false, true)] has_both_strands: bool,
    #[values(7, 5)] shortest: usize,
) {
    let rule = Definition { letters: "ACGT", least: 3, distance, has_both_strands };
    let listing = words("max-run:2").letters("ACGT").lengths(shortest..=7).build().unwrap();
    let mut samples = listing.samples(5).unwrap();
    let mut expected = Vec::new();
    while expected.len() < 40 {
        let word = samples.next().unwrap().unwrap();
        expected.extend(rule.objection(&expected, &word).is_none().then_some(word));
    }
    assert_eq!(listing.draw(Draw::new(40, 5).apart(rule.apart())).unwrap(), expected);
}

fn number_found(error: &bubble_words::Error) -> usize {
    error
        .to_string()
        .split("found only ")
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

#[rstest]
fn a_small_language_is_used_up(
    #[values(Distance::Hamming, Distance::Edit)] distance: Distance,
    #[values(false, true)] has_both_strands: bool,
) {
    let rule = Definition { letters: "ACGT", least: 3, distance, has_both_strands };
    let listing = words("without:AA").letters("ACGT").lengths(4..=6).build().unwrap();
    let draw = |count| listing.draw(Draw::new(count, 2).apart(rule.apart()));
    let found = draw(number_found(&draw(usize::MAX).unwrap_err())).unwrap();
    assert!(
        (0..found.len()).all(|number| rule.objection(&found[..number], &found[number]).is_none())
    );
    assert!(all(&listing).iter().all(|word| rule.objection(&found, word).is_some()));
}

#[test]
fn a_distance_of_one_reaches_every_word() {
    let listing = words("all").length(14).build().unwrap();
    assert_eq!(
        number_found(&listing.draw(Draw::new(20_000, 1).apart(Apart::new(1))).unwrap_err()),
        1 << 14
    );
}

#[test]
fn a_search_in_a_large_language_ends_with_a_number_that_its_seed_reaches() {
    let listing = words("all").length(40).build().unwrap();
    let draw = |count| listing.draw(Draw::new(count, 1).apart(Apart::new(21)));
    // By Plotkin's bound, there are at most 22 such words.
    let found = number_found(&draw(23).unwrap_err());
    assert_eq!(draw(found).unwrap().len(), found);
}

#[test]
fn words_of_each_length_are_apart_from_those_of_the_others() {
    let rule =
        Definition { letters: "01", least: 3, distance: Distance::Edit, has_both_strands: false };
    let listing = words("dyck").lengths(10..=14).build().unwrap();
    let found = listing.draw_per_length(Draw::new(3, 1).apart(rule.apart())).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(String::len)), [10, 10, 10, 12, 12, 12, 14, 14, 14]);
    assert!((0..9).all(|number| rule.objection(&found[..number], &found[number]).is_none()));
}

#[rstest]
#[case("ACGT", Apart::new(0), "1 or more")]
#[case("ATGC", Apart::new(2).both_strands(), "would pair A with C")]
fn rules_without_a_meaning(#[case] letters: &str, #[case] apart: Apart, #[case] message: &str) {
    let error = Request::default().letters(letters).check_apart(["AC"], apart).unwrap_err();
    assert!(error.to_string().contains(message), "{error}");
}
