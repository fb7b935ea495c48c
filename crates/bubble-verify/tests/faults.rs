//! Deliberately broken oracles and listings, which show that each check can fail.

use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, Count, Error, Heads, Key, Node, Oracle, Prefix, Reader, Result, Sizes, Word,
    from_machine, from_membership,
};
use bubble_verify::{Audit, Fault, GrayCheck, check_listing, check_oracle, check_stretches};
use rstest::rstest;

/// The words with at most 40 inversions, with one thing wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Flaw {
    None,
    MissingRoot,
    ChildTooMany,
    ChildTooFew,
    ChildBeyondTheNode,
    WrongState,
    WrongKey,
    EarlyEmptyKey,
    WrongSize,
    BlockLacksAWord,
    BlockRepeatsAWord,
    BlockOutOfOrder,
    WrongCount,
    WrongMembership,
}

const MOST: usize = 40;

fn is_member(word: &Word) -> bool {
    bubble_verify::definitions::inversions(word, MOST)
}

impl Oracle for Flaw {
    type State = usize;

    fn root(&self, root: Node<'_>) -> Option<usize> {
        (*self != Self::MissingRoot || root.ones() != 3).then_some(MOST)
    }

    fn children(&self, node: Node<'_>, &spare: &usize) -> usize {
        match self {
            Self::ChildTooMany => node.zeros().min(spare + 1),
            Self::ChildTooFew => node.zeros().min(spare).min(4),
            Self::ChildBeyondTheNode => spare,
            _ => node.zeros().min(spare),
        }
    }

    fn descend(&self, child: Node<'_>, spare: &usize) -> usize {
        spare.saturating_sub(child.zeros() + usize::from(*self == Self::WrongState))
    }

    fn key(&self, node: Node<'_>, &spare: &usize) -> Option<Key> {
        match self {
            Self::None => Some(Key::new(spare as u64)),
            Self::WrongKey => Some(Key::new(0)),
            Self::EarlyEmptyKey => (node.suffix().len() == 0).then(Key::empty),
            _ => None,
        }
    }

    fn sizes(&self, _: usize) -> Option<Sizes<'_, usize>> {
        let size = |node: Node<'_>, _: &usize| (1 + node.ones() * node.zeros()).into();
        (*self == Self::WrongSize).then(|| Box::new(size) as Sizes<'_, usize>)
    }

    fn block(&self, node: Node<'_>, _: &usize, heads: &mut Heads) -> bool {
        let with_head = |head: u16| -> Word {
            (0..16)
                .map(|i| head >> (15 - i) & 1 == 1)
                .chain(node.word().letters().skip(16))
                .collect()
        };
        let mut block = Heads::all(node.ones()).to_vec();
        block.retain(|&head| is_member(&with_head(head)));
        match self {
            Self::BlockLacksAWord => drop(block.remove(0)),
            Self::BlockRepeatsAWord => block.insert(0, block[0]),
            Self::BlockOutOfOrder => block.reverse(),
            Self::None => {}
            _ => return false,
        }
        heads.extend(block);
        true
    }

    fn formula<C: Count>(&self, length: usize, _: RangeInclusive<usize>) -> Option<Result<C>> {
        (*self == Self::WrongCount && length == 4).then(|| 15_u8.convert())
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(is_member(word) != (*self == Self::WrongMembership && word.weight() == 2))
    }
}

#[test]
fn the_flawless_oracle_passes() {
    assert_eq!(check_oracle(&Flaw::None, is_member, 17), Ok(()));
}

#[rstest]
#[case(Flaw::MissingRoot, "111 (1^3 0^0) is in the language, so `root` must return a state")]
#[case(Flaw::ChildTooFew, "`children` returns 4 for 100000, but the language holds 5")]
#[case(Flaw::ChildBeyondTheNode, "`children` returns 40 for 10, but the language holds 1")]
#[case(Flaw::ChildTooMany, "`children` returns")]
#[case(Flaw::WrongState, "the state that `descend` gave it")]
#[case(Flaw::WrongKey, "have equal keys but different subtrees")]
#[case(Flaw::EarlyEmptyKey, "110 has the empty key, but its child 101 has not")]
#[case(
    Flaw::BlockLacksAWord,
    "blocks give 1010000000000000 where the plain traversal gives 0110000000000000"
)]
#[case(
    Flaw::BlockRepeatsAWord,
    "blocks give 0110000000000000 where the plain traversal gives 1010000000000000"
)]
#[case(Flaw::WrongSize, "`sizes` gives 5 for 1100 (1^2 0^2), but its subtree holds 6")]
#[case(Flaw::BlockOutOfOrder, "mend `block`")]
#[case(Flaw::WrongCount, "the count for length 4 is 15, but there are 16 words; mend `formula`")]
#[case(Flaw::WrongMembership, "11 is in the language, but `contains` says otherwise")]
fn each_flaw_is_named(#[case] flaw: Flaw, #[case] message: &str) {
    let fault = check_oracle(&flaw, is_member, 17).unwrap_err().to_string();
    assert!(fault.contains(message), "{fault}");
}

