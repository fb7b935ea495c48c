//! Facts about parsed regular expressions, and new ones made from them.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind, Repetition};

/// Any bytes, and so any letters.
pub(super) fn anything() -> Hir {
    Hir::repetition(Repetition {
        min: 0,
        max: None,
        greedy: true,
        sub: Box::new(Hir::dot(Dot::AnyByte)),
    })
}

/// The same expression with each class cut to these letters. All of Unicode's `\w` takes hundreds of states.
pub(super) fn within_letters(hir: &Hir, letters: &[char]) -> Hir {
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

/// The characters of its literals and classes.
pub(super) fn characters_of(hir: &Hir) -> Vec<RangeInclusive<char>> {
    match hir.kind() {
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).chars().map(|own| own..=own).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|range| range.start()..=range.end()).collect()
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|range| range.start().into()..=range.end().into()).collect()
        }
        kind => kind.subs().iter().flat_map(characters_of).collect(),
    }
}

/// The fewest and the most characters of a match. The most are `usize::MAX` if there is no bound.
pub(super) fn lengths_of(hir: &Hir) -> (usize, usize) {
    let parts = hir.kind().subs().iter().map(lengths_of);
    match hir.kind() {
        HirKind::Literal(literal) => {
            let length = String::from_utf8_lossy(&literal.0).chars().count();
            (length, length)
        }
        HirKind::Class(_) => (1, 1),
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let ((fewest, most), max) =
                (lengths_of(sub), max.map_or(usize::MAX, |max| max as usize));
            (fewest.saturating_mul(*min as usize), most.saturating_mul(max))
        }
        HirKind::Alternation(_) => {
            parts.fold((usize::MAX, 0), |all, own| (all.0.min(own.0), all.1.max(own.1)))
        }
        _ => parts
            .fold((0, 0), |all, own| (own.0.saturating_add(all.0), own.1.saturating_add(all.1))),
    }
}

/// The expression of its matches that are not empty. It may have no anchors and no captures.
pub(super) fn without_empty(hir: &Hir) -> Hir {
    let may_be_empty = |hir: &Hir| lengths_of(hir).0 == 0;
    match hir.kind() {
        _ if !may_be_empty(hir) => hir.clone(),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(without_empty).collect()),
        // Halves keep the result small: the first has a letter, or else the second has.
        HirKind::Concat(parts) => {
            let (first, second) = parts.split_at(parts.len() / 2);
            let (first, second) = (Hir::concat(first.to_vec()), Hir::concat(second.to_vec()));
            let later = without_empty(&second);
            Hir::alternation(vec![Hir::concat(vec![without_empty(&first), second]), later])
        }
        HirKind::Repetition(repetition) if repetition.max != Some(0) => {
            let others =
                Repetition { min: 0, max: repetition.max.map(|max| max - 1), ..repetition.clone() };
            Hir::concat(vec![without_empty(&repetition.sub), Hir::repetition(others)])
        }
        _ => Hir::fail(),
    }
}
