//! `bubble tree`.

use std::io::Write;

use bubble_pictures::TreeFormat;
use clap::{Args, ValueEnum};

use crate::context::Context;
use crate::failure::{Result, fail, or_else_do};
use crate::selection::OneLength;

/// Print the computation tree of one weight or content, with the language's words marked
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble tree pnw -n 7 -d 4                  members have a star
  bubble tree pnw -n 7 -d 4 --format svg -o tree.svg
  bubble tree necklace --content 2,1,1
  bubble tree dyck -n 8 --members-only --format dot")]
pub(crate) struct Tree {
    #[command(flatten)]
    pub(super) words: OneLength,

    /// Leave out the words that are neither in the language nor above one that is
    #[arg(long)]
    members_only: bool,

    /// Text marks members with a star; DOT and SVG set them in bold
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Format {
    #[default]
    Text,
    Dot,
    Svg,
}

impl Tree {
    pub(super) fn run(self, Context { registry, output, .. }: &mut Context<'_>) -> Result<()> {
        let selection = self.words.settle(registry)?;
        self.words.filter.convention.check_names()?;
        let (language, choice, length) =
            (selection.language()?, selection.choice(), selection.length()?);
        let (mut narrowed, listing) = (choice.clone(), choice.listing(language, length)?);
        if !choice.is_binary() && choice.content().is_none() {
            fail!(
                "a tree holds the words of one content; give that instead of -n, such as --content 2,1,1"
            );
        }
        if choice.is_binary() {
            narrowed.weights = Some(match listing.tree_weights()?[..] {
                [only] => only.into(),
                [] => choice.weights.map_or(0, |weights| weights.first()).into(),
                ref weights => {
                    let middle = weights[(weights.len() - 1) / 2];
                    fail!("a tree holds the words of one weight; add it, such as -d {middle}");
                }
            });
        }
        let listing = narrowed.listing(language, length)?;
        let tree = bubble_pictures::Tree::new().letters(choice.letters().clone());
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
        if listing.is_empty()? {
            crate::hints::about_empty(choice, language, length);
        }
        Ok(output.write_all(picture.as_bytes())?)
    }
}
