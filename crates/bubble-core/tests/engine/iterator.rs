//! Each overridden method against plain `next`, on partly consumed iterators too.

use crate::model::{places, requests};

#[test]
fn fold_count_and_nth_agree_with_next() {
    for request in requests() {
        let expected = request.expected();
        let mut words = request.listing().into_iter();
        let mut used = 0;
        for place in places(expected.len()) {
            (used..place).for_each(|index| assert_eq!(words.next().as_ref(), expected.get(index)));
            used = used.max(place);
            let rest = &expected[used..];
            assert!(words.size_hint().0 <= rest.len());
            assert_eq!(words.clone().count(), rest.len(), "{request:?} {used}");
            let folded =
                words.clone().fold(0, |index, word| index + usize::from(word == rest[index]));
            assert_eq!(folded, rest.len(), "{request:?} {used}");
            for skipped in [0, 1, 40, 5000, rest.len()] {
                let mut words = words.clone();
                assert_eq!(words.nth(skipped).as_ref(), rest.get(skipped), "{request:?} {used}");
                assert_eq!(words.next().as_ref(), rest.get(skipped + 1), "{request:?} {used}");
            }
        }
    }
}
