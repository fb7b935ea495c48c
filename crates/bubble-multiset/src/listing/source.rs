//! A listing and the walk of its trees, as the verbs see them.

use std::cmp::Ordering;
use std::ops::ControlFlow::Continue;
use std::sync::Arc;

use bubble_core::automata::TreeRanks;
use bubble_core::verbs::{
    Direction, Estimate, JUMP_LIMIT, Measure, Options, Pause, Reach, RowBlock, Sink, Source, Walk,
};
use bubble_core::{AnyReader, BigUint, Count, Error, Method, Order, Result, Shard, Verb, Way};
use num_traits::ToPrimitive;

use super::options::Listing;
use crate::blocks::BlockSource;
use crate::counting::{self, KeyedSizes, Shortcuts};
use crate::node::compare_in_trees;
use crate::tree::{self, Path, Rules, Stop, TreeWalk};
use crate::{Node, Oracle};

/// Checkpoints name parts by number, so these two stay as they are.
const PARTS: f64 = 1024.0;
const LEAST_ARRANGEMENTS: f64 = 65_536.0;

/// One thread's tables of blocks, once it has any.
pub(super) type Blocks = Option<Box<BlockSource>>;

/// What the shortcuts know about one listing.
#[derive(Debug, Default)]
pub struct Sizes {
    keyed: KeyedSizes,
    /// [`Listing::exact_total`], once it was asked.
    total: Option<Option<BigUint>>,
    /// [`Listing::tree_ranks`], once it was asked.
    tree_ranks: Option<Option<Arc<TreeRanks>>>,
}

impl Listing {
    /// The number of words, if arithmetic gives it.
    fn exact_total(&self) -> Option<BigUint> {
        let is_whole = self.options.shard.is_none() && self.options.uses_formulas;
        let total = is_whole.then(|| self.oracle.formula(&self.tree_contents()))??;
        match &self.options.after {
            None => Some(total),
            Some(word) => Some(total - self.arithmetic_rank(word)?.ok()? - 1_u8),
        }
    }

    fn is_arithmetic(&self) -> bool {
        self.oracle.holds_all() && self.options.shard.is_none() && self.options.order != Order::Lex
    }

    /// The rank of a word in the language's own letters, as if there were no `after`.
    fn arithmetic_rank(&self, word: &[u8]) -> Option<Result<BigUint>> {
        let (contents, options) =
            (self.is_arithmetic().then(|| self.tree_contents())?, &self.options);
        let rank = counting::rank(&contents, word, options.order == Order::CoLex, &options.watch);
        Some(rank.map(
            |rank| if options.reversed { contents.arrangements() - rank - 1_u8 } else { rank },
        ))
    }

    /// The ranks of a whole listing of all contents, if it is an automaton's and one table gives them.
    fn tree_ranks<'a>(&self, sizes: &'a mut Sizes) -> Option<&'a TreeRanks> {
        let Options { after, shard, uses_formulas, .. } = &self.options;
        let is_whole = after.is_none()
            && shard.is_none()
            && *uses_formulas
            && self.contents().content().is_none();
        sizes
            .tree_ranks
            .get_or_insert_with(|| is_whole.then(|| self.reader())??.tree_ranks())
            .as_deref()
    }

    /// Turns a rank in the order of the trees into one in the listing's direction, or back.
    fn directed(&self, ranks: &TreeRanks, rank: u128) -> Option<u128> {
        (rank < ranks.total())
            .then(|| if self.options.reversed { ranks.total() - 1 - rank } else { rank })
    }

    fn shortcuts<'a>(&self, walk: &'a mut TreeWalk, sizes: &'a mut Sizes) -> Shortcuts<'a> {
        walk.counting.is_at_start = false;
        let (alphabet, uses_formulas) = (self.contents().alphabet(), self.options.uses_formulas);
        Shortcuts {
            walk,
            sizes: &mut sizes.keyed,
            alphabet,
            length: self.word_length(),
            uses_formulas,
            is_jump: self.options.walk_limit <= JUMP_LIMIT,
        }
    }

    /// Whether the first tree that has children has sizes, or else a key.
    fn way_to_measure(&self, mut walk: TreeWalk) -> Result<Option<Way>> {
        while walk.path.depth() > 0 || walk.next_path()? {
            if !walk.path.upcoming(&self.oracle)?.is_empty() {
                let (node, state) = walk.path.node();
                let by_keys = || self.oracle.key(node, state).map(|_| Way::Keys);
                return Ok(self.oracle.size(node, state).map(|_| Way::Sizes).or_else(by_keys));
            }
            walk.path = Path::default();
        }
        Ok(None)
    }
}

impl Source for Listing {
    type Word = Vec<u8>;
    type Walk = TreeWalk;

    fn options(&self) -> &Options<Vec<u8>> {
        &self.options
    }

