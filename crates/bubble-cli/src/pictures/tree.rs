//! The computation tree.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{ACCENT, FAINT, INK, MARGIN, MAX_WIDTH, MUTED, TINT, draw, label, label_width};
use crate::failure::{Result, fail};

const LEVEL_HEIGHT: i32 = 64;
const HALF_BOX: i32 = 11;

/// One node of a list in pre-order.
pub(crate) struct TreeNode {
    pub(crate) label: String,
    pub(crate) depth: usize,
    pub(crate) is_member: bool,
}

impl TreeNode {
    /// The index of each node's parent.
    pub(crate) fn parents(nodes: &[Self]) -> impl Iterator<Item = Option<usize>> {
        let parent = |(index, node): (usize, &Self)| {
            nodes[..index].iter().rposition(|earlier| earlier.depth < node.depth)
        };
        nodes.iter().enumerate().map(parent)
    }
}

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

pub(crate) fn tree(nodes: &[TreeNode]) -> Result<String> {
    let levels = nodes.iter().map(|node| node.depth + 1).max().unwrap_or(1);
    let (mut columns, mut free) = (vec![0.0; nodes.len()], vec![0.0; levels]);
    if !nodes.is_empty() {
        place(nodes, 0, &mut columns, &mut free);
    }
    let box_width = nodes.iter().map(|node| label_width(&node.label)).max().unwrap_or(0) + 8;
    let pitch = f64::from(box_width + 5);
    let width = (free.into_iter().fold(1.0, f64::max) * pitch) as i32 + 2 * MARGIN;
    if width > MAX_WIDTH {
        fail!(
            "the tree is too wide to read ({width} pixels; the limit is {MAX_WIDTH}); \
             choose a smaller -n or -d, add --members-only, or use --format text"
        );
    }
    let centre = |index: usize| {
        (
            MARGIN + ((columns[index] + 0.5) * pitch) as i32,
            MARGIN + HALF_BOX + nodes[index].depth as i32 * LEVEL_HEIGHT,
        )
    };
    draw(width, 2 * (MARGIN + HALF_BOX) + (levels as i32 - 1) * LEVEL_HEIGHT, |canvas| {
        for ((index, node), parent) in nodes.iter().enumerate().zip(TreeNode::parents(nodes)) {
            let (x, y) = centre(index);
            let line = if node.is_member { ACCENT.stroke_width(2) } else { FAINT.stroke_width(1) };
            if let Some((from_x, from_y)) = parent.map(centre) {
                canvas.draw(&PathElement::new(
                    [(from_x, from_y + HALF_BOX), (x, y - HALF_BOX)],
                    line,
                ))?;
            }
            let corners = [(x - box_width / 2, y - HALF_BOX), (x + box_width / 2, y + HALF_BOX)];
            if node.is_member {
                canvas.draw(&Rectangle::new(corners, TINT.filled()))?;
            }
            canvas.draw(&Rectangle::new(corners, line))?;
            label(
                canvas,
                &node.label,
                (x, y),
                HPos::Center,
                node.is_member,
                if node.is_member { INK } else { MUTED },
            )?;
        }
        Ok(())
    })
}
