//! `bubble tree`.

use std::io::{self, Write};

use bubble_core::{Node, Oracle, Order};
use clap::{Args, ValueEnum};

use crate::failure::{Result, fail};
use crate::language::Language;
use crate::letters::Spelling;
use crate::output::Output;
use crate::pictures::{self, TreeNode};
use crate::selection::Selection;

/// Wider words would not fit a screen.
const MAX_LENGTH: usize = 64;

/// Print the computation tree of one weight, with the language's words marked
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble tree pnw -n 7 -d 4                  members have a star
  bubble tree pnw -n 7 -d 4 --format svg -o tree.svg
  bubble tree dyck -n 8 -d 4 --members-only --format dot")]
pub(crate) struct Tree {
    #[command(flatten)]
    selection: Selection,

    /// Leave out the words that are not in the language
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
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        match self.format {
            Format::Text => write_text(&self.nodes(20_000)?, output)?,
            Format::Dot => write_dot(&self.nodes(1000)?, output)?,
            Format::Svg => output.write_all(pictures::tree(&self.nodes(1000)?)?.as_bytes())?,
        }
        Ok(())
    }

    /// The nodes in pre-order.
    fn nodes(&self, limit: usize) -> Result<Vec<TreeNode>> {
        let Selection { language, filter, .. } = &self.selection;
        let members = self.selection.listing()?;
        let length = members.word_length();
        if filter.weight.is_none_or(|weights| weights.first != weights.last) {
            fail!("a tree holds the words of one weight; add it, such as -d {}", length / 2);
        }
        let shown = if self.members_only {
            members.clone()
        } else {
            filter.listing(&Language::All, length)?
        };
        let words: Vec<_> = shown
            .order(Order::CoLex)
            .iter()
            .take(if length > MAX_LENGTH { 0 } else { limit + 1 })
            .collect();
        if words.len() > limit || length > MAX_LENGTH {
            fail!(
                "the tree is too large to read: the limit is {limit} words of up to {MAX_LENGTH} \
                 letters; \
                 choose a smaller -n or -d{}",
                if self.members_only || length > MAX_LENGTH {
                    ""
                } else {
                    ", or add --members-only"
                }
            );
        }
        if members.iter().next().is_none() {
            filter.explain_empty(language, length);
        }
        let node = |word: &bubble_core::Word| {
            let seen = if filter.dual { word.complement() } else { word.clone() };
            let depth = seen.weight() - Node::new(&seen).ones();
            Ok(TreeNode {
                label: self.spelling.letters.spell(word),
                depth,
                is_member: members.oracle().contains(&seen)?,
            })
        };
        words.iter().map(node).collect()
    }
}

fn write_text(nodes: &[TreeNode], output: &mut Output) -> io::Result<()> {
    // For each depth down to the node's own, whether the ancestor there has a later sibling.
    let mut goes_on = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let next_outside = nodes[index + 1..].iter().find(|later| later.depth <= node.depth);
        goes_on.truncate(node.depth);
        goes_on.push(next_outside.is_some_and(|later| later.depth == node.depth));
        for (depth, &goes_on) in goes_on.iter().enumerate().skip(1) {
            output.write_all(
                [["    ", "│   "], ["└── ", "├── "]][usize::from(depth == node.depth)]
                    [usize::from(goes_on)]
                .as_bytes(),
            )?;
        }
        writeln!(output, "{}{}", node.label, if node.is_member { " *" } else { "" })?;
    }
    Ok(())
}

fn write_dot(nodes: &[TreeNode], output: &mut Output) -> io::Result<()> {
    writeln!(output, "digraph tree {{\n  ordering=out; bgcolor=white; pad=0.2;")?;
    writeln!(
        output,
        "  node [shape=box, style=rounded, fontname=\"Courier\", color=gray60, fontcolor=gray35];"
    )?;
    writeln!(output, "  edge [arrowhead=none, color=gray60];")?;
    let bold = ", style=\"rounded,bold\", fontname=\"Courier-Bold\", color=black, fontcolor=black";
    for ((index, node), parent) in nodes.iter().enumerate().zip(TreeNode::parents(nodes)) {
        // Graphviz reads both backslash escapes and character entities in a label.
        let label = node.label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        writeln!(
            output,
            "  n{index} [label=\"{label}\"{}];",
            if node.is_member { bold } else { "" }
        )?;
        if let Some(parent) = parent {
            writeln!(
                output,
                "  n{parent} -> n{index}{};",
                if node.is_member { " [color=black]" } else { "" }
            )?;
        }
    }
    writeln!(output, "}}")
}
