//! `bubble canonical`.

use std::io::Write;

use clap::Args;

use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Result, fail};
use crate::selection::{Convention, settle};
use crate::sources::{Places, WordSource};

/// Print the member that stands for each word, such as the necklace for its rotations
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble canonical necklace 0101101          1101010, the largest rotation
  bubble canonical necklace 0101101 --dual   0101011, the smallest
  bubble canonical bracelet GATTACA --letters ACGT --dual
  bubble canonical up-to:reverse-complement TGTAATC --letters ACGT
  bubble canonical bracelet 0,4,7 --positions-from 0 -n 12
  bubble canonical bracelet --file words.txt")]
pub(crate) struct Canonical {
    language: Expression,

    /// The words, unless --file gives them
    #[arg(value_name = "WORD", conflicts_with = "file")]
    words: Vec<String>,

    #[command(flatten)]
    convention: Convention,
    #[command(flatten)]
    pub(super) source: WordSource,
    #[command(flatten)]
    places: Places,
}

impl Canonical {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let Self { language, words, convention, source, places } = self;
        let selection = settle(convention.request()?, &[language], registry)?;
        let (language, choice) = (selection.language()?, selection.choice());
        if !language.has_canonical() {
            let families = registry.families().iter();
            let has_forms =
                |sample: &str| registry.parse(sample).is_ok_and(|own| own.has_canonical());
            let with_forms = families.filter(|family| family.sample().is_some_and(has_forms));
            let names = Vec::from_iter(with_forms.map(|family| family.form()));
            fail!("{language} has no canonical forms; these have: {}", names.join("  "));
        }
        convention.check_names()?;
        let length = places.places.or(choice.implied_length(language));
        for word in
            source.given(&words, progress).read(choice.letters(), length, |reader| reader)?
        {
            writeln!(output, "{}", choice.letters().spell(&choice.canonical(language, &word?)?))?;
        }
        Ok(())
    }
}
