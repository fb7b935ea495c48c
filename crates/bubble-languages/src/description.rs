//! What front ends want to know of a language beside its words.

use std::sync::Arc;

use bubble_core::{MAX_LENGTH, Result, Word};

use crate::groups::Symmetry;

pub(crate) type Objection = fn(&Word, &dyn Fn(&Word) -> String) -> Option<String>;
type Canonical = Arc<dyn Fn(&Word) -> Result<Word> + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Description {
    pub(crate) name: String,
    pub(crate) binding: Binding,
    pub(crate) length_step: usize,
    pub(crate) longest_word: usize,
    /// How the parameters fix the length, if they do.
    pub(crate) length_rule: &'static str,
    pub(crate) objection: Option<Objection>,
    pub(crate) canonical: Option<Canonical>,
    pub(crate) remarks: Vec<String>,
    pub(crate) is_bracketed: bool,
    /// Whether its first shards were stored before it had a formula, so that all must do without.
    pub(crate) shards_avoid_formula: bool,
    /// Each file that the name mentions, as it stands there, with a name for its contents.
    pub(crate) files: Vec<(String, String)>,
    pub(crate) role: Option<Role>,
    /// The group of which each word stands for one class.
    pub(crate) symmetry: Option<Arc<Symmetry>>,
}

/// Which of the shipped languages it is, for those that have an exact count beside a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    All,
    Necklaces,
    Lyndon,
    Bracelets,
    Reversible,
    Palindromes,
}

/// How tightly an expression holds together, which decides its brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Union,
    Intersection,
    Name,
}

impl Description {
    pub(crate) fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            binding: Binding::Name,
            length_step: 1,
            longest_word: MAX_LENGTH,
            length_rule: "its parameters set the length",
            objection: None,
            canonical: None,
            remarks: Vec::new(),
            is_bracketed: false,
            shards_avoid_formula: false,
            files: Vec::new(),
            role: None,
            symmetry: None,
        }
    }

    /// The name, in brackets if it binds less tightly than its place needs.
    pub(crate) fn operand(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.name) } else { self.name.clone() }
    }

    /// The description of an expression with this name, whose one operand this describes.
    pub(crate) fn within(&self, name: String) -> Self {
        Self {
            length_rule: self.length_rule,
            remarks: self.remarks.clone(),
            is_bracketed: self.is_bracketed,
            files: self.files.clone(),
            ..Self::new(name)
        }
    }

    /// The description of the union, or else the intersection.
    pub(crate) fn joined(&self, other: &Self, is_union: bool) -> Self {
        let (operator, binding) =
            if is_union { ('|', Binding::Union) } else { ('&', Binding::Intersection) };
        let mut joined =
            self.within(format!("{} {operator} {}", self.operand(binding), other.operand(binding)));
        joined.binding = binding;
        joined.remarks.extend_from_slice(&other.remarks);
        joined.files.extend_from_slice(&other.files);
        joined.is_bracketed |= other.is_bracketed;
        if !is_union {
            joined.symmetry = self.symmetry.clone().xor(other.symmetry.clone());
            joined.length_step =
                if self.length_step > 1 { self.length_step } else { other.length_step };
        }
        joined
    }
}
