//! An oracle from the trait, right and with each mistake that its check must name.

use bubble_multiset::*;
use bubble_verify::multiset::check_oracle;
use rstest::rstest;

const MOST: usize = 3;

fn inversions(word: &[u8]) -> usize {
    (0..word.len())
        .map(|later| word[..later].iter().filter(|&&letter| letter < word[later]).count())
        .sum()
}

/// At most three inversions, with a mistake in the method that it names.
struct Inversions(&'static str);

impl Oracle for Inversions {
    type State = usize;

    fn root(&self, root: Node<'_>) -> Option<usize> {
        (self.0 != "root" || root.word() != [2, 1]).then_some(MOST)
    }

    fn children(&self, node: Node<'_>, letter: u8, &spare: &usize) -> usize {
        node.places(letter).min(spare + usize::from(self.0 == "children"))
    }

    fn descend(&self, child: Node<'_>, _: &usize) -> usize {
        MOST.saturating_sub(inversions(child.word()))
    }

    fn key(&self, _: Node<'_>, &spare: &usize) -> Option<Key> {
        Some(Key::new(if self.0 == "key" { 0 } else { spare as u64 }))
    }

    fn sift(&self, _: Node<'_>, _: &usize, _: &mut Sieve<'_>) -> bool {
        self.0 == "sift"
    }

    fn may_have_root(&self, start: &[u8], _: usize) -> bool {
        self.0 != "may_have_root" || start != [2, 0]
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        (self.0 == "formula").then(|| contents.arrangements())
    }
}

#[test]
fn a_keyed_oracle_conforms_and_counts_long_words() -> Result<()> {
    assert_eq!(check_oracle(Inversions(""), |word| inversions(word) <= MOST, 4, 7), Ok(()));
    // The permutations of n letters with 0, 1, 2 and 3 inversions: OEIS A000096 and A005286.
    let n = 40_u64;
    let expected = 1 + (n - 1) + (n - 2) * (n + 1) / 2 + n * (n * n - 7) / 6;
    assert_eq!(Inversions("").words(&[1; 40])?.walk_limit(0).count(), Ok(expected));
    Ok(())
}

#[rstest]
fn the_check_names_the_method_at_fault(
    #[values("root", "children", "key", "sift", "may_have_root", "formula")] method: &'static str,
) {
    let fault =
        check_oracle(Inversions(method), |word| inversions(word) <= MOST, 3, 7).unwrap_err();
    assert!(fault.to_string().starts_with(&format!("`{method}`")), "{fault}");
}

#[test]
fn the_check_shows_the_shortest_word_that_is_not_closed() {
    let ends_high = |word: &[u8]| word.last() == word.iter().max();
    let fault = check_oracle(from_membership(ends_high), ends_high, 3, 6).unwrap_err();
    assert!(fault.to_string().contains("holds 01, but not 10"), "{fault}");
}

#[test]
fn too_many_children_are_an_error() -> Result<()> {
    let fault = from_children(|_, _| 9).words(&[1, 1])?.count::<u64>().unwrap_err();
    assert!(fault.to_string().contains("claims 9 children"), "{fault}");
    Ok(())
}
