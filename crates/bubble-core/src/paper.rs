//! The Recursive Swap Generation Algorithm as the paper prints it, to lay beside that figure.
//!
//! The paper is Burcsi, Fici, Lipták, Ruskey and Sawada, *On Combinatorial Generation of Prefix Normal Words*
//! (2014). A [`Listing`](crate::Listing) gives the same words in the same order, many times faster.

use crate::oracles::{Oracle, is_kept, swap};
use crate::words::{Error, Node, Result, Word};

/// The recursion is as deep as a word has 1s, and this much fits any thread's stack.
const MAX_LETTERS: usize = 2048;

/// Shows `visit` the language's words of `length` letters with `weight` 1s, in cool-lex order.
///
/// ```
/// use bubble_core::{from_children, paper};
///
/// // A Dyck word has no child in which the 0s would outnumber the 1s before them.
/// let dyck = from_children(|node| node.zeros().min(node.ones() - 1));
/// let mut words = Vec::new();
/// paper::generate(&dyck, 6, 3, |word| words.push(word.to_string()))?;
/// assert_eq!(words, ["101100", "110100", "101010", "110010", "111000"]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// Past 2048 letters, if the oracle refuses the length, or if it claims more children than a node has.
pub fn generate<O: Oracle>(
    oracle: &O,
    length: usize,
    weight: usize,
    mut visit: impl FnMut(&Word),
) -> Result<()> {
    if length > MAX_LETTERS {
        return Err(Error::TooLong { length, limit: MAX_LETTERS });
    }
    oracle.check_length(length)?;
    let Some(zeros) = length.checked_sub(weight) else { return Ok(()) };
    let mut word = Word::root(length, weight);
    oracle.check_root(Node::new(&word))?;
    match oracle.root(Node::new(&word)) {
        Some(state) => subtree(oracle, &mut word, weight, zeros, &state, &mut visit),
        None => Ok(()),
    }
}

/// The paper's `Generate(s, t, γ)`, where `w` is `1^s 0^t γ`. The loop ends at the oracle's last child, not at `t`.
fn subtree<O: Oracle>(
    oracle: &O,
    w: &mut Word,
    s: usize,
    t: usize,
    state: &O::State,
    visit: &mut impl FnMut(&Word),
) -> Result<()> {
    if s > 0 && t > 0 {
        let children = oracle.children(Node::new(w), state);
        if children > t {
            return Err(Error::TooManyChildren {
                word: w.clone(),
                claimed: children,
                available: t,
            });
        }
        for i in 1..=children {
            swap(w, s, i);
            let child = oracle.descend(Node::new(w), state);
            subtree(oracle, w, s - 1, i, &child, visit)?;
            swap(w, s, i);
        }
    }
    if is_kept(oracle, Node::new(w), state) {
        visit(w);
    }
    Ok(())
}
