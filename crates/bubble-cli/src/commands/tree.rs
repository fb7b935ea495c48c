//! `bubble tree`.

use std::io::Write;

use bubble_pictures::TreeFormat;
use clap::{Args, ValueEnum};

use super::Context;
use crate::arguments::Spelling;
use crate::failure::{Result, fail, or_else_do};
use crate::selection::Selection;

/// Print the computation tree of one weight, with the language's words marked
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble tree pnw -n 7 -d 4                  members have a star
  bubble tree pnw -n 7 -d 4 --format svg -o tree.svg
  bubble tree dyck -n 8 --members-only --format dot")]
pub(crate) struct Tree {
    #[command(flatten)]
    selection: Selection,

    /// Leave out the words that are neither in the language nor above one that is
    #[arg(long)]
    members_only: bool,

    /// Text marks members with a star; DOT and SVG set them in bold
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    #[command(flatten)]
    spelling: Spelling,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Format {
    #[default]
    Text,
    Dot,
    Svg,
}

impl Tree {
    pub(super) fn run(self, Context { output, .. }: &mut Context<'_>) -> Result<()> {
        let Selection { language, filter, .. } = &self.selection;
        let mut listing = self.selection.listing(None)?;
        let length = listing.word_length();
        if filter.weight.is_none_or(|weights| weights.first() != weights.last()) {
            listing = match listing.tree_weights()?[..] {
                [only] => listing.weight(only),
                [] => listing.weight(filter.weight.map_or(0, |weights| weights.first())),
                ref weights => {
                    let middle = weights[(weights.len() - 1) / 2];
                    fail!("a tree holds the words of one weight; add it, such as -d {middle}");
                }
            };
        }
        let tree = bubble_pictures::Tree::new().letters(self.spelling.letters);
        let (tree, way_out) = match self.members_only {
            true => (tree.members_only(), "choose a smaller -n or -d"),
            false => (tree, "choose a smaller -n or -d, or add --members-only"),
        };
        let format = match self.format {
            Format::Text => TreeFormat::Text,
            Format::Dot => TreeFormat::Dot,
            Format::Svg => TreeFormat::Svg,
        };
        let picture = or_else_do(tree.draw(&listing, format), way_out)?;
        if listing.iter().next().is_none() {
            filter.explain_empty(language, length);
        }
        Ok(output.write_all(picture.as_bytes())?)
    }
}
