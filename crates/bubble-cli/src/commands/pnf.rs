//! `bubble pnf`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::Context;
use crate::arguments::{TextSource, svg_path};
use crate::failure::{Result, or_else_do};

/// Print the prefix normal form of a word or a long text
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble pnf 10011011001001                  11011001001001
  bubble pnf 10011011001001 --dual --plot forms.svg
  bubble pnf --file genome.fasta --ones GC -o form.txt")]
pub(crate) struct Pnf {
    /// The word, unless --file gives it
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    word: Option<String>,

    /// The form with respect to 0
    #[arg(long)]
    dual: bool,

    /// Also draw the word's path, both forms and the Parikh set between them
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    pub(super) plot: Option<PathBuf>,
    #[command(flatten)]
    pub(super) source: TextSource,
}

impl Pnf {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let (text, letters) =
            (self.source.read(self.word.as_deref())?, self.source.spelling.letters);
        if let Some(path) = &self.plot {
            let picture = bubble_pictures::forms(&text, letters);
            let picture = or_else_do(picture, "plot a part of the text, or leave out --plot")?;
            bubble_files::Output::save(path, picture.as_bytes())?;
        }
        progress.begin("finding the form", None);
        let form = match self.dual {
            true => bubble_pnw::dual_normal_form(&text),
            false => bubble_pnw::normal_form(&text),
        };
        Ok(writeln!(output, "{}", letters.spell(&form?))?)
    }
}
