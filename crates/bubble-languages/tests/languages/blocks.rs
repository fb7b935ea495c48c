//! Each language's blocks against the plain traversal, at all weights and in all orders.

use std::ops::ControlFlow;

use bubble_core::verbs::{self, Cursor, Form, Sink, Tables, Words};
use bubble_core::{
    AnyOracle, Batch, Batching, Block, InstructionSet, Listing, Order, Result, WideBatch,
    WideBlock, Word,
};
use bubble_languages::Language;
use rstest::rstest;

const STRETCH: usize = 1500;

fn words(listing: Listing<&AnyOracle>) -> Vec<Word> {
    listing.into_iter().take(STRETCH).collect()
}

/// A member whose letters look random: the word with `weight` 1s that bubbling first brings in.
fn inner_word(language: &Language, length: usize, weight: usize) -> Result<Option<Word>> {
    let mut places = Vec::from_iter(0..length);
    places.sort_by_key(|place| (place + weight).pow(3) % 1009);
    let mut letters = vec![false; length];
    places[..weight].iter().for_each(|&place| letters[place] = true);
    loop {
        let word = letters.iter().copied().collect();
        if language.contains(&word)? {
            return Ok(Some(word));
        }
        // All the swaps that take one more 1 to the front.
        let Some(zero) = letters.iter().position(|&letter| !letter) else { return Ok(None) };
        let Some(one) = letters[zero..].iter().position(|&letter| letter) else { return Ok(None) };
        letters.swap(zero, zero + one);
    }
}

#[rstest]
fn wide_blocks_are_the_plain_traversal(
    #[values(
        "pnw",
        "necklace",
        "lyndon",
        "prenecklace",
        "bracelet",
        "palindrome",
        "reversible",
        "all",
        "unit-interval",
        "dyck:4",
        "forest:2",
        "avoid:3",
        "inversions:90",
        "transpositions:3",
        "KNAPSACK",
        "pnw & necklace",
        "lyndon | avoid:2",
        "pnw & !reversible",
        "necklace & !palindrome"
    )]
    name: &str,
) -> Result<()> {
    let sets = Vec::from_iter(InstructionSet::available());
    for length in [32, 64, 68, 128, 200] {
        let sizes = Vec::from_iter((1..=length).map(|item: usize| (item * item).to_string()));
        let knapsack = format!("knapsack:{}:{}", length.pow(3) / 9, sizes.join(","));
        let language: Language = name.replace("KNAPSACK", &knapsack).parse()?;
        let is_chosen = |&weight: &usize| {
            length == 32 || [2, 3, 6, length / 4, length / 2].contains(&weight.min(length - weight))
        };
        for (turn, weight) in (0..=length).filter(is_chosen).enumerate() {
            let Some(start) = inner_word(&language, length, weight)? else { continue };
            // Under a filter, the next word may be beyond the reach of the plain traversal.
            let is_few = weight.min(length - weight) <= 3;
            if language.is_filtered() && length > 32 && !is_few {
                continue;
            }
            let listing = language.words(length)?.weight(weight).after(&start)?;
            let listing = listing.order([Order::CoolLex, Order::CoLex][turn / 2 % 2]);
            let listing = if turn % 2 == 1 { listing.reversed() } else { listing };
            let wide = listing.by_ref().instruction_set(sets[turn % sets.len()]).wide_blocks(true);
            assert!(words(wide) == words(listing.by_ref().plain()), "{length} {weight} {turn}");
        }
    }
    Ok(())
}

/// These are long enough to earn tables of every size. The shortest do so only in reverse.
#[rstest]
#[case("pnw", 28, 14)]
#[case("necklace", 28, 13)]
#[case("bracelet", 27, 12)]
#[case("pnw", 130, 127)]
#[case("lyndon", 130, 5)]
fn earned_tables_give_the_words_of_narrow_blocks(
    #[case] name: &str,
    #[case] length: usize,
    #[case] weight: usize,
) -> Result<()> {
    let listing = name.parse::<Language>()?.words(length)?.weight(weight);
    for listing in [listing.clone(), listing.reversed()] {
        assert!(listing.iter().eq(listing.by_ref().wide_blocks(false)));
    }
    Ok(())
}

/// Batches take the words below a node with one 0 all at once, and may pause among them.
#[rstest]
fn chains_are_the_plain_traversal(
    #[values("pnw", "necklace", "lyndon", "prenecklace", "all", "pnw & lyndon", "necklace | pnw")]
    name: &str,
    #[values((20, 16), (150, 147), (270, 268))] size: (usize, usize),
) -> Result<()> {
    let listing = name.parse::<Language>()?.words(size.0)?.weight(size.1);
    for listing in [listing.clone(), listing.order(Order::CoLex)] {
        for listing in [listing.clone(), listing.reversed()] {
            let (mut cursor, mut tables) = (Cursor::new(&listing)?, Tables::<_>::default());
            let mut sink = Pausing(Vec::new());
            while sink.0.len() < 40_000
                && verbs::send(&listing, &mut cursor, &mut tables, &mut sink)?.is_break()
            {
            }
            let expected = listing.by_ref().plain().into_iter().take(sink.0.len().max(40_000));
            assert!(expected.eq(sink.0));
        }
    }
    Ok(())
}

/// Keeps all words, and pauses after about every third block.
struct Pausing(Vec<Word>);

impl Sink<Word> for Pausing {
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        self.0.push(word.clone());
        ControlFlow::Continue(())
    }

    fn block(&mut self, block: &mut <Word as Form>::Block<'_>) -> ControlFlow<()> {
        self.0.extend((0..block.len()).map(|row| block.word(row)));
        if self.0.len().is_multiple_of(3) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// The words in blocks that reach past a narrow block's letters, and all words.
#[derive(Default)]
struct Widths([usize; 2]);

impl Batch for Widths {
    fn push(&mut self, block: Block<'_>) {
        self.0[1] += block.heads().len();
    }

    fn clear(&mut self) {
        self.0 = [0; 2];
    }

    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }
}

impl WideBatch for Widths {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        self.0[0] += if block.letters().end > 16 { block.len() } else { 0 };
        self.0[1] += block.len();
    }
}

#[test]
fn keys_that_seldom_repeat_do_not_keep_a_language_from_its_sieve() -> Result<()> {
    let sizes = Vec::from_iter((1..=26).map(|item| (1000 * item + item * item % 97).to_string()));
    let knapsack: Language = format!("knapsack:130000:{}", sizes.join(",")).parse()?;
    let (listing, mut wide, mut all) = (knapsack.words(26)?, 0, 0);
    listing.visit_batches(Batching::default().threads(1), Widths::default, |Widths(words)| {
        (wide, all) = (wide + words[0], all + words[1]);
    })?;
    assert!(8 * wide > all, "{wide} of {all}");
    Ok(())
}