    fn options_mut(&mut self) -> &mut Options<Vec<u8>> {
        &mut self.options
    }

    fn word_length(&self) -> usize {
        self.contents().length()
    }

    fn alphabet(&self) -> usize {
        self.contents().alphabet()
    }

    fn all_words(&self) -> f64 {
        self.contents().rough_arrangements()
    }

    fn letter_limits(&self) -> Vec<usize> {
        let contents = self.tree_contents();
        contents
            .content()
            .map_or_else(|| vec![contents.length(); contents.alphabet()], <[_]>::to_vec)
    }

    fn reader(&self) -> Option<AnyReader> {
        self.oracle.reader(self.word_length())
    }

    fn is_filtered(&self) -> bool {
        self.oracle.is_filtered()
    }

    fn fits(&self, word: &Vec<u8>) -> bool {
        self.tree_contents().admits(word)
    }

    fn holds(&self, word: &Vec<u8>) -> Result<bool> {
        Ok(self.oracle.contains(word))
    }

    fn shard_has(shard: Shard, word: &Vec<u8>, last_letters: usize) -> Option<bool> {
        tree::owns(shard, Node { word, prefix_len: word.len().saturating_sub(last_letters) })
    }

    fn compare_in_walk(&self, a: &Vec<u8>, b: &Vec<u8>) -> Ordering {
        compare_in_trees(a, b, self.options.order == Order::CoLex)
    }

    fn estimate(&self) -> Result<u64> {
        if self.options.walks_prefixes {
            return bubble_core::verbs::estimate_by_prefixes(self);
        }
        if let Some(total) = self.exact_total() {
            return Ok(total.to_u64().unwrap_or(u64::MAX));
        }
        let after = self.options.after.as_ref().filter(|_| self.options.order != Order::Lex);
        let Estimate { nodes, words } =
            TreeWalk::start(self, after, self.options.reversed)?.estimate(self, 1e30)?;
        Ok(if nodes > 1e30 { nodes } else { words.round() } as u64)
    }

    fn has_formula(&self) -> bool {
        self.exact_total().is_some()
    }

    fn advice(&self, _: u64) -> String {
        match self.contents().content() {
            Some(_) => "choose fewer letters".to_owned(),
            None => "choose one content, or a shorter length".to_owned(),
        }
    }
}

impl Walk<Listing> for TreeWalk {
    type Blocks = Blocks;
    type Sizes<C: Count> = Sizes;

    fn start(listing: &Listing, after: Option<&Vec<u8>>, backwards: bool) -> Result<Self> {
        let Options { order, shard, ref watch, .. } = listing.options;
        if !matches!(order, Order::CoolLex | Order::CoLex | Order::Lex) {
            let reason = "cyclic order arranges the weights of binary words; cool-lex order is a cycle within each content";
            return Err(Error::BadParameter(reason.into()));
        }
        let direction = Direction { co_lex: order == Order::CoLex, reversed: backwards };
        let rules = Rules { oracle: listing.oracle.clone(), direction, shard };
        let mut walk =
            Self::new(rules, &listing.tree_contents(), after.map(Vec::as_slice), watch.clone())?;
        walk.counting.is_at_start = after == listing.options.after.as_ref()
            && (after.is_none() || backwards == listing.options.reversed);
        Ok(walk)
    }

    fn run(
        &mut self,
        listing: &Listing,
        blocks: &mut Blocks,
        sink: &mut dyn Sink<Vec<u8>>,
    ) -> Result<Pause> {
        self.counting.is_at_start = false;
        if self.path.depth() == 0 && !self.next_path()? {
            return Ok(Pause::End);
        }
        blocks.take_if(|blocks| blocks.direction != self.rules.direction);
        let level = Some(listing.options.instruction_set).filter(|_| !listing.options.is_plain);
        let blocks = blocks.get_or_insert_with(|| {
            Box::new(BlockSource::new(&self.rules, level, self.tables.open()))
        });
        let joins_children = level.is_some()
            && !self.counting.has_shortcuts
            && self.rules.oracle.sifts_shorter_prefixes();
        while let Some(stop) = self.advance_in_path(joins_children)? {
            let flow = match stop {
                Stop::Word => sink.word(&self.path.word),
                Stop::Nothing => Continue(()),
                Stop::Children => match blocks.take_children(&self.rules, &mut self.path) {
                    Some(len @ 1..) => sink.block(&mut blocks.block(&self.path.word, len)),
                    _ => Continue(()),
                },
                Stop::Subtree => {
                    let (node, state) = self.path.node();
                    if self.counting.has_shortcuts && self.rules.oracle.key(node, state).is_some() {
                        self.path.offer_again();
                        break;
                    }
                    if let Some(mut block) = blocks.find_rare(&self.rules, node, state) {
                        self.path.pass();
                        if block.len() > 0 { sink.block(&mut block) } else { Continue(()) }
                    } else if let Some(len) = blocks.find(&self.rules, node, state) {
                        self.path.pass();
                        if len > 0 {
                            sink.block(&mut blocks.block(&self.path.word, len))
                        } else {
                            Continue(())
                        }
                    } else {
                        Continue(())
                    }
                }
            };
            if flow.is_break() {
                return Ok(Pause::Sink);
            }
            // A count has to see where a keyed subtree ends.
            if !self.counting.open.is_empty() {
                break;
            }
        }
        Ok(Pause::Stretch)
    }

