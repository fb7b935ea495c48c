//! No oracle, however wrong, may crash the traversal or slip a wrong word past it.

use bubble_core::{
    AnyOracle, Batching, Error, Heads, Key, Node, Oracle, Order, Result, Word, from_children,
};
use rstest::rstest;

/// Claims too many children, deep inside what would be a block.
#[derive(Clone, Copy)]
struct Greedy {
    keyed: bool,
}

impl Oracle for Greedy {
    type State = ();

    fn root(&self, _: Node<'_>) -> Option<()> {
        Some(())
    }

    fn children(&self, node: Node<'_>, (): &()) -> usize {
        node.zeros() + usize::from((node.ones(), node.zeros()) == (2, 3))
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn key(&self, _: Node<'_>, (): &()) -> Option<Key> {
        self.keyed.then(Key::empty)
    }
}

fn is_reported<T>(result: Result<T>) -> bool {
    matches!(result, Err(Error::TooManyChildren { claimed: 4, available: 3, .. }))
}

#[rstest]
fn too_many_children_are_reported_by_every_verb(#[values(false, true)] keyed: bool) -> Result<()> {
    let (greedy, all) = (Greedy { keyed }, from_children(|node| node.zeros()));
    let listing = greedy.words(20)?.weight(6);
    assert!(is_reported(listing.visit(|word| assert_eq!(word.weight(), 6))));
    assert!(is_reported(listing.count::<u64>()));
    assert!(is_reported(listing.unrank(30_000_u64)));
    assert!(is_reported(listing.par_fold(|| (), |(), _| (), |(), ()| ())));
    assert!(is_reported(listing.visit_batches(
        Batching::default().threads(3),
        Vec::new,
        |_: &Vec<Word>| ()
    )));
    assert!(is_reported(AnyOracle::new(greedy.intersection(all)).words(20)?.count::<u64>()));
    assert!(is_reported(AnyOracle::new(all.union(greedy)).words(20)?.count::<u64>()));
    let mut words = listing.iter();
    while let Ok(word) = words.try_next() {
        assert!(word.is_some());
    }
    assert!(is_reported(words.try_next()));
    Ok(())
}

/// Fills its blocks with every 16-bit number, and more keep bits than candidates.
struct Noise;

impl Oracle for Noise {
    type State = ();

    fn root(&self, _: Node<'_>) -> Option<()> {
        Some(())
    }

    fn children(&self, node: Node<'_>, (): &()) -> usize {
        node.zeros()
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn block(&self, _: Node<'_>, (): &(), heads: &mut Heads) -> bool {
        heads.extend(0..=u16::MAX);
        heads.extend_selected(&[1, 2, 3].into_iter().collect(), &[u64::MAX; 9]);
        true
    }
}

#[rstest]
fn a_nonsense_block_keeps_the_length_of_words(
    #[values(Order::CoolLex, Order::CoLex)] order: Order,
) -> Result<()> {
    Noise.words(17)?.weight(8).order(order).visit(|word| assert_eq!(word.len(), 17))?;
    Noise.union(Noise).words(17)?.weight(2).order(order).visit(|word| assert_eq!(word.len(), 17))
}
