//! Checking an oracle against its definition.

use bubble_core::AnyState;
use bubble_core::{Error, InstructionSet, Key};
use bubble_multiset::{AnyOracle, Contents, Listing, Node, Oracle};
use rustc_hash::FxHashMap;

use super::Fault;
use crate::readers::{MAX_READ_WORDS, check_reader};

/// The most words of one length that [`check_oracle`] tries.
pub const MAX_CHECKED_WORDS: u64 = 1 << 24;

type Definition<'a> = &'a dyn Fn(&[u8]) -> bool;

/// Checks an oracle against its definition on every word of up to `max_length` letters below
/// `alphabet`. For each length, shortest first, it checks that:
///
/// 1. the words that pass `is_member` form a bubble language, unless the oracle is filtered;
/// 2. each method agrees with them, and equal keys have equal subtrees;
/// 3. the listing holds each member once, in the order of Williams's shift rule, with blocks at each
///    instruction set and without;
/// 4. any [reader](Oracle::reader) gives the members and their ranks, where all words are up to 8,192.
///
/// ```
/// use bubble_multiset::from_children;
/// use bubble_verify::multiset::{check_oracle, definitions};
///
/// let too_generous = from_children(|node, letter| node.places(letter));
/// let fault = check_oracle(too_generous, definitions::necklace, 3, 8).unwrap_err();
/// assert_eq!(fault.to_string(), "`children` returns 1 for letter 1 of 10, but the language holds 0");
/// ```
///
/// # Errors
/// The first [`Fault`] at the shortest length that has one, or [`Fault::Refused`] past
/// [`MAX_CHECKED_WORDS`].
pub fn check_oracle(
    oracle: impl Oracle,
    is_member: impl Fn(&[u8]) -> bool,
    alphabet: usize,
    max_length: usize,
) -> Result<(), Fault> {
    if Contents::over(alphabet, max_length)?.arrangements() > MAX_CHECKED_WORDS.into() {
        let reason = format!(
            "the check would try more than the limit of {MAX_CHECKED_WORDS} words; choose a shorter length"
        );
        return Err(Error::TooLarge(reason).into());
    }
    let oracle = AnyOracle::new(oracle);
    (0..=max_length)
        .try_for_each(|length| check_length(&oracle, &is_member, Contents::over(alphabet, length)?))
}

fn check_length(oracle: &AnyOracle, is_member: Definition<'_>, all: Contents) -> Result<(), Fault> {
    let (mut trees, mut total) = (Trees { oracle, is_member, keyed: FxHashMap::default() }, 0);
    let check_lexicographic = |contents: Contents| {
        if all.arrangements() > MAX_READ_WORDS.into() || oracle.reader(all.length()).is_none() {
            return Ok(());
        }
        let members = members(&contents, is_member).collect();
        let finding = check_reader(Listing::new(oracle.clone(), contents)?, members)?;
        finding.map_or(Ok(()), |(word, reason)| Err(Fault::WrongReader { word, reason }))
    };
    for root in roots(&all) {
        let mut content = vec![0; all.alphabet()];
        root.iter().for_each(|&letter| content[usize::from(letter)] += 1);
        let members = trees.check(&root)?;
        check_formula(oracle, Contents::of(&content)?, members)?;
        check_lexicographic(Contents::of(&content)?)?;
        total += members;
    }
    check_formula(oracle, all.clone(), total)?;
    check_lexicographic(all.clone())?;
    let listing = Listing::new(oracle.clone(), all)?;
    compare(&listing.clone().plain(), &mut members(listing.contents(), is_member))?;
    check_fast_path(&listing, u64::MAX)
}

/// Checks that the words with these contents that pass `is_member` form a bubble language.
///
/// # Errors
/// The first [`Fault::NotBubble`].
pub fn check_closure(is_member: impl Fn(&[u8]) -> bool, contents: &Contents) -> Result<(), Fault> {
    members(contents, &is_member).try_for_each(|word| check_swap(&word, &is_member))
}

