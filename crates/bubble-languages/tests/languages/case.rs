//! A listing to be tested: its language, its words by the definition, and the command that gives it.

use std::ops::RangeInclusive;

use bubble_core::{Order, Result};
use bubble_languages::{Alphabet, Choice, Language, Multiset, Span};
use bubble_multiset::from_membership;
use bubble_verify::multiset::definitions;

use crate::model::{self, Letters};
use crate::pattern_model::Expression;

/// Which words of any language are chosen.
#[derive(Clone, Debug)]
pub(crate) struct Size {
    pub(crate) letters: &'static str,
    pub(crate) length: usize,
    pub(crate) content: Option<Vec<usize>>,
    pub(crate) weights: Option<RangeInclusive<usize>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// `None` stands for necklaces by an oracle of closures, as a user would write it.
    pub(crate) expression: Option<Expression>,
    pub(crate) size: Size,
    pub(crate) order: Order,
    pub(crate) reversed: bool,
    pub(crate) dual: bool,
}

impl Size {
    pub(crate) fn all(letters: &'static str, length: usize) -> Self {
        Self { letters, length, content: None, weights: None }
    }

    pub(crate) fn of(letters: &'static str, content: &[usize]) -> Self {
        Self { content: Some(content.to_vec()), ..Self::all(letters, content.iter().sum()) }
    }

    pub(crate) fn alphabet(&self) -> usize {
        self.letters.chars().count()
    }
}

/// `text` as one argument for a shell.
pub(crate) fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

impl Case {
    fn text(&self) -> String {
        let letters = Vec::from_iter(self.size.letters.chars());
        self.expression
            .as_ref()
            .map_or("necklace".to_owned(), |own| own.text(&letters, self.size.length))
    }

    pub(crate) fn language(&self) -> Result<Language> {
        match self.expression {
            Some(_) => self.text().parse(),
            None => Ok(Multiset::new(from_membership(definitions::necklace)).into()),
        }
    }

    pub(crate) fn letters(&self) -> Alphabet {
        self.size.letters.parse().unwrap()
    }

    pub(crate) fn choice(&self) -> Result<Choice> {
        let mut choice = Choice::default();
        let weights = self.size.weights.as_ref();
        choice.weights =
            weights.map(|weights| Span::range(*weights.start(), *weights.end())).transpose()?;
        (choice.order, choice.reversed, choice.dual) = (self.order, self.reversed, self.dual);
        choice.alphabet(self.size.content.clone(), None, Some(self.letters()))
    }

    /// Turns a word in the language's own letters into the printed one, or back.
    pub(crate) fn translated(&self, word: &[u8]) -> Letters {
        let top = self.size.alphabet() as u8 - 1;
        word.iter().map(|&letter| if self.dual { top - letter } else { letter }).collect()
    }

    /// The definition, for words as they are printed.
    pub(crate) fn definition(&self) -> impl Fn(&[u8]) -> bool + use<> {
        let expression =
            self.expression.clone().unwrap_or(Expression::Shipped(("necklace", "necklace")));
        expression.test(self.size.alphabet(), self.size.length, self.dual)
    }

    /// The chosen words that pass `is_member`, as they are printed and in their order.
    pub(crate) fn words(&self, is_member: impl Fn(&[u8]) -> bool) -> Vec<Letters> {
        let Size { length, content, weights, .. } = &self.size;
        let root_of = |content: &[usize]| {
            let letters = (0..).zip(content).flat_map(|(letter, &count)| vec![letter; count]);
            let mut root = self.translated(&Letters::from_iter(letters));
            root.sort_by(|a, b| b.cmp(a));
            root
        };
        let roots = match (content, weights.clone()) {
            (Some(content), _) => [root_of(content)].into(),
            (_, Some(weights)) => weights
                .filter(|ones| ones <= length)
                .map(|ones| root_of(&[length - ones, ones]))
                .collect(),
            _ => model::roots(self.size.alphabet(), *length),
        };
        let printed =
            model::arrangements(roots, self.order).into_iter().map(|word| self.translated(&word));
        let mut words = Vec::from_iter(printed.filter(|word| is_member(word)));
        if self.order == Order::Lex {
            words.sort();
        }
        if self.reversed {
            words.reverse();
        }
        words
    }

    /// The command for a verb, with the options that this verb takes.
    pub(crate) fn command(&self, verb: &str) -> String {
        let Size { letters, length, content, weights } = &self.size;
        let mut command = format!(
            "bubble {verb} {} --letters={} -n {length}",
            quoted(&self.text()),
            quoted(letters)
        );
        match (content, weights) {
            (Some(content), _) => {
                command += &format!(
                    " --content {}",
                    Vec::from_iter(content.iter().map(usize::to_string)).join(",")
                );
            }
            (_, Some(weights)) => command += &format!(" -d {}..{}", weights.start(), weights.end()),
            _ => command += &format!(" --alphabet {}", self.size.alphabet()),
        }
        command += if self.dual { " --dual" } else { "" };
        if !matches!(verb, "count" | "sample") {
            command += &format!(" --order {:?}", self.order).to_lowercase();
            command += if self.reversed { " --reverse" } else { "" };
        }
        command
    }
}
