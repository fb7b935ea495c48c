//! The two characters that stand for 0 and 1.

use std::str::FromStr;

use bubble_core::Word;
use clap::Args;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Letters([char; 2]);

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Spelling {
    /// Write and read X for 0 and Y for 1, such as ')('
    #[arg(long, value_name = "XY", default_value = "01", allow_hyphen_values = true)]
    pub(crate) letters: Letters,
}

impl Letters {
    pub(crate) fn of(self, letter: bool) -> char {
        self.0[usize::from(letter)]
    }

    pub(crate) fn spell(self, word: &Word) -> String {
        word.letters().map(|letter| self.of(letter)).collect()
    }

    /// Case matters only where it is all that tells the two apart.
    #[inline]
    pub(crate) fn read(self, character: char) -> Option<bool> {
        let exact = self.0.iter().position(|&letter| letter == character);
        let any_case =
            || self.0.iter().position(|letter| letter.to_lowercase().eq(character.to_lowercase()));
        exact.or_else(any_case).map(|index| index == 1)
    }
}

impl FromStr for Letters {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_printable = |letter: char| {
            !letter.is_control() && !matches!(letter, '\u{feff}' | '\u{fffd}'..='\u{ffff}')
        };
        match text.chars().collect::<Vec<_>>()[..] {
            [zero, one] if zero != one && is_printable(zero) && is_printable(one) => {
                Ok(Self([zero, one]))
            }
            _ => Err(
                "give two different printable characters, the one for 0 first, such as ab or ')('",
            ),
        }
    }
}