#[rstest]
#[case(Flaw::ChildTooMany, "is not in the language")]
#[case(Flaw::ChildTooFew, "is in the language but not listed")]
#[case(Flaw::ChildBeyondTheNode, "the oracle claims 40 children")]
#[case(Flaw::BlockRepeatsAWord, "repeats word 1 of the listing")]
#[case(Flaw::BlockOutOfOrder, "stands where 0111110000000000 should")]
fn each_flaw_shows_in_a_listing(#[case] flaw: Flaw, #[case] message: &str) {
    let fault = check_listing(&flaw, is_member, 16, 5).unwrap_err().to_string();
    assert!(fault.contains(message), "{fault}");
    assert!(check_stretches(&flaw, is_member, 70, 5, &[]).is_err());
}

/// The words with at most so many inversions, whose key keeps only some bits of the state.
struct Coarse {
    most: usize,
    key: fn(usize) -> Key,
}

impl Oracle for Coarse {
    type State = usize;

    fn root(&self, _: Node<'_>) -> Option<usize> {
        Some(self.most)
    }
    fn children(&self, node: Node<'_>, &spare: &usize) -> usize {
        node.zeros().min(spare)
    }
    fn descend(&self, child: Node<'_>, spare: &usize) -> usize {
        spare - child.zeros()
    }
    fn key(&self, _: Node<'_>, &spare: &usize) -> Option<Key> {
        Some((self.key)(spare))
    }
}

#[test]
fn a_wrong_empty_key_is_blamed_on_key() {
    let is_member = |word: &Word| bubble_verify::definitions::inversions(word, 2);
    let fault =
        check_oracle(&Coarse { most: 2, key: |_| Key::empty() }, is_member, 12).unwrap_err();
    assert!(fault.to_string().contains("`key`") && fault.to_string().contains("(1^"), "{fault}");

    // Nodes with children and equal runs agree here, but a child depends on its parent's 0s.
    struct LastChildIsLeaf;
    impl Oracle for LastChildIsLeaf {
        /// The number of children.
        type State = usize;
        fn root(&self, root: Node<'_>) -> Option<usize> {
            Some(root.zeros())
        }
        fn children(&self, _: Node<'_>, &children: &usize) -> usize {
            children
        }
        fn descend(&self, child: Node<'_>, siblings: &usize) -> usize {
            child.zeros() % siblings
        }
        fn key(&self, _: Node<'_>, _: &usize) -> Option<Key> {
            Some(Key::empty())
        }
    }
    let fault =
        check_oracle(&LastChildIsLeaf, |word| LastChildIsLeaf.contains(word) == Ok(true), 12);
    assert!(matches!(fault, Err(Fault::WrongEmptyKey { .. })), "{fault:?}");
}

#[rstest]
#[case(300, 60, 30)]
#[case(700, 100, 20)]
#[case(2000, 120, 60)]
fn a_key_that_is_too_coarse_only_in_long_words_is_found(
    #[case] most: usize,
    #[case] length: usize,
    #[case] weight: usize,
) {
    let is_member = |word: &Word| bubble_verify::definitions::inversions(word, most);
    let cut = Coarse { most, key: |spare| Key::new(u64::from(spare as u8)) };
    assert_eq!(check_oracle(&cut, is_member, 12), Ok(()));
    let fault = check_stretches(&cut, is_member, length, weight, &[]);
    assert!(matches!(fault, Err(Fault::WrongKey { .. })), "{fault:?}");
    let whole = Coarse { most, key: |spare| Key::new(spare as u64) };
    assert_eq!(check_stretches(&whole, is_member, length, weight, &[]), Ok(()));
}

