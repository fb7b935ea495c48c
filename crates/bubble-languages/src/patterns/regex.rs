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
use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind, Look,
    Repetition, translate,
};

use super::pattern::{NewMachine, Pattern, Rule};
use super::syntax::{Letter, error_at};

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

fn machine_of(hir: &Hir, spellings: Arc<[Vec<u8>]>, stops_at_match: bool) -> Result<NewMachine> {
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

fn matcher_of(hir: &Hir) -> Result<meta::Regex> {
    let config =
        meta::Config::new().nfa_size_limit(Some(MAX_BYTES)).which_captures(WhichCaptures::Implicit);
    meta::Builder::new().configure(config).build_from_hir(hir).map_err(too_large)
}

/// The same expression with each class cut to these letters. All of Unicode's `\w` takes hundreds of states.
fn within_letters(hir: &Hir, letters: &[char]) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(|part| within_letters(part, letters)).collect();
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let mut cut =
                ClassUnicode::new(letters.iter().map(|&own| ClassUnicodeRange::new(own, own)));
            cut.intersect(class);
            Hir::class(Class::Unicode(cut))
        }
        HirKind::Repetition(repetition) => {
            Hir::repetition(repetition.with(within_letters(&repetition.sub, letters)))
        }
        HirKind::Capture(capture) => within_letters(&capture.sub, letters),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        _ => hir.clone(),
    }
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
    let before =
        Repetition { min: 0, max: None, greedy: true, sub: Box::new(Hir::dot(Dot::AnyByte)) };
    let spellings = (0..alphabet).map(|letter| vec![letter as u8]).collect();
    machine_of(&Hir::concat(vec![Hir::repetition(before), any]), spellings, true)
}

/// The characters that an expression names one by one.
#[derive(Default)]
struct Literals {
    found: Vec<ast::Literal>,
    ignores_case: bool,
}

impl ast::Visitor for Literals {
    type Output = Self;
    type Err = Error;

    fn finish(self) -> Result<Self> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.ignores_case |=
            flags.and_then(|flags| flags.flag_state(Flag::CaseInsensitive)) == Some(true);
        self.found.extend(if let Ast::Literal(literal) = ast {
            Some((**literal).clone())
        } else {
            None
        });
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        self.found.extend(if let ClassSetItem::Literal(literal) = item {
            Some(literal.clone())
        } else {
            None
        });
        Ok(())
    }
}

/// The pattern of a regular expression, which has a slash at each end.
pub(crate) fn of_regex(text: &str) -> Result<Pattern> {
    let (body, text) = (&text[1..text.len() - 1], Arc::<str>::from(text));
    let ast = ast::parse::Parser::new().parse(body);
    let ast = ast.map_err(|error| error_at(&text, 1 + error.span().start.offset, error.kind()))?;
    let hir = translate::Translator::new().translate(body, &ast);
    let hir = hir.map_err(|error| error_at(&text, 1 + error.span().start.offset, error.kind()))?;
    let hir = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
    let Literals { found, ignores_case } = ast::visit(&ast, Literals::default())?;
    Ok(Pattern::new(move |letters| {
        let is_letter = |own| {
            letters.characters().contains(&own) || ignores_case && letters.read(own).is_some()
        };
        if let Some(ast::Literal { span, c, .. }) =
            found.iter().find(|literal| !is_letter(literal.c))
        {
            let foreign =
                Letter { text: Arc::clone(&text), place: 1 + span.start.offset, character: *c };
            return Err(foreign.foreign(letters));
        }
        let spellings: Arc<[Vec<u8>]> =
            letters.characters().iter().map(|own| own.to_string().into()).collect();
        let hir = within_letters(&hir, letters.characters());
        let machine = machine_of(&hir, Arc::clone(&spellings), false)?;
        let regex = matcher_of(&hir)?;
        let holds = move |word: &[u8]| {
            regex.is_match(&Vec::from_iter(
                word.iter().flat_map(|&letter| spellings[usize::from(letter)].iter().copied()),
            ))
        };
        Ok(Rule::new(holds, move |length| machine(length)))
    }))
}
