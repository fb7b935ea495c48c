//! A language of your own, in each of the ways to write one, all verified.
//!
//! A candidate leads a count of votes by 1s against 0s. The language holds the counts in which
//! the candidate never trails by more than a few votes.
//!
//! `cargo run --release --example custom_oracle`

use bubble_core::{Key, Node, Oracle, Word, from_children, from_machine, from_membership};
use bubble_verify::{Fault, check_oracle};

const DEFICIT: usize = 3;

/// The definition: no prefix has more than `DEFICIT` 0s beyond its 1s.
fn never_far_behind(word: &Word) -> bool {
    let step = |slack: usize, one| if one { Some(slack + 1) } else { slack.checked_sub(1) };
    word.letters().try_fold(DEFICIT, step).is_some()
}

/// The trait, with a key.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ballots {
    /// How far the 1s may trail.
    pub(crate) deficit: usize,
}

impl Oracle for Ballots {
    /// The suffix has no say in this language, so there is nothing to pass down.
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        (root.zeros() <= root.ones() + self.deficit).then_some(())
    }

    /// Child `i` begins with one 1 fewer and `i` 0s. Its other prefixes are no worse than the node's.
    fn children(&self, node: Node<'_>, _: &()) -> usize {
        node.zeros().min(node.ones() - 1 + self.deficit)
    }

    fn descend(&self, _: Node<'_>, _: &()) {}

    /// A subtree depends only on the node's first two runs. Saying so is what brings full speed,
    /// and counts, ranks and samples at any length.
    fn key(&self, _: Node<'_>, _: &()) -> Option<Key> {
        Some(Key::empty())
    }
}

fn main() -> Result<(), Fault> {
    // A machine reads the word from the left, and needs no thought about the tree.
    let step = |&slack: &usize, one| if one { Some(slack + 1) } else { slack.checked_sub(1) };
    let machine = from_machine(DEFICIT, step, |_| true);
    check_oracle(&machine, never_far_behind, 14)?;
    println!("A machine counts {} words of 120 letters.", (&machine).words(120)?.count::<u128>()?);

    // A filter gives any set of words, though it be no bubble language.
    let palindromes = machine.filter(|word| *word == word.reversed());
    println!(
        "Of those with 20 letters, {} are palindromes.",
        palindromes.words(20)?.count::<u64>()?
    );

    // The definition is already an oracle.
    let by_membership = from_membership(never_far_behind);
    check_oracle(&by_membership, never_far_behind, 14)?;
    println!("A membership closure lists the words of 6 letters with two 1s:");
    by_membership.words(6)?.weight(2).visit(|word| println!("  {word}"))?;

    // The paper's oracle, a number of children for each node.
    let by_children = from_children(|node| node.zeros().min(node.ones() - 1 + DEFICIT))
        .roots(|root| root.zeros() <= root.ones() + DEFICIT);
    check_oracle(&by_children, never_far_behind, 14)?;
    println!(
        "A child count passes all {} words of 24 letters.",
        by_children.words(24)?.count::<u64>()?
    );

    // A slip is caught at the shortest word that shows it.
    let slip = from_children(|node| node.zeros().min(node.ones() + DEFICIT))
        .roots(|root| root.zeros() <= root.ones() + DEFICIT);
    if let Err(fault) = check_oracle(&slip, never_far_behind, 14) {
        println!("With one child too many: {fault}.");
    }

    // Blocks begin at 16 letters, so a keyed oracle is checked past that.
    let keyed = Ballots { deficit: DEFICIT };
    check_oracle(&keyed, never_far_behind, 18)?;
    let long = keyed.words(100)?;
    let count: u128 = long.count()?;
    println!("A key counts the {count} words of 100 letters, and finds the middle one:");
    println!("  {}", long.unrank(count / 2)?);
    Ok(())
}