#[test]
fn filters_and_machines_are_checked_too() {
    let starts_with_one = from_membership(|word| word.get(0) == Some(true));
    let odd = starts_with_one.filter(|word| word.weight() % 2 == 1);
    let fault = |is_member: fn(&Word) -> bool| {
        check_oracle(&odd, is_member, 8).map_err(|fault| fault.to_string())
    };
    assert_eq!(fault(|word| word.weight() % 2 == 1 && word[0]), Ok(()));
    assert!(
        fault(|word| word.get(0) == Some(true))
            .unwrap_err()
            .contains("11 (1^2 0^0) is in the language, but `keeps`")
    );
    assert!(
        fault(|word| word.weight() % 2 == 1)
            .unwrap_err()
            .contains("01 is in the language, but `children`")
    );

    // The machine refuses the lengths at which it is wrong, which must not pass for none to check.
    let ends_in_one = from_machine(true, |_, one| Some(one), |&last| last);
    let fault = check_oracle(&ends_in_one, |word| word.len() > 1 || word.weight() == word.len(), 8);
    assert!(matches!(fault, Err(Fault::NotBubble { .. })), "{fault:?}");
}

#[test]
fn a_check_that_would_test_nothing_or_never_end_is_refused() {
    struct OnlyLong;
    impl Oracle for OnlyLong {
        type State = ();
        fn root(&self, _: Node<'_>) -> Option<()> {
            None
        }
        fn children(&self, _: Node<'_>, (): &()) -> usize {
            0
        }
        fn descend(&self, _: Node<'_>, (): &()) {}
        fn check_length(&self, found: usize) -> Result<()> {
            (found == 30).then_some(()).ok_or(Error::WrongLength { expected: 30, found })
        }
    }
    let refused = |length| check_oracle(&OnlyLong, |_| true, length).unwrap_err();
    assert!(matches!(refused(10), Fault::Refused(Error::WrongLength { .. })));
    assert!(matches!(refused(30), Fault::Refused(Error::TooLong { .. })));
}

#[test]
fn the_gray_check_finds_the_first_jump_and_an_open_cycle() -> Result<()> {
    let check = |words: &[&str]| {
        let mut check = GrayCheck::default();
        words.iter().try_for_each(|word| check.push(&word.parse()?)).map(|()| check)
    };
    let jumping = check(&["111000", "110100", "000111", "111000", "000111"])?;
    assert_eq!(jumping.first_jump().and_then(Fault::index), Some(3));
    assert_eq!(jumping.largest_distance(), 3);
    let open = check(&["111000", "100110", "000111"])?;
    assert_eq!((open.first_jump(), open.closing_distance(), open.is_cyclic()), (None, 3, false));
    assert_eq!(check(&["10", "100"]).unwrap_err(), Error::WrongLength { expected: 2, found: 3 });
    Ok(())
}

#[rstest]
fn the_audit_finds_repeats_and_gaps_at_any_length(
    #[values(9, 64, 65)] length: usize,
) -> Result<()> {
    let listing = from_membership(|_| true).words(length)?.weight(1);
    let words: Vec<_> = listing.iter().collect();
    let mut audit = Audit::new();
    words[1..].iter().rev().try_for_each(|word| audit.push(word))?;
    assert_eq!(audit.first_repeat(), None);
    assert!(
        matches!(audit.first_missing(&listing)?, Some(Fault::Missing { word, .. }) if word == words[0])
    );
    words.iter().try_for_each(|word| audit.push(word))?;
    assert_eq!(audit.first_repeat().and_then(Fault::index), Some(length as u64));
    assert_eq!(audit.first_missing(&listing)?, None);
    Ok(())
}

/// It should read the words with at most two 1s.
struct FewOnes {
    most: usize,
    key: fn(usize) -> usize,
}

impl Reader for FewOnes {
    type State = usize;

    fn start(&self, _: Prefix<'_>) -> usize {
        0
    }

    fn step(&self, ones: &usize, letter: u8, _: Prefix<'_>) -> Option<usize> {
        Some(ones + usize::from(letter)).filter(|&ones| ones <= self.most)
    }

    fn key(&self, &ones: &usize, _: Prefix<'_>) -> Option<Key> {
        Some(Key::new((self.key)(ones) as u64))
    }
}

#[rstest]
#[case(2, |ones| ones, "")]
#[case(1, |ones| ones, "11 is in the language, but the reader leaves it out")]
#[case(3, |ones| ones, "111 is not in the language, but the reader lets it in")]
#[case(2, |_| 0, "111 is not in the language, but a key of the reader that tells too little lets it in")]
fn a_faulty_reader_is_named(
    #[case] most: usize,
    #[case] key: fn(usize) -> usize,
    #[case] message: &str,
) {
    let is_member = |word: &Word| word.weight() <= 2;
    let oracle =
        from_membership(is_member).with_reader(|_| Some(AnyReader::new(FewOnes { most, key })));
    let fault = check_oracle(&oracle, is_member, 6).err();
    assert_eq!(fault.map(|fault| fault.to_string()).unwrap_or_default(), message);
}
