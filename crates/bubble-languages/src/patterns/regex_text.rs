//! A regular expression as it was typed: its parse, with any look-aheads, and what it says of its letters.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use bubble_core::wording::is_printable;
use bubble_core::{Error, Result};
use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerlKind, ClassSetItem, ErrorKind, Flag, RepetitionKind,
};
use regex_syntax::hir::{Hir, translate};

use super::hir::characters_of;
use super::syntax::{Letter, error_at};

const MAX_LOOK_AHEADS: usize = 64;
/// Printable ASCII, as the last operand of a class.
const AND_PRINTABLE: &str = r"&&\x20-\x7E]";
const OTHER_LOOK_AROUND: &str = "a look-around works only as a look-ahead at the start of the whole expression; \
    write its rule as a pattern of its own, and join the two with &, or with & ! for a negative one";

/// What `\d`, `\w`, `\s`, `.` and negated classes hold, before they are cut to the alphabet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Classes {
    #[default]
    Unicode,
    Ascii,
}

pub(crate) struct RegexText {
    /// The pattern that it stands in, and its place there.
    text: Arc<str>,
    body: Range<usize>,
    main: Ast,
    /// Each look-ahead with the flags before it, and whether it has to match.
    ahead: Vec<(Ast, bool)>,
    pub(super) items: Items,
}

/// What an expression is written with.
#[derive(Default)]
pub(super) struct Items {
    /// The characters that it names one by one, each with whether that is in a class.
    pub(super) literals: Vec<(ast::Literal, bool)>,
    pub(super) ranges: Vec<(char, char)>,
    /// Whether it has a class by name, such as `\d`.
    has_named_class: bool,
    pub(super) ignores_case: bool,
    /// The first repetition of a repetition by `+`, which other dialects take for a possessive quantifier.
    pub(super) possessive: Option<Range<usize>>,
    /// The replacements that make its classes ASCII.
    ascii_edits: Vec<(Range<usize>, String)>,
}

fn bytes_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl Items {
    fn add_perl(&mut self, class: &ast::ClassPerl) {
        let name = match class.kind {
            ClassPerlKind::Digit => "digit",
            ClassPerlKind::Space => "space",
            ClassPerlKind::Word => "word",
        };
        let sign = if class.negated { "^" } else { "" };
        self.ascii_edits.push((bytes_of(&class.span), format!("[[:{sign}{name}:]{AND_PRINTABLE}")));
        self.has_named_class = true;
    }

    fn add_class(&mut self, span: &ast::Span, is_negated: bool, is_named: bool) {
        let Range { start, end } = bytes_of(span);
        if is_negated {
            self.ascii_edits
                .extend([(start..start, "[".to_owned()), (end..end, AND_PRINTABLE.to_owned())]);
        }
        self.has_named_class |= is_named;
    }
}

impl ast::Visitor for Items {
    type Output = Self;
    type Err = Error;

