//! Canonical forms, sizes, counts and samples, against classes that are found by brute force.

use std::collections::BTreeMap;

use bubble_core::verbs::Random;
use bubble_symmetry::{BigUint, Error, Group};

use crate::model::{Case, below};

fn check_classes(case: &Case, random: &mut Random) {
    let group = case.group();
    let classes = case.classes();
    assert_eq!(group.count(&case.limits), Ok(classes.len().into()), "{case}");
    let mut all_words = BigUint::ZERO;
    for class in &classes {
        let word = &class[below(random, class.len())];
        assert_eq!(group.canonical(word).as_ref(), Ok(&class[0]), "{case}");
        assert_eq!(group.class_size(word), Ok(class.len().into()), "{case}: {word:?}");
        assert_eq!(group.is_canonical(word), *word == class[0], "{case}: {word:?}");
        assert!(group.is_canonical(&class[0]), "{case}");
        assert_eq!(group.order() % class.len(), BigUint::ZERO, "{case}");
        all_words += group.class_size(&class[0]).unwrap();
        if group.alphabet() == 2 && case.length <= 64 {
            let number = |word: &[u8]| word.iter().fold(0, |bits, &bit| 2 * bits + u64::from(bit));
            assert_eq!(group.canonical_u64(number(word)), Ok(number(&class[0])), "{case}");
            assert_eq!(group.class_size_u64(number(word)), Ok(class.len() as u64), "{case}");
        }
    }
    assert_eq!(all_words, case.words().len().into(), "{case}");

    let weight = |word: &Vec<u8>| word.iter().filter(|&&letter| letter == 1).count();
    let keeps_weights =
        classes.iter().all(|class| class.iter().all(|word| weight(word) == weight(&class[0])));
    let mut by_weight = BTreeMap::<_, BigUint>::new();
    classes.iter().for_each(|class| *by_weight.entry(weight(&class[0])).or_default() += 1_u8);
    let expected =
        (group.alphabet() == 2 && keeps_weights).then(|| by_weight.into_values().collect());
    assert_eq!(group.counts_by_weight(&case.limits), Ok(expected), "{case}");
}

#[test]
fn random_groups_have_the_classes_of_their_definitions() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        check_classes(&Case::random(&mut random, 1500), &mut random);
    }
}

#[test]
fn so_do_tiny_words_long_words_and_large_alphabets() {
    let all = "rotation,reflection,shift,complement";
    for case in [
        Case::new(all, 0, &[0, 0]),
        Case::new("rotation,relabelling", 0, &[0; 3]),
        Case::new(all, 1, &[1; 256]),
        Case::new(all, 2, &[2; 3]),
        Case::new("rotation,relabelling", 4, &[4; 9]),
        Case::new("rotation,relabelling", 8, &[2; 4]),
        Case::new("torus:2x3,relabelling", 6, &[1; 6]),
        Case::new("rotation,shift", 9, &[3; 3]),
        Case::new("rotation,reverse-complement", 8, &[1, 3, 3, 1]),
        Case::new("torus:8x8", 64, &[64, 2]),
        Case::new("rotation,reflection", 70, &[2, 70]),
        Case::new("torus:9x9,grid:9x9", 81, &[81, 2]),
        Case::new("torus:9x9,grid:9x9", 81, &[2, 81]),
        Case::new("grid:9x9", 81, &[1, 79, 1]),
    ] {
        check_classes(&case, &mut Random::new(2));
    }
}

#[test]
fn samples_are_uniform_on_the_classes() {
    const DRAWS_PER_CLASS: usize = 200;
    let mut random = Random::new(3);
    for _ in 0..200 {
        let case = Case::random(&mut random, 300);
        let sampler = case.group().sampler(&case.limits).unwrap();
        let mut draws =
            BTreeMap::from_iter(case.smallest_words().into_iter().map(|word| (word, 0)));
        for _ in 0..DRAWS_PER_CLASS * draws.len() {
            *draws.get_mut(&sampler.draw(&mut random)).unwrap_or_else(|| panic!("{case}")) += 1;
        }
        let deviation = |&times: &usize| times.abs_diff(DRAWS_PER_CLASS).pow(2) as f64;
        let chi_squared = draws.values().map(deviation).sum::<f64>() / DRAWS_PER_CLASS as f64;
        // The statistic's mean is about the number of classes, and its variance twice that. With few classes
        // it has a long tail.
        let classes = draws.len() as f64;
        assert!(
            chi_squared < classes + 10.0 + 5.0 * (2.0 * classes).sqrt(),
            "{case}: {chi_squared}"
        );
    }
}

#[test]
fn large_cases_are_sampled_within_their_limits() {
    for case in [
        Case::new("torus:16x16,grid:16x16", 256, &[128, 128]),
        Case::new("torus:16x16,grid:16x16,relabelling", 256, &[64; 4]),
        Case::new("rotation,reflection", 10_000, &[5000, 3000, 2000]),
        Case::new("relabelling", 300, &[300; 256]),
    ] {
        let group = case.group();
        let word = group.sampler(&case.limits).unwrap().draw(&mut Random::new(4));
        assert!(group.is_canonical(&word), "{case}");
        for (letter, &limit) in case.limits.iter().enumerate() {
            assert!(word.iter().filter(|&&own| usize::from(own) == letter).count() <= limit);
        }
    }
}

#[test]
fn a_choice_is_refused_just_if_an_image_leaves_it() {
    let mut random = Random::new(5);
    for _ in 0..200 {
        let mut case = Case::random(&mut random, 300);
        let from = below(&mut random, case.limits.len());
        let to = below(&mut random, case.limits.len());
        if case.limits.iter().sum::<usize>() == case.length && case.limits[from] > 0 {
            case.limits[from] -= 1;
            case.limits[to] += 1;
        }
        let is_preserved = case.classes().concat().len() == case.words().len();
        assert_eq!(case.group().check_preserves(&case.limits).is_ok(), is_preserved, "{case}");
    }
}

#[test]
fn bad_words_and_limits_are_errors() {
    let group = Group::new(&"rotation,complement".parse().unwrap(), 4, 2).unwrap();
    assert_eq!(group.canonical(&[0]), Err(Error::WrongLength { expected: 4, found: 1 }));
    assert!(group.class_size(&[0, 0, 0, 2]).is_err());
    assert!(!group.is_canonical(&[0, 0, 0, 2]) && !group.is_canonical(&[]));
    assert!(group.canonical_u64(16).is_err());
    assert!(group.count(&[4]).is_err());
    assert!(group.count(&[3, 1]).unwrap_err().to_string().contains("turns weight 1 into 3"));
    assert_eq!(group.count(&[1, 2]), Ok(BigUint::ZERO));
    assert_eq!(group.sampler(&[1, 2]).unwrap_err(), Error::Empty);
    assert!(!group.reader().reads(&[0, 0, 0], 2) && !group.reader().reads(&[0; 4], 3));
}
