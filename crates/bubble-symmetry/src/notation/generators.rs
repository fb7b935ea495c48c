//! A list of generators.

use std::fmt;
use std::str::FromStr;

use bubble_core::{Error, Result};

use super::file;
use super::generator::Generator;
use super::permutation::excerpt;

/// The generators of a group, for any length and alphabet that they fit. Their text joins them by commas.
///
/// | Generator | Does, over K letters |
/// |---|---|
/// | `rotation`, `reflection` | Rotates the word; reverses it |
/// | `complement` | Turns letter x into K − 1 − x |
/// | `reverse-complement` | Complements and reverses, as one move |
/// | `shift` | Turns letter x into x + 1 modulo K |
/// | `relabelling` | Permutes the letters in any way |
/// | `torus:AxB…` | Translates a periodic grid of any dimension, which is written row by row |
/// | `grid:AxB…` | Reflects each axis of a grid, and exchanges axes of equal size |
/// | `[1 2 0 3]` | Moves each place to its image. Places are numbered from 0 |
/// | `[(1,2,3)(4,5)]` | Moves places along disjoint cycles. Places are numbered from 1 |
///
/// The same generators are always printed in the same way, whatever their order and spelling were.
///
/// ```
/// use bubble_symmetry::Generators;
///
/// let generators: Generators = "[1, 2, 0, 3], complement".parse()?;
/// assert_eq!(generators.to_string(), "complement,[1 2 0 3]");
/// assert_eq!(generators.implied_length(), Some(4));
/// # Ok::<(), bubble_symmetry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Generators(Vec<Generator>);

impl Generators {
    /// Reads the text of a file that has a generator a line, and comments after `#`.
    ///
    /// A line has the image of each place, or cycles from 1 as GAP and Sage write them, or a name such as
    /// `rotation`. Images are numbered from 1 unless there is a 0 among them. Blanks, commas, semicolons or
    /// tabs separate them, and square brackets may enclose them.
    ///
    /// ```
    /// use bubble_symmetry::Generators;
    ///
    /// let generators = Generators::from_lines("2, 3, 1, 4  # from 1\n(3,4)\n")?;
    /// assert_eq!(generators.to_string(), "[1 2 0 3],[(3,4)]");
    /// # Ok::<(), bubble_symmetry::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadParameter`] if there is no generator, or with the number of a line that is wrong.
    pub fn from_lines(text: &str) -> Result<Self> {
        let (lines, generators): (Vec<_>, Vec<_>) =
            file::generators(text).map_err(Error::BadParameter)?.into_iter().unzip();
        Self::new(generators, |index, reason| format!("line {}: {reason}", lines[index]))
    }

    /// `locate` adds to an error where the generator with some index was written.
    fn new(mut all: Vec<Generator>, locate: impl Fn(usize, String) -> String) -> Result<Self> {
        if all.is_empty() {
            return Err(Error::BadParameter(
                "there is no generator; give one such as rotation, torus:4x4 or [1 2 0 3]".into(),
            ));
        }
        if let Some((first, length)) = all.iter().find_map(|own| Some((own, own.implied_length()?)))
        {
            for (index, generator) in all.iter().enumerate() {
                generator.check_length(length).map_err(|reason| {
                    let first = excerpt(&first.to_string());
                    let reason = format!("{reason}, which is the length of {first}");
                    Error::BadParameter(locate(index, reason))
                })?;
            }
        }
        all.sort_unstable();
        all.dedup();
        Ok(Self(all))
    }

    /// The length of the words, if a torus, a grid or a list of images gives it. Cycles do not.
    pub fn implied_length(&self) -> Option<usize> {
        self.0.iter().find_map(Generator::implied_length)
    }

    /// The generators, if all fit words of this length.
    pub(crate) fn fitting(&self, length: usize) -> Result<&[Generator]> {
        self.0.iter().try_for_each(|own| own.check_length(length)).map_err(Error::BadParameter)?;
        Ok(&self.0)
    }
}

impl FromStr for Generators {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut is_in_brackets = false;
        let separates = |character| {
            is_in_brackets = character == '[' || is_in_brackets && character != ']';
            character == ',' && !is_in_brackets
        };
        let items = text.split(separates).map(str::trim).filter(|item| !item.is_empty());
        let generators: Result<_, _> = items.map(Generator::parse).collect();
        Self::new(generators.map_err(Error::BadParameter)?, |_, reason| reason)
    }
}

impl fmt::Display for Generators {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Vec::from_iter(self.0.iter().map(Generator::to_string)).join(","))
    }
}