fn check_swap(word: &[u8], is_member: Definition<'_>) -> Result<(), Fault> {
    let (end, mut swapped) = (Node::new(word).prefix().len(), word.to_vec());
    if end == word.len() {
        return Ok(());
    }
    swapped.swap(end - 1, end);
    if is_member(&swapped) {
        Ok(())
    } else {
        Err(Fault::NotBubble { word: word.to_vec(), swapped })
    }
}

fn check_formula(oracle: &AnyOracle, contents: Contents, actual: u64) -> Result<(), Fault> {
    let claimed = oracle.formula(&contents).filter(|claimed| *claimed != actual.into());
    claimed.map_or(Ok(()), |claimed| Err(Fault::WrongCount { contents, claimed, actual }))
}

/// Checks that the language's words with these contents are, in cool-lex order, exactly those that
/// pass `is_member`, and counts them. It tries every arrangement.
///
/// ```
/// use bubble_multiset::{Contents, Necklaces};
/// use bubble_verify::multiset::{check_listing, definitions};
///
/// assert_eq!(check_listing(Necklaces, definitions::necklace, Contents::of(&[2, 3, 2])?), Ok(30));
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
///
/// # Errors
/// The first [`Fault::WrongWord`].
pub fn check_listing(
    oracle: impl Oracle,
    is_member: impl Fn(&[u8]) -> bool,
    contents: Contents,
) -> Result<u64, Fault> {
    compare(&Listing::new(oracle, contents.clone())?, &mut members(&contents, &is_member))
}

/// Checks that blocks give the same first `limit` words as the [plain](Listing::plain) traversal, at
/// each instruction set of this processor.
///
/// # Errors
/// The first [`Fault::WrongWord`].
pub fn check_fast_path(listing: &Listing, limit: u64) -> Result<(), Fault> {
    let mut fast = Vec::from_iter(
        InstructionSet::available()
            .map(|set| (set, listing.clone().instruction_set(set).into_iter())),
    );
    let mut plain = listing.clone().plain().into_iter();
    for _ in 0..limit {
        let expected = plain.try_next()?;
        for (set, words) in &mut fast {
            expect(words.try_next()?, &expected, Some(*set))?;
        }
        if expected.is_none() {
            break;
        }
    }
    Ok(())
}

fn expect(
    found: Option<Vec<u8>>,
    expected: &Option<Vec<u8>>,
    instruction_set: Option<InstructionSet>,
) -> Result<(), Fault> {
    if found == *expected {
        Ok(())
    } else {
        Err(Fault::WrongWord { found, expected: expected.clone(), instruction_set })
    }
}

fn compare(listing: &Listing, expected: &mut dyn Iterator<Item = Vec<u8>>) -> Result<u64, Fault> {
    let (mut listed, mut words) = (listing.iter(), 0);
    for word in expected {
        expect(listed.try_next()?, &Some(word), None)?;
        words += 1;
    }
    expect(listed.try_next()?, &None, None).map(|()| words)
}

fn members(contents: &Contents, is_member: Definition<'_>) -> impl Iterator<Item = Vec<u8>> {
    roots(contents).flat_map(by_shift_rule).filter(move |word| is_member(word))
}

/// The non-increasing words, rising.
fn roots(contents: &Contents) -> impl Iterator<Item = Vec<u8>> + use<> {
    let fixed = contents.content().map(|content| {
        let runs = content.iter().enumerate().rev();
        Vec::from_iter(runs.flat_map(|(letter, &count)| vec![letter as u8; count]))
    });
    let top = if fixed.is_some() { None } else { Some((contents.alphabet() - 1) as u8) };
    std::iter::successors(fixed.or(Some(vec![0; contents.length()])), move |root| {
        let top = top?;
        let raised =
            (0..root.len()).rfind(|&index| root[index] < *root[..index].last().unwrap_or(&top))?;
        Some([&root[..raised], &[root[raised] + 1], &vec![0; root.len() - raised - 1]].concat())
    })
}

