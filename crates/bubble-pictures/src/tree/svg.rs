//! The computation tree as SVG, with a legend.

use bubble_core::{Error, Result};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::TreeNode;
use crate::canvas::{
    ACCENT, Canvas, Drawn, FAINT, INK, MARGIN, MAX_WIDTH, MUTED, TINT, draw, label, label_width,
};

const LEVEL_HEIGHT: i32 = 64;
const HALF_BOX: i32 = 11;
const LEGEND_ROW: i32 = 24;
const SWATCH: i32 = 30;
const BINARY_CHILD: &str =
    "A line leads to a child, which moves the last letter of the first run to the right.";
const CHILD: &str =
    "A line leads to a child, which moves a letter to the right within the sorted prefix.";
const ORDER: &str = "Cool-lex order takes a word's children from left to right, and then the word.";

/// Places the subtree at `root` as far left as each level allows, with parents centred over their
/// children, and gives the index past it. `free` has the first free column of each level.
fn place(nodes: &[TreeNode], root: usize, columns: &mut [f64], free: &mut [f64]) -> usize {
    let (depth, mut end, mut last_child) = (nodes[root].depth, root + 1, None);
    while nodes.get(end).is_some_and(|node| node.depth > depth) {
        (last_child, end) = (Some(end), place(nodes, end, columns, free));
    }
    let centre = last_child.map_or(free[depth], |last| (columns[root + 1] + columns[last]) / 2.0);
    let shift = (free[depth] - centre).max(0.0);
    columns[root] = centre;
    for (column, node) in columns[root..end].iter_mut().zip(&nodes[root..end]) {
        *column += shift;
        free[node.depth] = *column + 1.0;
    }
    end
}

pub(super) fn svg(nodes: &[TreeNode], is_binary: bool) -> Result<String> {
    let notes = [if is_binary { BINARY_CHILD } else { CHILD }, ORDER];
    let levels = nodes.iter().map(|node| node.depth + 1).max().unwrap_or(1);
    let (mut columns, mut free) = (vec![0.0; nodes.len()], vec![0.0; levels]);
    if !nodes.is_empty() {
        place(nodes, 0, &mut columns, &mut free);
    }
    let box_width = nodes.iter().map(|node| label_width(&node.label)).max().unwrap_or(0) + 8;
    let pitch = f64::from(box_width + 5);
    let width = (free.into_iter().fold(1.0, f64::max) * pitch) as i32 + 2 * MARGIN;
    if width > MAX_WIDTH {
        return Err(Error::TooLarge(format!(
            "the tree is too wide to read ({width} pixels; the limit is {MAX_WIDTH})"
        )));
    }
    let centre = |index: usize| {
        (
            MARGIN + ((columns[index] + 0.5) * pitch) as i32,
            MARGIN + HALF_BOX + nodes[index].depth as i32 * LEVEL_HEIGHT,
        )
    };
    let bottom = 2 * (MARGIN + HALF_BOX) + (levels as i32 - 1) * LEVEL_HEIGHT;
    let width = width.max(label_width(notes[0]) + 2 * MARGIN);
    draw(width, bottom + 3 * LEGEND_ROW + MARGIN, |canvas| {
        for ((index, node), parent) in nodes.iter().enumerate().zip(TreeNode::parents(nodes)) {
            let (x, y) = centre(index);
            if let Some((from_x, from_y)) = parent.map(centre) {
                let ends = [(from_x, from_y + HALF_BOX), (x, y - HALF_BOX)];
                canvas.draw(&PathElement::new(ends, stroke(node.is_member)))?;
            }
            draw_box(canvas, (x, y), box_width, node.is_member)?;
            let colour = if node.is_member { INK } else { MUTED };
            label(canvas, &node.label, (x, y), HPos::Center, node.is_member, colour)?;
        }
        draw_legend(canvas, notes, bottom + LEGEND_ROW / 2)
    })
}

fn stroke(is_member: bool) -> ShapeStyle {
    if is_member { ACCENT.stroke_width(2) } else { FAINT.stroke_width(1) }
}

fn draw_box(canvas: &Canvas<'_>, (x, y): (i32, i32), width: i32, is_member: bool) -> Drawn {
    let corners = [(x - width / 2, y - HALF_BOX), (x + width / 2, y + HALF_BOX)];
    if is_member {
        canvas.draw(&Rectangle::new(corners, TINT.filled()))?;
    }
    canvas.draw(&Rectangle::new(corners, stroke(is_member)))
}

fn draw_legend(canvas: &Canvas<'_>, notes: [&str; 2], y: i32) -> Drawn {
    let mut x = MARGIN;
    for (is_member, meaning) in [(true, "in the language"), (false, "not in the language")] {
        draw_box(canvas, (x + SWATCH / 2, y), SWATCH, is_member)?;
        label(canvas, meaning, (x + SWATCH + 8, y), HPos::Left, false, INK)?;
        x += 2 * SWATCH + label_width(meaning);
    }
    for (row, note) in (1..).zip(notes) {
        label(canvas, note, (MARGIN, y + row * LEGEND_ROW + 2), HPos::Left, false, MUTED)?;
    }
    Ok(())
}
