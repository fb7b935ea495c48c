//! The check of a reader, which is the same for every alphabet.

use std::ops::ControlFlow::{self, Continue};

use bubble_core::verbs::{self, Cursor, Form, Sink, Source, Tables, Words};
use bubble_core::{Order, Result, Verb, Way};

/// A reader has no blocks of a fixed size, so short words show its faults. Listings that may have more
/// words than this are left out.
pub(crate) const MAX_READ_WORDS: usize = 1 << 13;

struct Collected<F>(Vec<F>);

impl<F: Form> Sink<F> for Collected<F> {
    fn word(&mut self, word: &F) -> ControlFlow<()> {
        self.0.push(word.clone());
        Continue(())
    }

    fn block(&mut self, block: &mut F::Block<'_>) -> ControlFlow<()> {
        self.0.extend((0..block.len()).map(|index| block.word(index)));
        Continue(())
    }
}

/// Compares the lexicographic order of a whole listing with its `members`. It gives a word that is
/// wrong, and the rest of a sentence about it.
pub(crate) fn check_reader<S: Source>(
    mut listing: S,
    mut members: Vec<S::Word>,
) -> Result<Option<(S::Word, String)>> {
    members.sort_unstable();
    let among = match listing.letter_limits() {
        limits if limits.iter().all(|&most| most == listing.word_length()) => String::new(),
        limits => format!(", among the words whose letters occur {limits:?} times"),
    };
    let finding = |word: &S::Word, what: String| Some((word.clone(), what + &among));
    listing.options_mut().order = Order::Lex;
    for (is_plain, cause) in
        [(true, "the reader"), (false, "a key of the reader that tells too little")]
    {
        listing.options_mut().is_plain = is_plain;
        let (mut cursor, mut listed) = (Cursor::new(&listing)?, Collected(Vec::new()));
        let _ = verbs::send(&listing, &mut cursor, &mut Tables::<_>::default(), &mut listed)?;
        if let Some(word) = listed.0.iter().find(|word| members.binary_search(word).is_err()) {
            return Ok(finding(word, format!("is not in the language, but {cause} lets it in")));
        }
        if let Some(word) = members.iter().find(|word| listed.0.binary_search(word).is_err()) {
            return Ok(finding(word, format!("is in the language, but {cause} leaves it out")));
        }
    }
    // With no passing allowed, even a short listing takes its formula or its table.
    listing.options_mut().walk_limit = 0;
    if verbs::explain(&listing, Verb::SampleByRank).is_ok_and(|method| method.way() != Way::Pass) {
        let ranks = Vec::from_iter((0..members.len()).rev().step_by(1 + members.len() / 7));
        let words = Vec::from_iter(ranks.iter().map(|&rank| members[rank].clone()));
        let found = verbs::rank_each(&listing, &words)?
            .into_iter()
            .zip(verbs::unrank_each(&listing, &ranks)?);
        for ((rank, word), found) in ranks.iter().zip(&words).zip(found) {
            if found != (Some(*rank), Some(word.clone())) {
                return Ok(finding(
                    word,
                    format!("has the rank {rank}, but not by the reader's ranks"),
                ));
            }
        }
    }
    Ok(None)
}
