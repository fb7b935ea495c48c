//! `bubble pnf`.

use std::io::Write;
use std::path::PathBuf;

use bubble_core::Word;
use bubble_files::Output;
use clap::Args;

use crate::arguments::{Spelling, svg_path};
use crate::context::Context;
use crate::failure::{Result, or_else_do};
use crate::sources::{Places, WordSource};

/// Print the prefix normal form of a word or a long text
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble pnf 10011011001001                  11011001001001
  bubble pnf 10011011001001 --dual --plot forms.svg
  bubble pnf --file genome.fasta --ones GC -o form.txt
  bubble pnf --file words.txt --each         a form for each word")]
pub(crate) struct Pnf {
    /// The word, unless --file gives it, of up to 20 million letters
    #[arg(conflicts_with = "file")]
    word: Option<String>,

    /// The form with respect to 0
    #[arg(long)]
    dual: bool,

    /// Also draw the word's path, both forms and the Parikh set between them
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path, conflicts_with_all = ["split", "positions_from"])]
    pub(super) plot: Option<PathBuf>,

    /// One form for each word of a listing, or each record of FASTA
    #[arg(long, conflicts_with = "plot")]
    each: bool,
    #[command(flatten)]
    pub(super) source: WordSource,
    #[command(flatten)]
    places: Places,
    #[command(flatten)]
    spelling: Spelling,
}

impl Pnf {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let (WordSource { source, split, positions }, word) = (&self.source, &self.word);
        let letters = self.spelling.letters;
        let form = if self.dual { bubble_pnw::dual_normal_form } else { bubble_pnw::normal_form };
        let has_places = positions.positions_from.is_some();
        if self.each || *split || has_places || word.is_none() && source.file.is_none() {
            let mut words = self.source.given(word.as_slice(), progress).read(
                &letters.into(),
                self.places.places,
                |reader| reader,
            )?;
            return words.try_for_each(|word| {
                Ok(writeln!(output, "{}", letters.spell(&form(&Word::from_bytes(&word?)?)?))?)
            });
        }
        let plot = self.plot.as_deref().map(|path| Output::create(Some(path))).transpose()?;
        let text = source.text(word.as_deref(), letters, progress)?;
        if let Some(mut plot) = plot {
            let picture = bubble_pictures::forms(&text, letters);
            let picture = or_else_do(picture, "plot a part of the text, or leave out --plot")?;
            plot.write_all(picture.as_bytes())?;
            plot.finish()?;
        }
        progress.begin("finding the form", None);
        Ok(writeln!(output, "{}", letters.spell(&form(&text)?))?)
    }
}