    fn cut(&mut self, _: &Listing, size: f64) -> Result<Option<(Self, f64)>> {
        self.cut_pieces(size)
    }

    fn estimate(&self, listing: &Listing, enough: f64) -> Result<Estimate> {
        counting::remaining(self, &listing.tree_contents(), enough)
    }

    fn parts(mut self, listing: &Listing) -> Result<Vec<Self>> {
        let size = LEAST_ARRANGEMENTS.max(listing.all_words() / PARTS);
        let part = || self.cut_pieces(size).map(|part| Some(part?.0.without_states())).transpose();
        std::iter::from_fn(part).collect()
    }

    fn shortcut(&self, listing: &Listing, verb: Verb<'_>) -> Result<Option<Method>> {
        let (letters, alphabet) =
            (listing.word_length() as f64, listing.contents().alphabet() as f64);
        Ok(match verb {
            Verb::List => None,
            Verb::Count if listing.exact_total().is_some() => {
                Some(Method::new(Way::Formula, letters))
            }
            _ if listing.is_arithmetic() => Some(Method::new(Way::Formula, letters * alphabet)),
            _ => listing.way_to_measure(self.clone())?.map(|way| {
                // A shape for each multiset that a prefix can be, and a step for each of its children.
                let with_letter =
                    |shapes, before: f64| shapes * (letters + before + 1.0) / (before + 1.0);
                let shapes = match listing.contents().content() {
                    Some(content) => content.iter().map(|&count| count as f64 + 1.0).product(),
                    None => (0..alphabet as u32).map(f64::from).fold(1.0, with_letter),
                };
                Method::new(way, shapes * letters)
            }),
        })
    }

    fn measure<C: Count>(
        &mut self,
        listing: &Listing,
        sizes: &mut Sizes,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        if measure != Measure::Words {
            return Ok(Reach::NoShortcut);
        }
        let mut sum: BigUint = total.convert()?;
        let reach = match self.counting.is_at_start.then(|| listing.exact_total()).flatten() {
            Some(all) => {
                (sum, *self) = (sum + all, self.over(Path::default()));
                Reach::Done
            }
            None => listing.shortcuts(self, sizes).measure(&mut sum)?,
        };
        *total = sum.convert()?;
        Ok(reach)
    }

    fn skip<C: Count>(
        &mut self,
        listing: &Listing,
        sizes: &mut Sizes,
        words: &mut C,
    ) -> Result<Reach> {
        let mut left = words.convert()?;
        let reach = listing.shortcuts(self, sizes).skip(&mut left)?;
        *words = left.convert()?;
        Ok(reach)
    }

    fn rank<C: Count>(
        &self,
        listing: &Listing,
        sizes: &mut Sizes,
        word: &Vec<u8>,
    ) -> Option<Result<C>> {
        if let Some(ranks) = listing.tree_ranks(sizes) {
            let rank = ranks.rank(word, listing.options.order)?;
            return listing.directed(ranks, rank).map(|rank| rank.convert());
        }
        let rank = listing.arithmetic_rank(word)?;
        let start = listing.options.after.as_ref().and_then(|start| listing.arithmetic_rank(start));
        let skipped: Result<_> = start.map_or(Ok(BigUint::ZERO), |start| Ok(start? + 1_u8));
        Some(rank.and_then(|rank| (rank - skipped?).convert()))
    }

    fn unrank<C: Count>(
        &self,
        listing: &Listing,
        sizes: &mut Sizes,
        rank: &C,
    ) -> Option<Result<Option<Vec<u8>>>> {
        if let Some(ranks) = listing.tree_ranks(sizes) {
            let rank = rank.to_u128().and_then(|rank| listing.directed(ranks, rank));
            return Some(Ok(rank.and_then(|rank| ranks.unrank(rank, listing.options.order))));
        }
        let total = sizes.total.get_or_insert_with(|| listing.exact_total()).as_ref()?;
        let rank: BigUint = rank.convert().ok()?;
        if rank >= *total {
            return Some(Ok(None));
        }
        let (contents, options) =
            (listing.is_arithmetic().then(|| listing.tree_contents())?, &listing.options);
        let rank = if options.reversed {
            total - rank - 1_u8
        } else {
            contents.arrangements() - total + rank
        };
        Some(
            counting::unrank(&contents, rank, options.order == Order::CoLex, &options.watch)
                .map(Some),
        )
    }
}
