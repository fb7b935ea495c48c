//! The computation tree as plain text, and for Graphviz.

use super::TreeNode;

pub(super) fn text(nodes: &[TreeNode]) -> String {
    // For each depth down to the node's own, whether the ancestor there has a later sibling.
    let (mut text, mut goes_on) = (String::new(), Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        let next_outside = nodes[index + 1..].iter().find(|later| later.depth <= node.depth);
        goes_on.truncate(node.depth);
        goes_on.push(next_outside.is_some_and(|later| later.depth == node.depth));
        for (depth, &goes_on) in goes_on.iter().enumerate().skip(1) {
            let marks =
                if depth == node.depth { ["└── ", "├── "] } else { ["    ", "│   "] };
            text += marks[usize::from(goes_on)];
        }
        text.extend([&*node.label, if node.is_member { " *\n" } else { "\n" }]);
    }
    text
}

pub(super) fn dot(nodes: &[TreeNode]) -> String {
    const START: &str = r#"digraph tree {
  ordering=out; bgcolor=white; pad=0.2;
  node [shape=box, style=rounded, fontname="Courier", color=gray60, fontcolor=gray35];
  edge [arrowhead=none, color=gray60];
"#;
    const BOLD: &str =
        r#", style="rounded,bold", fontname="Courier-Bold", color=black, fontcolor=black"#;
    let mut dot = START.to_owned();
    for ((index, node), parent) in nodes.iter().enumerate().zip(TreeNode::parents(nodes)) {
        // Graphviz reads both backslash escapes and character entities in a label.
        let label = node.label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let (style, edge) = if node.is_member { (BOLD, " [color=black]") } else { ("", "") };
        dot += &format!("  n{index} [label=\"{label}\"{style}];\n");
        dot.extend(parent.map(|parent| format!("  n{parent} -> n{index}{edge};\n")));
    }
    dot + "}\n"
}
