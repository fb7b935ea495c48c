//! What may stand for a language.

use bubble_languages::{Language, Multiset};

/// Text, a [`Language`], a binary [`Oracle`](bubble_core::Oracle), or an [`Oracle`](bubble_multiset::Oracle) over
/// any alphabet. The compiler infers `Kind`.
pub trait IntoLanguage<Kind>: sealed::Sealed<Kind> {}

impl<Kind, T: sealed::Sealed<Kind>> IntoLanguage<Kind> for T {}

/// The kinds of [`IntoLanguage`]. They let it cover every oracle and text too, which one trait alone could not.
pub mod kinds {
    /// A name or an expression.
    #[derive(Debug)]
    pub enum Text {}
    /// A [`Language`](crate::Language).
    #[derive(Debug)]
    pub enum Built {}
    /// An oracle for binary words.
    #[derive(Debug)]
    pub enum Binary {}
    /// An oracle for words over any alphabet.
    #[derive(Debug)]
    pub enum AnyAlphabet {}
}

pub(crate) mod sealed {
    /// Text is parsed once the names and the letters are known.
    #[derive(Clone, Debug)]
    pub enum Given {
        Text(String),
        Language(Box<super::Language>),
    }

    pub trait Sealed<Kind> {
        fn given(self) -> Given;
    }
}

use sealed::{Given, Sealed};

impl<T: AsRef<str>> Sealed<kinds::Text> for T {
    fn given(self) -> Given {
        Given::Text(self.as_ref().to_owned())
    }
}

impl<T: std::borrow::Borrow<Language>> Sealed<kinds::Built> for T {
    fn given(self) -> Given {
        Given::Language(Box::new(self.borrow().clone()))
    }
}

impl<O: bubble_core::Oracle<State: Send + Sync + 'static> + Send + Sync + 'static>
    Sealed<kinds::Binary> for O
{
    fn given(self) -> Given {
        Given::Language(Box::new(Language::new(self)))
    }
}

impl<O: bubble_multiset::Oracle> Sealed<kinds::AnyAlphabet> for O {
    fn given(self) -> Given {
        Given::Language(Box::new(Multiset::new(self).into()))
    }
}
