//! The words and the sets of letters in a pattern's parameters, read in an alphabet.

use bubble_core::Result;
use bubble_multiset::Alphabet;

use super::pattern::Rule;
use super::symbols::{about_places, letter_named};
use super::syntax::Letter;
use crate::warning::{Warning, WarningKind};

/// For each place of a word, the letters that it may have.
pub(super) type Places = Vec<Vec<u8>>;

/// Reads parameters, and notes what a rule should say of them.
pub(super) struct Reading<'a> {
    letters: &'a Alphabet,
    uses_symbols: bool,
    warning: Option<Warning>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(letters: &'a Alphabet) -> Self {
        Self { letters, uses_symbols: false, warning: None }
    }

    /// A word in which a code of the IUPAC stands for several bases.
    pub(super) fn word(&mut self, typed: &[Letter]) -> Result<Places> {
        self.read(typed, Letter::any_of)
    }

    /// A word with one letter at each place.
    pub(super) fn exact_word(&mut self, typed: &[Letter]) -> Result<Vec<u8>> {
        Ok(self.read(typed, |letter, letters| Ok(vec![letter.one_of(letters)?]))?.concat())
    }

    /// For each letter, whether it is among these.
    pub(super) fn set(&mut self, typed: &[Letter]) -> Result<Vec<bool>> {
        let mut marks = vec![false; self.letters.size()];
        self.word(typed)?.concat().into_iter().for_each(|letter| marks[usize::from(letter)] = true);
        let characters = Vec::from_iter(typed.iter().map(|letter| letter.character));
        let range = characters.windows(3).find(|three| {
            three[1] == '-'
                && three[0].is_alphanumeric()
                && three[2].is_alphanumeric()
                && three[0] < three[2]
        });
        if let Some(&[first, _, last]) = range.filter(|three| (three[0]..=three[2]).count() > 2) {
            self.warning.get_or_insert(Warning::new(WarningKind::Syntax, |_| {
                format!(
                    "{first}-{last} is the three letters {first}, - and {last}, and no range; to count the letters of a \
                     range, write matches:/[{first}-{last}]/:RANGE"
                )
            }));
        }
        Ok(marks)
    }

    fn read(
        &mut self,
        typed: &[Letter],
        plain: fn(&Letter, &Alphabet) -> Result<Vec<u8>>,
    ) -> Result<Places> {
        let text =
            |letters: &[Letter]| String::from_iter(letters.iter().map(|letter| letter.character));
        let (mut places, mut rest) = (Vec::new(), typed);
        self.doubt_places(|| text(typed));
        while let Some((first, later)) = rest.split_first() {
            let end = (first.character == '<')
                .then(|| later.iter().position(|own| own.character == '>'))
                .flatten();
            match end.and_then(|end| Some((end, letter_named(&text(&later[..end]), self.letters)?)))
            {
                Some((end, letter)) => {
                    places.push(vec![letter]);
                    (self.uses_symbols, rest) = (true, &later[end + 1..]);
                }
                None => {
                    places.push(plain(first, self.letters)?);
                    self.doubt_places(|| first.character.to_string());
                    rest = later;
                }
            }
        }
        Ok(places)
    }

    fn doubt_places(&mut self, typed: impl FnOnce() -> String) {
        if self.warning.is_none() && self.letters.names().is_some() {
            self.warning = about_places(&typed(), self.letters);
        }
    }

    pub(super) fn finish(self, rule: Rule) -> Rule {
        Rule { uses_symbols: self.uses_symbols, warnings: Vec::from_iter(self.warning), ..rule }
    }
}
