//! `Word`, `Node` and `Change` against plain vectors of letters.

use bubble_core::{Change, Node, Word};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn letters() -> impl Strategy<Value = Vec<bool>> {
    (0.02..0.98_f64).prop_flat_map(|density| vec(prop::bool::weighted(density), 0..300))
}

fn window(letters: impl Iterator<Item = bool>) -> u64 {
    letters.zip((0..64).rev()).map(|(letter, bit)| u64::from(letter) << bit).sum()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_word_is_its_letters(letters in letters(), other in letters(), start in 0..310_usize) {
        let word: Word = letters.iter().copied().collect();
        let from_start = || letters.iter().copied().skip(start);
        prop_assert_eq!(word.to_string().parse(), Ok(word.clone()));
        prop_assert_eq!(&Word::from_limbs(word.len(), word.limbs().chain([u64::MAX])), &word);
        prop_assert!(word.one_indices().eq((0..letters.len()).filter(|&index| letters[index])));
        prop_assert!(word.complement().letters().eq(letters.iter().map(|letter| !letter)));
        prop_assert_eq!(word.window(start), window(from_start()));
        prop_assert!(word.reversed().letters().eq(letters.iter().rev().copied()));
        prop_assert!((0..letters.len()).all(|index| word[index] == letters[index]));
        let turned = letters.iter().copied().cycle().skip(start).take(letters.len());
        prop_assert_eq!(word.rotated(start), turned.collect());
        prop_assert_eq!(word.ones_in(start..start + other.len()), from_start().take(other.len()).filter(|&one| one).count());
        for letter in [false, true] {
            prop_assert_eq!(word.run_length(start, letter), from_start().take_while(|&next| next == letter).count());
        }
        prop_assert_eq!(word.cmp(&other.iter().copied().collect()), letters.cmp(&other));
        if let Some(number) = word.to_int::<u128>() {
            prop_assert_eq!(word.to_u64().map(u128::from), (word.len() <= 64).then_some(number));
            prop_assert_eq!(Word::from_int(number, word.len()), Ok(word));
        }
    }

    #[test]
    fn a_childs_windows_need_no_child(letters in letters(), number in 1..4_usize, start in 0..310_usize) {
        let word: Word = [true, true, false, false, false].into_iter().chain(letters).collect();
        let node = Node::new(&word);
        let child = node.child(number).unwrap();
        prop_assert_eq!(node.child_window(number, start), window(child.letters().skip(start)));
        prop_assert_eq!(node.reversed_child_window(number, start), window(child.letters().rev().skip(start)));
    }

    #[test]
    fn a_change_leads_from_one_word_to_the_other(pairs in vec(any::<(bool, bool)>(), 0..200)) {
        let (mut letters, target): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
        let (from, to) = (letters.iter().copied().collect(), target.iter().copied().collect());
        let change = Change::between(&from, &to).unwrap();
        change.swaps().for_each(|(a, b)| letters.swap(a, b));
        change.flips().for_each(|index| letters[index] ^= true);
        prop_assert_eq!(letters, target);
        prop_assert_eq!(change.distance(), change.swaps().count() + change.flips().count());
        prop_assert_eq!(change.flips().count(), from.weight().abs_diff(to.weight()));
    }
}
