//! The group whose classes a language's words stand for, as `up-to` and `necklace` have one.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result};
use bubble_symmetry::{Generators, Group};

use crate::expression::Parts;
use crate::groups::Symmetry;
use crate::{Choice, Language};

impl Language {
    /// The smallest word of each class of words that the group of `generators` makes equivalent, which an expression
    /// names `up-to:…`. It speaks of the letters as they come out, so [`dual`](Choice::dual) does not turn it over.
    ///
    /// ```
    /// use bubble_languages::Language;
    ///
    /// let rings = Language::up_to("rotation,complement".parse()?);
    /// assert_eq!(rings.words(4)?.count::<u64>()?, 4);
    /// # Ok::<(), bubble_languages::Error>(())
    /// ```
    pub fn up_to(generators: Generators) -> Self {
        crate::patterns::up_to(Symmetry::new(generators))
    }

    /// The symmetry of a language that is just `up-to:…`.
    pub(crate) fn own_symmetry(&self) -> Option<&Symmetry> {
        self.about.symmetry.as_deref().filter(|_| matches!(self.parts(), Some(Parts::Pattern(_))))
    }

    /// That of each `up-to` in it, at any depth.
    pub(crate) fn symmetries(&self) -> Vec<&Symmetry> {
        let inner = self.parts().into_iter().flat_map(Parts::operands).flat_map(Self::symmetries);
        self.own_symmetry().into_iter().chain(inner).collect()
    }
}

impl Choice {
    /// The group whose classes the language's words of one length stand for. It gives the size of each class.
    ///
    /// ```
    /// use bubble_languages::Choice;
    ///
    /// let rotations = Choice::default().group(&"necklace & without:000".parse()?, 6)?;
    /// assert_eq!(rotations.class_size(&[1, 1, 0, 1, 1, 0])?, 3_u8.into());
    /// # Ok::<(), bubble_languages::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless the language is `up-to:…`, `necklace`, `lyndon`, `bracelet` or `reversible`, or the
    /// intersection of just one of those with other languages. And as for [`Group::new`].
    pub fn group(&self, language: &Language, length: usize) -> Result<Group> {
        let lacking = || {
            Error::BadParameter(format!(
                "the words of {} stand for no classes; those of up-to:…, necklace, lyndon, bracelet and reversible do, \
                 also where one of these is joined to other languages by &",
                excerpt(&language.to_string())
            ))
        };
        language.about.symmetry.as_ref().ok_or_else(lacking)?.group(length, self.letters().size())
    }

    /// Refuses a weight or a content that the group of an `up-to` does not preserve.
    pub(crate) fn check_preserved(&self, language: &Language, length: usize) -> Result<()> {
        let limits = self.letter_limits(length)?;
        let check = |symmetry: &Symmetry| {
            let group = symmetry.group(length, self.letters().size())?;
            limits.as_ref().map_or(Ok(()), |limits| group.check_preserves(limits))
        };
        language.symmetries().into_iter().try_for_each(check)
    }

    /// Refuses a count by weight where a class of an `up-to` has words of several weights.
    pub(crate) fn check_weights_preserved(&self, language: &Language, length: usize) -> Result<()> {
        let Some(&[zeros, ones]) = self.letter_limits(length)?.as_deref() else { return Ok(()) };
        let lightest = [zeros, length - zeros];
        let refusal = |_| {
            Error::BadParameter("the group does not preserve the weight, so its classes cannot be counted by weight".into())
        };
        let check = |symmetry: &Symmetry| {
            symmetry.group(length, 2)?.check_preserves(&lightest).map_err(refusal)
        };
        language.symmetries().into_iter().filter(|_| zeros + ones > length).try_for_each(check)
    }

    /// The most times that each letter occurs in a word as it comes out, unless no word has a chosen weight.
    pub(crate) fn letter_limits(&self, length: usize) -> Result<Option<Vec<usize>>> {
        Ok(match (self.checked_weights()?, self.content()) {
            (_, Some(content)) => {
                Some(content.to_vec()).filter(|content| content.iter().sum::<usize>() == length)
            }
            (Some(weights), _) => length
                .checked_sub(weights.first())
                .map(|zeros| vec![zeros, weights.last().min(length)]),
            _ => Some(vec![length; self.letters().size()]),
        })
    }
}
