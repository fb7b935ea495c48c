//! A small language in three guises, and its listings from the definitions of the orders.

use bubble_core::{Heads, Key, Listing, Node, Oracle, Order, Word};

/// The words with at most `most` inversions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inversions {
    pub(crate) most: usize,
    pub(crate) guise: Guise,
}

/// Which optional method the oracle has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Guise {
    Plain,
    Keyed,
    Blocks,
}

pub(crate) fn inversions(word: &Word) -> usize {
    word.one_indices().enumerate().map(|(ones, index)| index - ones).sum()
}

impl Oracle for Inversions {
    type State = usize;

    fn root(&self, _: Node<'_>) -> Option<usize> {
        Some(self.most)
    }

    fn children(&self, node: Node<'_>, spare: &usize) -> usize {
        node.zeros().min(*spare)
    }

    fn descend(&self, child: Node<'_>, spare: &usize) -> usize {
        spare - child.zeros()
    }

    fn key(&self, node: Node<'_>, &spare: &usize) -> Option<Key> {
        let all_pass = spare >= node.ones() * node.zeros();
        let key = if all_pass { Key::empty() } else { Key::new(spare as u64) };
        (self.guise == Guise::Keyed).then_some(key)
    }

    fn block(&self, node: Node<'_>, &spare: &usize, heads: &mut Heads) -> bool {
        let fits =
            |&head: &u16| inversions(&Word::from_limbs(16, [u64::from(head) << 48])) <= spare;
        if self.guise == Guise::Blocks {
            heads.extend(Heads::all(node.ones()).iter().copied().filter(fits));
        }
        self.guise == Guise::Blocks
    }
}

/// The words `1^ones 0^zeros suffix` with any order of the first two runs and at most `spare` more
/// inversions, by the recursion that defines cool-lex and co-lex order.
fn recursion(ones: usize, zeros: usize, suffix: &str, spare: usize, co_lex: bool) -> Vec<String> {
    let below = (1..=zeros.min(spare)).filter(|_| ones > 0).flat_map(|i| {
        recursion(ones - 1, i, &format!("1{}{suffix}", "0".repeat(zeros - i)), spare - i, co_lex)
    });
    let mut words: Vec<_> = below.collect();
    let own = format!("{}{}{suffix}", "1".repeat(ones), "0".repeat(zeros));
    words.insert(if co_lex { 0 } else { words.len() }, own);
    words
}

/// One way to ask for a listing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub(crate) length: usize,
    pub(crate) most: usize,
    pub(crate) guise: Guise,
    pub(crate) order: Order,
    pub(crate) reversed: bool,
    pub(crate) dual: bool,
}

impl Request {
    /// Every guise, order, direction and duality.
    pub(crate) fn all(length: usize, most: usize) -> Vec<Self> {
        let mut requests = Vec::new();
        for guise in [Guise::Plain, Guise::Keyed, Guise::Blocks] {
            for order in [Order::CoolLex, Order::CoLex, Order::Cyclic, Order::Lex] {
                for (reversed, dual) in [(false, false), (false, true), (true, false), (true, true)]
                {
                    // Sorting forgets how the words were found.
                    if order != Order::Lex || guise == Guise::Keyed {
                        requests.push(Self { length, most, guise, order, reversed, dual });
                    }
                }
            }
        }
        requests
    }

    pub(crate) fn listing(self) -> Listing<Inversions> {
        self.arrange(Inversions { most: self.most, guise: self.guise })
    }

    pub(crate) fn arrange<O: Oracle>(self, oracle: O) -> Listing<O> {
        let listing = oracle.words(self.length).unwrap().order(self.order);
        let listing = if self.reversed { listing.reversed() } else { listing };
        if self.dual { listing.dual() } else { listing }
    }

    pub(crate) fn expected(self) -> Vec<Word> {
        let mut weights: Vec<_> = (0..=self.length).collect();
        if self.order == Order::Cyclic {
            let (odd, even): (Vec<_>, Vec<_>) = weights.iter().partition(|&weight| weight % 2 == 1);
            weights = odd.into_iter().chain(even.into_iter().rev()).collect();
        }
        let tree =
            |ones| recursion(ones, self.length - ones, "", self.most, self.order == Order::CoLex);
        let parse =
            |text: String| text.chars().map(|letter| (letter == '1') != self.dual).collect();
        let mut words: Vec<Word> = weights.into_iter().flat_map(tree).map(parse).collect();
        if self.order == Order::Lex {
            words.sort();
        }
        if self.reversed {
            words.reverse();
        }
        words
    }
}

/// Lengths and numbers of inversions: without blocks, with them, and past one limb.
pub(crate) const SIZES: [(usize, usize); 6] =
    [(0, 0), (1, 1), (7, 99), (16, 14), (19, 20), (67, 7)];

pub(crate) fn requests() -> impl Iterator<Item = Request> {
    SIZES.into_iter().flat_map(|(length, most)| Request::all(length, most))
}

/// A few places in a listing of `len` words, both ends among them.
pub(crate) fn places(len: usize) -> impl Iterator<Item = usize> {
    (0..len).step_by(len / 7 + 1).chain(len.checked_sub(1))
}
