//! Regular expressions and sets of words, as machines. Their states are found only as they are needed, so
//! short words are within reach of any expression.

use std::sync::Arc;

use bubble_core::automata::{Machine, Steps};
use bubble_core::{Error, Result};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind, meta};
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir};

use super::hir::anything;
use super::pattern::NewMachine;

/// What the compiled expression may take, and the same again for its states.
const MAX_BYTES: usize = 64 << 20;

fn too_large<E>(_: E) -> Error {
    Error::TooLarge(format!(
        "the pattern's automaton has passed the limit of {} MiB; choose a shorter length, or a \
         pattern that has less to remember",
        MAX_BYTES >> 20
    ))
}

struct Matcher {
    dfa: Arc<DFA>,
    cache: Cache,
    /// The bytes of each letter.
    spellings: Arc<[Vec<u8>]>,
    /// Whether a word belongs as soon as a prefix matches.
    stops_at_match: bool,
}

impl Steps for Matcher {
    /// `None` after such a prefix.
    type State = Option<LazyStateID>;

    fn step(&mut self, &state: &Self::State, letter: u8) -> Result<Option<Self::State>> {
        let Some(mut state) = state else { return Ok(Some(None)) };
        for &byte in &self.spellings[usize::from(letter)] {
            state = self.dfa.next_state(&mut self.cache, state, byte).map_err(too_large)?;
            if state.is_quit() {
                let reason = r"\b and \B take only ASCII letters; write (?-u:\b) if the others are no part of a word";
                return Err(Error::BadParameter(reason.into()));
            }
        }
        let has_matched = self.stops_at_match && self.accepts(&Some(state))?;
        Ok((!state.is_dead()).then_some(Some(state).filter(|_| !has_matched)))
    }

    fn accepts(&mut self, &state: &Self::State) -> Result<bool> {
        let Some(state) = state else { return Ok(true) };
        Ok(self.dfa.next_eoi_state(&mut self.cache, state).map_err(too_large)?.is_match())
    }
}

pub(super) fn machine_of(
    hir: &Hir,
    spellings: Arc<[Vec<u8>]>,
    stops_at_match: bool,
) -> Result<NewMachine> {
    let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::None);
    let mut compiler = thompson::Compiler::new();
    let nfa = compiler
        .configure(config.nfa_size_limit(Some(MAX_BYTES)))
        .build_from_hir(hir)
        .map_err(too_large)?;
    // A cache that started afresh would number the states anew.
    let config = DFA::config().cache_capacity(MAX_BYTES).minimum_cache_clear_count(Some(0));
    let config = config.match_kind(MatchKind::All).unicode_word_boundary(true);
    let dfa = Arc::new(DFA::builder().configure(config).build_from_nfa(nfa).map_err(too_large)?);
    Ok(Arc::new(move |_| {
        let (dfa, mut cache, spellings) =
            (Arc::clone(&dfa), dfa.create_cache(), Arc::clone(&spellings));
        let start = dfa
            .start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes))
            .map_err(too_large)?;
        Ok(Machine::new(
            spellings.len(),
            Some(start),
            Matcher { dfa, cache, spellings, stops_at_match },
        ))
    }))
}

pub(super) fn matcher_of(hir: &Hir) -> Result<meta::Regex> {
    let config =
        meta::Config::new().nfa_size_limit(Some(MAX_BYTES)).which_captures(WhichCaptures::Implicit);
    meta::Builder::new().configure(config).build_from_hir(hir).map_err(too_large)
}

/// The words with one of these substrings, each given by the letters that its places may have.
pub(super) fn containing(substrings: &[Vec<Vec<u8>>], alphabet: usize) -> Result<NewMachine> {
    let place = |letters: &Vec<u8>| {
        Hir::class(Class::Bytes(ClassBytes::new(
            letters.iter().map(|&own| ClassBytesRange::new(own, own)),
        )))
    };
    let any = Hir::alternation(
        substrings.iter().map(|own| Hir::concat(own.iter().map(place).collect())).collect(),
    );
    let spellings = (0..alphabet).map(|letter| vec![letter as u8]).collect();
    machine_of(&Hir::concat(vec![anything(), any]), spellings, true)
}
