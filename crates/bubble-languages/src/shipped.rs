//! The languages of the `bubble` command. Stored files hold their names, so those must not change.

use std::ops::Range;

use bubble_catalog::{
    All, AtLeast, Avoid, Bounded, Inversions, Knapsack, Palindromes, Reversible, Transpositions,
};
use bubble_core::Word;
use bubble_core::wording::excerpt;
use bubble_dyck::{Dyck, Forests, UnitInterval};
use bubble_lyndon::Lyndon;
use bubble_multiset as larger;
use bubble_necklace::{Bracelets, Necklaces, Prenecklaces, bracelet_of, necklace_of};
use bubble_pnw::{MAX_TEXT_LENGTH, PrefixNormal, normal_form};
use bubble_verify::definitions::*;
use bubble_verify::multiset::definitions as defined;

use crate::description::Role;
use crate::{Family, Language, Multiset};

#[rustfmt::skip]
pub(crate) fn families() -> Vec<Family> {
    vec![
        Family::new(
            "pnw",
            "No substring has more 1s than the prefix of its length; --dual: with respect to 0",
            |_| {
                let language = Language::new(PrefixNormal).defined_by(prefix_normal)
                    .over_alphabets(Multiset::new(larger::PrefixNormal).defined_by(defined::prefix_normal));
                Ok(language.with_canonical(normal_form).with_objection(MAX_TEXT_LENGTH, richer_substring))
            },
        ).alias("prefix-normal").alias("pn"),
        Family::new(
            "necklace",
            "At least as large as each rotation; --dual: smallest rotations, as in textbooks",
            |_| {
                let multiset = Multiset::new(larger::Necklaces).defined_by(defined::necklace).shift_code();
                let language = Language::new(Necklaces).defined_by(necklace).with_canonical(|word| Ok(necklace_of(word)));
                Ok(language.over_alphabets(multiset.with_canonical(larger::necklace_of)).in_role(Role::Necklaces))
            },
        ),
        Family::new(
            "lyndon",
            "Not empty, and larger than each other rotation; --dual: textbook Lyndon words",
            |_| Ok(Language::new(Lyndon).defined_by(lyndon)
                .over_alphabets(Multiset::new(larger::Lyndon).defined_by(defined::lyndon).shift_code()).in_role(Role::Lyndon)),
        ).alias("aperiodic-necklace"),
        Family::new(
            "prenecklace",
            "Prefixes of necklaces; --dual: those of smallest rotations",
            |_| Ok(Language::new(Prenecklaces).defined_by(prenecklace)
                .over_alphabets(Multiset::new(larger::Prenecklaces).defined_by(defined::prenecklace).shift_code())),
        ),
        Family::new(
            "dyck[:K]",
            "n/K 1s; no prefix has more than K-1 0s for each 1 (K = 2 by default)",
            |parameters| {
                let arity = parameters.take_or(2)?;
                let language = Language::new(Dyck::new(arity)?).bracketed(arity);
                Ok(language.defined_by(move |word| dyck(word, arity)))
            },
        ).example("dyck:3").alias("dyck-path").alias("parentheses").alias("balanced-parentheses"),
        Family::new(
            "forest:K",
            "Dyck words that return to height 0 at most K times",
            |parameters| {
                let trees = parameters.take()?;
                let language = Language::new(Forests::new(trees)).bracketed(2);
                Ok(language.defined_by(move |word| forest(word, trees)))
            },
        ).example("forest:2").alias("ordered-forest"),
        Family::new(
            "unit-interval",
            "Dyck words that return to 0 just once, and are at least their reversed complement",
            |_| Ok(Language::new(UnitInterval).bracketed(2).defined_by(unit_interval)),
        ).alias("unit-interval-graph").alias("connected-unit-interval-graph"),
        Family::new(
            "all",
            "Every word; also named combinations",
            |_| Ok(Language::new(All).defined_by(|_| true).over_alphabets(Multiset::new(larger::All).shift_code()).in_role(Role::All)),
        ).alias("combinations").alias("permutations").alias("arrangements").alias("binary"),
        Family::new(
            "inversions:K",
            "At most K pairs of a 0 before a 1",
            |parameters| {
                let most = parameters.take()?;
                let language = Language::new(Inversions::new(most));
                Ok(language.defined_by(move |word| inversions(word, most)))
            },
        ).example("inversions:4"),
        Family::new(
            "transpositions:K",
            "At most K 0s among the first d letters",
            |parameters| {
                let most = parameters.take()?;
                let language = Language::new(Transpositions::new(most)).with_shards_avoiding_formula();
                Ok(language.defined_by(move |word| transpositions(word, most)))
            },
        ).example("transpositions:2"),
        Family::new(
            "avoid:K",
            "No 0 is followed by K 1s",
            |parameters| {
                let run: usize = parameters.take()?;
                let language = Language::new(Avoid::new(run)).defined_by(move |word| avoid(word, run));
                let remark = (run > 1 && run.to_string().parse::<Word>().is_ok()).then(|| format!(
                    "K is a number, not a word to avoid: avoid:{run} forbids a 0 followed by a run of {run} 1s; \
                     without:{run} forbids the word"
                ));
                Ok(remark.into_iter().fold(language, Language::with_remark))
            },
        ).example("avoid:2").alias("avoiding"),
        Family::new(
            "at-least:WORD",
            "Lexicographically at least WORD, which has n letters 0 and 1",
            |parameters| {
                let bound: Word = parameters.take()?;
                let language = Language::new(AtLeast::new(bound.clone()));
                let language = language.with_length_rule("at-least:WORD takes a word of n letters");
                Ok(language.defined_by(move |word| at_least(word, &bound)))
            },
        ).example("at-least:10110"),
        Family::new(
            "reversible",
            "At least their reversal",
            |_| {
                let language = Language::new(Reversible).defined_by(reversible);
                Ok(language.with_canonical(|word| Ok(word.reversed().max(word.clone()))).in_role(Role::Reversible))
            },
        ),
        Family::new(
            "knapsack:CAP:S1,S2,…",
            "The sizes at the 1s sum to at most CAP; n sizes, which must not decrease",
            |parameters| {
                let (capacity, sizes) = (parameters.take()?, parameters.take_list()?);
                let language = Language::new(Knapsack::new(capacity, sizes.clone())?);
                let language = language.with_length_rule("knapsack:CAP:S1,S2,… takes n sizes");
                Ok(language.defined_by(move |word| knapsack(word, capacity, &sizes)))
            },
        ).example("knapsack:6:1,2,3,5"),
        Family::new(
            "bounded:B1,B2,…",
            "One 1 for each bound, the i-th at a position of at most Bi",
            |parameters| {
                let bounds = parameters.take_list()?;
                let language = Language::new(Bounded::new(bounds.clone()));
                Ok(language.defined_by(move |word| bounded(word, &bounds)))
            },
        ).example("bounded:2,4,6"),
        Family::new(
            "palindrome",
            "Equal to their reversal; a filter, and no bubble language",
            |_| Ok(Language::new(Palindromes).defined_by(palindrome)
                .over_alphabets(Multiset::new(larger::Palindromes).defined_by(defined::palindrome)).in_role(Role::Palindromes)),
        ),
        Family::new(
            "bracelet",
            "Necklaces at least each rotation of their reversal; a filter, and no bubble language",
            |_| {
                let multiset = Multiset::new(larger::Bracelets).defined_by(defined::bracelet);
                let language = Language::new(Bracelets).defined_by(bracelet).with_canonical(|word| Ok(bracelet_of(word)));
                Ok(language.over_alphabets(multiset.with_canonical(larger::bracelet_of)).in_role(Role::Bracelets))
            },
        ),
        Family::new(
            "lukasiewicz",
            "The letters sum to n, and the first k to at least k; for larger alphabets",
            |_| Ok(Multiset::new(larger::Lukasiewicz).defined_by(defined::lukasiewicz).shift_code().into()),
        ).alias("łukasiewicz"),
    ]
}

/// The substring that keeps a word from being prefix normal.
fn richer_substring(word: &Word, spell: &dyn Fn(&Word) -> String) -> Option<String> {
    let violation = bubble_pnw::violation(word)?;
    let part = |range: Range<usize>| excerpt(&spell(&range.map(|index| word[index]).collect()));
    let range = violation.range();
    Some(format!(
        "{} (letters {} to {}) has more {}s than the prefix {}: {} against {}",
        part(range.clone()),
        range.start + 1,
        range.end,
        spell(&Word::from_iter([true])),
        part(0..range.len()),
        violation.ones(),
        violation.prefix_ones()
    ))
}