/// All arrangements of a root, ending with it, by the rule of Williams, *Loopless generation of
/// multiset permutations* (2009): the letter after the longest non-increasing prefix moves to the
/// front; or the next one does, if the prefix could have gone on with it.
fn by_shift_rule(root: Vec<u8>) -> impl Iterator<Item = Vec<u8>> {
    let next = |word: &[u8]| {
        let (end, mut word) = (Node::new(word).prefix().len(), word.to_vec());
        let skips = word.get(end + 1).is_some_and(|&after| after <= word[end - 1]);
        let moved = word.len().min(end + 1 + usize::from(skips));
        word[..moved].rotate_right(moved.min(1));
        word
    };
    std::iter::successors(Some(next(&root)), move |word| (*word != root).then(|| next(word)))
}

struct Trees<'a> {
    oracle: &'a AnyOracle,
    is_member: Definition<'a>,
    /// For a prefix and a key, the first node with them, and a hash of its subtree's heads.
    keyed: FxHashMap<(Vec<u8>, Key), (Vec<u8>, u64)>,
}

impl Trees<'_> {
    /// Checks the tree of one content, and counts its members.
    fn check(&mut self, root: &[u8]) -> Result<u64, Fault> {
        let (oracle, length, mut members) = (self.oracle, root.len(), 0);
        let misjudged = |method, word, is_member| Err(Fault::Misjudged { method, word, is_member });
        let words = Vec::from_iter(
            by_shift_rule(root.to_vec()).map(|word| ((self.is_member)(&word), word)),
        );
        if !oracle.is_filtered() {
            words
                .iter()
                .filter(|(is_member, _)| *is_member)
                .try_for_each(|(_, word)| check_swap(word, self.is_member))?;
        }
        let (state, has_root) = (oracle.root(Node::new(root)), (self.is_member)(root));
        if state.is_some() != has_root && (has_root || !oracle.is_filtered()) {
            return misjudged("root", root.to_vec(), has_root);
        }
        state.map(|state| self.check_node(Node::new(root), &state)).transpose()?;
        for (is_member, word) in words {
            if oracle.contains(&word) != is_member {
                return misjudged("contains", word, is_member);
            }
            if is_member
                && members == 0
                && !(1..=length).all(|end| oracle.may_have_root(&root[..end], length))
            {
                return misjudged("may_have_root", word, true);
            }
            members += u64::from(is_member);
        }
        Ok(members)
    }

    /// Gives the subtree's members.
    fn check_node(&mut self, node: Node<'_>, state: &AnyState) -> Result<Vec<Vec<u8>>, Fault> {
        let (oracle, word, mut below) = (self.oracle, node.word(), Vec::new());
        let mut letters = Vec::from_iter(
            node.prefix().iter().rev().copied().filter(|&letter| node.places(letter) > 0),
        );
        letters.dedup();
        for letter in letters {
            let (claimed, children) = (
                oracle.children(node, letter, state),
                (1..).map_while(|places| node.child(letter, places)),
            );
            let actual = match oracle.is_filtered() {
                true => claimed.min(node.places(letter)),
                false => children.clone().take_while(|child| (self.is_member)(child)).count(),
            };
            if claimed != actual {
                return Err(Fault::WrongChildren { node: word.to_vec(), letter, claimed, actual });
            }
            for child in children.take(actual) {
                let child = Node::new(&child);
                below.extend(self.check_node(child, &oracle.descend(child, state))?);
            }
        }
        let is_member = (self.is_member)(word);
        below.extend(is_member.then(|| word.to_vec()));
        if oracle.keeps(node, state) != is_member {
            return Err(Fault::Misjudged { method: "keeps", word: word.to_vec(), is_member });
        }
        if let Some(lost) = below.first().filter(|_| !oracle.may_keep(node, state)) {
            return Err(Fault::Misjudged {
                method: "may_keep",
                word: lost.clone(),
                is_member: true,
            });
        }
        if let Some(key) = oracle.key(node, state) {
            let heads = Vec::from_iter(below.iter().map(|word| &word[..node.prefix().len()]));
            let hash = std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, heads);
            let (other, others) =
                self.keyed.entry((node.prefix().to_vec(), key)).or_insert((word.to_vec(), hash));
            if *others != hash {
                return Err(Fault::WrongKey { node: word.to_vec(), other: other.clone() });
            }
        }
        Ok(below)
    }
}
