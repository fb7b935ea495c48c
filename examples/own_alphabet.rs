//! The whole `bubble` command, with a language of one's own over any alphabet: `nearly-sorted:K`.
//!
//! `cargo run --release --example own_alphabet -- list nearly-sorted:2 --content 1,2,1`

use std::process::ExitCode;

use bubble_cli::{Family, Multiset, Program, Registry};
use bubble_multiset::{Key, Node, Oracle, Result};

/// The words with at most so many *inversions*: pairs of a smaller letter before a larger one.
struct NearlySorted(usize);

fn inversions(word: &[u8]) -> usize {
    let smaller_before =
        |end: usize| word[..end].iter().filter(|&&letter| letter < word[end]).count();
    (0..word.len()).map(smaller_before).sum()
}

impl Oracle for NearlySorted {
    /// How many more inversions are allowed.
    type State = usize;

    fn root(&self, _: Node<'_>) -> Option<usize> {
        Some(self.0)
    }

    /// Each place that a letter moves adds one inversion.
    fn children(&self, node: Node<'_>, letter: u8, &spare: &usize) -> usize {
        node.places(letter).min(spare)
    }

    fn descend(&self, child: Node<'_>, &spare: &usize) -> usize {
        spare - child.prefix().iter().filter(|&&passed| passed < child.suffix()[0]).count()
    }

    /// Nothing else about the suffix matters, which gives blocks, and quick counts and ranks.
    fn key(&self, _: Node<'_>, &spare: &usize) -> Option<Key> {
        Some(Key::new(spare as u64))
    }
}

fn main() -> Result<ExitCode> {
    let description = "At most K pairs of a smaller letter before a larger one";
    let family = Family::new("nearly-sorted:K", description, |parameters| {
        let most = parameters.take()?;
        // `from_membership` would make an oracle of the definition alone.
        Ok(Multiset::new(NearlySorted(most))
            .defined_by(move |word| inversions(word) <= most)
            .into())
    });
    let mut registry = Registry::shipped();
    registry.register(family.example("nearly-sorted:3"))?;
    Ok(Program::new(registry).run())
}