    fn finish(self) -> Result<Self> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        let ignores_case =
            |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive) == Some(true);
        match ast {
            Ast::Flags(set) => self.ignores_case |= ignores_case(&set.flags),
            Ast::Group(group) => self.ignores_case |= group.flags().is_some_and(ignores_case),
            Ast::Literal(literal) => self.literals.push(((**literal).clone(), false)),
            Ast::Dot(span) => self.ascii_edits.push((bytes_of(span), r"[\x20-\x7E]".to_owned())),
            Ast::ClassPerl(class) => self.add_perl(class),
            Ast::ClassUnicode(class) => self.add_class(&class.span, class.is_negated(), true),
            Ast::ClassBracketed(class) => self.add_class(&class.span, class.negated, false),
            Ast::Repetition(outer) if outer.op.kind == RepetitionKind::OneOrMore => {
                if let Ast::Repetition(inner) = &*outer.ast {
                    self.possessive
                        .get_or_insert(inner.op.span.start.offset..outer.op.span.end.offset);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        match item {
            ClassSetItem::Literal(literal) => self.literals.push((literal.clone(), true)),
            ClassSetItem::Range(range) => self.ranges.push((range.start.c, range.end.c)),
            ClassSetItem::Perl(class) => self.add_perl(class),
            ClassSetItem::Ascii(class) => self.add_class(&class.span, class.negated, true),
            ClassSetItem::Unicode(class) => self.add_class(&class.span, class.is_negated(), true),
            ClassSetItem::Bracketed(class) => self.add_class(&class.span, class.negated, false),
            _ => {}
        }
        Ok(())
    }
}

impl RegexText {
    /// Parses these bytes of `text`.
    pub(super) fn new(text: Arc<str>, body: Range<usize>) -> Result<Self> {
        // The parser has no look-arounds, so each look-ahead is made a plain group of the same length.
        let (mut plain, mut starts) = (text[body.clone()].to_owned(), Vec::new());
        let whole = loop {
            let error = match ast::parse::Parser::new().parse(&plain) {
                Ok(whole) => break whole,
                Err(error) => error,
            };
            let start = error.span().start.offset;
            if *error.kind() != ErrorKind::UnsupportedLookAround {
                return Err(error_at(&text, body.start + start, error.kind()));
            }
            let opening = plain.get(start..start + 3).filter(|own| matches!(*own, "(?=" | "(?!"));
            let is_wanted = match opening {
                _ if starts.len() == MAX_LOOK_AHEADS => {
                    let cause =
                        format!("there are more than the limit of {MAX_LOOK_AHEADS} look-aheads");
                    return Err(error_at(&text, body.start + start, cause));
                }
                Some(opening) => opening == "(?=",
                None => return Err(error_at(&text, body.start + start, OTHER_LOOK_AROUND)),
            };
            starts.push((start, is_wanted));
            plain.replace_range(start..start + 3, "(?:");
        };
        let (items, span) = (ast::visit(&whole, Items::default())?, *whole.span());
        let mut rest =
            if let Ast::Concat(concat) = &whole { concat.asts.clone() } else { vec![whole] };
        let (mut ahead, mut leading) = (Vec::new(), 0);
        for (start, is_wanted) in starts {
            leading += rest[leading..].iter().take_while(|part| takes_no_letter(part)).count();
            if !matches!(rest.get(leading), Some(Ast::Group(group)) if group.span.start.offset == start)
            {
                return Err(error_at(&text, body.start + start, OTHER_LOOK_AROUND));
            }
            let asts = rest[..=leading].to_vec();
            ahead.push((Ast::concat(ast::Concat { span, asts }), is_wanted));
            rest.remove(leading);
        }
        Ok(Self { text, body, main: Ast::concat(ast::Concat { span, asts: rest }), ahead, items })
    }

    pub(super) fn source(&self) -> &str {
        &self.text[self.body.clone()]
    }

    /// The same with ASCII classes.
    fn in_ascii(&self) -> Result<Self> {
        let (mut edits, mut body, mut copied) = (self.items.ascii_edits.clone(), String::new(), 0);
        // At one place, the end of a class comes before the start of the next.
        edits.sort_by_key(|(place, new)| (place.start, new != AND_PRINTABLE, place.end));
        for (place, new) in edits {
            body.extend([&self.source()[copied..place.start], &new]);
            copied = place.end;
        }
        body += &self.source()[copied..];
        let end = body.len();
        Self::new(body.into(), 0..end)
    }

    /// The expression without its look-aheads, and each of those with whether it has to match.
    pub(super) fn hirs(&self, classes: Classes) -> Result<(Hir, Vec<(Hir, bool)>)> {
        if classes == Classes::Ascii {
            return self.in_ascii()?.hirs(Classes::Unicode);
        }
        let hir = |ast| {
            let hir = translate::Translator::new().translate(self.source(), ast);
            hir.map_err(|error| self.error_at(error.span().start.offset, error.kind()))
        };
        let ahead = self.ahead.iter().map(|(ast, is_wanted)| Ok((hir(ast)?, *is_wanted)));
        Ok((hir(&self.main)?, ahead.collect::<Result<_>>()?))
    }

    pub(super) fn error_at(&self, offset: usize, cause: impl std::fmt::Display) -> Error {
        error_at(&self.text, self.body.start + offset, cause)
    }

    pub(super) fn letter(&self, literal: &ast::Literal) -> Letter {
        let place = self.body.start + literal.span.start.offset;
        Letter { text: Arc::clone(&self.text), place, character: literal.c }
    }

    /// Whether it names any letter but 0 and 1. A `.` or a negation names none by itself.
    pub(crate) fn names_other_letters(&self) -> bool {
        let Items { literals, ranges, has_named_class, .. } = &self.items;
        let ends = ranges.iter().flat_map(|&(first, last)| [first, last]);
        *has_named_class
            || literals
                .iter()
                .map(|(literal, _)| literal.c)
                .chain(ends)
                .any(|own| own != '0' && own != '1')
    }

    pub(crate) fn names_no_letter(&self) -> bool {
        self.items.literals.is_empty()
            && self.items.ranges.is_empty()
            && !self.items.has_named_class
    }

    /// The printable characters of its ASCII classes, or at least `enough` of them.
    pub(super) fn class_members(&self, enough: usize) -> Result<BTreeSet<char>> {
        let ((main, ahead), mut found) = (self.hirs(Classes::Ascii)?, BTreeSet::new());
        for hir in ahead.iter().map(|(hir, _)| hir).chain([&main]) {
            // Unicode folds the Kelvin sign to k, and the long s to s.
            let is_meant =
                |&own: &char| !"\u{212a}\u{17f}".contains(own) || self.source().contains(own);
            let members = characters_of(hir).into_iter().map(|range| range.filter(is_meant));
            for members in members {
                found.extend(members.filter(|&own| is_printable(own)).take(enough));
                if found.len() >= enough {
                    return Ok(found);
                }
            }
        }
        Ok(found)
    }

    /// The same with those that it names only to leave them out.
    pub(crate) fn letters(&self, enough: usize) -> Result<BTreeSet<char>> {
        let literals = self.items.literals.iter().map(|(literal, _)| literal.c);
        Ok(literals.filter(|&own| is_printable(own)).chain(self.class_members(enough)?).collect())
    }
}

fn takes_no_letter(ast: &Ast) -> bool {
    match ast {
        Ast::Flags(_) => true,
        Ast::Assertion(own) => {
            matches!(own.kind, AssertionKind::StartLine | AssertionKind::StartText)
        }
        _ => false,
    }
}

/// The members of a class that is written without its brackets, or at least `enough` of them.
pub(crate) fn members_of_class(class: &str, enough: usize) -> Result<BTreeSet<char>> {
    let text = Arc::<str>::from(format!("[{class}]"));
    let regex = RegexText::new(Arc::clone(&text), 0..text.len())?;
    match &regex.main {
        Ast::Concat(concat)
            if concat.asts.len() == 1 && matches!(concat.asts[0], Ast::ClassBracketed(_)) =>
        {
            regex.class_members(enough)
        }
        _ => Err(error_at(
            &text,
            class.find(']').map_or(0, |place| place + 1),
            "a ] needs a backslash before it",
        )),
    }
}
